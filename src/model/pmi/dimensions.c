/* Gathers a dimension's nominal value, limits, deviations and fit from the records that point at it, and puts
 * them all in one unit. A limit that is not stated is worked out from the nominal value and the deviation. */
#include "model/pmi/dimensions.h"

#include "base/number.h"
#include "model/properties/items.h"

typedef struct {
    const Record *nominal, *lower, *upper;
    RecordList others; /* the measures that have none of those names */
} DimensionMeasures;

static void take_value(Query *q, const Record *dimension, const Record **place, const Record *item) {
    if (*place && *place != item && islessgreater(pmi_value_of(q, *place).value, pmi_value_of(q, item).value))
        COMPLAIN(q, D_CONFLICTING_VALUES, dimension,
                 "has the values #%" PRIu64 " and #%" PRIu64 " in one role; #%" PRIu64 " is shown",
                 (*place)->id, item->id, (*place)->id);
    *place = *place ? *place : item;
}

/* Items are found by name, as their order varies. A range or a set of notes is a compound. */
static void read_items(Query *q, Dimension *dimension, DimensionMeasures *found, Members items, bool nested) {
    EACH (member, items) {
        const Record *item = member->record;
        Text name = text_at(q, item, A_ITEM_NAME);
        if (is(q, item, C_COMPOUND) && !nested)
            read_items(q, dimension, found, members_of(q, item), true);
        else if (is(q, item, C_TEXT_ITEM))
            add_modifier(q, &dimension->modifiers, text_at(q, item, A_TEXT));
        else if (is(q, item, C_MEASURE) && text_is(name, "lower limit"))
            take_value(q, dimension->record, &found->lower, item);
        else if (is(q, item, C_MEASURE) && text_is(name, "upper limit"))
            take_value(q, dimension->record, &found->upper, item);
        else if (is(q, item, C_MEASURE) && text_is(name, "nominal value"))
            take_value(q, dimension->record, &found->nominal, item);
        else if (is(q, item, C_MEASURE))
            PUSH_IN(q->arena, found->others, item);
    }
}

/* Beside other values, one that is qualified as a minimum or a maximum is a limit, whatever its name. */
static void place_others(Query *q, const Record *dimension, DimensionMeasures *found) {
    bool is_alone = found->others.count == 1 && !found->nominal && !found->lower && !found->upper;
    EACH (item, found->others) {
        Texts words = is_alone ? (Texts){0} : pmi_value_of(q, *item).words;
        const Record **place = has_modifier(&words, "minimum")   ? &found->lower
                               : has_modifier(&words, "maximum") ? &found->upper
                                                                 : &found->nominal;
        take_value(q, dimension, place, *item);
    }
}

/* Adds a limit's qualifiers to the modifiers, except those that say nothing new, such as that it is a
 * maximum. */
static void add_words_of_limit(Query *q, Texts *modifiers, const PmiValue *limit) {
    static const char *const plain[] = {"minimum", "maximum", "designed"};
    EACH (word, limit->words)
        if (!text_is_any(*word, plain, COUNT(plain)))
            add_modifier(q, modifiers, *word);
}

static void read_values(Query *q, Dimension *dimension) {
    DimensionMeasures found = {0};
    EACH_LINK (link, q->store, dimension->record, A_DIMENSION_OF) {
        const Record *representation = follow(q, link, A_VALUES);
        Text name = text_at(q, representation, A_NAME);
        if (text_is(name, "independency") || text_is(name, "envelope requirement"))
            add_modifier(q, &dimension->modifiers, name);
        read_items(q, dimension, &found, items_of(q, representation), false);
    }
    place_others(q, dimension->record, &found);
    if (!found.nominal && !found.lower && !found.upper)
        COMPLAIN(q, D_MISSING_VALUE, dimension->record, "(%.*s) has no value, so a ? stands in its text",
                 SHOW(record_type(q->store, dimension->record)->name));
    dimension->nominal = pmi_value_of(q, found.nominal);
    if (!found.nominal) {
        dimension->nominal = pmi_value_of(q, found.lower ? found.lower : found.upper);
        dimension->nominal.value = NAN;
        dimension->nominal.words.count = 0;
    }
    dimension->lower_limit = pmi_value_in(q, found.lower, &dimension->nominal.unit);
    dimension->upper_limit = pmi_value_in(q, found.upper, &dimension->nominal.unit);
    add_qualifier_words(q, &dimension->modifiers, &dimension->nominal);
    add_words_of_limit(q, &dimension->modifiers, &dimension->lower_limit);
    add_words_of_limit(q, &dimension->modifiers, &dimension->upper_limit);
    texts_sort_unique(&dimension->modifiers);
}

