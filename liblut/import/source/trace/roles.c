#include "import/source/trace/roles.h"

#include "import/source/words.h"

#define COMMAND_WORDS "command cmd comm instruction writecommand sendcommand writecmd sendcmd"
#define DATA_WORDS "data dat datas arg args param params writedata senddata"
#define BUS_WORDS "write send transfer transmit tx xfer put out writebyte writebytes wr"

/* What may follow the word for command or data without making the function something else. */
#define FILLER_WORDS                                                                               \
    "with and w x n m s pgm p byte bytes buf buffer array bulk block multi multiple burst start "  \
    "begin end write send times repeat repeated fill len all both master slave spi raw only cs "   \
    "dma async blocking u short long single no"

static enum call_role transfer_role(const struct words *words)
{
    bool has_command = false;
    bool has_data = false;

    for (size_t i = words->count; i-- > 0;) {
        struct word word = words->at[i];

        if (word_is(word, COMMAND_WORDS) ||
            (word_is(word, "reg register") && i > 0 && word_is(words->at[i - 1], BUS_WORDS)))
            has_command = true;
        else if (word_is(word, DATA_WORDS))
            has_data = true;

        else if (!ascii_is_digit(word.text[0]) && !word_is(word, FILLER_WORDS))
            break;
    }
    if (has_command)
        return ROLE_COMMAND;
    if (!has_data)
        return ROLE_NONE;
    if (words_have(words, "times repeat repeated fill"))
        return ROLE_DATA_REPEATED;
    return words_have(words, "pgm") ? ROLE_DATA_PADDED : ROLE_DATA;
}

static enum call_role classify(const char *name)
{
    struct words words = words_of(name);

    if (name_suggests_table(name) && !words_have(&words, "ws wave"))
        return ROLE_NONE;
    if (words_have(&words, "delay busy wait print println printf debug chkstatus"))
        return ROLE_IDLE;
    if (words_have(&words, "read get digital gpio pin uart image"))
        return ROLE_NONE;

    enum call_role role = transfer_role(&words);

    if (role != ROLE_NONE)
        return role;
    if (words.count > 0 && word_is(words.at[words.count - 1], "reset hwreset"))
        return ROLE_RESET;
    return words_have(&words, BUS_WORDS) && !words_have(&words, "list sequence seq commands cmds")
               ? ROLE_BUS
               : ROLE_NONE;
}

enum call_role call_role_of(struct symbol *name)
{
    if (name->call_role == ROLE_UNSET)
        name->call_role = (uint8_t)classify(name->text);
    return name->call_role;
}
