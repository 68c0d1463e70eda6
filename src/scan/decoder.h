/* From the bytes between two apostrophes to UTF-8. */
#pragma once

#include "base/report.h"
#include "scan/codepage.h"

enum { ISO_8859_PAGES = 9 };

/* For one thread. */
typedef struct {
    Report *report;
    bool guessing; /* no encoding was named, so Windows-1252 stands in */
    CodePage raw, pages[ISO_8859_PAGES];
    Bytes joined, converted, result;
    Bytes guessed; /* the earliest string that was read by that guess */
    Place guessed_place;
} Decoder;

/* `encoding` may be null. */
void decoder_init(Decoder *decoder, const char *encoding, Report *report);
void decoder_free(Decoder *decoder);

/* The result is `raw` itself, or lasts until the next call. */
Text decoder_decode(Decoder *decoder, Text raw, Place place);

/* Takes over what another thread's decoder had to guess. */
void decoder_merge(Decoder *decoder, const Decoder *other);
/* Gives the input's one warning about guessing, if there was any. */
void decoder_report_guess(Decoder *decoder);
