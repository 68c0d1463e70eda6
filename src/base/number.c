/* Converts between decimals and doubles. Each quick path either gives the correctly rounded result or gives
 * up, and strtod() or snprintf() then does the work. */
#include "base/number.h"

#include "base/memory.h"

#include <assert.h>
#include <float.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    uint64_t digits;
    int exponent;
} Decimal;

static const double powers_of_ten[] = {1e0,  1e1,  1e2,  1e3,  1e4,  1e5,  1e6,  1e7,  1e8,  1e9,  1e10, 1e11,
                                       1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22};

/* Scales in a long double, which has bits to spare. The result is used only if the two roundings on the way
 * cannot have changed it. */
static bool scale_widely(uint64_t digits, int exponent, double *value) {
    int size = abs(exponent);
    if ((LDBL_MANT_DIG != 64 && LDBL_MANT_DIG != 113) || size > 44)
        return false;
    long double power = (long double)powers_of_ten[size / 2] * powers_of_ten[size - size / 2],
                scaled = exponent < 0 ? (long double)digits / power : (long double)digits * power,
                doubt = scaled * (2 * LDBL_EPSILON);
    *value = (double)(scaled - doubt);
    return *value == (double)(scaled + doubt);
}

bool number_from_decimal(uint64_t digits, int exponent, double *value) {
    if (FLT_EVAL_METHOD != 0 || digits >> 53 || abs(exponent) > 22)
        return scale_widely(digits, exponent, value);
    *value =
        exponent < 0 ? (double)digits / powers_of_ten[-exponent] : (double)digits * powers_of_ten[exponent];
    return true;
}

static double value_of(Decimal decimal) {
    double value;
    if (number_from_decimal(decimal.digits, decimal.exponent, &value))
        return value;
    char text[NUMBER_SIZE + 8];
    snprintf(text, sizeof text, "%llue%d", (unsigned long long)decimal.digits, decimal.exponent);
    return strtod(text, NULL);
}

static inline uint64_t power_of_five(int exponent) {
    return (uint64_t)(int64_t)powers_of_ten[exponent] >> exponent;
}

/* Rounds in integer arithmetic where value * 10^scale fits in 128 bits. `exact` tells whether the
 * decimal reads back as `value`. */
static bool round_quickly(double value, int precision, Decimal *decimal, bool *exact) {
#ifdef __SIZEOF_INT128__
    __extension__ typedef unsigned __int128 Wide;
    if (value < 1e-14 || value >= 1e14)
        return false;
    uint64_t bits;
    memcpy(&bits, &value, sizeof bits);
    uint64_t mantissa = (bits & ((1ULL << 52) - 1)) | 1ULL << 52;
    int binary_exponent = (int)(bits >> 52) - 1023;
    int magnitude = (binary_exponent + 4096) * 78913 / 262144 - 1233; /* floor(log10(value)), or near it */
    for (int scale = precision - magnitude; scale > 0 && scale < 33; scale--) {
        /* The distance between doubles, scaled like the value. */
        Wide unit = (Wide)power_of_five(scale / 2) * power_of_five(scale - scale / 2);
        int shift = 52 - binary_exponent - scale;
        if (shift < 1)
            continue;
        Wide scaled = unit * mantissa, whole = scaled >> shift, one = (Wide)1 << shift;
        if (whole >= (uint64_t)powers_of_ten[precision])
            continue;
        Wide rest = scaled & (one - 1);
        bool up = rest > one / 2 || (rest == one / 2 && (whole & 1));
        *decimal = (Decimal){(uint64_t)whole + up, -scale};
        /* Below a power of two the doubles are twice as dense. */
        *exact = (up ? 2 * (one - rest) : (mantissa == 1ULL << 52 ? 4 : 2) * rest) < unit;
        return true;
    }
#else
    (void)value, (void)precision, (void)decimal, (void)exact;
#endif
    return false;
}

