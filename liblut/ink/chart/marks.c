#include "ink/chart/marks.h"

#include "base/array.h"

#include <stdlib.h>

#define DARK_SHARE 0.9 /* Of the mean nearby. */
#define LEAST_CORE_AREA 4
/* A mark's ring has 5 times the area of its core; blur and the threshold change that. */
#define RING_RATIO ((struct interval){2, 16})
#define MOST_OFF_CENTRE 0.2 /* Against the root of the ring's area. */

#define LIGHT 0
#define UNLABELLED UINT32_MAX

/* Dark pixels that touch. */
struct blob {
    size_t area;
    struct point centre;
    unsigned left, right;
};

struct scene {
    unsigned shrink;
    unsigned width;
    unsigned height;
    uint32_t *cells; /* First a grey for each pixel, then LIGHT or its blob, counted from 1. */
    uint32_t *spare; /* With a row and a column more. */
    struct blob *blobs;
    size_t blob_count;
    size_t blob_capacity;
};

static void shrink_photo(struct scene *scene, const struct lut_image *photo)
{
    unsigned shrink = scene->shrink;

    for (unsigned y = 0; y < scene->height * shrink; y++) {
        uint32_t *row = &scene->cells[(size_t)(y / shrink) * scene->width];
        const uint8_t *rgb = &photo->rgb[image_offset(photo, 0, y)];

        for (unsigned x = 0; x < scene->width * shrink; x++, rgb += IMAGE_CHANNELS)
            row[x / shrink] += rgb[0] + 2U * rgb[1] + rgb[2];
    }
    for (size_t i = 0; i < (size_t)scene->width * scene->height; i++)
        scene->cells[i] /= 4 * shrink * shrink;
}

/* A table of running sums gives the mean of any window in four look-ups. */
static void find_dark(struct scene *scene, unsigned reach)
{
    size_t stride = scene->width + 1;
    uint32_t *sums = scene->spare;

    for (size_t y = 0; y < scene->height; y++) {
        for (size_t x = 0; x < scene->width; x++)
            sums[(y + 1) * stride + x + 1] = scene->cells[y * scene->width + x] +
                                             sums[y * stride + x + 1] + sums[(y + 1) * stride + x] -
                                             sums[y * stride + x];
    }
    for (size_t y = 0; y < scene->height; y++) {
        size_t top = y > reach ? y - reach : 0;
        size_t bottom = y + reach < scene->height ? y + reach + 1 : scene->height;

        for (size_t x = 0; x < scene->width; x++) {
            size_t left = x > reach ? x - reach : 0;
            size_t right = x + reach < scene->width ? x + reach + 1 : scene->width;
            uint32_t sum = sums[bottom * stride + right] - sums[bottom * stride + left] -
                           sums[top * stride + right] + sums[top * stride + left];
            uint32_t *cell = &scene->cells[y * scene->width + x];

            *cell = (double)(*cell * (bottom - top) * (right - left)) < DARK_SHARE * sum
                        ? UNLABELLED
                        : LIGHT;
        }
    }
}

static struct blob flood(struct scene *scene, uint32_t seed, uint32_t label)
{
    struct blob blob = {.left = scene->width};
    uint32_t *waiting = scene->spare;
    size_t count = 0;

    scene->cells[seed] = label;
    waiting[count++] = seed;
    while (count > 0) {
        uint32_t at = waiting[--count];
        unsigned x = at % scene->width;
        unsigned y = at / scene->width;
        const uint32_t neighbours[] = {x > 0 ? at - 1 : at, x + 1 < scene->width ? at + 1 : at,
                                       y > 0 ? at - scene->width : at,
                                       y + 1 < scene->height ? at + scene->width : at};

        blob.area++;
        blob.centre.x += x + 0.5;
        blob.centre.y += y + 0.5;
        blob.left = x < blob.left ? x : blob.left;
        blob.right = x > blob.right ? x : blob.right;
        for (size_t i = 0; i < ARRAY_SIZE(neighbours); i++) {
            if (scene->cells[neighbours[i]] == UNLABELLED) {
                scene->cells[neighbours[i]] = label;
                waiting[count++] = neighbours[i];
            }
        }
    }
    blob.centre.x /= (double)blob.area;
    blob.centre.y /= (double)blob.area;
    return blob;
}

