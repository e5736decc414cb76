/* The targets of one search, and how near a waveform comes to them. */
#ifndef TUNE_GOAL_H
#define TUNE_GOAL_H

#include "ink/pixel.h"
#include "tune/tuner.h"

struct goal {
    const struct lut_tuner *tuner;
    enum refresh refresh;
    unsigned shades;
    double celsius;
    struct response response;

    double tolerance_lstar;
    double ghosting_lstar;
    double margin;  /* A drive to either end is this many times as long as it need be. */
    double flashes; /* INFINITY for no limit, as is the next. */
    double max_ms;
    double least_ms; /* A colder band may not be shorter than a warmer one. */
    double max_hz;
    unsigned concessions; /* How many goal_concede() has made. */

    double progress_from; /* The part of the whole job that this search is. */
    double progress_to;
};

/* As lut_simulate() predicts it. */
struct quality {
    unsigned shades;
    double ms;
    double error_lstar; /* The furthest that any pixel ends from its shade. */
    double ghosting_lstar;
    unsigned flashes;
};

/* The tuner's targets, with the defaults or its model's quality for those that are not set. */
enum lut_status goal_make(const struct lut_tuner *tuner, struct goal *goal,
                          struct lut_report *report);
void goal_set_celsius(struct goal *goal, double celsius);

/*
 * For when whole frames are too coarse for greys: gives up a little of what the user has left to
 * the defaults. Returns false if there is no more to give.
 */
bool goal_concede(struct goal *goal);

/* An empty waveform of the goal's kind, on its panel; NULL when out of memory. */
struct lut_waveform *goal_new_waveform(const struct goal *goal);

/* Where evenly spaced shade `shade` is; 0 is black. */
double goal_lstar(const struct goal *goal, unsigned shade);

/* The larger of the two as a share of its target. Up to 1, both are met. */
double goal_miss(const struct goal *goal, double error_lstar, double ghosting_lstar);

/* Returns false if the user wants to stop. */
bool goal_progress(const struct goal *goal, double share);

/* `balanced` may be NULL. */
enum lut_status quality_of(const struct goal *goal, const struct lut_waveform *waveform,
                           struct quality *quality, bool *balanced, struct lut_report *report);

/* Reports each target that is missed, and returns true if none is. */
bool goal_is_met(const struct goal *goal, const struct quality *quality, struct lut_report *report);

#endif
