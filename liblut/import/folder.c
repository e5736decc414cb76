/* Walking a folder in the order of its names. */
#include "import/search.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static enum lut_status walk(struct search *search, const char *path, bool is_top);

static enum lut_status pass_over(struct search *search, const char *path, const char *reason)
{
    report_warning(search->job.report, PLACE(path, 0), CLASS_INPUT, "it was not searched: %s",
                   reason);
    return LUT_OK;
}

static enum lut_status read_file(struct search *search, const char *path, int descriptor)
{
    struct input input;
    enum lut_status status = input_from_descriptor(&input, path, descriptor, NULL);

    input.report = search->job.report;
    if (status == LUT_OK)
        status = search_input(search, &input);
    else if (status != LUT_NO_MEMORY)
        status = pass_over(search, path, "reading it failed");
    input_release(&input);

    if (status == LUT_OK || status == LUT_NO_MEMORY || search->stopped)
        return status;
    search->trouble = LUT_FAILED;
    return LUT_OK;
}

static enum lut_status visit_file(struct search *search, const char *path)
{
    struct stat facts;
    enum lut_status status;
    int descriptor;

    /* Merely opening a pipe or a device can block, or set something off. */
    if (stat(path, &facts) != 0)
        return pass_over(search, path, strerror(errno));
    if (!S_ISREG(facts.st_mode))
        return LUT_OK;
    if ((uintmax_t)facts.st_size > INPUT_MAX_SIZE && !search_streams_name(path))
        return pass_over(search, path, "it is larger than the limit of 64 MiB");

    descriptor = open(path, O_RDONLY | O_CLOEXEC | O_NOCTTY | O_NONBLOCK);
    if (descriptor < 0)
        return pass_over(search, path, strerror(errno));
    status = read_file(search, path, descriptor);
    close(descriptor);
    return status;
}

/* A link to a folder is not one: so no walk loops, or meets a file twice. */
static bool is_folder(const struct dirent *entry, const char *path)
{
    struct stat facts;

    if (entry->d_type != DT_UNKNOWN)
        return entry->d_type == DT_DIR;
    return lstat(path, &facts) == 0 && S_ISDIR(facts.st_mode);
}

static enum lut_status visit(struct search *search, const char *folder, const struct dirent *entry)
{
    struct text path = {0};
    enum lut_status status = LUT_OK;

    text_puts(&path, folder);
    if (folder[strlen(folder) - 1] != '/')
        text_putc(&path, '/');
    text_puts(&path, entry->d_name);

    if (path.failed)
        status = report_no_memory(search->job.report);
    else if (is_folder(entry, path.data))
        status = walk(search, path.data, false);
    else if (search_wants_name(path.data))
        status = visit_file(search, path.data);
    text_release(&path);
    return status;
}

static int is_shown(const struct dirent *entry)
{
    return entry->d_name[0] != '.';
}

/* Unlike alphasort(), the same in every locale. */
static int by_name(const struct dirent **a, const struct dirent **b)
{
    return strcmp((*a)->d_name, (*b)->d_name);
}

/* The system's limit on the length of a path bounds the depth. */
static enum lut_status walk(struct search *search, const char *path, bool is_top)
{
    struct dirent **entries;
    int count = scandir(path, &entries, is_shown, by_name);
    enum lut_status status = LUT_OK;

    if (count < 0 && is_top)
        return input_cannot_read(path, errno, search->job.report);
    if (count < 0)
        return pass_over(search, path, strerror(errno));
    for (int i = 0; i < count; i++) {
        if (status == LUT_OK)
            status = visit(search, path, entries[i]);
        free(entries[i]);
    }
    free(entries);
    return status;
}

enum lut_status search_folder(struct search *search, const char *path)
{
    search->job.in_folder = true;
    return walk(search, path, true);
}
