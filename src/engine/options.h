/* From the options that a host gives to the settings of a conversion. */
#pragma once

#include "engine/settings.h"

/* Fills in `settings`, which has its inputs already. If something is wrong, tells the host and returns false.
 * The caller frees `settings->densities` either way. */
bool options_resolve(Settings *settings, const stp2json_options *options, Host *host);

/* Tells the host how it has misused the library. Returns false. */
bool misuse(Host *host, const char *format, ...) __attribute__((format(printf, 2, 3)));
