#include "import/source/patch/plan.h"

#include "controllers/registers.h"

#define PASTE_INSTEAD "paste in what `lut compile --format` writes instead"

void refuse_patch(struct scan *scan, struct place place, const char *hint, const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    report_vadd(scan->job->report, LUT_ERROR, place, CLASS_INPUT, format, arguments);
    va_end(arguments);
    report_hint(scan->job->report, "%s", hint);
    scan_abort(scan, LUT_FAILED);
}

static const struct write *table_for(const struct find *find, int command)
{
    return family_has_table(find->family, command)
               ? find->tables[command - find->family->first_table]
               : NULL;
}

/* Its size without the zeros at its end. */
static size_t used_size(const struct stream_write *table)
{
    size_t size = table->size;

    while (size > 0 && table->data[size - 1] == 0)
        size--;
    return size;
}

const struct stream_write *differing_table(const struct find *find,
                                           const struct lut_program *program)
{
    const struct lut_stream *stream = program->stream;

    for (const struct stream_write *wanted = stream->writes;
         wanted < stream->writes + stream->count; wanted++) {
        const struct write *table = table_for(find, wanted->command);

        for (size_t i = 0; family_has_table(find->family, wanted->command) && i < wanted->size; i++)
            if (wanted->data[i] != (table && i < table->size ? (uint8_t)table->bytes[i].number : 0))
                return wanted;
    }
    return NULL;
}

static void warn_if_shared(struct scan *scan, const struct find *find, const struct array *array)
{
    for (size_t i = 0; array && i < array->find_count; i++) {
        if (array->finds[i] == find)
            continue;
        report_warning(scan->job->report, token_place(array->place), CLASS_INPUT,
                       "%s is part of %s as well, which changes with it", array->name,
                       array->finds[i]->name);
        report_hint(scan->job->report, "give each waveform an array of its own");
    }
}

/* Zeros that a declared size or the sender adds are not in the text, so the array has to grow. */
static void plan_growth(struct editor *editor, const struct find *find, const struct write *table,
                        size_t spelled, const struct stream_write *wanted)
{
    size_t size = used_size(wanted);

    /* Whole groups read better, and cost nothing. */
    while (size < wanted->size && spelled > 0 && !shape_is_row(size))
        size++;
    if (spelled == 0 ||
        !editor_append(editor, table->bytes[spelled - 1], wanted->data + spelled, size - spelled))
        refuse_patch(editor->scan, token_place(find->place), "use fewer groups, or " PASTE_INSTEAD,
                     "%s spells out %zu bytes for command %02Xh, and the waveform needs %zu",
                     find->name, spelled, wanted->command, used_size(wanted));
}

static void plan_table(struct editor *editor, const struct find *find,
                       const struct stream_write *wanted)
{
    struct scan *scan = editor->scan;
    const struct write *table = table_for(find, wanted->command);
    size_t spelled = 0;
    bool changes = false;

    if (!table && used_size(wanted) > 0)
        refuse_patch(scan, token_place(find->place), PASTE_INSTEAD,
                     "%s has no table for command %02Xh, which the waveform needs", find->name,
                     wanted->command);
    for (size_t i = 0; table && i < table->size && i < wanted->size; i++) {
        struct value cell = table->bytes[i];
        bool differs = (uint8_t)cell.number != wanted->data[i];

        changes |= differs;
        if (editor_can_set(editor, cell)) {
            editor_set(editor, cell, wanted->data[i]);
            spelled = i + 1;
        } else if (differs && cell.origin) {
            refuse_patch(scan, token_place(cell.origin->first), "give that file to --patch",
                         "the bytes of %s are in this file, not in %s", find->name,
                         scan->main->path);
        }
    }
    if (table && used_size(wanted) > spelled && (changes || used_size(wanted) > table->size))
        plan_growth(editor, find, table, spelled, wanted);
    if (changes)
        warn_if_shared(scan, find, table->bytes[0].array);
}

/* True if the array is the waveform's own: one of its tables, or part of its list of commands. */
static bool is_own(const struct find *find, const struct write *write, const struct array *array)
{
    for (size_t i = 0; array && i < array->find_count; i++)
        if (array->finds[i] == find)
            return true;
    return array && write->list && write->list == find->list;
}

