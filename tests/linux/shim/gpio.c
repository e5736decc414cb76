/* The GPIO character device, version 2. */
#include "linux/shim/kernel.h"

#include <errno.h>
#include <stdio.h>

#define EDGE_FLAGS (GPIO_V2_LINE_FLAG_EDGE_RISING | GPIO_V2_LINE_FLAG_EDGE_FALLING)

static struct line {
    bool is_claimed;
    bool was_claimed;
    bool is_output;
    bool level;
} lines[LINE_COUNT];

bool spi_has_its_pins(void)
{
    return !lines[LINE_SCLK].was_claimed && !lines[LINE_MOSI].was_claimed;
}

bool driver_has_cs(void)
{
    return !settings_say(&kernel.settings, "cs-line", "free") &&
           !settings_say(&kernel.settings, "spi", "off");
}

static const char *consumer_of(long offset)
{
    if (lines[offset].is_claimed)
        return "lut";
    if (offset == kernel.lines[VIRTUAL_CS] && driver_has_cs())
        return "spi0 CS0";
    return offset == settings_number(&kernel.settings, "held", -1) ? "weather-station" : "";
}

static void drive(unsigned offset, bool level)
{
    struct connector *connector = &kernel.connector;
    bool rises = level && !lines[offset].level;

    if (offset == kernel.busy_line)
        stand_in_fail("the host drives BUSY");
    lines[offset].level = level;
    for (enum virtual_pin pin = 0; pin < VIRTUAL_PIN_COUNT; pin++)
        if (kernel.lines[pin] == offset)
            connector_set(connector, pin, level);
    if (offset == LINE_SCLK && rises) {
        bool bit = connector_clock(connector, lines[LINE_MOSI].is_output, lines[LINE_MOSI].level);

        lines[connector->levels[VIRTUAL_FLASH_CS] ? LINE_MOSI : LINE_MISO].level = bit;
    }
    edges_notice();
}

/* The first attribute of a kind that covers the request's line `index`, or NULL. */
static const struct gpio_v2_line_attribute *attribute(const struct gpio_v2_line_config *config,
                                                      unsigned id, unsigned index)
{
    for (unsigned i = 0; i < config->num_attrs; i++)
        if (config->attrs[i].attr.id == id && (config->attrs[i].mask >> index & 1))
            return &config->attrs[i].attr;
    return NULL;
}

static int configure(const struct node *node, const struct gpio_v2_line_config *config)
{
    for (unsigned i = 0; i < node->line_count; i++) {
        const struct gpio_v2_line_attribute *own = attribute(config, GPIO_V2_LINE_ATTR_ID_FLAGS, i);
        const struct gpio_v2_line_attribute *values =
            attribute(config, GPIO_V2_LINE_ATTR_ID_OUTPUT_VALUES, i);
        uint64_t flags = own ? own->flags : config->flags;
        unsigned offset = node->lines[i];

        if ((flags & EDGE_FLAGS) && settings_say(&kernel.settings, "edges", "none"))
            return -ENXIO;
        lines[offset].is_output = flags & GPIO_V2_LINE_FLAG_OUTPUT;
        if (lines[offset].is_output)
            drive(offset, values && (values->values >> i & 1));
        if (offset == kernel.busy_line)
            edges_enable((flags & EDGE_FLAGS) == EDGE_FLAGS);
    }
    return 0;
}

static int request_lines(struct gpio_v2_line_request *request)
{
    struct node node = {NODE_REQUEST, .line_count = request->num_lines};
    int result;

    for (unsigned i = 0; i < node.line_count; i++) {
        node.lines[i] = request->offsets[i];
        if (node.lines[i] >= LINE_COUNT)
            return -EINVAL;
        if (*consumer_of(node.lines[i]) ||
            node.lines[i] == settings_number(&kernel.settings, "snatched", -1))
            return -EBUSY;
    }
    result = configure(&node, &request->config);
    if (result < 0)
        return result;
    for (unsigned i = 0; i < node.line_count; i++)
        lines[node.lines[i]].is_claimed = lines[node.lines[i]].was_claimed = true;
    request->fd = node_create(node);
    return 0;
}

static int describe_chip(const struct node *chip, struct gpiochip_info *info)
{
    const char *label = "pinctrl-bcm2711";

    if (!chip->is_header || settings_say(&kernel.settings, "model", "other"))
        label = "gpio@107d508500";
    else if (settings_say(&kernel.settings, "model", "pi5"))
        label = "pinctrl-rp1";
    snprintf(info->label, sizeof(info->label), "%s", label);
    info->lines = LINE_COUNT;
    return 0;
}

static int describe_line(struct gpio_v2_line_info *info)
{
    if (info->offset >= LINE_COUNT)
        return -EINVAL;
    snprintf(info->consumer, sizeof(info->consumer), "%s", consumer_of(info->offset));
    info->flags = *info->consumer ? GPIO_V2_LINE_FLAG_USED : 0;
    return 0;
}

int chip_ioctl(const struct node *chip, unsigned long request, void *argument)
{
    if (request == GPIO_GET_CHIPINFO_IOCTL)
        return describe_chip(chip, argument);
    if (!chip->is_header)
        stand_in_fail("lines are used on a chip that is not the header's");
    if (request == GPIO_V2_GET_LINEINFO_IOCTL)
        return describe_line(argument);
    return request == GPIO_V2_GET_LINE_IOCTL ? request_lines(argument) : -ENOTTY;
}

static int set_values(const struct node *node, const struct gpio_v2_line_values *values)
{
    for (unsigned i = 0; i < node->line_count; i++) {
        if (!(values->mask >> i & 1))
            continue;
        if (!lines[node->lines[i]].is_output)
            return -EPERM;
        drive(node->lines[i], values->bits >> i & 1);
    }
    return values->mask ? 0 : -EINVAL;
}

static int get_values(const struct node *node, struct gpio_v2_line_values *values)
{
    lines[kernel.busy_line].level = virtual_panel_busy_pin(kernel.connector.panel);
    values->bits = 0;
    for (unsigned i = 0; i < node->line_count; i++)
        values->bits |= (uint64_t)lines[node->lines[i]].level << i & values->mask;
    return values->mask ? 0 : -EINVAL;
}

int request_ioctl(const struct node *node, unsigned long request, void *argument)
{
    switch (request) {
    case GPIO_V2_LINE_SET_VALUES_IOCTL:
        return set_values(node, argument);
    case GPIO_V2_LINE_GET_VALUES_IOCTL:
        return get_values(node, argument);
    case GPIO_V2_LINE_SET_CONFIG_IOCTL:
        return configure(node, argument);
    default:
        return -ENOTTY;
    }
}

/* Released lines become inputs, and the supply's switch is pulled off. */
void request_close(const struct node *node)
{
    for (unsigned i = 0; i < node->line_count; i++) {
        unsigned offset = node->lines[i];

        if (offset == kernel.lines[VIRTUAL_POWER])
            drive(offset, false);
        lines[offset].is_claimed = lines[offset].is_output = false;
    }
}
