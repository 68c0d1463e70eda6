/* What surrounds the records: the start, the sections, the end, and any text outside them. */
#pragma once

#include "scan/reader.h"

/* Takes the input's first statement. True if it belongs to an exchange structure; otherwise the
 * input is refused, or is to be read again from where the window now is. */
bool envelope_open(Reader *reader, const Statement *first);
/* Takes an S_KEYWORD or S_SIGNATURE that the window has just passed. True if the user is to get it. */
bool envelope_keyword(Reader *reader, const Statement *statement);

/* Moves the window to the first match of `find`, or else to the end of the input or to about `limit`. */
bool envelope_search(Reader *reader, const char *(*find)(Text), uint64_t limit);
