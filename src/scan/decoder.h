/* From the bytes between two apostrophes to UTF-8. */
#pragma once

#include "platform/codepage.h"
#include "scan/encoding.h"

enum { ISO_8859_PAGES = 9 };

/* For one thread. */
typedef struct {
    Report *report;
    Encoding encoding;
    /* If set, the encoding is chosen as the strings go by, for a reader that cannot look ahead. */
    Evidence *evidence;
    CodePage raw, pages[ISO_8859_PAGES];
    Bytes joined, converted, result;
} Decoder;

void decoder_init(Decoder *decoder, Encoding encoding, Report *report);
void decoder_free(Decoder *decoder);

/* Returns `raw` itself if it needs no decoding. Any other result is valid until the next call. */
Text decoder_decode(Decoder *decoder, Text raw, Place place);

/* Adds a string as it stands in the input. */
void evidence_add_raw(Evidence *evidence, Text raw, Place place);
