/* What a waveform is called, and what its names say of it. */
#include "import/source/find/find.h"
#include "import/source/words.h"

unsigned purpose_of_name(const char *name)
{
    struct words words = words_of(name);
    unsigned purpose = 0;

    for (size_t i = 0; i < words.count; i++) {
        struct word word = words.at[i];
        struct word last = i > 0 ? words.at[i - 1] : (struct word){"", 0};

        if (word_is(word, "full gc monofull"))
            purpose |= PURPOSE_FULL;
        else if (word_is(word, "part partial du quick monopart"))
            purpose |= PURPOSE_PARTIAL;
        else if (word_is(word, "fast turbo"))
            purpose |= PURPOSE_FAST;
        else if (word_is(word, "gray grey grayscale greyscale grays greys")
                     ? !word_is(last, "1")
                     : word_is(word, "g") && word_is(last, "4"))
            purpose |= PURPOSE_GREY;
    }
    return purpose & PURPOSE_GREY ? PURPOSE_GREY : purpose;
}

const char *join_transitions(struct scan *scan, const char *name)
{
    struct words words = words_of(name);

    for (size_t i = 1; i + 1 < words.count; i++)
        if (word_is(words.at[i], "2") && word_is(words.at[i - 1], "w b k") &&
            word_is(words.at[i + 1], "w b k") && words.at[i + 1].text == words.at[i - 1].text + 2)
            return scan_printf(scan, "%.*s%s", (int)(words.at[i].text - name), name,
                               words.at[i + 1].text);
    return name;
}

bool purposes_clash(unsigned a, unsigned b)
{
    return a && b && !(a & b) && !((a | b) & PURPOSE_FAST && !((a | b) & PURPOSE_GREY));
}

static const struct array *array_of(const struct write *table)
{
    return table->named_by ? table->named_by : table->bytes[0].array;
}

unsigned purpose_of_find(const struct find *find)
{
    unsigned purpose = find->list ? purpose_of_name(find->list->name) : 0;
    const struct function *sender = NULL;

    for (size_t i = MAX_FAMILY_TABLES; i-- > 0 && !purpose;) {
        const struct write *table = find->tables[i];

        if (table && array_of(table))
            purpose = purpose_of_name(array_of(table)->name);
        if (table)
            sender = table->function;
    }
    if (!purpose && sender)
        purpose = purpose_of_name(sender->name->text);
    return purpose;
}

static void add_alias(struct scan *scan, struct find *find, const char *name)
{
    for (size_t i = 0; i < find->alias_count; i++)
        if (strcmp(find->aliases[i], name) == 0)
            return;
    SCAN_PUSH(scan, find->aliases, find->alias_count, name);
}

/* The words of `name` that all of the others have: lut_ww_quick and lut_bw_quick give lut_quick. */
static const char *common_stem(struct scan *scan, const struct array *const *arrays, size_t count)
{
    const char *name = join_transitions(scan, arrays[count - 1]->name);
    struct words words = words_of(name);
    const char *stem = "";

    for (size_t k = 0; k < words.count; k++) {
        struct word word = words.at[k];
        bool is_separate = word.text > name && word.text[-1] == '_';
        bool is_common = !word_is(word, "to r");

        for (size_t i = count > 2; i < count && is_common; i++) {
            struct words others = words_of(arrays[i]->name);

            is_common = words_include(&others, word);
        }
        if (is_common)
            stem = scan_printf(scan, "%s%s%.*s", stem, *stem && is_separate ? "_" : "",
                               (int)word.length, word.text);
    }
    return *stem && !ascii_is_digit(*stem) ? stem : arrays[0]->name;
}

/* An item of a list of commands has no name worth giving. */
static const struct array *outermost(const struct find *find, const struct array *array)
{
    for (const struct array *outer = array; outer; outer = outer->parent)
        if (outer == find->list)
            return outer;
    return array;
}

static void name_find(struct scan *scan, struct find *find)
{
    const struct array *arrays[MAX_FAMILY_TABLES];
    const struct write *first = NULL;
    size_t count = 0;

    for (size_t i = 0; i < MAX_FAMILY_TABLES; i++) {
        const struct write *table = find->tables[i];
        const struct array *array = table ? outermost(find, array_of(table)) : NULL;

        first = first ? first : table;
        for (size_t k = 0; k < count && array; k++)
            array = strcmp(arrays[k]->name, array->name) == 0 ? NULL : array;
        if (array)
            arrays[count++] = array;
        for (size_t k = 0; table && k < table->size; k++)
            if (table->bytes[k].array && !table->bytes[k].array->parent)
                add_alias(scan, find, table->bytes[k].array->name);
    }
    if (count == 0) {
        find->name = first->function ? first->function->name->text : find->list->name;
        find->place = first->place;
        return;
    }
    find->place = arrays[0]->place;
    for (size_t i = 0; i < count; i++) {
        if (arrays[i]->place->file == find->place->file &&
            arrays[i]->place->line < find->place->line)
            find->place = arrays[i]->place;
        add_alias(scan, find, arrays[i]->name);
    }
    if (count == 1)
        find->name = arrays[0]->name;
    else if (arrays[0]->parent && arrays[0]->parent == arrays[1]->parent)
        find->name = arrays[0]->parent->name;
    else
        find->name = common_stem(scan, arrays, count);
    find->spare_name = arrays[count > 1]->name;
    if (find->list)
        add_alias(scan, find, find->list->name);
}

/* Counts the waveforms that answer to each name. */
static void count_users(struct scan *scan, const struct find *find)
{
    struct symbol *own = scan_symbol(scan, find->name, strlen(find->name));

    own->waveforms++;
    for (size_t i = 0; i < find->alias_count; i++) {
        struct symbol *alias = scan_symbol(scan, find->aliases[i], strlen(find->aliases[i]));

        alias->waveforms += alias != own;
    }
}

static unsigned users_of(struct scan *scan, const char *name)
{
    return scan_symbol(scan, name, strlen(name))->waveforms;
}

/* LUT_BW = LUT_WW gives the waveform another name. */
static void add_second_names(struct scan *scan)
{
    for (const struct array *array = scan->unit->arrays; array; array = array->next) {
        const struct array *first = array->list->array;

        for (size_t i = 0; first && first != array && i < first->find_count; i++)
            if (first->find_count == 1 && array->list->count == first->list->count)
                add_alias(scan, first->finds[i], array->name);
    }
}

void name_finds(struct finder *finder)
{
    struct scan *scan = finder->scan;

    for (size_t i = 0; i < finder->count; i++)
        name_find(scan, finder->finds[i]);
    add_second_names(scan);
    for (size_t i = 0; i < finder->count; i++)
        count_users(scan, finder->finds[i]);
    for (size_t i = 0; i < finder->count; i++) {
        struct find *find = finder->finds[i];

        if (find->spare_name && users_of(scan, find->name) > 1 &&
            users_of(scan, find->spare_name) == 1)
            find->name = find->spare_name;
        SCAN_PUSH(scan, find->aliases, find->alias_count, NULL);
        find->alias_count--;
    }
}
