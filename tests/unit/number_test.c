/* Tests the reading and printing of numbers, on known spellings and against the C library on random
 * values. */
#include "suites.h"

#include "scan/value.h"

#include <float.h>
#include <stdio.h>

static const char *print(double value, char *text) {
    *number_print_real(text, value) = '\0';
    return text;
}

static const struct {
    double value;
    const char *text;
} spellings[] = {
    {25.4, "25.4"},
    {3000, "3000"},
    {0.1 + 0.2, "0.30000000000000004"},
    {-0.0001, "-0.0001"},
    {1e-5, "1e-5"},
    {1e22, "1e22"},
    {1e15, "1000000000000000"},
    {DBL_MAX, "1.7976931348623157e308"},
    {5e-324, "5e-324"},
    {0, "0"},
};

START_TEST(prints_the_usual_spelling) {
    char text[NUMBER_SIZE];
    ck_assert_str_eq(print(spellings[_i].value, text), spellings[_i].text);
}
END_TEST

/* Of any magnitude, or one usual in CAD, or with few digits, or a power of two. */
static double random_double(uint64_t *state) {
    uint64_t bits = next_random(state), kind = next_random(state) % 4;
    int exponent = (int)(next_random(state) % 120) - 60;
    double value;
    memcpy(&value, &bits, sizeof value);
    value = kind == 1   ? ldexp((double)(bits >> 11), exponent - 53)
            : kind == 2 ? (double)(bits % 1000000) / 1000
            : kind == 3 ? ldexp(1, exponent)
                        : value;
    return isfinite(value) ? value : 1;
}

static int significant_digits(const char *text) {
    int count = 0, zeros = 0;
    for (; *text && *text != 'e'; text++) {
        if (*text == '0') {
            zeros += count > 0;
        } else if (is_digit(*text)) {
            count += zeros + 1;
            zeros = 0;
        }
    }
    return count;
}

START_TEST(agrees_with_the_c_library) {
    uint64_t state = 1;
    for (int i = 0; i < 200000; i++) {
        char text[NUMBER_SIZE], other[64];
        double value = random_double(&state);
        int digits = significant_digits(print(value, text));
        if (strtod(text, NULL) != value || value_read_number(text_of(text)) != value)
            ck_abort_msg("%s does not read back as %a", text, value);
        snprintf(other, sizeof other, "%.*e", MAX(digits - 2, 0), value);
        if (digits > 1 && strtod(other, NULL) == value)
            ck_abort_msg("%s is longer than %s", text, other);
        snprintf(other, sizeof other, "%.14e", value);
        if (number_round(value) != strtod(other, NULL))
            ck_abort_msg("%a does not round to %s", value, other);
    }
}
END_TEST

/* With up to 21 digits, of which the last may put it half-way between two doubles. */
static void random_real(uint64_t *state, char text[64]) {
    if (next_random(state) % 8 == 0) {
        snprintf(text, 64, "%llu.", (unsigned long long)(next_random(state) >> 11 | 1ULL << 53 | 1));
        return;
    }
    size_t size = next_random(state) % 2, count = 1 + next_random(state) % 21,
           point = next_random(state) % count;
    text[0] = '-';
    for (size_t i = 0; i < count; i++) {
        text[size++] = (char)('0' + next_random(state) % 10);
        if (i == point)
            text[size++] = '.';
    }
    text[size] = '\0';
    if (next_random(state) % 2)
        snprintf(text + size, 64 - size, "E%+03d", (int)(next_random(state) % 80) - 50);
}

START_TEST(reads_as_the_c_library_does) {
    uint64_t state = 2;
    int plain = 0;
    for (int i = 0; i < 400000; i++) {
        char text[64] = {0};
        double value = 0;
        random_real(&state, text);
        const char *end = value_read_plain_real(text, &value);
        plain += end != NULL;
        if (value_read_number(text_of(text)) != strtod(text, NULL) ||
            (end && (*end || value != strtod(text, NULL))))
            ck_abort_msg("%s is misread", text);
    }
    ck_assert_int_gt(plain, 100000);
}
END_TEST

static const char unusual_reals[][32] = {
    "12,", "-.5", "-", "1.E", "1.E+,", "1.E400", "99999999999999999999.5"};

START_TEST(leaves_an_unusual_real_to_the_lexer) {
    ck_assert_ptr_null(value_read_plain_real(unusual_reals[_i], &(double){0}));
}
END_TEST

START_TEST(prints_ids_of_every_length) {
    for (uint64_t id = UINT64_MAX; id; id /= 7) {
        char text[NUMBER_SIZE], other[NUMBER_SIZE];
        *number_print_unsigned(text, id) = '\0';
        snprintf(other, sizeof other, "%llu", (unsigned long long)id);
        ck_assert_str_eq(text, other);
    }
}
END_TEST

void add_number_tests(TCase *tests) {
    tcase_add_loop_test(tests, prints_the_usual_spelling, 0, COUNT(spellings));
    tcase_add_test(tests, agrees_with_the_c_library);
    tcase_add_test(tests, reads_as_the_c_library_does);
    tcase_add_loop_test(tests, leaves_an_unusual_real_to_the_lexer, 0, COUNT(unusual_reals));
    tcase_add_test(tests, prints_ids_of_every_length);
}
