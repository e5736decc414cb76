/*
 * 100 updates of an 800 × 480 film, against stepping each pixel through each frame.
 *
 * The stepping uses the same model, has its voltages laid out beforehand, and skips the curve in
 * frames with no drive. It would take many minutes, and its time is the same for every pixel, so it
 * is run on every 499th and multiplied up. Those pixels are the ones compared.
 */
#include "bench/bench.h"
#include "ink/update.h"

#include <lut/simulate.h>
#include <lut/xml.h>

#include <stdio.h>
#include <stdlib.h>

#define WIDTH 800
#define HEIGHT 480
#define PIXELS ((size_t)WIDTH * HEIGHT)
#define UPDATES 100
#define STRIDE 499
#define MAX_FRAMES 1000
#define REST_SECONDS 1.0

/* The shade of a pixel in an update. */
typedef uint8_t scene_fn(size_t pixel, unsigned update);

struct frames {
    double volts[MAX_FRAMES];
    size_t count;
    double frame_ms;
};

static uint8_t coin(uint64_t seed)
{
    seed = (seed ^ seed >> 30) * UINT64_C(0xBF58476D1CE4E5B9);
    seed = (seed ^ seed >> 27) * UINT64_C(0x94D049BB133111EB);
    return (uint8_t)(seed >> 63);
}

/* Eight dithered pictures in turn. */
static uint8_t slides(size_t pixel, unsigned update)
{
    return coin(pixel * UPDATES + update % 8);
}

/* The worst case: soon no two pixels have the same history. */
static uint8_t noise(size_t pixel, unsigned update)
{
    return coin(pixel * UPDATES + update);
}

static bool unroll(double start_ms, double length_ms, double volts, void *context)
{
    struct frames *frames = context;

    (void)start_ms;
    for (long i = lround(length_ms / frames->frame_ms); i > 0; i--) {
        if (frames->count == MAX_FRAMES)
            bench_fail("the waveform has over %d frames", MAX_FRAMES);
        frames->volts[frames->count++] = volts;
    }
    return true;
}

static double time_film(struct lut_film *film, const struct lut_program *program, scene_fn *scene)
{
    static uint8_t shades[PIXELS];
    double seconds = 0;

    for (unsigned update = 0; update < UPDATES; update++) {
        for (size_t pixel = 0; pixel < PIXELS; pixel++)
            shades[pixel] = scene(pixel, update);

        double start = bench_now_seconds();

        if (lut_film_show(film, program, shades, NAN, NULL) != LUT_OK)
            bench_fail("cannot simulate");
        lut_film_rest(film, REST_SECONDS);
        seconds += bench_now_seconds() - start;
    }
    return seconds;
}

/* Also gives the widest gap from the film's L*. */
static double time_stepping(const struct lut_film *film, const struct lut_program *program,
                            const struct lut_ink *ink, scene_fn *scene, double *gap_lstar)
{
    struct response response = ink_response(ink, NAN);
    struct frames tables[2][2];

    for (unsigned i = 0; i < 4; i++) {
        tables[i / 2][i % 2] =
            (struct frames){.frame_ms = program->drive_ms / (double)program->frames};
        update_play(program, i / 2, i % 2, unroll, &tables[i / 2][i % 2]);
    }

    double start = bench_now_seconds();

    for (unsigned i = 0; i < PIXELS; i += STRIDE) {
        struct pixel pixel = {.position = 1};

        for (unsigned update = 0; update < UPDATES; update++) {
            const struct frames *frames =
                &tables[update ? scene(i, update - 1) : 1][scene(i, update)];

            for (size_t frame = 0; frame < frames->count; frame++)
                pixel_drive(&pixel, &response, frames->volts[frame], frames->frame_ms);
            pixel_drive(&pixel, &response, 0, 1000 * REST_SECONDS);
        }
        *gap_lstar = fmax(*gap_lstar, fabs(ink_lstar(ink, pixel.position) -
                                           lut_film_lstar(film, i % WIDTH, i / WIDTH)));
    }
    return (bench_now_seconds() - start) * STRIDE;
}

static void compare(const char *name, const char *scene_name, scene_fn *scene, double *gap_lstar)
{
    struct lut_ink ink = ink_default();
    struct lut_waveform *waveform;
    struct lut_program *program;
    struct lut_film *film;
    char text[4096];

    snprintf(text, sizeof text, "%s/waveforms/waveshare-2in13-v4/%s.xml", LUT_SOURCE_DIR, name);
    if (lut_xml_load(text, &waveform, NULL) != LUT_OK ||
        lut_compile(waveform, NAN, &program, NULL) != LUT_OK ||
        lut_film_new(&ink, WIDTH, HEIGHT, &film, NULL) != LUT_OK)
        bench_fail("cannot set up %s", text);

    double film_seconds = time_film(film, program, scene);
    double stepping_seconds = time_stepping(film, program, &ink, scene, gap_lstar);

    snprintf(text, sizeof text, "%s, %s: %.2f s against %.0f s frame by frame", name, scene_name,
             film_seconds, stepping_seconds);
    bench_at_least(text, stepping_seconds / film_seconds, 20, "times faster");
    lut_film_free(film);
    lut_program_free(program);
    lut_waveform_free(waveform);
}

int main(void)
{
    double gap_lstar = 0;

    compare("partial", "8 pictures in turn", slides, &gap_lstar);
    compare("full", "8 pictures in turn", slides, &gap_lstar);
    compare("partial", "new noise every time", noise, &gap_lstar);
    compare("full", "new noise every time", noise, &gap_lstar);
    bench_at_most("widest gap between the two results", 1e6 * gap_lstar, 1, "millionths of L*");
    return 0;
}
