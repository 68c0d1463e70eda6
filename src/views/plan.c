#include "views/plan.h"

#include "model/display_name.h"
#include "model/names.h"
#include "model/pmi/checks.h"
#include "model/pmi/symbols.h"

/* What a dimension and a tolerance have in common. A tolerance's value is its upper limit. */
typedef struct {
    Text name, kind, text, unit;
    double nominal, lower, upper;
    Texts datums;
    Feature on;
} Check;

static Check check_of_dimension(Query *q, const Record *record) {
    Dimension dimension = dimension_of(q, record);
    return (Check){dimension.name,
                   dimension.kind,
                   dimension_text(q, &dimension),
                   dimension.nominal.unit.name,
                   dimension.nominal.value,
                   dimension.lower_limit.value,
                   dimension.upper_limit.value,
                   .on = dimension.on};
}

static Check check_of_tolerance(Query *q, const Record *record) {
    Tolerance tolerance = tolerance_of(q, record);
    Check check = {tolerance.name,
                   tolerance.kind,
                   tolerance_text(q, &tolerance),
                   tolerance.magnitude.unit.name,
                   NAN,
                   NAN,
                   tolerance.magnitude.value,
                   .on = tolerance.on};
    EACH (reference, tolerance.datums)
        PUSH_IN(q->arena, check.datums, reference_text(q, reference));
    return check;
}

static json_t *build_row(Query *q, const Record *definition, const Record *record, const Check *check) {
    json_t *row = json_object(), *faces = json_array();
    EACH (face, check->on.faces)
        append(faces, json_ref((*face)->id));
    put(row, "definition", json_ref(definition->id));
    put_text(row, "part", display_name_of(q, definition, title_of(q, definition)));
    put_text(row, "product_id", id_of(q, peek(q, peek(q, definition, A_VERSION), A_PRODUCT), A_ID));
    put(row, "ref", json_ref(record->id));
    put_text(row, "name", check->name);
    put_text(row, "kind", check->kind);
    put_text(row, "text", check->text);
    put(row, "nominal", json_stated(check->nominal));
    put(row, "lower_limit", json_stated(check->lower));
    put(row, "upper_limit", json_stated(check->upper));
    put_text(row, "unit", check->unit);
    put(row, "datums", json_texts(&check->datums));
    put(row, "faces", faces);
    return row;
}

static void visit_definition(Query *q, const Record *definition, RowVisitor *visit, void *context) {
    RecordList lists[PMI_KINDS];
    if (!pmi_records_of(q, definition, lists))
        return;
    check_pmi_units(q, lists);
    if (lists[PMI_PICTURE].count)
        COMPLAIN(q, D_GRAPHIC_PMI, definition,
                 "has %zu annotation%s only as pictures, with no values to list", lists[PMI_PICTURE].count,
                 lists[PMI_PICTURE].count > 1 ? "s" : "");
    for (PmiKind kind = PMI_DIMENSION; kind <= PMI_TOLERANCE; kind++) {
        EACH (record, lists[kind]) {
            Arena mark = *q->arena;
            Check check = (kind == PMI_DIMENSION ? check_of_dimension : check_of_tolerance)(q, *record);
            json_t *row = build_row(q, definition, *record, &check);
            if (visit)
                visit(context, row);
            arena_release(q->arena, mark);
        }
    }
}

void plan_visit(Query *q, RowVisitor *visit, void *context) {
    Arena *outer = json_use_arena(q->arena);
    EACH (definition, q->model->definitions) {
        query_reset(q);
        visit_definition(q, *definition, visit, context);
    }
    json_use_arena(outer);
}

Texts plan_columns(void) {
    Texts columns = {0};
    add_columns(
        &columns,
        "definition part product_id ref name kind text nominal lower_limit upper_limit unit datums faces");
    return columns;
}
