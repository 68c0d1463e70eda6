/* Brings dimensions, tolerances and notes to one form, a Check, and makes a row of each. */
#include "views/plan.h"

#include "model/display_name.h"
#include "model/names.h"
#include "model/pmi/checks.h"
#include "model/pmi/datums.h"
#include "model/pmi/symbols.h"
#include "json/space.h"

/* A dimension, a tolerance or a note, as a row. A tolerance's value is its upper limit. */
typedef struct {
    Text name, kind, text, unit, fit;
    double nominal, lower, upper;
    Texts datums;
    Feature on, to;
    const Record *composite_under;
} Check;

static Check check_of_dimension(Query *q, const Record *record) {
    Dimension dimension = dimension_of(q, record);
    return (Check){.name = dimension.name,
                   .kind = dimension.kind,
                   .text = dimension_text(q, &dimension),
                   .unit = dimension.nominal.unit.name,
                   .fit = dimension.fit.size ? dimension.fit : NO_TEXT,
                   .nominal = dimension.nominal.value,
                   .lower = dimension.lower_limit.value,
                   .upper = dimension.upper_limit.value,
                   .on = dimension.on,
                   .to = dimension.to};
}

static Check check_of_tolerance(Query *q, const Record *record) {
    Tolerance tolerance = tolerance_of(q, record);
    Check check = {.name = tolerance.name,
                   .kind = tolerance.kind,
                   .text = tolerance_text(q, &tolerance),
                   .unit = tolerance.magnitude.unit.name,
                   .nominal = NAN,
                   .lower = NAN,
                   .upper = tolerance.magnitude.value,
                   .on = tolerance.on,
                   .composite_under = tolerance.composite_under};
    EACH (reference, tolerance.datums)
        PUSH_IN(q->arena, check.datums, reference_text(q, reference));
    return check;
}

static Text joined_by_spaces(Arena *arena, const Texts *lines) {
    Bytes text = {0};
    EACH (line, *lines) {
        RESERVE_IN(arena, text, line->size + 1);
        bytes_append(&text, line->at, line->size);
        text.at[text.count++] = ' ';
    }
    return text.count ? (Text){text.at, text.count - 1} : text_of("");
}

static Check check_of_note(Query *q, const Record *record) {
    Texts lines = note_lines(q, record);
    Feature on = feature_under(q, record);
    return (Check){.name = picture_name_of(q, on.record),
                   .kind = text_of("note"),
                   .text = joined_by_spaces(q->arena, &lines),
                   .nominal = NAN,
                   .lower = NAN,
                   .upper = NAN,
                   .on = on};
}

static json_t *build_faces(const Feature *feature) {
    json_t *faces = json_array();
    EACH (face, feature->faces)
        append(faces, ref_json((*face)->id));
    return faces;
}

/* Numbers are rounded, as exporters write 0.280999999999999 for 0.281. */
static json_t *build_row(Query *q, const Record *definition, const Record *record, const Check *check) {
    json_t *row = json_object();
    put(row, "definition", ref_json(definition->id));
    put_text(row, "part", display_name_of(q, definition, title_of(q, definition)));
    put_text(row, "product_id", id_of(q, peek(q, peek(q, definition, A_VERSION), A_PRODUCT), A_ID));
    put(row, "ref", ref_json(record->id));
    put_text(row, "name", check->name);
    put_text(row, "kind", check->kind);
    put_text(row, "text", check->text);
    put(row, "nominal", measured_json(check->nominal));
    put(row, "lower_limit", measured_json(check->lower));
    put(row, "upper_limit", measured_json(check->upper));
    put_text(row, "unit", check->unit);
    put(row, "datums", texts_json(&check->datums));
    put(row, "faces", build_faces(&check->on));
    put(row, "to_faces", build_faces(&check->to));
    put(row, "composite_under", check->composite_under ? ref_json(check->composite_under->id) : NULL);
    put(row, "count", check->on.count ? ref_json(check->on.count) : NULL);
    put_text(row, "fit", check->fit);
    return row;
}

static const struct {
    PmiKind kind;
    Check (*read)(Query *q, const Record *record);
} row_kinds[] = {
    {PMI_DIMENSION, check_of_dimension}, {PMI_TOLERANCE, check_of_tolerance}, {PMI_NOTE, check_of_note}};

/* Returns how many notes get no row. */
static size_t list_definition(const View *view, const Record *definition) {
    Query *q = view->q;
    RecordList lists[PMI_KINDS];
    if (!pmi_records_of(q, definition, lists))
        return 0;
    check_pmi_units(q, lists);
    if (lists[PMI_PICTURE].count)
        COMPLAIN(q, D_GRAPHIC_PMI, definition,
                 "has %zu annotation%s only as pictures, with no values to list", lists[PMI_PICTURE].count,
                 lists[PMI_PICTURE].count > 1 ? "s" : "");
    size_t left_out = view->with_notes ? 0 : lists[PMI_NOTE].count;
    lists[PMI_NOTE].count -= left_out;
    for (size_t i = 0; i < COUNT(row_kinds); i++) {
        EACH (record, lists[row_kinds[i].kind]) {
            Arena mark = *q->arena;
            Check check = row_kinds[i].read(q, *record);
            view->add_row(view->context, build_row(q, definition, *record, &check));
            arena_release(q->arena, mark);
        }
    }
    return left_out;
}

void list_plan(const View *view) {
    Query *q = view->q;
    Arena *outer = values_use_arena(q->arena);
    size_t left_out = 0;
    EACH (definition, q->model->definitions) {
        query_reset(q);
        left_out += list_definition(view, *definition);
    }
    if (left_out)
        report_add(view->report, D_NOTES_LEFT_OUT, NOWHERE,
                   "%zu note%s no row, and may hold requirements too; --notes lists notes", left_out,
                   left_out > 1 ? "s have" : " has");
    values_use_arena(outer);
}
