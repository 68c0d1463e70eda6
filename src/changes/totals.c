/* Compares the totals to their last digits. But where no cause was found, a total may differ by as much as
 * the noise of the shapes explains, so that the same model from another exporter has no change. */
#include "changes/totals.h"

#include "base/number.h"
#include "changes/words.h"
#include "model/traits/collector.h"

/* In the order in which they are told. */
typedef enum { SIZE_TOTAL, VOLUME_TOTAL, AREA_TOTAL, MASS_TOTAL, CENTROID_TOTAL, TOTAL_KINDS } TotalKind;

static const struct {
    const char *field, *name, *unit;
    double factor; /* to that unit */
} TOTALS[] = {[SIZE_TOTAL] = {"size_m", "size", "mm", 1e3},
              [VOLUME_TOTAL] = {"volume_m3", "volume", "mm³", 1e9},
              [AREA_TOTAL] = {"area_m2", "area", "mm²", 1e6},
              [MASS_TOTAL] = {"mass_kg", "mass", "g", 1e3},
              [CENTROID_TOTAL] = {"centroid_m", "centroid", "mm", 1e3}};

static const Totals *totals_on(const Comparison *self, Side side) {
    return &assembly_on(self, side)->bodies.totals[self->indexes[side]];
}

/* It has no numbers if the total is not known. `noise` is as in Causes. */
static Trait total_of(const Comparison *self, Side side, TotalKind kind, double noise) {
    const Totals *totals = totals_on(self, side);
    const double size = box_diagonal(&totals->box), volume = totals->has_volume ? totals->volume : NAN,
                 area = totals->has_area ? totals->area : NAN;
    double numbers[3] = {kind == VOLUME_TOTAL ? volume
                         : kind == AREA_TOTAL ? area
                                              : self->nodes[side]->weighed.mass};
    const bool is_point = kind == SIZE_TOTAL || kind == CENTROID_TOTAL;
    const Vector point = kind == SIZE_TOTAL ? box_sides(&totals->box) : times(totals->moment, 1 / volume);
    for (int i = 0; i < 3; i++)
        numbers[i] = number_round_measured(is_point ? coordinate(without_noise(point, size), i) : numbers[i]);
    /* A skin as thick as the noise is this share of the volume. A sheet has no thickness, and takes its
     * width. */
    const double share = fmin(noise * (volume > 0 ? area / volume : 10 * size / area), ACCURACY),
                 slack = is_point ? fmax(MEASURE_SLACK * size, 2 * noise)
                                  : fmax(2 * MEASURE_SLACK, noise > 0 ? share : 0) * fabs(*numbers);
    return isfinite(*numbers) && self->nodes[side]->replacement == self->indexes[side]
               ? numbers_trait(self->arena, is_point ? SHOWN_LIST : SHOWN_NUMBER,
                               (Numbers){numbers, is_point ? 3 : 1}, slack)
               : (Trait){0};
}

static bool total_differs(const Comparison *self, TotalKind kind, double noise) {
    const Trait old = total_of(self, OLD, kind, noise), new = total_of(self, NEW, kind, noise);
    return !traits_agree(&old, &new);
}

bool sizes_differ(const Comparison *self) {
    return total_differs(self, SIZE_TOTAL, 0) || total_differs(self, VOLUME_TOTAL, 0) ||
           total_differs(self, AREA_TOTAL, 0);
}

bool centroids_differ(const Comparison *self) {
    return total_differs(self, CENTROID_TOTAL, 0);
}

/* "607", or "10 × 20 × 5", with enough digits to tell it from `other`. */
static const char *amount_words(Arena *arena, const Trait *total, const Trait *other, double factor) {
    const char *words = "";
    for (size_t i = 0; i < total->shown.count; i++) {
        const double own = total->shown.at[i],
                     against = i < other->shown.count && fabs(other->shown.at[i] - own) > total->slack
                                   ? other->shown.at[i]
                                   : own;
        words = PHRASE(arena, "%s%s%s", words, i ? " × " : "",
                       number_words(arena, own * factor, digits_to_tell(own, against)));
    }
    return words;
}

