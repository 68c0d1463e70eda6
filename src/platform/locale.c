/* Switches one thread's locale with uselocale(). */
#include "platform/locale.h"

#include "base/memory.h"

#include <pthread.h>

/* A global, since all threads can share it. It is made once and never changes. */
static locale_t plain;

static void make_plain(void) {
    plain = newlocale(LC_ALL_MASK, "C", (locale_t)0);
}

locale_t locale_use_plain(void) {
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, make_plain);
    if (!plain)
        out_of_memory();
    return uselocale(plain);
}

void locale_use(locale_t locale) {
    uselocale(locale);
}
