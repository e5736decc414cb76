#include "support/support.h"

#include <lut/xml.h>

#include <math.h>
#include <string.h>

#define SSD1680 "controller='ssd1680' kind='transition'"

static const char banded[] =
    "<param name='drive' value='10' max='50'/>"
    "<param name='twice' value='2 * drive'/>"
    "<group><phase frames='twice' wb='high'/></group>"
    "<band from='0' to='10'><param name='drive' value='drive * 3'/></band>"
    "<band from='10' to='15'><group><phase frames='7' wb='high'/></group></band>";

static uint64_t frames_at(const char *contents, double celsius)
{
    struct compiled compiled = compile_xml(SSD1680, contents, celsius);

    cr_assert_not_null(compiled.program, "%s", compiled.findings);

    uint64_t frames = compiled.program->frames;

    lut_program_free(compiled.program);
    return frames;
}

Test(band, holds_from_its_start_up_to_its_end)
{
    cr_assert_eq(frames_at(banded, NAN), 20);
    cr_assert_eq(frames_at(banded, -0.1), 20);
    cr_assert_eq(frames_at(banded, 0), 60);
    cr_assert_eq(frames_at(banded, 9.9), 60);
    cr_assert_eq(frames_at(banded, 10), 7);
    cr_assert_eq(frames_at(banded, 15), 20);
}

Test(band, with_tables_only_in_bands_the_default_is_nearest_room_temperature)
{
    const char *contents = "<band from='0' to='10'><group><phase frames='9'/></group></band>"
                           "<band from='10' to='20'><group><phase frames='4'/></group></band>";

    cr_assert_eq(frames_at(contents, NAN), 4);
    cr_assert_not_null(strstr(compile_xml(SSD1680, contents, 30).findings, "no band holds 30"));
}

static enum lut_status frames_with(const char *name, const char *value, double celsius,
                                   uint64_t *frames)
{
    const char *xml = format("<waveform format='1' " SSD1680 ">%s</waveform>", banded);
    struct lut_waveform *waveform;
    struct lut_program *program = NULL;

    cr_assert_eq(lut_xml_read(xml, strlen(xml), "a.xml", &waveform, NULL), LUT_OK);

    enum lut_status status = lut_waveform_set(waveform, name, value, NULL);

    if (status == LUT_OK)
        status = lut_compile(waveform, celsius, &program, NULL);
    *frames = program ? program->frames : 0;
    lut_program_free(program);
    lut_waveform_free(waveform);
    return status;
}

Test(param, a_value_that_is_set_holds_in_every_band)
{
    uint64_t frames;

    cr_assert(frames_with("drive", "4", NAN, &frames) == LUT_OK && frames == 8);
    cr_assert(frames_with("drive", "4", 5, &frames) == LUT_OK && frames == 8);
    cr_assert_eq(frames_with("drive", "51", NAN, &frames), LUT_FAILED);
    cr_assert_eq(frames_with("driev", "4", NAN, &frames), LUT_BAD_INPUT);
}

Test(param, a_group_that_it_empties_does_not_end_an_ultrachip_table)
{
    struct compiled compiled =
        compile_xml("controller='uc8151c' kind='transition'",
                    "<param name='shakes' value='0'/>"
                    "<group repeat='shakes'><phase frames='3' wb='low'/></group>"
                    "<group><phase frames='5' wb='high'/></group>",
                    NAN);

    cr_assert_eq(compiled.program->frames, 5);
    lut_program_free(compiled.program);
}

Test(pass, each_has_its_own_tables_and_map_of_shades)
{
    struct compiled compiled =
        compile_xml("controller='ssd1680' kind='absolute'",
                    "<pass shades='black black white'><group><phase frames='9' black='high' "
                    "white='low'/></group></pass>"
                    "<pass shades='black white black'><frame-rate hz='100'/><group><phase "
                    "frames='2' white='low'/></group></pass>",
                    NAN);

    cr_assert_not_null(compiled.program, "%s", compiled.findings);

    const struct lut_program *second = lut_program_next_pass(compiled.program);

    cr_assert_eq(lut_program_drive_ms(compiled.program), 180);
    cr_assert_eq(lut_program_drive_ms(second), 20);
    cr_assert_eq(lut_program_shade_count(second), 3);
    cr_assert_eq(
        lut_timeline_net_volt_ms(lut_program_table(second, lut_program_shade_table(second, 1))),
        -300);
    cr_assert_null(lut_program_next_pass(second));
    lut_program_free(compiled.program);
}
