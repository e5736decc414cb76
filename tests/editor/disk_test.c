/* Saving, changes on disk, and what comes from outside as text. */
#include "editing.h"

#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

TestSuite(disk, .fini = close_session);

static const char *lasting(int frames)
{
    return ssd1680(format("<group><phase frames='%d'/></group>", frames));
}

static void change_on_disk(const char *text)
{
    scratch_file("quick.xml", text);
    cr_assert_eq(lut_edit_poll(edit, said), LUT_OK);
}

/* The session has 2 frames, and the file `theirs`. */
static void make_conflict(const char *theirs)
{
    open_text(lasting(1));
    apply("{'op':'set','element':3,'attribute':'frames','value':2}");
    change_on_disk(theirs);
}

Test(disk, saving_replaces_the_file_whole_and_keeps_its_mode)
{
    struct stat status;

    open_text(lasting(1));
    cr_assert_eq(chmod(edited_path, 0640), 0);
    cr_assert_eq(link(edited_path, scratch_path("old.xml")), 0);
    apply("{'op':'set','element':3,'attribute':'frames','value':2}");
    cr_assert_str_eq(saved(), lasting(2));
    cr_assert_str_eq(read_whole(scratch_path("old.xml"), NULL), lasting(1));
    cr_assert(stat(edited_path, &status) == 0 && (status.st_mode & 0777) == 0640);
    cr_assert_not(lut_edit_is_modified(edit));
}

Test(disk, a_change_on_disk_is_loaded_and_can_be_undone)
{
    open_text(lasting(1));
    change_on_disk(lasting(3));
    cr_assert_str_eq(string_at("xml"), lasting(3));
    cr_assert_not(lut_edit_is_modified(edit));
    apply("{'op':'undo'}");
    cr_assert_str_eq(string_at("xml"), lasting(1));
}

Test(disk, saving_notices_a_change_that_no_poll_has_seen)
{
    make_conflict(lasting(1));
    scratch_file("quick.xml", lasting(3));
    expect_refusal("{'op':'save'}", LUT_FAILED, "changed on disk");
    cr_assert_str_eq(read_whole(edited_path, NULL), lasting(3));
    cr_assert_str_eq(string_at("file/disk_xml"), lasting(3));
}

Test(disk, keeping_the_sessions_side_loses_neither)
{
    make_conflict(lasting(3));
    apply("{'op':'resolve','keep':'session'}");
    cr_assert_str_eq(read_whole(edited_path, NULL), lasting(2));
    cr_assert_str_eq(string_at("file/set_aside"), lasting(3));
    apply("{'op':'undo'}");
    cr_assert_str_eq(string_at("xml"), lasting(3));
}

Test(disk, keeping_the_disks_side_loses_neither)
{
    make_conflict(lasting(3));
    apply("{'op':'resolve','keep':'disk'}");
    cr_assert_str_eq(string_at("xml"), lasting(3));
    cr_assert_str_eq(string_at("file/set_aside"), lasting(2));
    apply("{'op':'undo'}");
    cr_assert_str_eq(saved(), lasting(2));
}

Test(disk, a_choice_does_not_hold_for_a_version_that_was_not_shown)
{
    make_conflict(lasting(3));
    scratch_file("quick.xml", lasting(4));
    expect_refusal("{'op':'resolve','keep':'session'}", LUT_FAILED, "changed on disk");
    cr_assert_str_eq(read_whole(edited_path, NULL), lasting(4));
}

Test(disk, the_same_change_on_both_sides_is_no_conflict)
{
    make_conflict(lasting(2));
    cr_assert_str_eq(string_at("file/disk"), "same");
    cr_assert_not(lut_edit_is_modified(edit));
}

Test(disk, a_half_typed_file_leaves_the_last_good_state_until_it_is_mended)
{
    open_text(lasting(1));
    change_on_disk(ssd1680("<group><phase frames="));
    cr_assert_str_eq(string_at("file/disk"), "broken");
    cr_assert_str_eq(string_at("file/disk_findings/0/rule"), "syntax");
    expect_refusal("{'op':'save'}", LUT_FAILED, "changed on disk");
    change_on_disk(lasting(3));
    cr_assert_str_eq(string_at("xml"), lasting(3));
}

Test(disk, a_deleted_file_is_made_again)
{
    open_text(lasting(1));
    cr_assert_eq(unlink(edited_path), 0);
    cr_assert_str_eq(saved(), lasting(1));
}

