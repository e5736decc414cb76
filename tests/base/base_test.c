#include "base/encoding.h"
#include "base/file.h"
#include "base/number.h"
#include "support/support.h"

#include <lut/host.h>

#include <signal.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <unistd.h>

/* NULL if it is not text. */
static const char *as_utf8(const char *data, size_t size)
{
    struct text text = {0};
    const char *result = encoding_to_utf8(data, size, &text) ? keep(text.data, text.size) : NULL;

    text_release(&text);
    return result;
}

#define AS_UTF8(literal) as_utf8(literal, sizeof(literal) - 1)

Test(encoding, every_way_of_saving_gives_the_same_text)
{
    cr_assert_str_eq(AS_UTF8("5 \xC2\xB0\nx"), "5 °\nx");
    cr_assert_str_eq(AS_UTF8("\xEF\xBB\xBF"
                             "5 \xC2\xB0\r\nx"),
                     "5 °\nx");
    cr_assert_str_eq(AS_UTF8("5 \xB0\rx"), "5 °\nx");
    cr_assert_str_eq(AS_UTF8("\xFF\xFE"
                             "5\0 \0\xB0\0\r\0\n\0x\0"),
                     "5 °\nx");
    cr_assert_str_eq(AS_UTF8("\0"
                             "5\0 \0\xB0\0\n\0x"),
                     "5 °\nx");
    cr_assert_str_eq(AS_UTF8("\xFF\xFE\0\0\xB0\0\0\0"), "°");
    cr_assert_str_eq(AS_UTF8("\xFE\xFF\xD8\x3D\xDE\x00"), "\xF0\x9F\x98\x80");
    cr_assert_str_eq(AS_UTF8("\x80"), "€");
    cr_assert_str_eq(AS_UTF8("\xC3\xA9 \xB0"), "é °");
}

Test(encoding, a_register_dump_is_not_text)
{
    cr_assert_null(AS_UTF8("\x80\x4A\x40\0\0\0\0\0\0\0\0\0"));
}

Test(encoding, overlong_and_surrogate_sequences_are_not_utf8)
{
    cr_assert_eq(utf8_sequence_length("\xC0\xAF", 2), 0);
    cr_assert_eq(utf8_sequence_length("\xED\xA0\x80", 3), 0);
    cr_assert_eq(utf8_sequence_length("\xE2\x82", 2), 0);
    cr_assert_eq(utf8_sequence_length("\xE2\x82\xAC", 3), 3);
}

Test(number, only_a_whole_finite_number_parses)
{
    double value;

    cr_assert(number_parse(" -1.5e1 ", &value) && value == -15);
    cr_assert(number_parse("0x1F", &value) && value == 31);
    cr_assert(number_parse("010", &value) && value == 10);
    cr_assert_not(number_parse("1,5", &value));
    cr_assert_not(number_parse("-inf", &value));
    cr_assert_not(number_parse("1e999", &value));
    cr_assert_not(number_parse("", &value));
}

Test(suggest, finds_slips_and_parts_but_not_strangers)
{
    const char *names[] = {"compile", "check", "convert", "waveshare-2in13-v4"};

    cr_assert_str_eq(lut_suggest("complie", names, 4), "compile");
    cr_assert_str_eq(lut_suggest("CHEK", names, 4), "check");
    cr_assert_str_eq(lut_suggest("2in13", names, 4), "waveshare-2in13-v4");
    cr_assert_null(lut_suggest("upload", names, 4));
    cr_assert_null(lut_suggest("", names, 4));
}

Test(text, grows_past_any_buffer)
{
    struct text text = {0};

    text_printf(&text, "%01000d|%s", 7, "end");
    cr_assert_eq(text.size, 1004);
    cr_assert_str_eq(text.data + 999, "7|end");
    text_release(&text);
}

Test(arena, an_extended_array_keeps_its_items)
{
    struct arena arena = {0};
    size_t *items = NULL;

    for (size_t i = 0; i < 1000; i++) {
        items = arena_extend(&arena, items, i, sizeof(*items));
        cr_assert_eq(items[i], 0);
        items[i] = i;
    }
    cr_assert_eq(items[1] + items[512] + items[999], 1512);
    cr_assert_null(arena_alloc(&arena, SIZE_MAX / 2, 4));
    arena_release(&arena);
}

Test(report, holds_a_finding_once)
{
    struct lut_report *report = lut_report_new();

    for (int i = 0; i < 6; i++) {
        report_warning(report, PLACE("a.xml", i % 2), "level", "odd");
        report_hint(report, "cure %d", i % 2);
    }
    cr_assert_eq(lut_report_size(report), 2);
    cr_assert_str_eq(lut_finding_hint(lut_report_at(report, 1)), "cure 1");
    lut_report_free(report);
}

Test(file, an_endless_one_stops_at_the_limit)
{
    struct lut_report *report = lut_report_new();
    struct text text = {0};

    cr_assert_eq(file_read("/dev/zero", 1 << 20, &text, report), LUT_BAD_INPUT);
    cr_assert_not_null(strstr(report_text(report), "1 MiB"));
    text_release(&text);
    lut_report_free(report);
}

Test(save, follows_a_link_and_keeps_permissions)
{
    const char *path = scratch_file("real", "old");
    struct stat status;

    cr_assert_eq(chmod(path, 0640), 0);
    cr_assert_eq(symlink(path, scratch_path("link")), 0);
    cr_assert_eq(lut_save(scratch_path("link"), "new", 3, NULL), LUT_OK);
    cr_assert_str_eq(read_whole(path, NULL), "new");
    cr_assert(lstat(scratch_path("link"), &status) == 0 && S_ISLNK(status.st_mode));
    cr_assert(stat(path, &status) == 0 && (status.st_mode & 0777) == 0640);
}

Test(save, a_full_disk_leaves_the_old_file_and_no_other)
{
    const char *path = scratch_file("out/file", "old");
    struct rlimit usual;

    getrlimit(RLIMIT_FSIZE, &usual);
    signal(SIGXFSZ, SIG_IGN);
    setrlimit(RLIMIT_FSIZE, &(struct rlimit){4, usual.rlim_max});

    enum lut_status status = lut_save(path, "longer than four", 16, NULL);

    setrlimit(RLIMIT_FSIZE, &usual);
    cr_assert_eq(status, LUT_BAD_INPUT);
    cr_assert_str_eq(read_whole(path, NULL), "old");
    cr_assert_str_eq(RUN("ls", "-A", scratch_path("out")).out, "file\n");
}
