/* Files as people save and type them mean the same as clean ones. */
#include "reading.h"

#include <iconv.h>

#define DECLARATION(encoding) "<?xml version='1.0' encoding='" encoding "'?>\n"
#define CLEAN                                                                                      \
    "<waveform format='1' name='café' controller='ssd1680' kind='transition'>\n"                  \
    "<description>Für 5 °C</description>\n"                                                      \
    "<param name='volts' value='15' max='17'/>\n"                                                  \
    "<voltages high='volts' low='-15'/>\n"                                                         \
    "<frame-rate hz='50'/>\n"                                                                      \
    "<group repeat='2'><phase frames='16' bw='low' wb='high'/></group>\n"                          \
    "<band from='-5' to='10'/>\n"                                                                  \
    "</waveform>\n"

static void assert_means_the_same(const void *data, size_t size)
{
    const char *expected = xml_of(read_good(CLEAN));
    const char *actual = xml_of(read_good_bytes(data, size));

    assert_has(expected, "name=\"café\"");
    cr_assert_str_eq(actual, expected);
}

static size_t encode(const char *encoding, const char *utf8, char *bytes, size_t capacity)
{
    iconv_t converter = iconv_open(encoding, "UTF-8");
    char *input = (char *)utf8;
    size_t size = strlen(utf8);
    size_t room = capacity;

    cr_assert_eq(iconv(converter, &input, &size, &bytes, &room), 0, "%s", encoding);
    iconv_close(converter);
    return capacity - room;
}

Test(saved, any_encoding_is_read_whatever_the_declaration_says)
{
    static const char *const encodings[] = {"UTF-8",    "UTF-16", "UTF-16LE",
                                            "UTF-16BE", "UTF-32", "ISO-8859-1"};
    static const char *const starts[] = {"", DECLARATION("UTF-8"), DECLARATION("utf-16"),
                                         DECLARATION("ISO-8859-1"), DECLARATION("no-such-thing")};
    char bytes[4096];

    for (size_t i = 0; i < sizeof encodings / sizeof *encodings; i++) {
        for (size_t j = 0; j < sizeof starts / sizeof *starts; j++)
            assert_means_the_same(
                bytes, encode(encodings[i], format("%s" CLEAN, starts[j]), bytes, sizeof bytes));
    }
}

Test(saved, a_declared_code_page_is_heeded)
{
    const char *xml = DECLARATION("windows-1251") "<waveform name='быстро' controller='ssd1680'/>";
    char bytes[256];
    struct lut_waveform *waveform =
        read_good_bytes(bytes, encode("CP1251", xml, bytes, sizeof bytes));

    cr_assert_str_eq(lut_waveform_name(waveform), "быстро");
    lut_waveform_free(waveform);
}

Test(saved, what_surrounds_the_waveform_does_not_matter)
{
    static const char *const files[] = {
        "\xEF\xBB\xBF" CLEAN,
        "\n\n  " DECLARATION("UTF-8") CLEAN "\n\n",
        "<!-- A licence -->\n" DECLARATION("UTF-8") CLEAN "<!-- The end -->",
        "<?xml-model href='waveform.xsd'?><!DOCTYPE waveform>" CLEAN,
        CLEAN "\x1A",
    };

    for (size_t i = 0; i < sizeof files / sizeof *files; i++)
        assert_means_the_same(files[i], strlen(files[i]));
}

Test(saved, values_may_have_any_case_spaces_units_and_typography)
{
    const char *xml =
        "<waveform xmlns:xsi='http://www.w3.org/2001/XMLSchema-instance'\r\n"
        "  xsi:noNamespaceSchemaLocation='waveform.xsd'\r\n"
        "  format=' 1.0' name=' café ' controller=' SSD1680' kind='Transition '>\r\n"
        "<description>\r\n\tFür <!-- about -->\r\n <![CDATA[5 °C]]> </description>\r\n"
        "<param name='volts ' value='+15.0V' max='17 v'/>\r\n"
        "<voltages vsh1=' volts ' low='\u221215\u00A0V'></voltages>\r\n"
        "<frame-rate hz='50 HZ'/>\r\n"
        "<group repeat='02'><!-- once --><phase frames='0x10' bw=' VSL' wb='High'/></group>\r\n"
        "<band from='\u20135°C' to='10 c'/>\r\n"
        "</waveform>";

    assert_means_the_same(xml, strlen(xml));
}

Test(saved, a_decimal_comma_is_named_as_the_cause)
{
    const char *findings = read_bad(SSD1680("<voltages high='14,8 V' low='-max(14,15)'/>\n"
                                            "<band from='2,5'/>"),
                                    LUT_FAILED);

    assert_has(findings, "2: high=\"14,8 V\" has a decimal comma");
    assert_has(findings, "3: from=\"2,5\" has a decimal comma");
    cr_assert_null(strstr(findings, "max("));
}

Test(saved, another_unit_is_not_taken_for_the_usual_one)
{
    assert_has(read_bad(SSD1680("<band from='50 °F'/>"), LUT_FAILED), "not a number of °C");
    assert_has(read_bad(SSD1680("<voltages vcom='-1500mV'/>"), LUT_FAILED), "-1500mV");
    assert_has(read_bad(SSD1680("<group><phase frames='20 ms'/></group>"), LUT_FAILED), "20 ms");
}

Test(saved, lines_are_counted_with_any_line_ending)
{
    static const char *const endings[] = {"\n", "\r\n", "\r"};

    for (size_t i = 0; i < 3; i++) {
        const char *end = endings[i];
        const char *xml = format("<?xml%sversion='1.0'?>%s<waveform controller='ssd1680'>%s"
                                 "<gruop%s/></waveform>",
                                 end, end, end, end);

        assert_has(read_bad(xml, LUT_FAILED), "4: unknown element <gruop>");
    }
}

Test(saved, lines_are_counted_past_65535)
{
    assert_has(read_bad(SSD1680(format("%s<gruop/>", repeated("\n", 70000))), LUT_FAILED),
               "70002: unknown element");
}
