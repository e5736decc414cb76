#include "import/source/scan.h"

#include "base/encoding.h"
#include "base/file.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#define FIRST_BUCKET_COUNT 256

struct held {
    void *object;
    void (*release)(void *object);
    struct held *next;
};

enum lut_status scan_guard(struct scan *scan, void (*work)(struct scan *scan, void *context),
                           void *context)
{
    if (setjmp(scan->escape))
        return scan->failure;
    work(scan, context);
    return LUT_OK;
}

void scan_abort(struct scan *scan, enum lut_status status)
{
    scan->failure = status;
    longjmp(scan->escape, 1);
}

void scan_refuse(struct scan *scan, struct place place, const char *format, ...)
{
    const struct import_job *job = scan->job;
    va_list arguments;

    va_start(arguments, format);
    report_vadd(job->report, job->in_folder ? LUT_WARNING : LUT_ERROR, place, CLASS_LIMIT, format,
                arguments);
    va_end(arguments);
    report_hint(job->report, "copy the tables and the macros that they use to a file of their own");
    scan->is_over_limit = true;
    scan_abort(scan, LUT_BAD_INPUT);
}

static void *require(struct scan *scan, void *memory)
{
    if (!memory)
        scan_abort(scan, report_no_memory(scan->job->report));
    return memory;
}

static void charge(struct scan *scan, size_t bytes)
{
    scan->allocated += bytes;
    if (scan->allocated >> 20 >= SCAN_MAX_MEMORY_MIB)
        scan_refuse(scan, PLACE(scan->job->path, 0),
                    "reading this source takes more than the limit of %d MiB", SCAN_MAX_MEMORY_MIB);
}

void *scan_alloc(struct scan *scan, size_t count, size_t item_size)
{
    charge(scan, count * item_size);
    return require(scan, arena_alloc(&scan->arena, count ? count : 1, item_size));
}

void *scan_alloc_raw(struct scan *scan, size_t count, size_t item_size)
{
    charge(scan, count * item_size);
    return scan_hold(scan, malloc(count * item_size), free);
}

void *scan_extend(struct scan *scan, void *items, size_t count, size_t item_size)
{
    if (count & (count - 1))
        return items;
    charge(scan, 2 * count * item_size);
    return require(scan, arena_extend(&scan->arena, items, count, item_size));
}

char *scan_printf(struct scan *scan, const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    size_t size = (size_t)vsnprintf(NULL, 0, format, arguments) + 1;
    va_end(arguments);

    char *string = scan_alloc(scan, size, 1);

    va_start(arguments, format);
    vsnprintf(string, size, format, arguments);
    va_end(arguments);
    return string;
}

void *scan_hold(struct scan *scan, void *object, void (*release)(void *object))
{
    struct held *held = object ? arena_alloc(&scan->arena, 1, sizeof(*held)) : NULL;

    if (object && !held)
        release(object);
    require(scan, held);
    *held = (struct held){object, release, scan->held};
    scan->held = held;
    return object;
}

static void release_stream(void *stream)
{
    lut_stream_free(stream);
}

struct lut_stream *scan_new_stream(struct scan *scan)
{
    return scan_hold(scan, lut_stream_new(), release_stream);
}

void scan_release(struct scan *scan)
{
    for (; scan->held; scan->held = scan->held->next)
        scan->held->release(scan->held->object);
    arena_release(&scan->arena);
}

void scan_begin_unit(struct scan *scan)
{
    struct unit *unit = SCAN_NEW(scan, struct unit);

    unit->last_function = &unit->functions;
    unit->last_variable = &unit->variables;
    unit->last_literal = &unit->literals;
    unit->last_array = &unit->arrays;
    scan->unit = unit;
}

static struct symbol **bucket_of(const struct unit *unit, const char *text, size_t length)
{
    uint32_t hash = 2166136261U;

    for (size_t i = 0; i < length; i++)
        hash = (hash ^ (unsigned char)text[i]) * 16777619U;
    return &unit->buckets[hash & (unit->bucket_count - 1)];
}

static void add_buckets(struct scan *scan)
{
    struct unit *unit = scan->unit;
    struct symbol **old = unit->buckets;
    size_t old_count = unit->bucket_count;

    unit->bucket_count = old_count ? 4 * old_count : FIRST_BUCKET_COUNT;
    unit->buckets = scan_alloc(scan, unit->bucket_count, sizeof(struct symbol *));
    for (size_t i = 0; i < old_count; i++) {
        for (struct symbol *symbol = old[i], *next; symbol; symbol = next) {
            struct symbol **bucket = bucket_of(unit, symbol->text, symbol->length);

            next = symbol->next;
            symbol->next = *bucket;
            *bucket = symbol;
        }
    }
}

struct symbol *scan_symbol(struct scan *scan, const char *text, size_t length)
{
    struct unit *unit = scan->unit;

    if (unit->symbol_count == unit->bucket_count)
        add_buckets(scan);

