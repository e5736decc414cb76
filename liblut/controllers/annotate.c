#include "controllers/annotate.h"

#include "base/text.h"
#include "controllers/lanes.h"

#include <math.h>

static const struct mode *mode_of(const struct lut_program *program)
{
    return &program->waveform->controller->modes[program->waveform->kind];
}

/* NULL for a row that is not played. */
static const struct lut_timeline *row_timeline(const struct lut_program *program, size_t row)
{
    const struct row *rows = mode_of(program)->rows;
    size_t pixel_row = 0;

    if (rows[row].unplayed)
        return NULL;
    if (rows[row].table == TABLE_VCOM || rows[row].table == TABLE_XON)
        return rows[row].table == TABLE_VCOM ? &program->vcom : &program->xon;
    if (rows[row].table == TABLE_BORDER)
        return &program->border;
    for (size_t i = 0; i < row; i++)
        pixel_row += row_is_pixel(&rows[i]);
    return &program->tables[pixel_row];
}

static const char *row_name(const struct lut_program *program, size_t row)
{
    const struct lut_timeline *timeline = row_timeline(program, row);

    return table_names[timeline ? timeline->table : mode_of(program)->rows[row].table];
}

static const struct timeline_group *slot_group(const struct lut_timeline *timeline, unsigned slot)
{
    for (size_t i = 0; timeline && i < timeline->group_count; i++) {
        if (timeline->groups[i].slot == slot)
            return &timeline->groups[i];
    }
    return NULL;
}

/* What one step of a slot does in the rows from `first` to `last`. */
static void describe_step(struct text *text, const struct lut_program *program, struct byte_use use,
                          size_t last, size_t l, size_t s)
{
    bool idle = true;
    bool xon = false;

    for (size_t row = use.row; row <= last; row++) {
        const struct lut_timeline *timeline = row_timeline(program, row);
        const struct segment *segment = &slot_group(timeline, use.slot)->loops[l].segments[s];

        if (row == use.row)
            text_printf(text, "%u", segment->frames);
        xon |= segment->flags & PHASE_XON;
        if (segment->level == LEVEL_ZERO || (timeline->is_copy && last > use.row))
            continue;
        if (last > use.row)
            text_printf(text, " %s=%s", table_names[timeline->table], level_names[segment->level]);
        else
            text_printf(text, " %s", level_names[segment->level]);
        idle = false;
    }
    if (xon)
        text_puts(text, " xon");
    else if (idle)
        text_puts(text, row_timeline(program, use.row) == &program->xon ? " scan" : " idle");
}

static void describe_group(struct text *text, const struct lut_program *program,
                           struct byte_use use)
{
    const struct layout *layout = program->waveform->controller->layout;
    const struct mode *mode = mode_of(program);
    const struct timeline_group *group = slot_group(row_timeline(program, use.row), use.slot);
    size_t last = layout->shared_timing ? mode->row_count - 1 : use.row;

    if (!layout->shared_timing && mode_has_one_register(mode))
        text_printf(text, "%s ", row_name(program, use.row));
    text_printf(text, "group %u: %s", use.slot + 1U, group ? "" : "not played");
    if (!group)
        return;
    if (group->repeat > 1)
        text_printf(text, "%u x (", group->repeat);
    for (size_t l = 0; l < group->loop_count; l++) {
        const struct timeline_loop *loop = &group->loops[l];

        text_puts(text, l ? ", " : "");
        if (loop->repeat > 1)
            text_printf(text, "%u x (", loop->repeat);
        for (size_t s = 0; s < loop->segment_count; s++) {
            text_puts(text, s ? ", " : "");
            describe_step(text, program, use, last, l, s);
        }
        text_puts(text, loop->repeat > 1 ? ")" : "");
    }
    text_printf(text, "%s, %.0f ms", group->repeat > 1 ? ")" : "",
                (double)group->frames * group->frame_ms);
}

