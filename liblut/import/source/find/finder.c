#include "import/source/find/find.h"

#include "import/source/words.h"

#include <stdlib.h>

/* One maker's first table is another's refresh, so alone and of no known size it tells nothing. */
static const struct family *family_of_computed(const struct trace *trace, size_t index)
{
    const struct write *write = &trace->writes[index];
    const struct family *family = shape_family(write->command, MAX_WRITE_SIZE);

    if (!family || !write->computed || family->first_table == family->last_table)
        return write->computed ? family : NULL;
    return index + 1 < trace->count && write[1].command == write->command + 1 && write[1].incomplete
               ? family
               : NULL;
}

const struct family *family_of_trace(const struct trace *trace)
{
    for (size_t i = 0; i < trace->count; i++) {
        const struct family *family = shape_family(trace->writes[i].command, trace->writes[i].size);

        if (family || (family = family_of_computed(trace, i)))
            return family;
    }
    return NULL;
}

static size_t table_count(const struct find *find)
{
    size_t count = 0;

    for (size_t i = 0; i < MAX_FAMILY_TABLES; i++)
        count += find->tables[i] != NULL;
    return count;
}

static bool same_table(const struct write *a, const struct write *b)
{
    for (size_t i = 0; i < a->size && i < b->size; i++)
        if (a->bytes[i].origin != b->bytes[i].origin)
            return false;
    return a->bytes[0].array == b->bytes[0].array;
}

/* True if each table of `part` is one of `whole`'s, whichever command sends it. */
static bool is_within(const struct find *part, const struct find *whole)
{
    for (size_t i = 0; i < MAX_FAMILY_TABLES; i++) {
        bool found = !part->tables[i];

        for (size_t k = 0; k < MAX_FAMILY_TABLES && !found; k++)
            found = whole->tables[k] && same_table(part->tables[i], whole->tables[k]);
        if (!found)
            return false;
    }
    return true;
}

/* Returns true if `find` has been dealt with: it is no better than the rival, or has replaced it.
 */
static bool settle_with(struct find *rival, const struct find *find)
{
    bool within = is_within(find, rival);
    bool around = is_within(rival, find);
    size_t count = table_count(find);
    size_t rival_count = table_count(rival);

    if (count == rival_count ? !within || !around : !(count < rival_count ? within : around))
        return false;
    if (count > rival_count || (count == rival_count && find->merit > rival->merit))
        *rival = *find;
    return true;
}

static struct find *settle_with_rivals(const struct finder *finder, const struct find *find)
{
    bool has_arrays = false;

    for (size_t i = 0; i < MAX_FAMILY_TABLES; i++) {
        const struct array *array = find->tables[i] ? find->tables[i]->bytes[0].array : NULL;

        has_arrays |= array != NULL;
        for (size_t k = 0; array && k < array->find_count; k++)
            if (settle_with(array->finds[k], find))
                return array->finds[k];
    }
    for (size_t i = 0; !has_arrays && i < finder->count; i++)
        if (settle_with(finder->finds[i], find))
            return finder->finds[i];
    return NULL;
}

static void claim(struct scan *scan, struct array *array, struct find *find)
{
    for (size_t i = 0; i < array->find_count; i++)
        if (array->finds[i] == find)
            return;
    SCAN_PUSH(scan, array->finds, array->find_count, find);
    for (; array; array = array->parent)
        array->claimed = true;
}

void finder_offer(struct finder *finder, struct find *find)
{
    struct find *kept = settle_with_rivals(finder, find);

    if (!kept) {
        kept = find;
        SCAN_PUSH(finder->scan, finder->finds, finder->count, find);
    }
    for (size_t i = 0; i < MAX_FAMILY_TABLES; i++) {
        const struct write *table = kept->tables[i];

        if (table && table->named_by)
            table->named_by->claimed = true;

        for (size_t k = 0; table && k < table->size; k++)
            if (table->bytes[k].array &&
                (k == 0 || table->bytes[k].array != table->bytes[k - 1].array))
                claim(finder->scan, table->bytes[k].array, kept);
    }
}

static const struct symbol *undefined_in(const struct node *node)
{
    for (const struct token *at = node->first; at < node->end; at++) {
        const struct symbol *name = at->kind == TOKEN_NAME ? at->symbol : NULL;

        if (name && !name->variables && !name->functions && !name->reassigned &&
            name->text[0] >= 'A' && name->text[0] <= 'Z')
            return name;
    }
    return NULL;
}

