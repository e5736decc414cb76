#include "import/source/read.h"

#include "import/source/syntax/parser.h"
#include "import/source/syntax/preprocess.h"
#include "import/source/words.h"

#include <dirent.h>
#include <stdlib.h>

#define MIN_UNSENT_SIZE 20
#define MAX_NEIGHBOURS 24 /* Files beside a file of tables that are searched for its sender. */

/* u8g2's macros, whose header is seldom at hand. */
static const char predefined[] = "#define U8X8_C(c) 21, c\n"
                                 "#define U8X8_A(a) 22, a\n"
                                 "#define U8X8_D1(d) 23, d\n"
                                 "#define U8X8_CA(c, a) 21, c, 22, a\n"
                                 "#define U8X8_CAA(c, a, b) 21, c, 22, a, 22, b\n"
                                 "#define U8X8_CAAA(c, a, b, d) 21, c, 22, a, 22, b, 22, d\n"
                                 "#define U8X8_START_TRANSFER() 24\n"
                                 "#define U8X8_END_TRANSFER() 25\n"
                                 "#define U8X8_DLY(ms) 0xFE, ms\n"
                                 "#define U8X8_END() 0xFF\n";

static const struct source_file predefined_file = {"", predefined, sizeof(predefined) - 1};

static bool contains(const struct source_file *file, const char *text)
{
    return memmem(file->text, file->size, text, strlen(text)) != NULL;
}

static void append_module(struct scan *scan, const struct source_file *file, bool follow_imports)
{
    struct unit *unit = scan->unit;
    struct tokens tokens = lex_file(scan, file);

    tokens_reserve(scan, &unit->tokens, tokens.count);
    for (size_t i = 0; i < tokens.count; i++) {
        if (follow_imports && tokens.at[i].kind == TOKEN_NAME)
            scan->language->imports(scan, &tokens.at[i], tokens.at + tokens.count);
        tokens_add(scan, &unit->tokens, tokens.at[i]);
    }
}

/* Fills a new unit from the main file, `sender` if it is not NULL, and what those two import. */
static void load_unit(struct scan *scan, const struct source_file *sender,
                      struct configurations *configurations)
{
    scan_begin_unit(scan);
    if (scan->language->preprocessed) {
        if (contains(scan->main, "U8X8_"))
            preprocess_file(scan, &predefined_file, configurations);
        preprocess_file(scan, scan->main, configurations);
        if (sender)
            preprocess_file(scan, sender, configurations);
    } else {
        append_module(scan, scan->main, true);
        if (sender)
            append_module(scan, sender, true);
        for (const struct source_file *file = scan->files; file; file = file->next)
            if (file != scan->main && file != sender && file->is_imported)
                append_module(scan, file, false);
    }
    parse_unit(scan);
}

static struct finder read_unit(struct scan *scan, const struct source_file *sender,
                               struct configurations *configurations)
{
    struct finder finder = {.scan = scan, .sender = sender};

    load_unit(scan, sender, configurations);
    find_waveforms(&finder);
    return finder;
}

/* A few lines can pass for another language, so if the likeliest gives nothing the rest are tried.
 */
static struct finder read_snippet(struct scan *scan, struct configurations *configurations)
{
    const struct language *likeliest = language_of_text(scan->main);

    /* What C would pass over must not come to light as another language. */
    bool hides_text =
        contains(scan->main, "//") || contains(scan->main, "/*") || contains(scan->main, "#if");

    scan->language = likeliest;

    struct finder finder = read_unit(scan, NULL, configurations);

    if (scan->job->in_folder || scan->unit->is_cut_short || configurations->count > 1)
        return finder;
    for (size_t i = 0; language_at(i) && finder.count + finder.problem_count == 0; i++) {
        scan->language = language_at(i);
        if (scan->language != likeliest && (scan->language->preprocessed || !hides_text))
            finder = read_unit(scan, NULL, configurations);
    }
    return finder;
}

struct listing {
    struct dirent **entries;
    int count;
};

static void release_listing(void *object)
{
    struct listing *listing = object;

    for (int i = 0; i < listing->count; i++)
        free(listing->entries[i]);
    free(listing->entries);
}

/* The file beside the main one that uses `name`, or NULL. One of the same stem is tried first. */
static const struct source_file *find_sender(struct scan *scan, const char *name)
{
    const char *path = scan->main->path;
    const char *slash = strrchr(path, '/');
    const char *stem = scan_printf(scan, "%s.", scan_file_stem(scan, scan->main));
    struct listing *listing = scan_hold(scan, SCAN_NEW(scan, struct listing), release_listing);
    unsigned tried = 0;

    listing->count = scandir(slash ? scan_printf(scan, "%.*s/", (int)(slash - path), path) : ".",
                             &listing->entries, NULL, alphasort);
    for (int i = 0; i < 2 * listing->count && tried < MAX_NEIGHBOURS; i++) {
        const char *entry = listing->entries[i % listing->count]->d_name;
        bool has_stem = strncmp(entry, stem, strlen(stem)) == 0;

        if (has_stem != (i < listing->count) || language_of_name(entry) != scan->language)
            continue;

        const struct source_file *file = scan_open_file(scan, scan->main, entry);

        tried++;
        if (file && file != scan->main && contains(file, name) &&
            (has_stem || contains(file, scan_file_stem(scan, scan->main)) ||
             contains(file, "extern")))
            return file;
    }
    return NULL;
}

