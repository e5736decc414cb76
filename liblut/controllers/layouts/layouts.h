/* Each layout is named after one of the chips that have it. */
#ifndef CONTROLLERS_LAYOUTS_H
#define CONTROLLERS_LAYOUTS_H

#include "controllers/controller.h"

extern const struct layout layout_ssd1608, layout_ssd1673, layout_ssd1675, layout_ssd1677,
    layout_ssd1680, layout_ssd1683, layout_uc8151, layout_uc8159, layout_uc8253;

#endif
