/* Reads the numbers and ids of Part 21. The usual spellings are converted with integer arithmetic, and any
 * other real goes to strtod(). */
#include "scan/value.h"

#include "base/number.h"

static bool is_exponent_mark(char c) {
    return ascii_lower(c) == 'e' || ascii_lower(c) == 'd';
}

static double read_slowly(Text token) {
    char small[64], *clean = token.size < sizeof small ? small : reallocate(NULL, token.size + 1, 1);
    size_t size = 0;
    for (size_t i = 0; i < token.size; i++)
        if (!is_line_break(token.at[i]))
            clean[size++] = (char)(is_exponent_mark(token.at[i]) ? 'e' : token.at[i]);
    clean[size] = '\0';
    double value = strtod(clean, NULL); /* the program never leaves the C locale */
    if (clean != small)
        free(clean);
    return value;
}

static const char *read_digits(const char *at, const char *end, uint64_t *digits) {
    for (; at < end && is_digit(*at) && *digits < 1ULL << 59; at++)
        *digits = *digits * 10 + (uint64_t)(*at - '0');
    return at;
}

static const char *read_sign(const char *at, bool *negative) {
    *negative = *at == '-';
    return at + (*at == '-' || *at == '+');
}

double value_read_number(Text token) {
    const char *end = token.at + token.size;
    bool negative, small = false;
    uint64_t digits = 0, power = 0;
    ptrdiff_t decimals = 0;
    const char *at = read_digits(read_sign(token.at, &negative), end, &digits);
    if (at < end && *at == '.') {
        const char *fraction = at + 1;
        at = read_digits(fraction, end, &digits);
        decimals = at - fraction;
    }
    if (at < end && is_exponent_mark(*at))
        at = read_digits(read_sign(at + 1, &small), end, &power);
    double value;
    if (at != end || power > 999 ||
        !number_from_decimal(digits, (int)power * (small ? -1 : 1) - (int)decimals, &value))
        return read_slowly(token);
    return negative ? -value : value;
}

/* Appends the digits at `at` to `number`, eight at a time, and returns their end. */
static HOT const char *append_digits(const char *at, uint64_t *number, bool *overflow) {
    static const uint32_t scales[] = {1, 10, 100, 1000, 10000, 100000, 1000000, 10000000, 100000000};
    for (unsigned count = 8; count == 8; at += count) {
        uint64_t digits;
        count = value_read_digits(at, &digits);
        *overflow |= __builtin_mul_overflow(*number, scales[count], number);
        *overflow |= __builtin_add_overflow(*number, count ? value_of_digits(digits) : 0, number);
    }
    return at;
}

const char *value_read_plain_real(const char *at, double *real) {
    bool negative, small = false, overflow = false;
    uint64_t digits = 0, power = 0;
    const char *whole = read_sign(at, &negative), *point = append_digits(whole, &digits, &overflow);
    if (point == whole || *point != '.')
        return NULL;
    const char *end = append_digits(point + 1, &digits, &overflow);
    ptrdiff_t decimals = end - point - 1;
    if (*end == 'E' || *end == 'e') {
        at = read_sign(end + 1, &small);
        end = append_digits(at, &power, &overflow);
    }
    if (overflow || end == at || power > 999 || decimals > 999 ||
        !number_from_decimal(digits, (int)power * (small ? -1 : 1) - (int)decimals, real))
        return NULL;
    *real = negative ? -*real : *real;
    return end;
}

char *value_print_integer(char *out, Text token) {
    size_t start = 0;
    while (start < token.size && (!is_digit(token.at[start]) || token.at[start] == '0'))
        start++;
    if (start == token.size)
        *out++ = '0';
    else if (token.at[0] == '-')
        *out++ = '-';
    for (size_t i = start; i < token.size; i++)
        if (is_digit(token.at[i]))
            *out++ = token.at[i];
    return out;
}

bool value_read_any_id(Text token, uint64_t *id) {
    uint64_t value = 0;
    bool overflow = false;
    for (size_t i = 1; i < token.size; i++) {
        if (is_digit(token.at[i])) {
            overflow |= __builtin_mul_overflow(value, 10, &value);
            overflow |= __builtin_add_overflow(value, token.at[i] - '0', &value);
        }
    }
    *id = value;
    return !overflow;
}
