/* The state, undo, mute, overlay and preview. */
#include "editing.h"

#include <string.h>

TestSuite(state, .fini = close_session);

/* Elements 2 to 7. At 50 Hz and 15 V a frame is 20 ms and 300 V·ms. */
#define BALANCED                                                                                   \
    "<group repeat='3'><phase frames='4' bb='low'/><phase frames='4' bb='high'/></group>\n"        \
    "<group><phase frames='10' bw='low' wb='high'/><phase frames='2'/></group>\n"

Test(state, times_follow_repeats_loops_and_the_rate_of_each_group)
{
    open_text(ssd1680("<group repeat='2' hz='100'><loop repeat='3'><phase frames='1' bb='high'/>"
                      "<phase frames='1' bb='low'/></loop><phase frames='4'/></group>"
                      "<group><phase frames='5'/></group>"));
    cr_assert_eq(number_at("waveform/tracks/0/groups/0/loops/0/end_ms"), 60);
    cr_assert_eq(number_at("waveform/tracks/0/groups/0/loops/1/phases/0/end_ms"), 100);
    cr_assert_eq(number_at("waveform/tracks/0/groups/1/start_ms"), 200);
    cr_assert_eq(number_at("waveform/tracks/0/groups/1/end_ms"), 300);
    cr_assert_eq(number_at("waveform/figures/drive_ms"), 300);
    cr_assert_eq(number_at("waveform/figures/slots_used"), 2);
}

Test(state, a_finding_points_at_its_phase_among_several_on_a_line)
{
    open_text(ssd1680(BALANCED));
    cr_assert_eq(json_array_size(state_at("findings")), 0);
    apply("{'op':'level','element':7,'table':'ww','level':'low'}");
    cr_assert_str_eq(string_at("findings/0/rule"), "dc-balance");
    cr_assert_eq(number_at("findings/0/line"), 3);
    cr_assert_eq(number_at("findings/0/element"), 7);
    cr_assert_eq(number_at("waveform/lanes/3/net_volt_ms"), -600);
    cr_assert(json_is_false(state_at("waveform/lanes/3/balanced")));
}

Test(state, the_band_in_view_gives_the_params_times_and_code)
{
    open_text(ssd1680("<param name='n' value='10'/><group><phase frames='n'/></group>"
                      "<band to='10'><param name='n' value='2 * n'/></band>"));
    apply("{'op':'view','celsius':5,'format':'hex'}");
    cr_assert(json_is_true(state_at("bands/0/in_view")));
    cr_assert_eq(number_at("params/0/value"), 10);
    cr_assert_eq(number_at("params/1/value"), 20);
    cr_assert_eq(number_at("waveform/figures/frames"), 20);
    cr_assert_str_eq(string_at("code/text"),
                     RUN_LUT("compile", edited_path, "-f", "hex", "--temperature", "5").out);
}

Test(state, passes_are_viewed_one_at_a_time)
{
    open_text(
        "<waveform controller='ssd1680' kind='absolute'>"
        "<pass shades='black black white'><group><phase frames='3' black='high'/></group></pass>"
        "<pass shades='black white white'><group><phase frames='9' black='high'/></group></pass>"
        "</waveform>");
    expect_refusal("{'op':'remove','element':7}", LUT_BAD_INPUT, "in view");
    apply("{'op':'view','pass':1}");
    apply("{'op':'set','element':7,'attribute':'frames','value':7}");
    cr_assert_eq(number_at("waveform/tracks/0/groups/0/end_ms"), 140);
    cr_assert_eq(number_at("waveform/figures/frames"), 10);
}

Test(state, groups_after_the_end_of_an_ultrachip_table_are_marked)
{
    open_text("<waveform controller='uc8151c'><group><phase frames='1' bb='high'/></group><group/>"
              "<group><phase frames='1' bb='low'/></group></waveform>");
    cr_assert(json_is_false(state_at("waveform/tracks/0/groups/0/unreachable")));
    cr_assert(json_is_true(state_at("waveform/tracks/0/groups/2/unreachable")));
}

