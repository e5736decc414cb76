/* Bytes with nothing to say what they are: an image of a panel's memory, or bare tables. */
#include "import/readers.h"

#include "controllers/clues/clues.h"
#include "controllers/memory/flat.h"
#include "controllers/memory/memory.h"
#include "import/recorder.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

static const struct lut_stream *room_stream(const struct memory_contents *contents)
{
    size_t band = 0;

    while (band + 1 < contents->band_count && contents->bands[band].to_celsius <= ROOM_CELSIUS)
        band++;
    return contents->bands[band].stream;
}

/* With --name set-N, one set is taken alone, even one that no temperature picks. */
static enum lut_status pass_on_sets(struct import_job *job, struct extract extract,
                                    const struct memory_contents *contents)
{
    char name[16];
    enum lut_status status = LUT_OK;

    extract.name = name;
    extract.is_alone = false;
    for (size_t set = 0; set < MEMORY_MAX_SETS && status == LUT_OK; set++) {
        snprintf(name, sizeof(name), "set-%zu", set);
        extract.stream = contents->sets[set];
        if (extract.stream)
            status = job->found(job, &extract);
    }
    return status;
}

static enum lut_status pass_on_bands(struct import_job *job, struct extract extract,
                                     const struct memory_contents *contents)
{
    if (contents->band_count == 0) {
        report_error(job->report, PLACE(job->path, 0), CLASS_INPUT,
                     "this image of a panel's memory holds no waveform");
        report_hint(job->report, "the memory is blank, or was not read back correctly");
        return LUT_BAD_INPUT;
    }
    if (contents->hidden_count > 0) {
        report_note(job->report, PLACE(job->path, 0), CLASS_INPUT,
                    "%zu of its sets are left out, as later ones cover their temperatures",
                    contents->hidden_count);
        report_hint(job->report, "an image does not say which display mode each set is for; "
                                 "--name set-0 reads the first set alone");
    }
    extract.bands = contents->bands;
    extract.band_count = contents->band_count;
    extract.stream = room_stream(contents);
    return job->found(job, &extract);
}

static enum lut_status import_image(struct import_job *job, struct extract extract,
                                    const struct lut_controller *layout, const uint8_t *data,
                                    size_t size)
{
    const struct lut_controller *chips[MAX_CANDIDATES + 1] = {NULL};
    struct memory_contents contents = {0};
    enum lut_status status =
        memory_unpack(layout, data, size, job->kind, MEMORY_ALL_SETS, &contents);

    for (size_t i = 0, count = 0; lut_controller_at(i) && count < MAX_CANDIDATES; i++)
        if (memory_size(lut_controller_at(i)) == memory_size(layout))
            chips[count++] = lut_controller_at(i);
    extract.candidates = chips;
    extract.evidence = "it is laid out as that chip's memory";

    if (status != LUT_OK)
        report_no_memory(job->report);
    else if (job->name && strncmp(job->name, "set-", strlen("set-")) == 0)
        status = pass_on_sets(job, extract, &contents);
    else
        status = pass_on_bands(job, extract, &contents);
    memory_release(&contents);
    return status;
}

static enum lut_status import_range(struct import_job *job, struct extract extract,
                                    const uint8_t *data, size_t size)
{
    struct lut_stream *stream = lut_stream_new();
    enum lut_status status;

    extract.stream = stream;
    extract.controller = memory_range_controller();
    extract.evidence = "it is packed as one range of that chip's memory";
    if (stream && memory_unpack_range(data, size, job->kind, 0, stream))
        status = job->found(job, &extract);
    else
        status = report_no_memory(job->report);
    lut_stream_free(stream);
    return status;
}

static enum lut_status report_odd_size(const struct import_job *job, size_t size)
{
    const struct lut_controller *controller = job->controller;

    report_error(job->report, PLACE(job->path, 0), CLASS_INPUT,
                 "its %zu bytes are neither a waveform's tables nor a panel's memory", size);
    if (controller && memory_size(controller))
        report_hint(job->report, "the %s has %zu bytes of tables, and %zu of memory",
                    controller->id, flat_size(controller), memory_size(controller));
    else if (controller)
        report_hint(job->report, "the %s has %zu bytes of tables", controller->id,
                    flat_size(controller));
    else
        report_hint(job->report, "if they are, name the chip with --controller");
    return LUT_BAD_INPUT;
}

static enum lut_status import_tables(struct import_job *job, struct extract extract,
                                     const uint8_t *data, size_t size)
{
    struct flat_reading reading;
    enum lut_status status = LUT_OK;

    if (job->in_folder && !bytes_are_sparse(data, size))
        return LUT_OK;
    if (!flat_unpack(data, size, job->in_folder ? NULL : job->controller, job->kind, &reading)) {
        status = report_no_memory(job->report);
    } else if (reading.stream) {
        extract.stream = reading.stream;
        extract.candidates = reading.chips;
        extract.kind = reading.kind;
        status = job->found(job, &extract);
    } else if (!job->in_folder) {
        status = report_odd_size(job, size);
    }
    lut_stream_free(reading.stream);
    return status;
}

enum lut_status raw_import(struct import_job *job, const uint8_t *data, size_t size,
                           const char *comments)
{
    const struct lut_controller *told = job->in_folder ? NULL : job->controller;
    const struct lut_controller *layout = memory_identify(data, size);
    char name[256];
    struct extract extract = {.name = name,
                              .kind = KIND_COUNT,
                              .measured_ms = NAN,
                              .is_alone = true,
                              .comments = comments};

    name_from_path(job->path, name, sizeof(name));
    if (!layout && told && memory_size(told) > 0 && size >= memory_size(told))
        layout = told;
    if (layout)
        return import_image(job, extract, layout, data, size);
    if (memory_is_range(data, size) && (!told || told == memory_range_controller()))
        return import_range(job, extract, data, size);
    return import_tables(job, extract, data, size);
}
