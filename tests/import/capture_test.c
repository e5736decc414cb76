#include "samples.h"

#include "base/array.h"

#include <math.h>
#include <stdlib.h>

enum wire {
    CS,
    CLK,
    MOSI,
    DC,
    BUSY,
    RST,
    WIRES
};
enum form {
    VCD,
    SIGROK_SAMPLES,
    SIGROK_CHANGES,
    SALEAE,
    FORMS
};

/* A bus that writes down its levels as an analyser would, with a sample each 250 ns. */
struct bus {
    enum form form;
    bool nine_bit;
    bool holds_select; /* For a whole command, and not byte by byte. */
    const char *labels;
    bool levels[WIRES];
    unsigned long samples;
    struct text out;
};

static void sample(struct bus *bus)
{
    unsigned long ns = 250 * bus->samples++;

    if (bus->form == VCD)
        text_printf(&bus->out, "#%lu", ns / 10);
    else if (bus->form == SIGROK_CHANGES)
        text_printf(&bus->out, "%lu,", ns + 250);
    else if (bus->form == SALEAE)
        text_printf(&bus->out, "%.9f,", (double)ns * 1e-9 - 0.001);
    for (int wire = 0; wire < WIRES; wire++) {
        if (bus->form == VCD)
            text_printf(&bus->out, " %d%c", bus->levels[wire], '!' + wire);
        else
            text_printf(&bus->out, "%s%d", wire ? "," : "", bus->levels[wire]);
    }
    text_putc(&bus->out, '\n');
}

static void set(struct bus *bus, enum wire wire, bool level)
{
    bus->levels[wire] = level;
    sample(bus);
}

static void begin(struct bus *bus)
{
    const char *labels = bus->labels ? bus->labels : "CS,CLK,MOSI,D/C,BUSY,RST";

    if (bus->form == VCD) {
        text_puts(&bus->out, "$date today $end\n$timescale\n 10 ns\n$end\n$scope module a $end\n");
        for (int wire = 0; wire < WIRES; wire++, labels += strcspn(labels, ",") + 1)
            text_printf(&bus->out, "$var wire 1 %c %.*s $end\n", '!' + wire,
                        (int)strcspn(labels, ","), labels);
        text_puts(&bus->out, "$upscope $end\n$enddefinitions $end\n");
    } else if (bus->form == SALEAE) {
        text_printf(&bus->out, "Time [s],%s\n", labels);
    } else {
        text_printf(&bus->out, "; CSV\n; Channels (6/8): %s\n; Samplerate: 4 MHz\n", labels);
        text_printf(&bus->out, "%s\n",
                    bus->form == SIGROK_SAMPLES ? "logic,logic,logic,logic,logic,logic"
                                                : format("Time,%s", labels));
    }
    bus->levels[RST] = true;
    set(bus, CS, true);
}

static void send_bits(struct bus *bus, unsigned bits, int count)
{
    while (count-- > 0) {
        bus->levels[MOSI] = bits >> count & 1;
        set(bus, CLK, false);
        set(bus, CLK, true);
    }
}

static void send_byte(struct bus *bus, bool is_data, uint8_t byte)
{
    bus->levels[DC] = is_data && !bus->nine_bit;
    set(bus, CS, false);
    send_bits(bus, (unsigned)is_data << 8 | byte, bus->nine_bit ? 9 : 8);
    set(bus, CS, !bus->holds_select);
}

static void send(struct bus *bus, const char *hex)
{
    struct lut_stream *stream = stream_from_hex(hex);

    for (size_t i = 0; i < stream->count; i++) {
        send_byte(bus, false, stream->writes[i].command);
        for (size_t k = 0; k < stream->writes[i].size; k++)
            send_byte(bus, true, stream->writes[i].data[k]);
        set(bus, CS, true);
    }
    lut_stream_free(stream);
}

static void pulse_busy(struct bus *bus, double ms)
{
    unsigned long end = bus->samples + (unsigned long)(ms * 4000);

    set(bus, BUSY, !bus->levels[BUSY]);
    while (bus->form == SIGROK_SAMPLES && bus->samples < end)
        sample(bus);
    bus->samples = end;
    set(bus, BUSY, !bus->levels[BUSY]);
}

/* Power comes on first, with a BUSY pulse of its own. */
static void update(struct bus *bus, unsigned frames, double busy_ms)
{
    send(bus, format("%s22: C0\n20:", ssd1680_table(frames)));
    pulse_busy(bus, 0.5);
    send(bus, "22: C7\n20:");
    pulse_busy(bus, busy_ms);
}

static const char *finish(struct bus *bus)
{
    const char *text = format("%s", text_string(&bus->out));

    text_release(&bus->out);
    return text;
}

static const char *one_update(struct bus bus)
{
    begin(&bus);
    update(&bus, 12, 3.25);
    return finish(&bus);
}

