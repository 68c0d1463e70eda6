#include "model/properties.h"

#include "model/assignments.h"
#include "model/items.h"
#include "model/materials.h"
#include "model/names.h"

static json_t *build_context(Builder *b, const Record *context) {
    if (!context)
        return NULL;
    json_t *object = new_object(context);
    put_text(object, "id", id_of(b, context, A_ID));
    put_text(object, "type", name_of(b, context, A_NAME));
    put_if_text(object, "library", label_at(b, first_class(b, context), A_SOURCE));
    return object;
}

typedef struct {
    const Record *representation, *link;
} Use;

static int compare_uses(const void *left, const void *right) {
    const Use *a = left, *b = right;
    return a->representation != b->representation ? ORDER(a->representation, b->representation)
                                                  : ORDER(a->link, b->link);
}

/* `uses` all have the same representation. */
static json_t *build_representation(Builder *b, const Use *uses, size_t count, Setting shared, Facts *facts) {
    const Record *representation = uses->representation;
    Setting *setting = arena_allocate(&b->arena, sizeof *setting);
    *setting = shared;
    setting->representation = name_of(b, representation, A_NAME);
    setting->context = follow(b, representation, A_ITEM_CONTEXT);
    RecordList subjects = {0};
    PUSH_IN(&b->arena, subjects, representation);
    for (size_t i = 0; i < count; i++)
        if (uses[i].link != representation)
            PUSH_IN(&b->arena, subjects, uses[i].link);

    json_t *object = new_object(representation);
    put_text(object, "name", setting->representation);
    put_if_text(object, "id", id_of(b, representation, A_ID));
    put_if_text(object, "description", description_of(b, representation, A_DESCRIPTION));
    put_if_text(object, "role", text_at(b, uses->link, A_ROLE));
    if (b->model->arm) {
        put_if_text(object, "determination", text_at(b, representation, A_DETERMINATION));
        setting->qualifier = text_at(b, representation, A_QUALIFIER);
        put_if_text(object, "qualifier", setting->qualifier);
    }
    put(object, "context", build_context(b, setting->context));
    put(object, "assignments", build_assignments(b, subjects.at, subjects.count));
    put(object, "items", build_items(b, representation, setting, facts));
    return object;
}

static json_t *build_representations(Builder *b, const Record *property, Setting setting, Facts *facts) {
    VECTOR(Use) uses = {0};
    EACH_LINK (link, b->store, property, A_REPRESENTS) {
        const Record *representation = follow(b, link, A_REPRESENTATION);
        if (representation)
            PUSH_IN(&b->arena, uses, (Use){representation, link});
    }
    SORT(uses, compare_uses);
    json_t *list = json_array();
    for (size_t first = 0, end = 0; first < uses.count; first = end) {
        while (end < uses.count && uses.at[end].representation == uses.at[first].representation)
            end++;
        append(list, build_representation(b, uses.at + first, end - first, setting, facts));
    }
    return list;
}

json_t *build_property(Builder *b, const Record *property, Level level, Facts *facts) {
    model_mark_shown(b->model, property);
    const Record *association = b->model->arm ? property : first_link(b, property, A_GENERAL_OF);
    const Record *general = follow(b, association, A_GENERAL);
    Setting setting = {.subject = follow(b, property, A_PROPERTY_OF),
                       .level = level,
                       .property = name_of(b, property, A_PROPERTY_NAME),
                       .description = description_of(b, property, A_PROPERTY_TEXT),
                       .general_property = name_of(b, general, A_NAME)};
    setting.is_material =
        is(b, property, C_MATERIAL_PROPERTY) || text_is(setting.property, "material property");

    json_t *object = new_typed_object(b, property);
    put_text(object, "name", setting.property);
    put_text(object, "description", setting.description);
    put_if_text(object, "id", id_of(b, property, A_ID));
    put(object, "on", build_subject(b, setting.subject));
    if (general) {
        json_t *named = new_object(general);
        put_names(b, named, general);
        put(object, "general_property", named);
    }
    put(object, "assignments", build_assignments(b, &property, 1));
    put(object, "representations", build_representations(b, property, setting, facts));
    return object;
}

static void flip_mark(Builder *b, const Record *record) {
    size_t index = record_index(b->store, record);
    b->marks[index / 8] ^= (uint8_t)(1 << index % 8);
}

static void add_subject(Builder *b, Subjects *subjects, Subject subject) {
    size_t index = record_index(b->store, subject.record);
    if (b->marks[index / 8] >> index % 8 & 1)
        return;
    flip_mark(b, subject.record);
    PUSH_IN(&b->arena, *subjects, subject);
}

/* A shape stands for what it is the shape of. In AP210 an aspect may be a definition, and then has a
 * document of its own. */
static void add_parts(Builder *b, Subjects *subjects, Subject whole) {
    EACH_LINK (part, b->store, whole.record, A_PROPERTY_OF)
        if (!is(b, part, C_DEFINITION))
            add_subject(b, subjects,
                        (Subject){part, is(b, part, C_SHAPE) ? whole.level : ON_DETAIL, whole.level});
    EACH_LINK (part, b->store, whole.record, A_PART_OF)
        if (!is(b, part, C_DEFINITION))
            add_subject(
                b, subjects,
                (Subject){part, is(b, part, C_ASPECT) ? MAX(whole.level, ON_ASPECT) : ON_DETAIL, ON_DETAIL});
}

static int compare_subjects(const void *a, const void *b) {
    return ORDER(((const Subject *)a)->record, ((const Subject *)b)->record);
}

Subjects subjects_of(Builder *b, const Record *whole, const RecordList *owners) {
    Subjects subjects = {0};
    add_subject(b, &subjects, (Subject){whole, ON_WHOLE, ON_DETAIL});
    EACH (owner, *owners)
        add_subject(b, &subjects, (Subject){*owner, ON_PRODUCT, ON_DETAIL});
    for (size_t i = 0; i < subjects.count; i++)
        add_parts(b, &subjects, subjects.at[i]);
    EACH (subject, subjects)
        flip_mark(b, subject->record);
    return subjects;
}

json_t *build_properties(Builder *b, const Record *whole, const RecordList *owners, Facts *facts) {
    Subjects subjects = subjects_of(b, whole, owners);
    size_t kept = 0;
    EACH (subject, subjects) {
        note_designations(b, subject->record, subject->level, facts);
        if (model_is_property(b->model, subject->record))
            subjects.at[kept++] = *subject;
    }
    subjects.count = kept;
    SORT(subjects, compare_subjects);
    json_t *list = kept ? json_array() : b->empty_list;
    EACH (subject, subjects)
        append(list, build_property(b, subject->record, subject->own, facts));
    return list;
}

void put_characteristics(Builder *b, json_t *object, const Record *record) {
    Facts facts = {0};
    json_t *properties = build_properties(b, record, &(RecordList){0}, &facts);
    put_attributes(b, object, &facts);
    put_designations(b, object, &facts);
    put(object, "properties", properties);
    put(object, "assignments", build_assignments(b, &record, 1));
}

void add_shapes(Builder *b, RecordList *list, const Record *record) {
    if (is(b, record, C_SHAPE))
        PUSH_IN(&b->arena, *list, record);
    EACH_LINK (shape, b->store, record, A_PROPERTY_OF)
        if (is(b, shape, C_SHAPE))
            PUSH_IN(&b->arena, *list, shape);
}
