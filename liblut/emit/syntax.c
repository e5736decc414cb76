#include "emit/syntax.h"

#include "base/encoding.h"
#include "controllers/controller.h"

#include <string.h>

#define PARAGRAPH_COLUMNS 88
#define LINE_COLUMNS 120
#define ROW_BYTES 14
#define MANY_SLOTS 10 /* This many blank ones at the end of a table share one remark. */

const struct syntax c_syntax = {"/*\n", " */\n", " *", "/* ", " */", "", "0x", ", ", ","};
const struct syntax rust_syntax = {"", "", "//", "// ", "", "", "0x", ", ", ","};
const struct syntax python_list_syntax = {"", "", "#", "# ", "", "", "0x", ", ", ","};
const struct syntax python_bytes_syntax = {"", "", "#", "# ", "", "b\"", "\\x", "", "\""};
const struct syntax devicetree_syntax = {"/*\n", " */\n", " *", "/* ", " */", "", "", " ", ""};

static uint32_t code_point(const char *text, size_t length)
{
    uint32_t value = (unsigned char)text[0];

    if (length > 1)
        value &= 0xFFU >> (length + 1);
    for (size_t i = 1; i < length; i++)
        value = value << 6 | ((unsigned char)text[i] & 0x3F);
    return value;
}

/* Space, controls, line separators, and the direction marks that compilers reject in comments. */
static bool is_blank(uint32_t code)
{
    return code <= ' ' || (code >= 0x7F && code <= 0xA0) || code == 0x200E || code == 0x200F ||
           (code >= 0x2028 && code <= 0x202E) || (code >= 0x2066 && code <= 0x2069) ||
           code == 0xFEFF;
}

/* True if the two would open or close a comment, or start a trigraph. */
static bool must_part(uint32_t before, uint32_t code)
{
    return (before == '*' && code == '/') || (before == '/' && code == '*') ||
           (before == '?' && code == '?');
}

void syntax_plain(struct text *out, const char *text)
{
    const char *end = text + strlen(text);
    uint32_t before = 0;
    bool at_gap = false;

    while (text < end) {
        size_t length = utf8_sequence_length(text, (size_t)(end - text));
        uint32_t code = length ? code_point(text, length) : '?';

        if (is_blank(code)) {
            at_gap = before != 0;
        } else {
            if (at_gap || must_part(before, code))
                text_putc(out, ' ');
            text_append(out, length ? text : "?", length ? length : 1);
            before = code;
            at_gap = false;
        }
        text += length ? length : 1;
    }
}

void syntax_line(struct text *out, const struct syntax *syntax, const char *text)
{
    text_printf(out, "%s%s%s\n", syntax->block_line, *text ? " " : "", text);
}

void syntax_paragraph(struct text *out, const struct syntax *syntax, const char *lead,
                      const char *text)
{
    while (*text) {
        size_t length = strcspn(text, " ");

        while (text[length]) {
            size_t longer = length + 1 + strcspn(text + length + 1, " ");

            if (longer > PARAGRAPH_COLUMNS)
                break;
            length = longer;
        }
        text_printf(out, "%s %s%.*s\n", syntax->block_line, lead, (int)length, text);
        text += length + strspn(text + length, " ");
    }
}

static void write_remark(const struct rows *rows, const char *indent, const char *remark)
{
    text_puts(rows->out, indent);
    text_puts(rows->out, rows->syntax->remark_open);
    text_puts(rows->out, remark);
    text_puts(rows->out, rows->syntax->remark_close);
    text_putc(rows->out, '\n');
}

void rows_remark(const struct rows *rows, const char *remark)
{
    write_remark(rows, rows->indent, remark);
}

