/* Keeping the host program's locale away from our numbers.
 *
 * strtod() and printf() follow the locale, so where that has a decimal comma they would misread 25.4. A
 * thread therefore works in the "C" locale. That is a setting of the thread, not of the process. */
#pragma once

#include <locale.h>

/* Puts this thread in the "C" locale, and returns the locale that it was in. */
locale_t locale_use_plain(void);
/* Puts this thread in a locale that locale_use_plain() has returned. */
void locale_use(locale_t locale);
