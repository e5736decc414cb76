/* The elements that make up timelines: <table>, <group>, <loop> and <phase>. */
#ifndef XML_READ_GROUPS_H
#define XML_READ_GROUPS_H

#include "model/waveform.h"
#include "xml/reader.h"

#define XML_PHASE_HINT "put phases in a <group>"

/* The part of a waveform that elements are being added to. */
struct band_target {
    struct lut_waveform *waveform;
    struct band *band;
};

/* For lists of elements; the context is a struct band_target. */
void xml_read_shared_group(struct xml_reader *reader, const xmlNode *element, void *context);
void xml_read_table(struct xml_reader *reader, const xmlNode *element, void *context);

/* Looks `word` up among the tables of `kind`, and reports it if it is not one of them. */
bool xml_table(struct xml_reader *reader, const xmlNode *element, enum kind kind, const char *word,
               enum table *table);

/*
 * Reads an attribute that lists up to `capacity` pixel tables, and returns how many. That is 0 if
 * it is absent or is reported as bad.
 */
size_t xml_table_list(struct xml_reader *reader, const xmlNode *element, const char *name,
                      enum kind kind, enum table *tables, size_t capacity);

/* The tables that the phases and tables under `root` name, as TABLE_BIT()s. Reports nothing. */
uint32_t xml_tables_named(struct xml_reader *reader, const xmlNode *root);

#endif
