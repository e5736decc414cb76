/* Every format, for every chip and purpose that it takes, goes through the tool that would read it.
 */
#include "base/text.h"
#include "emit/fixtures.h"

#include <string.h>

static const char hostile[] = "int */ ?\?/ /* \"\"\" ''' coding: x\n# kind: absolute\r#error\n"
                              "\xE2\x80\xAE caf\xC3\xA9 \xFF\xC0 %s%n ?\?\? \\";

#define MAX_FILES 100

/* A file for each sample. The last has a name and a description that try to break out. */
struct batch {
    const char *files[MAX_FILES];
    size_t count;
};

static void add_file(struct batch *batch, const struct lut_waveform *waveform, const char *name,
                     const char *extension)
{
    struct emitted emitted = emit_waveform(waveform, name);

    if (emitted.status != LUT_OK) {
        ASSERT_HAS(emitted.findings, "[target]");
        return;
    }
    cr_assert_lt(batch->count, MAX_FILES);
    batch->files[batch->count] =
        scratch_file(format("%s_%zu.%s", name, batch->count, extension), emitted.data);
    batch->count++;
}

static struct batch write_samples(const char *name, const char *extension)
{
    const struct lut_controller *controller;
    struct batch batch = {0};
    struct lut_waveform *waveform;

    for (size_t c = 0; (controller = lut_controller_at(c)); c++) {
        for (size_t p = 0; p < 4; p++) {
            waveform = sample_for(controller, sample_purposes[p]);
            if (waveform)
                add_file(&batch, waveform, name, extension);
            lut_waveform_free(waveform);
        }
    }
    cr_assert_geq(batch.count, 2);

    waveform = waveform_from(xml_of("ssd1680", "transition", QUICK_BODY "<band/><band to='1.5'/>"));
    waveform->name = waveform->description = hostile;
    add_file(&batch, waveform, name, extension);
    lut_waveform_free(waveform);
    return batch;
}

static const char *run_on(const struct batch *batch, const char *const *arguments)
{
    const char *argv[MAX_FILES + 20] = {0};
    size_t count = 0;

    for (; arguments[count]; count++)
        argv[count] = arguments[count];
    memcpy(argv + count, batch->files, batch->count * sizeof(*argv));
    return run_cleanly(argv);
}

#define RUN_ON(batch, ...) run_on(batch, (const char *const[]){__VA_ARGS__, NULL})

/* For -Wunused to speak, a file has to be compiled and not only parsed. */
static void compile_one(const char *compiler, const char *language, const char *standard,
                        const char *file)
{
    RUN_CLEANLY(compiler, "-x", language, standard, STRICT_FLAGS, "-S", "-o", scratch_path("out.s"),
                file);
}

/* One run of a compiler for all the files, as there are many; two of them are compiled in full. */
static void compile_all(const struct batch *batch, const char *compiler, const char *language,
                        const char *standard)
{
    RUN_ON(batch, compiler, "-x", language, standard, STRICT_FLAGS, "-fsyntax-only");
    compile_one(compiler, language, standard, batch->files[0]);
    compile_one(compiler, language, standard, batch->files[batch->count - 1]);
}

Test(tools, c_is_clean_c99_and_cxx_on_a_host_and_on_avr)
{
    struct batch batch = write_samples("c", "c");

    compile_all(&batch, "gcc", "c", "-std=c99");
    compile_all(&batch, "g++", "c++", "-std=c++11");
    compile_all(&batch, "avr-gcc", "c", "-std=c99");
    compile_one("clang", "c", "-std=c99", batch.files[batch.count - 1]);
    compile_one("clang", "c++", "-std=c++17", batch.files[batch.count - 1]);
}

Test(tools, waveshare_c_is_clean_c)
{
    struct batch batch = write_samples("waveshare-c", "c");

    compile_all(&batch, "gcc", "c", "-std=c99");
}

Test(tools, adafruit_is_clean_cxx_on_avr)
{
    struct batch batch = write_samples("adafruit", "h");

    compile_all(&batch, "avr-g++", "c++", "-std=c++11");
}

Test(tools, gxepd2_is_clean_cxx_alone_and_defines_a_classs_member_in_flash)
{
    struct batch batch = write_samples("gxepd2", "cpp");
    const char *panel = format("#include <avr/pgmspace.h>\n"
                               "class GxEPD2_213_BN { static const unsigned char lut_partial[]; "
                               "public: int size(); };\n"
                               "#include \"%s\"\n"
                               "int GxEPD2_213_BN::size() { static_assert(sizeof(lut_partial) == "
                               "153, \"\"); return lut_partial[0]; }\n",
                               batch.files[batch.count - 1]);

    compile_all(&batch, "g++", "c++", "-std=c++11");
    ASSERT_HAS(RUN_CLEANLY("avr-g++", "-mmcu=atmega328p", "-std=c++11", "-Wall", "-S", "-o", "-",
                           scratch_file("panel.cpp", panel)),
               ".progmem");
}