static const struct write *last_write_of(const struct find *find, int command)
{
    for (size_t i = find->writes.count; i-- > 0;)
        if (find->writes.writes[i].command == command)
            return &find->writes.writes[i];
    return NULL;
}

/* What a setting is to be in the driver. One that the waveform leaves open stays as it is. */
static bool is_wanted(const struct lut_program *program, const struct program_setting *setting)
{
    const struct mode *mode = &program->waveform->controller->modes[program->waveform->kind];

    return setting->given || (mode->option && strcmp(mode->option, setting->name) == 0);
}

static void warn_of_register(struct scan *scan, const struct find *find, const struct write *write,
                             const struct setting_register *reg, const uint8_t *data, size_t size)
{
    const char *bytes = "";

    for (size_t i = 0; i < size; i++)
        bytes = scan_printf(scan, "%s%s0x%02X", bytes, i ? ", " : "", data[i]);
    report_warning(scan->job->report, token_place(write ? write->place : find->place), CLASS_INPUT,
                   "the waveform needs another value in command %02Xh (%s), which is not in %s",
                   reg->command, reg->name, find->name);
    report_hint(scan->job->report, "send %s with that command%s", bytes,
                write ? " here" : " before the refresh");
}

static void plan_register(struct editor *editor, const struct find *find,
                          const struct lut_program *program, const struct setting_register *reg)
{
    const struct write *write = last_write_of(find, reg->command);
    uint8_t before[MAX_WRITE_SIZE] = {0};
    uint8_t after[MAX_WRITE_SIZE];
    size_t size = write ? write->size : reg->min_size;
    bool is_elsewhere = false;

    memcpy(before, reg->defaults, sizeof(reg->defaults));
    if (write)
        write_data(write, before);
    memcpy(after, before, sizeof(after));
    for (size_t i = 0; i < program->setting_count; i++) {
        const struct program_setting *setting = &program->settings[i];
        const struct field *field = controller_field(program->waveform->controller, setting->name);

        if (field->width == 0 || field->command != reg->command || !is_wanted(program, setting) ||
            field_read(field, after) == setting->code)
            continue;
        field_write(field, after, setting->code);
        size = field_last_byte(field) < size ? size : field_last_byte(field) + 1;
    }
    for (size_t i = 0; i < size; i++) {
        struct value cell = write && i < write->size ? write->bytes[i] : UNKNOWN_VALUE;

        if (write && editor_can_set(editor, cell) && is_own(find, write, cell.array))
            editor_set(editor, cell, after[i]);
        else
            is_elsewhere |= after[i] != before[i];
    }
    if (is_elsewhere)
        warn_of_register(editor->scan, find, write, reg, after, size);
}

/* Such as the border's. It is the user's own and stays, but the refresh lasts as long as it does.
 */
static void warn_if_left_over(struct scan *scan, const struct find *find, const struct write *table,
                              const struct lut_program *program)
{
    bool is_empty = true;

    if (!table || stream_find(program->stream, (uint8_t)table->command))
        return;
    for (size_t i = 0; i < table->size; i++)
        is_empty = is_empty && table->bytes[i].number == 0;
    if (is_empty)
        return;
    report_warning(scan->job->report, token_place(table->place), CLASS_INPUT,
                   "the waveform has no table for command %02Xh, so that of %s stays as it is",
                   table->command, find->name);
    report_hint(scan->job->report, "it can make the refresh longer: fill it with zeros, or give "
                                   "the waveform such a table");
}

void plan_patch(struct editor *editor, const struct find *find, const struct lut_program *program)
{
    const struct lut_stream *stream = program->stream;

    for (size_t i = 0; i < stream->count; i++)
        if (family_has_table(find->family, stream->writes[i].command))
            plan_table(editor, find, &stream->writes[i]);
    for (size_t i = 0; i < MAX_FAMILY_TABLES; i++)
        warn_if_left_over(editor->scan, find, find->tables[i], program);
    for (const struct setting_register *reg = program->waveform->controller->registers; reg->name;
         reg++)
        plan_register(editor, find, program, reg);

    const struct wish *contrary = editor_settle(editor);

    if (contrary)
        refuse_patch(editor->scan, token_place(contrary->cell.origin->first),
                     "write each table out in full as an array of its own, or " PASTE_INSTEAD,
                     "this one value stands for several bytes of %s, and they now differ",
                     find->name);
}
