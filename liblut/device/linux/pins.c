#include "device/linux/pins.h"

#include "device/node.h"

#define WHAT "the panel's GPIO lines"

/* The kernel counts a request's lines from 0, leaving out the pins that are not in it. */
static uint64_t request_bits(const struct pins *pins, unsigned set)
{
    uint64_t bits = 0;
    unsigned position = 0;

    for (enum pin pin = 0; pin < PIN_COUNT; pin++)
        if (pins->wired & PIN_BIT(pin))
            bits |= (uint64_t)(set >> pin & 1) << position++;
    return bits;
}

/* Inputs are pulled up, so that a line that nothing drives reads FFh and not noise. */
static struct gpio_v2_line_config configuration(const struct pins *pins, unsigned inputs)
{
    return (struct gpio_v2_line_config){
        .flags = GPIO_V2_LINE_FLAG_OUTPUT,
        .num_attrs = 2,
        .attrs[0] = {.attr.id = GPIO_V2_LINE_ATTR_ID_OUTPUT_VALUES,
                     .attr.values = request_bits(pins, pins->high),
                     .mask = request_bits(pins, ~inputs)},
        .attrs[1] = {.attr.id = GPIO_V2_LINE_ATTR_ID_FLAGS,
                     .attr.flags = GPIO_V2_LINE_FLAG_INPUT | GPIO_V2_LINE_FLAG_BIAS_PULL_UP,
                     .mask = request_bits(pins, inputs)},
    };
}

enum lut_status pins_claim(const struct gpio_chip *chip, const struct wiring *wiring,
                           struct pins *pins, struct lut_report *report)
{
    struct gpio_v2_line_request request = {0};

    *pins = (struct pins){.descriptor = -1, .inputs = PIN_BIT(PIN_MISO)};
    for (enum pin pin = 0; pin < PIN_COUNT; pin++) {
        if (pin != PIN_BUSY && wiring->lines[pin] != NOT_WIRED) {
            request.offsets[request.num_lines++] = (uint32_t)wiring->lines[pin];
            pins->wired |= PIN_BIT(pin);
        }
    }
    pins->high = pins->wired & ~PIN_BIT(PIN_SCLK);
    request.config = configuration(pins, pins->inputs);
    if (!chip_request(chip, &request))
        return chip_request_failed(chip, report);
    pins->descriptor = request.fd;
    return LUT_OK;
}

enum lut_status pins_set(struct pins *pins, unsigned lower, unsigned raise,
                         struct lut_report *report)
{
    unsigned high = ((pins->high & ~lower) | raise) & pins->wired;
    struct gpio_v2_line_values values = {.bits = request_bits(pins, high),
                                         .mask = request_bits(pins, high ^ pins->high)};

    if (values.mask && !node_control(pins->descriptor, GPIO_V2_LINE_SET_VALUES_IOCTL, &values))
        return node_call_failed("set", WHAT, report);
    pins->high = high;
    return LUT_OK;
}

enum lut_status pins_get(const struct pins *pins, enum pin pin, bool *level,
                         struct lut_report *report)
{
    struct gpio_v2_line_values values = {.mask = request_bits(pins, PIN_BIT(pin))};

    if (!node_control(pins->descriptor, GPIO_V2_LINE_GET_VALUES_IOCTL, &values))
        return node_call_failed("read", WHAT, report);
    *level = values.bits & values.mask;
    return LUT_OK;
}

enum lut_status pins_release(struct pins *pins, enum pin pin, bool released,
                             struct lut_report *report)
{
    unsigned inputs = released ? pins->inputs | PIN_BIT(pin) : pins->inputs & ~PIN_BIT(pin);

    if (inputs == pins->inputs)
        return LUT_OK;

    struct gpio_v2_line_config config = configuration(pins, inputs);

    if (!node_control(pins->descriptor, GPIO_V2_LINE_SET_CONFIG_IOCTL, &config))
        return node_call_failed("change the direction of", WHAT, report);
    pins->inputs = inputs;
    return LUT_OK;
}
