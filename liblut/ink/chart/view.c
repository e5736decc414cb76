#include "ink/chart/view.h"

#include <gsl/gsl_sort_double.h>
#include <gsl/gsl_statistics_double.h>

#define PROBES 12        /* Along each side of a box. */
#define MIDDLE_SHARE 0.5 /* Blur and neighbouring ink spoil the rest. */
#define LEAST_LIGHT 1e-4

void view_begin(struct view *view, const struct lut_image *photo)
{
    view->photo = photo;
    for (unsigned value = 0; value <= UINT8_MAX; value++)
        view->light[value] = srgb_to_light((uint8_t)value);
}

static double cross(struct point origin, struct point a, struct point b)
{
    return (a.x - origin.x) * (b.y - origin.y) - (a.y - origin.y) * (b.x - origin.x);
}

static bool is_convex(const struct point corners[MARK_COUNT])
{
    double first = cross(corners[0], corners[1], corners[3]);

    for (unsigned i = 1; i < MARK_COUNT; i++) {
        if (first * cross(corners[i], corners[(i + 1) % MARK_COUNT], corners[i - 1]) <= 0)
            return false;
    }
    return true;
}

/* The projection of the unit square onto a quadrilateral has a closed form. */
bool view_aim(struct view *view, const struct point marks[MARK_COUNT])
{
    if (!is_convex(marks))
        return false;

    double area = cross(marks[2], marks[1], marks[3]);
    double across = cross(marks[2], marks[0], marks[3]) / area; /* The weight of mark 1. */
    double down = cross(marks[2], marks[1], marks[0]) / area;   /* The weight of mark 3. */
    double(*rows)[3] = view->projection;

    rows[0][0] = across * marks[1].x - marks[0].x;
    rows[0][1] = down * marks[3].x - marks[0].x;
    rows[0][2] = marks[0].x;
    rows[1][0] = across * marks[1].y - marks[0].y;
    rows[1][1] = down * marks[3].y - marks[0].y;
    rows[1][2] = marks[0].y;
    rows[2][0] = across - 1;
    rows[2][1] = down - 1;
    rows[2][2] = 1;
    return true;
}

static double light_at(const struct view *view, struct point point)
{
    const struct lut_image *photo = view->photo;
    struct point first = layout_mark(0);
    struct point opposite = layout_mark(2);
    double u = (point.x - first.x) / (opposite.x - first.x);
    double v = (point.y - first.y) / (opposite.y - first.y);
    double seen[3];

    for (size_t i = 0; i < 3; i++)
        seen[i] = view->projection[i][0] * u + view->projection[i][1] * v + view->projection[i][2];

    double x = interval_clamp((struct interval){0, photo->width - 1}, seen[0] / seen[2]);
    double y = interval_clamp((struct interval){0, photo->height - 1}, seen[1] / seen[2]);
    const uint8_t *rgb = &photo->rgb[image_offset(photo, (unsigned)x, (unsigned)y)];

    return 0.2126 * view->light[rgb[0]] + 0.7152 * view->light[rgb[1]] +
           0.0722 * view->light[rgb[2]];
}

double view_light(const struct view *view, struct box box)
{
    double lights[PROBES * PROBES];
    size_t count = 0;

    for (int row = 0; row < PROBES; row++) {
        for (int column = 0; column < PROBES; column++) {
            double x = MIDDLE_SHARE * box.width * ((column + 0.5) / PROBES - 0.5);
            double y = MIDDLE_SHARE * box.height * ((row + 0.5) / PROBES - 0.5);

            lights[count++] = light_at(view, (struct point){box.centre.x + x, box.centre.y + y});
        }
    }
    gsl_sort(lights, 1, count);
    return fmax(gsl_stats_trmean_from_sorted_data(0.25, lights, 1, count), LEAST_LIGHT);
}

/* Where gutters cross, the white is furthest from any patch. */
double view_white(const struct view *view, unsigned cell)
{
    struct box box = layout_cell(cell);
    double sum = 0;

    for (int corner = 0; corner < 4; corner++) {
        double x = (corner & 1 ? 0.5 : -0.5) * (box.width + GUTTER_UNITS);
        double y = (corner & 2 ? 0.5 : -0.5) * (box.height + GUTTER_UNITS);

        sum += view_light(
            view, (struct box){{box.centre.x + x, box.centre.y + y}, GUTTER_UNITS, GUTTER_UNITS});
    }
    return sum / 4;
}