/* The name of an array in a file that has tables but no code to send them; otherwise NULL. */
static const char *unsent_name(const struct finder *finder)
{
    const struct scan *scan = finder->scan;

    if (finder->sends_commands || scan->job->in_memory ||
        language_of_name(scan->main->path) != scan->language)
        return NULL;
    for (size_t i = 0; i < finder->count; i++) {
        const struct find *find = finder->finds[i];

        if (!find->list && find->place->file == scan->main && find->alias_count > 0)
            return find->aliases[0];
    }
    for (const struct array *array = scan->unit->arrays; array; array = array->next)
        if (!array->claimed && array->symbol && array->place->file == scan->main &&
            array->list->count >= MIN_UNSENT_SIZE && name_suggests_table(array->name))
            return array->name;
    return NULL;
}

static bool is_listed(const struct reading *reading, const struct find *find, bool *name_is_taken)
{
    for (size_t i = 0; i < reading->count; i++) {
        const struct token *place = reading->finds[i]->place;

        if (place->file == find->place->file && place->start == find->place->start)
            return true;
        *name_is_taken |= strcmp(reading->finds[i]->name, find->name) == 0;
    }
    return false;
}

/* In a folder, the tables in another file are listed when that file's turn comes. */
static bool is_ours(const struct scan *scan, const struct find *find, bool has_own)
{
    if (find->place->file == scan->main)
        return true;
    if (scan->job->in_folder)
        return false;
    return find->entry ? find->entry->body->first->file == scan->main : !has_own;
}

static void add_finds(struct scan *scan, const struct finder *finder, bool is_variant,
                      struct reading *reading)
{
    bool has_own = is_variant;

    for (size_t i = 0; i < finder->count; i++)
        has_own |= finder->finds[i]->place->file == scan->main;
    for (size_t i = 0; i < finder->count; i++) {
        struct find *find = finder->finds[i];
        bool name_is_taken = false;

        if (!is_ours(scan, find, has_own) ||
            (is_variant && is_listed(reading, find, &name_is_taken)))
            continue;

        /* The plain name is for the table that a compiler would take. */
        if (name_is_taken) {
            find->name = scan_printf(scan, "%s:%d", find->name, find->place->line);
            find->aliases += find->alias_count;
            find->alias_count = 0;
        }
        SCAN_PUSH(scan, reading->finds, reading->count, find);
    }
}

static int compare_finds(const void *a, const void *b)
{
    const struct find *first = *(struct find *const *)a;
    const struct find *second = *(struct find *const *)b;
    int order = strcmp(first->place->file->path, second->place->file->path);

    if (order == 0 && first->place->start != second->place->start)
        order = first->place->start < second->place->start ? -1 : 1;
    return order ? order : strcmp(first->name, second->name);
}

struct reading read_source(struct scan *scan, const void *data, size_t size)
{
    struct configurations configurations = {.count = 1};
    struct reading reading = {0};

    scan->main = scan_add_file(scan, scan->job->path, data, size);
    if (!scan->main || (scan->job->in_folder && !sift_text(scan->main->text, scan->main->size)))
        return reading;
    scan->language = language_of_name(scan->main->path);
    scan->is_snippet = !scan->language;

    struct finder finder = scan->is_snippet ? read_snippet(scan, &configurations)
                                            : read_unit(scan, NULL, &configurations);
    const char *unsent = unsent_name(&finder);
    const struct source_file *sender = unsent ? find_sender(scan, unsent) : NULL;

    if (sender)
        finder = read_unit(scan, sender, &configurations);
    reading.problems = finder.problems;
    reading.problem_count = finder.problem_count;
    add_finds(scan, &finder, false, &reading);
    while (++configurations.current < configurations.count) {
        finder = read_unit(scan, sender, &configurations);
        add_finds(scan, &finder, true, &reading);
    }
    if (reading.count > 1)
        qsort(reading.finds, reading.count, sizeof(struct find *), compare_finds);
    return reading;
}

static bool has_write(const struct find *find, int command)
{
    for (size_t i = 0; i < find->writes.count; i++)
        if (find->writes.writes[i].command == command)
            return true;
    return false;
}

/* Findings about a table point at its bytes rather than at the call that sends them. */
static int line_of_table(const struct find *find, const struct write *table)
{
    const struct node *origin = table->bytes[0].origin;

    return origin && origin->first->file == find->place->file ? origin->first->line : 0;
}

const struct lut_stream *stream_of_find(struct scan *scan, const struct find *find,
                                        const struct statement *statement)
{
    struct lut_stream *stream = scan_new_stream(scan);
    bool after_reset = false;

    for (size_t i = 0; statement && i < statement->write_count; i++) {
        const struct stated_write *write = &statement->writes[i];

        if (!has_write(find, write->command) &&
            !stream_add(stream, write->command, write->data, write->size, 0))
            scan_abort(scan, report_no_memory(scan->job->report));
    }
    for (size_t i = 0; i < find->writes.count; i++) {
        const struct write *write = &find->writes.writes[i];
        int line = write->place->file == find->place->file ? write->place->line : 0;
        uint8_t data[MAX_WRITE_SIZE] = {0};
        size_t size = write_data(write, data);

        if (write->command == COMMAND_RESET) {
            after_reset = true;
            continue;
        }
        if (write_is_table(find->family, write)) {
            line = line_of_table(find, write);
            size = shape_padded_size(size);
        }

        struct stream_write *added = stream_add(stream, (uint8_t)write->command, data, size, line);

        if (!added)
            scan_abort(scan, report_no_memory(scan->job->report));
        added->after_reset = after_reset;
        after_reset = false;
    }
    return stream;
}
