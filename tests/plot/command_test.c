/* `lut plot` and `lut show`, as a script meets them. */
#include "base/text.h"
#include "support/support.h"

#include <jansson.h>
#include <stdlib.h>
#include <string.h>

static const char *save(const char *name, const char *attributes, const char *body)
{
    return scratch_file(
        format("%s.xml", name),
        format("<waveform format='1' name='%s' %s>%s</waveform>", name, attributes, body));
}

/* 3 × (4 + 1) frames at 50 Hz; twice the drive below 10 °C. */
static const char *quick(void)
{
    return save("quick", "controller='ssd1680' kind='transition'",
                "<param name='n' value='4'/><voltages high='15' low='-12'/>"
                "<group repeat='3'><phase frames='n' bw='low' wb='high'/><phase frames='1'/>"
                "</group><band from='0' to='10'><param name='n' value='8'/></band>");
}

static const char *slow(void)
{
    return save("slow", "controller='uc8159' kind='tricolor'",
                "<table for='vcom'><group><phase frames='200' level='float'/></group></table>"
                "<table for='black'><group repeat='250'><phase frames='1' level='high'/>"
                "<phase frames='1' level='low'/></group></table>");
}

static const char *largest(void)
{
    struct text hex = {0};

    text_puts(&hex, "# controller: ssd1680\n# kind: transition\n32:");
    for (int i = 0; i < 153; i++)
        text_puts(&hex, i < 48 ? " 66" : i >= 60 && i < 144 ? " FF" : i / 6 == 24 ? " 22" : " 00");

    const char *path = scratch_file("largest.hex", hex.data);

    text_release(&hex);
    return path;
}

static const char *output_of(struct outcome outcome)
{
    cr_assert_eq(outcome.status, 0, "%s", outcome.err);
    return outcome.out;
}

static void expect_words(const char *text, const char *const *words)
{
    for (; *words; words++)
        cr_expect(strstr(text, *words), "no \"%s\" in:\n%.4000s", *words, text);
}

#define EXPECT_WORDS(text, ...) expect_words(text, (const char *const[]){__VA_ARGS__, NULL})

Test(plot, labels_lanes_repeats_and_net_drive)
{
    EXPECT_WORDS(output_of(RUN_LUT("plot", quick(), "--format", "svg")), ">quick<", ">bb<", ">bw<",
                 ">wb<", ">ww<", ">VCOM<", ">XON<", ">×3<", ">net drive<", ">-2880 V·ms<",
                 ">+3600 V·ms<", "15 frames, 300 ms", ">time (ms)<");
}

Test(plot, draws_the_steps_in_a_terminal)
{
    const char *path = save("step", "controller='ssd1680' kind='transition'",
                            "<group><phase frames='1'/><phase frames='1' wb='high'/>"
                            "<phase frames='1' wb='low'/></group>");

    /* 57 columns leave 30 steps for the 3 frames. */
    EXPECT_WORDS(output_of(RUN_LUT("plot", path, "--width", "57")),
                 "       +15 V +         +---------+\n"
                 "                       |         |\n"
                 "wb         0 +---------+         |         + 0 V·ms\n"
                 "                                 |         |\n"
                 "       -15 V +                   +---------+\n");
}

Test(plot, picks_the_format_by_the_extension)
{
    static const char *const files[][2] = {
        {"a.PNG", "\x89PNG"}, {"a.pdf", "%PDF"}, {"a.svg", "<?xml"}};

    for (size_t i = 0; i < 3; i++) {
        output_of(RUN_LUT("plot", quick(), "-o", scratch_path(files[i][0])));
        cr_expect_eq(
            strncmp(read_whole(scratch_path(files[i][0]), NULL), files[i][1], strlen(files[i][1])),
            0);
    }
    cr_expect_eq(RUN_LUT("plot", quick(), "-o", scratch_path("a.bmp")).status, 2);
}

Test(plot, overlays_files_and_bands)
{
    EXPECT_WORDS(output_of(RUN_LUT("plot", quick(), slow(), "--bands", "-f", "svg")),
                 "300 ms, no band applied", "540 ms, from 0 to 10 °C", "slow: uc8159", ">bw<",
                 ">black<");
    EXPECT_WORDS(output_of(RUN_LUT("plot", quick(), "--temperature", "5", "--temperature", "20")),
                 "300 ms", "540 ms");
}

Test(plot, explains_envelopes_until_a_zoom_resolves_them)
{
    EXPECT_WORDS(output_of(RUN_LUT("plot", slow(), "-f", "svg")), "too short to draw", "floating");
    cr_expect_null(strstr(output_of(RUN_LUT("plot", slow(), "-f", "svg", "--to", "400")), "short"));
    cr_expect_eq(RUN_LUT("plot", slow(), "--from", "20000").status, 2);
}