#define FOR_EACH_FILE                                                                              \
    "import pathlib, runpy, sys\n"                                                                 \
    "def text(path): return pathlib.Path(path).read_text(encoding='utf-8')\n"                      \
    "def named(names, end): return next(v for k, v in names.items() if k.endswith(end))\n"         \
    "for path in sys.argv[1:]:\n"

Test(tools, waveshare_python_is_lists_of_bytes)
{
    struct batch batch = write_samples("waveshare-python", "py");

    RUN_ON(&batch, "python3", "-Werror", "-c",
           FOR_EACH_FILE "  lists = [v for v in vars(runpy.run_path(path)['EPD']).values()\n"
                         "           if isinstance(v, list)]\n"
                         "  assert lists and all(bytes(v) for v in lists), path\n");
}

Test(tools, micropython_is_pairs_of_command_and_bytes)
{
    struct batch batch = write_samples("micropython", "py");

    RUN_ON(&batch, "python3", "-Werror", "-c",
           FOR_EACH_FILE
           "  pairs = named(runpy.run_path(path), '_COMMANDS')\n"
           "  assert pairs and all(c < 256 and type(d) is bytes for c, d in pairs)\n");
}

Test(tools, a_circuitpython_sequence_parses_to_its_end_with_no_delay_flag)
{
    struct batch batch = write_samples("circuitpython", "py");

    RUN_ON(&batch, "python3", "-Werror", "-c",
           FOR_EACH_FILE
           "  rest = named(runpy.run_path(path), '_SEQUENCE')\n"
           "  head = 3 if 'length=True' in text(path) else 2\n"
           "  while rest:\n"
           "    size = int.from_bytes(rest[1:head], 'big')\n"
           "    assert rest[1] < 128 and 0 < size <= min(255, len(rest) - head), path\n"
           "    rest = rest[head + size:]\n");
}

Test(tools, an_esphome_model_replaces_one_table_and_inherits_the_other)
{
    struct batch batch = write_samples("esphome", "py");

    cr_assert_str_eq(
        RUN_ON(&batch, "python3", "-Werror", "-c",
               "class Model:\n"
               "  lut = lut_partial = ()\n"
               "  def extend(self, name, lut, lut_partial, add_init_sequence):\n"
               "    print(len(lut), len(lut_partial), type(add_init_sequence).__name__)\n"
               "Model.models = {'WAVESHARE-2.13IN-V3': Model()}\n" FOR_EACH_FILE
               "  runpy.run_path(path, {'EpaperModel': Model})\n"),
        "153 0 tuple\n0 153 tuple\n0 153 tuple\n");
}

Test(tools, json_is_read_by_python)
{
    struct batch batch = write_samples("json", "json");

    RUN_ON(&batch, "python3", "-c",
           "import json\n" FOR_EACH_FILE "  assert json.loads(text(path))['format'] == 1\n");
}

Test(tools, rust_is_clean)
{
    struct batch batch = write_samples("rust", "rs");
    struct text crate = {0};

    for (size_t i = 0; i < batch.count; i++)
        text_printf(&crate, "#[path = \"%s\"] mod m%zu;\n", batch.files[i], i);
    RUN_CLEANLY("rustc", "--edition=2021", "--crate-type=lib", "--emit=metadata", "-Dwarnings",
                "-o", scratch_path("out.rmeta"), scratch_file("lib.rs", text_string(&crate)));
    text_release(&crate);
}

Test(tools, a_zephyr_overlay_applies_to_a_display_node)
{
    struct batch batch = write_samples("zephyr", "overlay");

    for (size_t i = 0; i < batch.count; i++) {
        const char *tree =
            format("/dts-v1/;\n/ { epd: display { }; };\n%s", read_whole(batch.files[i], NULL));
        const char *merged = RUN_CLEANLY("dtc", "-Idts", "-Odts", scratch_file("board.dts", tree));

        cr_assert(strstr(merged, "\t\tfull {") || strstr(merged, "\t\tpartial {"), "%s", merged);
        cr_assert(strstr(merged, "\tlut = ") || strstr(merged, "\tlutkk = "), "%s", merged);
    }
}
