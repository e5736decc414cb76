/* Output from a waveform with bands reads back as the bands that it holds. */
#include "emit/fixtures.h"

#include "base/array.h"

#include <string.h>

static const char *drive(int frames)
{
    return format("<group><phase frames='%d' bw='low' wb='high'/></group>", frames);
}

/* No band holds the temperatures from 10.5 to 30 °C. */
static const char *banded(const char *file, const char *outside, int cold_frames)
{
    return scratch_file(
        file, format("<waveform format='1' name='w' controller='ssd1680' kind='transition'>%s"
                     "<band to='10.5'>%s</band><band from='30' to='127.0625'>%s</band></waveform>",
                     outside, drive(cold_frames), drive(6)));
}

static const char *compiled(const char *xml, const char *form, const char *celsius)
{
    struct outcome outcome = celsius ? RUN_LUT("compile", xml, "-f", form, "--temperature", celsius)
                                     : RUN_LUT("compile", xml, "-f", form);

    cr_assert_eq(outcome.status, 0, "%s", outcome.err);
    return scratch_file("output", outcome.out);
}

Test(band_trip, the_c_header_is_one_waveform_with_every_band)
{
    const char *xml = banded("a.xml", drive(12), 24);
    const char *header = compiled(xml, "c", NULL);

    cr_assert_eq(RUN_LUT("diff", xml, header).status, 0);
    cr_assert_eq(RUN_LUT("diff", banded("b.xml", drive(12), 25), header).status, 1);
    ASSERT_HAS(RUN_LUT("show", header, "--temperature", "10.4").out, "24 frames");
    ASSERT_HAS(RUN_LUT("show", header, "--temperature", "10.5").out, "12 frames");
    ASSERT_HAS(RUN_LUT("show", header, "--temperature", "30").out, " 6 frames");
    ASSERT_HAS(RUN_LUT("show", header, "--name", "w_band1_lut").out, "24 frames");
}

Test(band_trip, a_gap_between_bands_stays_a_gap)
{
    const char *xml = banded("a.xml", "", 24);
    const char *header = compiled(xml, "c", "0");

    cr_assert_eq(RUN_LUT("diff", xml, header).status, 0);
    header = scratch_file("w.h", RUN_LUT("compile", xml, "--allow", "temperature-band").out);
    cr_assert_eq(RUN_LUT("diff", xml, header).status, 0);
    ASSERT_HAS(RUN_LUT("show", header, "--temperature", "20").err, "no band holds");
}

Test(band_trip, one_band_is_compared_with_that_band_alone)
{
    static const char *const forms[] = {"hex", "json", "gxepd2", "waveshare-python", "rust"};
    const char *xml = banded("a.xml", drive(12), 24);
    const char *colder = banded("b.xml", drive(12), 25);
    const char *longer = banded("c.xml", drive(13), 24);

    for (size_t i = 0; i < ARRAY_SIZE(forms); i++) {
        const char *output = compiled(xml, forms[i], NULL);

        ASSERT_HAS(RUN_LUT("diff", xml, output).out, "only the one outside the bands");
        cr_expect_eq(RUN_LUT("diff", colder, output).status, 0, "%s", forms[i]);
        cr_expect_eq(RUN_LUT("diff", longer, output).status, 1, "%s", forms[i]);

        output = compiled(xml, forms[i], "0");
        cr_expect_eq(RUN_LUT("diff", output, longer).status, 0, "%s", forms[i]);
        cr_expect_eq(RUN_LUT("diff", output, colder).status, 1, "%s", forms[i]);
    }
}

Test(band_trip, a_waveform_with_no_bands_is_compared_with_every_band)
{
    const char *plain = scratch_file(
        "p.xml", format("<waveform format='1' controller='ssd1680' kind='transition'>%s</waveform>",
                        drive(12)));

    cr_assert_eq(
        RUN_LUT("diff", banded("a.xml", drive(12), 24), compiled(plain, "hex", NULL)).status, 1);
}