Test(capture, every_form_and_wiring_gives_the_table_and_the_busy_time)
{
    for (enum form form = 0; form < FORMS; form++) {
        for (int style = 0; style < 4; style++) {
            struct imported imported =
                import_text("<stdin>", one_update((struct bus){form, style & 1, style & 2}), NULL);

            cr_expect_eq(imported.frames, 12, "form %d, style %d: %s", form, style,
                         imported.findings);
            cr_expect_float_eq(imported.measured_ms, 3.25, 1e-6, "form %d, style %d", form, style);
        }
    }
}

Test(capture, nine_bit_words_need_no_dc_wire_and_four_wires_no_select)
{
    const char *no_dc = one_update((struct bus){VCD, true, .labels = "ss,sck,sda,x,epd_busy_n,y"});
    const char *no_select = one_update((struct bus){VCD, .labels = "x,SPI Clock,DIN,DC,BUSY,y"});

    cr_assert_eq(import_text("a.vcd", no_dc, NULL).frames, 12);
    cr_assert_eq(import_text("a.vcd", no_select, NULL).frames, 12);
}

Test(capture, a_missing_dc_wire_is_not_misread_as_nine_bit_words)
{
    const char *text = one_update((struct bus){SALEAE, .labels = "CS,CLK,MOSI,Channel 3,BUSY,RST"});

    assert_has(import_text("a.csv", text, NULL).findings, "--channel dc=NAME");
}

Test(capture, unnamed_channels_are_listed_and_flags_choose_them)
{
    const char *path =
        scratch_file("a.csv", one_update((struct bus){SALEAE, .labels = "D1,D2,D3,D4,D5,D7"}));
    struct outcome refused = RUN_LUT("import", path);
    struct outcome listed = RUN_LUT("import", "--list", path, "--channel", "cs=D1,clk=d2,mosi=3",
                                    "--channel", "dc=D4,busy=D5");

    cr_assert_eq(refused.status, 2);
    assert_has(refused.err, "--channel clk=NAME, from: D1, D2, D3, D4, D5, D7");
    assert_has(listed.out, "12 frames");
    assert_has(listed.out, "3.2 ms measured");
    assert_has(RUN_LUT("import", path, "--channel", "clk=D9").err, "no channel \"D9\"");
    assert_has(RUN_LUT("import", path, "--channel", "bussy=D1").err, "did you mean \"busy\"");
}

Test(capture, each_refresh_has_its_measured_time_beside_the_predicted_one)
{
    struct bus bus = {VCD};
    struct outcome listed;

    begin(&bus);
    update(&bus, 10, 441);
    update(&bus, 20, 652);
    listed = RUN_LUT("import", "--list", scratch_file("a.vcd", finish(&bus)));

    /* 20 ms a frame, 95 ms for power to come on and 140 for it to go off. */
    assert_has(
        listed.out,
        "refresh-1: ssd1680, transition, 10 frames, BUSY 435 ms predicted, 441.0 ms measured");
    assert_has(
        listed.out,
        "refresh-2: ssd1680, transition, 20 frames, BUSY 635 ms predicted, 652.0 ms measured");
}

Test(capture, an_ultrachip_part_is_busy_while_the_line_is_low)
{
    struct bus bus = {SALEAE, .levels = {[BUSY] = true}};

    begin(&bus);
    send(&bus, format("00: 3F\n50: 39 07\n%s04:", ultrachip_tables(9, 42)));
    pulse_busy(&bus, 130);
    send(&bus, "12:\n71:");
    pulse_busy(&bus, 330);
    send(&bus, "02:");
    pulse_busy(&bus, 40);
    cr_assert_float_eq(import_text("a.csv", finish(&bus), NULL).measured_ms, 330, 1e-6);
}

Test(capture, a_later_pulse_is_not_taken_for_a_refresh_that_never_went_busy)
{
    struct bus bus = {VCD};
    struct imported imported;

    begin(&bus);
    send(&bus, format("%s22: C7\n20:", ssd1680_table(5)));
    bus.samples += 4000000;
    pulse_busy(&bus, 10);
    imported = import_text("a.vcd", finish(&bus), NULL);
    cr_assert_eq(imported.frames, 5);
    cr_assert(isnan(imported.measured_ms));
}

Test(capture, a_reset_pulse_after_the_upload_is_a_finding)
{
    struct bus bus = {VCD};

    begin(&bus);
    send(&bus, ssd1680_table(5));
    set(&bus, RST, false);
    set(&bus, RST, true);
    send(&bus, "22: C7\n20:");
    assert_has(import_text("a.vcd", finish(&bus), NULL).findings, "a reset after the upload");
}

Test(capture, a_lost_clock_edge_in_a_table_is_refused)
{
    struct bus bus = {VCD};
    struct imported imported;

    begin(&bus);
    send(&bus, format("22: C7\n%s", padded("32: 40", 100)));
    set(&bus, CS, false);
    send_bits(&bus, 0, 7);
    set(&bus, CS, true);
    imported = import_text("a.vcd", finish(&bus), NULL);
    cr_assert_eq(imported.status, LUT_BAD_INPUT);
    assert_has(imported.findings, "part-way through a byte");
}

