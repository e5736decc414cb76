#include "editor.h"

#include "diagnostics.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* The build gives these, from this program's folder: in the build tree, and when installed. */
static const char *const places[] = {EDITOR_BUILT, EDITOR_INSTALLED};

/* The command line again, after a place for the program's name. The caller frees each word. */
static bool spell_call(const struct call *call, char **words)
{
    bool is_whole = (*++words = strdup(call->command->name)) != NULL;

    for (size_t i = 0; is_whole && i < call->flag_count; i++) {
        const struct given_flag *given = &call->flags[i];

        is_whole = asprintf(++words, "--%s%s%s", given->flag->name, given->flag->value ? "=" : "",
                            given->value) >= 0;
    }
    is_whole = is_whole && (*++words = strdup("--")) && (*++words = strdup(call->arguments[0]));
    if (!is_whole)
        *words = NULL;
    return is_whole;
}

/* Returns only if it fails. */
static enum lut_status hand_over(char **words)
{
    char *folder = realpath("/proc/self/exe", NULL);
    int error = ENOENT;

    if (!folder)
        return usage_error("cannot tell where this program is: %s", strerror(errno));
    *strrchr(folder, '/') = '\0';
    for (size_t i = 0; i < sizeof places / sizeof places[0] && error == ENOENT; i++) {
        if (asprintf(&words[0], "%s/%s", folder, places[i]) < 0)
            break;
        execv(words[0], words);
        error = errno;
        free(words[0]);
    }
    usage_error("cannot run %s/%s: %s", folder, EDITOR_INSTALLED, strerror(error));
    usage_hint("it is built and installed with lut, if libmicrohttpd is there");
    free(folder);
    return LUT_BAD_INPUT;
}

enum lut_status editor_run(struct call *call)
{
    /* The program, the command, "--", the file and NULL, besides the flags. */
    char **words = calloc(call->flag_count + 5, sizeof *words);

    if (!words)
        return LUT_NO_MEMORY;

    enum lut_status status = spell_call(call, words) ? hand_over(words) : LUT_NO_MEMORY;

    for (char **word = words + 1; *word; word++)
        free(*word);
    free(words);
    return status;
}
