#include "controllers/shapes/names.h"

#include "base/array.h"

#include <string.h>

#define MAX_NAME 64

/* Matched against the end of a name, in lower case and with no underscores. Longest first. */
static const struct {
    const char *ending;
    uint8_t command;
} command_names[] = {
    /* Solomon */
    {"writelutregisterend", 0x3F},
    {"writelutregister", 0x32},
    {"writelut", 0x32},
    {"endoption", 0x3F},
    {"driveroutputcontrol", 0x01},
    {"drivercontrol", 0x01},
    {"gatedrivingvoltage", 0x03},
    {"gatevoltage", 0x03},
    {"sourcedrivingvoltage", 0x04},
    {"sourcevoltage", 0x04},
    {"writevcomregister", 0x2C},
    {"writevcom", 0x2C},
    {"dummylineperiod", 0x3A},
    {"writedummy", 0x3A},
    {"gatelinewidth", 0x3B},
    {"writegateline", 0x3B},
    {"setgatetime", 0x3B},
    {"displayupdatecontrol2", 0x22},
    {"dispctrl2", 0x22},
    {"masteractivation", 0x20},
    {"masteractivate", 0x20},
    {"swreset", 0x12},

    /* UltraChip */
    {"panelsetting", 0x00},
    {"psr", 0x00},
    {"powersetting", 0x01},
    {"pwr", 0x01},
    {"displayrefresh", 0x12},
    {"lutforvcom", 0x20},
    {"lutvcom", 0x20},
    {"lutc", 0x20},
    {"lut1", 0x20},
    {"lutwhitetowhite", 0x21},
    {"lutww", 0x21},
    {"lutblacktowhite", 0x22},
    {"lutbw", 0x22},
    {"lutkw", 0x22},
    {"lutwhitetoblack", 0x23},
    {"lutwb", 0x23},
    {"lutwk", 0x23},
    {"lutblacktoblack", 0x24},
    {"lutbb", 0x24},
    {"lutkk", 0x24},
    {"lutbd", 0x25},
    {"lutborder", 0x25},
    {"lutvcom2", 0x25},
    {"pllcontrol", 0x30},
    {"pll", 0x30},
    {"dataintervalsetting", 0x50},
    {"cdi", 0x50},
    {"resolutionsetting", 0x61},
    {"resolution", 0x61},
    {"tres", 0x61},
    {"vcmdcsettingregister", 0x82},
    {"vcmdcsetting", 0x82},
    {"vcomdcsetting", 0x82},
    {"vdcs", 0x82},
};

static const struct row_name row_names[] = {
    {"20", 3, 0x20, 0x20},
    {"21", 3, 0x21, 0x21},
    {"22", 3, 0x22, 0x22},
    {"23", 3, 0x23, 0x23},
    {"24", 3, 0x24, 0x24},
    {"25", 3, 0x25, 0x25},
    {"26", 3, 0, 0x26},
    {"27", 3, 0, 0x27},
    {"28", 3, 0, 0x28},
    {"29", 3, 0, 0x29},
    {"xon lutxon", 2, 0x29, 0x29},
    {"vcom vcomdc lutc lutvcom com", 2, 0x20, 0x20},
    {"ww lutww", 2, 0x21},
    {"bw kw lutbw lutkw", 2, 0x22},
    {"wb wk lutwb lutwk", 2, 0x23},
    {"bb kk lutbb lutkk", 2, 0x24},
    {"bd lutbd border", 2, 0x25},
    {"red lutr r yellow", 1, 0x22, 0x25},
    {"white lutw w", 1, 0x23, 0x22},
    {"black lutb lutk b k", 1, 0x24, 0x21},
    {"c", 1, 0x20, 0x20},
};

static const struct property_shape properties[] = {
    {"lut", 0x32, true, true},
    {"lut-initial", 0x32, true, true},
    {"lut-default", 0x32, true, true},
    {"gdv", 0x03},
    {"sdv", 0x04},
    {"vcom", 0x2C},
    {"dummy-line", 0x3A},
    {"gate-line-width", 0x3B},
    {"border-waveform", 0x3C},
    {"lutc", 0x20, true},
    {"lutww", 0x21, true},
    {"lutkw", 0x22, true},
    {"lutwk", 0x23, true},
    {"lutkk", 0x24, true},
    {"lutbd", 0x25, true},
    {"pwr", 0x01},
    {"pll", 0x30},
    {"vdcs", 0x82},
};

int shape_command_named(const char *name)
{
    char plain[MAX_NAME];
    size_t length = 0;

    for (; *name && length < sizeof(plain); name++)
        if (*name != '_')
            plain[length++] = (char)(*name >= 'A' && *name <= 'Z' ? *name - 'A' + 'a' : *name);
    for (size_t i = 0; i < ARRAY_SIZE(command_names); i++) {
        size_t size = strlen(command_names[i].ending);

        if (size <= length && memcmp(plain + length - size, command_names[i].ending, size) == 0)
            return command_names[i].command;
    }
    return -1;
}

const struct row_name *shape_row_name(size_t index)
{
    return index < ARRAY_SIZE(row_names) ? &row_names[index] : NULL;
}

int shape_color_command(unsigned number)
{
    return number < 8 ? 0x21 + (int)number : -1;
}

bool shape_row_is_large(size_t size)
{
    return size > 60 || size % 13 == 0 || (size % 6 != 0 && size % 7 != 0 && size != 44);
}

const struct property_shape *shape_property(const char *name)
{
    for (size_t i = 0; i < ARRAY_SIZE(properties); i++)
        if (strcmp(name, properties[i].name) == 0)
            return &properties[i];
    return NULL;
}
