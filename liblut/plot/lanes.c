/* Which lanes a plot has, and where. */
#include "check/drive.h"
#include "check/phases.h"
#include "controllers/controller.h"
#include "plot/plot.h"

/* In the figure's units: for a picture, then for a terminal, where a height counts the steps. */
static const struct spacing {
    double left, right;
    double volts, idle, xon, net, net_strip;
    double gap, repeats;
} spacings[] = {
    {150, 112, 66, 16, 16, 130, 40, 19, 8},
    {13, 14, 4, 1, 1, 8, 4, 2, 0},
};

/* Okabe and Ito's palette, with the nearest to a table's own colour where it has one. */
static const char *const table_colors[TABLE_COUNT] = {
    [TABLE_BB] = INK_COLOR,       [TABLE_BW] = "#0072b2",     [TABLE_WB] = "#d55e00",
    [TABLE_WW] = "#009e73",       [TABLE_BLACK] = INK_COLOR,  [TABLE_GREY1] = "#cc79a7",
    [TABLE_GREY2] = "#009e73",    [TABLE_WHITE] = "#56b4e9",  [TABLE_RED] = "#d55e00",
    [TABLE_RED1] = "#e69f00",     [TABLE_RED2] = "#0072b2",   [TABLE_RED3] = "#b5a800",
    [TABLE_GREEN] = "#009e73",    [TABLE_BLUE] = "#0072b2",   [TABLE_YELLOW] = "#b5a800",
    [TABLE_ORANGE] = "#e69f00",   [TABLE_CLEAN] = "#cc79a7",  [TABLE_SPARE] = FAINT_COLOR,
    [TABLE_BORDER] = FAINT_COLOR, [TABLE_VCOM] = FAINT_COLOR, [TABLE_XON] = FAINT_COLOR,
};

struct pen lanes_layer_pen(size_t layer)
{
    return (struct pen){figure_color(layer), (int)layer, 1.5};
}

static bool has_row(const struct lut_program *program, enum table table)
{
    const struct mode *mode = &program->waveform->controller->modes[program->waveform->kind];

    for (size_t i = 0; i < mode->row_count; i++) {
        if (mode->rows[i].table == table)
            return true;
    }
    return false;
}

/* NULL if the table is not worth a lane. */
static const struct lut_timeline *timeline_to_draw(const struct lut_program *program,
                                                   enum table table)
{
    const struct lut_controller *controller = program->waveform->controller;

    if (table == TABLE_VCOM)
        return has_row(program, table) ? &program->vcom : NULL;
    if (table == TABLE_XON)
        return has_row(program, table) || controller->layout->flag_span ? &program->xon : NULL;
    if (table == TABLE_BORDER)
        return program->border.frames ? &program->border : NULL;

    const struct lut_timeline *timeline = program_table(program, table);

    return timeline && drive_is_in_use(program, timeline) ? timeline : NULL;
}

static bool is_driven(const struct lut_plot *plot, enum table table)
{
    for (size_t i = 0; i < plot->layer_count; i++) {
        const struct lut_timeline *timeline = timeline_to_draw(plot->layers[i].program, table);

        if (timeline && (drive_swings(timeline) || drive_swings(timeline->vcom)))
            return true;
    }
    return false;
}

static void add_table_lane(struct sheet *sheet, enum table table, enum signal signal)
{
    const struct lut_plot *plot = sheet->plot;
    struct lane *lane = &sheet->lanes[sheet->lane_count];
    struct pen alone = {table_colors[table], PEN_PLAIN, 1.4};

    *lane = (struct lane){signal, table, .marks_groups = plot->layer_count == 1};
    for (size_t i = 0; i < plot->layer_count; i++) {
        const struct lut_timeline *timeline = timeline_to_draw(plot->layers[i].program, table);

        if (timeline)
            lane->curves[lane->curve_count++] =
                (struct curve){timeline, plot->layer_count == 1 ? alone : lanes_layer_pen(i)};
    }
    if (lane->curve_count == 0)
        return;
    lane->marks_repeats = lane->marks_groups && signal != SIGNAL_XON &&
                          (sheet->lane_count == 0 ||
                           !phases_line_up(lane->curves[0].timeline, lane[-1].curves[0].timeline));
    sheet->lane_count++;
}

static void add_net_lane(struct sheet *sheet)
{
    struct lane *lane = &sheet->lanes[sheet->lane_count];

    *lane = (struct lane){SIGNAL_PIXEL, TABLE_SHARED};
    for (const struct lane *above = sheet->lanes; above < lane; above++) {
        struct curve curve = above->curves[0];

        if (above->table >= TABLE_BORDER)
            continue;
        curve.pen.index = (int)lane->curve_count;
        lane->curves[lane->curve_count++] = curve;
    }
    sheet->lane_count++;
}

bool lane_is_idle(const struct lane *lane)
{
    for (size_t i = 0; i < lane->curve_count; i++) {
        const struct lut_timeline *timeline = lane->curves[i].timeline;

        if (lane->signal == SIGNAL_XON ? phases_flags(timeline) & PHASE_XON
                                       : drive_swings(timeline))
            return false;
    }
    return lane->signal != SIGNAL_PIXEL;
}

static double lane_height(const struct lane *lane, const struct spacing *spacing)
{
    if (lane->signal == SIGNAL_PIXEL)
        return lane->table == TABLE_SHARED ? spacing->net : spacing->net_strip;
    if (lane->signal == SIGNAL_XON)
        return spacing->xon;
    return lane_is_idle(lane) ? spacing->idle : spacing->volts;
}

double lanes_arrange(struct sheet *sheet, double top)
{
    const struct spacing *spacing = &spacings[sheet->figure.is_text];
    bool is_overlay = sheet->plot->layer_count > 1;

    /* Colour tells the programs of an overlay apart, so there each table has its own net drive. */
    for (enum table table = 0; table < TABLE_COUNT; table++) {
        add_table_lane(sheet, table, table == TABLE_XON ? SIGNAL_XON : SIGNAL_VOLTS);
        if (is_overlay && table < TABLE_BORDER && is_driven(sheet->plot, table))
            add_table_lane(sheet, table, SIGNAL_PIXEL);
    }
    if (!is_overlay)
        add_net_lane(sheet);

    for (struct lane *lane = sheet->lanes; lane < sheet->lanes + sheet->lane_count; lane++) {
        top += spacing->gap + (lane->marks_repeats ? spacing->repeats : 0);
        lane->box = (struct box){spacing->left, top, sheet->figure.width - spacing->right,
                                 top + lane_height(lane, spacing)};
        top = lane->box.bottom;
    }
    return top;
}
