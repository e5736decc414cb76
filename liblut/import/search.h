/* One search of a file or folder: the readers' extracts go in, and waveforms come out. */
#ifndef IMPORT_SEARCH_H
#define IMPORT_SEARCH_H

#include "controllers/identify.h"
#include "import/importer.h"
#include "import/input.h"
#include "import/options.h"

#define MAX_NAMES_KEPT 200

struct lut_find {
    struct lut_waveform *waveform;
    struct identity identity; /* Has no candidates unless the chip had to be worked out. */
    uint64_t digest;          /* Equal for streams that set the chip up alike; 0 if unknown. */
};

struct search {
    struct import_job job; /* First, so that job->found() can get back to the search. */
    const struct lut_importer *importer;

    /* It may keep the waveform, and leave NULL in its place. */
    enum lut_status (*take)(struct search *search, struct lut_find *find);
    void *context;

    size_t taken;
    enum lut_status trouble; /* The last failure that did not end the search. */
    bool stopped;            /* By take(), or for want of memory. */

    /* The first names that were not the one asked for. */
    struct arena arena;
    const char *other_names[MAX_NAMES_KEPT];
    size_t other_count;
};

/* `importer` may be NULL. The caller sets take() and its context. */
void search_begin(struct search *search, const struct lut_importer *importer,
                  struct lut_report *report);

/* Each searches, releases what the search holds, and says so if nothing of the kind was found. */
enum lut_status search_path(struct search *search, const char *path);
enum lut_status search_memory(struct search *search, const char *name, const void *data,
                              size_t size);

/* Searches everything under a folder. */
enum lut_status search_folder(struct search *search, const char *path);

/* Gives a file to the reader that it is for. */
enum lut_status search_input(struct search *search, struct input *input);
/* True if a file of this name may be for any reader. */
bool search_wants_name(const char *path);
/* True if its reader takes a file of any size. */
bool search_streams_name(const char *path);

/* Makes a waveform of an extract, and passes it on. This is job->found(). */
enum lut_status search_found(struct import_job *job, const struct extract *extract);
/* Passes on a waveform that was read from XML, and frees it. */
enum lut_status search_found_waveform(struct search *search, struct lut_waveform *waveform);

/* Says that the chip is in doubt, and what settles it. */
void find_report_doubt(const struct lut_find *find, enum lut_severity severity,
                       struct lut_report *report);

#endif