/* `value`, which is positive, to `precision` significant digits. */
static Decimal round_to(double value, int precision, bool *exact) {
    Decimal decimal = {0};
    if (round_quickly(value, precision, &decimal, exact))
        return decimal;
    char text[NUMBER_SIZE], *at = text;
    snprintf(text, sizeof text, "%.*e", precision - 1, value);
    for (; *at != 'e'; at++)
        if (*at != '.')
            decimal.digits = decimal.digits * 10 + (uint64_t)(*at - '0');
    decimal.exponent = (int)strtol(at + 1, NULL, 10) - precision + 1;
    *exact = strtod(text, NULL) == value;
    return decimal;
}

static bool is_small_integer(double value) {
    return fabs(value) < 1e15 && value == (double)(int64_t)value;
}

double number_round(double value) {
    if (is_small_integer(value) || !isfinite(value))
        return value + 0.0; /* turns -0 into 0 */
    bool exact;
    Decimal decimal = round_to(fabs(value), DBL_DIG, &exact);
    return exact ? value : copysign(value_of(decimal), value);
}

static double round_to_digits(double value, int digits) {
    bool exact;
    return value == 0 || !isfinite(value) ? value + 0.0
                                          : copysign(value_of(round_to(fabs(value), digits, &exact)), value);
}

double number_round_measured(double value) {
    return round_to_digits(value, 9);
}

double number_round_for_reading(double value) {
    return round_to_digits(value, 6);
}

static Decimal shortest(double value) {
    Decimal decimal;
    bool exact = false;
    /* Up to 15 digits, distinct decimals give distinct normal doubles, so no search is needed. */
    for (int precision = value < DBL_MIN ? 1 : DBL_DIG; !exact; precision++)
        decimal = round_to(value, precision, &exact);
    for (; decimal.digits % 10000 == 0; decimal.digits /= 10000)
        decimal.exponent += 4;
    for (; decimal.digits % 10 == 0; decimal.digits /= 10)
        decimal.exponent++;
    return decimal;
}

/* Turns a value below 10^8 into eight decimal digits, one in each byte and the first in the lowest byte. Each
 * step splits all the groups of digits in half at once. */
static uint64_t spread_digits(uint64_t value) {
    uint64_t fours = value / 10000 | value % 10000 << 32;
    uint64_t high = (fours * 10486 >> 20) & 0x0000007F0000007FU;
    uint64_t twos = high | (fours - high * 100) << 16;
    high = (twos * 103 >> 10) & 0x000F000F000F000FU;
    return high | (twos - high * 10) << 8;
}

char *number_print_unsigned(char *out, uint64_t value) {
    const uint64_t zeros = 0x3030303030303030U, eight_digits = 100000000;
    if (value < 10) {
        *out = (char)('0' + value);
        return out + 1;
    }
    uint64_t digits = spread_digits(value < eight_digits ? value : value % eight_digits);
    unsigned unused = 0;
    if (value >= eight_digits)
        out = number_print_unsigned(out, value / eight_digits);
    else
        unused = (unsigned)__builtin_ctzll(digits) / 8;
    store_word(out, (digits | zeros) >> 8 * unused);
    return out + 8 - unused;
}

static char *insert_point(char *at, char *end) {
    memmove(at + 1, at, (size_t)(end - at));
    *at = '.';
    return end + 1;
}

char *number_print_real(char *out, double value) {
    assert(isfinite(value));
    if (signbit(value))
        *out++ = '-';
    value = fabs(value);
    if (is_small_integer(value))
        return number_print_unsigned(out, (uint64_t)value);

    Decimal decimal = shortest(value);
    char *end = number_print_unsigned(out, decimal.digits);
    size_t count = (size_t)(end - out);
    int point = (int)count + decimal.exponent; /* how many digits stand before the point */
    if (point > 0 && decimal.exponent < 0)
        return insert_point(out + point, end);
    if (point > 0 && point <= 16)
        return (char *)memset(end, '0', (size_t)decimal.exponent) + decimal.exponent;
    if (point <= 0 && point > -4) {
        memmove(out + 2 - point, out, count);
        memcpy(out, "0.000", (size_t)(2 - point));
        return end + 2 - point;
    }
    if (count > 1)
        end = insert_point(out + 1, end);
    *end++ = 'e';
    if (point < 1)
        *end++ = '-';
    return number_print_unsigned(end, (uint64_t)abs(point - 1));
}
