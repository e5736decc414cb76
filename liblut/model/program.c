#include "model/program.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

void lut_program_free(struct lut_program *program)
{
    if (program)
        lut_waveform_free(program->waveform);
    while (program) {
        struct lut_program *next = program->next_pass;

        lut_stream_free(program->stream);
        lut_stream_free(program->full_stream);
        arena_release(&program->arena);
        free(program);
        program = next;
    }
}

const struct lut_timeline *program_table(const struct lut_program *program, enum table table)
{
    for (size_t i = 0; i < program->table_count; i++) {
        if (program->tables[i].table == table)
            return &program->tables[i];
    }
    return NULL;
}

const struct program_setting *program_setting(const struct lut_program *program, const char *name)
{
    for (size_t i = 0; i < program->setting_count; i++) {
        if (!strcmp(program->settings[i].name, name))
            return &program->settings[i];
    }
    return NULL;
}

double lut_program_setting(const struct lut_program *program, const char *name)
{
    const struct program_setting *setting = program_setting(program, name);

    return setting ? setting->value : NAN;
}

const struct lut_timeline *lut_program_table(const struct lut_program *program, size_t index)
{
    return index < program->table_count ? &program->tables[index] : NULL;
}

size_t lut_program_shade_table(const struct lut_program *program, size_t shade)
{
    return shade < program->shade_count ? program->shade_rows[shade] : program->table_count;
}

const struct lut_program *lut_program_next_pass(const struct lut_program *program)
{
    return program->next_pass;
}

size_t lut_program_shade_count(const struct lut_program *program)
{
    return program->shade_count;
}

const struct lut_stream *lut_program_stream(const struct lut_program *program)
{
    return program->stream;
}

uint64_t lut_program_frames(const struct lut_program *program)
{
    return program->frames;
}

double lut_program_drive_ms(const struct lut_program *program)
{
    return program->drive_ms;
}

double lut_program_busy_ms(const struct lut_program *program)
{
    return program->busy_ms;
}

unsigned lut_program_slots_used(const struct lut_program *program)
{
    return program->slots_used;
}

unsigned lut_program_slots_total(const struct lut_program *program)
{
    return program->slots_total;
}
