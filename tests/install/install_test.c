/* The library and program as users get them: installed, moved, and used from another folder. */
#include "support/support.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* Runs a script in the test's folder, with the source tree as $1, and returns what it printed. */
static const char *shell(const char *script)
{
    cr_assert_eq(chdir(scratch_path("")), 0);

    struct outcome outcome =
        RUN("bash", "-euo", "pipefail", "-c", script, "bash", LUT_SOURCE_DIR, LUT_PLAIN_BUILD);

    cr_assert_eq(outcome.status, 0, "%s\n%s%s", script, outcome.out, outcome.err);
    return outcome.out;
}

static void install(void)
{
    shell("cmake --install \"$2\" --prefix first >&2 && mv first usr &&"
          "usr/bin/lut new --panel waveshare-2in13-v4 --template partial -o quick.xml");
    setenv("PKG_CONFIG_PATH", shell("printf %s \"$PWD\"/$(dirname $(find usr -name lut.pc))"), 1);
}

static void expect_registers(const char *output)
{
    cr_assert(strstr(output, "# BUSY for about ") && strstr(output, "\n32: "), "%s", output);
}

Test(install, a_plain_build_is_optimised)
{
    cr_assert_not_null(strstr(read_whole(LUT_PLAIN_BUILD "/CMakeCache.txt", NULL),
                              "CMAKE_BUILD_TYPE:STRING=Release"));
}

Test(install, the_example_builds_with_pkg_config, .init = install)
{
    expect_registers(
        shell("cc \"$1\"/examples/print_registers.c $(pkg-config --cflags --libs lut) &&"
              "LD_LIBRARY_PATH=$(pkg-config --variable=libdir lut) ./a.out quick.xml 20"));
}

Test(install, the_example_links_with_the_static_library, .init = install)
{
    expect_registers(
        shell("find usr -name 'liblut.so*' -delete &&"
              "cc \"$1\"/examples/print_registers.c $(pkg-config --static --cflags --libs lut) &&"
              "./a.out quick.xml 20"));
}

Test(install, the_example_builds_with_the_cmake_package, .init = install)
{
    expect_registers(shell(
        "cp -r usr/share/doc/liblut/examples . &&"
        "echo 'add_executable(static print_registers.c)' >>examples/CMakeLists.txt &&"
        "echo 'target_link_libraries(static lut::static)' >>examples/CMakeLists.txt &&"
        "cmake -S examples -B b -DCMAKE_PREFIX_PATH=\"$PWD\"/usr >&2 && cmake --build b >&2 &&"
        "b/static quick.xml 20 >&2 && b/print_registers quick.xml 20"));
}

Test(install, the_libraries_export_just_what_the_headers_declare, .init = install)
{
    const char *declared =
        shell("cc -E -P -Iusr/include usr/include/lut/lut.h | tr '\\n' ' ' |"
              "grep -oP 'visibility\\(\"default\"\\)\\)\\)[^(]*\\b\\Klut_\\w+(?=\\()' | sort");

    cr_assert_not_null(strstr(declared, "lut_compile\n"));
    cr_assert_str_eq(shell("nm -D --defined-only -j $(find usr -name liblut.so) | sort"), declared);
    cr_assert_str_eq(
        shell("nm -g --defined-only -j $(find usr -name liblut.a) | grep -v ':$' | grep . | sort"),
        declared);
}

Test(install, the_library_has_no_mutable_globals_and_never_exits, .init = install)
{
    cr_assert_str_empty(shell("objdump -t $(find usr -name liblut.a) >symbols &&"
                              "! grep -P ' O \\.(bss|data)(?!\\.rel\\.ro)|UND.* "
                              "(exit|abort|stdout|stderr|puts)$' symbols"));
}

Test(install, each_header_stands_alone_in_c99_and_cplusplus, .init = install)
{
    shell("for header in usr/include/lut/*.h; do"
          "  gcc -std=c99 -Wall -Wextra -Wpedantic -Werror -Iusr/include -fsyntax-only $header;"
          "  g++ -x c++ -Wall -Wextra -Wpedantic -Werror -Iusr/include -fsyntax-only $header;"
          "done");
}

Test(install, the_man_page_has_every_command_and_no_faults, .init = install)
{
    const char *page = shell("LC_ALL=C.UTF-8 man --warnings -l usr/share/man/man1/lut.1 2>faults "
                             "&& ! grep . faults >&2");

    cr_assert(strstr(page, "lut compile FILE") && strstr(page, "--strict"), "%s", page);
}

static const char *complete(const char *words)
{
    return shell(
        format("source usr/share/bash-completion/completions/lut; COMP_WORDS=(usr/bin/lut %s);"
               "COMP_CWORD=$((${#COMP_WORDS[@]} - 1)); set +e; _lut; echo \"${COMPREPLY[*]}\"",
               words));
}

Test(install, bash_completes_commands_flags_and_values, .init = install)
{
    cr_assert_str_eq(complete("comp"), "compile\n");
    cr_assert_str_eq(complete("check --str"), "--strict\n");
    cr_assert_str_eq(complete("new --panel ed"), "ed029tc1\n");
    cr_assert_str_eq(complete("list ru"), "rules\n");
}

Test(install, the_debian_package_works_when_unpacked)
{
    shell("cpack --config \"$2\"/CPackConfig.cmake -B . >&2 && dpkg-deb -x liblut_*.deb root");
    cr_assert_not_null(strstr(shell("dpkg-deb -f liblut_*.deb Depends"), "libxml2"));
    cr_assert_not_null(strstr(
        shell("root/usr/bin/lut new --panel ed029tc1 | root/usr/bin/lut compile - --format hex"),
        "\n24: "));
}
