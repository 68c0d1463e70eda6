/* Builds the objects that say what a definition is: its product, its version, its contexts and its
 * configurations. */
#include "documents/identity.h"

#include "model/names.h"

json_t *build_product(Query *q, const Record *product, const Texts *categories) {
    if (!product)
        return NULL;
    Texts disciplines = disciplines_of(q, product), parents = parent_categories_of(q, product, categories);
    json_t *object = new_named_object(q, product);
    put(object, "categories", texts_json(categories));
    put_if_any(object, "parent_categories", texts_json(&parents));
    put(object, "disciplines", texts_json(&disciplines));
    return object;
}

json_t *build_version(Query *q, const Record *version) {
    if (!version)
        return NULL;
    json_t *object = new_object(version);
    put_text(object, "id", id_of(q, version, A_ID));
    put_text(object, "description", description_of(q, version, A_DESCRIPTION));
    put_text(object, "make_or_buy", text_at(q, version, A_MAKE_OR_BUY));
    return object;
}

static json_t *build_protocol(Query *q, const Record *protocol) {
    if (!protocol)
        return NULL;
    json_t *object = json_object();
    put_text(object, "status", text_at(q, protocol, A_PROTOCOL_STATUS));
    put_text(object, "schema", text_at(q, protocol, A_PROTOCOL_SCHEMA));
    put(object, "year", stated_json(number_at(q, protocol, A_YEAR)));
    return object;
}

static json_t *build_context(Query *q, const ViewContext *context) {
    if (!context->record)
        return NULL;
    json_t *object = new_object(context->record);
    put_text(object, "name", context->name);
    put_text(object, "life_cycle_stage", context->stage);
    put_text(object, "application", context->application);
    put(object, "protocol", build_protocol(q, context->protocol));
    return object;
}

static json_t *build_additional_context(Query *q, const void *member, void *unused) {
    (void)unused;
    const ViewContext *context = member;
    json_t *object = build_context(q, context);
    put_text(object, "role", text_at(q, context->role, A_NAME));
    put_if_text(object, "role_description", text_at(q, context->role, A_DESCRIPTION));
    return object;
}

static json_t *build_configuration(Query *q, const void *member, void *context) {
    (void)context;
    const Record *item = record_in(member), *concept = follow(q, item, A_CONCEPT);
    json_t *object = new_named_object(q, item);
    put_text(object, "purpose", text_at(q, item, A_PURPOSE));
    put(object, "concept", concept ? new_named_object(q, concept) : NULL);
    return object;
}

void put_identity(Query *q, json_t *object, const Identity *identity) {
    put(object, "product", build_product(q, identity->product, &identity->categories));
    put(object, "version", build_version(q, identity->version));
    put(object, "context", build_context(q, &identity->context));
    put(object, "additional_contexts",
        LIST_OF(q, identity->additional_contexts, build_additional_context, NULL));
    RecordList configurations = configurations_of(q, identity);
    put_if_any(object, "configurations", LIST_OF(q, configurations, build_configuration, NULL));
}
