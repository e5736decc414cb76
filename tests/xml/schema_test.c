/* The schema keeps up with the library, and can fail. */
#include "reading.h"

#include "controllers/controller.h"
#include "xml/settings.h"

static const char *schema(void)
{
    return read_whole(source_path("waveforms/waveform.xsd"), NULL);
}

static void assert_offers(const char *const *words, size_t count)
{
    for (size_t i = 0; i < count; i++)
        cr_assert_not_null(strstr(schema(), format("<xs:enumeration value=\"%s\"/>", words[i])),
                           "%s", words[i]);
}

Test(schema, offers_every_kind_table_level_controller_and_panel)
{
    assert_offers(kind_names, KIND_COUNT);
    assert_offers(table_names, TABLE_COUNT);
    assert_offers(level_names, LEVEL_COUNT);
    for (size_t i = 0; lut_controller_at(i); i++)
        assert_offers(&lut_controller_at(i)->id, 1);
    for (size_t i = 0; lut_panel_builtin(i); i++)
        assert_offers((const char *[]){lut_panel_builtin(i)}, 1);
}

Test(schema, takes_every_setting_of_every_chip)
{
    const struct lut_controller *controller;
    const struct field *field;

    for (size_t i = 0; (controller = lut_controller_at(i)); i++) {
        const char *body = "";

        for (size_t j = 0; (field = controller_field_at(controller, j)); j++)
            body = format("%s<%s %s='code:0'/>\n", body, xml_section_names[field->section],
                          field->name);

        const char *xml = document(format("controller='%s'", controller->id), body);
        assert_valid("waveform.xsd", xml);
        lut_waveform_free(read_good(xml));
    }
}

Test(schema, rejects_mistakes)
{
    static const char *const mistakes[] = {
        "<grup/>",
        "<phase frames='1'/>",
        "<group><phase bw='low'/></group>",
        "<group><phase frames='1' bw='hihg'/></group>",
        "<group><phase frames='1' level='low'/></group>",
        "<table for='boarder'/>",
        "<band from='cold'/>",
        "<options edn='hold'/>",
    };

    cr_assert(is_valid("waveform.xsd", SSD1680("<group><phase frames='1' bw='VSL'/></group>")));
    for (size_t i = 0; i < sizeof mistakes / sizeof *mistakes; i++)
        cr_assert_not(is_valid("waveform.xsd", SSD1680(mistakes[i])), "%s", mistakes[i]);
    cr_assert_not(is_valid("panel.xsd", "<panel controller='ssd1680' width='122'/>"));
}

Test(schema, takes_the_examples_in_the_manual_and_so_does_the_library)
{
    const char *at = read_whole(source_path("docs/format.md"), NULL);
    size_t count = 0;

    for (; (at = strstr(at, "```xml\n")); count++) {
        at += strlen("```xml\n");

        const char *xml = format("%.*s", (int)(strstr(at, "```") - at), at);
        struct lut_panel *panel = NULL;
        bool is_panel = strncmp(xml, "<panel", 6) == 0;

        assert_valid(is_panel ? "panel.xsd" : "waveform.xsd", xml);
        if (is_panel)
            cr_assert_eq(lut_panel_open(scratch_file("panel.xml", xml), &panel, NULL), LUT_OK);
        else
            cr_assert_str_not_empty(hex_of(read_good(xml), 5));
        lut_panel_free(panel);
    }
    cr_assert_eq(count, 4);
}
