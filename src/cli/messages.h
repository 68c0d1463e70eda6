/* Diagnostics for people, on standard error. */
#pragma once

#include "engine/stp2json.h"

void print_diagnostic(const stp2json_diagnostic *diagnostic);
/* An error that is about no file in particular. This allocates nothing. */
void print_error(const char *format, ...) __attribute__((format(printf, 1, 2)));
