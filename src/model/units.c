#include "model/units.h"

#include "base/bounds.h"
#include "model/names.h"

/* Units may be shared, so the definition of one may be far larger than the file. */
enum { MAX_UNIT_PARTS = 1024 };

typedef struct {
    Builder *b;
    const Record *path[MAX_NESTING];
    size_t depth, parts;
} Walk;

static Unit resolve(Walk *walk, const Record *record);

static Unit resolve_si(Builder *b, const Record *record) {
    Unit unit = {0};
    Text prefix = text_at(b, record, A_PREFIX), name = text_at(b, record, A_NAME);
    if (!si_look_up(&b->arena, prefix, name, &unit.name, &unit.scale)) {
        unit.name = text_format(&b->arena, "%.*s%.*s", SHOW(prefix), SHOW(name));
        COMPLAIN(b, D_BAD_UNIT, record, "names '%.*s', which is no SI unit", SHOW(unit.name));
    }
    double power = is(b, record, C_AREA_UNIT) ? 2 : is(b, record, C_VOLUME_UNIT) ? 3 : 0;
    if (power != 0 && scale_is(&unit.scale, 0, 1)) {
        unit.name = join_terms(&b->arena, &(Term){unit.name, power}, 1);
        unit.scale = scale_power(&unit.scale, power);
    }
    return unit;
}

/* A factor cannot say where a temperature scale has its zero, so only a name can vouch for that. */
static bool keeps_zero(const Scale *base, double factor, Text name) {
    if (base->offset != 0)
        return factor == 1;
    return !scale_is_only(base, SI_KELVIN, 1) || text_contains(name, "kelvin") ||
           text_contains(name, "rankine") || text_is(name, "k");
}

static Scale resolve_conversion(Walk *walk, const Record *record, Text name) {
    Builder *b = walk->b;
    const Record *measure = follow(b, record, A_FACTOR);
    Scale scale = resolve(walk, follow(b, measure, A_UNIT)).scale;
    double factor = number_at(b, measure, A_VALUE);
    if (factor <= 0)
        COMPLAIN(b, D_BAD_UNIT, record, "has a conversion factor of %g, so its values get no SI value",
                 factor);
    scale.factor = factor > 0 && keeps_zero(&scale, factor, name) ? scale.factor * factor : 0;
    return scale;
}

static Unit resolve_derived(Walk *walk, const Record *record, Attribute elements) {
    Builder *b = walk->b;
    Unit unit = {.scale.factor = 1};
    VECTOR(Term) terms = {0};
    long double mass = 0, length = 0;
    bool named = true;
    EACH_MEMBER (member, field_at(b, record, elements)) {
        const Record *element = follow_field(b, member, elements);
        Unit base = resolve(walk, follow(b, element, A_UNIT));
        double exponent = number_at(b, element, A_EXPONENT);
        if (walk->parts++ > MAX_UNIT_PARTS)
            return (Unit){0};
        named &= base.name.at && !isnan(exponent);
        mass = scale_is(&base.scale, 1, 0) ? base.scale.factor : mass;
        length = scale_is(&base.scale, 0, 1) ? base.scale.factor : length;
        scale_multiply(&unit.scale, &base.scale, exponent);
        unit.scale.offset = !terms.count && exponent == 1 ? base.scale.offset : 0;
        PUSH_IN(&b->arena, terms, (Term){base.name, exponent});
    }
    if (!terms.count)
        return (Unit){0};
    if (named)
        unit.name = join_terms(&b->arena, terms.at, terms.count);
    if (terms.count == 2 && length > 0)
        unit.as_density = mass / (length * length * length);
    return unit;
}

static Unit resolve_named(Walk *walk, const Record *record) {
    Builder *b = walk->b;
    Text name = name_of(b, record, A_NAME);
    Unit unit = {.name = text_lower(&b->arena, name)};
    if (is(b, record, C_CONVERTED_UNIT))
        unit.scale = resolve_conversion(walk, record, unit.name);
    if (!(unit.scale.factor > 0) && text_is(text_at(b, record, A_IS_SI), "t") &&
        !si_parse(&b->arena, name, &unit.name, &unit.scale))
        COMPLAIN(b, D_BAD_UNIT, record, "is marked SI, but '%.*s' is not known as an SI unit",
                 SHOW(unit.name));
    return unit;
}

static bool may_enter(Walk *walk, const Record *record) {
    for (size_t i = 0; i < walk->depth; i++) {
        if (walk->path[i] == record) {
            COMPLAIN(walk->b, D_CYCLE, record, "%s",
                     "is a unit defined by itself, so its values get no SI value");
            return false;
        }
    }
    if (walk->depth == MAX_NESTING)
        walk->parts = MAX_UNIT_PARTS + 1;
    return walk->parts++ <= MAX_UNIT_PARTS;
}

static Unit resolve(Walk *walk, const Record *record) {
    Builder *b = walk->b;
    if (!record || !may_enter(walk, record))
        return (Unit){0};
    walk->path[walk->depth++] = record;
    Attribute elements = field_kind(field_at(b, record, A_DIMENSIONS)) == F_LIST ? A_DIMENSIONS : A_ELEMENTS;
    Unit unit = is(b, record, C_SI_UNIT) && has(b, record, A_NAME) ? resolve_si(b, record)
                : has(b, record, elements) && !is(b, record, C_CONVERTED_UNIT)
                    ? resolve_derived(walk, record, elements)
                    : resolve_named(walk, record);
    walk->depth--;
    return unit;
}

