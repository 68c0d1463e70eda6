/* Follows a part's make-from relationships, through any blanks, to a product in the category "raw material".
 * That product's title is the material, and its properties give the density. */
#include "model/properties/raw_material.h"

#include "base/bounds.h"
#include "model/identity.h"
#include "model/names.h"
#include "model/properties/characteristics.h"

#include <assert.h>

/* The definition that this one is made from by preference: the option with the lowest ranking. */
static const Record *source_of(Query *q, const Record *definition) {
    const Record *best = NULL, *rival = NULL;
    double lowest = INFINITY;
    EACH_LINK (option, q->store, definition, A_RELATING) {
        const Record *source = is(q, option, C_MAKE_FROM) ? peek(q, option, A_RELATED) : NULL;
        if (!is(q, source, C_DEFINITION))
            continue;
        Field stated = field_untyped(field_at(q, option, A_RANKING));
        double ranking = field_is_number(stated) ? field_number(stated) : INFINITY;
        if (!best || ranking < lowest) {
            best = source;
            lowest = ranking;
            rival = NULL;
        } else if (ranking == lowest && source != best && is_raw_material(q, source)) {
            rival = rival ? rival : source;
        }
    }
    if (rival && is_raw_material(q, best))
        COMPLAIN(q, D_CONFLICTING_VALUES, definition,
                 "is made from both #%" PRIu64 " and #%" PRIu64 "; the summary takes the first", best->id,
                 rival->id);
    return rival && !is_raw_material(q, best) ? rival : best;
}

/* A part may be made from a blank, which is made from the raw material. */
static const Record *raw_material_of(Query *q, const Record *definition) {
    const Record *source = definition;
    for (int depth = 0; depth < MAX_NESTING; depth++)
        if (!(source = source_of(q, source)) || (source != definition && is_raw_material(q, source)))
            return source;
    COMPLAIN(q, D_MAKE_FROM_CYCLE, definition,
             "is made from itself, or through over %d steps, so that gives it no material", MAX_NESTING);
    return NULL;
}

/* Many parts share a material, so each is read once. */
static double density_of(Query *q, const Record *material) {
    size_t *place = table_at(&q->known_materials, &q->memory, KEY_OF(material));
    if (!*place) {
        *place = q->densities.count + 1;
        RecordList lineage = lineage_of(q, material);
        Characteristics all = characteristics_of(q, lineage.at, lineage.count);
        double density = summary_of(q, &all.facts, material).density;
        PUSH_IN(&q->memory, q->densities, density);
    }
    assert(*place <= q->densities.count);
    return q->densities.at[*place - 1];
}

Summary full_summary_of(Query *q, const Facts *facts, const Record *definition) {
    Summary summary = summary_of(q, facts, definition);
    const Record *material =
        summary.material.at && !isnan(summary.density) ? NULL : raw_material_of(q, definition);
    if (material) {
        summary.material = text_or(summary.material, title_of(q, material));
        summary.density = isnan(summary.density) ? density_of(q, material) : summary.density;
    }
    return summary;
}
