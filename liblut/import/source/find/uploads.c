/* Cutting a trace into waveforms: each is an upload of tables, with the writes around it. */
#include "import/source/find/find.h"
#include "import/source/words.h"

#define MAX_SETTING_SIZE 16

/* Indices into the trace. */
struct upload {
    size_t start; /* After the last reset. */
    size_t last_table;
    size_t end;
    bool played;
    bool superseded;
};

bool write_is_known(const struct write *write)
{
    for (size_t i = 0; i < write->size; i++)
        if (write->bytes[i].kind != VALUE_NUMBER)
            return false;
    return write->command >= 0 && !write->incomplete;
}

size_t write_data(const struct write *write, uint8_t *data)
{
    for (size_t i = 0; i < write->size; i++)
        data[i] = (uint8_t)write->bytes[i].number;
    return write->size;
}

bool write_selects_otp(const struct family *family, const struct write *write)
{
    uint8_t data[MAX_WRITE_SIZE];

    return write_is_known(write) &&
           family->selects_otp(write->command, data, write_data(write, data));
}

bool write_is_table(const struct family *family, const struct write *write)
{
    return family_has_table(family, write->command) &&
           (write->size >= family->least_size || write->incomplete);
}

bool write_is_reset(const struct family *family, const struct write *write)
{
    return !write->doubtful &&
           (write->command == COMMAND_RESET || write->command == family->soft_reset);
}

bool write_is_refresh(const struct family *family, const struct write *write)
{
    return write->command == family->refresh[0] || write->command == family->refresh[1];
}

/* The write that says what the refresh at `index` does, or NULL if there is none since the last. */
static const struct write *steps_of(const struct family *family, const struct trace *trace,
                                    size_t index)
{
    while (index-- > 0 && !write_is_refresh(family, &trace->writes[index]))
        if (trace->writes[index].command == family->update_steps)
            return &trace->writes[index];
    return NULL;
}

static bool plays(const struct family *family, const struct trace *trace, size_t index)
{
    const struct write *write = &trace->writes[index];

    if (!write_is_refresh(family, write) || write->doubtful)
        return false;

    const struct write *steps = steps_of(family, trace, index);

    return !steps || steps->size == 0 || !write_is_known(steps) ||
           (steps->bytes[0].number & family->plays_mask);
}

static bool same_bytes(const struct write *a, const struct write *b)
{
    for (size_t i = 0; a->size == b->size && i < a->size; i++)
        if (!value_equals(a->bytes[i], b->bytes[i]))
            return false;
    return a->size == b->size && !b->incomplete;
}

/*
 * A default that a mode replaces is no mistake, so only the later write is kept. Both are, for the
 * checks to see, if they stand side by side or if the later undoes what came with the tables.
 */
static bool is_replaced(const struct find *find, const struct trace *trace, size_t index)
{
    const struct write *write = &trace->writes[index];
    bool is_table = write_is_table(find->family, write);
    bool beside_table = false;

    for (size_t i = 0; i < trace->count; i++) {
        const struct write *other = &trace->writes[i];

        beside_table |= write_is_table(find->family, other) && other->block == write->block;
    }
    for (const struct write *later = write + 1; later < trace->writes + trace->count; later++) {
        if (later->command != write->command || (later->doubtful && same_bytes(write, later)))
            continue;
        if (is_table || later->doubtful || !write_is_known(later) || same_bytes(write, later) ||
            write->command == find->family->update_steps ||
            (later->block != write->block && !beside_table))
            return true;
    }
    return false;
}

/* A step such as powering on, which is over before the tables are played. */
static bool is_other_step(const struct family *family, const struct trace *trace, size_t index)
{
    const struct write *write = &trace->writes[index];

    if (write_is_refresh(family, write)) {
        const struct write *steps = steps_of(family, trace, index);

        return index + 1 < trace->count || !plays(family, trace, index) ||
               (family->update_steps != NO_COMMAND && (!steps || !write_is_known(steps)));
    }
    for (size_t i = index + 1; write->command == family->update_steps && i < trace->count; i++)
        if (write_is_refresh(family, &trace->writes[i]))
            return is_other_step(family, trace, i);
    return false;
}

/* True if its bytes are the tail of a table that a later one has replaced. */
static bool is_stale_tail(const struct find *find, const struct trace *trace,
                          const struct write *write)
{
    const struct array *array = write->size ? write->bytes[write->size - 1].array : NULL;
    bool is_stale = false;

    for (size_t i = 0; array && i < trace->count; i++) {
        const struct write *table = &trace->writes[i];

        if (write_is_table(find->family, table) && table->size && table->bytes[0].array == array) {
            if (!is_replaced(find, trace, i))
                return false;
            is_stale = !find->list;
        }
    }
    return is_stale;
}

static bool counts(const struct find *find, const struct trace *trace, size_t index)
{
    const struct write *write = &trace->writes[index];

    if (write->command == COMMAND_RESET)
        return !write->doubtful;
    if (write_is_table(find->family, write))
        return !write->doubtful && !is_replaced(find, trace, index);
    return !write->doubtful && write_is_known(write) && write->size <= MAX_SETTING_SIZE &&
           !family_has_table(find->family, write->command) &&
           !is_other_step(find->family, trace, index) && !is_replaced(find, trace, index) &&
           !is_stale_tail(find, trace, write);
}

