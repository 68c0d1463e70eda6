/* Looks for a name, id, description or role in each place that a schema may put it. In AP239 a thing can have
 * many identifiers, so they are ranked by what their roles and classes say they are. */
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

/* What an identifier's class or role says that it is. The order is a ranking: the likeliest to be the thing's
 * own id comes first. */
typedef enum { OWN_CODE, SOME_CODE, FOREIGN_CODE, NO_CODE } IdentifierRank;

static bool is_own_code(const Query *q, const Record *thing, Text class) {
    static const struct {
        Class thing;
        const char *class;
    } codes[] = {
        {C_PRODUCT, "part identification code"},
        {C_PRODUCT, "part number"},
        {C_PRODUCT, "product identification code"},
        {C_MANAGED_DOCUMENT, "document identification code"},
        {C_INDIVIDUAL, "serial identification code"},
        {C_VERSION, "version identification code"},
        {C_ORGANIZATION, "organization identification code"},
    };
    bool is_special = is(q, thing, C_MANAGED_DOCUMENT) || is(q, thing, C_INDIVIDUAL);
    for (size_t i = 0; i < COUNT(codes); i++)
        if (is(q, thing, codes[i].thing) && !(is_special && codes[i].thing == C_PRODUCT) &&
            text_is(class, codes[i].class))
            return true;
    return false;
}

/* Whether the class is that of a number which trade or logistics gives the thing. */
static bool is_foreign_code(Text class) {
    static const char *const words[] = {"stock", "barcode", "bar code", "nsn",
                                        "gtin",  "rfid",    "uuid",     "alias"};
    for (size_t i = 0; i < COUNT(words); i++)
        if (text_contains(class, words[i]))
            return true;
    return text_starts_with(class, "ean") || text_starts_with(class, "upc");
}

/* An identifier may have several classes, such as its kind and "preferred". */
static IdentifierRank rank_of(Query *q, const Record *thing, const Record *identifier, Text role) {
    if (is_own_code(q, thing, role))
        return OWN_CODE;
    bool foreign = is_foreign_code(role);
    EACH_OF_LINKS (assignment, store_first_links(q->store, identifier, A_ASSIGNED_TO)) {
        Text class = class_name(q, assigned_class(q, assignment));
        if (is_own_code(q, thing, class))
            return OWN_CODE;
        foreign |= is_foreign_code(class);
    }
    return foreign ? FOREIGN_CODE : SOME_CODE;
}

/* The search is repeated wherever the thing is named, so it stops this many assignments past the first
 * identifier. */
enum { MAX_RIVAL_IDENTIFIERS = 256 };

/* With `name`, the first assigned identifier whose role is a name. Without, the best ranked of the other
 * identifiers. */
static Text identifier_of(Query *q, const Record *record, bool name) {
    Text best = NO_TEXT;
    IdentifierRank to_beat = NO_CODE;
    size_t rivals = 0;
    EACH_LINK (assignment, q->store, record, A_ASSIGNED_TO) {
        if (best.at && rivals++ == MAX_RIVAL_IDENTIFIERS)
            break;
        if (!is(q, assignment, C_IDENTIFIER_ASSIGNMENT) && !is(q, assignment, C_NAME_ASSIGNMENT))
            continue;
        Text role = role_of(q, assignment);
        Text identifier = text_ends_with(role, "name") == name ? text_at(q, assignment, A_ASSIGNED) : NO_TEXT;
        IdentifierRank rank = text_is_blank(identifier) ? NO_CODE
                              : name                    ? OWN_CODE
                                                        : rank_of(q, record, assignment, role);
        if (rank == OWN_CODE)
            return identifier;
        best = rank < to_beat ? identifier : best;
        to_beat = MIN(rank, to_beat);
    }
    return best;
}

static Text own_or_attached(Query *q, const Record *record, Attribute own, Attribute attached) {
    Text text = text_at(q, record, own);
    return text.at ? text : text_at(q, first_link(q, record, attached), A_TEXT);
}

/* For these records a class says what the thing is called; for a part it says only what kind of part. */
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

Text name_or_id(Query *q, const Record *record) {
    Text name = name_of(q, record, A_NAME), id = id_of(q, record, A_ID);
    return text_is_blank(name) && id.at ? id : name;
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
