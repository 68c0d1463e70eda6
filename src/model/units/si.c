/* The tables of SI units and prefixes, arithmetic on scales, and the spelling of compound units. A derived
 * unit such as the newton has an exponent of its own, and is not broken down into base units. */
#include "model/units/si.h"

#include "base/number.h"

#include <assert.h>
#include <math.h>

enum { SI_CELSIUS = SI_UNITS - 1 };

static const struct {
    char name[16], symbol[4];
} units[SI_UNITS] = {
    [SI_KILOGRAM] = {"gram", "g"},
    [SI_METRE] = {"metre", "m"},
    [SI_SECOND] = {"second", "s"},
    [SI_KELVIN] = {"kelvin", "K"},
    [SI_RADIAN] = {"radian", "rad"},
    {"ampere", "A"},
    {"mole", "mol"},
    {"candela", "cd"},
    {"steradian", "sr"},
    {"hertz", "Hz"},
    {"newton", "N"},
    {"pascal", "Pa"},
    {"joule", "J"},
    {"watt", "W"},
    {"coulomb", "C"},
    {"volt", "V"},
    {"farad", "F"},
    {"ohm", "Ω"},
    {"siemens", "S"},
    {"weber", "Wb"},
    {"tesla", "T"},
    {"henry", "H"},
    {"lumen", "lm"},
    {"lux", "lx"},
    {"becquerel", "Bq"},
    {"gray", "Gy"},
    {"sievert", "Sv"},
    [SI_CELSIUS] = {"degree celsius", "°C"},
};

static const struct {
    char name[8], symbol[4];
    long double factor;
} prefixes[] = {
    {"", "", 1},           {"milli", "m", 1e-3L}, {"kilo", "k", 1e3L},
    {"centi", "c", 1e-2L}, {"deci", "d", 1e-1L},  {"micro", "µ", 1e-6L},
    {"nano", "n", 1e-9L},  {"pico", "p", 1e-12L}, {"femto", "f", 1e-15L},
    {"atto", "a", 1e-18L}, {"deca", "da", 1e1L},  {"hecto", "h", 1e2L},
    {"mega", "M", 1e6L},   {"giga", "G", 1e9L},   {"tera", "T", 1e12L},
    {"peta", "P", 1e15L},  {"exa", "E", 1e18L},
};

bool si_look_up(Arena *arena, Text prefix, Text name, Text *symbol, Scale *scale) {
    size_t p = 0, u = 0;
    if (text_is(name, "meter"))
        name = text_of("metre");
    while (p < COUNT(prefixes) && !text_is(prefix, prefixes[p].name))
        p++;
    while (u < SI_UNITS && !text_is(name, units[u].name))
        u++;
    if (p == COUNT(prefixes) || u == SI_UNITS)
        return false;
    *symbol = text_join(arena, text_of(prefixes[p].symbol), text_of(units[u].symbol));
    *scale = (Scale){.factor = prefixes[p].factor / (u == SI_KILOGRAM ? 1000 : 1),
                     .offset = u == SI_CELSIUS ? 273.15 : 0};
    scale->exponents[u == SI_CELSIUS ? SI_KELVIN : u] = 1;
    return true;
}

static bool take_word(Text *text, const char *word) {
    if (!text_starts_with(*text, word))
        return false;
    *text = (Text){text->at + strlen(word), text->size - strlen(word)};
    return true;
}

/* Letter case tells `mm` from `Mm`. */
static bool parse_symbol(Arena *arena, Text word, Text *symbol, Scale *scale) {
    for (size_t p = 0; p < COUNT(prefixes); p++) {
        size_t size = strlen(prefixes[p].symbol);
        if (word.size <= size || memcmp(word.at, prefixes[p].symbol, size) != 0)
            continue;
        for (size_t u = 0; u < SI_UNITS; u++)
            if (text_equal((Text){word.at + size, word.size - size}, text_of(units[u].symbol)))
                return si_look_up(arena, text_of(prefixes[p].name), text_of(units[u].name), symbol, scale);
    }
    return false;
}

bool si_parse(Arena *arena, Text words, Text *symbol, Scale *scale) {
    words = text_trim(text_or(words, text_of("")));
    if (parse_symbol(arena, words, symbol, scale))
        return true;
    Term term = {.exponent = take_word(&words, "square ") ? 2 : take_word(&words, "cubic ") ? 3 : 1};
    for (size_t p = 0; p < COUNT(prefixes); p++) {
        Text name = words;
        if (!take_word(&name, prefixes[p].name) ||
            !si_look_up(arena, text_of(prefixes[p].name), name, &term.name, scale))
            continue;
        if (term.exponent != 1)
            *scale = scale_power(scale, term.exponent);
        *symbol = join_terms(arena, &term, 1);
        return true;
    }
    return false;
}

