#include "device/scenarios/trial.h"

#include "base/array.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <spawn.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#define MAX_WORDS 48
#define POLL_US 10000
#define MAX_POLLS 30000

const char *const built_in_panels[5] = {SSD1680_PANEL, UC8151_PANEL, UC8179_PANEL, UC8159_PANEL,
                                        UC8159_RED_PANEL};

size_t panels_on(const struct rig *rig)
{
    return rig->is_slow ? 2 : ARRAY_SIZE(built_in_panels);
}

static struct connection start_virtual(const char *panel, const char *keys)
{
    (void)panel;
    return (struct connection){.device = format("virtual:%s", keys)};
}

const struct rig virtual_rig = {.start = start_virtual, .simulated = true, .tolerance_ms = 0.001};

const char *trial_out_path(const struct trial *trial)
{
    return format("%s.out", trial->files);
}

const char *trial_err_path(const struct trial *trial)
{
    return format("%s.err", trial->files);
}

static const char *new_files(void)
{
    static unsigned count;

    return scratch_path(format("trial-%u", ++count));
}

static void launch(struct trial *trial, const char *const *words)
{
    const char *argv[MAX_WORDS] = {"env", format("XDG_STATE_HOME=%s", scratch_path("state"))};
    size_t count = 2;
    posix_spawn_file_actions_t actions;

    /* By default a sanitizer exits with 1, which would pass for a refusal. */
    setenv("ASAN_OPTIONS", "exitcode=99", 0);
    setenv("UBSAN_OPTIONS", "exitcode=99", 0);
    for (const char *const *variable = trial->connection.environment; *variable; variable++)
        argv[count++] = *variable;
    argv[count++] = LUT_PROGRAM;
    while (*words)
        argv[count++] = *words++;
    argv[count++] = format("--panel=%s", trial->panel);
    argv[count++] = format("--device=%s", trial->connection.device);
    cr_assert_lt(count, MAX_WORDS);

    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
    posix_spawn_file_actions_addopen(&actions, STDOUT_FILENO, trial_out_path(trial),
                                     O_WRONLY | O_CREAT, 0600);
    posix_spawn_file_actions_addopen(&actions, STDERR_FILENO, trial_err_path(trial),
                                     O_WRONLY | O_CREAT, 0600);
    cr_assert_eq(posix_spawnp(&trial->child, "env", &actions, NULL, (char *const *)argv, environ),
                 0);
    posix_spawn_file_actions_destroy(&actions);
}

static void collect(struct trial *trial)
{
    int status;

    while (waitpid(trial->child, &status, 0) < 0)
        cr_assert_eq(errno, EINTR);
    trial->status = WIFEXITED(status) ? WEXITSTATUS(status) : 1000 + WTERMSIG(status);
    trial->out = read_whole(trial_out_path(trial), &trial->out_size);
    trial->err = read_whole(trial_err_path(trial), NULL);
}

struct trial trial_begin(const struct rig *rig, const char *panel, const char *keys,
                         const char *const *words)
{
    struct trial trial = {.rig = rig, .panel = panel, .files = new_files()};

    trial.connection =
        rig->start(panel, format("log=%s.log%s%s", trial.files, *keys ? "," : "", keys));
    launch(&trial, words);
    return trial;
}

struct trial trial_alongside(const struct trial *first, const char *const *words)
{
    struct trial trial = *first;

    trial.files = new_files();
    trial.log = "";
    launch(&trial, words);
    collect(&trial);
    return trial;
}

static bool file_holds(const char *path, const char *text)
{
    FILE *file = fopen(path, "r");
    char *contents = NULL;
    size_t size = 0;
    bool holds = file && getdelim(&contents, &size, '\0', file) > 0 && strstr(contents, text);

    free(contents);
    if (file)
        fclose(file);
    return holds;
}

void trial_await(const struct trial *trial, const char *path, const char *text)
{
    for (unsigned polls = 0;; polls++) {
        siginfo_t ending = {0};

        waitid(P_PID, (id_t)trial->child, &ending, WEXITED | WNOHANG | WNOWAIT);
        if (file_holds(path, text))
            return;
        if (polls == MAX_POLLS)
            kill(trial->child, SIGKILL);
        cr_assert(!ending.si_pid, "%s never held \"%s\":\n%s", path, text,
                  read_whole(trial_err_path(trial), NULL));
        usleep(POLL_US);
    }
}

struct trial trial_end(struct trial trial)
{
    const char *log_path = format("%s.log", trial.files);

    collect(&trial);
    if (trial.rig->stop)
        trial.rig->stop();
    trial.log = access(log_path, F_OK) == 0 ? read_whole(log_path, NULL) : "";
    return trial;
}

void expect_status(struct trial trial, int status)
{
    cr_assert_eq(trial.status, status, "%s: exit %d, not %d:\n%s\n%.2000s", trial.panel,
                 trial.status, status, trial.err, trial.log);
}

void expect_in(const char *text, const char *part)
{
    cr_assert_not_null(strstr(text, part), "no \"%s\" in:\n%.4000s", part, text);
}

size_t count_in(const char *text, const char *part)
{
    size_t count = 0;

    for (; (text = strstr(text, part)); text += strlen(part))
        count++;
    return count;
}

void expect_left_safe(struct trial trial)
{
    const char *ending = " deep sleep\n";
    size_t length = strlen(trial.log);

    cr_assert_eq(count_in(trial.log, "complaint"), 0, "%s:\n%.4000s", trial.panel, trial.log);
    cr_assert_eq(count_in(trial.log, "rails on"), count_in(trial.log, "rails off"), "%.4000s",
                 trial.log);
    cr_assert(length > strlen(ending) && strcmp(trial.log + length - strlen(ending), ending) == 0,
              "%s is not asleep:\n%.4000s", trial.panel, trial.log);
}

json_t *trial_json(struct trial trial)
{
    json_t *json = json_loads(trial.out, 0, NULL);

    cr_assert_not_null(json, "not JSON: %s\n%s", trial.out, trial.err);
    return json;
}

double number_at(const json_t *object, const char *key)
{
    cr_assert(json_is_number(json_object_get(object, key)), "no number at %s", key);
    return json_number_value(json_object_get(object, key));
}

const char *shipped(const char *panel, const char *name)
{
    return source_path(format("waveforms/%s/%s.xml", panel, name));
}

const char *swing_file(const char *panel, unsigned frames, const char *rest)
{
    bool is_absolute = strcmp(panel, UC8159_PANEL) == 0 || strcmp(panel, UC8159_RED_PANEL) == 0;
    const char *phases = is_absolute ? "<phase frames='n' black='low' white='high'/>"
                                       "<phase frames='n' black='high' white='low'/>"
                                     : "<phase frames='n' bb='low' wb='low' bw='high' ww='high'/>"
                                       "<phase frames='n' bb='high' wb='high' bw='low' ww='low'/>";

    return scratch_file(
        "swing.xml", format("<waveform format='1' name='swing' panel='%s' kind='%s'>\n"
                            "<param name='n' value='%u'/><frame-rate hz='50'/>\n"
                            "<group>%s</group>\n%s</waveform>\n",
                            panel, is_absolute ? "absolute" : "transition", frames, phases, rest));
}
