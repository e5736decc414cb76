/* An XML file's characters, whatever its declaration says. */
#ifndef XML_CHARSET_H
#define XML_CHARSET_H

#include "base/text.h"

/*
 * Appends the file as UTF-8 with its XML declaration blanked out, and its lines where they were.
 * The bytes decide; the declaration only picks among legacy code pages, as editors that save in
 * another encoding leave it as it was. Returns false if the file is not text.
 */
bool xml_to_utf8(const void *data, size_t size, struct text *utf8);

#endif