/* The voltages and rates in these bytes, and the options that the waveform gives. */
static void describe_settings(struct text *text, const struct lut_program *program, uint8_t command,
                              size_t start, size_t end)
{
    for (size_t i = 0; i < program->setting_count; i++) {
        const struct field *field = controller_field_at(program->waveform->controller, i);
        const struct program_setting *setting = &program->settings[i];
        const char *unit = setting_unit(setting->name);

        if (!field->width || field->command != command || field->byte < start ||
            field->byte >= end || (field->section == SECTION_OPTIONS && !setting->given))
            continue;
        text_join(text, ", ", setting->name);
        if (setting->word)
            text_printf(text, " %s", setting->word);
        else if (isnan(setting->value))
            text_printf(text, " code 0x%02X", setting->code);
        else
            text_printf(text, " %.4g%s%s", setting->value, unit ? " " : "", unit ? unit : "");
    }
}

static void describe(struct text *text, const struct lut_program *program, uint8_t command,
                     struct byte_use use, size_t start, size_t end)
{
    if (use.part == USE_GROUP)
        describe_group(text, program, use);
    else if (use.part == USE_LEVELS)
        text_printf(text, "levels of %s, a byte for each group", row_name(program, use.row));
    else if (use.part == USE_ALL_LEVELS)
        text_puts(text, "levels, a byte for each phase");
    else if (use.part == USE_RATES)
        text_puts(text, "frame rate of each group");
    else if (use.part == USE_FLAGS)
        text_puts(text, "xon: where all gates are on");
    else
        describe_settings(text, program, command, start, end);
    if (!text->size)
        text_puts(text, controller_register(program->waveform->controller, command)
                            ? annotate_name(program, command)
                            : "reserved");
}

static bool same_use(struct byte_use a, struct byte_use b)
{
    return a.part == b.part && a.row == b.row && (a.part != USE_GROUP || a.slot == b.slot);
}

struct byte_map {
    struct byte_use uses[MAX_ROWS][MAX_REGISTER_SIZE]; /* At the first row of each register. */
};

const struct byte_map *annotate_map(const struct lut_program *program, struct arena *arena)
{
    const struct mode *mode = mode_of(program);
    struct byte_map *map = arena_alloc(arena, 1, sizeof(*map));
    struct arena scratch = {0};
    struct registers registers;

    if (!map)
        return NULL;
    registers_reset(&registers, program->waveform->controller, mode);
    for (size_t row = mode->row_count; row-- > 0;)
        registers_find(&registers, mode->rows[row].command)->uses = map->uses[row];

    bool found = lanes_mark_defined(&registers, &scratch);

    arena_release(&scratch);
    return found ? map : NULL;
}

bool annotate_write(const struct lut_program *program, const struct byte_map *map,
                    const struct stream_write *write, annotate_fn *visit, void *context)
{
    static const struct byte_use no_uses[MAX_REGISTER_SIZE];
    const struct lut_waveform *waveform = program->waveform;
    const struct row *row = controller_row(waveform->controller, waveform->kind, write->command);
    const struct byte_use *uses = row ? map->uses[row - mode_of(program)->rows] : no_uses;
    bool good = true;

    for (size_t start = 0, end; good && start < write->size; start = end) {
        struct text comment = {0};

        for (end = start + 1; end < write->size && same_use(uses[start], uses[end]);)
            end++;
        describe(&comment, program, write->command, uses[start], start, end);
        good = !comment.failed;
        if (good)
            visit(write->data + start, end - start, text_string(&comment), context);
        text_release(&comment);
    }
    return good;
}

const char *annotate_name(const struct lut_program *program, uint8_t command)
{
    const struct setting_register *setting =
        controller_register(program->waveform->controller, command);
    const struct mode *mode = mode_of(program);
    const struct row *row =
        controller_row(program->waveform->controller, program->waveform->kind, command);

    if (!row)
        return setting ? setting->name : "data";
    if (mode_has_one_register(mode))
        return "lut";

    /* Two registers may hold one table, and each needs a name of its own. */
    static const char *const copies[MAX_ROWS] = {"row0", "row1", "row2", "row3", "row4",
                                                 "row5", "row6", "row7", "row8", "row9"};
    size_t index = (size_t)(row - mode->rows);
    const struct lut_timeline *timeline = row_timeline(program, index);

    return timeline && timeline->is_copy ? copies[index] : row_name(program, index);
}
