/* Which reader a file is for. Its contents decide where they can, and otherwise its name. */
#include "import/search.h"

#include "base/array.h"
#include "import/generated.h"
#include "import/readers.h"
#include "import/source/source.h"

#include <lut/xml.h>

#include <string.h>
#include <strings.h>

#define SPACE " \t\n\f\v"

struct reader {
    const char *extension; /* May be NULL, as may the next. */
    bool (*recognize)(const char *head);
    enum lut_status (*import)(struct import_job *job, struct input *input);
    bool streams;
};

static bool starts_with(const char *text, const char *start)
{
    return strncmp(text, start, strlen(start)) == 0;
}

/* What follows the declaration, comments and doctype; NULL if the head ends first. */
static const char *xml_root_tag(const char *head)
{
    for (;;) {
        const char *end;

        head += strspn(head, SPACE);
        if (starts_with(head, "<!--"))
            end = strstr(head, "-->");
        else if (starts_with(head, "<?") || starts_with(head, "<!") || starts_with(head, "]"))
            end = head;
        else
            return head;
        end = end ? strchr(end, '>') : NULL;
        if (!end)
            return NULL;
        head = end + 1;
    }
}

static bool xml_recognize(const char *head)
{
    const char *root = xml_root_tag(head);

    return root && starts_with(root, "<waveform") && strchr(SPACE "/>", root[strlen("<waveform")]);
}

/* XML is the one sort of file that holds a waveform, and not a stream. */
static enum lut_status xml_import(struct import_job *job, struct input *input)
{
    struct lut_waveform *waveform;
    enum lut_status status = input_read_all(input);

    if (status == LUT_OK)
        status = lut_xml_read(input->data, input->size, job->path, &waveform, job->report);
    return status == LUT_OK ? search_found_waveform((struct search *)job, waveform) : status;
}

static enum lut_status binary_import(struct import_job *job, struct input *input)
{
    enum lut_status status;

    if (!job->in_folder && input->size >= 4 && memcmp(input->data, "PK\3\4", 4) == 0) {
        report_error(job->report, PLACE(job->path, 0), CLASS_INPUT, "it is a ZIP archive");
        report_hint(job->report, "unpack it, or if it is a logic analyser's session (.sr, .sal), "
                                 "export its raw levels as VCD or CSV");
        return LUT_BAD_INPUT;
    }
    status = input_read_all(input);
    return status == LUT_OK ? raw_import(job, input->data, input->size, NULL) : status;
}

static enum lut_status code_import(struct import_job *job, struct input *input)
{
    enum lut_status status = input_read_all(input);

    return status == LUT_OK ? generated_source_import(job, input->data, input->size) : status;
}

static const struct reader readers[] = {
    {".xml", xml_recognize, xml_import},
    {".json", dump_json_recognize, dump_json_import},
    {".vcd", vcd_recognize, vcd_import, .streams = true},
    {".hex", hex_recognize, hex_import},
    {".txt", bare_hex_recognize, bare_hex_import},
    {".csv", csv_recognize, csv_import, .streams = true},
    {".bin", NULL, binary_import},
    {".otp", NULL, binary_import},
};

static const struct reader *reader_by_name(const char *path)
{
    const char *extension = strrchr(path, '.');

    for (size_t i = 0; extension && i < ARRAY_SIZE(readers); i++)
        if (strcasecmp(extension, readers[i].extension) == 0)
            return &readers[i];
    return NULL;
}

bool search_wants_name(const char *path)
{
    return reader_by_name(path) || source_name_matches(path);
}

bool search_streams_name(const char *path)
{
    const struct reader *reader = reader_by_name(path);

    return reader && reader->streams;
}

/* A table with no zero byte, or with every other one zero, would otherwise pass for text. */
static bool has_control_codes(const char *text)
{
    return text[strcspn(text, "\1\2\3\4\5\6\7\b\16\17\20\21\22\23\24\25\26\27\30\31")] != '\0';
}

static enum lut_status import_text(struct import_job *job, struct input *input, const char *head)
{
    const struct reader *named = reader_by_name(job->path);

    for (size_t i = 0; i < ARRAY_SIZE(readers); i++)
        if (readers[i].recognize && readers[i].recognize(head))
            return readers[i].import(job, input);
    if (source_name_matches(job->path))
        return code_import(job, input);
    if (job->in_folder)
        return LUT_OK;

    /* It is not what its name says, and that reader is best placed to explain why. */
    if (named && named->import != bare_hex_import)
        return named->import(job, input);
    if (head[strspn(head, SPACE)] == '<')
        return xml_import(job, input);
    return has_control_codes(head) ? binary_import(job, input) : code_import(job, input);
}

enum lut_status search_input(struct search *search, struct input *input)
{
    struct import_job *job = &search->job;
    struct text head = {0};
    bool is_text;
    enum lut_status status;

    job->path = input->name;
    job->excerpt = generated_excerpt(input->data, input->size);
    if (source_name_matches(job->path) && !reader_by_name(job->path))
        return code_import(job, input);

    is_text = encoding_to_utf8(input->data, input->size, &head);
    if (head.failed)
        status = report_no_memory(job->report);
    else if (!is_text || (job->in_folder && has_control_codes(head.data)))
        status = binary_import(job, input);
    else
        status = import_text(job, input, head.data);
    text_release(&head);
    return status;
}
