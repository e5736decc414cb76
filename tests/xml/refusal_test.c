/* What is not read at all: other files, newer formats, DTDs, and files past a limit. */
#include "reading.h"

#include "xml/read_waveform.h"
#include "xml/reader.h"

static const char *refused(const char *xml)
{
    return read_bad(xml, LUT_BAD_INPUT);
}

Test(refusal, what_is_not_a_waveform)
{
    assert_has(refused(""), "empty");
    assert_has(refused(" \r\n"), "empty");
    assert_has(refused("32: 00 40"), "not well-formed");
    assert_has(refused("<html/>"), "<html>, not <waveform>");
    assert_has(refused("<wavefrom/>"), "did you mean \"waveform\"");
    assert_has(refused("<html/>"), "check that it is the right file");
    assert_has(read_bad_bytes("\x89PNG\r\n\x1A\n\0\0\0\rIHDR\0\0\1", 19, LUT_BAD_INPUT), "binary");
}

Test(refusal, broken_xml_gets_its_line_and_a_cure)
{
    assert_has(refused(SSD1680("<group>\n<phase frames='1'>\n</group>")), "4: not well-formed");
    assert_has(refused(SSD1680("<group repeat=2/>")), "straight quotes");
    assert_has(refused(SSD1680("<group repeat=“2”/>")), "straight quotes");
    assert_has(refused(SSD1680("<description>black & white</description>")), "&amp;");
    assert_has(refused(SSD1680("<!-- use --set -->")), "no -- inside a comment");
}

Test(refusal, a_file_that_is_cut_short_anywhere)
{
    const char *xml = SSD1680("<description>é</description><group><phase frames='1'/></group>");

    for (size_t size = 0; size + strlen("\n") < strlen(xml); size++)
        cr_assert_str_not_empty(read_bad_bytes(xml, size, LUT_BAD_INPUT));
}

Test(refusal, a_newer_format_is_not_picked_apart)
{
    const char *findings = refused("<waveform format='2' controller='ssd1680'><new/></waveform>");

    assert_has(findings, "format 2, newer than");
    cr_assert_null(strstr(findings, "<new>"));
    assert_has(refused("<waveform format='one'/>"), "not a version");
}

Test(refusal, entities_and_dtds_are_never_loaded)
{
    const char *other = scratch_file("other.txt", "words from another file");
    const char *body = SSD1680("<description>&x;</description>");
    const char *doctypes[] = {
        format("<!DOCTYPE waveform [<!ENTITY x SYSTEM 'file://%s'>]>", other),
        format("<!DOCTYPE waveform SYSTEM '%s'>", scratch_file("a.dtd", "<!ENTITY x 'y'>")),
        "<!DOCTYPE waveform [<!ENTITY y 'ha'><!ENTITY x '&y;&y;'>]>",
    };

    for (size_t i = 0; i < 3; i++)
        assert_has(refused(format("%s%s", doctypes[i], body)), "1: the file has a DTD");
    assert_has(refused(body), "not well-formed");
}

static const char *numbered(const char *before, const char *after, int count)
{
    struct text text = {0};

    for (int i = 0; i < count; i++)
        text_printf(&text, "%s%d%s", before, i, after);

    const char *kept = format("%s", text_string(&text));
    text_release(&text);
    return kept;
}

Test(refusal, each_limit_is_stated)
{
    const char *params = numbered("<param value='1' name='p", "'/>", XML_LIMIT_PARAMS + 1);

    assert_has(refused(SSD1680(repeated("                ", XML_LIMIT_BYTES / 16))), "8 MiB");
    assert_has(refused(SSD1680(repeated("<group>", 5000))), "deeper than the limit of 16 [limit]");
    assert_has(refused(SSD1680(repeated("<group/>", XML_LIMIT_ELEMENTS))), "limit of 100000");
    assert_has(refused(document(numbered(" a", "=''", 100000), "")), "attributes than the limit");
    assert_has(refused(SSD1680(repeated("<band/>", XML_LIMIT_BANDS + 1))), "limit of 64");
    assert_has(
        refused(SSD1680(format("%s%s", repeated("<group/>", 4001), repeated("<band/>", 50)))),
        "limit of 200000");
    assert_has(refused(SSD1680(repeated("<group repeat='nope'/>\n", 1100))),
               "limit of 1000 errors");
    assert_has(refused(SSD1680(params)), "limit of 200");
    assert_has(refused(SSD1680(format("<group repeat='%s1'/>", repeated("1+", XML_LIMIT_VALUE)))),
               "limit of 4096 bytes");
    assert_has(refused(SSD1680(repeated("<x/>\n", 5000))), "limit of 1000 errors");
}

Test(refusal, what_is_just_within_a_limit_is_read)
{
    struct lut_waveform *waveform = read_good(
        SSD1680(format("%s%s", numbered("<param value='1' name='p", "'/>", XML_LIMIT_PARAMS),
                       repeated("<band/>", XML_LIMIT_BANDS))));

    cr_assert_eq(waveform->base.param_count, XML_LIMIT_PARAMS);
    cr_assert_eq(lut_waveform_band_count(waveform), XML_LIMIT_BANDS);
    lut_waveform_free(waveform);
}
