#include "import/source/patch/edit.h"

#include <stdlib.h>

/* A cast is left in place around its operand. */
static const struct node *spelling_of(struct value cell)
{
    const struct node *node = cell.origin;

    while (node->kind == NODE_UNARY && node->mark == MARK_BYTE)
        node = node->a;
    return node;
}

bool editor_can_set(const struct editor *editor, struct value cell)
{
    const struct node *node = cell.origin ? spelling_of(cell) : NULL;

    return node && node->first < node->end && node->first->file == editor->scan->main &&
           node->end[-1].file == editor->scan->main;
}

static struct wish wish_for(struct value cell, uint8_t byte)
{
    const struct node *node = spelling_of(cell);
    struct wish wish = {cell, byte, node->first->start, node->first->end};

    wish.cell.origin = node;
    for (const struct token *at = node->first; at < node->end; at++) {
        wish.start = at->start < wish.start ? at->start : wish.start;
        wish.end = at->end > wish.end ? at->end : wish.end;
    }
    return wish;
}

void editor_set(struct editor *editor, struct value cell, uint8_t byte)
{
    struct wish wish = wish_for(cell, byte);

    wish.order = editor->wish_count;
    SCAN_PUSH(editor->scan, editor->wishes, editor->wish_count, wish);
}

static void add_edit(struct editor *editor, uint32_t start, uint32_t end, const char *text)
{
    SCAN_PUSH(editor->scan, editor->edits, editor->edit_count, ((struct edit){start, end, text}));
}

/* The file's own line end, and the indent of the line that `token` is on. */
static const char *line_break_like(struct scan *scan, const struct token *token)
{
    const char *text = token->file->text;
    const char *start = text + token->start;
    int indent = 0;

    while (start > text && start[-1] != '\n' && start[-1] != '\r')
        start--;
    while (start[indent] == ' ' || start[indent] == '\t')
        indent++;

    int length = (start > text) + (start - text > 1 && start[-2] == '\r' && start[-1] == '\n');

    return scan_printf(scan, "%.*s%.*s", length, start - length, indent, start);
}

/* How many items the last line of a list has; 0 if the list is all on one line. */
static size_t last_row_length(const struct token *last)
{
    size_t items = 1;

    for (const struct token *at = last; at->mark != '{' && at->mark != '['; at--) {
        if (at[-1].line != last->line)
            return items;
        items += at[-1].mark == ',' && at[-2].line == last->line;
    }
    return 0;
}

/* New rows go after the comment that ends the last, where that cannot swallow them. */
static uint32_t end_of_row(const struct token *last, const struct token *closer)
{
    const char *text = last->file->text;
    uint32_t at = last->end;

    while (at < closer->start && text[at] != '\n' && text[at] != '\r')
        at++;
    return at == closer->start ? last->end : at;
}

bool editor_append(struct editor *editor, struct value last, const uint8_t *bytes, size_t size)
{
    struct scan *scan = editor->scan;

    /* In Rust, the length is part of the type. */
    if (!editor_can_set(editor, last) || scan->language == &rust_language ||
        last.origin->end[-1].kind == TOKEN_STRING_BYTE ||
        last.origin->end[-1].kind == TOKEN_HEX_PAIR || last.origin->end[-1].kind == TOKEN_OTHER)
        return false;

    const struct token *item = last.origin->end - 1;
    bool has_comma = item[1].mark == ',';
    const struct token *closer = item + 1 + has_comma;

    if ((closer->mark != '}' && closer->mark != ']') || closer->macro || item[1].macro ||
        closer->file != scan->main)
        return false;

    size_t row = last_row_length(item);
    const char *space = last.origin->first->start == last.origin->first[-1].end ? "" : " ";
    const char *text = "";

    for (size_t i = 0; i < size; i++)
        text = scan_printf(scan, "%s%s%s%s", text,
                           row && i % row == 0 ? line_break_like(scan, item) : space,
                           spell_like(scan, (struct value){.array = last.array}, bytes[i]),
                           has_comma || i + 1 < size ? "," : "");

    uint32_t at = row ? end_of_row(item + has_comma, closer) : item[has_comma].end;

    if (!has_comma)
        add_edit(editor, item->end, item->end,
                 at == item->end ? scan_printf(scan, ",%s", text) : ",");
    if (has_comma || at != item->end)
        add_edit(editor, at, at, text);
    return true;
}

