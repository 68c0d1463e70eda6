/* Parses free text against tables of the usual spellings of units. A text that could mean two things is
 * refused, not guessed at. */
#include "model/units/unit_words.h"

#include "scan/value.h"

#include <math.h>

typedef struct {
    long double factor;
    const char *words[9];
} UnitWords;

/* The ton is left out, as there are three different tons. */
static const UnitWords masses[] = {
    {1, {"kg", "kgs", "kilogram", "kilograms", "kilogramme", "кг", "Кг", "КГ"}},
    {1e-3L, {"g", "gram", "grams", "gramme", "г"}},
    {1e-6L, {"mg", "milligram", "milligrams"}},
    {1e3L, {"t", "tonne", "tonnes"}},
    {0.45359237L, {"lb", "lbs", "lbm", "lbmass", "pound", "pounds"}},
    {0.45359237L / 16, {"oz", "ounce", "ounces"}},
};

static const UnitWords lengths[] = {
    {1, {"m", "metre", "meter"}},
    {1e-1L, {"dm", "decimetre", "decimeter"}},
    {1e-2L, {"cm", "centimetre", "centimeter"}},
    {1e-3L, {"mm", "millimetre", "millimeter"}},
    {0.0254L, {"in", "inch"}},
    {0.3048L, {"ft", "foot"}},
};

static const UnitWords volumes[] = {{1e-6L, {"cc", "ml"}}, {1e-3L, {"l", "litre", "liter"}}};

static long double factor_of(Text word, const UnitWords *units, size_t count) {
    for (const UnitWords *unit = units; unit < units + count; unit++)
        for (const char *const *each = unit->words; *each; each++)
            if (text_is(word, *each))
                return unit->factor;
    return 0;
}

/* Letter case is ignored, except that Mg is a megagram and MG may be either. */
static long double mass_unit(Text word) {
    word = text_trim(word);
    if (text_is(word, "mg") && *word.at == 'M')
        return word.at[1] == 'g' ? 1e3L : 0;
    return factor_of(word, masses, COUNT(masses));
}

static Text after(Text text, size_t size) {
    return (Text){text.at + size, text.size - size};
}

static size_t count_digits(Text text) {
    size_t count = 0;
    while (count < text.size && is_digit(text.at[count]))
        count++;
    return count;
}

/* The size of an exponent such as e-3 at the start of the text, or 0. */
static size_t exponent_size(Text text) {
    if (text.size < 2 || ascii_lower(*text.at) != 'e')
        return 0;
    size_t start = text.at[1] == '-' || text.at[1] == '+' ? 2 : 1, digits = count_digits(after(text, start));
    return digits ? start + digits : 0;
}

double mass_in_words(Text text) {
    char number[64];
    text = text_trim(text);
    if (!text.size || text.size >= sizeof number || *text.at > '9') /* the last rules out most texts */
        return NAN;
    size_t whole = count_digits(text), size = whole, decimals = 0;
    if (whole < text.size && (text.at[whole] == '.' || text.at[whole] == ',')) {
        decimals = count_digits(after(text, whole + 1));
        size += 1 + decimals;
    }
    size_t exponent = exponent_size(after(text, size));
    bool may_be_thousands = decimals == 3 && whole >= 1 && whole <= 3 && *text.at != '0' && !exponent;
    long double factor = whole + decimals && !may_be_thousands ? mass_unit(after(text, size + exponent)) : 0;
    if (factor == 0)
        return NAN;
    memcpy(number, text.at, text.size);
    if (size > whole)
        number[whole] = '.';
    return (double)(value_read_number((Text){number, size + exponent}) * factor);
}

/* The volume in m^3 that `words` stand for, if they are a unit of length followed by one of the `powers`; or
 * 0. */
static long double cubed_length(Text words, const char *const *powers, size_t count) {
    words = text_trim(words);
    for (size_t i = 0; i < count; i++) {
        long double length =
            text_ends_with(words, powers[i])
                ? factor_of((Text){words.at, words.size - strlen(powers[i])}, lengths, COUNT(lengths))
                : 0;
        if (length > 0)
            return length * length * length;
    }
    return 0;
}

static long double volume_unit(Text words) {
    static const char *const cubes[] = {"^3", "**3", "3", "³"}, *const nothing = "";
    words = text_trim(words);
    if (words.size > 2 && *words.at == '(' && words.at[words.size - 1] == ')')
        words = (Text){words.at + 1, words.size - 2};
    if (text_starts_with(words, "cubic "))
        return cubed_length(after(text_trim(words), strlen("cubic ")), &nothing, 1);
    long double volume = cubed_length(words, cubes, COUNT(cubes));
    return volume > 0 ? volume : factor_of(words, volumes, COUNT(volumes));
}

/* The volume in m^3 that a density divides by. `rest` is what follows the unit of mass, such as "/m^3", " per
 * cubic metre" or "*m^-3". */
static long double divisor_in(Text rest) {
    static const char *const inverses[] = {"^-3", "**-3", "-3", "⁻³"}, *const signs[] = {"*", ".", "·"};
    rest = text_trim(rest.size && *rest.at == '_' ? after(rest, 1) : rest);
    if (text_starts_with(rest, "/") || text_starts_with(rest, "per "))
        return volume_unit(after(rest, *rest.at == '/' ? 1 : strlen("per ")));
    for (size_t i = 0; i < COUNT(signs); i++)
        if (text_starts_with(rest, signs[i]))
            rest = text_trim(after(rest, strlen(signs[i])));
    return cubed_length(rest, inverses, COUNT(inverses));
}

long double density_unit_in_words(Text text) {
    text = text_trim(text);
    size_t letters = 0;
    while (letters < text.size && ascii_lower(text.at[letters]) >= 'a' &&
           ascii_lower(text.at[letters]) <= 'z')
        letters++;
    long double mass = letters < text.size ? mass_unit((Text){text.at, letters}) : 0;
    long double volume = mass > 0 ? divisor_in(after(text, letters)) : 0;
    return volume > 0 ? mass / volume : 0;
}
