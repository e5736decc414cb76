/* What each edit does to the file, to the byte. */
#include "editing.h"

#include <iconv.h>
#include <string.h>

TestSuite(text, .fini = close_session);

static void expect_edit(const char *before, const char *request, const char *after)
{
    open_text(ssd1680(before));
    apply(request);
    cr_assert_str_eq(saved(), ssd1680(after), "%s\n%s", request, saved());
}

Test(text, a_level_keeps_the_spelling_quotes_and_spacing_round_it)
{
    expect_edit("<group><phase  KW = 'VSH1'\n frames='3' /></group>",
                "{'op':'level','element':3,'table':'bw','level':'low'}",
                "<group><phase  KW = 'low'\n frames='3' /></group>");
    expect_edit("<group><phase frames='3' /></group>",
                "{'op':'level','element':3,'table':'wb','level':'high'}",
                "<group><phase frames='3' wb='high' /></group>");
}

Test(text, zero_is_left_out_unless_the_table_would_then_be_named_nowhere)
{
    const char *request = "{'op':'level','element':3,'table':'bw','level':'0'}";

    expect_edit("<group><phase bw='low' frames='3'/><phase frames='1' bw='low'/></group>", request,
                "<group><phase frames='3'/><phase frames='1' bw='low'/></group>");
    expect_edit("<group><phase bw='low' frames='3'/></group>", request,
                "<group><phase bw='0' frames='3'/></group>");
}

Test(text, a_table_of_its_own_takes_a_level_attribute)
{
    expect_edit("<table for='bb'><group><phase frames='3'/></group></table>",
                "{'op':'level','element':4,'table':'bb','level':'high'}",
                "<table for='bb'><group><phase frames='3' level='high'/></group></table>");
}

Test(text, tags_in_comments_and_cdata_are_not_elements)
{
    const char *decoys = "<!-- <group> ' --><?x <a> ?><description><![CDATA[<b>]]></description>";

    expect_edit(format("%s<group><phase frames='3'/></group>", decoys),
                "{'op':'set','element':4,'attribute':'frames','value':8}",
                format("%s<group><phase frames='8'/></group>", decoys));
}

Test(text, a_new_length_keeps_the_expression)
{
    static const struct {
        const char *before;
        int frames;
        const char *after;
    } cases[] = {
        {"n", 13, "n + 3"},
        {"n + 3", 8, "n - 2"},
        {"n - 2", 10, "n"},
        {"2 * n", 21, "2 * n + 1"},
        {"n-2", 9, "n-2 + 1"},
        {"30 - n - 5", 20, "30 - n"},
        {"n * - 1 + 12", 3, "n * - 1 + 13"},
        {"12 + n * - 1", 3, "12 + n * - 1 + 1"},
    };
    const char *head = "<param name='n' value='10'/><group><phase frames='";

    for (size_t i = 0; i < sizeof cases / sizeof cases[0]; i++) {
        expect_edit(
            format("%s%s'/></group>", head, cases[i].before),
            format("{'op':'set','element':4,'attribute':'frames','value':%d}", cases[i].frames),
            format("%s%s'/></group>", head, cases[i].after));
        cr_assert_eq(number_at("waveform/figures/frames"), cases[i].frames);
    }
}

Test(text, a_setting_is_changed_where_it_is_given_and_otherwise_added)
{
    const char *group = "  <group><phase frames=\"1\"/></group>\n";

    expect_edit(format("  <voltages VSH1='15V'/>\n%s", group),
                "{'op':'setting','name':'high','value':'14'}",
                format("  <voltages VSH1='14'/>\n%s", group));
    expect_edit(format("  <voltages high='15'/>\n%s", group),
                "{'op':'setting','name':'low','index':0}",
                format("  <voltages high='15' low='-5'/>\n%s", group));
    expect_edit(group, "{'op':'setting','name':'hz','value':'100'}",
                format("  <frame-rate hz=\"100\"/>\n%s", group));
}

Test(text, a_setting_of_the_band_in_view_is_changed_there)
{
    const char *head = "<voltages high='15'/><group><phase frames='1'/></group><band to='9'>";

    open_text(ssd1680(format("%s<voltages high='16'/></band>", head)));
    apply("{'op':'view','celsius':0}");
    apply("{'op':'setting','name':'high','value':'17'}");
    cr_assert_str_eq(saved(), ssd1680(format("%s<voltages high='17'/></band>", head)));
}

Test(text, what_is_added_follows_the_layout_beside_it)
{
    const char *group = "\n\t<group>\n\t\t<phase frames=\"1\"/> <!-- why -->\n";

    expect_edit(format("%s\t</group>\n", group), "{'op':'add','what':'phase','element':3}",
                format("%s\t\t<phase frames=\"5\"/>\n\t</group>\n", group));
    cr_assert_eq(number_at("focus"), 4);
    expect_edit(
        format("%s\t</group>\n", group), "{'op':'add','what':'group','element':3}",
        format("%s\t</group>\n\n\t<group>\n\t\t<phase frames=\"5\"/>\n\t</group>\n", group));
    expect_edit("<group><phase frames='1'/></group>", "{'op':'add','what':'phase','element':3}",
                "<group><phase frames='1'/><phase frames='5'/></group>");
    expect_edit("  <group />\n", "{'op':'add','what':'phase','element':2}",
                "  <group>\n    <phase frames=\"5\"/>\n  </group>\n");
}

