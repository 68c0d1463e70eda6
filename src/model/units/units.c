/* Resolves a unit record to a name and a scale, by following conversion factors and the elements of derived
 * units down to SI units. The walk is bounded in depth and size, and each query caches its results. */
#include "model/units/units.h"

#include "base/bounds.h"
#include "base/number.h"
#include "model/names.h"
#include "model/units/unit_words.h"

#include <assert.h>

/* Units may share their parts, so one unit's definition, written out, may be far larger than the file. */
enum { MAX_UNIT_PARTS = 1024 };
enum { CACHED_UNITS = 31, MAX_CACHED_NAME_SIZE = 32 };

typedef struct {
    Query *q;
    const Record *path[MAX_NESTING];
    size_t depth, parts;
} UnitWalk;

static Unit resolve(UnitWalk *walk, const Record *record);

static Unit resolve_si(Query *q, const Record *record) {
    Unit unit = {0};
    Text prefix = text_at(q, record, A_PREFIX), name = text_at(q, record, A_NAME);
    if (!si_look_up(q->arena, prefix, name, &unit.name, &unit.scale)) {
        unit.name = text_format(q->arena, "%.*s%.*s", SHOW(prefix), SHOW(name));
        COMPLAIN(q, D_BAD_UNIT, record, "names '%.*s', which is no SI unit", SHOW(unit.name));
    }
    double power = is(q, record, C_AREA_UNIT) ? 2 : is(q, record, C_VOLUME_UNIT) ? 3 : 0;
    if (power != 0 && scale_is(&unit.scale, 0, 1)) {
        unit.name = join_terms(q->arena, &(Term){.name = unit.name, .exponent = power}, 1);
        unit.scale = scale_power(&unit.scale, power);
    }
    return unit;
}

/* Whether a converted unit has the same zero as its base. A factor cannot say where a temperature scale has
 * its zero, so only the unit's name can vouch for that. */
static bool keeps_zero(const Scale *base, double factor, Text name) {
    if (base->offset != 0)
        return factor == 1;
    return !scale_is_only(base, SI_KELVIN, 1) || text_contains(name, "kelvin") ||
           text_contains(name, "rankine") || text_is(name, "k");
}

static Scale resolve_conversion(UnitWalk *walk, const Record *record, Text name) {
    Query *q = walk->q;
    const Record *measure = follow(q, record, A_FACTOR);
    Scale scale = resolve(walk, follow(q, measure, A_UNIT)).scale;
    double factor = number_at(q, measure, A_VALUE);
    if (factor <= 0)
        COMPLAIN(q, D_BAD_UNIT, record, "has a conversion factor of %g, so its values get no SI value",
                 factor);
    scale.factor = factor > 0 && keeps_zero(&scale, factor, name) ? scale.factor * factor : 0;
    return scale;
}

static Unit resolve_derived(UnitWalk *walk, const Record *record, Attribute elements) {
    Query *q = walk->q;
    Unit unit = {.scale.factor = 1};
    VECTOR(Term) terms = {0};
    long double mass = 0, length = 0;
    bool named = true;
    EACH_MEMBER (member, field_at(q, record, elements)) {
        const Record *element = follow_field(q, member, elements);
        Unit base = resolve(walk, follow(q, element, A_UNIT));
        double exponent = number_at(q, element, A_EXPONENT);
        if (walk->parts++ > MAX_UNIT_PARTS)
            return (Unit){0};
        named &= base.name.at && !isnan(exponent);
        mass = scale_is(&base.scale, 1, 0) ? base.scale.factor : mass;
        length = scale_is(&base.scale, 0, 1) ? base.scale.factor : length;
        scale_multiply(&unit.scale, &base.scale, exponent);
        unit.scale.offset = !terms.count && exponent == 1 ? base.scale.offset : 0;
        PUSH_IN(q->arena, terms, (Term){.name = base.name, .exponent = exponent});
    }
    if (!terms.count)
        return (Unit){0};
    if (named)
        unit.name = join_terms(q->arena, terms.at, terms.count);
    if (terms.count == 2 && length > 0) {
        unit.as_density = mass / (length * length * length);
        unit.named_density = density_unit_in_words(name_of(q, record, A_NAME));
    }
    return unit;
}

static Unit resolve_named(UnitWalk *walk, const Record *record) {
    Query *q = walk->q;
    Text name = name_of(q, record, A_NAME);
    Unit unit = {.name = text_lower(q->arena, name)};
    if (is(q, record, C_CONVERTED_UNIT))
        unit.scale = resolve_conversion(walk, record, unit.name);
    if (!(unit.scale.factor > 0) && text_is(text_at(q, record, A_IS_SI), "t") &&
        !si_parse(q->arena, name, &unit.name, &unit.scale))
        COMPLAIN(q, D_BAD_UNIT, record, "is marked SI, but '%.*s' is not known as an SI unit",
                 SHOW(unit.name));
    return unit;
}

