#include "plot/trace.h"

#include "base/array.h"

#include <math.h>

static double span_value(const struct span *span, enum signal signal)
{
    if (signal == SIGNAL_XON)
        return span->first && (span->first->flags & PHASE_XON);
    if (signal == SIGNAL_FLOATING)
        return span->first && span->first->level == LEVEL_FLOAT;
    return span->volts;
}

static double length_ms(const struct piece *piece)
{
    return piece->to_ms - piece->from_ms;
}

static void absorb(struct piece *piece, const struct piece *next)
{
    double total_ms = length_ms(piece) + length_ms(next);

    piece->mean += (next->mean - piece->mean) * length_ms(next) / total_ms;
    piece->to_ms = next->to_ms;
    piece->least = fmin(piece->least, next->least);
    piece->most = fmax(piece->most, next->most);
    piece->least_sum = fmin(piece->least_sum, next->least_sum);
    piece->most_sum = fmax(piece->most_sum, next->most_sum);
    piece->end_sum = next->end_sum;
}

static bool same_height(const struct piece *first, const struct piece *second)
{
    return first->least == second->least && first->most == second->most;
}

/* How many of the last pieces, up to `most`, are shorter than a step. */
static size_t short_tail(const struct trace *trace, size_t most)
{
    size_t count = 0;

    while (count < most && count < trace->count &&
           length_ms(&trace->pieces[trace->count - 1 - count]) < trace->step_ms)
        count++;
    return count;
}

static void join_last_two(struct trace *trace)
{
    trace->count--;
    absorb(&trace->pieces[trace->count - 1], &trace->pieces[trace->count]);
}

static void add_phase(struct trace *trace, const struct piece *phase)
{
    trace->pieces[trace->count++] = *phase;
    if (trace->count == 1)
        return;

    const struct piece *last = &trace->pieces[trace->count - 2];
    size_t run = short_tail(trace, TRACE_RUN);

    if (same_height(last, phase) || (run >= 2 && piece_is_envelope(last)) ||
        trace->count == ARRAY_SIZE(trace->pieces)) {
        join_last_two(trace);
    } else if (run == TRACE_RUN) {
        while (--run > 0)
            join_last_two(trace);
    }
}

/* Phases shorter than `step_ms` go into envelopes. Gives up past `limit` pieces. */
static bool sample(struct trace *trace, const struct lut_timeline *timeline, enum signal signal,
                   struct window window, double step_ms, size_t limit)
{
    struct span_cursor cursor =
        span_begin(timeline, signal == SIGNAL_PIXEL ? timeline->vcom : NULL);
    struct span span;
    double sum = 0;

    trace->count = 0;
    trace->step_ms = step_ms;
    trace->start_sum = 0;
    while (span_next(&cursor, &span) && span.start_ms < window.to_ms) {
        double value = span_value(&span, signal);
        double end_ms = fmin(span.start_ms + span.frames * span.frame_ms, window.to_ms);
        double start_ms = fmax(span.start_ms, fmin(window.from_ms, end_ms));
        double start_sum = sum + value * (start_ms - span.start_ms);

        sum += value * (end_ms - span.start_ms);
        if (trace->count == 0)
            trace->start_sum = start_sum;
        if (end_ms <= start_ms)
            continue;
        add_phase(trace, &(struct piece){start_ms, end_ms, value, value, value,
                                         fmin(start_sum, sum), fmax(start_sum, sum), sum});
        if (trace->count > limit)
            return false;
    }
    return true;
}

void trace_sample(struct trace *trace, const struct lut_timeline *timeline, enum signal signal,
                  struct window window)
{
    /* A few short phases are clearer as spikes than as envelopes. */
    if (!sample(trace, timeline, signal, window, 0, window.detail / 3))
        sample(trace, timeline, signal, window, (window.to_ms - window.from_ms) / window.detail,
               SIZE_MAX);
}

static bool continues(const struct piece *piece, const struct piece *next, double step_ms)
{
    bool fits = next->least >= piece->least && next->most <= piece->most;

    return same_height(piece, next) || (fits && length_ms(next) < step_ms);
}

void trace_smooth(struct trace *trace)
{
    size_t kept = 0;

    for (size_t i = 0; i < trace->count; i++) {
        if (kept > 0 && continues(&trace->pieces[kept - 1], &trace->pieces[i], trace->step_ms))
            absorb(&trace->pieces[kept - 1], &trace->pieces[i]);
        else
            trace->pieces[kept++] = trace->pieces[i];
    }
    trace->count = kept;
}
