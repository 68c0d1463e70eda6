#include "model/pmi/values.h"

#include "base/number.h"

static void add_qualifiers(Query *q, Drawn *drawn, const Record *owner) {
    EACH_MEMBER (member, field_at(q, owner, A_QUALIFIERS)) {
        const Record *qualifier = follow_field(q, member, A_QUALIFIERS);
        Field value = field_untyped(field_at(q, qualifier, A_VALUE));
        if (field_kind(value) == F_STRING) { /* a format such as NR2 1.3 */
            Text format = text_trim(text_in(q, value, A_VALUE));
            if (format.size >= 2 && format.at[format.size - 2] == '.' && is_digit(format.at[format.size - 1]))
                drawn->decimals = format.at[format.size - 1] - '0';
        } else if (field_kind(value) == F_NONE && qualifier) {
            PUSH_IN(q->arena, drawn->words, text_at(q, qualifier, A_NAME));
        }
    }
}

Drawn drawn_of(Query *q, const Record *measure) {
    require(q, measure, A_VALUE);
    Drawn drawn = {number_at(q, measure, A_VALUE), unit_of(q, follow(q, measure, A_UNIT)), -1};
    add_qualifiers(q, &drawn, measure);
    EACH_LINK (qualification, q->store, measure, A_QUALIFIES)
        add_qualifiers(q, &drawn, qualification);
    return drawn;
}

Drawn drawn_in(Query *q, const Record *measure, const Unit *unit) {
    Drawn drawn = drawn_of(q, measure);
    const Scale *from = &drawn.unit.scale, *to = &unit->scale;
    if (!drawn.unit.name.at || !unit->name.at || text_equal(drawn.unit.name, unit->name))
        return drawn;
    if (from->factor > 0 && to->factor > 0 && text_equal(drawn.unit.si_name, unit->si_name)) {
        drawn.value = number_round((double)(drawn.value * from->factor / to->factor));
        drawn.decimals = -1;
    } else {
        COMPLAIN(q, D_BAD_UNIT, measure, "is in %.*s, which cannot be put in %.*s, and is null",
                 SHOW(drawn.unit.name), SHOW(unit->name));
        drawn.value = NAN;
    }
    return drawn;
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

void sort_modifiers(Texts *modifiers) {
    size_t kept = 0;
    SORT(*modifiers, compare_texts);
    EACH (word, *modifiers)
        if (!kept || !text_equal(*word, modifiers->at[kept - 1]))
            modifiers->at[kept++] = *word;
    modifiers->count = kept;
}

bool has_modifier(const Texts *modifiers, const char *words) {
    EACH (word, *modifiers)
        if (text_is(*word, words))
            return true;
    return false;
}
