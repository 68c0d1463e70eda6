#include "model/facts.h"
#include "model/materials.h"

static const struct {
    const char *names[4];
    FactKind kind;
    float mass, length;
} quantities[QUANTITIES] = {
    [MASS] = {{"mass", "mass measure", "mass property", "weight"}, FACT_NUMBER, 1, 0},
    [VOLUME] = {{"volume", "volume measure"}, FACT_NUMBER, 0, 3},
    [AREA] = {{"surface area", "surface area measure", "wetted area measure"}, FACT_NUMBER, 0, 2},
    [CENTROID] = {{"centre point", "centroid"}, FACT_POINT, 0, 1},
    [CORNER] = {{"bounding box corner point"}, FACT_POINT, 0, 1},
    [DENSITY] = {{"density", "density measure"}, FACT_NUMBER, 1, -3},
};

bool fact_names(const Fact *fact, Quantity quantity) {
    const Setting *setting = fact->setting;
    if (fact->kind != quantities[quantity].kind)
        return false;
    if (quantity == DENSITY && text_is(setting->representation, "density"))
        return true;
    if (quantity == CENTROID && (text_contains(setting->representation, "notional") ||
                                 text_contains(setting->description, "notional solids")))
        return false;
    bool blank = text_is_blank(fact->name);
    for (size_t i = 0; i < COUNT(quantities->names) && quantities[quantity].names[i]; i++) {
        const char *name = quantities[quantity].names[i];
        if (blank ? text_is(setting->property, name) || text_is(setting->representation, name) ||
                        text_is(setting->general_property, name)
                  : text_is(fact->name, name))
            return true;
    }
    return false;
}

bool fact_is_misstated_density(const Fact *fact) {
    /* Mass per length and per area are real densities of another kind, not slips. */
    const Scale *scale = &fact->unit.scale;
    return fact->unit.as_density > 0 && fact_names(fact, DENSITY) && !scale_is(scale, 1, -3) &&
           !scale_is(scale, 1, -2) && !scale_is(scale, 1, -1);
}

static double si_value(const Fact *fact, size_t index) {
    if (fact_is_misstated_density(fact))
        return (double)(fact->numbers[index] * fact->unit.as_density);
    return scale_apply(&fact->unit.scale, fact->numbers[index]);
}

/* Whatever the sign of its value. */
static bool gives_quantity(const Fact *fact, Quantity quantity) {
    if (fact->is_limit || !fact_names(fact, quantity))
        return false;
    if (!scale_is(&fact->unit.scale, quantities[quantity].mass, quantities[quantity].length) &&
        !(quantity == DENSITY && fact_is_misstated_density(fact)))
        return false;
    if (fact->kind == FACT_POINT)
        return json_array_size(fact->value) == 3 &&
               isfinite(si_value(fact, 0) + si_value(fact, 1) + si_value(fact, 2));
    return isfinite(si_value(fact, 0)) && fact->numbers[0] != 0;
}

static bool is_negative(const Fact *fact) {
    return fact->kind == FACT_NUMBER && fact->numbers[0] < 0;
}

static bool states_quantity(const Fact *fact, int which) {
    return !is_negative(fact) && gives_quantity(fact, (Quantity)which);
}

const Fact *facts_choose(const Facts *facts, bool (*states)(const Fact *, int), int which) {
    const Fact *best = NULL;
    bool contested = false;
    EACH (fact, *facts) {
        if (fact->setting->level == ON_DETAIL || !states(fact, which))
            continue;
        if (!best || fact->setting->level < best->setting->level)
            best = fact;
        contested |= fact->setting->subject != best->setting->subject;
    }
    return best && best->setting->level == ON_ASPECT && contested ? NULL : best;
}

/* Values that differ by less than this share are taken for roundings of one. */
static const double ROUNDING = 0.01;

static void report_rival(Builder *b, const Facts *facts, const Fact *chosen, Quantity quantity) {
    double value = si_value(chosen, 0);
    for (const Fact *rival = chosen + 1; rival < facts->at + facts->count; rival++) {
        if (rival->setting->level == chosen->setting->level && states_quantity(rival, (int)quantity) &&
            fabs(si_value(rival, 0) - value) > ROUNDING * fabs(value)) {
            COMPLAIN(b, D_CONFLICTING_VALUES, rival->item,
                     "states another %s than #%" PRIu64 ", which the summary takes",
                     quantities[quantity].names[0], chosen->item->id);
            return;
        }
    }
}

static json_t *build_quantity(Builder *b, const Facts *facts, Quantity quantity) {
    EACH (fact, *facts)
        if (is_negative(fact) && gives_quantity(fact, quantity))
            COMPLAIN(b, D_NEGATIVE_VALUE, fact->item, "states a negative %s, which the summary leaves out",
                     quantities[quantity].names[0]);
    const Fact *fact = facts_choose(facts, states_quantity, quantity);
    if (!fact)
        return NULL;
    if (fact->kind == FACT_POINT)
        return json_computed_list((double[]){si_value(fact, 0), si_value(fact, 1), si_value(fact, 2)}, 3);
    report_rival(b, facts, fact, quantity);
    return json_computed(si_value(fact, 0));
}

static json_t *build_box(const Facts *facts) {
    const Fact *first = facts_choose(facts, states_quantity, CORNER);
    for (const Fact *second = first; first && ++second < facts->at + facts->count;) {
        if (second->setting->subject != first->setting->subject || !states_quantity(second, CORNER))
            continue;
        double low[3], high[3];
        for (size_t i = 0; i < 3; i++) {
            low[i] = MIN(si_value(first, i), si_value(second, i));
            high[i] = MAX(si_value(first, i), si_value(second, i));
        }
        json_t *box = json_object();
        put(box, "min", json_computed_list(low, 3));
        put(box, "max", json_computed_list(high, 3));
        return box;
    }
    return NULL;
}

static json_t *summarise(Builder *b, const Facts *facts) {
    json_t *summary = json_object();
    put(summary, "mass_kg", build_quantity(b, facts, MASS));
    put(summary, "volume_m3", build_quantity(b, facts, VOLUME));
    put(summary, "area_m2", build_quantity(b, facts, AREA));
    put(summary, "centroid_m", build_quantity(b, facts, CENTROID));
    put(summary, "bounding_box_m", build_box(facts));
    put_text(summary, "material", material_of(facts));
    put(summary, "density_kg_m3", build_quantity(b, facts, DENSITY));
    return summary;
}

json_t *build_summary(Builder *b, const Facts *facts) {
    if (facts->count)
        return summarise(b, facts);
    if (!b->empty_summary) {
        json_use_arena(&b->lasting);
        b->empty_summary = summarise(b, facts);
        json_use_arena(&b->arena);
    }
    return b->empty_summary;
}
