/* Counts the flashes that a pixel shows, from its position after each span. */
#ifndef INK_FLASHES_H
#define INK_FLASHES_H

/* The least swing that counts, as a share of the range from black to white. */
#define VISIBLE_SWING 0.15

struct flashes {
    double lowest; /* Since the last turn, as is the next. */
    double highest;
    int heading; /* 1 towards white, -1 towards black, 0 before the first swing. */
    unsigned swings;
};

static inline struct flashes flashes_begin(double position)
{
    return (struct flashes){.lowest = position, .highest = position};
}

static inline void flashes_add(struct flashes *flashes, double position)
{
    if (flashes->heading <= 0 && position - flashes->lowest >= VISIBLE_SWING)
        *flashes = (struct flashes){position, position, 1, flashes->swings + 1};
    else if (flashes->heading >= 0 && flashes->highest - position >= VISIBLE_SWING)
        *flashes = (struct flashes){position, position, -1, flashes->swings + 1};
    else if (position < flashes->lowest)
        flashes->lowest = position;
    else if (position > flashes->highest)
        flashes->highest = position;
}

/* A flash is a swing there and a swing back; one swing more is the change itself. */
static inline unsigned flashes_count(const struct flashes *flashes)
{
    return flashes->swings / 2;
}

#endif
