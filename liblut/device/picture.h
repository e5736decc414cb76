/* From a picture to the table that each pixel is to play, and the code that makes it do so. */
#ifndef DEVICE_PICTURE_H
#define DEVICE_PICTURE_H

#include "controllers/protocol/protocol.h"
#include "image/image.h"

/* A pixel's move is its shade, or in a transition waveform its old shade and its new. */
#define MOVE_COUNT (SHADE_RED + 1)

struct picture {
    uint8_t *moves; /* Of each pixel, row by row. */
    bool has_move[MOVE_COUNT];
    enum table tables[MOVE_COUNT]; /* What each move asks for, unless the waveform has passes. */
};

/* `before` may be NULL, for white. Release the picture afterwards, whether or not this fails. */
enum lut_status picture_prepare(struct picture *picture, const struct lut_waveform *waveform,
                                const struct lut_program *program, const struct lut_image *before,
                                const struct lut_image *next, struct lut_report *report);
void picture_release(struct picture *picture);

/* What one refresh does for each move. */
struct move_map {
    uint8_t codes[MOVE_COUNT];
    const struct lut_timeline *tables[MOVE_COUNT]; /* NULL for a move that no pixel makes. */
};

/* Fails if the program's settings leave no way to select a table that the picture needs. */
enum lut_status picture_map(const struct picture *picture, const struct protocol *protocol,
                            const struct lut_program *pass, struct move_map *map,
                            struct lut_report *report);

#endif