/* NULL bytes stand for zeros. */
static void write_row(const struct rows *rows, const uint8_t *bytes, size_t size,
                      const char *remark)
{
    static const char digits[] = "0123456789ABCDEF";
    const struct syntax *syntax = rows->syntax;
    char row[ROW_BYTES * sizeof("0x00, ")];
    char *end = row;

    for (size_t i = 0; i < size; i++) {
        uint8_t byte = bytes ? bytes[i] : 0;

        end = stpcpy(stpcpy(end, i ? syntax->byte_gap : ""), syntax->byte_prefix);
        *end++ = digits[byte >> 4];
        *end++ = digits[byte & 0xF];
    }
    text_puts(rows->out, rows->indent);
    text_puts(rows->out, syntax->row_open);
    text_append(rows->out, row, (size_t)(end - row));
    text_puts(rows->out, syntax->row_close);
    if (*remark)
        write_remark(rows, "  ", remark);
    else
        text_putc(rows->out, '\n');
}

void rows_bytes(const struct rows *rows, const uint8_t *bytes, size_t size, const char *remark)
{
    size_t byte_columns = strlen(rows->syntax->byte_prefix) + 2 + strlen(rows->syntax->byte_gap);
    size_t columns = strlen(rows->indent) + size * byte_columns + strlen(remark);

    if (*remark && (size > ROW_BYTES || columns > LINE_COLUMNS)) {
        rows_remark(rows, remark);
        remark = "";
    }
    for (size_t done = 0; done < size; done += ROW_BYTES)
        write_row(rows, bytes ? bytes + done : NULL,
                  size - done < ROW_BYTES ? size - done : ROW_BYTES, remark);
}

void rows_zeros(const struct rows *rows, size_t size, const char *remark)
{
    rows_bytes(rows, NULL, size, remark);
}

struct cut_rows {
    const struct rows *rows;
    size_t bytes_left;
};

static void write_group(const uint8_t *bytes, size_t size, const char *comment, void *context)
{
    struct cut_rows *cut = context;

    if (size > cut->bytes_left)
        size = cut->bytes_left;
    if (size)
        rows_bytes(cut->rows, bytes, size, comment);
    cut->bytes_left -= size;
}

size_t write_used_size(const struct stream_write *write)
{
    size_t size = write->size;

    while (size > 0 && write->data[size - 1] == 0)
        size--;
    return size;
}

/* 0 unless the command writes one table that is nothing but slots. */
static size_t slot_size_of(const struct lut_waveform *waveform, const struct stream_write *write)
{
    const struct lut_controller *controller = waveform->controller;
    size_t slots = controller->modes[waveform->kind].slots;

    if (controller->layout->shared_timing || write->size % slots != 0 ||
        !controller_row(controller, waveform->kind, write->command))
        return 0;
    return write->size / slots;
}

static void write_blank_slots(const struct rows *rows, size_t count, size_t slot_size)
{
    struct text row = {0};
    struct rows apart = *rows;

    apart.out = &row;
    rows_zeros(&apart, slot_size, "");
    rows_remark(rows, "the remaining groups are not played");
    while (count-- > 0)
        text_append(rows->out, row.data, row.size);
    rows->out->failed |= row.failed;
    text_release(&row);
}

void rows_write(const struct rows *rows, const struct lut_program *program,
                const struct stream_write *write, size_t size)
{
    size_t slot_size = size >= write->size ? slot_size_of(program->waveform, write) : 0;
    size_t blank_count = slot_size ? (write->size - write_used_size(write)) / slot_size : 0;
    struct stream_write used = *write;
    struct cut_rows cut = {rows, size};

    if (blank_count < MANY_SLOTS)
        blank_count = 0;
    used.size -= blank_count * slot_size;
    if (!annotate_write(program, rows->map, &used, write_group, &cut))
        rows->out->failed = true;
    if (blank_count)
        write_blank_slots(rows, blank_count, slot_size);
}

static void keep_comment(const uint8_t *bytes, size_t size, const char *comment, void *context)
{
    (void)bytes;
    (void)size;
    text_puts(context, comment);
}

void syntax_describe(struct text *out, const struct lut_program *program,
                     const struct stream_write *write)
{
    if (!annotate_write(program, NULL, write, keep_comment, out))
        out->failed = true;
}