static bool find_blobs(struct scene *scene)
{
    for (uint32_t i = 0; i < scene->width * scene->height; i++) {
        if (scene->cells[i] != UNLABELLED)
            continue;

        struct blob *blobs = array_reserve(scene->blobs, &scene->blob_capacity,
                                           scene->blob_count + 1, sizeof *blobs);

        if (!blobs)
            return false;
        scene->blobs = blobs;
        blobs[scene->blob_count] = flood(scene, i, (uint32_t)scene->blob_count + 1);
        scene->blob_count++;
    }
    return true;
}

/* The first blob larger than `core` that a walk along its row meets, passing over specks. */
static const struct blob *walk(const struct scene *scene, const struct blob *core, long x,
                               long step)
{
    const uint32_t *row = &scene->cells[(size_t)core->centre.y * scene->width];
    long steps = 2 * (core->right - core->left + 2L);

    for (; steps > 0 && x >= 0 && x < (long)scene->width; steps--, x += step) {
        if (row[x] != LIGHT && scene->blobs[row[x] - 1].area > core->area)
            return &scene->blobs[row[x] - 1];
    }
    return NULL;
}

static const struct blob *find_ring(const struct scene *scene, const struct blob *core)
{
    const struct blob *ring = walk(scene, core, core->left, -1);

    if (!ring || ring != walk(scene, core, core->right, 1))
        return NULL;

    double ratio = (double)ring->area / (double)core->area;
    double offset = hypot(ring->centre.x - core->centre.x, ring->centre.y - core->centre.y);

    if (interval_clamp(RING_RATIO, ratio) != ratio ||
        offset > MOST_OFF_CENTRE * sqrt((double)ring->area))
        return NULL;
    return ring;
}

static void add_candidate(struct candidates *candidates, struct point centre, size_t area)
{
    size_t i = candidates->count;

    if (i < MAX_CANDIDATES)
        candidates->count++;
    for (; i > 0 && candidates->areas[i - 1] < area; i--) {
        if (i < MAX_CANDIDATES) {
            candidates->centres[i] = candidates->centres[i - 1];
            candidates->areas[i] = candidates->areas[i - 1];
        }
    }
    if (i < MAX_CANDIDATES) {
        candidates->centres[i] = centre;
        candidates->areas[i] = area;
    }
}

bool marks_find(const struct lut_image *photo, unsigned side, unsigned windows,
                struct candidates *candidates)
{
    unsigned longer = photo->width > photo->height ? photo->width : photo->height;
    unsigned shrink = (longer + side - 1) / side;
    struct scene scene = {shrink, photo->width / shrink, photo->height / shrink};
    size_t room = (size_t)(scene.width + 1) * (scene.height + 1);

    candidates->count = 0;
    scene.cells = calloc(room, sizeof *scene.cells);
    scene.spare = calloc(room, sizeof *scene.spare);

    bool good = scene.cells && scene.spare;

    if (good) {
        shrink_photo(&scene, photo);
        find_dark(&scene, longer / shrink / windows / 2);
        good = find_blobs(&scene);
    }
    for (size_t i = 0; i < scene.blob_count && good; i++) {
        const struct blob *core = &scene.blobs[i];
        const struct blob *ring = core->area >= LEAST_CORE_AREA ? find_ring(&scene, core) : NULL;

        if (ring)
            add_candidate(candidates,
                          (struct point){shrink * core->centre.x, shrink * core->centre.y},
                          ring->area);
    }
    free(scene.cells);
    free(scene.spare);
    free(scene.blobs);
    return good;
}
