/* What a file's comments and names say about its tables. */
#ifndef IMPORT_SOURCE_FIND_ANNOTATIONS_H
#define IMPORT_SOURCE_FIND_ANNOTATIONS_H

#include "import/source/syntax/token.h"

#define MAX_STATED_WRITES 16
#define MAX_STATED_SIZE 260

/* A comment such as `lut compile` writes: "controller: ID", "kind: KIND", "command 0x30: 0x3A". */
struct statement {
    size_t offset;
    const struct lut_controller *controller;
    enum kind kind;
    struct stated_write {
        uint8_t command;
        uint8_t data[MAX_STATED_SIZE];
        size_t size;
    } writes[MAX_STATED_WRITES];
    size_t write_count;
};

struct mention {
    const struct lut_controller *controller;
    const char *text;
    size_t length;
};

struct annotations {
    const struct source_file *file;
    struct statement *statements;
    size_t statement_count;
    struct mention *mentions; /* Of chips, in the file and in the header of the same name. */
    size_t mention_count;
};

struct annotations read_annotations(struct scan *scan, const struct source_file *file);

/* The statement that applies at `place`, or NULL. */
const struct statement *statement_at(const struct annotations *annotations,
                                     const struct token *place);
/* The names of the chips of this maker that a table at `place` may be for, with spaces between. */
const char *chips_named_at(struct scan *scan, const struct annotations *annotations,
                           const struct token *place, const char *maker);

/* The command that the line above `place` names with "Sent with command 0x23", or -1. */
int annotated_command(const struct token *place);

#endif
