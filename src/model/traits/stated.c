/* Makes traits of each definition's summary, attributes and PMI. A trait shows its value as the file states
 * it, but is compared in SI, so a mere change of unit is no difference. */
#include "model/traits/stated.h"

#include "model/identity.h"
#include "model/pmi/datums.h"
#include "model/pmi/owners.h"
#include "model/pmi/symbols.h"
#include "model/properties/characteristics.h"
#include "model/properties/raw_material.h"
#include "model/shapes.h"
#include "model/traits/management.h"

static Numbers in_si(Query *q, const Scale *scale, Numbers numbers) {
    double *converted = arena_allocate(q->arena, (numbers.count + 1) * sizeof *converted);
    for (size_t i = 0; i < numbers.count; i++)
        converted[i] = scale->factor > 0 ? scale_apply(scale, numbers.at[i]) : numbers.at[i];
    return (Numbers){converted, numbers.count};
}

static Text unit_key(Query *q, const Scale *scale, Text name) {
    return scale->factor > 0 ? scale_symbol(q->arena, scale) : name;
}

/* Groups are seldom more than two deep, and the limit ends a cycle too. */
enum { MAX_GROUP_LEVELS = 8 };

/* The groups that a property is in, each as a path from the outermost group, such as "Ports/Inlet". */
static Texts groups_of(Query *q, const Record *property) {
    Texts paths = {0};
    EACH_OF_LINKS (membership, store_first_links(q->store, property, A_RELATED_PROPERTY)) {
        Text path = NO_TEXT;
        const Record *group = peek(q, membership, A_RELATING_PROPERTY);
        for (int level = 0; group && group != property && level < MAX_GROUP_LEVELS; level++) {
            Text title = property_title(q, group);
            if (!text_is_blank(title))
                path = path.at ? text_join(q->arena, text_join(q->arena, title, text_of("/")), path) : title;
            group = peek(q, first_link(q, group, A_RELATED_PROPERTY), A_RELATING_PROPERTY);
        }
        if (!text_is_blank(path))
            PUSH_IN(q->arena, paths, path);
    }
    return paths;
}

static void add_attribute(Query *q, TraitCollector *self, const NamedValue *attribute) {
    static const ShownKind kinds[] = {[SCALAR_NUMBER] = SHOWN_NUMBER,
                                      [SCALAR_BOOLEAN] = SHOWN_BOOLEAN,
                                      [SCALAR_POINT] = SHOWN_LIST,
                                      [SCALAR_LIST] = SHOWN_LIST};
    const Scalar *value = &attribute->value;
    Trait trait = {PATH(text_of("attributes"), {attribute->name.at, attribute->stem}),
                   .kind = value->text.at ? SHOWN_TEXT : kinds[value->kind], .text = value->text,
                   .unit = attribute->unit};
    if (trait.kind != SHOWN_TEXT) {
        trait.shown = (Numbers){value->kind == SCALAR_LIST ? value->list : value->numbers,
                                MAX(value->count, value->kind != SCALAR_LIST)};
        trait.numbers = in_si(q, attribute->scale, trait.shown);
        trait.key = unit_key(q, attribute->scale, attribute->unit);
    }
    if (trait.kind == SHOWN_TEXT && text_is_blank(trait.text))
        return;
    note(self, trait);
    Text name = trait.path[1];
    Texts groups = groups_of(q, attribute->property);
    EACH (group, groups) {
        memcpy(trait.path, (Text[MAX_TRAIT_DEPTH]){text_of("groups"), *group, name}, sizeof trait.path);
        note(self, trait);
    }
}

static void add_characteristics(Query *q, TraitCollector *self, const Record *definition,
                                const RecordList *lineage) {
    Characteristics all = characteristics_of(q, lineage->at, lineage->count);
    Summary summary = full_summary_of(q, &all.facts, definition);
    note_text(self, "material", NO_TEXT, summary.material);
    note_number(self, "summary", "mass_kg", summary.mass);
    note_number(self, "summary", "volume_m3", summary.volume);
    note_number(self, "summary", "area_m2", summary.area);
    note_number(self, "summary", "density_kg_m3", summary.density);
    EACH (attribute, all.attributes)
        add_attribute(q, self, attribute);
    Facts designations = designations_in(q, &all.facts);
    EACH (fact, designations)
        if (fact == designations.at || fact->record != fact[-1].record)
            note_material_references(q, self, fact->record);
}

