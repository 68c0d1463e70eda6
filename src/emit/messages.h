/* Diagnostics for people, on standard error. */
#pragma once

#include "base/report.h"

/* `name` is null for standard input. With `quiet`, warnings are left out. The caller frees it. */
Bytes format_report(const char *name, const Report *report, bool quiet);
/* An error that is in no report. This allocates nothing. */
void print_error(int descriptor, const char *format, ...) __attribute__((format(printf, 2, 3)));

/* The input's name as it may be shown on a terminal. The caller frees it. */
char *printable_name(const char *name);