Test(state, an_invalid_edit_says_why_and_changes_nothing)
{
    open_text(ssd1680(BALANCED));
    expect_refusal("{'op':'set','element':3,'attribute':'frames','value':'nine'}", LUT_FAILED,
                   "nine");
    expect_refusal("{'op':'set','element':3,'attribute':'frames','value':-1}", LUT_FAILED,
                   "frames");
    expect_refusal("{'op':'level','element':3,'table':'bb','level':'low2'}", LUT_FAILED,
                   "no level");
    expect_refusal("{'op':'setting','name':'high','value':'90'}", LUT_FAILED, "voltage-range");
    expect_refusal("{'op':'remove','element':3,'revision':77}", LUT_FAILED, "changed before");
    expect_refusal("{'op':'remove','element':1}", LUT_BAD_INPUT, "no group");
    expect_refusal("{'op':'remove','element':8}", LUT_BAD_INPUT, "from 1 to 7");
    expect_refusal("{'op':'remoev'}", LUT_BAD_INPUT, "remove");
    expect_refusal("{'op':'view','format':'cobol'}", LUT_BAD_INPUT, "cobol");
    expect_refusal("[1", LUT_BAD_INPUT, "not JSON");
    cr_assert(json_is_false(state_at("can_undo")));
    cr_assert_eq(lut_edit_revision(edit), 1);
}

Test(state, an_edit_that_overfills_the_slots_of_another_band_is_refused)
{
    const char *groups = "";

    for (int i = 1; i <= 12; i++)
        groups =
            format("%s<group repeat='%d'><phase frames='%d' bb='low'/><phase frames='%d' "
                   "bb='high'/><phase frames='1' ww='low'/><phase frames='1' ww='high'/></group>",
                   groups, 10 + i, i, i);
    open_text(ssd1680(format("<param name='n' value='0'/><param name='cold' value='0'/>%s"
                             "<group repeat='cold * n'><phase frames='7' ww='high'/></group>"
                             "<band to='5'><param name='cold' value='1'/></band>",
                             groups)));
    cr_assert_eq(number_at("waveform/figures/slots_used"), 12);
    expect_refusal("{'op':'set','element':2,'attribute':'value','value':200}", LUT_FAILED,
                   "table-length");
}

Test(state, a_file_that_does_not_compile_opens_and_can_be_mended_step_by_step)
{
    open_text(ssd1680("<group><phase frames='1' bb='low2' ww='low2'/></group>"));
    cr_assert(json_is_null(state_at("waveform/figures")));
    cr_assert(json_is_null(state_at("code/text")));
    cr_assert(json_is_null(preview_at("simulated_png")));
    apply("{'op':'level','element':3,'table':'bb','level':'0'}");
    apply("{'op':'level','element':3,'table':'ww','level':'0'}");
    cr_assert_eq(number_at("waveform/figures/frames"), 1);
}

Test(state, a_gesture_is_one_step_and_an_edit_ends_redo)
{
    open_text(ssd1680(BALANCED));
    for (int frames = 3; frames <= 6; frames++)
        apply(
            format("{'op':'set','element':7,'attribute':'frames','value':%d,'gesture':9}", frames));
    apply("{'op':'undo'}");
    cr_assert_not(lut_edit_is_modified(edit));
    expect_refusal("{'op':'undo'}", LUT_FAILED, "nothing to undo");
    apply("{'op':'redo'}");
    cr_assert_eq(number_at("waveform/figures/frames"), 40);
    apply("{'op':'undo'}");
    apply("{'op':'remove','element':7}");
    expect_refusal("{'op':'redo'}", LUT_FAILED, "nothing to redo");
}

