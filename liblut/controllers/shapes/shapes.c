#include "controllers/shapes/shapes.h"

#include "base/array.h"

static const struct family *const families[] = {&solomon_family, &ultrachip_family};

const struct family *shape_family(int command, size_t size)
{
    for (size_t i = 0; i < ARRAY_SIZE(families); i++)
        if (command >= families[i]->first_table && command <= families[i]->last_own_table &&
            size >= families[i]->least_size)
            return families[i];
    return NULL;
}

bool shape_is_first_table(int64_t number)
{
    for (size_t i = 0; i < ARRAY_SIZE(families); i++)
        if (number == families[i]->first_table)
            return true;
    return false;
}
