#include "controllers/roundtrip.h"

/* With `sparseness` 0 every byte is random; higher values leave more of them 0 or 1. */
static void add_random(struct lut_stream *stream, uint8_t command, size_t size, uint32_t sparseness,
                       uint64_t *seed)
{
    uint8_t bytes[MAX_REGISTER_SIZE];

    for (size_t i = 0; i < size; i++) {
        bool plain = random_below(seed, sparseness + 1);

        bytes[i] = (uint8_t)(plain ? random_below(seed, 6) == 0 : random_below(seed, 256));
    }
    cr_assert_eq(lut_stream_append(stream, command, bytes, size), LUT_OK);
}

static void try_tables(const struct lut_controller *controller, enum kind kind, uint64_t seed)
{
    const struct mode *mode = &controller->modes[kind];
    const char *name = format("%s %s seed %d", controller->id, kind_names[kind], (int)seed);
    struct lut_stream *stream = lut_stream_new();
    uint32_t sparseness = (uint32_t)(seed % 4 * (seed % 7));

    for (size_t i = 0; i < mode->row_count; i++) {
        const struct row *row = &mode->rows[i];

        if (!stream_find(stream, row->command) && (kind_tables(kind) & TABLE_BIT(row->table)))
            add_random(stream, row->command, row->size, sparseness, &seed);
    }

    struct lut_program *program = recompile(stream, controller->id, kind_names[kind], NULL);

    expect_same_bytes(stream, program, name);
    lut_program_free(program);
    lut_stream_free(stream);
}

Test(lossless, any_table_bytes_compile_back)
{
    const struct lut_controller *controller;

    for (size_t i = 0; (controller = lut_controller_at(i)); i++) {
        for (int kind = 0; kind < KIND_COUNT; kind++) {
            for (uint64_t seed = 0; controller->modes[kind].slots && seed < 40; seed++)
                try_tables(controller, (enum kind)kind, seed);
        }
    }
}

static void try_settings(const struct lut_controller *controller, uint64_t seed)
{
    const char *name = format("%s seed %d", controller->id, (int)seed);
    struct lut_stream *stream = lut_stream_new();
    const struct mode *mode = controller->modes;

    while (!mode->slots)
        mode++;
    add_random(stream, mode->rows[0].command, mode->rows[0].size, 20, &seed);
    for (const struct setting_register *entry = controller->registers; entry->name; entry++) {
        add_random(stream, entry->command, entry->size, 0, &seed);
        /* A Solomon update sequence that plays nothing is not kept. */
        if (entry->per_update && entry->after_tables)
            stream->writes[stream->count - 1].data[0] |= 0x04;
    }

    struct lut_program *program = recompile(stream, controller->id, NULL, NULL);

    expect_same_bytes(stream, program, name);
    lut_program_free(program);
    lut_stream_free(stream);
}

Test(lossless, any_setting_bytes_compile_back)
{
    const struct lut_controller *controller;

    for (size_t i = 0; (controller = lut_controller_at(i)); i++) {
        for (uint64_t seed = 0; seed < 40; seed++)
            try_settings(controller, seed);
    }
}
