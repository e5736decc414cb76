/* A lane's axes and curves. */
#include "check/phases.h"
#include "plot/plot.h"

#include <math.h>

/* The room that a tick's label needs, as a share of the greatest voltage. */
#define TICK_CLEARANCE 0.3

static void write_steps(struct sheet *sheet, size_t index)
{
    struct text *script = &sheet->figure.script;
    const struct trace *trace = &sheet->trace;
    double end_ms = sheet->window.from_ms;

    text_printf(script, "$line%zu << END\n%.12g 0\n", index, end_ms / sheet->unit_ms);
    for (const struct piece *piece = trace->pieces; piece < trace->pieces + trace->count; piece++) {
        text_printf(script, "%.12g %g\n%.12g %g\n", piece->from_ms / sheet->unit_ms, piece->mean,
                    piece->to_ms / sheet->unit_ms, piece->mean);
        end_ms = piece->to_ms;
    }
    text_printf(script, "%.12g 0\nEND\n", end_ms / sheet->unit_ms);
}

/* Writes a strip for each envelope, or for each stretch that floats. Returns false if none. */
static bool write_strips(struct sheet *sheet, const char *name, size_t index, enum signal signal)
{
    struct text *script = &sheet->figure.script;
    const struct trace *trace = &sheet->trace;
    bool any = false;

    text_printf(script, "$%s%zu << END\n", name, index);
    for (const struct piece *piece = trace->pieces; piece < trace->pieces + trace->count; piece++) {
        if (signal == SIGNAL_FLOATING ? piece->most == 0 : !piece_is_envelope(piece))
            continue;
        text_printf(script, "%.12g %g %g\n%.12g %g %g\n\n", piece->from_ms / sheet->unit_ms,
                    piece->least, piece->most, piece->to_ms / sheet->unit_ms, piece->least,
                    piece->most);
        any = true;
    }
    text_puts(script, "END\n");
    return any;
}

/* Returns the greatest magnitude. */
static double write_net_drive(struct sheet *sheet, size_t index)
{
    struct text *script = &sheet->figure.script;
    const struct trace *trace = &sheet->trace;
    double sum = trace->start_sum;
    double greatest = fabs(sum);

    text_printf(script, "$line%zu << END\n%.12g %.9g\n", index,
                sheet->window.from_ms / sheet->unit_ms, trace->start_sum);
    for (const struct piece *piece = trace->pieces; piece < trace->pieces + trace->count; piece++) {
        double middle = (piece->from_ms + piece->to_ms) / 2 / sheet->unit_ms;

        /* An envelope may overshoot both of its ends. */
        if (piece->least_sum < fmin(sum, piece->end_sum))
            text_printf(script, "%.12g %.9g\n", middle, piece->least_sum);
        if (piece->most_sum > fmax(sum, piece->end_sum))
            text_printf(script, "%.12g %.9g\n", middle, piece->most_sum);
        sum = piece->end_sum;
        text_printf(script, "%.12g %.9g\n", piece->to_ms / sheet->unit_ms, piece->end_sum);
        greatest = fmax(greatest, fmax(-piece->least_sum, piece->most_sum));
    }
    text_puts(script, "END\n");
    return greatest;
}

static void set_range(struct figure *figure, double least, double most)
{
    double slack = figure->is_text ? 0 : (most - least) * 0.05;

    text_printf(&figure->script, "set yrange [%.9g:%.9g]\n", least - slack, most + slack);
}

/* The least figure of two digits, the second 0 or 5, that is not below `value`. */
static double round_up(double value)
{
    double step = pow(10, floor(log10(value))) / 2;

    return ceil(value / step - 1e-6) * step;
}

static void set_net_axis(struct figure *figure, double greatest_volt_ms)
{
    double volt_ms = round_up(fmax(greatest_volt_ms, 10));
    double volt_s = volt_ms / 1000;

    set_range(figure, -volt_ms, volt_ms);
    text_printf(&figure->script, "set ytics ('%+g V·s' %.9g, '0' 0, '%+g V·s' %.9g)\n", volt_s,
                volt_ms, -volt_s, -volt_ms);
}

/* All lanes of volts have one scale, so that heights can be compared. */
static double greatest_volts(const struct sheet *sheet)
{
    double greatest = 1;

    for (const struct lane *lane = sheet->lanes; lane < sheet->lanes + sheet->lane_count; lane++) {
        for (size_t i = 0; i < lane->curve_count; i++) {
            struct phase_walk walk = {.timeline = lane->curves[i].timeline};

            while (phase_walk_next(&walk))
                greatest = fmax(greatest, fabs(walk.segment->volts));
        }
    }
    return greatest;
}