Test(disk, a_file_that_has_become_something_else_is_never_written_over)
{
    const char *source = "puts(\"<waveform>\");\n";

    make_conflict(source);
    expect_refusal("{'op':'save'}", LUT_FAILED, "never written over");
    expect_refusal("{'op':'resolve','keep':'session'}", LUT_FAILED, "never written over");
    cr_assert_str_eq(read_whole(edited_path, NULL), source);
}

Test(disk, an_import_is_saved_only_to_a_new_file)
{
    const char *xml = ssd1680("<group><phase frames='7' bw='low' wb='high'/></group>");
    const char *driver = RUN_LUT("compile", scratch_file("made.xml", xml)).out;
    const char *target = scratch_path("new.xml");
    struct lut_edit *second;

    open_bytes("driver.h", driver, strlen(driver));
    expect_refusal("{'op':'save'}", LUT_FAILED, "--save-as");
    lut_edit_free(edit);
    cr_assert_eq(lut_edit_open(NULL, edited_path, target, &edit, said), LUT_OK);
    cr_assert_str_eq(saved(), driver);
    cr_assert_not_null(strstr(read_whole(target, NULL), "<phase frames=\"7\""));
    cr_assert_eq(lut_edit_open(NULL, edited_path, target, &second, said), LUT_BAD_INPUT);
    cr_assert_null(second);
}

static enum lut_status paste(const char *text)
{
    json_t *request = json_pack("{s:s, s:s}", "op", "import", "text", text);
    char *json = json_dumps(request, 0);
    enum lut_status status = lut_edit_apply(edit, json, strlen(json), said);

    lut_free(json);
    json_decref(request);
    return status;
}

/* One phase of 9 frames: its count is the byte after the five rows of levels. */
static const char *bare_array(void)
{
    const char *array = "const unsigned char lut_nine[] = {";

    for (int i = 0; i < 153; i++)
        array = format("%s0x%02X, ", array,
                       i == 60               ? 9
                       : i == 12             ? 0x80
                       : i >= 144 && i < 150 ? 0x22
                                             : 0);
    return format("%s};\n", array);
}

Test(disk, a_pasted_array_is_read_for_the_documents_chip_and_panel)
{
    open_text("<waveform panel='waveshare-2in13-v4'>\r\n<group/>\r\n</waveform>");
    cr_assert_eq(paste(bare_array()), LUT_OK, "%s", report_text(said));
    cr_assert_eq(number_at("waveform/figures/frames"), 9);
    cr_assert_str_eq(string_at("waveform/panel"), "waveshare-2in13-v4");
    cr_assert_not_null(strstr(saved(), "</waveform>\r\n"));
    cr_assert_neq(paste("good morning"), LUT_OK);
    cr_assert_eq(number_at("waveform/figures/frames"), 9);
}

Test(disk, pasted_text_opens_no_file)
{
    const char *panel =
        scratch_file("own.xml", "<panel controller='ssd1680' width='8' height='8'/>");
    const char *includer = "#include \"table.h\"\n"
                           "void f(void) { SendCommand(0x32); SendData(lut_nine, 153); }\n";

    scratch_file("table.h", bare_array());
    cr_assert_eq(
        RUN_LUT("import", scratch_file("driver.c", includer), "--controller", "ssd1680").status, 0);
    cr_assert_eq(chdir(scratch_path("")), 0);
    open_text(lasting(1));
    cr_assert_neq(paste(includer), LUT_OK);
    cr_assert_eq(paste(format("<waveform panel='%s'><group/></waveform>", panel)), LUT_BAD_INPUT);
    cr_assert_not_null(strstr(report_text(said), "only a built-in panel"));
    cr_assert_eq(
        paste(format("<waveform xmlns:x='urn:x' x:panel='ed029tc1' panel='%s'><group/></waveform>",
                     panel)),
        LUT_BAD_INPUT);
    cr_assert_eq(paste(format("<waveform xmlns:x='urn:x' x:panel='%s'/>", panel)), LUT_BAD_INPUT);
    cr_assert_not(lut_edit_is_modified(edit));

    /* A dump's heading may name a panel too. */
    paste(format("# panel: %s\n%s", panel, RUN_LUT("compile", edited_path, "-f", "hex").out));
    cr_assert(json_is_null(state_at("waveform/panel")));
}
