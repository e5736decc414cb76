/* The files under page/, built into the program. */
#ifndef EDITOR_PAGE_H
#define EDITOR_PAGE_H

#include <stddef.h>

struct page_file {
    const char *name; /* NULL ends the list. */
    const char *type;
    const unsigned char *data;
    size_t size;
};

extern const struct page_file page_files[];

#endif
