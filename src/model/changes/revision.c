#include "model/changes/revision.h"

#include "base/number.h"
#include "model/assignments.h"
#include "model/characteristics.h"
#include "model/files.h"
#include "model/names.h"
#include "model/pmi/datums.h"
#include "model/pmi/owners.h"
#include "model/pmi/symbols.h"
#include "model/raw_material.h"

/* Metres, or a share of an axis; and the share of a measured value that is noise. */
static const double POSE_SLACK = 1e-7, MEASURE_SLACK = 1e-6;

typedef struct {
    Arena *arena;
    Traits traits; /* of the definition under way */
    Query *q;
} Noter;

#define PATH(...) .path = {__VA_ARGS__}

/* Copies what the trait points to. */
static void add(Noter *self, Trait trait) {
    for (size_t i = 0; i < LONGEST_PATH; i++)
        trait.path[i] = text_copy(self->arena, trait.path[i]);
    trait.text = text_copy(self->arena, trait.text);
    trait.key = trait.key.at ? text_copy(self->arena, trait.key) : trait.text;
    trait.unit = text_copy(self->arena, trait.unit);
    trait.shown = numbers_copy(self->arena, trait.shown.at, trait.shown.count);
    trait.numbers =
        trait.numbers.at ? numbers_copy(self->arena, trait.numbers.at, trait.numbers.count) : trait.shown;
    PUSH(self->traits, trait);
}

static void add_text(Noter *self, const char *first, Text second, Text text) {
    if (!text_is_blank(text))
        add(self, (Trait){PATH(text_of(first), second), .text = text});
}

static void add_numbers(Noter *self, const char *group, const char *name, Numbers numbers, double slack) {
    if (isfinite(*numbers.at))
        add(self, (Trait){PATH(text_of(group), text_of(name)), numbers.count > 1 ? SHOWN_LIST : SHOWN_NUMBER,
                          .shown = numbers, .slack = slack});
}

/* One that was converted carries the rounding of its unit. */
static void add_number(Noter *self, const char *group, const char *name, double number) {
    add_numbers(self, group, name, (Numbers){&number, 1}, 2 * MEASURE_SLACK * fabs(number));
}

static Numbers in_si(Query *q, const Scale *scale, Numbers numbers) {
    double *converted = arena_allocate(q->arena, (numbers.count + 1) * sizeof *converted);
    for (size_t i = 0; i < numbers.count; i++)
        converted[i] = scale->factor > 0 ? scale_apply(scale, numbers.at[i]) : numbers.at[i];
    return (Numbers){converted, numbers.count};
}

static Text unit_key(Query *q, const Scale *scale, Text name) {
    return scale->factor > 0 ? scale_symbol(q->arena, scale) : name;
}

static void add_attribute(Noter *self, const NamedValue *attribute) {
    static const ShownKind kinds[] = {[SCALAR_NUMBER] = SHOWN_NUMBER,
                                      [SCALAR_BOOLEAN] = SHOWN_BOOLEAN,
                                      [SCALAR_POINT] = SHOWN_LIST,
                                      [SCALAR_LIST] = SHOWN_LIST};
    const Scalar *value = &attribute->value;
    Trait trait = {PATH(text_of("attributes"), {attribute->name.at, attribute->stem}),
                   value->text.at ? SHOWN_TEXT : kinds[value->kind], value->text, attribute->unit};
    if (trait.kind != SHOWN_TEXT) {
        trait.shown = (Numbers){value->kind == SCALAR_LIST ? value->list : value->numbers,
                                MAX(value->count, value->kind != SCALAR_LIST)};
        trait.numbers = in_si(self->q, attribute->scale, trait.shown);
        trait.key = unit_key(self->q, attribute->scale, attribute->unit);
    }
    if (trait.kind != SHOWN_TEXT || !text_is_blank(trait.text))
        add(self, trait);
}

static void add_characteristics(Noter *self, const Record *definition, const RecordList *lineage) {
    Characteristics all = characteristics_of(self->q, lineage->at, lineage->count);
    Summary summary = full_summary_of(self->q, &all.facts, definition);
    add_text(self, "material", NO_TEXT, summary.material);
    add_number(self, "summary", "mass_kg", summary.mass);
    add_number(self, "summary", "volume_m3", summary.volume);
    add_number(self, "summary", "area_m2", summary.area);
    add_number(self, "summary", "density_kg_m3", summary.density);
    EACH (attribute, all.attributes)
        add_attribute(self, attribute);
}

static Text unless_numbered(Text title, uint64_t ref) {
    char own[NUMBER_SIZE + 1] = "#";
    return text_equal(title, (Text){own, (size_t)(number_print_unsigned(own + 1, ref) - own)}) ? NO_TEXT
                                                                                               : title;
}

