/**
 * @file
 * What a program does to the picture, as an ink model predicts it. Nothing here is a measurement.
 *
 * Shades are counted from 0, which is black, up to white. Programs for red or coloured film are
 * refused, as that ink is not modelled. A temperature of NAN stands for 23 °C.
 */
#ifndef LUT_SIMULATE_H
#define LUT_SIMULATE_H

#include <lut/image.h>
#include <lut/ink.h>
#include <lut/plot.h>

/** One update of a rested pixel, from every shade to every shade. */
struct lut_simulation;

/** The simulation depends on neither the program nor the ink afterwards. */
LUT_API enum lut_status lut_simulate(const struct lut_program *program, const struct lut_ink *ink,
                                     double celsius, struct lut_simulation **simulation,
                                     struct lut_report *report);
LUT_API void lut_simulation_free(struct lut_simulation *simulation);

LUT_API double lut_simulation_celsius(const struct lut_simulation *simulation);
/** How long the update drives, with the gaps between any passes. */
LUT_API double lut_simulation_ms(const struct lut_simulation *simulation);
LUT_API unsigned lut_simulation_shades(const struct lut_simulation *simulation);
/** "black", "grey1"… "white"; NULL past the end. */
LUT_API const char *lut_simulation_shade_name(const struct lut_simulation *simulation,
                                              unsigned shade);

/** Where a pixel that goes from one shade to another ends. NAN if there is no such shade. */
LUT_API double lut_simulation_lstar(const struct lut_simulation *simulation, unsigned from,
                                    unsigned to);
/** The drive that it is left with; positive darkens. NAN if there is no such shade. */
LUT_API double lut_simulation_net_volt_ms(const struct lut_simulation *simulation, unsigned from,
                                          unsigned to);
/** How often it visibly swings away and back on the way. */
LUT_API unsigned lut_simulation_flashes(const struct lut_simulation *simulation, unsigned from,
                                        unsigned to);

/** The L* of a shade: the middle of the range in which its pixels end. */
LUT_API double lut_simulation_shade_lstar(const struct lut_simulation *simulation, unsigned shade);
/** The reflectance of the darkest white over that of the lightest black. */
LUT_API double lut_simulation_contrast(const struct lut_simulation *simulation);
/** The widest gap in L* between pixels that should show the same shade. */
LUT_API double lut_simulation_ghosting(const struct lut_simulation *simulation);
/** The most flashes of any transition. */
LUT_API unsigned lut_simulation_most_flashes(const struct lut_simulation *simulation);

/** Plots L* against time for each transition. */
LUT_API enum lut_status lut_simulate_plot(const struct lut_program *program,
                                          const struct lut_ink *ink, double celsius,
                                          enum lut_plot_format format, char **data, size_t *size,
                                          struct lut_report *report);

/** A sheet of pixels, each with its own history. */
struct lut_film;

/** A rested white film. The ink is copied. */
LUT_API enum lut_status lut_film_new(const struct lut_ink *ink, unsigned width, unsigned height,
                                     struct lut_film **film, struct lut_report *report);
LUT_API void lut_film_free(struct lut_film *film);

/** Updates the film to a picture: a shade for each pixel, row by row. Any past white is white. */
LUT_API enum lut_status lut_film_show(struct lut_film *film, const struct lut_program *program,
                                      const uint8_t *shades, double celsius,
                                      struct lut_report *report);
/** The same for a picture of the film's size, whose pixels each take the nearest shade. */
LUT_API enum lut_status lut_film_show_image(struct lut_film *film,
                                            const struct lut_program *program,
                                            const struct lut_image *picture, double celsius,
                                            struct lut_report *report);
/** Lets time pass between updates. */
LUT_API void lut_film_rest(struct lut_film *film, double seconds);

/** NAN outside the film. */
LUT_API double lut_film_lstar(const struct lut_film *film, unsigned x, unsigned y);
/** The widest gap in L* between pixels that have the same shade in the last picture. */
LUT_API double lut_film_ghosting(const struct lut_film *film);
/** Fills `grey`, which has a byte for each pixel, with the sRGB value of that pixel's L*. */
LUT_API void lut_film_render(const struct lut_film *film, uint8_t *grey);
/** The same, as a picture. */
LUT_API enum lut_status lut_film_image(const struct lut_film *film, struct lut_image **image,
                                       struct lut_report *report);

#endif