void finder_note_problem(struct finder *finder, const struct write *table, enum problem_kind kind)
{
    struct problem problem = {.kind = kind, .place = table->place, .size = table->size};
    const struct token *garbled = NULL;

    for (size_t i = 0; i < table->size; i++) {
        const struct value *byte = &table->bytes[i];

        if (!problem.array)
            problem.array = byte->array;
        if (byte->array)
            byte->array->claimed = true;
        if (byte->origin && byte->origin->kind == NODE_UNKNOWN && kind == PROBLEM_COMPUTED)
            garbled = byte->origin->first;
        if (!problem.undefined && byte->kind != VALUE_NUMBER && byte->origin)
            problem.undefined = undefined_in(byte->origin);
    }
    if (problem.undefined && kind == PROBLEM_COMPUTED)
        problem.kind = PROBLEM_UNDEFINED;
    if (problem.array) {
        problem.name = problem.array->name;
        problem.place = problem.array->place;
    }
    if (garbled) {
        problem.kind = PROBLEM_GARBLED;
        problem.place = garbled;
    }
    for (size_t i = 0; i < finder->problem_count; i++)
        if (finder->problems[i].place == problem.place)
            return;
    if (finder->problem_count < MAX_PROBLEMS)
        SCAN_PUSH(finder->scan, finder->problems, finder->problem_count, problem);
}

struct entry {
    struct finder *finder;
    struct find origin;
};

static void take_trace(const struct trace *trace, void *context)
{
    struct entry *entry = context;

    for (size_t i = 0; i < trace->count; i++)
        entry->finder->sends_commands |= trace->writes[i].command >= 0;
    find_uploads(entry->finder, trace, &entry->origin);
}

/* True if the file has a table that no trace has come to. */
static bool has_unreached_table(const struct finder *finder)
{
    for (const struct variable *variable = finder->scan->unit->variables; variable;
         variable = variable->next) {
        const struct node *declaration = variable->declaration;

        if (!variable->value && declaration->first->file == finder->scan->main && declaration->a &&
            declaration->a->first->opens_table && name_suggests_table(declaration->name->text))
            return true;
    }
    return false;
}

/* True if every table has been seen played, so that further callers have nothing to add. */
static bool is_settled(const struct finder *finder)
{
    for (size_t i = 0; i < finder->count; i++)
        if (finder->finds[i]->merit < MERIT_PLAYED)
            return false;
    return finder->count > 0 && !has_unreached_table(finder);
}

/* Those that name a table come first, and then their callers, the shortest first. */
static int compare_functions(const void *a, const void *b)
{
    const struct function *first = *(struct function *const *)a;
    const struct function *second = *(struct function *const *)b;
    ptrdiff_t longer =
        (first->body->end - first->body->first) - (second->body->end - second->body->first);

    if (first->names_table != second->names_table)
        return first->names_table ? -1 : 1;
    if (!first->names_table && longer != 0)
        return longer < 0 ? -1 : 1;
    return (first->body->first > second->body->first) - (first->body->first < second->body->first);
}

static void report_step_limit(const struct finder *finder, const struct function *function)
{
    const struct import_job *job = finder->scan->job;

    if (job->in_folder && finder->count == 0)
        return;
    report_warning(job->report, token_place(function->body->first), CLASS_LIMIT,
                   "following the code takes more than the limit of %d steps", TRACE_MAX_STEPS);
    report_hint(
        job->report,
        "other tables are told by their names and shapes alone: check them with `lut show`");
}

/* In a folder, a module that is only imported has a turn of its own. */
static bool is_in_scope(const struct finder *finder, const struct source_file *file)
{
    return !finder->scan->job->in_folder || !file->is_imported || file == finder->sender ||
           file == finder->scan->main;
}

static void find_sent_tables(struct finder *finder, int merit)
{
    struct scan *scan = finder->scan;
    struct function **functions = NULL;
    size_t count = 0;

    for (struct function *function = scan->unit->functions; function; function = function->next)
        if (function->leads_to_table && is_in_scope(finder, function->body->first->file))
            SCAN_PUSH(scan, functions, count, function);
    if (count > 1)
        qsort(functions, count, sizeof(struct function *), compare_functions);
    for (size_t i = 0; i < count && (functions[i]->names_table || !is_settled(finder)); i++) {
        struct entry entry = {finder, {.entry = functions[i], .merit = merit}};

        trace_function(finder->machine, functions[i], take_trace, &entry);
        if (scan->steps > TRACE_MAX_STEPS) {
            report_step_limit(finder, functions[i]);
            return;
        }
    }
}

void find_waveforms(struct finder *finder)
{
    struct scan *scan = finder->scan;

    finder->machine = machine_new(scan);
    scan->steps = 0;
    if (mark_leads(scan))
        find_sent_tables(finder, 0);
    if (scan->steps <= TRACE_MAX_STEPS && finder->sends_commands && has_unreached_table(finder)) {
        machine_doubt_switches(finder->machine);
        find_sent_tables(finder, MERIT_SWITCHED_OFF);
    }
    scan->steps = 0;
    trace_remaining_lists(finder->machine);
    find_command_lists(finder);
    find_row_arrays(finder);
    find_whole_arrays(finder);
    for (size_t i = 0; i < finder->count; i++)
        complete_settings(finder, finder->finds[i]);
    name_finds(finder);
}