/* Dates are left out, as each export stamps new ones. */
static void add_paperwork(Noter *self, const RecordList *lineage) {
    Query *q = self->q;
    AssignmentLinks links = assignments_on(q, lineage->at, lineage->count);
    EACH (link, links) {
        Assignment assignment = assignment_of(q, link);
        if (assignment.kind != AS_DATE && !text_is_blank(assignment.value))
            add(self, (Trait){PATH(text_of("assignments"), assignment_kind_name(assignment.kind),
                                   text_or(assignment.role, NO_TEXT)),
                              .text = assignment.value});
    }
    Attachments attachments = attachments_of(q, lineage->at, lineage->count);
    EACH (attachment, attachments)
        add_text(self, is(q, attachment->document, C_FILE) ? "files" : "documents", NO_TEXT,
                 unless_numbered(title_of(q, attachment->document), attachment->document->id));
}

/* The key of an item is its text without the numbers, which depend on the unit. */
static Text without_numbers(Query *q, Text text) {
    char *key = arena_allocate(q->arena, text.size + 1);
    size_t size = 0;
    for (size_t i = 0; i < text.size; i++)
        if (!is_digit(text.at[i]) && text.at[i] != '.')
            key[size++] = text.at[i];
    return (Text){key, size};
}

static void add_item(Noter *self, Trait trait, const Unit *unit, const Feature *on) {
    Query *q = self->q;
    trait.unit = unit->name;
    trait.key = text_format(q->arena, "%.*s %zu %.*s", SHOW(trait.key), on->count,
                            SHOW(unit_key(q, &unit->scale, unit->name)));
    trait.key = text_join(q->arena, trait.key, without_numbers(q, trait.text));
    trait.numbers = in_si(q, &unit->scale, trait.numbers);
    add(self, trait);
}

static void add_dimension(Noter *self, const Record *record) {
    Dimension it = dimension_of(self->q, record);
    Texts names = picture_names_of(self->q, record);
    SORT(names, compare_texts); /* which comes first in the file means nothing */
    it.name = names.count ? names.at[0] : NO_TEXT;
    double numbers[] = {it.nominal.value, it.lower_limit.value, it.upper_limit.value,
                        it.lower_deviation.value, it.upper_deviation.value};
    add_item(self,
             (Trait){PATH(text_of("pmi"), text_of("dimensions"), text_or(it.name, it.kind)),
                     .text = dimension_text(self->q, &it), .key = it.fit,
                     .numbers = {numbers, COUNT(numbers)}},
             &it.nominal.unit, &it.on);
}

static void add_tolerance(Noter *self, const Record *record) {
    Tolerance it = tolerance_of(self->q, record);
    double numbers[] = {it.magnitude.value,
                        it.projected.value,
                        it.unequal.value,
                        it.maximum.value,
                        it.per[0].value,
                        it.per[1].value,
                        0};
    Text datums = NO_TEXT;
    EACH (reference, it.datums) {
        datums = text_join(self->q->arena, datums, reference->id);
        EACH (value, reference->values)
            numbers[COUNT(numbers) - 1] = 2 * numbers[COUNT(numbers) - 1] + value->value;
    }
    add_item(self,
             (Trait){PATH(text_of("pmi"), text_of("tolerances"), text_or(it.name, it.kind)),
                     .text = tolerance_text(self->q, &it), .key = datums,
                     .numbers = {numbers, COUNT(numbers)}},
             &it.magnitude.unit, &it.on);
}

static void add_pmi(Noter *self, const Record *definition) {
    Query *q = self->q;
    RecordList lists[PMI_KINDS];
    if (!q->model->pmi.count || !pmi_records_of(q, definition, lists))
        return;
    EACH (record, lists[PMI_DIMENSION])
        add_dimension(self, *record);
    EACH (record, lists[PMI_TOLERANCE])
        add_tolerance(self, *record);
    EACH (record, lists[PMI_DATUM])
        add_text(self, "pmi", text_of("datums"), text_at(q, *record, A_DATUM_ID));
    EACH (record, lists[PMI_NOTE]) {
        Texts lines = note_lines(q, *record);
        EACH (line, lines)
            add_text(self, "pmi", text_of("notes"), *line);
    }
}

void revision_add(Revision *revision, const Assembly *assembly, Query *q) {
    size_t node = assembly->files.at[assembly->files.count - 1].first_node;
    EACH (definition, q->model->definitions) {
        Noter self = {&revision->arena, .q = q};
        query_reset(q);
        Identity identity = identity_of(q, *definition);
        add_characteristics(&self, *definition, &identity.lineage);
        add_paperwork(&self, &identity.lineage);
        add_pmi(&self, *definition);
        PUSH(revision->portraits,
             (Portrait){(uint32_t)node++, text_copy(self.arena, identity.context.name), self.traits});
    }
}

