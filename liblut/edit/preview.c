/* The session's picture: as the ink model predicts it, and as it goes to a panel. */
#include "edit/describe.h"
#include "edit/editor.h"
#include "edit/mute.h"

#include <lut/device.h>
#include <lut/simulate.h>

/* The film of a waveform that names no panel. */
#define USUAL_WIDTH 296
#define USUAL_HEIGHT 128

/* The pictures for one update, the right way up for people. */
struct slides {
    struct lut_image *previous; /* May be NULL. */
    struct lut_image *next;
    int degrees; /* That turn them to the panel's way up. */
};

static enum lut_status draw_slides(const struct lut_edit *edit, const struct lut_waveform *waveform,
                                   const struct lut_panel *panel, struct slides *slides,
                                   struct lut_report *report)
{
    unsigned width = panel ? panel->width : USUAL_WIDTH;
    unsigned height = panel ? panel->height : USUAL_HEIGHT;
    unsigned greys = lut_waveform_greys(waveform);
    bool has_red = lut_waveform_shows_red(waveform);
    bool is_turned =
        edit->pattern ? height > width : lut_image_best_rotation(edit->picture, width, height) != 0;
    unsigned across = is_turned ? height : width;
    unsigned down = is_turned ? width : height;
    struct lut_image *fitted = NULL;

    *slides = (struct slides){.degrees = is_turned ? 90 : 0};
    if (edit->pattern)
        return lut_pattern_draw(edit->pattern, across, down, greys, has_red, &slides->previous,
                                &slides->next, report);

    enum lut_status status = lut_image_fit(edit->picture, across, down, &fitted, report);

    if (status == LUT_OK)
        status = lut_image_quantize(fitted, greys, has_red, true, &slides->next, report);
    lut_image_free(fitted);
    return status;
}

static void release_slides(struct slides *slides)
{
    lut_image_free(slides->previous);
    lut_image_free(slides->next);
}

/* A copy of the waveform with mute and solo applied. */
static enum lut_status copy_heard(const struct lut_edit *edit, struct lut_waveform **waveform,
                                  struct lut_report *report)
{
    struct twins muted;

    if (mute_count(&edit->now) == 0)
        return lut_waveform_copy(edit->now.twins.lined, waveform, report);

    enum lut_status status = mute_apply(&edit->now, &muted, report);

    *waveform = NULL;
    if (status == LUT_OK)
        status = lut_waveform_copy(muted.lined, waveform, report);
    twins_release(&muted);
    return status;
}