/* Some exporters write G6 as the form of a fit, and some G as the form and 6 as the grade. */
static Text fit_of(Query *q, const Record *fit) {
    Text form = text_trim(text_at(q, fit, A_FIT_FORM)), grade = text_trim(text_at(q, fit, A_FIT_GRADE));
    if (text_starts_with(grade, "it"))
        grade = (Text){grade.at + 2, grade.size - 2};
    return form.size && is_digit(form.at[form.size - 1]) ? form : text_join(q->arena, form, grade);
}

static void read_tolerance(Query *q, Dimension *dimension) {
    const Record *deviations = NULL;
    EACH_LINK (link, q->store, dimension->record, A_DIMENSION_OF) {
        const Record *range = FOLLOW_TO(q, link, A_RANGE, "deviations or a fit", C_DEVIATIONS, C_FIT);
        if (is(q, range, C_FIT))
            dimension->fit = fit_of(q, range);
        else if (!deviations)
            deviations = range;
    }
    const Record *lower = follow(q, deviations, A_LOWER_BOUND), *upper = follow(q, deviations, A_UPPER_BOUND);
    if (!dimension->nominal.unit.name.at)
        dimension->nominal.unit = pmi_value_of(q, lower).unit;
    PmiValue first = pmi_value_in(q, lower, &dimension->nominal.unit),
             second = pmi_value_in(q, upper, &dimension->nominal.unit);
    dimension->lower_deviation = first.value > second.value ? second : first;
    dimension->upper_deviation = first.value > second.value ? first : second;
}

/* Fills in a missing limit. Returns whether the limit says more than the nominal value does with its
 * deviation or its modifier. */
static bool imply_limit(PmiValue *limit, const Dimension *dimension, const PmiValue *deviation,
                        const char *modifier) {
    double value = dimension->nominal.value,
           implied = isnan(deviation->value) && has_modifier(&dimension->modifiers, modifier)
                         ? value
                         : number_round(value + deviation->value);
    if (isnan(limit->value))
        limit->value = implied;
    return !isnan(limit->value) && !(fabs(limit->value - implied) <= 1e-9 * fabs(implied));
}

Dimension dimension_of(Query *q, const Record *record) {
    Dimension dimension = {
        .record = record, .name = picture_name_of(q, record), .on = feature_under(q, record)};
    Text kind = text_at(q, record, is(q, record, C_SIZE) ? A_SIZE_NAME : A_NAME);
    dimension.kind = is(q, record, C_ANGULAR) ? text_of("angle") : text_lower(q->arena, text_trim(kind));
    if (is(q, record, C_DISTANCE))
        dimension.to = feature_of(q, follow(q, record, A_OTHER_ASPECT));
    if (has(q, record, A_ALONG))
        dimension.path = feature_of(q, follow(q, record, A_ALONG));
    dimension.angle_selection = text_at(q, record, A_ANGLE_SELECTION);
    read_values(q, &dimension);
    read_tolerance(q, &dimension);
    dimension.has_own_lower_limit =
        imply_limit(&dimension.lower_limit, &dimension, &dimension.lower_deviation, "minimum");
    dimension.has_own_upper_limit =
        imply_limit(&dimension.upper_limit, &dimension, &dimension.upper_deviation, "maximum");
    return dimension;
}
