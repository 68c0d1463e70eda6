/* Exporters split the wall of a hole into two half cylinders and its rim into two arcs, and some make each
 * half a member of the pattern. So the curved faces and edges of the members are looked at. Members that
 * touch, and are round about one axis, are one feature. If they touch in any other way, the count is not
 * certain.
 *
 * Only a file that has a pattern pays for the pass over the input that finds those records. */
#include "model/pmi/patterns.h"

#include "geometry/vector.h"
#include "model/element_links.h"
#include "model/pmi/features.h"
#include "resolve/element.h"

#include <assert.h>

/* The limit for all patterns together, in records read. It is needed as a small file can share a large face
 * among many patterns. Past it the counts are not certain. */
enum { MAX_PATTERN_READS = 2000000 };
/* The longest way down is from a face through its bound, loop and oriented edge to the edge. */
enum { MAX_LEVELS_BELOW_FACE = 4 };
/* Axes that are nearer than this, in the file's unit, are the same. It is far above the rounding of
 * exporters, and below the distance between two holes even in metres. */
static const double SAME_PLACE = 1e-4;

typedef struct {
    Query q;
    Catalog catalog;
    ElementReader *reader; /* made when first needed */
    size_t work;
    bool is_certain; /* of the pattern under way */
} PatternCounter;

/* The axis of a circle, a cylinder, a cone or the like. It is NaN for a curve or surface that has none. */
typedef struct {
    Vector direction, point; /* the point is the nearest to the origin */
    double radius;
} RoundAxis;

typedef struct {
    RoundAxis axis; /* of its first curved face or edge */
    size_t curved;  /* how many curved faces and edges it has */
    bool is_round;  /* it has nothing else, and they share their axis */
    bool is_whole;  /* its faces may go all the way round */
    size_t group;   /* a member that it touches, or itself; these lead to one member for each feature */
} PatternMember;

typedef VECTOR(PatternMember) PatternMembers;

static Element read_element(PatternCounter *self, uint64_t id) {
    Element element = {0};
    if (!self->reader) {
        catalog_build(&self->catalog, self->q.store);
        self->reader = element_reader_new(&self->catalog);
    }
    if (!self->is_certain || self->work++ > MAX_PATTERN_READS ||
        element_read(self->reader, id, self->q.arena, &element))
        self->is_certain = false;
    return element;
}

static Element read_referred(PatternCounter *self, const Value *reference) {
    return reference->kind == V_REF ? read_element(self, reference->id) : (Element){0};
}

/* What an oriented face, an oriented edge or a curve on a surface stands for. Any other record is itself. */
static Element unwrap(PatternCounter *self, Element element) {
    const Value *basis = element_basis(&element);
    return basis->kind == V_REF ? read_referred(self, basis) : element;
}

static Vector read_vector(PatternCounter *self, const Value *reference, Vector fallback) {
    Element element = read_referred(self, reference);
    const Value *list = element_get(&element, A_COORDINATES);
    bool is_sound = list->kind == V_LIST && list->size == 3;
    for (size_t i = 1; is_sound && i <= 3; i++)
        is_sound = list[i].kind == V_REAL;
    return is_sound ? (Vector){list[1].real, list[2].real, list[3].real} : fallback;
}

/* The radius, or the size that takes its place in a torus or a conic. 0 if there is none. */
static double radius_of(const Element *carrier) {
    static const Attribute sizes[] = {A_RADIUS, A_MAJOR_RADIUS, A_SEMI_AXIS_1, A_FOCAL_DISTANCE};
    for (size_t i = 0; i < COUNT(sizes); i++) {
        const Value *size = element_get(carrier, sizes[i]);
        if (size->kind == V_REAL)
            return size->real;
    }
    return 0;
}

static RoundAxis axis_of(PatternCounter *self, const Element *carrier) {
    Element frame = read_referred(self, element_get(carrier, A_POSITION));
    Vector origin = read_vector(self, element_get(&frame, A_ORIGIN), (Vector){NAN, NAN, NAN}),
           axis = read_vector(self, element_get(&frame, A_Z_AXIS), (Vector){0, 0, 1});
    /* Either sense is the same axis. The weights only make it unlikely that the sum is near 0. */
    axis = times(axis, copysign(1 / length(axis), dot(axis, (Vector){0.31, 0.57, 0.76})));
    return (RoundAxis){
        .direction = axis, .point = along(origin, axis, -dot(origin, axis)), .radius = radius_of(carrier)};
}

static bool are_coaxial(const RoundAxis *a, const RoundAxis *b) {
    return distance(a->direction, b->direction) < SAME_PLACE && distance(a->point, b->point) < SAME_PLACE;
}

