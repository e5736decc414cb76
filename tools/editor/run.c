/* `lut edit`, from its flags to its end. */
#include "browser.h"
#include "diagnostics.h"
#include "editor.h"
#include "hardware.h"
#include "ink_flag.h"
#include "load.h"
#include "server.h"

#include <math.h>

#define MAX_PORT 65535
#define SIGNAL_LATENCY_MS 250 /* For a signal that comes just before a wait. */

static enum lut_status open_document(struct call *call, struct lut_edit **edit)
{
    struct lut_importer *importer = NULL;
    enum lut_status status = load_importer(call, &importer);

    if (status == LUT_OK)
        status = lut_edit_open(importer, call->arguments[0], call_value(call, "save-as", NULL),
                               edit, call->report);
    lut_importer_free(importer);
    return status;
}

/* The document's chip stands in if the overlay does not tell its own. */
static enum lut_status open_overlay(struct call *call, const char *path, struct lut_edit *edit)
{
    const char *controller = lut_controller_id(lut_waveform_controller(lut_edit_waveform(edit)));
    struct lut_importer *importer = lut_importer_new();
    struct lut_waveform *overlay = NULL;

    if (!importer)
        return LUT_NO_MEMORY;
    lut_importer_set_lenient(importer, true);

    enum lut_status status = lut_importer_set_controller(importer, controller, call->report);

    if (status == LUT_OK)
        status = lut_import(importer, path, &overlay, call->report);
    if (status == LUT_OK)
        status = lut_edit_set_overlay(edit, overlay, call->report);
    lut_waveform_free(overlay);
    lut_importer_free(importer);
    return status;
}

static enum lut_status open_picture(struct call *call, const char *path, struct lut_edit *edit)
{
    struct lut_image *picture = NULL;
    enum lut_status status = lut_image_open(path, &picture, call->report);

    if (status == LUT_OK)
        status = lut_edit_set_picture(edit, picture, call->report);
    lut_image_free(picture);
    return status;
}

static enum lut_status view_temperature(struct call *call, struct lut_edit *edit)
{
    char request[64];
    double celsius;

    if (!load_temperature(call, &celsius))
        return LUT_BAD_INPUT;
    if (isnan(celsius))
        return LUT_OK;

    int size = snprintf(request, sizeof request, "{\"op\":\"view\",\"celsius\":%.10g}", celsius);

    return lut_edit_apply(edit, request, (size_t)size, call->report);
}

static enum lut_status set_up(struct call *call, struct workbench *bench)
{
    const char *overlay = call_value(call, "overlay", NULL);
    const char *picture = call_value(call, "image", NULL);
    enum lut_status status = open_document(call, &bench->edit);

    if (status == LUT_OK)
        status = view_temperature(call, bench->edit);
    if (status == LUT_OK)
        status = load_ink(call, &bench->ink);
    if (status == LUT_OK && overlay)
        status = open_overlay(call, overlay, bench->edit);
    if (status == LUT_OK && picture)
        status = open_picture(call, picture, bench->edit);
    if (status == LUT_OK && call_has(call, "device"))
        status = uploader_open(call, lut_waveform_panel(lut_edit_waveform(bench->edit)),
                               &bench->uploader);
    return status;
}

static void serve(struct call *call, struct server *server)
{
    char url[sizeof "http://127.0.0.1:65535//" + TOKEN_LENGTH];

    snprintf(url, sizeof url, "http://127.0.0.1:%u/%s/", server->guard.port, server->guard.token);
    fprintf(call->out, "%s\n", url);
    fflush(call->out);
    diagnostics_flush(call->report);
    if (!call_has(call, "no-browser") && !browser_open(url))
        fputs("lut: no browser could be started; open the URL in one\n", stderr);

    while (!hardware_is_interrupted())
        server_serve(server, SIGNAL_LATENCY_MS);
    if (lut_edit_is_modified(server->bench->edit))
        fputs("lut: there were unsaved changes; a page that is still open can download them\n",
              stderr);
}

enum lut_status editor_run(struct call *call)
{
    struct workbench bench = {0};
    struct server server = {.bench = &bench};
    long port = 0;
    enum lut_status status =
        call_integer(call, "port", 0, MAX_PORT, &port) ? set_up(call, &bench) : LUT_BAD_INPUT;

    if (status == LUT_OK)
        status = server_start(&server, (unsigned)port);
    if (status == LUT_OK) {
        hardware_catch_signals();
        serve(call, &server);
    }
    server_stop(&server);
    status = uploader_close(call, bench.uploader, status);
    lut_ink_free(bench.ink);
    lut_edit_free(bench.edit);
    return status;
}