static void add_faces(Query *q, Ids *ids, const Feature *feature) {
    EACH (face, feature->faces)
        PUSH_IN(q->arena, *ids, (*face)->id);
}

/* A copy that lasts as long as the traits. */
static const Ids *kept_faces(TraitCollector *self, Ids faces) {
    Ids *kept = arena_allocate_zeroed(self->arena, 1, sizeof *kept);
    ids_sort_unique(&faces);
    RESERVE_IN(self->arena, *kept, faces.count);
    EACH (face, faces)
        PUSH_IN(self->arena, *kept, *face);
    return kept;
}

static void add_item(Query *q, TraitCollector *self, Trait trait, const Unit *unit, const Feature *on) {
    trait.unit = unit->name;
    trait.key = text_join(
        q->arena, text_format(q->arena, "%zu %.*s ", on->count, SHOW(unit_key(q, &unit->scale, unit->name))),
        trait.key);
    note(self, trait);
}

typedef VECTOR(double) TraitValues;

static void add_values(Query *q, TraitValues *values, const PmiValue *const *stated, size_t count) {
    for (size_t i = 0; i < count; i++) {
        const Scale *scale = &stated[i]->unit.scale;
        PUSH_IN(q->arena, *values,
                scale->factor > 0 ? scale_apply(scale, stated[i]->value) : stated[i]->value);
    }
}

static void add_dimension(Query *q, TraitCollector *self, const Record *record) {
    Dimension dimension = dimension_of(q, record);
    Texts names = picture_names_of(q, record);
    SORT(names, compare_texts); /* which comes first in the file means nothing */
    dimension.name = names.count ? names.at[0] : NO_TEXT;
    const PmiValue *own[] = {&dimension.nominal, &dimension.lower_limit, &dimension.upper_limit,
                             &dimension.lower_deviation, &dimension.upper_deviation};
    TraitValues values = {0};
    Ids faces = {0};
    add_values(q, &values, own, COUNT(own));
    add_faces(q, &faces, &dimension.on);
    add_faces(q, &faces, &dimension.to);
    add_item(q, self,
             (Trait){PATH(text_of("pmi"), text_of("dimensions"), text_or(dimension.name, dimension.kind)),
                     .text = dimension_text(q, &dimension), .key = dimension_wording(q, &dimension),
                     .faces = kept_faces(self, faces), .numbers = {values.at, values.count}},
             &dimension.nominal.unit, &dimension.on);
}

static void add_modifier_values(Query *q, TraitValues *values, const DatumReferences *references) {
    EACH (reference, *references) {
        add_modifier_values(q, values, &reference->common);
        EACH (value, reference->values)
            add_values(q, values, &(const PmiValue *){&value->drawn}, 1);
    }
}

static void add_tolerance(Query *q, TraitCollector *self, const Record *record) {
    Tolerance tolerance = tolerance_of(q, record);
    const PmiValue *own[] = {&tolerance.magnitude,  &tolerance.zone.projected, &tolerance.zone.offset,
                             &tolerance.zone.angle, &tolerance.unequal,        &tolerance.maximum,
                             &tolerance.per[0],     &tolerance.per[1]};
    TraitValues values = {0};
    Ids faces = {0};
    add_values(q, &values, own, COUNT(own));
    add_faces(q, &faces, &tolerance.on);
    add_modifier_values(q, &values, &tolerance.zone.datums);
    add_modifier_values(q, &values, &tolerance.datums);
    add_item(q, self,
             (Trait){PATH(text_of("pmi"), text_of("tolerances"), text_or(tolerance.name, tolerance.kind)),
                     .text = tolerance_text(q, &tolerance), .key = tolerance_wording(q, &tolerance),
                     .faces = kept_faces(self, faces), .numbers = {values.at, values.count}},
             &tolerance.magnitude.unit, &tolerance.on);
}