    struct symbol **bucket = bucket_of(unit, text, length);

    for (struct symbol *symbol = *bucket; symbol; symbol = symbol->next)
        if (symbol->length == length && memcmp(symbol->text, text, length) == 0)
            return symbol;

    struct symbol *symbol = scan_alloc(scan, 1, sizeof(*symbol) + length + 1);

    symbol->text = memcpy(symbol + 1, text, length);
    symbol->length = length;
    symbol->next = *bucket;
    *bucket = symbol;
    unit->symbol_count++;
    return symbol;
}

const char *scan_file_stem(struct scan *scan, const struct source_file *file)
{
    const char *slash = strrchr(file->path, '/');
    const char *name = slash ? slash + 1 : file->path + (file->path[0] == '<');

    return scan_printf(scan, "%.*s", (int)strcspn(name, ".>"), name);
}

/* Keeps the ASCII of UTF-16 or UTF-32. Anything else can only be in a comment or a string. */
static void narrow(struct scan *scan, struct source_file *file)
{
    const unsigned char *units = (const unsigned char *)file->text;
    size_t count = file->size / file->unit_size;
    char *text = scan_alloc(scan, count, 1);

    for (size_t i = 0; i < count; i++, units += file->unit_size) {
        uint32_t code = 0;

        for (unsigned byte = 0; byte < file->unit_size; byte++)
            code = code << 8 | units[file->big_endian ? byte : file->unit_size - 1 - byte];
        text[i] = (char)(code < 0x80 ? code : ' ');
    }
    file->text = text;
    file->size = count;
}

struct source_file *scan_add_file(struct scan *scan, const char *path, const void *data,
                                  size_t size)
{
    size_t mark_size = 0;
    enum encoding encoding = encoding_detect(data, size, &mark_size);

    if (encoding == ENCODING_BINARY)
        return NULL;
    if (size > SCAN_MAX_FILE_SIZE)
        scan_refuse(scan, PLACE(path, 0), "this is larger than the limit of %zu MiB for source",
                    SCAN_MAX_FILE_SIZE >> 20);

    struct source_file *file = SCAN_NEW(scan, struct source_file);

    *file = (struct source_file){
        .path = path,
        .text = (const char *)data + mark_size,
        .size = size - mark_size,
        .mark_size = mark_size,
        .unit_size = 1,
        .big_endian = encoding == ENCODING_UTF16BE || encoding == ENCODING_UTF32BE,
        .double_byte = encoding == ENCODING_LEGACY,
        .next = scan->files,
    };
    if (encoding == ENCODING_UTF16LE || encoding == ENCODING_UTF16BE)
        file->unit_size = 2;
    if (encoding == ENCODING_UTF32LE || encoding == ENCODING_UTF32BE)
        file->unit_size = 4;
    if (file->unit_size > 1)
        narrow(scan, file);
    scan->files = file;
    scan->file_count++;
    return file;
}

static struct source_file *find_open(const struct scan *scan, const struct stat *wanted)
{
    struct stat status;

    if (scan->file_count == 1 && stat(scan->main->path, &status) == 0) {
        scan->main->device = status.st_dev;
        scan->main->inode = status.st_ino;
    }
    for (struct source_file *file = scan->files; file; file = file->next)
        if (file->device == wanted->st_dev && file->inode == wanted->st_ino)
            return file;
    return NULL;
}

struct source_file *scan_open_file(struct scan *scan, const struct source_file *beside,
                                   const char *relative)
{
    const char *slash = strrchr(beside->path, '/');
    int folder_length = slash ? (int)(slash + 1 - beside->path) : 0;
    const char *path = scan_printf(scan, "%.*s%s", folder_length, beside->path, relative);
    struct stat status;

    /* Only regular files: a pipe or a device could keep us waiting for ever. */
    if (scan->job->in_memory || relative[0] == '/' || stat(path, &status) != 0 ||
        !S_ISREG(status.st_mode) || status.st_size == 0 ||
        (size_t)status.st_size > SCAN_MAX_FILE_SIZE)
        return NULL;

    struct source_file *file = find_open(scan, &status);

    if (file || scan->file_count >= SCAN_MAX_FILES)
        return file;

    char *data = scan_alloc(scan, (size_t)status.st_size, 1);
    struct text contents = {0};
    size_t size = 0;

    if (file_read(path, (size_t)status.st_size, &contents, NULL) == LUT_OK) {
        size = contents.size;
        memcpy(data, text_string(&contents), size);
    }
    text_release(&contents);
    file = scan_add_file(scan, path, data, size);
    if (file) {
        file->device = status.st_dev;
        file->inode = status.st_ino;
    }
    return file;
}

bool scan_import_file(struct scan *scan, const struct source_file *beside, const char *relative)
{
    struct source_file *file = scan_open_file(scan, beside, relative);

    if (file)
        file->is_imported = true;
    return file != NULL;
}
