/* Replacing a file whole or not at all. The static functions return 0 or an errno value. */
#include <lut/host.h>

#include "base/report.h"
#include "base/text.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#define MAX_ATTEMPTS 100

static int write_all(int descriptor, const char *data, size_t size)
{
    while (size) {
        ssize_t written = write(descriptor, data, size);

        if (written < 0 && errno == EINTR)
            continue;
        if (written < 0)
            return errno;
        data += written;
        size -= (size_t)written;
    }
    return 0;
}

static int close_after(int descriptor, int error)
{
    return close(descriptor) && !error ? errno : error;
}

static int write_in_place(const char *path, const void *data, size_t size)
{
    int descriptor = open(path, O_WRONLY | O_CLOEXEC | O_NOCTTY);

    return descriptor < 0 ? errno : close_after(descriptor, write_all(descriptor, data, size));
}

/* Not mkstemp(): that ignores the umask, and reading the umask is not safe among threads. */
static int create_beside(const char *path, struct text *name, int *descriptor)
{
    const char *slash = strrchr(path, '/');
    int folder_length = slash ? (int)(slash - path) + 1 : 0;

    for (unsigned attempt = 0; attempt < MAX_ATTEMPTS; attempt++) {
        text_release(name);
        text_printf(name, "%.*s.lut-%ld-%u.tmp", folder_length, path, (long)getpid(), attempt);
        if (name->failed)
            return ENOMEM;
        *descriptor = open(name->data, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
        if (*descriptor >= 0)
            return 0;
        if (errno != EEXIST)
            return errno;
    }
    return EEXIST;
}

static int fill(int descriptor, const struct stat *old, const void *data, size_t size)
{
    int error = write_all(descriptor, data, size);

    if (error)
        return error;
    /* Only root may give a file away, and some file systems have no permissions to keep. */
    if (old && fchown(descriptor, old->st_uid, old->st_gid) && errno == EIO)
        return EIO;
    if (old && fchmod(descriptor, old->st_mode & 07777) && errno == EIO)
        return EIO;
    return fsync(descriptor) && errno != EINVAL ? errno : 0;
}

static int replace(const char *path, const struct stat *old, const void *data, size_t size)
{
    struct text name = {0};
    int descriptor = -1;
    int error = create_beside(path, &name, &descriptor);

    if (!error) {
        error = close_after(descriptor, fill(descriptor, old, data, size));
        if (!error && rename(text_string(&name), path))
            error = errno;
        if (error)
            unlink(text_string(&name));
    }
    text_release(&name);
    return error;
}

static int save(const char *path, const void *data, size_t size)
{
    struct stat old;

    if (stat(path, &old))
        return errno == ENOENT ? replace(path, NULL, data, size) : errno;
    if (!S_ISREG(old.st_mode))
        return write_in_place(path, data, size);
    if (access(path, W_OK))
        return errno;

    char *target = realpath(path, NULL);

    if (!target)
        return errno;

    int error = replace(target, &old, data, size);

    free(target);
    return error;
}

enum lut_status lut_save(const char *path, const void *data, size_t size, struct lut_report *report)
{
    int error = save(path, data, size);

    if (!error)
        return LUT_OK;
    report_error(report, PLACE(path, 0), CLASS_INPUT, "cannot write it: %s", strerror(error));
    if (error == ENOENT)
        report_hint(report, "make its folder first");
    else if (error == EISDIR)
        report_hint(report, "name a file, not a folder");
    else if (error == EACCES)
        report_hint(report, "check the permissions of the file and its folder");
    return LUT_BAD_INPUT;
}
