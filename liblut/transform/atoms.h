/*
 * Tables with timelines of their own stay in step only if frames that are played together are
 * lengthened together. An atom is a run of frames that no phase of any table ever ends within. Each
 * phase is a sequence of atoms, so whatever lengths they are given, edges that met still meet.
 */
#ifndef TRANSFORM_ATOMS_H
#define TRANSFORM_ATOMS_H

#include "transform/stretch.h"

/* One appearance of an atom in a phase. */
struct atom_use {
    size_t stretch;
    size_t atom;
};

struct atoms {
    double *frames; /* Of each. */
    size_t count;
    struct atom_use *uses; /* In the order of the stretches. */
    size_t use_count;
};

/*
 * Unless `in_step` is set and the tables are short enough to walk through, each phase that plays is
 * an atom of its own. Returns false when out of memory.
 */
bool atoms_find(struct arena *arena, const struct stretches *stretches, bool in_step,
                struct atoms *atoms);

#endif
