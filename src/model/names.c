#include "model/names.h"

const Record *assigned_class(const Query *q, const Record *assignment) {
    return is(q, assignment, C_CLASS_ASSIGNMENT) ? FOLLOW_TO(q, assignment, A_ASSIGNED, "a class", C_CLASS)
                                                 : NULL;
}

const Record *first_class(const Query *q, const Record *record) {
    EACH_LINK (assignment, q->store, record, A_ASSIGNED_TO)
        if (is(q, assignment, C_CLASS_ASSIGNMENT))
            return assigned_class(q, assignment);
    return NULL;
}

Text class_name(Query *q, const Record *class) {
    Text name = text_at(q, class, A_NAME);
    return name.at ? name : text_at(q, class, A_ID);
}

Text or_class_name(Query *q, Text text, const Record *record) {
    return text.at || !q->model->arm ? text : class_name(q, first_class(q, record));
}

Text label_at(Query *q, const Record *record, Attribute attribute) {
    Field field = field_untyped(field_at(q, record, attribute));
    if (field_kind(field) != F_REF)
        return text_in(q, field, attribute);
    const Record *label = follow_field(q, field, attribute);
    return or_class_name(q, text_at(q, label, A_NAME), label);
}

Text role_of(Query *q, const Record *record) {
    Text role = label_at(q, record, A_ROLE);
    if (!role.at)
        role = label_at(q, first_link(q, record, A_ROLE_OF), A_ROLE);
    if (!role.at && is(q, record, C_NAME_ASSIGNMENT))
        return text_of("name");
    return or_class_name(q, role, record);
}

/* What an identifier's class or role says that it is, the likeliest to be the thing's own id first. */
typedef enum { OWN_CODE, SOME_CODE, UNCLASSED, FOREIGN_CODE, NO_CODE } Standing;

static Standing standing_by(Text class) {
    static const char *const foreign[] = {"stock", "barcode", "bar code", "nsn",
                                          "gtin",  "rfid",    "uuid",     "alias"};
    static const char *const own[] = {"part identification code",
                                      "product identification code",
                                      "version identification code",
                                      "document identification code",
                                      "serial identification code",
                                      "organization identification code",
                                      "part number"};
    for (size_t i = 0; i < COUNT(foreign); i++)
        if (text_contains(class, foreign[i]))
            return FOREIGN_CODE;
    return text_is_any(class, own, COUNT(own))            ? OWN_CODE
           : text_ends_with(class, "identification code") ? SOME_CODE
                                                          : UNCLASSED;
}

/* An identifier may have several classes, such as its kind and "preferred". */
static Standing standing_of(Query *q, const Record *identifier, Text role) {
    Standing standing = standing_by(role);
    EACH_LINK (assignment, q->store, identifier, A_ASSIGNED_TO)
        if (standing == UNCLASSED)
            standing = standing_by(class_name(q, assigned_class(q, assignment)));
    return standing;
}

/* The first assigned identifier that is a name, or the best of those that are not. */
static Text identifier_of(Query *q, const Record *record, bool name) {
    Text best = NO_TEXT;
    Standing to_beat = NO_CODE;
    EACH_LINK (assignment, q->store, record, A_ASSIGNED_TO) {
        if (!is(q, assignment, C_IDENTIFIER_ASSIGNMENT) && !is(q, assignment, C_NAME_ASSIGNMENT))
            continue;
        Text role = role_of(q, assignment);
        Text identifier = text_ends_with(role, "name") == name ? text_at(q, assignment, A_ASSIGNED) : NO_TEXT;
        Standing standing = text_is_blank(identifier) ? NO_CODE
                            : name                    ? OWN_CODE
                                                      : standing_of(q, assignment, role);
        if (standing == OWN_CODE)
            return identifier;
        best = standing < to_beat ? identifier : best;
        to_beat = MIN(standing, to_beat);
    }
    return best;
}

static Text own_or_attached(Query *q, const Record *record, Attribute own, Attribute attached) {
    Text text = text_at(q, record, own);
    return text.at ? text : text_at(q, first_link(q, record, attached), A_TEXT);
}

/* For these a class says what the thing is called; for a part it says only what kind of part. */
static bool is_named_by_class(const Query *q, const Record *record) {
    return is(q, record, C_PROPERTY) || is(q, record, C_GENERAL_PROPERTY) || is(q, record, C_UNIT) ||
           is(q, record, C_ITEM_CONTEXT) || is(q, record, C_ITEM) || is(q, record, C_RELATIONSHIP);
}

Text name_of(Query *q, const Record *record, Attribute attribute) {
    Text name = own_or_attached(q, record, attribute, A_NAME_OF);
    if (name.at || !q->model->arm)
        return name;
    name = identifier_of(q, record, true);
    return is_named_by_class(q, record) ? or_class_name(q, name, record) : name;
}

Text id_of(Query *q, const Record *record, Attribute attribute) {
    Text id = own_or_attached(q, record, attribute, A_ID_OF);
    return id.at || !q->model->arm ? id : identifier_of(q, record, false);
}

Text description_of(Query *q, const Record *record, Attribute attribute) {
    return own_or_attached(q, record, attribute, A_DESCRIPTION_OF);
}

Text title_of(Query *q, const Record *record) {
    const Record *version = is(q, record, C_DEFINITION) ? follow(q, record, A_VERSION) : record;
    const Record *product = is(q, version, C_VERSION) ? follow(q, version, A_PRODUCT) : version;
    const Record *named[] = {product, version, record};
    Text title = text_at(q, product, A_NAME);
    for (size_t i = 0; i < COUNT(named) && text_is_blank(title); i++)
        title = identifier_of(q, named[i], true);
    if (text_is_blank(title))
        title = text_or(id_of(q, product, A_ID), id_of(q, record, A_ID));
    return record && text_is_blank(title) ? text_format(q->arena, "#%" PRIu64, record->id) : title;
}

Text name_of_any(Query *q, const Record *record) {
    return name_of(q, record,
                   is(q, record, C_DEFINITION) || has(q, record, A_NAME) ? A_NAME
                   : is(q, record, C_SIZE)                               ? A_SIZE_NAME
                   : is(q, record, C_PROPERTY)                           ? A_PROPERTY_NAME
                   : is(q, record, C_RELATIONSHIP)                       ? A_RELATION_NAME
                                                                         : A_ITEM_NAME);
}

Text aspect_id_of(Query *q, const Record *record) {
    return is(q, record, C_ASPECT) || is(q, record, C_DIMENSION)
               ? text_at(q, first_link(q, record, A_ID_OF), A_TEXT)
               : NO_TEXT;
}
