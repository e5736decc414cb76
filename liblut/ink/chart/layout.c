#include "ink/chart/layout.h"

#define MARK_UNITS 16 /* With its white margin. From the centre: core, gap, ring and margin. */
#define MARK_BAND_UNITS 2
#define CELL_UNITS 8
#define CELL_PITCH (CELL_UNITS + GUTTER_UNITS)
#define BIT_COLUMNS 4
#define BIT_WIDTH 3
#define BIT_HEIGHT 4

#define CHECK_BITS 13
#define CHECK_POLYNOMIAL 0x1CF5 /* CRC-13/BBC */
#define FRAME_STEP_MS 0.025
#define LEAST_VOLTS 5.0
#define LEAST_CELSIUS (-40.0)

/* Each is played from black and from white. Lower voltages are slower, and need longer. */
static const struct {
    unsigned voltage;
    unsigned thirty_seconds; /* Of the longest pulse. */
} rungs[PATCH_COUNT / 2] = {
    {0, 1},  {0, 2}, {0, 3}, {0, 4},  {0, 6},  {0, 8}, {0, 11}, {0, 15}, {0, 22},
    {0, 32}, {1, 3}, {1, 7}, {1, 14}, {1, 28}, {2, 8}, {2, 16}, {2, 32}, {2, 64},
};

struct pulse design_pulse(const struct design *design, int patch)
{
    struct pulse pulse = {.from_white = patch % 2, .voltage = rungs[patch / 2].voltage};

    /* However short the chart, each rung is a frame longer than the one before. */
    for (int rung = 0; rung <= patch / 2; rung++) {
        unsigned frames = (design->longest_frames * rungs[rung].thirty_seconds + 16) / 32;

        if (rungs[rung].voltage == pulse.voltage)
            pulse.frames = frames > pulse.frames ? frames : pulse.frames + 1;
    }
    return pulse;
}

struct sample design_sample(const struct design *design, int patch)
{
    struct pulse pulse = design_pulse(design, patch);

    return (struct sample){
        .from_white = pulse.from_white,
        .volts = (pulse.from_white ? 1 : -1) * design->volts[pulse.voltage],
        .ms = pulse.frames * design->frame_ms,
        .celsius = design->celsius,
        .lstar = NAN,
        .is_simulated = design->is_simulated,
    };
}

/* Starting from all ones keeps a blank code from passing. */
static uint64_t checksum(uint64_t payload)
{
    const uint64_t mask = (1U << CHECK_BITS) - 1;
    uint64_t sum = mask;

    for (int bit = CODE_BITS - CHECK_BITS - 1; bit >= 0; bit--) {
        bool carry = ((sum >> (CHECK_BITS - 1)) ^ (payload >> bit)) & 1;

        sum = ((sum << 1) ^ (carry ? CHECK_POLYNOMIAL : 0)) & mask;
    }
    return sum;
}

static void put(uint64_t *code, unsigned bits, double value)
{
    *code = *code << bits | (uint64_t)fmin(fmax(round(value), 0), (1U << bits) - 1);
}

static unsigned take(uint64_t *code, unsigned bits)
{
    unsigned value = (unsigned)*code & ((1U << bits) - 1);

    *code >>= bits;
    return value;
}

uint64_t design_encode(const struct design *design)
{
    uint64_t code = 0;

    put(&code, 3, design->format);
    put(&code, 1, design->is_simulated);
    put(&code, 11, design->frame_ms / FRAME_STEP_MS);
    put(&code, 7, design->longest_frames);
    for (size_t i = 0; i < VOLTAGE_COUNT; i++)
        put(&code, 7, 10 * (design->volts[i] - LEAST_VOLTS));
    put(&code, 8, 2 * (design->celsius - LEAST_CELSIUS));
    return code << CHECK_BITS | checksum(code);
}

bool design_decode(uint64_t code, struct design *design)
{
    unsigned sum = take(&code, CHECK_BITS);

    if (sum != checksum(code))
        return false;
    design->celsius = LEAST_CELSIUS + take(&code, 8) / 2.0;
    for (size_t i = VOLTAGE_COUNT; i-- > 0;)
        design->volts[i] = LEAST_VOLTS + take(&code, 7) / 10.0;
    design->longest_frames = take(&code, 7);
    design->frame_ms = take(&code, 11) * FRAME_STEP_MS;
    design->is_simulated = take(&code, 1);
    design->format = take(&code, 3);
    return true;
}

struct point layout_mark(unsigned mark)
{
    const double inset = MARK_UNITS / 2.0;

    return (struct point){mark == 1 || mark == 2 ? CHART_WIDTH - inset : inset,
                          mark >= 2 ? CHART_HEIGHT - inset : inset};
}

struct box layout_bit(unsigned bit)
{
    unsigned side = bit / (CODE_BITS / 2);
    unsigned row = bit % (CODE_BITS / 2) / BIT_COLUMNS;
    double across = bit % BIT_COLUMNS - (BIT_COLUMNS - 1) / 2.0;

    return (struct box){
        {layout_mark(side).x + across * BIT_WIDTH, MARK_UNITS + (row + 0.5) * BIT_HEIGHT},
        BIT_WIDTH,
        BIT_HEIGHT};
}

struct point layout_gutter_beside(struct point point)
{
    return (struct point){point.x < MARK_UNITS ? MARK_UNITS : CHART_WIDTH - MARK_UNITS, point.y};
}

struct box layout_cell(unsigned cell)
{
    unsigned row = cell / CELL_COLUMNS;
    unsigned column = cell % CELL_COLUMNS;

    return (struct box){
        {MARK_UNITS + (column + 0.5) * CELL_PITCH, GUTTER_UNITS / 2.0 + (row + 0.5) * CELL_PITCH},
        CELL_UNITS,
        CELL_UNITS};
}

/* A knight's move apart, so that every patch has one near. */
static bool is_reference(unsigned cell)
{
    return (cell % CELL_COLUMNS + 2 * (cell / CELL_COLUMNS)) % 5 == 0;
}

/* The patches from black fill the upper half, and those from white the lower. */
int layout_patch(unsigned cell)
{
    int place = 0;

    if (is_reference(cell))
        return REFERENCE;
    for (unsigned before = 0; before < cell; before++)
        place += !is_reference(before);
    return 2 * (place % (PATCH_COUNT / 2)) + place / (PATCH_COUNT / 2);
}

static bool covers(struct box box, struct point point)
{
    return fabs(point.x - box.centre.x) <= box.width / 2 &&
           fabs(point.y - box.centre.y) <= box.height / 2;
}

unsigned layout_cell_at(struct point point)
{
    unsigned cell = 0;

    while (cell < CELL_COUNT && !covers(layout_cell(cell), point))
        cell++;
    return cell;
}

bool layout_is_inked(struct point point, uint64_t code)
{
    for (unsigned mark = 0; mark < MARK_COUNT; mark++) {
        struct point centre = layout_mark(mark);
        double reach = fmax(fabs(point.x - centre.x), fabs(point.y - centre.y));

        if (reach < MARK_UNITS / 2.0)
            return (int)(reach / MARK_BAND_UNITS) % 2 == 0;
    }
    for (unsigned bit = 0; bit < CODE_BITS; bit++) {
        if (covers(layout_bit(bit), point))
            return code >> bit & 1;
    }
    return false;
}