static int compare_wishes(const void *a, const void *b)
{
    const struct wish *first = a;
    const struct wish *second = b;

    if (first->start != second->start)
        return first->start < second->start ? -1 : 1;
    return (first->order > second->order) - (first->order < second->order);
}

static int compare_orders(const void *a, const void *b)
{
    const struct wish *first = a;
    const struct wish *second = b;

    return (first->order > second->order) - (first->order < second->order);
}

/* Wishes for one spelling must agree, each in the bits that it is concerned with. */
static const struct wish *merge(const struct wish *wishes, size_t count, uint8_t *byte)
{
    unsigned settled = 0;

    *byte = wishes->cell.mask ? wishes->cell.whole : (uint8_t)wishes->cell.number;
    for (const struct wish *wish = wishes; wish < wishes + count; wish++) {
        unsigned mask = wish->cell.mask ? wish->cell.mask : 0xFF;
        unsigned bits = (unsigned)wish->byte << wish->cell.shift & mask;

        if ((*byte ^ bits) & mask & settled)
            return wish;
        *byte = (uint8_t)((*byte & ~mask) | bits);
        settled |= mask;
    }
    return NULL;
}

/* Several bytes can share their text: one literal that is used again, or one macro for a row. */
static const struct wish *settle_group(struct editor *editor, struct wish *wishes, size_t count,
                                       uint32_t end)
{
    struct scan *scan = editor->scan;
    uint32_t start = wishes->start;
    bool is_one_item = true;
    bool changes = false;
    const char *text = "";
    uint8_t byte = 0;

    for (size_t i = 0; i < count; i++) {
        is_one_item &= wishes[i].cell.origin == wishes->cell.origin;
        changes |= wishes[i].byte != (uint8_t)wishes[i].cell.number;
    }
    if (!changes)
        return NULL;
    if (is_one_item) {
        const struct wish *contrary = merge(wishes, count, &byte);

        add_edit(editor, start, end, spell_like(scan, wishes->cell, byte));
        return contrary;
    }
    qsort(wishes, count, sizeof(*wishes), compare_orders);
    for (size_t i = 0; i < count; i++)
        text = scan_printf(scan, "%s%s%s", text, i ? ", " : "",
                           spell_like(scan, wishes[i].cell, wishes[i].byte));
    add_edit(editor, start, end, text);
    return NULL;
}

const struct wish *editor_settle(struct editor *editor)
{
    struct wish *wishes = editor->wishes;

    if (editor->wish_count > 0)
        qsort(wishes, editor->wish_count, sizeof(*wishes), compare_wishes);
    for (size_t first = 0, next; first < editor->wish_count; first = next) {
        uint32_t end = wishes[first].end;

        for (next = first + 1; next < editor->wish_count && wishes[next].start < end; next++)
            end = wishes[next].end > end ? wishes[next].end : end;

        const struct wish *contrary = settle_group(editor, wishes + first, next - first, end);

        if (contrary)
            return contrary;
    }
    return NULL;
}

static int compare_edits(const void *a, const void *b)
{
    const struct edit *first = a;
    const struct edit *second = b;

    return (first->start > second->start) - (first->start < second->start);
}

static void append_encoded(const struct source_file *file, const char *ascii, struct text *out)
{
    for (; *ascii; ascii++) {
        char unit[4] = {0};

        unit[file->big_endian ? file->unit_size - 1 : 0] = *ascii;
        text_append(out, unit, file->unit_size);
    }
}

void editor_apply(struct editor *editor, const char *original, size_t size, struct text *out)
{
    const struct source_file *file = editor->scan->main;
    size_t copied = 0;

    if (editor->edit_count > 0)
        qsort(editor->edits, editor->edit_count, sizeof(*editor->edits), compare_edits);
    for (size_t i = 0; i < editor->edit_count; i++) {
        const struct edit *edit = &editor->edits[i];
        size_t start = file->mark_size + (size_t)edit->start * file->unit_size;

        if (start < copied)
            continue;
        text_append(out, original + copied, start - copied);
        append_encoded(file, edit->text, out);
        copied = file->mark_size + (size_t)edit->end * file->unit_size;
    }
    text_append(out, original + copied, size - copied);
}