Text stated_title(const Node *node) {
    return unless_numbered(node->title, node->ref);
}

static void add_placement(Noter *self, Text component, bool placed, const Pose *pose) {
    add(self, (Trait){PATH(text_of("components"), component, text_of("placement")), SHOWN_POSE,
                      .shown = {(const double *)pose, placed ? sizeof *pose / sizeof(double) : 0},
                      .slack = POSE_SLACK, .per_usage = true});
}

/* The usages of one product add up to one quantity, for each kind of unit. */
static void add_quantity(Noter *self, Table *places, Arena *scratch, Text component, Amount amount) {
    bool converts = !amount.counted && amount.si_unit.at;
    Text unit = amount.counted ? NO_TEXT : converts ? amount.si_unit : amount.unit;
    double value = converts ? amount.value * amount.factor : amount.value;
    size_t *place =
        table_at(places, scratch, text_join(scratch, text_join(scratch, unit, text_of("\n")), component));
    if (*place) {
        *(double *)self->traits.at[*place - 1].shown.at += value;
        return;
    }
    add(self,
        (Trait){PATH(text_of("components"), component, text_of("quantity")), SHOWN_NUMBER, .unit = unit,
                .shown = {&value, 1}, .key = unit, .slack = converts ? MEASURE_SLACK * fabs(value) : 0});
    *place = self->traits.count;
}

static void add_components(Noter *self, const Assembly *assembly, uint32_t node) {
    Arena scratch = {0};
    Table places = {0};
    for (size_t i = 0; i < assembly->nodes.at[node].usage_count; i++) {
        const Usage *usage = node_usage(assembly, node, i);
        const Node *child = &assembly->nodes.at[usage->child];
        Text component = text_or(child->product_id, text_or(stated_title(child), text_of("")));
        add_quantity(self, &places, &scratch, component, usage->amount);
        add_placement(self, component, usage->placed, &usage->pose);
        add(self, (Trait){PATH(text_of("components"), component, text_of("designator")),
                          .text = text_or(usage->designator, NO_TEXT), .per_usage = true});
    }
    arena_free(&scratch);
}

static void add_measured_point(Noter *self, const char *name, Vector point, double size) {
    double numbers[3];
    for (int i = 0; i < 3; i++)
        numbers[i] =
            fabs(coordinate(point, i)) < 1e-9 * size ? 0 : number_round_measured(coordinate(point, i));
    add_numbers(self, "geometry", name, (Numbers){numbers, 3}, MEASURE_SLACK * size);
}

static void add_measures(Noter *self, const Totals *totals, double mass) {
    double size = box_diagonal(&totals->box);
    add_number(self, "geometry", "volume_m3",
               totals->has_volume ? number_round_measured(totals->volume) : NAN);
    add_number(self, "geometry", "area_m2", totals->has_area ? number_round_measured(totals->area) : NAN);
    add_number(self, "geometry", "mass_kg", number_round_measured(mass));
    if (!box_is_empty(&totals->box))
        add_measured_point(self, "size_m", minus(vector_of(totals->box.high), vector_of(totals->box.low)),
                           size);
    if (totals->has_volume)
        add_measured_point(self, "centroid_m", times(totals->moment, 1 / totals->volume), size);
    if (totals->color)
        add_text(self, "geometry", text_of("color"),
                 text_format(self->arena, "#%06x", totals->color & 0xFFFFFF));
}

void revision_finish(Revision *revision, const Assembly *assembly) {
    revision->assembly = assembly;
    EACH (portrait, revision->portraits) {
        const Node *node = &assembly->nodes.at[portrait->node];
        Noter self = {&revision->arena, portrait->traits};
        add_text(&self, "product_id", NO_TEXT, node->product_id);
        add_text(&self, "title", NO_TEXT, stated_title(node));
        add_text(&self, "description", NO_TEXT, node->description);
        add_text(&self, "version", NO_TEXT, node->version);
        add_text(&self, "kind", NO_TEXT, text_of(kind_name(node->kind)));
        add_components(&self, assembly, portrait->node);
        if (assembly->bodies.totals && node->replacement == portrait->node)
            add_measures(&self, &assembly->bodies.totals[portrait->node], node->weighed.mass);
        SORT(self.traits, compare_traits);
        portrait->traits = self.traits;
        portrait->digest = traits_digest(&self.traits);
    }
}

void revision_free(Revision *revision) {
    EACH (portrait, revision->portraits)
        free(portrait->traits.at);
    free(revision->portraits.at);
    arena_free(&revision->arena);
}
