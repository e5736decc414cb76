#include "camera.h"

#include "image/image.h"
#include "support/support.h"

#include <math.h>
#include <string.h>

#define RAYS 3        /* Along each side of a pixel. */
#define RAY_PITCH 0.8 /* In pixels, so the rays reach into the neighbours: that is the blur. */

const struct camera camera_phone = {
    .width = 600,
    .height = 600,
    .fill = 0.68,
    .degrees = 11,
    .tilt_x = 0.18,
    .tilt_y = -0.12,
    .gradient = 0.45,
    .exposure = 1.5,
    .gamma = 1.8,
    .noise = 4,
    .background = 0.08,
    .seed = 1,
};

double random_normal(uint64_t *state)
{
    const uint32_t steps = 1U << 24;
    double radius = sqrt(-2 * log((random_below(state, steps) + 0.5) / steps));

    return radius * cos(2 * M_PI * random_below(state, steps) / steps);
}

struct scene {
    const struct camera *camera;
    const struct lut_image *panel;
    double reflectances[UINT8_MAX + 1];
    double cosine; /* With the scale from the picture to the panel, as is the next. */
    double sine;
};

/* `u` runs from -1 to 1 across the picture, and `v` down it on the same scale. */
static double reflectance_at(const struct scene *scene, double u, double v)
{
    const struct lut_image *panel = scene->panel;
    double nearness = 1 + scene->camera->tilt_x * u + scene->camera->tilt_y * v;
    double x = panel->width / 2.0 + (scene->cosine * u + scene->sine * v) / nearness;
    double y = panel->height / 2.0 + (scene->cosine * v - scene->sine * u) / nearness;

    if (x < 0 || y < 0 || x >= panel->width || y >= panel->height)
        return scene->camera->background;
    return scene->reflectances[panel->rgb[image_offset(panel, (unsigned)x, (unsigned)y)]];
}

static double light_at(const struct scene *scene, unsigned x, unsigned y)
{
    const struct camera *camera = scene->camera;
    double along = ((double)x / camera->width + (double)y / camera->height) / 2;
    double sum = 0;

    for (int row = 0; row < RAYS; row++) {
        for (int column = 0; column < RAYS; column++) {
            double u = x + RAY_PITCH * (column - (RAYS - 1) / 2.0) - camera->width / 2.0;
            double v = y + RAY_PITCH * (row - (RAYS - 1) / 2.0) - camera->height / 2.0;

            sum += reflectance_at(scene, 2 * u / camera->width, 2 * v / camera->width);
        }
    }
    return sum / (RAYS * RAYS) * camera->exposure * (1 - camera->gradient * along);
}

struct lut_image *camera_shoot(const struct camera *camera, const struct lut_image *panel)
{
    double scale = fmax(panel->width, panel->height) / 2 / camera->fill;
    double radians = camera->degrees * M_PI / 180;
    struct scene scene = {camera, panel, .cosine = scale * cos(radians),
                          .sine = scale * sin(radians)};
    uint64_t state = camera->seed;
    struct lut_image *photo;

    for (unsigned value = 0; value <= UINT8_MAX; value++)
        scene.reflectances[value] = srgb_to_light((uint8_t)value);
    cr_assert_eq(image_new(camera->width, camera->height, NULL, &photo, NULL), LUT_OK);
    for (unsigned y = 0; y < photo->height; y++) {
        for (unsigned x = 0; x < photo->width; x++) {
            double value = UINT8_MAX * pow(light_at(&scene, x, y), 1 / camera->gamma) +
                           camera->noise * random_normal(&state);

            memset(&photo->rgb[image_offset(photo, x, y)],
                   (int)lround(fmin(fmax(value, 0), UINT8_MAX)), IMAGE_CHANNELS);
        }
    }
    return photo;
}

const char *save_png(const struct lut_image *image, const char *name)
{
    void *data;
    size_t size;

    cr_assert_eq(lut_image_encode_png(image, NULL, &data, &size, NULL), LUT_OK);

    const char *path = scratch_bytes(name, data, size);

    lut_free(data);
    return path;
}
