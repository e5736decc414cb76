/* A waveform at one temperature and in one pass: what the lanes show, and what edits refer to. */
#ifndef EDIT_SCENE_H
#define EDIT_SCENE_H

#include "controllers/controller.h"
#include "model/expression.h"
#include "model/program.h"

struct scene {
    const struct lut_waveform *waveform;
    const struct band *band;       /* NULL outside the bands. */
    struct lut_waveform *written;  /* With the band applied, and its expressions intact. */
    struct lut_waveform *resolved; /* With them worked out. */
    const struct band *body;       /* What in `written` has the tracks: its base, or a pass. */
    size_t pass_index;
    struct scope scope;

    struct lut_program *program;    /* NULL if it does not compile, as is the next. */
    const struct lut_program *pass; /* That of `body`. */
};

/* A pass past the last is the last. Release the scene in any case. */
enum lut_status scene_open(struct scene *scene, const struct lut_waveform *waveform, double celsius,
                           size_t pass_index, struct lut_report *report);
void scene_release(struct scene *scene);

/* A count of frames or repeats, as the compiler takes it. 1 if it is unset. */
double scene_count(const struct scene *scene, const struct quantity *count);

/* When a frame starts, by the rates of the compiled groups. */
double scene_ms(const struct scene *scene, double frame);

/* A setting as it is written in the pass, the band or else the waveform; NULL if in none. */
const struct setting *scene_setting(const struct scene *scene, const char *name);

/* The track that drives a table; NULL if none does. */
const struct track *scene_track(const struct scene *scene, enum table table);
/* What the chip plays for a table; NULL if it has no such table or the scene does not compile. */
const struct lut_timeline *scene_timeline(const struct scene *scene, enum table table);

/* A group, or a loop or phase in it. Those that are not concerned are NULL. */
struct part {
    const struct track *track;
    const struct group *group;
    const struct loop *loop;
    const struct phase *phase;
};

/* Finds the part whose `line` this is. */
bool scene_find(const struct scene *scene, int line, struct part *part);

#define MAX_CHOICES 256

/* The values that a setting can take, from the least magnitude up. Returns how many there are. */
size_t field_choices(const struct field *field, double choices[MAX_CHOICES]);

#endif
