/* Exporters split the wall of a hole into two half cylinders and its rim into two arcs, and some make each
 * half a member of the pattern. So the members that are one curved face or edge are looked at more closely.
 * Here they are called pieces. Faces that share an edge are joined, and so are edges that share a vertex.
 * Pieces that close up to a ring are one feature. If pieces are joined in any other way, the count is not
 * certain.
 *
 * Only a file that has such members pays for the pass over the input that finds their records. */
#include "model/pmi/patterns.h"

#include "model/pmi/features.h"
#include "resolve/element.h"

/* In records read. Past it the counts are not certain, as a small file can share a large face among many
 * patterns. */
enum { MOST_WORK = 2000000 };
/* The longest way down is from an oriented face through its face, bound, loop and oriented edge to the edge.
 */
enum { MOST_LEVELS = 6 };

typedef struct {
    Query q;
    Catalog catalog;
    ElementReader *reader; /* made when first needed */
    size_t work;
    bool has_failed; /* for the pattern under way, some record could not be read */
} Counter;

typedef struct {
    Text carrier_type; /* of its surface or curve */
    uint64_t carrier;
    size_t
        group; /* a piece that it is joined to, or itself; following these leads to one piece for the group */
    size_t joints;
} Piece;

typedef VECTOR(Piece) Pieces;

static Element read_element(Counter *self, uint64_t id) {
    Element element = {0};
    if (!self->reader) {
        catalog_build(&self->catalog, self->q.store);
        self->reader = element_reader_new(&self->catalog);
    }
    if (self->work++ > MOST_WORK || element_read(self->reader, id, self->q.arena, &element))
        self->has_failed = true;
    return element;
}

/* What an oriented face, an oriented edge or a curve on a surface stands for. Any other record is itself. */
static Element read_unwrapped(Counter *self, uint64_t id, Class wrapper) {
    Element element = read_element(self, id);
    const Value *basis = element_get(&element, A_BASIS);
    return element_is(&element, wrapper) && basis->kind == V_REF ? read_element(self, basis->id) : element;
}

/* Adds the edges of a face, or of one of the records between a face and its edges. */
static void add_edges(Counter *self, const Element *element, int level, Ids *edges) {
    const Value *basis = element_get(element, A_BASIS), *parts = element_get(element, A_PARTS);
    if (element_is(element, C_EDGE)) {
        PUSH_IN(self->q.arena, *edges, basis->kind == V_REF ? basis->id : element->id);
    } else if (level < MOST_LEVELS && basis->kind == V_REF) {
        Element inner = read_element(self, basis->id);
        add_edges(self, &inner, level + 1, edges);
    } else if (level < MOST_LEVELS && parts->kind == V_LIST) {
        EACH_VALUE (part, parts) {
            Element inner =
                part->kind == V_REF && !self->has_failed ? read_element(self, part->id) : (Element){0};
            add_edges(self, &inner, level + 1, edges);
        }
    }
}

/* Where it may be joined to others: the edges of a face, or the vertices of an edge. */
static Ids borders_of(Counter *self, const Element *item) {
    static const Attribute ends[] = {A_FROM, A_TO};
    Ids borders = {0};
    if (element_is(item, C_FACE))
        add_edges(self, item, 0, &borders);
    for (size_t i = 0; element_is(item, C_EDGE) && i < COUNT(ends); i++)
        if (element_get(item, ends[i])->kind == V_REF)
            PUSH_IN(self->q.arena, borders, element_get(item, ends[i])->id);
    return borders;
}

static size_t group_of(Pieces *pieces, size_t index) {
    while (pieces->at[index].group != index)
        index = pieces->at[index].group = pieces->at[pieces->at[index].group].group;
    return index;
}