/* Adds the vertices of a face, a bound, a loop or an edge. Returns whether some edge is closed. */
static bool add_vertices(PatternCounter *self, Element element, int level, Ids *vertices) {
    const Value *basis = element_basis(&element), *parts = element_members(&element),
                *from = element_get(&element, A_FROM), *to = element_get(&element, A_TO);
    if (from->kind == V_REF && to->kind == V_REF) {
        PUSH_IN(self->q.arena, *vertices, from->id);
        PUSH_IN(self->q.arena, *vertices, to->id);
        return from->id == to->id;
    }
    if (level == MAX_LEVELS_BELOW_FACE)
        return false;
    bool is_closed =
        basis->kind == V_REF && add_vertices(self, read_referred(self, basis), level + 1, vertices);
    if (parts->kind == V_LIST)
        EACH_VALUE (part, parts)
            is_closed |= add_vertices(self, read_referred(self, part), level + 1, vertices);
    return is_closed;
}

static void add_item(PatternCounter *self, PatternMember *member, const Record *record, Ids *vertices) {
    bool is_face = is(&self->q, record, C_FACE);
    Element item =
        is_face || is(&self->q, record, C_EDGE) ? unwrap(self, read_element(self, record->id)) : (Element){0};
    Element carrier = unwrap(self, read_referred(self, element_get(&item, A_GEOMETRY)));
    if (!carrier.type.at || element_is(&carrier, C_PLANE) || element_is(&carrier, C_LINE)) {
        member->is_round = false;
        return;
    }
    RoundAxis axis = axis_of(self, &carrier);
    member->axis = member->curved++ ? member->axis : axis;
    member->is_round &= are_coaxial(&member->axis, &axis);
    bool is_closed = add_vertices(self, item, 0, vertices);
    member->is_whole |= is_face && is_closed;
}

static PatternMember read_member(PatternCounter *self, const Record *aspect, Ids *vertices) {
    Feature feature = feature_of(&self->q, aspect);
    PatternMember member = {.is_round = true, .is_whole = feature.faces.count > 1};
    self->work += feature.visits;
    self->is_certain &= self->work <= MAX_PATTERN_READS && !is_pattern(&self->q, aspect);
    EACH (face, feature.faces)
        add_item(self, &member, *face, vertices);
    EACH (other, feature.other)
        add_item(self, &member, *other, vertices);
    return member;
}

static size_t group_of(PatternMembers *members, size_t index) {
    assert(index < members->count);
    while (members->at[index].group != index)
        index = members->at[index].group = members->at[members->at[index].group].group;
    return index;
}

static void join(PatternCounter *self, PatternMembers *members, size_t first, size_t second) {
    const PatternMember *a = &members->at[first], *b = &members->at[second];
    self->is_certain &= a->is_round && b->is_round && are_coaxial(&a->axis, &b->axis);
    size_t from = group_of(members, second), to = group_of(members, first);
    members->at[from].group = to;
}

/* Two whole holes may be in line. But two rims or two half walls that are in line and of one size may belong
 * to one hole, which makes the count uncertain. */
static void check_features_in_line(PatternCounter *self, PatternMembers *members) {
    Table firsts = {0}; /* maps an axis and a radius to one more than the first member that has them */
    for (size_t i = 0; i < members->count; i++) {
        const PatternMember *member = &members->at[i];
        const RoundAxis *own = &member->axis;
        if (!member->curved || !member->is_round || member->is_whole)
            continue;
        double key[] = {own->direction.x, own->direction.y, own->direction.z, own->point.x,
                        own->point.y,     own->point.z,     own->radius};
        for (size_t k = 0; k < COUNT(key); k++)
            key[k] = round(key[k] / SAME_PLACE) + 0.0; /* which turns -0 into 0 */
        size_t *first = table_at(&firsts, self->q.arena, KEY_OF(key));
        *first = *first ? *first : i + 1;
        self->is_certain &= group_of(members, *first - 1) == group_of(members, i);
    }
}

/* The number of features that the aspects make up, or 0 if that is not certain. */
static size_t count_features(PatternCounter *self, const RecordList *aspects) {
    PatternMembers members = {0};
    Table owners = {0}; /* maps a vertex to one more than the first member that has it */
    self->is_certain = self->work <= MAX_PATTERN_READS;
    for (size_t i = 0; i < aspects->count && self->is_certain; i++) {
        Ids vertices = {0};
        PatternMember member = read_member(self, aspects->at[i], &vertices);
        member.group = i;
        PUSH_IN(self->q.arena, members, member);
        EACH (vertex, vertices) {
            size_t *owner = table_at(&owners, self->q.arena, KEY_OF(*vertex));
            *owner = *owner ? *owner : i + 1;
            if (*owner != i + 1)
                join(self, &members, *owner - 1, i);
        }
    }
    check_features_in_line(self, &members);
    size_t count = 0;
    for (size_t i = 0; i < members.count; i++)
        count += members.at[i].group == i;
    return self->is_certain ? count : 0;
}

/* Faults are not reported here. A fault that costs the output something is met again when the output is
 * built. */
void patterns_count(Model *model) {
    Report discarded, *report = model->store.report;
    report_init(&discarded, false);
    model->store.report = &discarded;
    PatternCounter self = {0};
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
    report_free(&discarded);
}
