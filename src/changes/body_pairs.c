/* Bodies pair up by their size and place, then by name, and then by size alone. What is left has changed its
 * shape, and pairs with a body that is in about the same place. */
#include "changes/body_pairs.h"

#include "assembly/item_names.h"
#include "assembly/lookup.h"
#include "base/digest.h"
#include "base/habits.h"
#include "bodies/hulls.h"
#include "geometry/imprint.h"

/* Bodies whose volumes and areas differ by less than this share are of one kind. */
static const double SAME_KIND = 1e-4;
/* Their middles are in one place if they are this many metres apart. */
static const double SAME_MIDDLE = 1e-5;
/* Bodies are looked for this far down in nameless components. */
enum { MAX_REGROUPED_LEVELS = 4 };

typedef struct {
    const BodyPairs *pairs;
    bool by_kind, by_name, by_looks;
} BodyRound;

static uint64_t digest_of_looks(const Assembly *assembly, const Body *body) {
    const Paint paint = paint_of_body(assembly, body);
    uint64_t digest = digest_number(paint.color, visibility_of_body(assembly, body)->is_hidden);
    EACH (color, shape_of_body(assembly, body)->colors)
        digest = digest_number(digest, *color);
    digest = digest_roughly(digest_roughly(digest, paint.opacity, ACCURACY), log(body->density), ACCURACY);
    return digest_text(digest, body->material);
}

static ListedBody listed_body(const Assembly *assembly, const Body *body, const Usage *via) {
    const BodyShape *shape = shape_of_body(assembly, body);
    const Box *box = known_box(shape);
    const Vector middle = !isnan(shape->measures.volume) ? shape->measures.centroid
                          : box_is_empty(box)            ? (Vector){0}
                                                         : box_middle(box);
    return (ListedBody){.body = body,
                        .shape = shape,
                        .via = via,
                        .looks = digest_of_looks(assembly, body),
                        .name = says_nothing(unless_ignored(shape->name)) ? NO_TEXT : shape->name,
                        .middle = pose_apply(&body->pose, middle),
                        .size = box_diagonal(box)};
}

/* A wire has neither volume nor area, and is known by its size. */
static void find_kinds(ListedBody *all, size_t count, Arena *arena) {
    uint32_t *kinds = arena_allocate_zeroed(arena, count, sizeof *kinds);
    double *values = arena_allocate(arena, count * sizeof *values);
    for (int pass = 0; pass < 2; pass++) {
        for (size_t i = 0; i < count; i++) {
            const Measures *measures = &all[i].shape->measures;
            values[i] = log(pass ? measures->volume : measures->area > 0 ? measures->area : all[i].size);
        }
        split_classes(arena, kinds, values, count, SAME_KIND);
    }
    for (size_t i = 0; i < count; i++)
        all[i].kind = kinds[i];
}

/* Six lengths that tell how the body lies, as two equal bars that cross lie differently. */
static void set_bearing(Clue *clue, const ListedBody *own) {
    const Distribution volume = volume_distribution(&own->shape->measures);
    const Box box = box_placed(&own->shape->rough, &own->body->pose);
    const Tensor a = tensor_times(tensor_turned(&volume.squares, &own->body->pose),
                                  1 / (volume.amount * spread_radius(&volume)));
    clue_set(clue, 4, isnan(volume.amount) ? box_sides(&box) : (Vector){a.xx, a.yy, a.zz});
    clue_set(clue, 7, (Vector){a.xy, a.xz, a.yz});
}

static bool give_clue(const void *context, Side side, size_t index, Clue *clue) {
    const BodyRound *round = context;
    const ListedBody *own = &round->pairs->lists[side][index];
    clue->key = digest_number(own->shape->kind == BODY_WIRE, round->by_kind ? own->kind : 0);
    clue->key = digest_text(clue->key, round->by_name ? own->name : NO_TEXT);
    clue->key = digest_number(clue->key, round->by_looks ? own->looks : 0);
    clue_set(clue, 0, own->middle);
    clue->spot.at[3] = round->by_kind ? 0 : own->size;
    set_bearing(clue, own);
    return !round->by_name || own->name.at;
}

/* A bolt that is added at one end has not come from a pin that was removed at the other. */
static void pair_reshaped(BodyPairs *pairs) {
    Pairing *pairing = &pairs->pairing;
    const size_t count = pairing->counts[OLD];
    uint32_t *before = arena_allocate(pairing->arena, count * sizeof *before);
    memcpy(before, pairing->partners[OLD], count * sizeof *before);
    pairing_round(pairing, give_clue, &(BodyRound){.pairs = pairs}, ANY_DISTANCE);
    for (size_t i = 0; i < count && count + pairing->counts[NEW] > 2; i++) {
        if (before[i] || !pairing->partners[OLD][i])
            continue;
        const ListedBody *old = &pairs->lists[OLD][i],
                         *new = &pairs->lists[NEW][pairing->partners[OLD][i] - 1];
        if (distance(old->middle, new->middle) > fmax(old->size, new->size) / 2 && old->size * new->size > 0)
            pairing_undo(pairing, i);
    }
}

typedef VECTOR(ListedBody) ListedBodies;

