#include "import/source/source.h"

#include "controllers/identify.h"
#include "import/source/read.h"
#include "import/source/words.h"

struct input {
    struct import_job *job;
    const void *data;
    size_t size;
};

bool source_name_matches(const char *path)
{
    const char *dot = strrchr(path, '.');

    return language_of_name(path) || (dot && word_is((struct word){dot, strlen(dot)}, ".txt"));
}

static void report_alteration(const struct import_job *job, const struct find *find)
{
    for (size_t i = 0; i < MAX_FAMILY_TABLES; i++) {
        const struct array *array = find->tables[i] ? find->tables[i]->bytes[0].array : NULL;

        if (!array || !array->symbol || !array->symbol->altered || !array->symbol->variables ||
            (job->name && strcmp(job->name, find->name) != 0))
            continue;
        report_warning(job->report, token_place(array->symbol->altered), CLASS_INPUT,
                       "%s is changed here at run time; it is read as it is first written",
                       array->name);
        report_hint(job->report, "capture the bytes with a logic analyser to see what is sent");
    }
}

/* A folder scan passes over what no chip can decode. A table that the driver sends deserves a word.
 */
static void report_odd_size(const struct import_job *job, const struct find *find,
                            const struct extract *extract)
{
    const struct stream_write *table =
        stream_find(extract->stream, (uint8_t)find->family->first_table);
    struct identity identity;

    if (!job->in_folder || extract->is_stated || find->family != &solomon_family ||
        shape_of_array(table->size) || !identify_stream(extract->stream, NULL, &identity))
        return;

    const struct row *row = controller_row(identity.candidates[0], KIND_TRANSITION, table->command);

    if (!row || table->size >= row->size)
        return;
    report_warning(job->report, token_place(find->place), "table-length",
                   "%s is sent as %zu bytes, and the %s's table takes %u", find->name, table->size,
                   identity.candidates[0]->id, row->size);
    report_hint(job->report, "check that none of the array was left out");
}

static void import(struct scan *scan, void *context)
{
    const struct input *input = context;
    struct reading reading = read_source(scan, input->data, input->size);
    struct annotations annotations = {0};

    report_source_problems(scan, &reading);
    for (size_t i = 0; i < reading.count; i++) {
        const struct find *find = reading.finds[i];

        if (annotations.file != find->place->file)
            annotations = read_annotations(scan, find->place->file);
        report_alteration(input->job, find);

        struct extract extract = extract_of(scan, &reading, find, &annotations);

        report_odd_size(input->job, find, &extract);

        enum lut_status status = input->job->found(input->job, &extract);

        if (status != LUT_OK)
            scan_abort(scan, status);
    }
}

enum lut_status source_import(struct import_job *job, const void *data, size_t size)
{
    struct scan scan = {.job = job};
    enum lut_status status = scan_guard(&scan, import, &(struct input){job, data, size});

    scan_release(&scan);
    return scan.is_over_limit && job->in_folder ? LUT_OK : status;
}
