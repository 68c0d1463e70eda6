/* Reads a measure with the qualifiers that give its decimals, and converts it between units. Modifiers get
 * one spelling, in lower case with underscores, whatever the schema calls them. */
#include "model/pmi/values.h"

#include "base/number.h"

enum { MAX_DECIMALS = 15 };

/* The number of decimals in a format such as NR2 1.3, or -1. */
static int decimals_in(Text format) {
    size_t size = format.size;
    if (size >= 2 && format.at[size - 2] == '.' && is_digit(format.at[size - 1]))
        return format.at[size - 1] - '0';
    if (size >= 3 && format.at[size - 3] == '.' && is_digit(format.at[size - 2]) &&
        is_digit(format.at[size - 1]))
        return MIN(10 * (format.at[size - 2] - '0') + format.at[size - 1] - '0', MAX_DECIMALS);
    return -1;
}

static void add_qualifiers(Query *q, PmiValue *drawn, const Record *owner) {
    EACH_MEMBER (member, field_at(q, owner, A_QUALIFIERS)) {
        const Record *qualifier = follow_field(q, member, A_QUALIFIERS);
        if (!qualifier || is(q, qualifier, C_UNCERTAINTY))
            continue;
        Field value = field_untyped(field_at(q, qualifier, A_VALUE));
        int decimals = -1;
        if (field_kind(value) == F_STRING)
            decimals = decimals_in(text_trim(text_in(q, value, A_VALUE)));
        else if (field_is_number(value) && field_number(value) >= 0)
            decimals = (int)MIN(field_number(value), MAX_DECIMALS);
        else
            PUSH_IN(q->arena, drawn->words, text_at(q, qualifier, A_NAME));
        drawn->decimals = decimals < 0 ? drawn->decimals : decimals;
    }
}

PmiValue pmi_value_of(Query *q, const Record *measure) {
    require(q, measure, A_VALUE);
    PmiValue drawn = {.value = number_at(q, measure, A_VALUE),
                      .unit = unit_of(q, follow(q, measure, A_UNIT)),
                      .decimals = -1};
    add_qualifiers(q, &drawn, measure);
    EACH_LINK (qualification, q->store, measure, A_QUALIFIES)
        add_qualifiers(q, &drawn, qualification);
    return drawn;
}

bool unit_is_angle(const Unit *unit) {
    return scale_is_only(&unit->scale, SI_RADIAN, 1);
}

/* The units' names are compared only where a factor is missing, since one name may stand for two units. */
PmiValue pmi_value_in(Query *q, const Record *measure, const Unit *unit) {
    PmiValue drawn = pmi_value_of(q, measure);
    const Scale *from = &drawn.unit.scale, *to = &unit->scale;
    bool have_factors = from->factor > 0 && to->factor > 0;
    if (!unit->name.at)
        return drawn;
    if (have_factors && scales_are_alike(from, to)) {
        if (fabsl(from->factor / to->factor - 1) > 1e-6) {
            drawn.value = number_round((double)(drawn.value * from->factor / to->factor));
            drawn.decimals = -1;
        }
    } else if (drawn.unit.name.at && (have_factors || !text_equal(drawn.unit.name, unit->name))) {
        COMPLAIN(q, D_BAD_UNIT, measure, "is in %.*s, which cannot be put in %.*s, and is null",
                 SHOW(drawn.unit.name), SHOW(unit->name));
        drawn.value = NAN;
    }
    drawn.unit = *unit;
    return drawn;
}

void add_qualifier_words(Query *q, Texts *modifiers, const PmiValue *drawn) {
    EACH (word, drawn->words)
        if (!text_is(*word, "designed"))
            add_modifier(q, modifiers, *word);
}

void add_modifier(Query *q, Texts *modifiers, Text word) {
    static const char *const synonyms[][2] = {{"theoretical", "basic"},
                                              {"auxiliary", "reference"},
                                              {"maximum material condition", "maximum_material_requirement"},
                                              {"least material condition", "least_material_requirement"}};
    for (size_t i = 0; i < COUNT(synonyms); i++)
        word = text_is(word, synonyms[i][0]) ? text_of(synonyms[i][1]) : word;
    word = text_lower(q->arena, text_trim(word));
    for (size_t i = 0; i < word.size; i++)
        ((char *)word.at)[i] = (char)(word.at[i] == ' ' ? '_' : word.at[i]);
    if (word.size)
        PUSH_IN(q->arena, *modifiers, word);
}

bool has_modifier(const Texts *modifiers, const char *words) {
    EACH (word, *modifiers)
        if (text_is(*word, words))
            return true;
    return false;
}
