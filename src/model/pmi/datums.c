/* A datum is an ideal plane, axis or point that tolerances are measured from. This finds the features and
 * targets on the part that establish it, and also reads the lines of notes and the names of drawing
 * standards. */
#include "model/pmi/datums.h"

#include "model/files.h"
#include "model/identity.h"
#include "model/names.h"
#include "model/placement.h"
#include "model/properties/items.h"

RecordList datum_sources(Query *q, const Record *datum, Class class) {
    RecordList list = {0};
    EACH_LINK (relationship, q->store, datum, A_OTHER_ASPECT)
        if (!is(q, relationship, C_DISTANCE) && is(q, peek(q, relationship, A_APPLIES_TO), class))
            PUSH_IN(q->arena, list, peek(q, relationship, A_APPLIES_TO));
    records_sort_unique(&list);
    return list;
}

static void read_parameters(Query *q, Target *target, const Record *representation) {
    Members items = items_of(q, representation);
    EACH (member, items) {
        const Record *item = member->record;
        Text name = text_at(q, item, A_ITEM_NAME);
        double *size = text_is(name, "target diameter") ? &target->diameter
                       : text_is(name, "target length") ? &target->length
                       : text_is(name, "target width")  ? &target->width
                                                        : NULL;
        if (is(q, item, C_AXES)) {
            target->placed = read_frame(q, item, representation, &target->pose);
        } else if (size && is(q, item, C_MEASURE)) {
            target->unit = target->unit.name.at ? target->unit : pmi_value_of(q, item).unit;
            *size = pmi_value_in(q, item, &target->unit).value;
        }
    }
}

/* A target that has no face of its own takes the faces of the feature that it is for. */
static Feature feature_for(Query *q, const Record *target) {
    Feature own = feature_of(q, target);
    EACH_LINK (link, q->store, own.faces.count ? NULL : target, A_OTHER_ASPECT)
        if (is(q, link, C_TARGET_LINK))
            return feature_of(q, follow(q, link, A_APPLIES_TO));
    return own;
}

Target target_of(Query *q, const Record *datum, const Record *record) {
    Text number = text_trim(text_at(q, record, A_DATUM_ID));
    Target target = {.id = number.size && !is_digit(*number.at)
                               ? number
                               : text_join(q->arena, text_at(q, datum, A_DATUM_ID), number),
                     .shape = text_lower(q->arena, text_at(q, record, A_DESCRIPTION)),
                     .diameter = NAN,
                     .length = NAN,
                     .width = NAN,
                     .on = feature_for(q, record)};
    EACH_LINK (property, q->store, record, A_PROPERTY_OF)
        EACH_LINK (link, q->store, property, A_REPRESENTS)
            if (is(q, peek(q, link, A_REPRESENTATION), C_PARAMETERS))
                read_parameters(q, &target, peek(q, link, A_REPRESENTATION));
    return target;
}

Texts note_lines(Query *q, const Record *note) {
    Texts lines = {0};
    EACH_LINK (link, q->store, note, A_REPRESENTS) {
        Members items = items_of(q, follow(q, link, A_REPRESENTATION));
        EACH (item, items)
            if (is(q, item->record, C_TEXT_ITEM))
                PUSH_IN(q->arena, lines, text_at(q, item->record, A_TEXT));
    }
    return lines;
}

/* The document itself is often blank, and stands for a product that has the name. */
static Text standard_name(Query *q, const Record *document) {
    const Record *subject = peek(q, first_link(q, document, A_EQUIVALENT_OF), A_STANDS_FOR);
    const Record *product = is(q, subject, C_VERSION) ? peek(q, subject, A_PRODUCT) : subject;
    Text name = text_or(text_or(id_of(q, document, A_ID), name_of(q, document, A_NAME)),
                        text_or(id_of(q, product, A_ID), name_of(q, product, A_NAME)));
    return text_trim(name);
}

Texts standards_of(Query *q, const Record *definition) {
    Identity identity = identity_of(q, definition);
    RecordList contexts = {0};
    Texts names = {0};
    PUSH_IN(q->arena, contexts, identity.context.record);
    EACH (context, identity.additional_contexts)
        PUSH_IN(q->arena, contexts, context->record);
    Attachments documents = attachments_of(q, contexts.at, contexts.count);
    EACH (attachment, documents) {
        Text name = standard_name(q, attachment->document);
        if (name.size)
            PUSH_IN(q->arena, names, name);
    }
    return names;
}
