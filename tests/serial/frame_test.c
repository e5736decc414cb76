#include "device/serial/frame.h"
#include "device/serial/runs.h"
#include "support/support.h"

#include <string.h>

static size_t count_messages(struct frame_parser *parser, const uint8_t *bytes, size_t size)
{
    size_t count = 0;

    for (size_t i = 0; i < size; i++)
        count += frame_parse(parser, bytes[i]) == FRAME_COMPLETE;
    return count;
}

/* Flags, escapes and their twisted forms are common in it, and so are repeats. */
static void fill_awkwardly(uint8_t *bytes, size_t size, uint64_t *seed)
{
    static const uint8_t awkward[] = {0x7E, 0x7D, 0x5E, 0x5D};
    uint32_t stickiness = 1 + random_below(seed, 2) * random_below(seed, 200);

    for (size_t i = 0; i < size; i++) {
        uint32_t choice = random_below(seed, 512);

        bytes[i] = choice < 256 ? (uint8_t)choice : awkward[choice % sizeof(awkward)];
        if (i > 0 && random_below(seed, stickiness) > 0)
            bytes[i] = bytes[i - 1];
    }
}

/* CBF43926h is the check value that defines CRC-32. */
Test(frame, carries_the_standard_crc)
{
    uint8_t frame[FRAME_MAX_SIZE];

    cr_assert_eq(frame_encode((const uint8_t *)"123456789", 9, frame), 15);
    cr_assert_arr_eq(frame, "~123456789\x26\x39\xF4\xCB~", 15);
}

Test(frame, escapes_flags_and_escapes)
{
    uint8_t frame[FRAME_MAX_SIZE];

    frame_encode((const uint8_t[]){0x7E, 0x7D}, 2, frame);
    cr_assert_arr_eq(frame, "\x7E\x7D\x5E\x7D\x5D", 5);
}

Test(frame, any_message_gets_through_after_any_noise)
{
    struct frame_parser parser = {0};
    uint64_t seed = 1;

    for (size_t size = 1; size <= FRAME_MAX_MESSAGE; size++) {
        uint8_t noise[600], message[FRAME_MAX_MESSAGE], frame[FRAME_MAX_SIZE];

        fill_awkwardly(noise, sizeof(noise), &seed);
        fill_awkwardly(message, size, &seed);
        cr_assert_eq(count_messages(&parser, noise, sizeof(noise)), 0);
        cr_assert_eq(count_messages(&parser, frame, frame_encode(message, size, frame)), 1);
        cr_assert_eq(parser.size, size);
        cr_assert_arr_eq(parser.message, message, size);
    }
}

Test(frame, no_flipped_bit_gets_through)
{
    uint8_t message[40], frame[FRAME_MAX_SIZE];
    uint64_t seed = 2;
    size_t size;

    fill_awkwardly(message, sizeof(message), &seed);
    size = frame_encode(message, sizeof(message), frame);
    for (size_t bit = 0; bit < size * 8; bit++) {
        frame[bit / 8] ^= (uint8_t)(1 << bit % 8);
        cr_assert_eq(count_messages(&(struct frame_parser){0}, frame, size), 0, "bit %zu", bit);
        frame[bit / 8] ^= (uint8_t)(1 << bit % 8);
    }
}

static size_t unpack(const uint8_t *runs, size_t size, uint8_t *data)
{
    size_t count = 0, at = 0;

    while (at < size) {
        size_t length = runs[at] % RUN_MAX_LENGTH + 1U;
        bool repeats = runs[at++] & RUN_REPEATS;

        for (size_t i = 0; i < length; i++)
            data[count++] = runs[at + (repeats ? 0 : i)];
        at += repeats ? 1 : length;
    }
    cr_assert_eq(at, size);
    return count;
}

Test(runs, are_as_documented)
{
    uint8_t runs[16];
    size_t taken;

    cr_assert_eq(runs_pack((const uint8_t *)"\xAA\xBB\xFF\xFF\xFF", 5, runs, 16, &taken), 5);
    cr_assert_arr_eq(runs, "\x01\xAA\xBB\x82\xFF", 5);
    cr_assert_eq(taken, 5);
}

Test(runs, a_blank_plane_takes_two_bytes_in_128)
{
    uint8_t plane[4096] = {0}, runs[246];
    size_t taken;

    cr_assert_eq(runs_pack(plane, sizeof(plane), runs, sizeof(runs), &taken), 64);
    cr_assert_eq(taken, sizeof(plane));
}

Test(runs, unpack_to_what_was_taken_whatever_the_room)
{
    uint64_t seed = 3;

    for (size_t room = 2; room <= FRAME_MAX_MESSAGE; room++) {
        uint8_t data[1000], runs[FRAME_MAX_MESSAGE], copy[sizeof(data)];
        size_t taken, size;

        fill_awkwardly(data, sizeof(data), &seed);
        size = runs_pack(data, sizeof(data), runs, room, &taken);
        cr_assert(size <= room && (taken == sizeof(data) || size + 1 >= room));
        cr_assert_eq(unpack(runs, size, copy), taken);
        cr_assert_arr_eq(copy, data, taken);
    }
}