Test(text, a_table_that_nothing_drives_gets_a_timeline)
{
    const char *table = "  <table for=\"bb\"><group><phase frames=\"1\"/></group></table>\n";

    expect_edit(table, "{'op':'add','what':'group','table':'ww'}",
                format("%s  <table for=\"ww\">\n    <group>\n      <phase frames=\"5\"/>\n"
                       "    </group>\n  </table>\n",
                       table));
}

#define ONE "<!-- one -->\n<!-- more -->\n<group><phase frames='1'/></group> <!-- end -->"
#define TWO "<group><phase frames='2'/></group>"
#define THREE "<!-- three -->\n<group><phase frames='3'/></group>"

Test(text, a_group_moves_with_its_comments)
{
    const char *before = "<!-- heading -->\n\n" ONE "\n" TWO "\n\n" THREE "\n";

    expect_edit(before, "{'op':'move','element':2,'by':2}",
                "<!-- heading -->\n\n" TWO "\n" THREE "\n\n" ONE "\n");
    cr_assert_eq(number_at("focus"), 6);
    expect_edit(before, "{'op':'move','element':6,'by':-9}",
                "<!-- heading -->\n\n" THREE "\n" ONE "\n\n" TWO "\n");
}

Test(text, removing_loses_no_comment_and_leaves_no_empty_group)
{
    expect_edit(TWO "\n" THREE "\n", "{'op':'remove','element':5}", TWO "\n<!-- three -->\n");
    expect_edit(TWO "\n\n" TWO "\n\n" THREE "\n", "{'op':'remove','element':4}",
                TWO "\n\n" THREE "\n");
}

Test(text, a_duplicate_is_the_same_text)
{
    expect_edit(TWO "\n", "{'op':'duplicate','element':2}", TWO "\n" TWO "\n");
}

Test(text, a_value_cannot_break_out_of_its_attribute)
{
    open_text(ssd1680(TWO));
    cr_assert_eq(try_edit("{'op':'set','element':3,'attribute':'frames',"
                          "'value':'2\\u0027 bb=\\u0027high'}"),
                 LUT_FAILED);
    expect_refusal("{'op':'set','element':1,'attribute':'panel','value':'x'}", LUT_BAD_INPUT,
                   "has no");
}

static const char *encode(const char *utf8, const char *encoding, size_t *size)
{
    iconv_t converter = iconv_open(encoding, "UTF-8");
    char buffer[4096];
    char *input = (char *)utf8;
    char *output = buffer;
    size_t left = strlen(utf8);
    size_t room = sizeof buffer;

    cr_assert_eq(iconv(converter, &input, &left, &output, &room), 0, "%s", encoding);
    iconv_close(converter);
    *size = sizeof buffer - room;
    return keep(buffer, *size);
}

static void expect_kept(const char *encoding, const char *mark, const char *words, const char *eol)
{
    const char *head =
        format("%s<?xml version='1.0' encoding='%s'?>%s<waveform controller='ssd1680'>%s"
               "<!-- %s -->%s<group>%s  <phase frames='3' bb='high'/>%s",
               mark, encoding, eol, eol, words, eol, eol, eol);
    const char *tail = format("</group>%s</waveform>", eol);
    size_t size;
    size_t saved_size;
    const char *bytes = encode(format("%s%s", head, tail), encoding, &size);

    open_bytes("quick.xml", bytes, size);
    apply("{'op':'add','what':'phase','element':3}");
    apply("{'op':'save'}");
    bytes = encode(format("%s  <phase frames='5'/>%s%s", head, eol, tail), encoding, &size);

    const char *file = read_whole(edited_path, &saved_size);

    cr_assert(saved_size == size && memcmp(file, bytes, size) == 0, "%s", encoding);
    cr_assert_not_null(strstr(string_at("xml"), words), "%s", encoding);
    cr_assert_not_null(strstr(string_at("xml"), "<?xml version"));
    cr_assert_eq(number_at("waveform/tracks/0/groups/0/loops/0/phases/1/lines/0"), 6);
}

Test(text, encodings_and_line_ends_are_kept)
{
    static const char *const line_ends[] = {"\n", "\r\n", "\r"};
    const char *mark = "\xEF\xBB\xBF";

    for (size_t i = 0; i < 3; i++) {
        expect_kept("UTF-8", "", "23 °C 🙂", line_ends[i]);
        expect_kept("UTF-8", mark, "23 °C", line_ends[i]);
        expect_kept("UTF-16LE", mark, "㰼 🙂", line_ends[i]); /* Both of its bytes are "<". */
        expect_kept("UTF-16BE", "", "23 °C", line_ends[i]);
        expect_kept("UTF-32BE", mark, "🙂", line_ends[i]);
        expect_kept("WINDOWS-1252", "", "23 °C", line_ends[i]);
        expect_kept("SHIFT_JIS", "", "電子ペーパー", line_ends[i]);
    }
}
