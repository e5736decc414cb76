/* Making and looking into reports and streams. */
#include "support/support.h"

#include <stdlib.h>
#include <string.h>

const struct lut_finding *find_rule(const struct lut_report *report, const char *rule)
{
    for (size_t i = 0; i < lut_report_size(report); i++) {
        if (!strcmp(lut_finding_rule(lut_report_at(report, i)), rule))
            return lut_report_at(report, i);
    }
    return NULL;
}

const char *report_text(const struct lut_report *report)
{
    const struct lut_finding *finding;
    struct text text = {0};

    for (size_t i = 0; (finding = lut_report_at(report, i)); i++) {
        text_printf(&text, "%s:%d: %s: %s [%s]\n  hint: %s\n", lut_finding_file(finding),
                    lut_finding_line(finding), lut_severity_name(lut_finding_severity(finding)),
                    lut_finding_message(finding), lut_finding_rule(finding),
                    lut_finding_hint(finding));
    }

    const char *copy = keep(text.data, text.size);

    text_release(&text);
    return copy;
}

static void add_hex_line(struct lut_stream *stream, const char *text, int line)
{
    struct text data = {0};
    char *end;
    unsigned long command = strtoul(text, &end, 16);

    if (*end != ':')
        return;
    for (text = end + 1;; text = end) {
        unsigned long byte = strtoul(text, &end, 16);

        if (end == text)
            break;
        text_putc(&data, (char)byte);
    }
    cr_assert(stream_add(stream, (uint8_t)command, (uint8_t *)data.data, data.size, line));
    text_release(&data);
}

struct lut_stream *stream_from_hex(const char *text)
{
    struct lut_stream *stream = lut_stream_new();

    cr_assert_not_null(stream);
    for (int line = 1; *text; line++) {
        add_hex_line(stream, keep(text, strcspn(text, "#\n")), line);
        text += strcspn(text, "\n");
        text += *text == '\n';
    }
    return stream;
}

const uint8_t *payload(const struct lut_stream *stream, uint8_t command)
{
    const struct stream_write *write = stream_find(stream, command);

    cr_assert_not_null(write, "the stream has no command %02Xh", command);
    return write->data;
}
