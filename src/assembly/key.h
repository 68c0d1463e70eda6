/* Building the key of an item: a string of bytes with all that makes it differ from other items. */
#pragma once

#include "base/text.h"

#include <math.h>
#include <stdio.h>

static inline void key_add_number(Bytes *key, uint64_t number) {
    bytes_append(key, &number, sizeof number);
}

static inline void key_add_text(Bytes *key, Text text) {
    text = text_trim(text);
    key_add_number(key, text.size);
    bytes_append(key, text.at, text.size);
}

/* Masses and densities that agree to four digits are the same. */
static inline void key_add_rounded(Bytes *key, double number) {
    char digits[32];
    snprintf(digits, sizeof digits, "%.3e", fabs(number));
    key_add_text(key, text_of(digits));
}
