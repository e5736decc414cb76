#include "source/driver.h"

#include "base/text.h"
#include "import/source/source.h"

#define LONGEST_SETTING 5

struct reader {
    struct import_job job;
    struct findings findings;
};

static const char *finish(struct text *text)
{
    const char *string = format("%s", text_string(text));

    text_release(text);
    return string;
}

static void print_write(struct text *text, uint8_t command, const uint8_t *data, size_t size)
{
    bool is_table = size > LONGEST_SETTING;

    while (is_table && size > 0 && data[size - 1] == 0)
        size--;
    text_printf(text, "%02X:", command);
    for (size_t i = 0; i < size; i++)
        text_printf(text, " %02X", data[i]);
    text_putc(text, '\n');
}

static enum lut_status take(struct import_job *job, const struct extract *extract)
{
    struct findings *findings = &((struct reader *)job)->findings;
    struct text aliases = {0};
    struct text writes = {0};

    for (const char *const *alias = extract->aliases; *alias; alias++)
        text_printf(&aliases, " %s ", *alias);
    for (size_t i = 0; i < extract->stream->count; i++) {
        const struct stream_write *write = &extract->stream->writes[i];

        text_puts(&writes, write->after_reset ? "reset\n" : "");
        print_write(&writes, write->command, write->data, write->size);
    }
    cr_assert_lt(findings->count, sizeof(findings->at) / sizeof(findings->at[0]));
    findings->at[findings->count++] =
        (struct found){format("%s", extract->name), finish(&aliases), format("%s", extract->file),
                       extract->line, finish(&writes)};
    return LUT_OK;
}

struct findings read_path(const char *path, bool in_folder)
{
    struct reader reader = {
        {.path = path,
         .kind = KIND_COUNT,
         .in_folder = in_folder,
         .report = lut_report_new(),
         .found = take},
    };
    size_t size;
    const char *data = read_whole(path, &size);

    reader.findings.status = source_import(&reader.job, data, size);
    reader.findings.report = report_text(reader.job.report);
    lut_report_free(reader.job.report);
    return reader.findings;
}

struct findings read_driver(const char *name, const char *text)
{
    return read_path(scratch_file(name, text), false);
}

struct found read_one(const char *name, const char *text)
{
    struct findings findings = read_driver(name, text);

    cr_assert_eq(findings.count, 1, "%zu waveforms in:\n%s\n%s", findings.count, text,
                 findings.report);
    cr_assert_str_empty(findings.report);
    return findings.at[0];
}

static void fill_ssd(uint8_t table[159], unsigned frames)
{
    memset(table, 0, 159);
    table[12] = 0x80;
    table[24] = 0x40;
    table[60] = (uint8_t)frames;
    memset(table + 144, 0x22, 6);
    memcpy(table + 153, (const uint8_t[]){0x22, 0x17, 0x41, 0xA8, 0x32, 0x36}, 6);
}

#pragma GCC diagnostic ignored "-Wformat-nonliteral"

const char *ssd_items(const char *pattern, unsigned frames, size_t size)
{
    struct text text = {0};
    uint8_t table[159];

    fill_ssd(table, frames);
    for (size_t i = 0; i < size; i++)
        text_printf(&text, pattern, table[i]);
    return finish(&text);
}

const char *ssd_write(unsigned frames)
{
    struct text text = {0};
    uint8_t table[159];

    fill_ssd(table, frames);
    print_write(&text, 0x32, table, 153);
    return finish(&text);
}

static const struct {
    const char *name;
    unsigned level;
} uc_tables[] = {{"vcom", 0x00}, {"ww", 0x00}, {"bw", 0x80}, {"wb", 0x40}, {"bb", 0x00}};

const char *uc_writes(unsigned frames)
{
    struct text text = {0};

    for (unsigned i = 0; i < 5; i++)
        text_printf(&text, "%02X: %02X %02X 00 00 00 01\n", 0x20 + i, uc_tables[i].level, frames);
    return finish(&text);
}

const char *uc_arrays(const char *pattern, unsigned frames)
{
    struct text text = {0};

    for (size_t i = 0; i < 5; i++)
        text_printf(&text, pattern, uc_tables[i].name, uc_tables[i].level, frames);
    return finish(&text);
}
