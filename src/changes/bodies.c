/* Tells of the bodies that were removed or added, and of those that have moved or changed their shape. Where
 * a body could be compared only in part, a warning says by what. */
#include "changes/bodies.h"

#include "changes/body_words.h"
#include "changes/holes.h"
#include "changes/looks.h"
#include "changes/patches.h"

#include <inttypes.h>

typedef struct {
    const Comparison *comparison;
    BodyPairs pairs;
    ShapePair *shapes;
    FaceSites *sites;
    size_t face_counts[2];
    bool totals_show_shape, totals_show_place;
    bool is_reshaped; /* some body is not known to have kept its shape */
    Causes causes;
} BodyComparer;

static bool has_several_bodies(const BodyComparer *self) {
    return MAX(self->pairs.pairing.counts[OLD], self->pairs.pairing.counts[NEW]) > 1;
}

static Change change_about(const ListedBody *const listed[2]) {
    Change change = {.field = {text_of("geometry")}};
    EACH_SIDE (side)
        change.bodies[side] = listed[side] ? listed[side]->shape : NULL;
    return change;
}

/* The field is `shape` if this row is all that shows the change. */
static void tell_of_body(BodyComparer *self, const ListedBody *const listed[2], bool is_shown,
                         Change change) {
    Arena *arena = self->comparison->arena;
    Trait values[2];
    EACH_SIDE (side) {
        if (!listed[side])
            continue;
        values[side] = text_trait(text_format(arena, "%s, at %s", summary_words(arena, listed[side]->shape),
                                              point_words(arena, listed[side]->middle)));
        change.values[side] = &values[side];
    }
    change.field[1] = text_of(is_shown ? "bodies" : "shape");
    self->causes.has_own_cause = true;
    tell(self->comparison, change);
}

/* The faces of a body that has no partner get numbers that no other face has. */
static void compare_lone_body(BodyComparer *self, Side side, const ListedBody *body) {
    const Comparison *comparison = self->comparison;
    Arena *arena = comparison->arena;
    const ListedBody *const listed[] = {side == OLD ? body : NULL, side == NEW ? body : NULL};
    Change change = change_about(listed);
    change.text = PHRASE(arena, "%s: %s %s (%s)", comparison->name, body_words(arena, body),
                         side == OLD ? "removed" : "added", summary_words(arena, body->shape));
    tell_of_body(self, listed, self->totals_show_shape, change);
    self->is_reshaped = true;
    const Imprint imprint = self->sites ? imprint_on(comparison, side, body->shape, arena) : (Imprint){0};
    EACH (face, imprint.faces)
        face_sites_add(self->sites, side, face->face, self->sites->count++, arena);
}

static void add_sites(BodyComparer *self) {
    const ShapePair *shapes = self->shapes;
    const ImprintMatch *match = &shapes->match;
    const size_t first = self->sites->count, old_count = match->pieces[OLD].count;
    EACH_SIDE (side) {
        const Imprint *imprint = &shapes->imprints[side];
        for (size_t i = 0; i < imprint->faces.count; i++) {
            const size_t piece = piece_of(match, imprint, i), partner = match->pairing.partners[side][piece];
            /* Pieces that are left over from one shape are only cut differently, and count as one. */
            const size_t number = !partner && match->is_same ? old_count + match->pieces[NEW].count
                                  : side == OLD              ? piece
                                  : partner                  ? partner - 1
                                                             : old_count + piece;
            face_sites_add(self->sites, side, imprint->faces.at[i].face, first + number,
                           self->comparison->arena);
        }
    }
    self->sites->count += old_count + match->pieces[NEW].count + 1;
}

static void warn_of_limits(const BodyComparer *self) {
    const Comparison *comparison = self->comparison;
    const ShapePair *shapes = self->shapes;
    const BodyShape *old = shapes->shapes[OLD], *new = shapes->shapes[NEW];
    const Place place = node_place(comparison->nodes[NEW]);
    const char *where = old->is_faulty ? " in the old file" : " in the new file";
    if (shapes->verdict == SHAPE_IS_UNKNOWN || old->is_faulty || new->is_faulty)
        report_add(comparison->report, D_SHAPES_NOT_COMPARED, place,
                   "body #%" PRIu64 " of '%s' is not measured%s, so its shape is compared only by %s",
                   new->ref, comparison->name, old->is_faulty == new->is_faulty ? "" : where,
                   basis_words(shapes));
    else if (shapes->verdict == SHAPE_IS_SAME && shapes->match.is_coarse)
        report_add(comparison->report, D_SHAPES_NOT_COMPARED, place,
                   "body #%" PRIu64
                   " of '%s' seems to have the same shape, but its faces, splines or triangles are "
                   "laid out differently, so a small change in those would not show",
                   new->ref, comparison->name);
    if (!shapes->is_traceable && has_several_colors(&shapes->imprints[NEW]))
        report_add(comparison->report, D_SHAPES_NOT_COMPARED, place,
                   "which face of body #%" PRIu64
                   " of '%s' has which colour is not compared, as the faces cannot be "
                   "traced from one file to the other",
                   new->ref, comparison->name);
}

