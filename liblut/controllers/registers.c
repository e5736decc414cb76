#include "controllers/registers.h"

#include <string.h>

static size_t index_of(const struct registers *registers, uint8_t command)
{
    size_t index = 0;

    while (index < registers->count && registers->items[index].command != command)
        index++;
    return index;
}

struct chip_register *registers_find(struct registers *registers, uint8_t command)
{
    size_t index = index_of(registers, command);

    return index < registers->count ? &registers->items[index] : NULL;
}

static void add_settings(struct registers *registers, bool after_tables)
{
    for (const struct setting_register *entry = registers->controller->registers; entry->name;
         entry++) {
        if (entry->after_tables != after_tables)
            continue;

        struct chip_register *item = &registers->items[registers->count++];

        *item = (struct chip_register){
            .command = entry->command, .setting = entry, .size = entry->size};
        memcpy(item->bytes, entry->defaults, entry->size);
    }
}

void registers_reset(struct registers *registers, const struct lut_controller *controller,
                     const struct mode *mode)
{
    registers->controller = controller;
    registers->mode = mode;
    registers->count = 0;
    add_settings(registers, false);
    for (size_t i = 0; i < mode->row_count; i++) {
        const struct row *row = &mode->rows[i];

        if (!registers_find(registers, row->command))
            registers->items[registers->count++] =
                (struct chip_register){.command = row->command, .size = row->size};
    }
    add_settings(registers, true);
}

void registers_write(struct registers *registers, uint8_t command, const uint8_t *data, size_t size,
                     int line)
{
    struct chip_register *item = registers_find(registers, command);

    if (!item || !size)
        return;
    /* Whether a short table keeps its old tail is not known; drivers count on zeros. */
    if (!item->setting)
        memset(item->bytes, 0, item->size);
    size = size < item->size ? size : item->size;
    memcpy(item->bytes, data, size);
    item->sent_size = size > item->sent_size ? size : item->sent_size;
    item->line = line;
}

void register_send(struct chip_register *item, size_t index)
{
    size_t least = item->setting ? item->setting->min_size : item->size;
    size_t size = index < least ? least : index + 1;

    item->sent_size = size > item->sent_size ? size : item->sent_size;
}

size_t field_last_byte(const struct field *field)
{
    return field->byte + (field->shift + field->width > 8);
}

unsigned field_read(const struct field *field, const uint8_t *bytes)
{
    unsigned word = bytes[field->byte];

    if (field_last_byte(field) > field->byte)
        word |= (unsigned)bytes[field->byte + 1] << 8;
    return word >> field->shift & field_mask(field);
}

void field_write(const struct field *field, uint8_t *bytes, unsigned code)
{
    unsigned mask = field_mask(field) << field->shift;
    unsigned word = code << field->shift & mask;

    for (size_t i = field->byte; i <= field_last_byte(field); i++, mask >>= 8, word >>= 8)
        bytes[i] = (uint8_t)((bytes[i] & ~mask) | word);
}

unsigned registers_code(const struct registers *registers, const struct field *field)
{
    size_t index = index_of(registers, field->command);

    if (!field->width || index == registers->count)
        return field->assumed_code;
    return field_read(field, registers->items[index].bytes);
}
