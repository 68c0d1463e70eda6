/* Compares the unit of each dimension and tolerance of a part with the first unit of length among them, and
 * warns of the first that differs. */
#include "model/pmi/checks.h"

#include "model/pmi/dimensions.h"

static Unit unit_of_item(Query *q, PmiKind kind, const Record *record) {
    return (kind == PMI_DIMENSION ? dimension_of(q, record).nominal
                                  : pmi_value_of(q, follow(q, record, A_MAGNITUDE)))
        .unit;
}

void check_pmi_units(Query *q, const RecordList lists[PMI_KINDS]) {
    static const PmiKind with_values[] = {PMI_DIMENSION, PMI_TOLERANCE};
    uint64_t first = 0;
    Unit usual = {0};
    for (size_t k = 0; k < COUNT(with_values); k++) {
        const PmiKind kind = with_values[k];
        for (size_t i = 0; i < lists[kind].count; i++) {
            const Record *record = lists[kind].at[i];
            uint64_t id = record->id;
            Arena mark = *q->arena;
            Unit unit = unit_of_item(q, kind, record);
            bool is_length = scale_is(&unit.scale, 0, 1);
            if (is_length && !(usual.scale.factor > 0)) {
                first = id;
                usual = unit;
                continue;
            }
            if (is_length && fabsl(unit.scale.factor / usual.scale.factor - 1) > 1e-6) {
                COMPLAIN(q, D_MIXED_UNITS, record,
                         "is in %.*s, but #%" PRIu64 " of the same part in %.*s; each is given as stated",
                         SHOW(unit.name), first, SHOW(usual.name));
                return;
            }
            arena_release(q->arena, mark);
        }
    }
}
