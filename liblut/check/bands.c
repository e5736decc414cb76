#include "check/bands.h"

#include <math.h>
#include <stdlib.h>

#define RULE "temperature-band"

/* Factory sets of one nominal length differ by a frame or two. */
#define SHORTER_SHARE 0.98

bool bands_leave_a_base(const struct lut_waveform *waveform)
{
    return band_has_tables(&waveform->base) || waveform->band_count == 0;
}

void bands_describe(struct text *text, const struct band *band)
{
    if (!band)
        text_puts(text, "outside the bands");
    else if (isinf(band->from_celsius) && isinf(band->to_celsius))
        text_puts(text, "at any temperature");
    else if (isinf(band->from_celsius))
        text_printf(text, "below %g °C", band->to_celsius);
    else if (isinf(band->to_celsius))
        text_printf(text, "from %g °C up", band->from_celsius);
    else
        text_printf(text, "from %g to %g °C", band->from_celsius, band->to_celsius);
}

static void warn_of_range(const struct lut_waveform *waveform, int line, const char *problem,
                          struct band range, struct lut_report *report)
{
    struct text where = {0};

    bands_describe(&where, &range);
    report_warning(report, waveform_place(waveform, line), RULE, "%s %s", problem,
                   text_string(&where));
    text_release(&where);
}

static void warn_of_gap(const struct lut_waveform *waveform, int line, double from_celsius,
                        double to_celsius, struct lut_report *report)
{
    warn_of_range(waveform, line, "no band holds", (struct band){from_celsius, to_celsius}, report);
    if (bands_leave_a_base(waveform))
        report_hint(report,
                    "widen a band, or add <band from=\"%g\" to=\"%g\"/> if the waveform outside "
                    "the bands is meant to play there",
                    from_celsius, to_celsius);
    else
        report_hint(report, "widen a band: there are no tables outside the bands");
}

static void check_coverage(const struct lut_waveform *waveform, const struct band_time *times,
                           size_t count, struct lut_report *report)
{
    const struct lut_panel *panel = bands_leave_a_base(waveform) ? NULL : waveform->panel;
    const struct band *furthest = NULL;

    for (size_t i = 0; i < count; i++) {
        const struct band *band = times[i].band;

        if (!band)
            continue;
        if (!furthest && panel && band->from_celsius > panel->min_celsius)
            warn_of_gap(waveform, band->line, panel->min_celsius, band->from_celsius, report);
        if (furthest && band->from_celsius > furthest->to_celsius)
            warn_of_gap(waveform, band->line, furthest->to_celsius, band->from_celsius, report);
        if (furthest && band->from_celsius < furthest->to_celsius) {
            struct band both = {band->from_celsius, fmin(band->to_celsius, furthest->to_celsius)};

            warn_of_range(waveform, band->line, "two bands overlap", both, report);
            report_hint(report, "end one where the other starts: a band leaves out its own \"to\"");
        }
        if (!furthest || band->to_celsius > furthest->to_celsius)
            furthest = band;
    }
    if (furthest && panel && furthest->to_celsius < panel->max_celsius)
        warn_of_gap(waveform, furthest->line, furthest->to_celsius, panel->max_celsius, report);
}

static void check_panel_range(const struct lut_waveform *waveform, const struct band *band,
                              struct lut_report *report)
{
    const struct lut_panel *panel = waveform->panel;
    double from = band->from_celsius;
    double to = band->to_celsius;
    bool wholly = to <= panel->min_celsius || from > panel->max_celsius;
    /* A band leaves out its upper end, so it takes one degree more to hold the panel's. */
    bool partly = (isfinite(from) && from < panel->min_celsius) ||
                  (isfinite(to) && to > panel->max_celsius + 1);
    struct text where = {0};

    if (!wholly && !partly)
        return;
    bands_describe(&where, band);
    report_warning(report, waveform_place(waveform, band->line), RULE,
                   "the band %s %s outside the panel's range of %g to %g °C", text_string(&where),
                   wholly ? "lies" : "reaches", panel->min_celsius, panel->max_celsius);
    report_hint(report, "%s: the panel is not rated for updates there",
                wholly ? "remove it" : "narrow it");
    text_release(&where);
}

static void warn_of_shorter(const struct lut_waveform *waveform, const struct band_time *colder,
                            const struct band_time *warmer, struct lut_report *report)
{
    struct text message = {0};

    text_printf(&message, "the drive lasts %.0f ms ", colder->drive_ms);
    bands_describe(&message, colder->band);
    text_printf(&message, ", but %.0f ms in the warmth ", warmer->drive_ms);
    bands_describe(&message, warmer->band);
    report_warning(report, waveform_place(waveform, (colder->band ? colder : warmer)->band->line),
                   RULE, "%s", text_string(&message));
    report_hint(report, "ink moves slower in the cold: give the colder one at least %.0f ms",
                warmer->drive_ms);
    text_release(&message);
}

bool bands_hold_room(const struct lut_waveform *waveform)
{
    for (size_t i = 0; i < waveform->band_count; i++) {
        const struct band *band = &waveform->bands[i];

        if (band->from_celsius <= ROOM_CELSIUS && ROOM_CELSIUS < band->to_celsius)
            return true;
    }
    return false;
}

static double start_celsius(const struct band_time *time)
{
    return time->band ? time->band->from_celsius : ROOM_CELSIUS;
}

static void check_lengths(const struct lut_waveform *waveform, const struct band_time *times,
                          size_t count, struct lut_report *report)
{
    const struct band_time *colder = NULL;

    for (const struct band_time *time = times; time < times + count; time++) {
        if (isnan(time->drive_ms) || (!time->band && bands_hold_room(waveform)))
            continue;
        if (colder && start_celsius(colder) < start_celsius(time) &&
            colder->drive_ms < time->drive_ms * SHORTER_SHARE)
            warn_of_shorter(waveform, colder, time, report);
        colder = time;
    }
}

static int coldest_first(const void *left, const void *right)
{
    const struct band_time *first = left;
    const struct band_time *second = right;

    if (start_celsius(first) != start_celsius(second))
        return start_celsius(first) < start_celsius(second) ? -1 : 1;
    return (first->band ? first->band->line : 0) - (second->band ? second->band->line : 0);
}

void check_bands(const struct lut_waveform *waveform, struct band_time *times, size_t count,
                 struct lut_report *report)
{
    qsort(times, count, sizeof(*times), coldest_first);
    check_coverage(waveform, times, count, report);
    for (size_t i = 0; waveform->panel && i < waveform->band_count; i++)
        check_panel_range(waveform, &waveform->bands[i], report);
    check_lengths(waveform, times, count, report);
}
