/* `lut edit` up to the point where it would serve. browser/ has the rest. */
#include "support/support.h"

#include <string.h>

static const char *waveform(void)
{
    return scratch_file("quick.xml", "<waveform controller='ssd1680'><group/></waveform>");
}

static void expect_failure(struct outcome outcome, int status, const char *words)
{
    cr_assert_eq(outcome.status, status, "%s", outcome.err);
    cr_assert_str_empty(outcome.out);
    cr_assert_not_null(strstr(outcome.err, words), "%s", outcome.err);
}

Test(command, lut_itself_does_not_load_the_web_server)
{
    const char *libraries = RUN("ldd", LUT_PROGRAM).out;

    cr_assert_not_null(strstr(libraries, "libxml2"));
    cr_assert(!strstr(libraries, "microhttpd") && !strstr(libraries, "gnutls"), "%s", libraries);
}

Test(command, bad_input_ends_it_before_any_url)
{
    const char *broken =
        scratch_file("broken.xml", "<waveform controller='ssd1680'>\n<gruop/></waveform>");

    expect_failure(RUN_LUT("edit", scratch_path("none.xml")), 2, "none.xml");
    expect_failure(RUN_LUT("edit", broken), 1, "broken.xml:2: error");
    expect_failure(RUN_LUT("edit", waveform(), "--port", "70000"), 2, "--port");
    expect_failure(RUN_LUT("edit", waveform(), "--controller", "uc8179"), 2, "lut convert");
    expect_failure(RUN_LUT("edit", waveform(), "--device", "virtual"), 2, "--panel");
    expect_failure(RUN_LUT("edit", waveform(), "--save-as", broken), 2, "exists already");
    expect_failure(RUN_LUT("edit", waveform(), "--image", broken), 2, "broken.xml");
}

Test(command, the_server_is_found_beside_a_moved_install_and_through_a_link)
{
    const char *program = scratch_file("usr/bin/lut", "");
    const char *server = scratch_path("usr/" LUT_LIBEXEC "/liblut/lut-edit");
    const char *built = LUT_BUILD_DIR "/tools/editor/lut-edit";
    const char *link = scratch_path("link");

    cr_assert_eq(RUN("install", LUT_PROGRAM, program).status, 0);
    cr_assert_eq(RUN("ln", "-s", program, link).status, 0);
    expect_failure(RUN(link, "edit", waveform(), "--port", "-1"), 2, "cannot run");
    cr_assert_eq(RUN("install", "-D", built, server).status, 0);
    expect_failure(RUN(link, "edit", waveform(), "--port", "-1"), 2, "--port cannot be");
}
