/* Exact conversions between decimal text and doubles, with short cuts for the usual magnitudes. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum { NUMBER_SIZE = 40 }; /* the room that printing any number takes */

/* Sets `value` to digits * 10^exponent, correctly rounded. False if a few operations cannot do that. */
bool number_from_decimal(uint64_t digits, int exponent, double *value);

/* The nearest double to `value` written with 15 significant digits. */
double number_round(double value);
/* As number_round(), with 9 digits, which is all that a measurement is worth. */
double number_round_measured(double value);
/* With 6 digits, at which the noise of a measurement no longer shows. */
double number_round_for_reading(double value);

/* Each returns the end of what it wrote. A real must be finite; it gets the fewest digits that read
 * back as the same double. */
char *number_print_unsigned(char *out, uint64_t value);
char *number_print_real(char *out, double value);