static const char *total_words(Arena *arena, TotalKind kind, const Trait *old, const Trait *new) {
    const Trait *known = new->shown.count ? new : old;
    const bool is_heavy = kind == MASS_TOTAL && *known->shown.at >= 1;
    const char *unit = is_heavy ? "kg" : TOTALS[kind].unit;
    const double factor = is_heavy ? 1 : TOTALS[kind].factor;
    if (!old->shown.count || !new->shown.count)
        return PHRASE(arena, known == new ? "is now %s, and was not known" : "was %s, and is no longer known",
                      kind == CENTROID_TOTAL
                          ? point_words(arena, vector_of(known->shown.at))
                          : PHRASE(arena, "%s %s", amount_words(arena, known, known, factor), unit));
    if (kind == CENTROID_TOTAL)
        return PHRASE(
            arena, "shifted by %s mm",
            number_words(arena, factor * distance(vector_of(old->shown.at), vector_of(new->shown.at)), 2));
    const double percent = 100 * (*new->shown.at / *old->shown.at - 1);
    const char *verb =
        kind == SIZE_TOTAL || !(percent > -90 && percent < 900)
            ? "changed"
            : PHRASE(arena, "%s %s%%,", percent > 0 ? "rose" : "fell", number_words(arena, fabs(percent), 2));
    return PHRASE(arena, "%s from %s to %s %s", verb, amount_words(arena, old, new, factor),
                  amount_words(arena, new, old, factor), unit);
}

static bool states_other_substance(const Comparison *self) {
    const Stated *old = &self->nodes[OLD]->stated, *new = &self->nodes[NEW]->stated;
    const double before[] = {old->mass, old->density}, after[] = {new->mass, new->density};
    bool differs = !text_equal(old->material, new->material);
    for (size_t i = 0; i < COUNT(before); i++)
        differs |=
            isnan(before[i]) != isnan(after[i]) || fabs(before[i] - after[i]) > 2 * MEASURE_SLACK * after[i];
    return differs;
}

void compare_base_colors(const Comparison *self) {
    const Color colors[] = {totals_on(self, OLD)->color, totals_on(self, NEW)->color};
    Trait values[2];
    const char *words[2];
    if (colors[OLD] == colors[NEW])
        return;
    EACH_SIDE (side) {
        values[side] = color_trait(self->arena, colors[side]);
        words[side] = colors[side] ? color_words(self->arena, colors[side]) : "none or several";
    }
    tell(self, (Change){.field = {text_of("geometry"), text_of("color")},
                        .values = {&values[OLD], &values[NEW]},
                        .text = PHRASE(self->arena, "%s: base colour changed from %s to %s", self->name,
                                       words[OLD], words[NEW])});
}

void compare_totals(const Comparison *self, const Causes *causes, bool are_derived) {
    const bool has_components = self->nodes[OLD]->usage_count || self->nodes[NEW]->usage_count,
               has_other_substance = causes->has_other_substance || states_other_substance(self);
    const double noise = causes->has_own_cause || causes->has_deeper_cause ? 0 : causes->noise;
    for (TotalKind kind = 0; kind < TOTAL_KINDS; kind++) {
        const bool is_own =
            causes->has_own_cause || !has_components || (kind == MASS_TOTAL && has_other_substance);
        /* A mass has noise only from the volume. Any other cause shows in full. */
        const bool is_exact =
            kind == MASS_TOTAL && (has_other_substance || !total_differs(self, VOLUME_TOTAL, 0));
        if (is_own == are_derived || !total_differs(self, kind, is_exact ? 0 : noise))
            continue;
        const Trait old = total_of(self, OLD, kind, 0), new = total_of(self, NEW, kind, 0);
        tell(self,
             (Change){.field = {text_of("geometry"), text_of(TOTALS[kind].field)},
                      .values = {&old, &new},
                      .is_derived = are_derived,
                      .text = PHRASE(self->arena, "%s: %s%s %s", self->name, are_derived ? "total " : "",
                                     TOTALS[kind].name, total_words(self->arena, kind, &old, &new))});
    }
}
