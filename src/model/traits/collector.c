/* Adds traits to a list, copying their texts and numbers so that they outlast the file. A trait with no key
 * or numbers of its own is compared by what it shows. */
#include "model/traits/collector.h"

#include "base/number.h"

void note(TraitCollector *self, Trait trait) {
    for (size_t i = 0; i < MAX_TRAIT_DEPTH; i++)
        trait.path[i] = text_copy(self->arena, trait.path[i]);
    trait.text = text_copy(self->arena, trait.text);
    trait.key = trait.key.at ? text_copy(self->arena, trait.key) : trait.text;
    trait.unit = text_copy(self->arena, trait.unit);
    trait.shown = numbers_copy(self->arena, trait.shown.at, trait.shown.count);
    trait.numbers =
        trait.numbers.at ? numbers_copy(self->arena, trait.numbers.at, trait.numbers.count) : trait.shown;
    PUSH(self->traits, trait);
}

void note_text(TraitCollector *self, const char *first, Text second, Text text) {
    if (!text_is_blank(text))
        note(self, (Trait){PATH(text_of(first), second), .text = text});
}

void note_number(TraitCollector *self, const char *group, const char *name, double number) {
    if (isfinite(number))
        note(self, (Trait){PATH(text_of(group), text_of(name)), .kind = SHOWN_NUMBER, .shown = {&number, 1},
                           .slack = 2 * MEASURE_SLACK * fabs(number)});
}

Text unless_numbered(Text title, uint64_t ref) {
    char own[NUMBER_SIZE + 1] = "#";
    return text_equal(title, (Text){own, (size_t)(number_print_unsigned(own + 1, ref) - own)}) ? NO_TEXT
                                                                                               : title;
}
