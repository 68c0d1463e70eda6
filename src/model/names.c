#include "model/names.h"

const Record *assigned_class(const Builder *b, const Record *assignment) {
    return is(b, assignment, C_CLASS_ASSIGNMENT) ? FOLLOW_TO(b, assignment, A_ASSIGNED, "a class", C_CLASS)
                                                 : NULL;
}

const Record *first_class(const Builder *b, const Record *record) {
    EACH_LINK (assignment, b->store, record, A_ASSIGNED_TO)
        if (is(b, assignment, C_CLASS_ASSIGNMENT))
            return assigned_class(b, assignment);
    return NULL;
}

Text class_name(Builder *b, const Record *class) {
    Text name = text_at(b, class, A_NAME);
    return name.at ? name : text_at(b, class, A_ID);
}

Text or_class_name(Builder *b, Text text, const Record *record) {
    return text.at || !b->model->arm ? text : class_name(b, first_class(b, record));
}

Text label_at(Builder *b, const Record *record, Attribute attribute) {
    Field field = field_untyped(field_at(b, record, attribute));
    if (field_kind(field) != F_REF)
        return text_in(b, field, attribute);
    const Record *label = follow_field(b, field, attribute);
    return or_class_name(b, text_at(b, label, A_NAME), label);
}

Text role_of(Builder *b, const Record *record) {
    Text role = label_at(b, record, A_ROLE);
    if (!role.at)
        role = label_at(b, first_link(b, record, A_ROLE_OF), A_ROLE);
    if (!role.at && is(b, record, C_NAME_ASSIGNMENT))
        return text_of("name");
    return or_class_name(b, role, record);
}

/* The first assigned identifier that is a name, or the first that is not. */
static Text identifier_of(Builder *b, const Record *record, bool name) {
    EACH_LINK (assignment, b->store, record, A_ASSIGNED_TO) {
        if ((is(b, assignment, C_IDENTIFIER_ASSIGNMENT) || is(b, assignment, C_NAME_ASSIGNMENT)) &&
            text_ends_with(role_of(b, assignment), "name") == name) {
            Text identifier = text_at(b, assignment, A_ASSIGNED);
            if (!text_is_blank(identifier))
                return identifier;
        }
    }
    return NO_TEXT;
}

static Text own_or_attached(Builder *b, const Record *record, Attribute own, Attribute attached) {
    Text text = text_at(b, record, own);
    return text.at ? text : text_at(b, first_link(b, record, attached), A_TEXT);
}

/* For these a class says what the thing is called; for a part it says only what kind of part. */
static bool is_named_by_class(const Builder *b, const Record *record) {
    return is(b, record, C_PROPERTY) || is(b, record, C_GENERAL_PROPERTY) || is(b, record, C_UNIT) ||
           is(b, record, C_ITEM_CONTEXT) || is(b, record, C_ITEM) || is(b, record, C_RELATIONSHIP);
}

Text name_of(Builder *b, const Record *record, Attribute attribute) {
    Text name = own_or_attached(b, record, attribute, A_NAME_OF);
    if (name.at || !b->model->arm)
        return name;
    name = identifier_of(b, record, true);
    return is_named_by_class(b, record) ? or_class_name(b, name, record) : name;
}

Text id_of(Builder *b, const Record *record, Attribute attribute) {
    Text id = own_or_attached(b, record, attribute, A_ID_OF);
    return id.at || !b->model->arm ? id : identifier_of(b, record, false);
}

Text description_of(Builder *b, const Record *record, Attribute attribute) {
    return own_or_attached(b, record, attribute, A_DESCRIPTION_OF);
}

Text title_of(Builder *b, const Record *record) {
    const Record *version = is(b, record, C_DEFINITION) ? follow(b, record, A_VERSION) : record;
    const Record *product = is(b, version, C_VERSION) ? follow(b, version, A_PRODUCT) : version;
    const Record *named[] = {product, version, record};
    Text title = text_at(b, product, A_NAME);
    for (size_t i = 0; i < COUNT(named) && text_is_blank(title); i++)
        title = identifier_of(b, named[i], true);
    if (text_is_blank(title))
        title = text_or(id_of(b, product, A_ID), id_of(b, record, A_ID));
    return record && text_is_blank(title) ? text_format(&b->arena, "#%" PRIu64, record->id) : title;
}

void put_names(Builder *b, json_t *object, const Record *record) {
    put_text(object, "id", id_of(b, record, A_ID));
    put_text(object, "name", name_of(b, record, A_NAME));
    put_text(object, "description", description_of(b, record, A_DESCRIPTION));
}

json_t *build_subject(Builder *b, const Record *record) {
    if (!record)
        return NULL;
    Attribute name = is(b, record, C_DEFINITION) || has(b, record, A_NAME) ? A_NAME
                     : is(b, record, C_PROPERTY)                           ? A_PROPERTY_NAME
                     : is(b, record, C_RELATIONSHIP)                       ? A_RELATION_NAME
                                                                           : A_ITEM_NAME;
    json_t *subject = new_typed_object(b, record);
    put_text(subject, "name", name_of(b, record, name));
    if (is(b, record, C_ASPECT) || is(b, record, C_DIMENSION))
        put_if_text(subject, "id", text_at(b, first_link(b, record, A_ID_OF), A_TEXT));
    return subject;
}