Test(capture, one_that_stops_within_a_table_says_so)
{
    struct bus bus = {VCD, .holds_select = true};

    begin(&bus);
    send(&bus, ssd1680_table(5));
    cr_assert_not(strstr(import_text("a.vcd", bus.out.data, NULL).findings, "ends while"));
    send_byte(&bus, false, 0x32);
    for (int i = 0; i < 70; i++)
        send_byte(&bus, true, 1);
    assert_has(import_text("a.vcd", finish(&bus), NULL).findings, "ends while a table");
}

/* A capture as sigrok writes it when it counts `period` for each sample. */
static const char *counted_in(unsigned long period, const char *rate)
{
    const char *row = strstr(one_update((struct bus){SIGROK_CHANGES}), "RST\n250,") + 4;
    struct bus bus = {0};

    text_printf(&bus.out, "; Samplerate: %s\nTime,CS,CLK,MOSI,DC,BUSY,RST\n", rate);
    for (char *rest; *row; row = strchr(row, '\n') + 1) {
        unsigned long samples = strtoul(row, &rest, 10) / 250;

        text_printf(&bus.out, "%lu%.*s\n", samples * period, (int)strcspn(rest, "\n"), rest);
    }
    return finish(&bus);
}

Test(capture, sigroks_rounded_sample_period_does_not_shorten_the_time)
{
    /* BUSY lasts 13000 samples. */
    cr_assert_float_eq(import_text("a.csv", counted_in(41, "24 MHz"), NULL).measured_ms,
                       13000 / 24e3, 1e-9);
    cr_assert_float_eq(import_text("a.csv", counted_in(2, "500 kHz"), NULL).measured_ms, 26, 1e-9);
}

Test(capture, times_that_never_advance_measure_nothing)
{
    struct imported imported = import_text("a.csv", counted_in(0, "4 MHz"), NULL);

    cr_assert_eq(imported.frames, 12);
    cr_assert(isnan(imported.measured_ms));
}

Test(capture, a_spreadsheets_or_a_shells_saving_changes_nothing)
{
    const char *text = one_update((struct bus){SALEAE});
    struct text forms[2] = {{0}, {0}};

    text_puts(&forms[1], "\xFF\xFE");
    for (const char *at = text; *at; at++) {
        const char *local = *at == ',' ? ";" : *at == '.' ? "," : *at == '\n' ? "\r\n" : NULL;

        text_append(&forms[0], local ? local : at, local ? strlen(local) : 1);
        text_append(&forms[1], (char[]){*at, 0}, 2);
    }
    for (size_t i = 0; i < ARRAY_SIZE(forms); i++) {
        struct imported imported = import_bytes("a.csv", forms[i].data, forms[i].size, NULL);

        cr_expect_float_eq(imported.measured_ms, 3.25, 1e-6, "%zu: %s", i, imported.findings);
        text_release(&forms[i]);
    }
}

Test(capture, the_time_may_be_in_any_column_among_others)
{
    const char *row = one_update((struct bus){SALEAE});
    struct text moved = {0};

    text_puts(&moved, "My board, second try\n");
    for (; *row; row = strchr(row, '\n') + 1) {
        int time = (int)strcspn(row, ",");

        text_printf(&moved, "note%.*s,%.*s\n", (int)strcspn(row + time, "\n"), row + time, time,
                    row);
    }
    cr_assert_float_eq(import_text("a.csv", moved.data, NULL).measured_ms, 3.25, 1e-6);
    text_release(&moved);
}

Test(capture, what_is_not_raw_levels_is_explained)
{
    const char *header = "$var wire 1 ! clk $end $var wire 1 # mosi $end $enddefinitions $end\n";

    assert_has(
        import_text("a.csv", "Time [s],Packet ID,MOSI,MISO\n0.1,0,0x32,0x00\n", NULL).findings,
        "decoded bytes");
    assert_has(import_text("a.csv", "Time [s],clk,mosi\n0,0,1\n1,3.3,1\n", NULL).findings,
               "a.csv:3: error: \"3.3\" is not a level");
    assert_has(import_text("a.vcd", format("%s#5 1!\n#4 0!\n", header), NULL).findings,
               "a.vcd:3: error: \"#4\"");
    assert_has(import_text("a.vcd", "$var wire 1 ! clk $end\n", NULL).findings, "is missing");
    assert_has(import_bytes("a.sr", "PK\3\4\0\0", 6, NULL).findings, "as VCD or CSV");
}

Test(capture, an_endless_line_meets_the_limit)
{
    struct text text = {0};

    text_puts(&text, "clk,mosi\n0,1\n");
    while (text.size < 2 << 20)
        text_puts(&text, "0,1,0,1,0,1,0,1,");
    assert_has(import_text("a.csv", text.data, NULL).findings, "limit of 1 MiB");
    text_release(&text);
}
