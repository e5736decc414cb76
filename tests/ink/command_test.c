#include "fixtures.h"
#include "support/support.h"

#include <lut/image.h>

#include <jansson.h>
#include <string.h>

#define PANEL "waveshare-2in13-v4"

static const char *partial_file(void)
{
    return scratch_file(
        "partial.xml",
        waveform_text("transition", "<group><phase frames='8' bw='low' wb='high'/></group>"));
}

static const char *ink_file(const char *name, struct lut_ink ink)
{
    char *xml;

    cr_assert_eq(lut_ink_to_xml(&ink, &xml, NULL, NULL), LUT_OK);

    const char *path = scratch_file(name, xml);

    lut_free(xml);
    return path;
}

static struct outcome succeed(struct outcome outcome)
{
    cr_assert_eq(outcome.status, 0, "%s", outcome.err);
    return outcome;
}

static json_t *parse(struct outcome outcome)
{
    json_t *json = json_loads(succeed(outcome).out, 0, NULL);

    cr_assert_not_null(json, "%s", outcome.out);
    return json;
}

static double number(const json_t *object, const char *key)
{
    cr_assert(json_is_number(json_object_get(object, key)), "%s", key);
    return json_number_value(json_object_get(object, key));
}

static bool file_says(const char *path, const char *words)
{
    size_t size;
    const char *data = read_whole(path, &size);

    return memmem(data, size, words, strlen(words));
}

Test(simulate_command, gives_its_figures_as_json)
{
    json_t *json = parse(RUN_LUT("simulate", partial_file(), "--ink",
                                 ink_file("ink.xml", linear_ink()), "--updates", "3", "--json"));
    json_t *black_to_white = json_array_get(json_object_get(json, "transitions"), 1);

    cr_assert(json_is_true(json_object_get(json, "simulated")));
    cr_assert(json_is_false(json_object_get(json, "calibrated")));
    cr_assert_float_eq(number(json, "ghosting_lstar"), 10, 1e-6);
    cr_assert_float_eq(number(json, "contrast"), pow(76.0 / 46, 3), 1e-3);
    cr_assert_float_eq(number(black_to_white, "final_lstar"), 60, 1e-6);
    cr_assert_float_eq(number(black_to_white, "net_volt_ms"), -1200, 1e-6);
    cr_assert_eq(number(json_object_get(json, "sequence"), "updates"), 3);
    json_decref(json);
}

Test(simulate_command, all_that_it_makes_says_uncalibrated)
{
    const char *plot = scratch_path("plot.svg");
    const char *picture = scratch_path("ghosts.png");
    struct outcome outcome = succeed(
        RUN_LUT("simulate", partial_file(), "-o", plot, "--picture", picture, "--size", "64x40"));
    struct lut_image *image;

    cr_assert(strstr(outcome.out, "simulated") && strstr(outcome.out, "uncalibrated"));
    cr_assert(file_says(plot, "uncalibrated") && file_says(plot, "from white"));
    cr_assert(file_says(picture, "uncalibrated"));
    cr_assert_eq(lut_image_open(picture, &image, NULL), LUT_OK);
    cr_assert(lut_image_width(image) == 64 && lut_image_height(image) == 40);

    /* The last page is blank, so any pixel unlike the first is a ghost. */
    const uint8_t *rgb = lut_image_rgb(image);

    cr_assert_neq(memcmp(rgb, rgb + 3, 3 * (64 * 40 - 1)), 0);
    lut_image_free(image);
}

Test(simulate_command, grey_rows_that_a_waveform_does_not_name_are_not_shades)
{
    json_t *json =
        parse(RUN_LUT("simulate", source_path("waveforms/waveshare-7in5/fast.xml"), "--json"));

    cr_assert_eq(json_array_size(json_object_get(json, "shades")), 2);
    json_decref(json);
}

Test(simulate_command, says_that_red_is_not_modelled)
{
    struct outcome outcome =
        RUN_LUT("simulate", source_path("waveforms/waveshare-5in83b/tricolor.xml"));

    cr_assert_eq(outcome.status, 1);
    cr_assert(strstr(outcome.err, "not modelled"), "%s", outcome.err);
    cr_assert_str_empty(outcome.out);
}

