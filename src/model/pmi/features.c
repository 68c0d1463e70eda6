/* PMI applies to a shape aspect: a named piece of a shape, which may be made of other aspects. This walks
 * from an aspect through its members, each once, and collects the faces and other geometry that they name. */
#include "model/pmi/features.h"

static void add_item(Query *q, Feature *feature, const Record *item) {
    RecordList *list = is(q, item, C_FACE) || is(q, item, C_MESH_FACE) ? &feature->faces : &feature->other;
    if (item)
        PUSH_IN(q->arena, *list, item);
    feature->visits++;
}

/* The older schemas give an aspect a shape representation of its own. */
static void add_represented(Query *q, Feature *feature, const Record *owner) {
    EACH_LINK (link, q->store, owner, A_REPRESENTS) {
        const Record *representation = peek(q, link, A_REPRESENTATION);
        EACH_MEMBER (member, field_at(q,
                                      is(q, link, C_SHAPE_LINK) && !is(q, representation, C_PARAMETERS)
                                          ? representation
                                          : NULL,
                                      A_ITEMS))
            add_item(q, feature, follow_field(q, member, A_ITEMS));
    }
}

static void add_geometry(Query *q, Feature *feature, const Record *aspect) {
    size_t before = feature->faces.count + feature->other.count;
    EACH_LINK (usage, q->store, aspect, A_USAGE_OF)
        EACH_MEMBER (member, field_at(q, is(q, usage, C_PICTURE_LINK) ? NULL : usage, A_IDENTIFIED))
            add_item(q, feature, follow_field(q, member, A_IDENTIFIED));
    if (feature->faces.count + feature->other.count > before)
        return;
    add_represented(q, feature, aspect);
    EACH_LINK (property, q->store, aspect, A_PROPERTY_OF)
        add_represented(q, feature, property);
}

/* The member aspect that a relationship leads to, or null. Dimensions, and the links to datums and their
 * targets, are relationships too, but lead to no member. */
static const Record *member_by(const Query *q, const Record *relationship) {
    if (is(q, relationship, C_DISTANCE) || is(q, relationship, C_TARGET_LINK) ||
        is(q, relationship, C_ASPECT))
        return NULL;
    const Record *member = follow(q, relationship, A_OTHER_ASPECT);
    return is(q, member, C_DATUM) ? NULL : member;
}

static void gather(Query *q, Feature *feature, const Record *aspect) {
    RecordList aspects = {0};
    PUSH_IN(q->arena, aspects, aspect);
    bits_set(q->marks, record_index(q->store, aspect));
    for (size_t i = 0; i < aspects.count; i++) {
        add_geometry(q, feature, aspects.at[i]);
        EACH_LINK (relationship, q->store, aspects.at[i], A_APPLIES_TO) {
            const Record *member = member_by(q, relationship);
            feature->visits++;
            if (member && !bits_set(q->marks, record_index(q->store, member)))
                PUSH_IN(q->arena, aspects, member);
        }
        feature->count = i ? feature->count : aspects.count - 1;
    }
    EACH (each, aspects)
        bits_clear(q->marks, record_index(q->store, *each));
}

/* A datum feature with no geometry takes the geometry of the plain aspects that its annotation is linked
 * to. */
static void gather_by_picture(Query *q, Feature *feature, const Record *aspect) {
    EACH_LINK (link, q->store, aspect, A_USAGE_OF) {
        EACH_LINK (other, q->store, is(q, link, C_PICTURE_LINK) ? peek(q, link, A_IDENTIFIED) : NULL,
                   A_IDENTIFIED) {
            const Record *twin = peek(q, other, A_USAGE_OF);
            feature->visits++;
            if (is(q, twin, C_ASPECT) && !is(q, twin, C_DATUM_FEATURE) && !is(q, twin, C_DATUM))
                gather(q, feature, twin);
        }
    }
}

bool is_pattern(Query *q, const Record *aspect) {
    return text_is(text_at(q, aspect, A_NAME), "pattern of features") ||
           text_is(text_at(q, aspect, A_DESCRIPTION), "pattern of features");
}

RecordList members_of_aspect(Query *q, const Record *aspect) {
    RecordList members = {0};
    EACH_LINK (relationship, q->store, aspect, A_APPLIES_TO) {
        const Record *member = member_by(q, relationship);
        if (member && member != aspect)
            PUSH_IN(q->arena, members, member);
    }
    records_sort_unique(&members);
    return members;
}

static size_t count_of_pattern(const Model *model, const Record *pattern, size_t members) {
    size_t place = records_search(&model->patterns.records, pattern);
    return place < model->patterns.records.count ? model->patterns.counts.at[place] : members;
}

Feature feature_of(Query *q, const Record *record) {
    if (is(q, record, C_DIMENSION) && !is(q, record, C_ASPECT))
        record = follow(q, record, A_APPLIES_TO);
    Feature feature = {.record = record};
    if (!is(q, record, C_ASPECT)) {
        feature.extent = is(q, record, C_SHAPE) ? "all_over" : NULL;
        return feature;
    }
    gather(q, &feature, record);
    size_t members = feature.count;
    if (!feature.faces.count && !feature.other.count && is(q, record, C_DATUM_FEATURE))
        gather_by_picture(q, &feature, record);
    records_sort_unique(&feature.faces);
    records_sort_unique(&feature.other);
    feature.count = is_pattern(q, record) ? count_of_pattern(q->model, record, members) : 0;
    feature.extent = is(q, record, C_ALL_AROUND) ? "all_around" : is(q, record, C_BETWEEN) ? "between" : NULL;
    return feature;
}

Feature feature_under(Query *q, const Record *item) {
    if (!is(q, item, C_PROPERTY))
        return feature_of(q, is(q, item, C_ASPECT) ? item : follow(q, item, A_APPLIES_TO));
    const Record *subject = follow(q, item, A_PROPERTY_OF); /* a note may be on the whole shape */
    return feature_of(q, is(q, subject, C_ASPECT) ? subject : NULL);
}

Texts picture_names_of(Query *q, const Record *item) {
    Texts names = {0};
    EACH_LINK (link, q->store, item, A_USAGE_OF) {
        const Record *picture = is(q, link, C_PICTURE_LINK) ? peek(q, link, A_IDENTIFIED) : NULL;
        Text name =
            text_at(q, picture, picture && record_type(q->store, picture)->known ? A_ITEM_NAME : A_NAME);
        if (!text_is_blank(name))
            PUSH_IN(q->arena, names, name);
    }
    return names;
}

Text picture_name_of(Query *q, const Record *item) {
    Texts names = picture_names_of(q, item);
    return names.count ? names.at[0] : NO_TEXT;
}
