/* What only a board on a cable can do to the program. */
#include "serial/terminal.h"
#include "wires/preload.h"

#include <stdlib.h>
#include <string.h>
#include <termios.h>

static struct trial begin_upload(const struct rig *rig)
{
    return trial_begin(rig, SSD1680_PANEL, "",
                       WORDS("upload", shipped(SSD1680_PANEL, "full"), "--pattern=frame"));
}

static struct trial upload(const char *settings)
{
    return trial_end(begin_upload(board_rig(settings)));
}

static void expect_one_refresh(struct trial trial)
{
    expect_status(trial, 0);
    expect_left_safe(trial);
    cr_assert_eq(count_in(trial.log, "refresh of"), 1, "%s", trial.log);
}

Test(mishap, a_slow_and_noisy_boot_is_waited_for)
{
    expect_one_refresh(upload("boot-ms=1800"));
}

Test(mishap, damaged_and_lost_bytes_change_nothing_on_the_glass)
{
    const char *pngs[] = {scratch_path("clean.png"), scratch_path("noisy.png")};
    const char *contents[2];
    size_t sizes[2];

    for (size_t i = 0; i < 2; i++) {
        expect_one_refresh(TRIAL(board_rig(i ? "corrupt=300" : ""), SSD1680_PANEL,
                                 format("png=%s", pngs[i]), "upload",
                                 shipped(SSD1680_PANEL, "full"), "--pattern=ramp"));
        contents[i] = read_whole(pngs[i], &sizes[i]);
    }
    cr_assert_geq(strtol(board_tally() + strlen("corrupted="), NULL, 10), 10, "%s", board_tally());
    cr_assert_eq(sizes[0], sizes[1]);
    cr_assert_arr_eq(contents[0], contents[1], sizes[0]);
}

Test(mishap, a_lost_reply_does_not_repeat_the_refresh)
{
    expect_one_refresh(upload("on-refresh=lose-reply"));
    expect_in(board_tally(), "mishaps=1");
}

Test(mishap, a_restart_does_not_repeat_the_refresh)
{
    struct trial trial = upload("on-refresh=restart");

    expect_status(trial, 3);
    expect_in(trial.err, "restarted");
    cr_assert_eq(count_in(trial.log, "refresh of"), 1, "%s", trial.log);
    cr_assert_eq(count_in(trial.log, "complaint: it is left"), 0, "%s", trial.log);
}

Test(mishap, an_unplugged_board_is_named)
{
    struct trial trial = begin_upload(board_rig("on-refresh=unplug"));

    terminal_let_go();
    trial = trial_end(trial);
    expect_status(trial, 3);
    cr_assert_eq(count_in(trial.err, "error:"), 1, "%s", trial.err);
    expect_in(trial.err, "was disconnected");
}

Test(mishap, a_board_that_falls_silent_is_given_up)
{
    struct trial trial = upload("on-refresh=hang");

    expect_status(trial, 3);
    expect_in(trial.err, "stopped answering");
}

/* An UltraChip part keeps its rails on after a refresh until it is told otherwise. */
Test(mishap, the_bridge_powers_down_a_panel_whose_host_is_cut_off)
{
    struct trial trial = trial_begin(board_rig("on-refresh=unplug,linger-ms=35000"), UC8151_PANEL,
                                     "", WORDS("upload", swing_file(UC8151_PANEL, 20, "")));

    terminal_let_go();
    trial = trial_end(trial);
    expect_status(trial, 3);
    expect_in(trial.log, "refresh done");
    expect_in(strstr(trial.log, "refresh done"), "rails off");
    cr_assert_eq(count_in(trial.log, "complaint"), 0, "%s", trial.log);
}

static struct connection start_as_uart(const char *panel, const char *keys)
{
    board_rig("")->start(panel, keys);
    return (struct connection){format("serial:%s,baud=57600", ptsname(terminal_descriptor())),
                               {PRELOAD("uart_shim"), PRELOAD_ASAN_OPTIONS}};
}

/* Only libserialport sets a speed, so the speed shows that it was used. */
Test(real_port, is_set_up_by_libserialport)
{
    struct rig rig = *board_rig("");
    struct termios settings;

    rig.start = start_as_uart;
    expect_one_refresh(trial_end(begin_upload(&rig)));
    cr_assert_eq(tcgetattr(terminal_descriptor(), &settings), 0);
    cr_assert_eq(cfgetospeed(&settings), B57600);
    cr_assert_eq(settings.c_cflag & (CSIZE | PARENB | CSTOPB | CRTSCTS), CS8);
}

Test(real_port, keeps_a_second_program_out)
{
    struct rig rig = *board_rig("");

    rig.start = start_as_uart;
    scenario_a_second_program_is_kept_out(&rig);
}