static long double power(long double base, double exponent) {
    if (fabs(exponent) > 8 || exponent != (int)exponent)
        return powl(base, exponent);
    long double result = 1;
    for (int i = 0; i < abs((int)exponent); i++)
        result *= base;
    return exponent < 0 ? 1 / result : result;
}

void scale_multiply(Scale *scale, const Scale *by, double exponent) {
    bool usable = by->factor > 0 && fabs(exponent) < 1e3;
    scale->factor = usable ? scale->factor * power(by->factor, exponent) : 0;
    scale->offset = 0;
    for (size_t i = 0; usable && i < SI_UNITS; i++)
        scale->exponents[i] += by->exponents[i] * (float)exponent;
}

Scale scale_power(const Scale *scale, double exponent) {
    Scale result = {.factor = 1};
    scale_multiply(&result, scale, exponent);
    return result;
}

static bool has_exponents(const Scale *scale, const Scale *model) {
    bool same = scale->factor > 0;
    for (size_t i = 0; i < SI_UNITS; i++)
        same &= scale->exponents[i] == model->exponents[i];
    return same;
}

bool scale_is(const Scale *scale, float mass, float length) {
    return has_exponents(scale, &(Scale){.exponents = {[SI_KILOGRAM] = mass, [SI_METRE] = length}});
}

bool scale_is_only(const Scale *scale, size_t unit, float exponent) {
    assert(unit < SI_UNITS);
    Scale model = {0};
    model.exponents[unit] = exponent;
    return has_exponents(scale, &model);
}

double scale_apply(const Scale *scale, double value) {
    if (!(scale->factor > 0))
        return NAN;
    /* A sum keeps the error of its larger term, which would show in a result near zero. */
    if (scale->offset != 0 && fabs(value) < 1e3)
        return (double)(roundl((value * scale->factor + scale->offset) * 1e12L) / 1e12L);
    return (double)(value * scale->factor + scale->offset);
}

Text scale_symbol(Arena *arena, const Scale *scale) {
    Term terms[SI_UNITS];
    size_t count = 0;
    for (size_t i = 0; i < SI_UNITS; i++) {
        size_t unit = (i + SI_RADIAN + 1) % SI_UNITS; /* derived units first: N*m, not m*N */
        if (scale->exponents[unit] != 0)
            terms[count++] = (Term){.name = text_of(unit == SI_KILOGRAM ? "kg" : units[unit].symbol),
                                    .exponent = scale->exponents[unit]};
    }
    return join_terms(arena, terms, count);
}

static void append_text(Arena *arena, Bytes *out, Text text) {
    RESERVE_IN(arena, *out, text.size + NUMBER_SIZE);
    bytes_append(out, text.at, text.size);
}

static void append_side(Arena *arena, Bytes *out, const Term *terms, size_t count, double sign) {
    size_t start = out->count;
    for (const Term *term = terms; term < terms + count; term++) {
        double exponent = term->exponent * sign;
        if (!(exponent > 0) || !isfinite(exponent))
            continue;
        bool enclose =
            (exponent != 1 || sign < 0) && (text_contains(term->name, "^") ||
                                            text_contains(term->name, "/") || text_contains(term->name, "*"));
        append_text(arena, out, text_of(out->count > start ? "*" : ""));
        append_text(arena, out, text_of(enclose ? "(" : ""));
        append_text(arena, out, term->name);
        append_text(arena, out, text_of(enclose ? ")" : ""));
        if (exponent != 1) {
            append_text(arena, out, text_of("^"));
            out->count = (size_t)(number_print_real(out->at + out->count, exponent) - out->at);
        }
    }
    if (out->count == start)
        append_text(arena, out, text_of("1"));
}

Text join_terms(Arena *arena, const Term *terms, size_t count) {
    Bytes out = {0};
    size_t below = 0;
    for (size_t i = 0; i < count; i++)
        below += terms[i].exponent < 0;
    append_side(arena, &out, terms, count, 1);
    if (below) {
        append_text(arena, &out, text_of(below > 1 ? "/(" : "/"));
        append_side(arena, &out, terms, count, -1);
        append_text(arena, &out, text_of(below > 1 ? ")" : ""));
    }
    return (Text){out.at, out.count};
}

bool scales_are_alike(const Scale *a, const Scale *b) {
    bool alike = true;
    for (size_t i = 0; i < SI_UNITS; i++)
        alike &= a->exponents[i] == b->exponents[i];
    return alike;
}
