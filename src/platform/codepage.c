/* Converts text to UTF-8 one character at a time, so that an invalid byte spoils only itself. ASCII bytes
 * between characters are copied without a call to iconv. */
#include "platform/codepage.h"

#include <errno.h>

enum { MAX_CHARACTER_SIZE = 4, MAX_RESULT_SIZE = 16 };

static bool open_page(CodePage *page) {
    if (!page->open) {
        page->converter = iconv_open("UTF-8", page->name);
        page->open = (intptr_t)page->converter != -1;
    }
    return page->open;
}

void codepage_close(CodePage *page) {
    if (page->open)
        iconv_close(page->converter);
    page->open = false;
}

bool codepage_exists(const char *name) {
    CodePage page = {.name = name};
    bool exists = *name && open_page(&page);
    codepage_close(&page);
    return exists;
}

/* Returns how many bytes the first character took, or 0 if it is invalid. */
static size_t decode_character(CodePage *page, Text raw, Bytes *out) {
    for (size_t size = 1; size <= MIN(raw.size, MAX_CHARACTER_SIZE) && open_page(page); size++) {
        char *in = (char *)raw.at, *to = out->at + out->count;
        size_t left = size, room = MAX_RESULT_SIZE;
        if (iconv(page->converter, &in, &left, &to, &room) != (size_t)-1) {
            iconv(page->converter, NULL, NULL, &to, &room); /* some pages wait for a combining mark */
            if (!utf8_is_valid((Text){out->at + out->count, MAX_RESULT_SIZE - room}))
                return 0; /* glibc lets code points past U+10FFFF through */
            out->count += MAX_RESULT_SIZE - room;
            return size;
        }
        if (errno != EINVAL)
            break;
    }
    return 0;
}

bool codepage_decode(CodePage *page, Text raw, Bytes *out) {
    bool valid = true;
    for (size_t i = 0, size; i < raw.size; i += MAX(size, 1)) {
        RESERVE(*out, MAX_RESULT_SIZE);
        size = 1;
        if ((unsigned char)raw.at[i] < 0x80)
            out->at[out->count++] = raw.at[i];
        else
            size = decode_character(page, (Text){raw.at + i, raw.size - i}, out);
        if (!size) {
            out->count = (size_t)(utf8_put(out->at + out->count, REPLACEMENT_CHARACTER) - out->at);
            valid = false;
        }
    }
    return valid;
}
