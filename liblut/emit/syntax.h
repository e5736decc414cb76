/* Comments and rows of bytes in each language. */
#ifndef EMIT_SYNTAX_H
#define EMIT_SYNTAX_H

#include "controllers/annotate.h"

struct syntax {
    const char *block_open; /* The line before a long comment, and the one after; may be "". */
    const char *block_close;
    const char *block_line; /* Starts each of its lines. */
    const char *remark_open;
    const char *remark_close;

    const char *row_open; /* A row of bytes is open, prefix, digits, gap, prefix, digits… close. */
    const char *byte_prefix;
    const char *byte_gap;
    const char *row_close;
};

extern const struct syntax c_syntax;
extern const struct syntax rust_syntax;
extern const struct syntax python_list_syntax;
extern const struct syntax python_bytes_syntax;
extern const struct syntax devicetree_syntax;

/* Appends any bytes as one line of UTF-8 that cannot end a comment or reorder what is shown. */
void syntax_plain(struct text *out, const char *text);

/* Writes one line of a long comment. `text` must be plain. */
void syntax_line(struct text *out, const struct syntax *syntax, const char *text);

/* As syntax_line(), but wraps the text, and starts each line with `lead`. */
void syntax_paragraph(struct text *out, const struct syntax *syntax, const char *lead,
                      const char *text);

/* Where rows of bytes go. */
struct rows {
    struct text *out;
    const struct syntax *syntax;
    const char *indent;
    const struct byte_map *map;
};

/* Writes a comment on a line of its own. */
void rows_remark(const struct rows *rows, const char *remark);

/* Writes bytes, on several lines if they are many, with `remark` beside or above them. */
void rows_bytes(const struct rows *rows, const uint8_t *bytes, size_t size, const char *remark);
void rows_zeros(const struct rows *rows, size_t size, const char *remark);

/* Writes the first `size` bytes of a command's data, with a row and a remark for each group. */
void rows_write(const struct rows *rows, const struct lut_program *program,
                const struct stream_write *write, size_t size);

/* The size of its data less the zeros at the end. */
size_t write_used_size(const struct stream_write *write);

/* Appends what a register of settings holds, in words. */
void syntax_describe(struct text *out, const struct lut_program *program,
                     const struct stream_write *write);

#endif
