/* The writer, and the way from bytes through XML to the same bytes. */
#include "reading.h"

#include "controllers/controller.h"

#include <math.h>

#define DECLARATION "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"

static void assert_is_written_as_it_stands(const char *xml)
{
    const char *written = xml_of(read_good(xml));

    cr_assert_str_eq(written, xml, "%s", written);
    assert_valid("waveform.xsd", xml);
}

Test(write, every_part_of_a_waveform_comes_back)
{
    assert_is_written_as_it_stands(
        DECLARATION
        "<waveform format=\"1\" name=\"all\" controller=\"ssd1680\" panel=\"waveshare-2in13-v4\""
        " kind=\"tricolor\" rows=\"white black red red\">\n"
        "  <description>A &lt; B &amp; é</description>\n"
        "  <param name=\"drive\" value=\"12\" min=\"0.5\" max=\"40\"/>\n"
        "  <voltages high=\"drive + 3\" vcom=\"code:0x36\"/>\n"
        "  <frame-rate hz=\"62.5\"/>\n"
        "  <options end=\"hold\"/>\n"
        "  <group repeat=\"0\" hz=\"100\">\n"
        "    <loop repeat=\"3\">\n"
        "      <phase frames=\"drive\" black=\"high\" red=\"0\" xon=\"on\"/>\n"
        "    </loop>\n"
        "    <phase frames=\"0\" white=\"low\" vcom=\"high\"/>\n"
        "    <loop repeat=\"1\"/>\n"
        "  </group>\n"
        "  <group/>\n"
        "  <group vcom-boost=\"on\"><phase frames=\"1\"/></group>\n"
        "  <table for=\"border\"/>\n"
        "  <reserved command=\"0x3F\" byte=\"0\" bits=\"0x80\"/>\n"
        "  <band to=\"-2.5\"><param name=\"drive\" value=\"2 * drive\"/></band>\n"
        "  <band from=\"30\">\n"
        "    <table for=\"red\">\n"
        "      <group repeat=\"2\"><phase frames=\"1\" level=\"0\"/></group>\n"
        "    </table>\n"
        "  </band>\n"
        "</waveform>\n");
}

Test(write, passes_come_back)
{
    assert_is_written_as_it_stands(
        DECLARATION "<waveform format=\"1\" name=\"p\" controller=\"uc8179\" kind=\"absolute\">\n"
                    "  <pass shades=\"black grey1 white\">\n"
                    "    <frame-rate hz=\"100\"/>\n"
                    "    <group><phase frames=\"1\" black=\"high\"/></group>\n"
                    "  </pass>\n"
                    "</waveform>\n");
}

Test(write, a_table_stays_named_when_no_phase_can_name_it)
{
    struct lut_waveform *waveform = read_good(document("controller='uc8179'", "<group/>"));

    waveform->base.tracks[0].named = TABLE_BIT(TABLE_BORDER);
    waveform = read_good(xml_of(waveform));
    cr_assert_eq(waveform_tables(waveform), TABLE_BIT(TABLE_BORDER));
    lut_waveform_free(waveform);
}

Test(write, text_from_any_file_stays_text)
{
    struct lut_waveform *waveform = read_good(SSD1680(""));

    waveform->name = "\"/><x a='&\x01\xFF";
    waveform->description = "</description> ]]> --> \xEF\xBF\xBF";
    waveform = read_good(xml_of(waveform));
    cr_assert_str_eq(waveform->name, "\"/><x a='&\uFFFD\uFFFD");
    cr_assert_str_eq(waveform->description, "</description> ]]> --> \uFFFD");
    lut_waveform_free(waveform);
}

Test(write, a_long_description_is_wrapped_and_reads_back_whole)
{
    struct lut_waveform *waveform = read_good(SSD1680(""));
    const char *description = format("%send", repeated("word ", 60));

    waveform->description = description;

    const char *xml = xml_of(waveform);
    for (const char *line = xml; *line; line = strchr(line, '\n') + 1)
        cr_assert_leq(strcspn(line, "\n"), 100);
    waveform = read_good(xml);
    cr_assert_str_eq(waveform->description, description);
    lut_waveform_free(waveform);
}

/* Returns the XML that the stream went through. */
static const char *assert_survives(const struct lut_stream *stream,
                                   const struct lut_controller *controller, const char *kind)
{
    struct lut_report *report = lut_report_new();
    struct lut_waveform *direct;
    struct lut_waveform *copy;

    cr_assert_eq(lut_stream_decode(stream, controller, kind, &direct, report), LUT_OK, "%s %s: %s",
                 controller->id, kind ? kind : "", findings_text(report));
    lut_report_free(report);
    cr_assert_eq(lut_waveform_copy(direct, &copy, NULL), LUT_OK);

    const char *xml = xml_of(copy);
    const char *expected = hex_of(direct, NAN);
    const char *actual = hex_of(read_good(xml), NAN);
    cr_assert_str_eq(actual, expected, "%s became\n%sthrough\n%.3000s", expected, actual, xml);
    assert_valid("waveform.xsd", xml);
    return xml;
}

Test(write, every_corpus_file_survives_the_way_through_xml)
{
    size_t count;
    const struct corpus_entry *entries = corpus_index(&count);

    cr_assert_eq(count, 160);
    for (size_t i = 0; i < count; i++) {
        struct lut_stream *stream = stream_from_hex(read_whole(entries[i].path, NULL));

        assert_survives(stream, lut_controller_find(entries[i].controller, NULL), NULL);
        lut_stream_free(stream);
    }
}

/* Real tables are mostly zeros, and the zeros are what make the odd cases. */
static struct lut_stream *random_tables(const struct mode *mode, enum kind kind, uint64_t *seed)
{
    struct lut_stream *stream = lut_stream_new();
    uint32_t percent_set = 2 + random_below(seed, 99);

    for (size_t i = 0; i < mode->row_count; i++) {
        const struct row *row = &mode->rows[i];
        uint8_t data[MAX_REGISTER_SIZE];

        for (size_t j = 0; j < row->size; j++)
            data[j] = random_below(seed, 100) < percent_set ? (uint8_t)random_below(seed, 256) : 0;
        if (kind_tables(kind) & TABLE_BIT(row->table) && !stream_find(stream, row->command))
            cr_assert_eq(lut_stream_append(stream, row->command, data, row->size), LUT_OK);
    }
    return stream;
}

static void assert_tables_come_back(const struct lut_stream *stream, const char *xml)
{
    struct lut_stream *compiled = stream_from_hex(hex_of(read_good(xml), NAN));

    for (size_t i = 0; i < stream->count; i++) {
        const struct stream_write *write = &stream->writes[i];

        cr_assert_arr_eq(payload(compiled, write->command), write->data, write->size,
                         "command %02X of\n%.3000s", write->command, xml);
    }
    lut_stream_free(compiled);
}

Test(write, random_tables_come_back_byte_for_byte_on_every_chip)
{
    const struct lut_controller *controller;
    uint64_t seed = 2;

    for (size_t i = 0; (controller = lut_controller_at(i)); i++) {
        for (enum kind kind = 0; kind < KIND_COUNT; kind++) {
            for (int round = 0; round < 4 && controller->modes[kind].slots > 0; round++) {
                struct lut_stream *stream = random_tables(&controller->modes[kind], kind, &seed);

                assert_tables_come_back(stream,
                                        assert_survives(stream, controller, kind_names[kind]));
                lut_stream_free(stream);
            }
        }
    }
}
