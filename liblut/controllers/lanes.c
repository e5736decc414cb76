#include "controllers/lanes.h"

#include "controllers/layouts/codec.h"

#include <string.h>

static bool same_timing(const struct layout *layout, const struct slot *a, const struct slot *b)
{
    for (size_t i = 0; i < layout->steps; i++) {
        if (a->steps[i].frames != b->steps[i].frames)
            return false;
    }
    return a->repeat == b->repeat && a->pair_repeats[0] == b->pair_repeats[0] &&
           a->pair_repeats[1] == b->pair_repeats[1];
}

bool lanes_keep_time(const struct layout *layout, const struct lane *a, const struct lane *b)
{
    for (size_t i = 0; i < a->count && i < b->count; i++) {
        if (!same_timing(layout, &a->slots[i], &b->slots[i]))
            return false;
    }
    return a->count == b->count;
}

void lanes_begin(struct lanes *lanes, const struct registers *registers)
{
    const struct layout *layout = registers->controller->layout;
    const struct mode *mode = registers->mode;

    *lanes = (struct lanes){
        .controller = registers->controller,
        .mode = mode,
        .count = layout->shared_timing ? 1 : mode->row_count,
    };
    for (size_t i = 0; i < lanes->count; i++) {
        size_t room = layout->slot_size ? mode->rows[i].size / layout->slot_size : mode->slots;

        lanes->items[i].capacity = room < mode->slots ? room : mode->slots;
    }
}

bool lane_allocate(struct lane *lane, size_t size, struct arena *arena)
{
    lane->slots = arena_alloc(arena, size, sizeof(*lane->slots));
    lane->size = lane->slots ? size : 0;
    for (size_t i = 0; i < lane->size; i++)
        lane->slots[i].repeat = lane->slots[i].pair_repeats[0] = lane->slots[i].pair_repeats[1] = 1;
    return lane->slots != NULL;
}

bool lanes_read(struct lanes *lanes, struct registers *registers, struct arena *arena)
{
    struct codec codec = {.registers = registers, .lanes = lanes};

    lanes_begin(lanes, registers);
    for (size_t i = 0; i < lanes->count; i++) {
        if (!lane_allocate(&lanes->items[i], lanes->items[i].capacity, arena))
            return false;
    }
    registers->controller->layout->transfer(&codec, lanes);
    return true;
}

void lanes_write(struct lanes *lanes, struct registers *registers)
{
    struct codec codec = {.registers = registers, .lanes = lanes, .action = CODEC_WRITE};

    registers->controller->layout->transfer(&codec, lanes);
}

bool lanes_mark_defined(struct registers *registers, struct arena *arena)
{
    struct lanes lanes;
    struct codec codec = {.registers = registers, .lanes = &lanes, .action = CODEC_MARK};
    const struct field *field;

    /* What the slots hold does not matter here, so all the lanes have the same ones. */
    lanes_begin(&lanes, registers);
    if (!lane_allocate(&lanes.items[0], registers->mode->slots, arena))
        return false;
    for (size_t i = 0; i < lanes.count; i++) {
        lanes.items[i].slots = lanes.items[0].slots;
        lanes.items[i].size = lanes.items[i].capacity;
    }
    for (size_t i = 0; i < registers->count; i++)
        memset(registers->items[i].bytes, 0, registers->items[i].size);
    registers->controller->layout->transfer(&codec, &lanes);
    for (size_t i = 0; (field = controller_field_at(registers->controller, i)); i++) {
        if (field->width)
            field_write(field, registers_find(registers, field->command)->bytes, field_mask(field));
    }
    return true;
}

size_t lanes_flag_lane(const struct lanes *lanes)
{
    size_t carrier = 0;

    for (size_t i = 0; i < lanes->mode->row_count; i++) {
        if (lanes->mode->rows[i].table == TABLE_XON)
            return lane_index(lanes, i);
        if (lanes->mode->rows[i].table == TABLE_VCOM)
            carrier = i;
    }
    return lane_index(lanes, carrier);
}

uint64_t slot_frames(const struct layout *layout, const struct slot *slot)
{
    uint64_t frames = 0;

    for (size_t i = 0; i < layout->steps; i++)
        frames += (uint64_t)slot->steps[i].frames *
                  (layout->max_pair_repeat ? slot->pair_repeats[i / 2] : 1);
    return frames;
}

bool slot_ends_table(const struct layout *layout, const struct slot *slot)
{
    unsigned frames = 0;

    for (size_t i = 0; i < layout->steps; i++)
        frames |= slot->steps[i].frames;
    return layout->empty_slot_ends_table && (!slot->repeat || !frames);
}

uint64_t lane_frames(const struct layout *layout, const struct lane *lane)
{
    uint64_t frames = 0;

    for (size_t i = 0; i < lane->count && !slot_ends_table(layout, &lane->slots[i]); i++)
        frames += lane->slots[i].repeat * slot_frames(layout, &lane->slots[i]);
    return frames;
}
