/* Folds letter case with the C library's tables. It uses a locale object of its own, so the locale of the
 * process makes no difference. */
#include "base/letter_case.h"

#include <locale.h>
#include <pthread.h>
#include <wctype.h>

/* This is a global because loading the locale takes as long as converting a small file. It is loaded once,
 * and only if needed. */
static locale_t unicode;

static void load_locale(void) {
    unicode = newlocale(LC_CTYPE_MASK, "C.UTF-8", (locale_t)0);
}

/* Converting to a capital first gives the two small forms of the Greek sigma the same result. */
uint32_t letter_folded(uint32_t code_point) {
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    if (code_point < 0x80)
        return (uint32_t)ascii_lower((char)code_point);
    pthread_once(&once, load_locale);
    return unicode ? (uint32_t)towlower_l(towupper_l(code_point, unicode), unicode) : code_point;
}

static uint32_t take_folded(Text *text) {
    const uint32_t past_unicode = 0x110000;
    size_t length = utf8_length(*text), taken = MAX(length, 1);
    uint32_t letter =
        length ? letter_folded(utf8_code_point(*text)) : past_unicode + (unsigned char)*text->at;
    *text = (Text){text->at + taken, text->size - taken};
    return letter;
}

bool text_equal_folded(Text a, Text b) {
    a = text_trim(a);
    b = text_trim(b);
    while (a.size && b.size)
        if (take_folded(&a) != take_folded(&b))
            return false;
    return !a.size && !b.size;
}
