/* Each mistake gets its line, its cause and its cure, and nothing else is reported. */
#include "reading.h"

struct mistake {
    const char *body;
    const char *message;
    const char *hint;
};

static size_t count_lines(const char *text)
{
    size_t count = 0;

    while ((text = strchr(text, '\n'))) {
        text++;
        count++;
    }
    return count;
}

static void assert_only(const char *xml, const char *message, const char *hint)
{
    const char *findings = read_bad(xml, LUT_FAILED);

    assert_has(findings, message);
    assert_has(strchr(findings, ']'), hint);
    cr_assert_eq(count_lines(findings), 1, "%s", findings);
}

static void assert_mistakes(const char *attributes, const struct mistake *mistakes)
{
    for (; mistakes->body; mistakes++)
        assert_only(document(attributes, mistakes->body), mistakes->message, mistakes->hint);
}

Test(mistake, a_misspelling_gets_did_you_mean)
{
    static const struct mistake mistakes[] = {
        {"<grup/>", "2: unknown element <grup>", "did you mean \"group\""},
        {"<Group/>", "2: unknown element <Group>", "did you mean \"group\""},
        {"<group repaet='2'/>", "2: unknown attribute \"repaet\"", "did you mean \"repeat\""},
        {"<group><phase frames='1' vcon='low'/></group>", "\"vcon\"", "did you mean \"vcom\""},
        {"<group><phase frames='1' bw='hihg'/></group>", "level \"hihg\"", "did you mean \"high\""},
        {"<table for='boarder'/>", "table \"boarder\"", "did you mean \"border\""},
        {"<voltages hgih='15'/>", "\"hgih\" on <voltages>", "did you mean \"high\""},
        {"<options edn='hold'/>", "\"edn\" on <options>", "did you mean \"end\""},
        {"<param name='drive' value='1'/><group repeat='driv'/>", "driv", "did you mean \"drive\""},
        {"<param name='drive' value='1'/><band><param name='dirve' value='2'/></band>",
         "\"dirve\" overrides nothing", "did you mean \"drive\""},
        {NULL},
    };

    assert_mistakes("controller='ssd1680' kind='transition'", mistakes);
}

Test(mistake, in_the_heading)
{
    assert_only(document("controller='ssd168'", ""), "1: unknown controller", "did you mean");
    assert_only(document("panel='waveshare-7in'", ""), "1: unknown panel \"waveshare-7in\"",
                "did you mean \"waveshare-7in5\"");
    assert_only(document("panel='ed029tc1' kind='transtion'", ""), "1: unknown kind",
                "did you mean \"transition\"");
    assert_only(document("", "<options end='hold'/>"), "neither a controller nor a panel", "add");
    assert_only(document("panel='ed029tc1' controller='ssd1680'", ""), "is uc8151c, not ssd1680",
                "leave out");
    assert_only(document("controller='ssd1680' rows='bb vcom'", ""), "no place for \"vcom\"",
                "pixel tables");
}

Test(mistake, in_the_structure)
{
    static const struct mistake mistakes[] = {
        {"<phase frames='1'/>", "cannot be directly inside <waveform>", "in a <group>"},
        {"<group><group/></group>", "cannot be directly inside <group>", "<loop>"},
        {"<band><band/></band>", "cannot be directly inside <band>", "close each band"},
        {"<group><phase frames='1'>high</phase></group>", "stray text \"high\"", "attributes"},
        {"<group><phase frames='1'><loop/></phase></group>", "<loop> in <phase>", "no elements"},
        {"<group><phase bw='low'/></group>", "<phase> has no \"frames\"", "add frames="},
        {"<group><phase frames='1' level='low'/></group>", "outside a <table>", "bb=\"high\""},
        {"<table for='bb'><group><phase frames='1' bb='low'/></group></table>", "\"bb\"", "level"},
        {"<table for='bb'><group xon='on'/></table>", "whole panel", "<table for=\"xon\">"},
        {"<table/>", "<table> has no \"for\"", "add for="},
        {"<table for='red'/>", "has no table \"red\"", "kind=\"tricolor\""},
        {"<voltages hz='50'/>", "not an attribute of <voltages>", "<frame-rate>"},
        {"<pass shades='black white'/>", "has no passes", "kind=\"absolute\""},
        {NULL},
    };

    assert_mistakes("controller='ssd1680' kind='transition'", mistakes);
}