/* Lists the bodies of one side. */
typedef struct {
    const Comparison *comparison;
    Side side;
    ListedBodies *bodies;
    size_t allowance; /* how many more components and their bodies may be looked at */
} BodyLister;

static bool is_nameless_and_alone(const BodyLister *self, const Usage *usage) {
    const Revision *revision = self->comparison->sides[self->side];
    return revision->definitions.at[usage->child].is_nameless && usage->placed && usage->amount.value == 1 &&
           !self->comparison->counterparts.pairing.partners[self->side][used_definition(revision, usage)];
}

/* `pose` places the node in the definition under way, and `via` is the first usage on the way there. False if
 * something in the node is left out. */
static bool list_bodies_of(BodyLister *self, uint32_t index, const Pose *pose, const Usage *via, int depth) {
    Arena *arena = self->comparison->arena;
    const Assembly *assembly = assembly_on(self->comparison, self->side);
    const Node *node = &assembly->nodes.at[index];
    if (via && (depth > MAX_REGROUPED_LEVELS || node->body_count + node->usage_count >= self->allowance))
        return false;
    self->allowance -= via ? node->body_count + node->usage_count : 0;
    for (size_t i = 0; i < node->body_count; i++) {
        Body *body = memcpy(arena_allocate(arena, sizeof *body), node_body(assembly, node, i), sizeof *body);
        body->pose = via ? pose_compose(pose, &body->pose) : body->pose;
        if (!body->is_copy)
            PUSH_IN(arena, *self->bodies, listed_body(assembly, body, via));
    }
    bool is_whole = true;
    for (size_t i = 0; i < node->usage_count; i++) {
        const Usage *usage = node_usage(assembly, index, i);
        const Pose inner = pose_compose(pose, &usage->pose);
        const size_t before = self->bodies->count;
        const bool is_listed = is_nameless_and_alone(self, usage) &&
                               list_bodies_of(self, usage->child, &inner, via ? via : usage, depth + 1);
        self->bodies->count = is_listed ? self->bodies->count : before;
        is_whole &= is_listed;
    }
    return is_whole;
}

static void mark_regrouped(const Comparison *self, Side side, uint32_t index) {
    const Assembly *assembly = assembly_on(self, side);
    if (!bits_set(self->regrouped[side], index))
        for (size_t i = 0; i < assembly->nodes.at[index].usage_count; i++)
            mark_regrouped(self, side, node_usage(assembly, index, i)->child);
}

/* The bodies that one usage leads to stand together in the list. */
static void find_regrouped(const Comparison *self, BodyPairs *pairs, Side side) {
    const ListedBody *list = pairs->lists[side];
    const size_t count = pairs->pairing.counts[side];
    bool are_paired = true;
    for (size_t i = 0; i < count; i++) {
        are_paired &= pairs->pairing.partners[side][i] > 0;
        if (i + 1 < count && list[i + 1].via == list[i].via)
            continue;
        if (list[i].via && are_paired) {
            mark_regrouped(self, side, list[i].via->child);
            bits_set(self->regrouped_usages[side],
                     (size_t)(list[i].via - assembly_on(self, side)->usages.at));
            pairs->is_regrouped = true;
        }
        are_paired = true;
    }
}

BodyPairs pair_bodies(const Comparison *self) {
    ListedBodies all = {0};
    size_t ends[2];
    if (!self->nodes[OLD]->body_count && !self->nodes[NEW]->body_count)
        return (BodyPairs){0};
    RESERVE_IN(self->arena, all, self->nodes[OLD]->body_count + self->nodes[NEW]->body_count);
    EACH_SIDE (side) {
        BodyLister lister = {.comparison = self,
                             .side = side,
                             .bodies = &all,
                             .allowance =
                                 (MAX_REGROUPED_LEVELS + 1) * self->nodes[other_side(side)]->body_count};
        list_bodies_of(&lister, self->indexes[side], &IDENTITY_POSE, NULL, 0);
        ends[side] = all.count;
    }
    find_kinds(all.at, all.count, self->arena);
    BodyPairs pairs = {.lists = {all.at, all.at + ends[OLD]},
                       .pairing = pairing_new(self->arena, ends[OLD], ends[NEW] - ends[OLD])};
    const struct {
        BodyRound round;
        PairingRule rule;
    } rounds[] = {{{&pairs, .by_kind = true, .by_name = true, .by_looks = true}, {.reach = SAME_MIDDLE}},
                  {{&pairs, .by_kind = true, .by_name = true}, {.reach = SAME_MIDDLE}},
                  {{&pairs, .by_kind = true, .by_looks = true}, {.reach = SAME_MIDDLE}},
                  {{&pairs, .by_kind = true}, {.reach = SAME_MIDDLE}},
                  {{&pairs, .by_name = true}, ONLY_ONES},
                  {{&pairs, .by_kind = true}, {.reach = SAME_MIDDLE, .is_for_shifts = true}},
                  {{&pairs, .by_kind = true}, ANY_DISTANCE}};
    for (size_t i = 0; i < COUNT(rounds); i++)
        pairing_round(&pairs.pairing, give_clue, &rounds[i].round, rounds[i].rule);
    pair_reshaped(&pairs);
    EACH_SIDE (side)
        find_regrouped(self, &pairs, side);
    return pairs;
}
