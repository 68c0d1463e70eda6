/* Bytes that are not UTF-8, read through iconv. */
#pragma once

#include "base/text.h"

#include <iconv.h>

/* Set `name` and zero the rest. The converter is opened on first use, since opening it takes longer than
 * converting a small file. */
typedef struct {
    const char *name;
    bool open;
    iconv_t converter;
} CodePage;

bool codepage_exists(const char *name);
void codepage_close(CodePage *page);

/* Appends `raw` as UTF-8. ASCII stays ASCII, so that escapes survive pages that would make a yen sign
 * of a backslash. False if some bytes have no meaning in the page; they become U+FFFD. */
bool codepage_decode(CodePage *page, Text raw, Bytes *out);