Test(mistake, what_is_given_twice)
{
    static const struct mistake mistakes[] = {
        {"<table for='bb'/>\n<table for='BB'/>", "3: the table \"bb\" is already given on line 2",
         "one <table>"},
        {"<voltages high='15'/>\n<voltages vsh1='14'/>", "3: \"high\" is already set on line 2",
         "keep one"},
        {"<param name='a' value='1'/><param name='a' value='2'/>", "already given", "<band>"},
        {"<description/><description/>", "already given", "keep one"},
        {"<group><phase frames='1' bw='low' kw='high'/></group>", "\"bw\" twice", "keep one"},
        {NULL},
    };

    assert_mistakes("controller='ssd1680'", mistakes);
}

Test(mistake, in_a_value)
{
    static const struct mistake mistakes[] = {
        {"<group repeat=''/>", "\"repeat\" is empty", "give it a value"},
        {"<group repeat='-1'/>", "repeat is -1", "from 0"},
        {"<group xon='maybe'/>", "neither on nor off", "off"},
        {"<group><phase frames='1' bw='-15'/></group>", "unknown level", "<voltages>"},
        {"<param name='2x' value='1'/>", "cannot be the name", "start with a letter"},
        {"<param name='a' value='5' min='9' max='1'/>", "is above max", "swap"},
        {"<param name='a' min='4'/><group repeat='a'/>", "has no \"value\"", "add value="},
        {"<band from='10' to='10'/>", "holds no temperature [temperature-band]", "colder"},
        {"<band to='1e9'/>", "out of range", "-273.15"},
        {"<band to='nan'/>", "not a number", "plain number"},
        {"<reserved command='0x121' byte='0' bits='1'/>", "out of range", "0 to 255"},
        {NULL},
    };

    assert_mistakes("controller='ssd1680'", mistakes);
}

Test(mistake, in_passes)
{
    static const struct mistake mistakes[] = {
        {"<pass shades='black'/>", "fewer than two", "from black to white"},
        {"<pass shades='black white'/>\n<pass shades='black grey1 white'/>",
         "3: the pass has 3 shades, and the one on line 2 has 2", "every pass"},
        {"<pass shades='black white'/>\n<group/>", "3: groups and tables cannot stand", "move"},
        {NULL},
    };

    assert_mistakes("controller='ssd1680' kind='absolute'", mistakes);
}

Test(mistake, all_are_reported_in_one_run_from_the_top_down)
{
    const char *findings = read_bad(SSD1680("<voltages high='30'/>\n"
                                            "<group repaet='2'>\n"
                                            "<phase frames='2 *' bw='low'/>\n"
                                            "<phase frames='1' wb='hihg'/></group>\n"
                                            "<table for='bbb'><group><phse/></group></table>\n"
                                            "<band><group repeat='nope'/></band>"),
                                    LUT_FAILED);

    const char *rest = findings;

    for (int line = 2; line <= 7; line++) {
        assert_has(rest, format("%d: ", line));
        rest = strstr(rest, format("%d: ", line));
    }
    assert_has(findings, "[voltage-range]");
    assert_has(findings, "<phse>");
    cr_assert_eq(count_lines(findings), 7, "%s", findings);
}

Test(mistake, a_bad_expression_does_not_hide_what_the_chip_lacks)
{
    const char *findings = read_bad(SSD1680("<param name='a' value='1/0'/>\n"
                                            "<voltages high='30' low='-a'/>\n"
                                            "<options end='hodl'/>\n"
                                            "<group><phase frames='a' ww='float'/></group>"),
                                    LUT_FAILED);

    assert_has(findings, "[voltage-range]");
    assert_has(findings, "did you mean \"hold\"");
    assert_has(findings, "[level]");
    cr_assert_eq(count_lines(findings), 4, "%s", findings);
}

Test(mistake, a_band_may_have_a_param_of_its_own_if_it_uses_it)
{
    struct lut_waveform *waveform =
        read_good(SSD1680("<band><param name='extra' value='2'/><group repeat='2*extra'/></band>"));

    cr_assert_eq(waveform->bands[0].param_count, 1);
    lut_waveform_free(waveform);
}
