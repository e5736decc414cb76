/* The XML files under waveforms/, built into the library so that it needs no data folder. */
#ifndef BASE_EMBEDDED_H
#define BASE_EMBEDDED_H

#include <stddef.h>

struct embedded_file {
    const char *folder; /* "panels", or a panel's id. */
    const char *name;   /* Without ".xml". */
    const unsigned char *data;
    size_t size;
};

/* Sorted by folder and name. The last entry has a NULL folder. */
extern const struct embedded_file embedded_files[];

#endif