Unit unit_of(Builder *b, const Record *record) {
    Walk walk;
    walk.b = b;
    walk.depth = walk.parts = 0;
    Unit unit = resolve(&walk, record);
    if (record && walk.parts > MAX_UNIT_PARTS) {
        COMPLAIN(b, D_CYCLE, record,
                 "is a unit defined through more than %d levels or %d parts, so its values get no SI value",
                 MAX_NESTING, MAX_UNIT_PARTS);
        unit.scale = (Scale){0};
    }
    return unit;
}

/* The measures of known dimension, which a context can give a unit. */
static const struct {
    const char *ending;
    Class class;
    unsigned base;
    float exponent;
} measures[] = {
    {"length measure", C_LENGTH_UNIT, SI_METRE, 1},
    {"area measure", C_AREA_UNIT, SI_METRE, 2},
    {"volume measure", C_VOLUME_UNIT, SI_METRE, 3},
    {"mass measure", C_MASS_UNIT, SI_KILOGRAM, 1},
    {"time measure", C_TIME_UNIT, SI_SECOND, 1},
    {"plane angle measure", C_ANGLE_UNIT, SI_RADIAN, 1},
    {"temperature measure", C_TEMPERATURE_UNIT, SI_KELVIN, 1},
};

static size_t row_of(Text measure) {
    size_t row = 0;
    while (row < COUNT(measures) && !text_ends_with(measure, measures[row].ending))
        row++;
    return row;
}

bool measure_has_dimension(Text measure) {
    return row_of(measure) < COUNT(measures);
}

bool check_measure(Builder *b, const Record *record, Text measure, const Unit *unit) {
    size_t row = unit->scale.factor > 0 ? row_of(measure) : COUNT(measures);
    if (row == COUNT(measures) || scale_is_only(&unit->scale, measures[row].base, measures[row].exponent))
        return true;
    COMPLAIN(b, D_BAD_UNIT, record, "(%.*s) cannot be in %.*s, so it gets no SI value", SHOW(measure),
             SHOW(unit->name));
    return false;
}

/* AP239 has one type for nearly all numbers, and relies on the context having one unit. */
static const Record *only_unit(const Builder *b, Field units) {
    Field first = field_first(units);
    bool single = first.at < field_end(units) && field_end(first) == field_end(units);
    return b->model->arm && single ? follow_field(b, first, A_UNITS) : NULL;
}

static bool is_of_some_measure(const Builder *b, const Record *unit) {
    for (size_t row = 0; row < COUNT(measures); row++)
        if (is(b, unit, measures[row].class))
            return true;
    return false;
}

Unit context_unit(Builder *b, const Record *context, Text measure) {
    Field units = field_at(b, context, A_UNITS);
    const Record *only = only_unit(b, units);
    size_t row = row_of(measure);
    if (row == COUNT(measures))
        return unit_of(b, only);
    EACH_MEMBER (member, units)
        if (is(b, model_peek(b->model, member), measures[row].class))
            return unit_of(b, follow_field(b, member, A_UNITS));
    EACH_MEMBER (member, units) {
        Unit unit = unit_of(b, follow_field(b, member, A_UNITS));
        if (scale_is_only(&unit.scale, measures[row].base, measures[row].exponent) ||
            (only && !(unit.scale.factor > 0) && !is_of_some_measure(b, only)))
            return unit;
    }
    return (Unit){0};
}

json_t *build_si(Builder *b, const Scale *scale, const double *values, size_t count, bool as_list) {
    double converted[3];
    for (size_t i = 0; i < count; i++) {
        converted[i] = number_round(scale_apply(scale, values[i]));
        if (!isfinite(converted[i]))
            return NULL;
    }
    if (!count)
        return NULL;
    json_t *si = json_object();
    put(si, "value", as_list ? json_computed_list(converted, count) : json_stated(converted[0]));
    put_text(si, "unit", scale_symbol(&b->arena, scale));
    return si;
}

void put_quantity(Builder *b, json_t *object, const Record *record, double fallback) {
    if (!has(b, record, A_QUANTITY)) {
        put(object, "quantity", json_stated(fallback));
        return;
    }
    const Record *measure = follow(b, record, A_QUANTITY);
    Field value = field_untyped(field_at(b, measure, A_VALUE));
    /* "As required" is a quantity too, though not a number. */
    bool described = field_kind(value) == F_STRING;
    double quantity = described ? NAN : number_in(b, value, A_VALUE);
    if (quantity < 0)
        COMPLAIN(b, D_NEGATIVE_VALUE, record, "has a quantity of %g, which is taken as stated", quantity);
    Unit unit = unit_of(b, follow(b, measure, A_UNIT));
    put(object, "quantity", json_stated(quantity));
    put_if_text(object, "quantity_text", described ? text_in(b, value, A_VALUE) : NO_TEXT);
    Text type = field_type(field_at(b, measure, A_VALUE));
    put_if_text(object, "measure", type);
    put_if_text(object, "unit", unit.name);
    json_t *si =
        check_measure(b, measure, type, &unit) ? build_si(b, &unit.scale, &quantity, 1, false) : NULL;
    if (si)
        put(object, "si", si);
}