Test(chart_command, one_shown_on_the_virtual_panel_fits_back)
{
    const char *photo = scratch_path("chart.png");
    const char *fitted_path = scratch_path("fitted.xml");
    struct lut_ink truth = ink_default();
    struct lut_ink *fitted;

    truth.values[INK_BLACK_LSTAR] = 14;
    truth.values[INK_WHITE_LSTAR] = 78;
    truth.values[INK_DARKEN_MS] = 85;
    truth.values[INK_LIGHTEN_MS] = 150;
    truth.values[INK_THRESHOLD_VOLTS] = 2;

    const char *device =
        format("virtual:temperature=15,png=%s,ink=%s", photo, ink_file("truth.xml", truth));

    cr_assert(
        strstr(succeed(RUN_LUT("chart", "--panel", PANEL, "--device", device)).out, "simulated"));
    cr_assert(strstr(succeed(RUN_LUT("fit", photo, "-o", fitted_path)).out, "simulated panel"));
    cr_assert_eq(lut_ink_open(fitted_path, &fitted, NULL), LUT_OK);
    cr_assert_eq(fitted->celsius.least, 15);
    for (size_t i = INK_BLACK_LSTAR; i <= INK_LIGHTEN_MS; i++)
        cr_expect_float_eq(fitted->values[i] / truth.values[i], 1, 0.05, "%s is %g",
                           ink_parameters[i].name, fitted->values[i]);
    cr_expect_float_eq(fitted->values[INK_THRESHOLD_VOLTS], 2, 0.3);
    lut_ink_free(fitted);
}

Test(chart_command, keeps_to_the_panels_temperature_range)
{
    struct outcome outcome =
        RUN_LUT("chart", "--panel", PANEL, "--device", "virtual:temperature=-10");

    cr_assert_eq(outcome.status, 1, "%s", outcome.err);
    cr_assert_str_empty(outcome.out);
}

Test(fit_command, charts_from_two_temperatures_give_the_activation)
{
    struct lut_ink truth = ink_default();

    truth.values[INK_ACTIVATION_KELVIN] = 6000;

    const char *ink = ink_file("truth.xml", truth);
    const char *cold = scratch_path("cold.png");
    const char *warm = scratch_path("warm.png");
    const char *csv = scratch_path("read.csv");

    succeed(RUN_LUT("chart", "--panel", PANEL, "--ink", ink, "--temperature", "8", "-o", cold));
    succeed(RUN_LUT("chart", "--panel", PANEL, "--ink", ink, "--temperature", "30", "-o", warm));
    succeed(RUN_LUT("fit", cold, warm, "--csv", csv));

    json_t *json = parse(RUN_LUT("fit", csv, "--json", "--plot", scratch_path("fit.svg")));
    json_t *activation = json_array_get(json_object_get(json, "parameters"), INK_ACTIVATION_KELVIN);

    cr_assert_float_eq(number(activation, "value"), 6000, 150);
    cr_assert_lt(number(activation, "margin"), 150);
    cr_assert_str_eq(json_string_value(json_object_get(json, "ink")),
                     "calibrated to a simulated panel");
    cr_assert_str_eq(json_string_value(json_array_get(json_object_get(json, "undetermined"), 0)),
                     "temperature-power");
    cr_assert(file_says(scratch_path("fit.svg"), "residuals"));
    json_decref(json);
}

Test(fit_command, an_empty_form_fails_and_leaves_the_model_alone)
{
    const char *form = scratch_path("form.csv");
    const char *model = scratch_file("ink.xml", "precious");

    succeed(RUN_LUT("chart", "--panel", PANEL, "--csv", form));

    struct outcome outcome = RUN_LUT("fit", form, "-o", model);

    cr_assert_eq(outcome.status, 2);
    cr_assert(strstr(outcome.err, "no measurements"), "%s", outcome.err);
    cr_assert_str_eq(read_whole(model, NULL), "precious");
}