/* A PNG file in base64. */
static json_t *describe_image(const struct lut_image *image, const char *comment)
{
    static const char digits[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    struct text text = {0};
    void *png;
    size_t size;

    if (!image)
        return json_null();
    if (lut_image_encode_png(image, comment, &png, &size, NULL) != LUT_OK)
        return NULL;
    for (size_t i = 0; i < size; i += 3) {
        uint32_t bits = 0;

        for (size_t j = 0; j < 3; j++)
            bits = bits << 8 | (i + j < size ? ((const uint8_t *)png)[i + j] : 0);
        for (size_t j = 0; j < 4; j++)
            text_putc(&text, (char)(i + j <= size ? digits[bits >> (18 - 6 * j) & 0x3F] : '='));
    }

    json_t *json = text.failed ? NULL : json_stringn_nocheck(text.data, text.size);

    text_release(&text);
    lut_free(png);
    return json;
}

static enum lut_status develop(const struct lut_program *program, const struct lut_ink *ink,
                               double celsius, const struct slides *slides,
                               struct lut_image **image, struct lut_report *report)
{
    struct lut_film *film;
    enum lut_status status = lut_film_new(ink, lut_image_width(slides->next),
                                          lut_image_height(slides->next), &film, report);

    if (status == LUT_OK && slides->previous)
        status = lut_film_show_image(film, program, slides->previous, celsius, report);
    if (status == LUT_OK)
        status = lut_film_show_image(film, program, slides->next, celsius, report);
    if (status == LUT_OK)
        status = lut_film_image(film, image, report);
    lut_film_free(film);
    return status;
}

static json_t *describe_simulation(const struct lut_simulation *simulation)
{
    if (!simulation)
        return json_null();
    return json_pack("{s:o, s:o, s:o, s:i}", "celsius",
                     describe_figure(lut_simulation_celsius(simulation)), "contrast",
                     describe_figure(lut_simulation_contrast(simulation)), "ghosting_lstar",
                     describe_figure(lut_simulation_ghosting(simulation)), "flashes",
                     (int)lut_simulation_most_flashes(simulation));
}

/* What cannot be simulated, such as red ink, is no failure: the findings say why there is none. */
static json_t *describe_preview(const struct lut_edit *edit, const struct lut_waveform *waveform,
                                const struct lut_ink *ink, struct lut_report *findings)
{
    struct lut_program *program = NULL;
    struct lut_simulation *simulation = NULL;
    struct lut_image *predicted = NULL;
    struct slides slides;
    enum lut_status status = draw_slides(edit, waveform, waveform->panel, &slides, findings);

    if (status == LUT_OK && lut_compile(waveform, edit->celsius, &program, NULL) != LUT_OK) {
        report_error(findings, NOWHERE, CLASS_USAGE, "the waveform does not compile");
        status = LUT_FAILED;
    }
    if (status == LUT_OK)
        status = lut_simulate(program, ink, edit->celsius, &simulation, findings);
    if (status == LUT_OK)
        develop(program, ink, edit->celsius, &slides, &predicted, findings);

    json_t *json =
        json_pack("{s:I, s:s, s:o, s:o, s:o, s:o}", "revision", (json_int_t)edit->revision, "ink",
                  lut_ink_label(ink), "simulated_png", describe_image(predicted, "simulated"),
                  "picture_png", describe_image(predicted ? NULL : slides.next, NULL), "figures",
                  describe_simulation(simulation), "findings", describe_report(findings));

    lut_image_free(predicted);
    lut_simulation_free(simulation);
    lut_program_free(program);
    release_slides(&slides);
    return json;
}

enum lut_status lut_edit_preview(const struct lut_edit *edit, const struct lut_ink *ink,
                                 char **json, size_t *size, struct lut_report *report)
{
    struct lut_waveform *waveform = NULL;
    struct lut_report *findings = lut_report_new();
    enum lut_status status =
        findings ? copy_heard(edit, &waveform, report) : report_no_memory(report);

    *json = NULL;
    if (status == LUT_OK)
        status =
            describe_finish(describe_preview(edit, waveform, ink, findings), json, size, report);
    lut_waveform_free(waveform);
    lut_report_free(findings);
    return status;
}

enum lut_status lut_edit_set_picture(struct lut_edit *edit, const struct lut_image *picture,
                                     struct lut_report *report)
{
    const struct lut_panel *panel = edit->now.twins.lined->panel;
    unsigned width = panel ? panel->width : USUAL_WIDTH;
    unsigned height = panel ? panel->height : USUAL_HEIGHT;
    bool is_turned = lut_image_best_rotation(picture, width, height) != 0;
    struct lut_image *fitted;

    /* Scaling a photograph down once keeps each preview quick. */
    enum lut_status status = lut_image_fit(picture, is_turned ? height : width,
                                           is_turned ? width : height, &fitted, report);

    if (status != LUT_OK)
        return status;
    lut_image_free(edit->picture);
    edit->picture = fitted;
    edit->pattern = NULL;
    edit->revision++;
    return LUT_OK;
}

enum lut_status lut_edit_snapshot(const struct lut_edit *edit, const struct lut_panel *panel,
                                  bool as_muted, struct lut_waveform **waveform,
                                  struct lut_image **previous, struct lut_image **next,
                                  struct lut_report *report)
{
    struct slides slides = {0};

    *waveform = NULL;
    *previous = *next = NULL;
    if (!as_muted && mute_count(&edit->now) > 0) {
        report_error(report, NOWHERE, "muted", "some groups are silenced by mute or solo");
        report_hint(report, "unmute them, or ask to upload the waveform as muted");
        return LUT_FAILED;
    }

    enum lut_status status = copy_heard(edit, waveform, report);

    if (status == LUT_OK)
        status = draw_slides(edit, *waveform, panel, &slides, report);
    if (status == LUT_OK && slides.previous)
        status = lut_image_rotate(slides.previous, slides.degrees, previous, report);
    if (status == LUT_OK)
        status = lut_image_rotate(slides.next, slides.degrees, next, report);
    release_slides(&slides);
    if (status != LUT_OK) {
        lut_waveform_free(*waveform);
        lut_image_free(*previous);
        *waveform = NULL;
        *previous = NULL;
    }
    return status;
}
