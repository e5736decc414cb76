#include "plot/trace.h"
#include "support/support.h"

#include <math.h>

static struct trace trace;

/* 1 frame at +15 V and 2 at -15 V, `repeat` times; then 1000 frames at +5 V. A frame is 10 ms. */
static void sample(unsigned repeat, double from_ms, double to_ms)
{
    struct segment shake[] = {{1, LEVEL_HIGH, 15}, {2, LEVEL_LOW, -15}};
    struct segment push = {1000, LEVEL_HIGH2, 5};
    struct timeline_group groups[] = {{repeat, {{1, shake, 2}}, 1, 10},
                                      {1, {{1, &push, 1}}, 1, 10}};
    struct lut_timeline timeline = {.groups = groups, .group_count = 2};

    trace_sample(&trace, &timeline, SIGNAL_VOLTS, (struct window){from_ms, to_ms, 100});
}

Test(trace, keeps_a_few_short_phases_exact)
{
    sample(2, 0, 10060);
    cr_assert_eq(trace.count, 5);
    cr_assert(trace.pieces[2].from_ms == 30 && trace.pieces[2].to_ms == 40);
    cr_assert(trace.pieces[2].mean == 15 && !piece_is_envelope(&trace.pieces[2]));
    cr_assert_eq(trace.pieces[4].end_sum, 2 * -150 + 50000);
}

Test(trace, draws_many_short_phases_as_one_envelope_with_their_mean)
{
    sample(1000, 0, 40000);
    cr_assert_leq(trace.count, 100 + TRACE_RUN);
    trace_smooth(&trace);
    cr_assert_eq(trace.count, 2);
    cr_assert(trace.pieces[0].least == -15 && trace.pieces[0].most == 15);
    cr_assert_float_eq(trace.pieces[0].mean, -5, 1e-9);
    cr_assert(trace.pieces[0].most_sum == 150 && trace.pieces[0].least_sum == -150000);
    cr_assert(trace.pieces[1].from_ms == 30000 && trace.pieces[1].mean == 5);
}

Test(trace, cuts_phases_at_the_window_and_keeps_the_drive_before_it)
{
    sample(1000, 65, 95);
    cr_assert_eq(trace.count, 3);
    cr_assert_eq(trace.start_sum, 2 * -150 + 5 * 15);
    cr_assert(trace.pieces[0].from_ms == 65 && trace.pieces[2].to_ms == 95);
}
