#include "model/definition.h"

#include "model/assignments.h"
#include "model/checks.h"
#include "model/documents.h"
#include "model/identity.h"
#include "model/materials.h"
#include "model/names.h"
#include "model/properties.h"
#include "model/structure.h"

RecordList lineage_of(Builder *b, const Record *definition) {
    RecordList lineage = {0};
    const Record *version = follow(b, definition, A_VERSION), *product = follow(b, version, A_PRODUCT);
    require(b, definition, A_VERSION);
    require(b, version, A_PRODUCT);
    PUSH_IN(&b->arena, lineage, definition);
    if (version)
        PUSH_IN(&b->arena, lineage, version);
    if (product)
        PUSH_IN(&b->arena, lineage, product);
    return lineage;
}

/* Whether some member of `list`, or its `key` if one is given, passes the test. */
static bool any_is(const json_t *list, const char *key, bool (*test)(Text, const char *), const char *words) {
    for (size_t i = 0; i < json_array_size(list); i++) {
        const json_t *member = json_array_get(list, i);
        if (test(json_as_text(key ? json_object_get(member, key) : member), words))
            return true;
    }
    return false;
}

typedef struct {
    const Record *definition, *product;
    json_t *product_json, *context, *additional_contexts, *components;
} Clues;

static const char *kind_of(const Builder *b, const Clues *clues) {
    const json_t *categories = json_object_get(clues->product_json, "categories");
    Text context = json_as_text(json_object_get(clues->context, "name"));
    if (is(b, clues->definition, C_DIGITAL) || text_starts_with(context, "digital document"))
        return "digital_document";
    if (is(b, clues->definition, C_PHYSICAL) || text_starts_with(context, "physical document"))
        return "physical_document";
    if (is(b, clues->definition, C_MANAGED_DOCUMENT) || is(b, clues->product, C_MANAGED_DOCUMENT) ||
        any_is(categories, NULL, text_is, "document"))
        return "document";
    if (is(b, clues->definition, C_COLLECTION) || is(b, clues->product, C_COLLECTION) ||
        any_is(categories, NULL, text_is, "collection"))
        return "collection";
    if (json_array_size(clues->components) || is(b, clues->definition, C_ASSEMBLY) ||
        any_is(categories, NULL, text_ends_with, "assembly") ||
        any_is(clues->additional_contexts, "name", text_is, "assembly definition"))
        return "assembly";
    return "part";
}

json_t *build_definition(Builder *b, const Record *definition) {
    RecordList lineage = lineage_of(b, definition), owners = {lineage.at + 1, lineage.count - 1, 0};
    Clues clues = {.definition = definition, .product = lineage.count > 2 ? lineage.at[2] : NULL};
    clues.product_json = build_product(b, clues.product);
    clues.context = build_own_context(b, definition);
    clues.additional_contexts = build_additional_contexts(b, definition);
    clues.components = build_components(b, definition);
    Facts facts = {0};
    json_t *properties = build_properties(b, definition, &owners, &facts);
    RecordList documented = lineage;
    add_shapes(b, &documented, definition);

    json_t *object = new_typed_object(b, definition);
    put_names(b, object, definition);
    put_text(object, "kind", text_of(kind_of(b, &clues)));
    put_text(object, "title", title_of(b, definition));
    put(object, "product", clues.product_json);
    put(object, "version", build_version(b, owners.count ? owners.at[0] : NULL));
    put(object, "context", clues.context);
    put(object, "additional_contexts", clues.additional_contexts);
    put(object, "summary", build_summary(b, &facts));
    put_attributes(b, object, &facts);
    put_designations(b, object, &facts);
    put(object, "properties", properties);
    put_documents(b, object, &documented, true);
    put(object, "components", clues.components);
    put(object, "used_in", build_used_in(b, definition));
    put(object, "relationships", build_relationships(b, &lineage));
    put(object, "assignments", build_assignments(b, lineage.at, lineage.count));
    return object;
}

static json_t *build_stray_product(Builder *b, const Record *product, const Record *version) {
    json_t *object = json_object();
    put(object, "product", build_product(b, product));
    put(object, "version", build_version(b, version));
    put(object, "assignments", build_assignments(b, (const Record *[]){product, version}, 2));
    return object;
}

static void visit_stray(Builder *b, StrayKind kind, const Record *record, const Record *version,
                        StrayVisitor *visit, void *context) {
    if (b->store->report->refused)
        return;
    builder_begin(b);
    json_t *stray = kind == STRAY_PRODUCTS ? build_stray_product(b, record, version)
                    : kind == STRAY_FILES  ? build_file(b, record, NULL)
                                           : build_property(b, record, ON_DETAIL, &(Facts){0});
    if (visit)
        visit(context, stray);
}

static void visit_stray_products(Builder *b, StrayVisitor *visit, void *context) {
    EACH (product, b->model->products) {
        if (!first_link(b, *product, A_PRODUCT))
            visit_stray(b, STRAY_PRODUCTS, *product, NULL, visit, context);
        EACH_LINK (version, b->store, *product, A_PRODUCT)
            if (!first_link(b, version, A_VERSION))
                visit_stray(b, STRAY_PRODUCTS, *product, version, visit, context);
    }
}

void build_strays(Builder *b, StrayKind kind, StrayVisitor *visit, void *context) {
    if (kind == STRAY_PRODUCTS) {
        visit_stray_products(b, visit, context);
        return;
    }
    const RecordList *all = kind == STRAY_FILES ? &b->model->files : &b->model->properties;
    RecordList strays = {0};
    EACH (record, *all)
        if (!model_is_shown(b->model, *record))
            PUSH(strays, *record);
    EACH (stray, strays)
        visit_stray(b, kind, *stray, NULL, visit, context);
    check_aspect_cycles(b->model, &strays);
    free(strays.at);
}