/* It shows as "circle of datum J, 5 mm, at (10, 0, 2.5) mm". */
static void add_target(Query *q, TraitCollector *self, const Record *datum, const Record *record) {
    const Target target = target_of(q, datum, record);
    const double sizes[] = {target.diameter, target.length, target.width}, *origin = target.pose.origin;
    const Text key =
        text_format(q->arena, "%.*s of datum %.*s", SHOW(text_or(target.shape, text_of("target"))),
                    SHOW(text_at(q, datum, A_DATUM_ID)));
    Text text = key;
    TraitValues values = {0};
    Ids faces = {0};
    add_faces(q, &faces, &target.on);
    for (size_t i = 0; i < COUNT(sizes); i++) {
        add_values(q, &values, &(const PmiValue *){&(PmiValue){.value = sizes[i], .unit = target.unit}}, 1);
        if (!isnan(sizes[i]))
            text = text_format(q->arena, "%.*s, %g %.*s", (int)text.size, text.at, sizes[i],
                               SHOW(target.unit.name));
    }
    for (int i = 0; target.placed && i < 3; i++)
        PUSH_IN(q->arena, values, origin[i]);
    for (int i = 0; target.placed && !isnan(target.length) && i < 3; i++) /* a line or a rectangle can turn */
        PUSH_IN(q->arena, values, target.pose.x[i] * dot(vector_of(target.pose.x), ASKEW));
    if (target.placed)
        text = text_format(q->arena, "%.*s, at (%g, %g, %g) mm", (int)text.size, text.at, 1000 * origin[0],
                           1000 * origin[1], 1000 * origin[2]);
    note(self, (Trait){PATH(text_of("pmi"), text_of("datum_targets"), text_or(target.id, text_of(""))),
                       .text = text, .key = key, .numbers = {values.at, values.count}, .slack = POSE_SLACK,
                       .faces = kept_faces(self, faces)});
}

static void add_datum(Query *q, TraitCollector *self, const Record *datum) {
    const Text letter = text_at(q, datum, A_DATUM_ID);
    RecordList features = datum_sources(q, datum, C_DATUM_FEATURE),
               targets = datum_sources(q, datum, C_DATUM_TARGET);
    Ids faces = {0};
    EACH (record, features) {
        const Feature feature = feature_of(q, *record);
        add_faces(q, &faces, &feature);
    }
    if (!text_is_blank(letter))
        note(self, (Trait){PATH(text_of("pmi"), text_of("datums")), .text = letter,
                           .faces = kept_faces(self, faces)});
    EACH (record, targets)
        add_target(q, self, datum, *record);
}

static void add_note(Query *q, TraitCollector *self, const Record *record) {
    const Feature on = feature_under(q, record);
    const Texts lines = note_lines(q, record);
    Ids faces = {0};
    add_faces(q, &faces, &on);
    const Ids *kept = kept_faces(self, faces);
    EACH (line, lines)
        if (!text_is_blank(*line))
            note(self, (Trait){PATH(text_of("pmi"), text_of("notes")), .text = *line, .faces = kept});
}

static void add_pmi(Query *q, TraitCollector *self, const Record *definition) {
    RecordList lists[PMI_KINDS];
    if (!q->model->pmi.count || !pmi_records_of(q, definition, lists))
        return;
    EACH (record, lists[PMI_DIMENSION])
        add_dimension(q, self, *record);
    EACH (record, lists[PMI_TOLERANCE])
        add_tolerance(q, self, *record);
    EACH (record, lists[PMI_DATUM])
        add_datum(q, self, *record);
    EACH (record, lists[PMI_NOTE])
        add_note(q, self, *record);
}

FileTraits extract_traits(Query *q, Arena *arena) {
    FileTraits all = {0};
    EACH (definition, q->model->definitions) {
        TraitCollector self = {.arena = arena};
        query_reset(q);
        Identity identity = identity_of(q, *definition);
        add_characteristics(q, &self, *definition, &identity.lineage);
        note_management_data(q, &self, &identity.lineage);
        add_pmi(q, &self, *definition);
        PUSH(all, (DefinitionTraits){.context = text_copy(arena, identity.context.name),
                                     .traits = self.traits,
                                     .has_solids = body_count_of(q, *definition),
                                     .has_shape =
                                         q->model->options.with_shape_items && has_any_body(q, *definition)});
    }
    return all;
}