Test(state, the_oldest_steps_are_let_go)
{
    open_text(ssd1680("<group><phase frames='1'/></group>"));
    for (int step = 1; step <= 1002; step++)
        apply(format("{'op':'set','element':3,'attribute':'frames','value':%d}", 1 + step % 200));
    while (try_edit("{'op':'undo'}") == LUT_OK)
        continue;
    cr_assert_eq(number_at("waveform/figures/frames"), 3);
}

Test(state, mute_and_solo_change_the_figures_but_not_the_file_or_the_code)
{
    open_text(ssd1680(BALANCED));

    const char *code = string_at("code/text");

    apply("{'op':'mute','element':2,'on':true}");
    cr_assert_eq(number_at("waveform/figures/frames"), 12);
    cr_assert_not(lut_edit_is_modified(edit));
    cr_assert_str_eq(string_at("code/text"), code);
    apply("{'op':'unmute-all'}");
    apply("{'op':'solo','element':2,'on':true}");
    cr_assert_eq(number_at("waveform/figures/frames"), 24);

    apply("{'op':'move','element':2,'by':1}");
    cr_assert(json_is_true(state_at("waveform/tracks/0/groups/1/solo")));
    cr_assert(json_is_true(state_at("waveform/tracks/0/groups/0/silent")));
    apply("{'op':'save'}");
    cr_assert_not_null(strstr(RUN_LUT("show", edited_path, "--json").out, "\"frames\": 36"));
}

Test(state, a_snapshot_is_muted_only_on_request)
{
    struct lut_waveform *waveform;
    struct lut_image *previous;
    struct lut_image *next;
    struct lut_program *program;
    struct lut_panel *panel;

    cr_assert_eq(lut_panel_open("waveshare-2in13-v4", &panel, NULL), LUT_OK);
    open_text(ssd1680(BALANCED));
    apply("{'op':'mute','element':2,'on':true}");
    cr_assert_eq(lut_edit_snapshot(edit, panel, false, &waveform, &previous, &next, NULL),
                 LUT_FAILED);
    cr_assert_null(waveform);
    cr_assert_eq(lut_edit_snapshot(edit, panel, true, &waveform, &previous, &next, NULL), LUT_OK);
    cr_assert_eq(lut_compile(waveform, 23, &program, NULL), LUT_OK);
    cr_assert_eq(lut_program_frames(program), 12);
    cr_assert_eq(lut_image_width(next), lut_panel_width(panel));
    cr_assert_eq(lut_image_height(previous), lut_panel_height(panel));
    lut_program_free(program);
    lut_waveform_free(waveform);
    lut_image_free(previous);
    lut_image_free(next);
    lut_panel_free(panel);
}

Test(state, the_overlay_stays_as_it_was_pinned)
{
    open_text(ssd1680(BALANCED));
    apply("{'op':'overlay','source':'document'}");
    apply("{'op':'remove','element':2}");
    cr_assert_eq(number_at("overlay/figures/frames"), 36);
    cr_assert_eq(number_at("waveform/figures/frames"), 12);
    apply("{'op':'overlay','source':'none'}");
    cr_assert(json_is_null(state_at("overlay")));
}

Test(state, the_preview_is_labelled_and_follows_the_drive)
{
    open_text(ssd1680(BALANCED));
    cr_assert_str_eq(json_string_value(preview_at("ink")), "uncalibrated");
    cr_assert_eq(strncmp(json_string_value(preview_at("simulated_png")), "iVBORw0KGgo", 11), 0);

    double contrast = json_number_value(preview_at("figures/contrast"));

    apply("{'op':'set','element':6,'attribute':'frames','value':2}");
    cr_assert_lt(json_number_value(preview_at("figures/contrast")), contrast);
}

Test(state, red_ink_is_not_simulated)
{
    open_text(RUN_LUT("new", "--panel", "waveshare-5in83b", "--template", "tricolor").out);
    cr_assert(json_is_null(preview_at("simulated_png")));
    cr_assert(json_is_string(preview_at("picture_png")));
    cr_assert_not_null(strstr(json_string_value(preview_at("findings/0/message")), "red"));
}