static void compare_shapes(BodyComparer *self, const ListedBody *const listed[2], const char *subject) {
    Arena *arena = self->comparison->arena;
    const ShapePair *shapes = self->shapes;
    const Body *const bodies[] = {listed[OLD]->body, listed[NEW]->body};
    const char *words = shape_words(arena, shapes, listed);
    Change change = change_about(listed);
    Motion motion;
    if (shape_pair_has_moved(shapes, bodies, &motion)) {
        change.text = PHRASE(arena, has_several_bodies(self) ? "%s %s" : "%s: its body %s", subject,
                             body_motion_words(arena, motion, ON_THE_FACE * fmin(listed[NEW]->size, 1)));
        tell_of_body(self, listed, self->totals_show_shape || self->totals_show_place, change);
    }
    if (shapes->verdict == SHAPE_DIFFERS)
        compare_holes(self->comparison, shapes, &change, subject);
    if (words) {
        change.text = PHRASE(arena, "%s: %s", subject, words);
        tell_of_body(self, listed, self->totals_show_shape, change);
    }
    self->is_reshaped |= shapes->verdict != SHAPE_IS_SAME;
    self->causes.has_own_cause |= shapes->verdict != SHAPE_IS_SAME;
    /* Where the faces could hide a change, the totals must not. */
    self->causes.noise = fmax(self->causes.noise, shapes->match.is_coarse ? 0 : shapes->match.gap);
}

static void compare_pair(BodyComparer *self, const ListedBody *const listed[2]) {
    const Comparison *comparison = self->comparison;
    const Body *const bodies[] = {listed[OLD]->body, listed[NEW]->body};
    const Change about = change_about(listed);
    const Arena mark = *comparison->arena;
    const char *subject =
        has_several_bodies(self)
            ? PHRASE(comparison->arena, "%s, %s", comparison->name,
                     body_words(comparison->arena, listed[listed[NEW]->name.at ? NEW : OLD]))
            : comparison->name;
    shape_pair_compare(self->shapes, comparison, bodies);
    self->causes.has_other_substance |= compare_looks(comparison, bodies, self->shapes, &about, subject);
    compare_shapes(self, listed, subject);
    arena_release(comparison->arena, mark);
    warn_of_limits(self);
    if (self->sites && self->shapes->is_traceable)
        add_sites(self);
}

/* An exporter may cut the same shape into more faces than another does. */
static void compare_face_counts(const BodyComparer *self) {
    const Comparison *comparison = self->comparison;
    const size_t *counts = self->face_counts;
    Trait values[2];
    if (!self->is_reshaped || counts[OLD] == counts[NEW])
        return;
    EACH_SIDE (side)
        values[side] = number_trait(comparison->arena, (double)counts[side], 0);
    tell(comparison, (Change){.field = {text_of("geometry"), text_of("face_count")},
                              .values = {&values[OLD], &values[NEW]},
                              .text = PHRASE(comparison->arena, "%s: number of faces changed from %zu to %zu",
                                             comparison->name, counts[OLD], counts[NEW])});
}

/* A body of a component that has no partner here is told of as that component. */
static bool is_compared(const BodyPairs *pairs, Side side, size_t index) {
    return !pairs->lists[side][index].via || pairs->pairing.partners[side][index];
}

static void warn_of_unlisted_bodies(const Comparison *self) {
    EACH_SIDE (side)
        if (self->nodes[side]->shape_gap == SHAPE_IS_ELSEWHERE &&
            self->nodes[side]->replacement == self->indexes[side])
            report_add(self->report, D_SHAPES_NOT_COMPARED, node_place(self->nodes[NEW]),
                       "the shape of '%s' is not compared, as it is in another file", self->name);
}

Causes compare_bodies(const Comparison *self, const BodyPairs *pairs, ShapePair *shapes, FaceSites *sites) {
    warn_of_unlisted_bodies(self);
    if (!pairs->pairing.counts[OLD] && !pairs->pairing.counts[NEW])
        return (Causes){0};
    BodyComparer comparer = {.comparison = self, .pairs = *pairs, .shapes = shapes, .sites = sites};
    EACH_SIDE (side)
        for (size_t i = 0; i < pairs->pairing.counts[side]; i++)
            if (is_compared(pairs, side, i))
                comparer.face_counts[side] += pairs->lists[side][i].shape->face_count;
    comparer.totals_show_shape = sizes_differ(self) || comparer.face_counts[OLD] != comparer.face_counts[NEW];
    comparer.totals_show_place = centroids_differ(self);
    EACH_SIDE (side) {
        for (size_t i = 0; i < pairs->pairing.counts[side]; i++) {
            const uint32_t partner = pairs->pairing.partners[side][i];
            if (!partner && is_compared(pairs, side, i))
                compare_lone_body(&comparer, side, &pairs->lists[side][i]);
            else if (partner && side == NEW)
                compare_pair(&comparer,
                             (const ListedBody *[]){&pairs->lists[OLD][partner - 1], &pairs->lists[NEW][i]});
        }
    }
    compare_face_counts(&comparer);
    return comparer.causes;
}