static void add_second_rail_tick(struct sheet *sheet, const struct lane *lane, enum level level,
                                 double greatest)
{
    const struct segment *segment = phases_find_level(lane->curves[0].timeline, level);
    double volts = segment ? segment->volts : 0;
    double share = fabs(volts) / greatest;

    if (share == 0 || share > 1 - TICK_CLEARANCE ||
        (share < TICK_CLEARANCE && sheet->figure.is_text))
        return;
    text_printf(&sheet->figure.script, "set ytics add ('%+g V' %g%s)\n", volts, volts,
                share < TICK_CLEARANCE ? ", '' 0" : "");
}

static void set_volts_axis(struct sheet *sheet, const struct lane *lane)
{
    struct figure *figure = &sheet->figure;
    double volts = greatest_volts(sheet);

    if (lane->signal == SIGNAL_XON) {
        set_range(figure, lane_is_idle(lane) && !figure->is_text ? -1 : 0, 1);
        text_printf(&figure->script, "set ytics ('off' 0%s)\n",
                    lane_is_idle(lane) ? "" : ", 'on' 1");
    } else if (lane_is_idle(lane)) {
        set_range(figure, figure->is_text ? 0 : -volts, volts);
        text_puts(&figure->script, "set ytics ('0 V' 0)\n");
    } else {
        set_range(figure, -volts, volts);
        text_printf(&figure->script, "set ytics ('%+g V' %g, '0' 0, '%+g V' %g)\n", volts, volts,
                    -volts, -volts);
        add_second_rail_tick(sheet, lane, LEVEL_HIGH2, volts);
        add_second_rail_tick(sheet, lane, LEVEL_LOW2, volts);
    }
}

/* Writes a curve's data, and appends the clauses that shade it to `fills`. */
static void prepare_volts(struct sheet *sheet, const struct lane *lane, size_t index,
                          struct text *fills)
{
    const struct curve *curve = &lane->curves[index];
    bool is_text = sheet->figure.is_text;
    double opacity = sheet->plot->layer_count == 1 ? 1 : 0.4;

    if (!is_text && phases_find_level(curve->timeline, LEVEL_FLOAT)) {
        trace_sample(&sheet->trace, curve->timeline, SIGNAL_FLOATING, sheet->window);
        if (write_strips(sheet, "float", index, SIGNAL_FLOATING)) {
            text_printf(fills,
                        ", $float%zu using 1:(-100):(100) with filledcurves linecolor rgb "
                        "'#f0e442' fillstyle transparent solid %g noborder",
                        index, 0.4 * opacity);
            sheet->has_floats = true;
        }
    }
    trace_sample(&sheet->trace, curve->timeline, lane->signal, sheet->window);
    trace_smooth(&sheet->trace);
    if (write_strips(sheet, "envelope", index, lane->signal)) {
        text_printf(fills,
                    ", $envelope%zu using 1:2:3 with filledcurves linecolor rgb '%s' "
                    "fillstyle transparent solid %g noborder",
                    index, curve->pen.color, 0.16 * opacity);
        sheet->has_envelopes = true;
    }
    write_steps(sheet, index);
    if (!is_text)
        text_printf(fills,
                    ", $line%zu with filledcurves closed linecolor rgb '%s' "
                    "fillstyle transparent solid %g noborder",
                    index, curve->pen.color, 0.35 * opacity);
}

void lane_draw(struct sheet *sheet, const struct lane *lane)
{
    struct figure *figure = &sheet->figure;
    struct text fills = {0};
    double greatest_volt_ms = 0;

    figure_panel(figure, lane->box);
    for (size_t i = 0; i < lane->curve_count; i++) {
        if (lane->signal != SIGNAL_PIXEL) {
            prepare_volts(sheet, lane, i, &fills);
            continue;
        }
        trace_sample(&sheet->trace, lane->curves[i].timeline, SIGNAL_PIXEL, sheet->window);
        greatest_volt_ms = fmax(greatest_volt_ms, write_net_drive(sheet, i));
    }
    if (lane->signal == SIGNAL_PIXEL)
        set_net_axis(figure, greatest_volt_ms);
    else
        set_volts_axis(sheet, lane);

    text_printf(&figure->script,
                "plot %s with lines linecolor rgb '" RULE_COLOR "' linewidth 0.6%s",
                figure->is_text ? "NaN" : "0", text_string(&fills));
    figure->script.failed |= fills.failed;
    text_release(&fills);
    for (size_t i = 0; i < lane->curve_count; i++) {
        text_printf(&figure->script, ", $line%zu with lines", i);
        figure_pen(figure, lane->curves[i].pen);
    }
    figure_end_panel(figure);
}
