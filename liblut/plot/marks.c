/* The words and marks around a lane. */
#include "plot/plot.h"

#include <math.h>

static const char *const transitions[] = {
    [TABLE_BB] = "stays black",
    [TABLE_BW] = "black to white",
    [TABLE_WB] = "white to black",
    [TABLE_WW] = "stays white",
};

static double middle(const struct lane *lane)
{
    return floor((lane->box.top + lane->box.bottom + 1) / 2);
}

static void name_lane(struct figure *figure, const struct lane *lane)
{
    const char *name = "net";
    const char *detail = NULL;
    double y = middle(lane);

    if (lane->signal == SIGNAL_PIXEL) {
        name = lane->table == TABLE_SHARED && !figure->is_text ? "net drive" : "net";
        detail = lane->table == TABLE_SHARED ? "less VCOM" : NULL;
    } else if (lane->table == TABLE_VCOM) {
        name = "VCOM";
    } else if (lane->table == TABLE_XON) {
        name = "XON";
    } else {
        name = table_names[lane->table];
        detail = lane->table <= TABLE_WW ? transitions[lane->table] : NULL;
    }
    if (detail && !figure->is_text) {
        y -= 0.4 * figure->line_height;
        figure_label(figure, figure->margin, y + 0.8 * figure->line_height, "left", LABEL_SMALL,
                     FAINT_COLOR, detail);
    }
    figure_label(figure, figure->margin, y, "left",
                 lane->signal == SIGNAL_PIXEL && !detail ? LABEL_SMALL : LABEL_NAME, INK_COLOR,
                 name);
}

static void label_net_drive(struct figure *figure, const struct lane *lane)
{
    double volt_ms = round(lut_timeline_net_volt_ms(lane->curves[0].timeline));
    struct text label = {0};

    if (volt_ms == 0)
        text_puts(&label, "0 V·ms");
    else if (fabs(volt_ms) < 1e6)
        text_printf(&label, "%+.0f V·ms", volt_ms);
    else
        text_printf(&label, "%+.3g V·s", volt_ms / 1000);
    figure_label(figure, lane->box.right + 2 * figure->char_width, middle(lane), "left",
                 LABEL_PLAIN, INK_COLOR, text_string(&label));
    text_release(&label);
}

static void draw_key(struct figure *figure, const struct lane *lane)
{
    double step = figure->is_text ? 1 : 0.8 * figure->line_height;
    double y = middle(lane) - floor(step * (double)(lane->curve_count - 1) / 2);

    for (size_t i = 0; i < lane->curve_count; i++)
        figure_key(figure, lane->box.right + 2 * figure->char_width, y + step * (double)i,
                   lane->curves[i].pen, table_names[lane->curves[i].timeline->table]);
}

static double place_time(const struct sheet *sheet, const struct lane *lane, double ms)
{
    const struct window *window = &sheet->window;
    double share = (ms - window->from_ms) / (window->to_ms - window->from_ms);

    return lane->box.left + fmin(fmax(share, 0), 1) * (lane->box.right - lane->box.left);
}

/* "×3", or "×3 (×5, ×1)" if the halves of the group have repeats of their own. */
static void describe_repeats(struct text *label, const struct timeline_group *group)
{
    const struct timeline_loop *loops = group->loops;

    if (group->loop_count == 1 && group->repeat * loops[0].repeat > 1)
        text_printf(label, "×%u", group->repeat * loops[0].repeat);
    else if (group->loop_count == 2 && (loops[0].repeat > 1 || loops[1].repeat > 1))
        text_printf(label, "×%u (×%u, ×%u)", group->repeat, loops[0].repeat, loops[1].repeat);
    else if (group->repeat > 1)
        text_printf(label, "×%u", group->repeat);
}

/* Labels a group unless that would run into the last label, which ends at `*free_from`. */
static void label_repeats(struct figure *figure, const struct lane *lane,
                          const struct timeline_group *group, double x, double *free_from)
{
    struct text label = {0};

    describe_repeats(&label, group);

    double half_width = (double)label.size * figure->char_width * (figure->is_text ? 0.5 : 0.37);

    if (label.size > 0 && x - half_width >= *free_from) {
        figure_label(figure, x, lane->box.top - (figure->is_text ? 1 : 7), "center", LABEL_SMALL,
                     FAINT_COLOR, text_string(&label));
        *free_from = x + half_width;
    }
    text_release(&label);
}

static void mark_groups(struct sheet *sheet, const struct lane *lane)
{
    const struct lut_timeline *timeline = lane->curves[0].timeline;
    struct figure *figure = &sheet->figure;
    double free_from = 0;
    double end_ms = 0;

    for (size_t i = 0; i < timeline->group_count; i++) {
        const struct timeline_group *group = &timeline->groups[i];
        double left = place_time(sheet, lane, end_ms);

        end_ms += (double)group->frames * group->frame_ms;

        double right = place_time(sheet, lane, end_ms);

        if (lane->marks_repeats && right > left)
            label_repeats(figure, lane, group, (left + right) / 2, &free_from);
        if (right <= lane->box.left || right >= lane->box.right - 0.01)
            continue;
        if (!figure->is_text)
            figure_divider(figure, right, lane->box.top - (lane->marks_repeats ? 16 : 9),
                           lane->box.bottom + 9);
        else if (lane->marks_repeats && right >= free_from)
            figure_label(figure, round(right), lane->box.top - 1, "left", LABEL_SMALL, RULE_COLOR,
                         ":");
    }
}

void lane_annotate(struct sheet *sheet, const struct lane *lane)
{
    name_lane(&sheet->figure, lane);
    if (lane->table == TABLE_SHARED)
        draw_key(&sheet->figure, lane);
    if (!lane->marks_groups)
        return;
    if (lane->table < TABLE_BORDER)
        label_net_drive(&sheet->figure, lane);
    mark_groups(sheet, lane);
}
