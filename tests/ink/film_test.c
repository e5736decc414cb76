#include "fixtures.h"
#include "ink/film.h"
#include "ink/update.h"
#include "support/support.h"

#define PARTIAL "<group><phase frames='8' bw='low' wb='high'/></group>"

struct stepper {
    const struct response *response;
    struct pixel *pixel;
};

static bool step_frames(double start_ms, double length_ms, double volts, void *context)
{
    const struct stepper *stepper = context;

    (void)start_ms;
    for (long frame = lround(length_ms / 10); frame > 0; frame--)
        pixel_drive(stepper->pixel, stepper->response, volts, 10);
    return true;
}

/* There are enough pixels, each with its own history, for the work to be shared between threads. */
Test(film, equals_stepping_each_pixel_frame_by_frame)
{
    enum {
        SIDE = 70,
        COUNT = SIDE * SIDE
    };
    struct lut_program *program = compile_body(
        "transition", "<group repeat='2'><phase frames='2' bw='high' wb='low' ww='low'/>"
                      "<phase frames='1' bb='high2'/><phase frames='3' bw='low' wb='high'/>"
                      "<phase frames='1' bw='low' wb='high2'/></group>");
    static struct pixel pixels[COUNT];
    static uint8_t shades[COUNT];
    struct lut_ink ink = ink_default();
    struct lut_film *film;
    uint64_t state = 2;

    ink.values[INK_DELAY_MS] = 4;
    ink.values[INK_FAST_REMNANT] = 0.2;

    struct response response = ink_response(&ink, 15);

    cr_assert_eq(lut_film_new(&ink, SIDE, SIDE, &film, NULL), LUT_OK);
    for (size_t i = 0; i < COUNT; i++)
        pixels[i].position = shades[i] = 1;
    for (int update = 0; update < 16; update++) {
        for (size_t i = 0; i < COUNT; i++) {
            unsigned old = shades[i];

            shades[i] = (uint8_t)random_below(&state, 2);
            update_play(program, old, shades[i], step_frames,
                        &(struct stepper){&response, &pixels[i]});
            pixel_drive(&pixels[i], &response, 0, 300);
        }
        cr_assert_eq(lut_film_show(film, program, shades, 15, NULL), LUT_OK);
        lut_film_rest(film, 0.3);
    }
    for (unsigned i = 0; i < COUNT; i++)
        cr_assert_float_eq(lut_film_lstar(film, i % SIDE, i / SIDE),
                           ink_lstar(&ink, pixels[i].position), 1e-7);
    lut_film_free(film);
    lut_program_free(program);
}

Test(film, an_unbalanced_table_builds_a_ghost_up)
{
    struct lut_program *program =
        compile_body("transition", "<group><phase frames='4' bw='low' wb='high'/>"
                                   "<phase frames='1' wb='high'/></group>");
    struct lut_ink ink = linear_ink();
    struct lut_film *film;

    cr_assert_eq(lut_film_new(&ink, 2, 1, &film, NULL), LUT_OK);
    for (int round = 1; round <= 4; round++) {
        cr_assert_eq(lut_film_show(film, program, (uint8_t[]){0, 1}, NAN, NULL), LUT_OK);
        cr_assert_eq(lut_film_show(film, program, (uint8_t[]){1, 1}, NAN, NULL), LUT_OK);
        cr_assert_float_eq(lut_film_ghosting(film), 5 * round, 1e-6);
    }
    lut_film_free(film);
    lut_program_free(program);
}

Test(film, plays_tables_by_index_and_renders_srgb)
{
    struct lut_program *program = compile_body("transition", PARTIAL);
    uint8_t darken = (uint8_t)(program_table(program, TABLE_WB) - program->tables);
    struct lut_ink ink = linear_ink();
    struct lut_film *film;
    struct lut_image *image;

    cr_assert_eq(lut_film_new(&ink, 2, 1, &film, NULL), LUT_OK);
    cr_assert_eq(film_play(film, program, (uint8_t[]){darken, FILM_IDLE}, NAN, NULL), LUT_OK);
    cr_assert_eq(lut_film_image(film, &image, NULL), LUT_OK);

    /* L* 30 and 70. */
    cr_assert_arr_eq(lut_image_rgb(image), ((uint8_t[]){71, 71, 71, 171, 171, 171}), 6);
    cr_assert(isnan(lut_film_lstar(film, 2, 0)));
    lut_image_free(image);
    lut_film_free(film);
    lut_program_free(program);
}

Test(film, refuses_a_size_of_nothing_or_too_much)
{
    struct lut_ink ink = ink_default();
    struct lut_film *film;

    cr_assert_eq(lut_film_new(&ink, 0, 5, &film, NULL), LUT_BAD_INPUT);
    cr_assert_eq(lut_film_new(&ink, 65536, 65536, &film, NULL), LUT_BAD_INPUT);
    cr_assert_null(film);
}
