#include "model/pmi/checks.h"

#include "model/pmi/dimensions.h"

void check_pmi_units(Query *q, const RecordList lists[PMI_KINDS]) {
    const Record *first = NULL;
    Unit usual = {0};
    for (PmiKind kind = PMI_DIMENSION; kind <= PMI_TOLERANCE; kind++) {
        EACH (record, lists[kind]) {
            Arena mark = *q->arena;
            Unit unit = (kind == PMI_DIMENSION ? dimension_of(q, *record).nominal
                                               : drawn_of(q, follow(q, *record, A_MAGNITUDE)))
                            .unit;
            if (scale_is(&unit.scale, 0, 1) && !first) {
                first = *record;
                usual = unit;
                continue;
            }
            if (scale_is(&unit.scale, 0, 1) && fabsl(unit.scale.factor / usual.scale.factor - 1) > 1e-6) {
                COMPLAIN(q, D_MIXED_UNITS, *record,
                         "is in %.*s, but #%" PRIu64 " of the same part in %.*s; each is given as stated",
                         SHOW(unit.name), first->id, SHOW(usual.name));
                return;
            }
            arena_release(q->arena, mark);
        }
    }
}
