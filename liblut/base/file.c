#include "base/file.h"

#include "base/report.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <unistd.h>

const char *file_display_name(const char *path)
{
    return strcmp(path, "-") ? path : "<stdin>";
}

static enum lut_status cannot_read(const char *name, int error, struct lut_report *report)
{
    report_error(report, PLACE(name, 0), CLASS_INPUT, "cannot read it: %s", strerror(error));
    if (error == ENOENT)
        report_hint(report, "check the path and its spelling");
    else if (error == EISDIR)
        report_hint(report, "name a file in that folder");
    else if (error == EACCES)
        report_hint(report, "check its permissions");
    return LUT_BAD_INPUT;
}

static enum lut_status read_all(int descriptor, const char *name, size_t limit,
                                struct text *contents, struct lut_report *report)
{
    char chunk[65536];
    size_t total = 0;
    ssize_t size;

    while ((size = read(descriptor, chunk, sizeof(chunk))) != 0) {
        if (size < 0 && errno == EINTR)
            continue;
        if (size < 0)
            return cannot_read(name, errno, report);
        total += (size_t)size;
        if (total > limit) {
            report_error(report, PLACE(name, 0), CLASS_LIMIT,
                         "it is larger than the limit of %g MiB", (double)limit / (1 << 20));
            report_hint(report, "check that it is the right file");
            return LUT_BAD_INPUT;
        }
        text_append(contents, chunk, (size_t)size);
    }
    text_append(contents, "", 0);
    return contents->failed ? report_no_memory(report) : LUT_OK;
}

enum lut_status file_read(const char *path, size_t limit, struct text *contents,
                          struct lut_report *report)
{
    if (!strcmp(path, "-"))
        return read_all(STDIN_FILENO, file_display_name(path), limit, contents, report);

    int descriptor = open(path, O_RDONLY | O_CLOEXEC | O_NOCTTY);

    if (descriptor < 0)
        return cannot_read(path, errno, report);

    enum lut_status status = read_all(descriptor, path, limit, contents, report);

    close(descriptor);
    return status;
}
