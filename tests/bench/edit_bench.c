/* The editor's answer to an edit, over HTTP, against one `lut compile` process on the same file. */
#include "bench.h"

#include <jansson.h>
#include <netinet/in.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#define RUNS 101

struct editor {
    pid_t pid;
    char token[64];
    long port;
    int socket;
    FILE *answers;
};

static void launch(struct editor *editor, const char *path)
{
    int ends[2];
    char url[128] = "";

    if (pipe(ends) != 0 || (editor->pid = fork()) < 0)
        bench_fail("cannot start the editor");
    if (editor->pid == 0) {
        dup2(ends[1], STDOUT_FILENO);
        execl(LUT_PROGRAM, "lut", "edit", path, "--no-browser", (char *)NULL);
        _exit(EXIT_FAILURE);
    }
    close(ends[1]);
    if (read(ends[0], url, sizeof url - 1) <= 0)
        bench_fail("the editor printed no URL");
    close(ends[0]);

    char *rest;

    editor->port = strtol(url + strlen("http://127.0.0.1:"), &rest, 10);
    snprintf(editor->token, sizeof editor->token, "%.*s", (int)strcspn(rest + 1, "/"), rest + 1);
}

static void connect_to(struct editor *editor)
{
    struct sockaddr_in address = {.sin_family = AF_INET,
                                  .sin_port = htons((uint16_t)editor->port),
                                  .sin_addr.s_addr = htonl(INADDR_LOOPBACK)};

    editor->socket = socket(AF_INET, SOCK_STREAM, 0);
    if (connect(editor->socket, (struct sockaddr *)&address, sizeof address) != 0 ||
        !(editor->answers = fdopen(editor->socket, "r")))
        bench_fail("cannot reach the editor");
}

/* Posts `body`, or gets the route if that is empty. The caller frees the answer. */
static char *ask(const struct editor *editor, const char *route, const char *body)
{
    static const char length_header[] = "Content-Length: ";
    char line[256];
    size_t size = 0;

    dprintf(editor->socket, "%s /%s/%s HTTP/1.1\r\nHost: 127.0.0.1:%ld\r\n%s%zu\r\n\r\n%s",
            *body ? "POST" : "GET", editor->token, route, editor->port, length_header, strlen(body),
            body);
    if (!fgets(line, sizeof line, editor->answers) || !strstr(line, " 200 "))
        bench_fail("the editor refused %s %s", route, body);
    while (fgets(line, sizeof line, editor->answers) && *line != '\r') {
        if (strncmp(line, length_header, strlen(length_header)) == 0)
            size = strtoul(line + strlen(length_header), NULL, 10);
    }

    char *answer = calloc(size + 1, 1);

    if (!answer || fread(answer, 1, size, editor->answers) != size)
        bench_fail("the editor's answer was cut short");
    return answer;
}

static json_t *first_of(const json_t *object, const char *key)
{
    return json_array_get(json_object_get(object, key), 0);
}

static int find_first_phase(const struct editor *editor)
{
    char *text = ask(editor, "state", "");
    json_t *answer = json_loads(text, 0, NULL);
    json_t *waveform = json_object_get(json_object_get(answer, "state"), "waveform");
    json_t *loop = first_of(first_of(first_of(waveform, "tracks"), "groups"), "loops");
    int element = (int)json_integer_value(json_object_get(first_of(loop, "phases"), "element"));

    json_decref(answer);
    free(text);
    return element;
}

/* Each edit changes a phase's length, as a drag does, and is answered with the whole state. */
static void measure(const char *panel, const char *template)
{
    const char *path = bench_path("%s.xml", panel);
    double edits[RUNS];
    double previews[RUNS];
    double compiles[RUNS];
    struct editor editor;
    char text[128];

    bench_run(-1, (const char *[]){LUT_PROGRAM, "new", "--panel", panel, "--template", template,
                                   "-o", path, NULL});
    launch(&editor, path);
    connect_to(&editor);
    for (int run = 0, element = find_first_phase(&editor); run < RUNS; run++) {
        struct usage compile = bench_run(-1, (const char *[]){LUT_PROGRAM, "compile", path, NULL});
        double start = bench_now_seconds();

        if (compile.status != 0)
            bench_fail("lut compile failed");
        compiles[run] = compile.seconds;
        snprintf(text, sizeof text,
                 "{\"op\":\"set\",\"element\":%d,\"attribute\":\"frames\",\"value\":%d}", element,
                 30 + run % 10);
        free(ask(&editor, "edit", text));
        edits[run] = bench_now_seconds() - start;
        free(ask(&editor, "preview", ""));
        previews[run] = bench_now_seconds() - start - edits[run];
    }
    free(ask(&editor, "edit", "{\"op\":\"save\"}"));
    fclose(editor.answers);
    kill(editor.pid, SIGTERM);
    waitpid(editor.pid, NULL, 0);

    double compile = bench_median(compiles, RUNS);

    snprintf(text, sizeof text, "edit against compile, %s %s", panel, template);
    bench_at_most(text, bench_median(edits, RUNS) / compile, 1, "times");
    printf("  edit %.2f ms, compile %.2f ms; the preview follows in %.2f ms\n",
           1000 * bench_median(edits, RUNS), 1000 * compile, 1000 * bench_median(previews, RUNS));
}

int main(void)
{
    measure("waveshare-2in13-v4", "full");
    measure("ed029tc1", "full");
    measure("waveshare-5in83b", "tricolor");
    return 0;
}
