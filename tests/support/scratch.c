/* Strings and files that last until the test ends. Criterion gives each test its own process. */
#include "support/support.h"

#include "base/file.h"

#include <ftw.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static struct arena strings;
static const char *folder;
static pid_t folder_owner;

const char *keep(const void *data, size_t size)
{
    const char *copy = arena_strndup(&strings, data, size);

    cr_assert_not_null(copy);
    return copy;
}

const char *format(const char *pattern, ...)
{
    struct text text = {0};
    va_list arguments;

    va_start(arguments, pattern);
    text_vprintf(&text, pattern, arguments);
    va_end(arguments);

    const char *copy = keep(text.data, text.size);

    text_release(&text);
    return copy;
}

static int remove_entry(const char *path, const struct stat *status, int type, struct FTW *walk)
{
    (void)status, (void)type, (void)walk;
    remove(path);
    return 0;
}

static void remove_folder(void)
{
    if (getpid() == folder_owner)
        nftw(folder, remove_entry, 16, FTW_DEPTH | FTW_PHYS);
}

const char *scratch_path(const char *name)
{
    if (!folder) {
        char pattern[] = "/tmp/lut-test-XXXXXX";

        cr_assert_not_null(mkdtemp(pattern));
        folder = format("%s", pattern);
        folder_owner = getpid();
        atexit(remove_folder);
    }
    return format("%s/%s", folder, name);
}

const char *scratch_bytes(const char *name, const void *data, size_t size)
{
    for (const char *slash = strchr(name, '/'); slash; slash = strchr(slash + 1, '/'))
        mkdir(scratch_path(keep(name, (size_t)(slash - name))), 0777);

    const char *path = scratch_path(name);
    FILE *file = fopen(path, "wb");

    cr_assert_not_null(file, "cannot write %s", path);
    cr_assert(!size || fwrite(data, 1, size, file) == size);
    cr_assert_eq(fclose(file), 0);
    return path;
}

const char *scratch_file(const char *name, const char *contents)
{
    return scratch_bytes(name, contents, strlen(contents));
}

const char *read_whole(const char *path, size_t *size)
{
    struct text text = {0};

    cr_assert_eq(file_read(path, SIZE_MAX, &text, NULL), LUT_OK, "cannot read %s", path);

    const char *copy = keep(text.data, text.size);

    if (size)
        *size = text.size;
    text_release(&text);
    return copy;
}

const char *source_path(const char *name)
{
    return format("%s/%s", LUT_SOURCE_DIR, name);
}