static bool may_enter(UnitWalk *walk, const Record *record) {
    for (size_t i = 0; i < walk->depth; i++) {
        if (walk->path[i] == record) {
            COMPLAIN(walk->q, D_CYCLE, record, "%s",
                     "is a unit defined by itself, so its values get no SI value");
            return false;
        }
    }
    if (walk->depth == MAX_NESTING)
        walk->parts = MAX_UNIT_PARTS + 1;
    return walk->parts++ <= MAX_UNIT_PARTS;
}

static Unit resolve(UnitWalk *walk, const Record *record) {
    Query *q = walk->q;
    if (!record || !may_enter(walk, record))
        return (Unit){0};
    assert(walk->depth < COUNT(walk->path));
    walk->path[walk->depth++] = record;
    Attribute elements = field_kind(field_at(q, record, A_DIMENSIONS)) == F_LIST ? A_DIMENSIONS : A_ELEMENTS;
    Unit unit = is(q, record, C_SI_UNIT) && has(q, record, A_NAME) ? resolve_si(q, record)
                : has(q, record, elements) && !is(q, record, C_CONVERTED_UNIT)
                    ? resolve_derived(walk, record, elements)
                    : resolve_named(walk, record);
    walk->depth--;
    return unit;
}

static Unit read_unit(Query *q, const Record *record) {
    UnitWalk walk = {.q = q};
    Unit unit = resolve(&walk, record);
    if (walk.parts > MAX_UNIT_PARTS) {
        COMPLAIN(q, D_CYCLE, record,
                 "is a unit defined through more than %d levels or %d parts, so its values get no SI value",
                 MAX_NESTING, MAX_UNIT_PARTS);
        unit.scale = (Scale){0};
    }
    unit.si_name = unit.scale.factor > 0 ? scale_symbol(q->arena, &unit.scale) : NO_TEXT;
    return unit;
}

/* Most values of a file share a few units. */
typedef struct UnitCache {
    const Record *record;
    Unit unit;
    char names[2][MAX_CACHED_NAME_SIZE];
} UnitCache;

static Text cache_name(char room[MAX_CACHED_NAME_SIZE], Text name) {
    assert(name.size <= MAX_CACHED_NAME_SIZE);
    return name.at ? (Text){memcpy(room, name.at, name.size), name.size} : name;
}

Unit unit_of(Query *q, const Record *record) {
    if (!record)
        return (Unit){0};
    if (!q->units)
        q->units = allocate_zeroed(CACHED_UNITS, sizeof *q->units);
    UnitCache *slot = &q->units[record_index(q->store, record) % CACHED_UNITS];
    if (slot->record != record) {
        Unit unit = read_unit(q, record);
        if (MAX(unit.name.size, unit.si_name.size) > MAX_CACHED_NAME_SIZE)
            return unit;
        slot->record = record;
        slot->unit = unit;
        slot->unit.name = cache_name(slot->names[0], unit.name);
        slot->unit.si_name = cache_name(slot->names[1], unit.si_name);
    }
    Unit unit = slot->unit;
    unit.name = text_copy(q->arena, unit.name);
    unit.si_name = text_copy(q->arena, unit.si_name);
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

bool check_measure(Query *q, const Record *record, Text measure, const Unit *unit) {
    size_t row = unit->scale.factor > 0 ? row_of(measure) : COUNT(measures);
    if (row == COUNT(measures) || scale_is_only(&unit->scale, measures[row].base, measures[row].exponent))
        return true;
    COMPLAIN(q, D_BAD_UNIT, record, "(%.*s) cannot be in %.*s, so it gets no SI value", SHOW(measure),
             SHOW(unit->name));
    return false;
}

/* The context's only unit in AP239, or null. AP239 has one type for nearly all numbers, and relies on the
 * context having one unit. */
static const Record *only_unit(const Query *q, Field units) {
    Field first = field_first(units);
    bool single = first.at < field_end(units) && field_end(first) == field_end(units);
    return q->model->arm && single ? follow_field(q, first, A_UNITS) : NULL;
}

static bool is_of_some_measure(const Query *q, const Record *unit) {
    for (size_t row = 0; row < COUNT(measures); row++)
        if (is(q, unit, measures[row].class))
            return true;
    return false;
}

Unit context_unit(Query *q, const Record *context, Text measure) {
    Field units = field_at(q, context, A_UNITS);
    const Record *only = only_unit(q, units);
    size_t row = row_of(measure);
    if (row == COUNT(measures))
        return unit_of(q, only);
    EACH_MEMBER (member, units)
        if (is(q, model_peek(q->model, member), measures[row].class))
            return unit_of(q, follow_field(q, member, A_UNITS));
    EACH_MEMBER (member, units) {
        Unit unit = unit_of(q, follow_field(q, member, A_UNITS));
        if (scale_is_only(&unit.scale, measures[row].base, measures[row].exponent) ||
            (only && !(unit.scale.factor > 0) && !is_of_some_measure(q, only)))
            return unit;
    }
    return (Unit){0};
}

Si si_of(const Unit *unit, const double *values, size_t count) {
    Si si = {.unit = unit->si_name};
    assert(count <= COUNT(si.values));
    for (size_t i = 0; i < count; i++) {
        si.values[i] = number_round(scale_apply(&unit->scale, values[i]));
        if (!isfinite(si.values[i]))
            return (Si){0};
    }
    si.count = count;
    return si;
}
