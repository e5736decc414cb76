#include "plot/xy.h"
#include "support/support.h"

#include <math.h>
#include <string.h>

static const char *render(const struct xy_chart *chart, enum lut_plot_format kind)
{
    struct lut_report *report = lut_report_new();
    char *data;
    size_t size;

    cr_assert_eq(xy_render(chart, kind, &data, &size, report), LUT_OK, "%s", report_text(report));

    const char *path = scratch_bytes("chart", data, size);

    lut_free(data);
    lut_report_free(report);
    return read_whole(path, NULL);
}

static const double x[] = {1, 2, 3, 4};
static const double y[] = {10, 20, NAN, 25};
static const double errors[] = {1, 2, 1, NAN};

Test(xy, draws_every_text_as_written_in_every_format)
{
    const struct xy_series series[] = {
        {"runs_a^b <&#x0;>", XY_POINTS, x, y, errors, 4},
        {"model", XY_DASHES, x, y, NULL, 4, true},
        {NULL, XY_LINE_POINTS, x, x, NULL, 4},
    };
    const struct xy_panel panels[] = {{"first", "frames", "busy (ms)", series, 3},
                                      {"second", NULL, NULL, series, 1}};
    const struct xy_chart chart = {"Sweep", "simulated", panels, 2, 2};
    static const char *const words[] = {"Sweep",  "simulated", "first", "second",
                                        "frames", "busy (ms)", "model", "runs_a^b"};
    const char *svg = render(&chart, LUT_PLOT_SVG);
    const char *text = render(&chart, LUT_PLOT_TEXT);

    for (size_t i = 0; i < sizeof(words) / sizeof(*words); i++) {
        cr_expect(strstr(svg, words[i]), "%s", words[i]);
        cr_expect(strstr(text, words[i]), "%s in\n%s", words[i], text);
    }
    cr_expect_eq(RUN("xmllint", "--noout", scratch_file("chart.svg", svg)).status, 0);
    cr_expect_eq(memcmp(render(&chart, LUT_PLOT_PNG), "\x89PNG", 4), 0);
    cr_expect_eq(memcmp(render(&chart, LUT_PLOT_PDF), "%PDF", 4), 0);
}

Test(xy, draws_no_points_one_point_and_no_series)
{
    const struct xy_series series[] = {{"none", XY_LINE, x, y, NULL, 0},
                                       {"one", XY_POINTS, x, y, NULL, 1}};
    const struct xy_panel panels[] = {
        {.series = series, .series_count = 1}, {.series = series + 1, .series_count = 1}, {"bare"}};

    cr_assert(strstr(render(&(struct xy_chart){.panels = panels, .panel_count = 3}, LUT_PLOT_SVG),
                     "bare"));
}

Test(xy, refuses_a_chart_with_no_panels)
{
    char *data;

    cr_assert_eq(xy_render(&(struct xy_chart){0}, LUT_PLOT_SVG, &data, NULL, NULL), LUT_BAD_INPUT);
    cr_assert_null(data);
}