/* `owners` maps a border to one more than the index of the first piece that has it. */
static void add_piece(Counter *self, Pieces *pieces, Table *owners, const Record *record) {
    Element item = read_unwrapped(self, record->id, is(&self->q, record, C_FACE) ? C_FACE : C_EDGE);
    const Value *geometry = element_get(&item, A_GEOMETRY);
    Element carrier =
        geometry->kind == V_REF ? read_unwrapped(self, geometry->id, C_SURFACE_CURVE) : (Element){0};
    if (!carrier.type.at || element_is(&carrier, C_PLANE) || element_is(&carrier, C_LINE))
        return;
    size_t index = pieces->count;
    PUSH_IN(self->q.arena, *pieces,
            (Piece){.carrier_type = carrier.type, .carrier = carrier.id, .group = index});
    Ids borders = borders_of(self, &item);
    EACH (border, borders) {
        size_t *owner = table_at(owners, self->q.arena, KEY_OF(*border));
        *owner = *owner ? *owner : index + 1;
        if (*owner - 1 == index)
            continue;
        pieces->at[index].joints++;
        pieces->at[*owner - 1].joints++;
        size_t own_group = group_of(pieces, index), other_group = group_of(pieces, *owner - 1);
        pieces->at[own_group].group = other_group;
    }
}

/* In a ring each piece has two joints, and all are of one type. Pieces that lie on the very same surface or
 * curve and are not joined may be halves too. */
static bool is_certain(Counter *self, Pieces *pieces) {
    Table groups = {0}; /* maps a carrier to one more than the group of the first piece on it */
    for (size_t i = 0; i < pieces->count; i++) {
        const Piece *piece = &pieces->at[i];
        size_t group = group_of(pieces, i), *first = table_at(&groups, self->q.arena, KEY_OF(piece->carrier));
        *first = *first ? *first : group + 1;
        if (*first != group + 1 || (piece->joints && piece->joints != 2) ||
            !text_equal(piece->carrier_type, pieces->at[group].carrier_type))
            return false;
    }
    return !self->has_failed;
}

/* The face or the edge that is all the member has, or null. */
static const Record *only_item_of(Counter *self, const Record *member) {
    Feature feature = feature_of(&self->q, member);
    self->work += feature.visits;
    if (feature.faces.count + feature.other.count != 1)
        return NULL;
    const Record *item = feature.faces.count ? feature.faces.at[0] : feature.other.at[0];
    return is(&self->q, item, C_FACE) || is(&self->q, item, C_EDGE) ? item : NULL;
}

/* 0 if it is not certain. */
static size_t count_features(Counter *self, const RecordList *members) {
    Pieces pieces = {0};
    Table owners = {0};
    self->has_failed = false;
    for (size_t i = 0; i < members->count && !self->has_failed; i++) {
        self->has_failed = self->work > MOST_WORK;
        const Record *item = self->has_failed ? NULL : only_item_of(self, members->at[i]);
        if (item)
            add_piece(self, &pieces, &owners, item);
    }
    size_t count = members->count;
    for (size_t i = 0; i < pieces.count; i++)
        count -= pieces.at[i].group != i;
    return is_certain(self, &pieces) ? count : 0;
}

/* Faults are not reported here. Those that cost the output something are met again when it is built. */
void patterns_count(Model *model) {
    Report unheard, *report = model->store.report;
    report_init(&unheard, false);
    model->store.report = &unheard;
    Counter self = {0};
    query_init(&self.q, model);
    EACH (record, model->store.records) {
        if (!is(&self.q, record, C_ASPECT))
            continue;
        query_reset(&self.q);
        RecordList members =
            is_pattern(&self.q, record) ? members_of_aspect(&self.q, record) : (RecordList){0};
        size_t count = members.count > 1 ? count_features(&self, &members) : members.count;
        if (count != members.count) {
            PUSH(model->patterns.records, record);
            PUSH(model->patterns.counts, (uint32_t)count);
        }
    }
    if (self.reader) {
        element_reader_free(self.reader);
        catalog_free(&self.catalog);
    }
    query_free(&self.q);
    model->store.report = report;
    report_free(&unheard);
}