Test(plot, draws_a_waveform_with_no_frames)
{
    const char *path =
        save("empty", "controller='uc8159' kind='tricolor'", "<group><phase frames='0'/></group>");

    EXPECT_WORDS(output_of(RUN_LUT("plot", path, "-f", "svg")), "0 frames");
}

Test(plot, draws_the_largest_table_in_a_small_file)
{
    struct outcome outcome = RUN_LUT("plot", largest(), "-f", "svg");

    EXPECT_WORDS(output_of(outcome), "802160640 frames", "time (h)");
    cr_expect_lt(outcome.out_size, 500000);
}

Test(plot, keeps_a_title_as_text)
{
    const char *path = scratch_path("title.svg");

    output_of(RUN_LUT("plot", quick(), "-o", path, "--title", "`echo ran` a_b^{c} \"it's\"\n<&>"));
    cr_assert_eq(RUN("xmllint", "--noout", path).status, 0);
    EXPECT_WORDS(read_whole(path, NULL), "`echo ran` a_b^{c} \"it's\" &lt;&amp;>");
}

Test(plot, alone_needs_gnuplot_and_spares_the_old_file)
{
    const char *old = scratch_file("old.svg", "kept");

    setenv("PATH", scratch_path("nothing"), 1);

    struct outcome outcome = RUN_LUT("plot", quick(), "-o", old);

    cr_expect_eq(outcome.status, 2);
    EXPECT_WORDS(outcome.err, "apt install gnuplot");
    cr_expect_str_eq(read_whole(old, NULL), "kept");
    cr_expect_eq(RUN_LUT("show", quick()).status, 0);
}

Test(show, lays_out_phases_and_net_drive)
{
    const char *page = output_of(RUN_LUT("show", quick()));

    EXPECT_WORDS(page, "high 15 V, low -12 V", "Params    n 4\n", "15 frames, 300 ms of drive",
                 "Bands: 0 to 10 °C");
    EXPECT_WORDS(page,
                 "group repeat frames       ms       bb       bw       wb       ww     vcom\n"
                 "    1      3      4     80.0        0    -12 V    +15 V        0        0\n"
                 "                  1     20.0        0        0        0        0        0\n");
    EXPECT_WORDS(page, "wb             15         +3600  unbalanced with bw, by +720\n");
}

Test(show, gives_tables_with_their_own_timing_their_own_blocks)
{
    EXPECT_WORDS(output_of(RUN_LUT("show", slow())), "ms    black\n    1    250      1",
                 "ms     vcom\n    1      1    200   4000.0    float\n");
}

Test(show, gives_the_fixed_json_keys)
{
    json_t *json =
        json_loads(output_of(RUN_LUT("show", quick(), "--json", "--temperature", "5")), 0, NULL);
    const char *controller, *kind, *name;
    double drive_ms, busy_ms, net_volt_ms;
    int frames, table_frames;

    cr_assert_eq(json_unpack(json, "{s:s, s:s, s:i, s:F, s:F, s:[{}, {s:s, s:i, s:F}, {}, {}!]}",
                             "controller", &controller, "kind", &kind, "frames", &frames,
                             "drive_ms", &drive_ms, "busy_ms", &busy_ms, "tables", "name", &name,
                             "frames", &table_frames, "net_volt_ms", &net_volt_ms),
                 0);
    cr_expect_str_eq(format("%s %s %s", controller, kind, name), "ssd1680 transition bw");
    cr_expect(frames == 27 && table_frames == 27 && drive_ms == 540 && busy_ms >= drive_ms);
    cr_expect_float_eq(net_volt_ms, 3 * 8 * 20 * -12.0, 1e-6);
    json_decref(json);
}

Test(show, counts_the_frames_of_the_largest_table)
{
    /* 12 groups × 256 × 2 halves × 256 × 510 frames. */
    EXPECT_WORDS(output_of(RUN_LUT("show", largest())), "802160640 frames", "| 256 times");
}

Test(show, and_plot_give_every_pass)
{
    const char *path = save("passes", "controller='ssd1680' kind='absolute'",
                            "<pass shades='black white'><group><phase frames='8' black='low'/>"
                            "</group></pass><pass shades='black white'><group>"
                            "<phase frames='9' black='high'/></group></pass>");

    EXPECT_WORDS(output_of(RUN_LUT("show", path)), "Pass 1\n", "Pass 2\n",
                 "    0          +300  unbalanced\n");
    EXPECT_WORDS(output_of(RUN_LUT("plot", path)), "160 ms, pass 1", "180 ms, pass 2");
}
