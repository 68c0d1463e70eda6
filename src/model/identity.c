/* In STEP a product has versions, and a version has definitions, each from one point of view, which is its
 * context. This follows that chain upwards, and tells the kind of thing from its classes, contexts and
 * categories. */
#include "model/identity.h"

#include "base/bounds.h"
#include "base/table.h"
#include "model/graph.h"
#include "model/names.h"

/* Adds `name` unless the list has it. `seen` is filled only from the second name on, as most lists have just
 * one. */
static void add_distinct(Query *q, Texts *list, Table *seen, Text name) {
    if (!name.at)
        return;
    if (list->count && !seen->count)
        *table_at(seen, q->arena, list->at[0]) = 1;
    if (!list->count || !(*table_at(seen, q->arena, name))++)
        PUSH_IN(q->arena, *list, name);
}

Texts categories_of(Query *q, const Record *product) {
    Texts names = {0};
    Table seen = {0};
    EACH_LINK (category, q->store, product, A_PRODUCTS)
        add_distinct(q, &names, &seen, label_at(q, category, q->model->arm ? A_CATEGORY : A_NAME));
    return names;
}

Texts parent_categories_of(Query *q, const Record *product, const Texts *own) {
    RecordList categories = {0};
    Texts names = {0};
    Table seen = {0};
    EACH_LINK (link, q->store, product, A_PRODUCTS) {
        const Record *category = q->model->arm ? peek(q, link, A_CATEGORY) : link;
        if (first_link(q, category, A_SUBCATEGORY))
            PUSH_IN(q->arena, categories, category);
    }
    if (!categories.count)
        return names;
    EACH (name, *own)
        *table_at(&seen, q->arena, *name) = 1;
    for (size_t i = 0, steps = 0, direct = categories.count; i < categories.count; i++) {
        EACH_LINK (relation, q->store, categories.at[i], A_SUBCATEGORY) {
            if (steps++ >= direct + MAX_NESTING) /* which also ends a cycle */
                return names;
            const Record *parent = follow(q, relation, A_SUPERCATEGORY);
            Text name = or_class_name(q, text_at(q, parent, A_NAME), parent);
            PUSH_IN(q->arena, categories, parent);
            if (name.at && !(*table_at(&seen, q->arena, name))++)
                PUSH_IN(q->arena, names, name);
        }
    }
    return names;
}

Texts disciplines_of(Query *q, const Record *product) {
    Texts names = {0};
    Table seen = {0};
    EACH_MEMBER (member, field_at(q, product, A_DISCIPLINES))
        add_distinct(q, &names, &seen, text_at(q, follow_field(q, member, A_DISCIPLINES), A_DISCIPLINE));
    return names;
}

static ViewContext view_context_of(Query *q, const Record *record, const Record *association) {
    ViewContext context = {.record = record,
                           .role = follow(q, association, A_ROLE),
                           .protocol = first_link(q, peek(q, record, A_APPLICATION), A_PROTOCOL_OF),
                           .name = name_of(q, record, A_NAME),
                           .stage = text_at(q, record, A_STAGE),
                           .application = label_at(q, record, A_APPLICATION)};
    EACH_LINK (assignment, q->store, q->model->arm ? record : NULL, A_ASSIGNED_TO) {
        Text name = class_name(q, assigned_class(q, assignment));
        Text *meaning = text_ends_with(name, "stage") ? &context.stage : &context.application;
        if (!meaning->at)
            *meaning = name;
    }
    return context;
}

static void add_context(Query *q, Identity *identity, const Record *context, const Record *association) {
    if (context)
        PUSH_IN(q->arena, identity->additional_contexts, view_context_of(q, context, association));
}

static bool has_category(const Identity *identity, bool (*test)(Text, const char *), const char *words) {
    EACH (category, identity->categories)
        if (test(*category, words))
            return true;
    return false;
}

static bool is_assembly(const Query *q, const Identity *identity) {
    if (edges_of(q->model, identity->definition).count)
        return true;
    EACH (context, identity->additional_contexts)
        if (text_is(context->name, "assembly definition"))
            return true;
    return is(q, identity->definition, C_ASSEMBLY) || has_category(identity, text_ends_with, "assembly");
}

static Kind kind_of(const Query *q, const Identity *identity) {
    const Record *definition = identity->definition, *product = identity->product;
    if (is(q, definition, C_DIGITAL) || text_starts_with(identity->context.name, "digital document"))
        return KIND_DIGITAL_DOCUMENT;
    if (is(q, definition, C_PHYSICAL) || text_starts_with(identity->context.name, "physical document"))
        return KIND_PHYSICAL_DOCUMENT;
    if (is(q, definition, C_MANAGED_DOCUMENT) || is(q, product, C_MANAGED_DOCUMENT) ||
        has_category(identity, text_is, "document"))
        return KIND_DOCUMENT;
    if (is(q, definition, C_COLLECTION) || is(q, product, C_COLLECTION) ||
        has_category(identity, text_is, "collection"))
        return KIND_COLLECTION;
    return is_assembly(q, identity) ? KIND_ASSEMBLY : KIND_PART;
}

RecordList lineage_of(Query *q, const Record *definition) {
    RecordList lineage = {0};
    const Record *version = follow(q, definition, A_VERSION), *product = follow(q, version, A_PRODUCT);
    require(q, definition, A_VERSION);
    require(q, version, A_PRODUCT);
    PUSH_IN(q->arena, lineage, definition);
    if (version)
        PUSH_IN(q->arena, lineage, version);
    if (product)
        PUSH_IN(q->arena, lineage, product);
    return lineage;
}

Identity identity_of(Query *q, const Record *definition) {
    Identity identity = {.definition = definition, .lineage = lineage_of(q, definition)};
    identity.version = identity.lineage.count > 1 ? identity.lineage.at[1] : NULL;
    identity.product = identity.lineage.count > 2 ? identity.lineage.at[2] : NULL;
    identity.categories = categories_of(q, identity.product);
    identity.context = view_context_of(q, follow(q, definition, A_VIEW_CONTEXT), NULL);
    EACH_LINK (association, q->store, definition, A_CONTEXT_OF)
        add_context(q, &identity, follow(q, association, A_VIEW_CONTEXT), association);
    EACH_MEMBER (member, field_at(q, definition, A_MORE_CONTEXTS))
        add_context(q, &identity, follow_field(q, member, A_MORE_CONTEXTS), NULL);
    identity.kind = kind_of(q, &identity);
    return identity;
}

bool is_raw_material(Query *q, const Record *definition) {
    Identity identity = {.categories = categories_of(q, peek(q, peek(q, definition, A_VERSION), A_PRODUCT))};
    return has_category(&identity, text_is, "raw material");
}

bool is_auxiliary(const Query *q, const Identity *identity) {
    return is(q, identity->definition, C_PLACED_DEFINITION) || is(q, identity->definition, C_TEMPLATE) ||
           text_ends_with(identity->context.name, " occurrence") ||
           has_category(identity, text_is, "raw material") ||
           has_category(identity, text_is, "template model") ||
           has_category(identity, text_is, "requirement");
}

RecordList configurations_of(Query *q, const Identity *identity) {
    RecordList items = {0};
    EACH (design, identity->lineage) {
        EACH_LINK (association, q->store, *design, A_DESIGN) {
            const Record *item = follow(q, association, A_CONFIGURATION);
            if (item)
                PUSH_IN(q->arena, items, item);
        }
    }
    records_sort_unique(&items);
    return items;
}
