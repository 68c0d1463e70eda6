#include "model/identity.h"

#include "model/names.h"

/* `seen` is made on the second name, as most lists have just one. */
static void add_distinct(json_t *list, json_t **seen, Text name) {
    if (!name.at)
        return;
    if (json_array_size(list) && !*seen) {
        Text first = json_as_text(json_array_get(list, 0));
        *seen = json_object();
        json_object_setn_new_nocheck(*seen, first.at, first.size, json_null());
    }
    if (json_object_getn(*seen, name.at, name.size))
        return;
    if (*seen)
        json_object_setn_new_nocheck(*seen, name.at, name.size, json_null());
    append(list, json_text(name));
}

json_t *build_product(Builder *b, const Record *product) {
    if (!product)
        return NULL;
    json_t *object = new_object(product), *categories = json_array(), *disciplines = json_array(),
           *seen = NULL;
    put_names(b, object, product);
    EACH_LINK (category, b->store, product, A_PRODUCTS)
        add_distinct(categories, &seen, label_at(b, category, b->model->arm ? A_CATEGORY : A_NAME));
    seen = NULL;
    EACH_MEMBER (member, field_at(b, product, A_DISCIPLINES))
        add_distinct(disciplines, &seen, text_at(b, follow_field(b, member, A_DISCIPLINES), A_DISCIPLINE));
    put(object, "categories", categories);
    put(object, "disciplines", disciplines);
    return object;
}

json_t *build_version(Builder *b, const Record *version) {
    if (!version)
        return NULL;
    json_t *object = new_object(version);
    put_text(object, "id", id_of(b, version, A_ID));
    put_text(object, "description", description_of(b, version, A_DESCRIPTION));
    put_text(object, "make_or_buy", text_at(b, version, A_MAKE_OR_BUY));
    return object;
}

static json_t *build_protocol(Builder *b, const Record *protocol) {
    if (!protocol)
        return NULL;
    json_t *object = json_object();
    put_text(object, "status", text_at(b, protocol, A_PROTOCOL_STATUS));
    put_text(object, "schema", text_at(b, protocol, A_PROTOCOL_SCHEMA));
    put(object, "year", json_stated(number_at(b, protocol, A_YEAR)));
    return object;
}

static json_t *build_view_context(Builder *b, const Record *context) {
    if (!context)
        return NULL;
    Text stage = text_at(b, context, A_STAGE), application = label_at(b, context, A_APPLICATION);
    EACH_LINK (assignment, b->store, b->model->arm ? context : NULL, A_ASSIGNED_TO) {
        Text name = class_name(b, assigned_class(b, assignment));
        Text *meaning = text_ends_with(name, "stage") ? &stage : &application;
        if (!meaning->at)
            *meaning = name;
    }
    const Record *framework = model_peek(b->model, field_at(b, context, A_APPLICATION));
    json_t *object = new_object(context);
    put_text(object, "name", name_of(b, context, A_NAME));
    put_text(object, "life_cycle_stage", stage);
    put_text(object, "application", application);
    put(object, "protocol", build_protocol(b, first_link(b, framework, A_PROTOCOL_OF)));
    return object;
}

json_t *build_own_context(Builder *b, const Record *definition) {
    const Record *context = follow(b, definition, A_VIEW_CONTEXT);
    if (context != b->view_context) {
        arena_reset(&b->context_arena);
        json_use_arena(&b->context_arena);
        b->view_context = context;
        b->view_context_json = build_view_context(b, context);
        json_use_arena(&b->arena);
    }
    return b->view_context_json;
}

static void add_context(Builder *b, json_t *list, const Record *context, const Record *association) {
    if (!context)
        return;
    json_t *object = build_view_context(b, context);
    const Record *role = follow(b, association, A_ROLE);
    put_text(object, "role", text_at(b, role, A_NAME));
    put_if_text(object, "role_description", text_at(b, role, A_DESCRIPTION));
    append(list, object);
}

json_t *build_additional_contexts(Builder *b, const Record *definition) {
    json_t *list = json_array();
    EACH_LINK (association, b->store, definition, A_CONTEXT_OF)
        add_context(b, list, follow(b, association, A_VIEW_CONTEXT), association);
    EACH_MEMBER (member, field_at(b, definition, A_MORE_CONTEXTS))
        add_context(b, list, follow_field(b, member, A_MORE_CONTEXTS), NULL);
    return list;
}