void find_take_writes(struct scan *scan, struct find *find, const struct trace *writes)
{
    struct trace kept = {scan_alloc(scan, writes->count, sizeof(struct write)), 0};

    memset(find->tables, 0, sizeof(find->tables));
    scan->steps += writes->count * writes->count / 16;
    for (size_t i = 0; i < writes->count; i++) {
        if (!counts(find, writes, i))
            continue;

        struct write *write = &kept.writes[kept.count++];

        *write = writes->writes[i];
        write->bytes = scan_alloc(scan, write->size, sizeof(*write->bytes));
        if (write->size)
            memcpy(write->bytes, writes->writes[i].bytes, write->size * sizeof(*write->bytes));
        if (write_is_table(find->family, write))
            find->tables[write->command - find->family->first_table] = write;
    }
    find->writes = kept;
}

static bool is_computed(const struct write *table)
{
    for (size_t i = 0; i < table->size; i++)
        if (table->bytes[i].computed ||
            (table->bytes[i].kind != VALUE_NUMBER && table->bytes[i].array))
            return true;
    return table->computed;
}

/* LCDs have commands of the same numbers. Without a name to go by, the bytes must look right. */
static bool could_be_waveform(const struct find *find)
{
    for (size_t i = 0; i < MAX_FAMILY_TABLES; i++) {
        const struct write *table = find->tables[i];
        const struct array *array = table ? table->bytes[0].array : NULL;
        uint8_t data[MAX_WRITE_SIZE];

        if (!table)
            continue;
        if ((array && name_suggests_table(array->name)) ||
            (table->function && name_suggests_table(table->function->name->text)) ||
            find->family->is_likely(data, write_data(table, data)))
            return true;
    }
    return false;
}

/* Tables that come in as a parameter are simply not here. The others are problems. */
static bool has_readable_tables(struct finder *finder, const struct find *find)
{
    size_t sizes[MAX_FAMILY_TABLES] = {0};
    uint8_t data[MAX_WRITE_SIZE];
    const struct write *first = NULL;
    bool readable = true;
    bool computed = false;

    for (size_t i = 0; i < MAX_FAMILY_TABLES; i++) {
        const struct write *table = find->tables[i];

        if (!table)
            continue;
        first = first ? first : table;
        sizes[i] = table->size;
        computed |= is_computed(table);
        readable &= write_is_known(table) && !is_computed(table);
    }
    if (!first ||
        (readable && finder->scan->language != &devicetree_language && !could_be_waveform(find)))
        return false;
    write_data(first, data);
    if (readable && find->family->is_supported(sizes, data))
        return true;
    for (size_t i = 0, noted = 0; i < MAX_FAMILY_TABLES && (readable || computed); i++) {
        const struct write *table = find->tables[i];

        if (table && (readable || is_computed(table)) && noted++ == 0)
            finder_note_problem(finder, table, readable ? PROBLEM_UNSUPPORTED : PROBLEM_COMPUTED);
        if (table && table->size && table->bytes[0].array)
            table->bytes[0].array->claimed = true;
    }
    return false;
}

static int merit_of(const struct find *find, const struct write *refresh)
{
    bool overridden = false;
    bool has_table = false;
    int settings = 0;

    for (size_t i = 0; i < find->writes.count; i++) {
        const struct write *write = &find->writes.writes[i];

        has_table |= write_is_table(find->family, write);
        overridden |= write_selects_otp(find->family, write) ||
                      (has_table && write_is_reset(find->family, write));
        settings += write->size > 0 && settings < MERIT_SUPERSEDED - 1;
    }
    if (!refresh)
        return settings + (find->superseded || overridden ? MERIT_SUPERSEDED : MERIT_UNPLAYED);
    if (refresh->function &&
        purposes_clash(purpose_of_find(find), purpose_of_name(refresh->function->name->text)))
        return settings + MERIT_WRONG_REFRESH;
    return settings + (overridden ? MERIT_OVERRIDDEN : MERIT_PLAYED);
}

static void offer_upload(struct finder *finder, const struct trace *trace,
                         const struct find *origin, const struct upload *upload)
{
    struct find *find = SCAN_NEW(finder->scan, struct find);
    struct trace part = {trace->writes + upload->start, upload->end - upload->start};

    *find = *origin;
    find->follows_reset = upload->start > 0;
    find->played = upload->played;
    find->superseded = upload->superseded;
    find_take_writes(finder->scan, find, &part);
    if (!has_readable_tables(finder, find))
        return;
    find->merit += merit_of(find, upload->played ? &trace->writes[upload->end - 1] : NULL);
    finder_offer(finder, find);
}

/* From its first table to the refresh that plays it, or else to a reset or to the next upload. */
static struct upload measure_upload(const struct family *family, const struct trace *trace,
                                    size_t first)
{
    struct upload upload = {.start = first, .last_table = first};
    size_t reset = 0;
    unsigned sent = 0;

    while (upload.start > 0 && !write_is_reset(family, &trace->writes[upload.start - 1]))
        upload.start--;
    for (upload.end = first; upload.end < trace->count && !upload.played; upload.end++) {
        const struct write *write = &trace->writes[upload.end];

        if (write_is_table(family, write)) {
            unsigned bit = 1U << (write->command - family->first_table);

            upload.superseded = reset || (sent & bit);
            if (upload.superseded)
                break;
            sent |= bit;
            upload.last_table = upload.end;
        }
        if (!reset && write_is_reset(family, write))
            reset = upload.end;
        upload.played = plays(family, trace, upload.end);
    }
    if (reset && !upload.played)
        upload.end = reset;
    return upload;
}

void find_uploads(struct finder *finder, const struct trace *trace, const struct find *origin)
{
    struct find model = *origin;

    model.family = origin->family ? origin->family : family_of_trace(trace);
    for (size_t i = 0; model.family && i < trace->count && finder->scan->steps <= TRACE_MAX_STEPS;
         i++) {
        if (write_is_table(model.family, &trace->writes[i])) {
            struct upload upload = measure_upload(model.family, trace, i);

            offer_upload(finder, trace, &model, &upload);
            i = upload.last_table;
        }
    }
}
