/* A shape is known by three sizes that no move or turn changes. An assembly is known by a vote: each of its
 * paired components votes for the old assemblies that used it. */
#include "changes/kinship.h"

#include "assembly/lookup.h"

/* Sizes that differ by less than this share belong to one shape. */
static const double SAME_SHAPE_SIZE = 1e-4;
/* A screw that many assemblies use says little about them, and votes only if it has at most this many users.
 */
enum { MAX_VOTES = 16 };
enum { SHAPE_SIZES = 4 };

Kinship kinship_new(const Revision *old, const Revision *new, const Pairing *pairing) {
    Kinship kinship = {.sides = {old, new}, .pairing = pairing};
    EACH_SIDE (side)
        kinship.of[side] = arena_allocate_zeroed(pairing->arena, pairing->counts[side], sizeof(Kin));
    return kinship;
}

/* Sets `sizes` and the kin's centre. Bodies that are not measured are known by their faces and their boxes.
 */
static void size_up(const Assembly *assembly, const Node *node, Kin *kin, double sizes[SHAPE_SIZES]) {
    Distribution volume = {0};
    double area = 0, rough = 0, count = 0;
    for (size_t i = 0; i < node->body_count; i++) {
        const Body *body = node_body(assembly, node, i);
        const BodyShape *shape = shape_of_body(assembly, body);
        const Distribution own = volume_distribution(&shape->measures);
        if (body->is_copy)
            continue;
        if (!isnan(own.amount))
            distribution_add(&volume, &own, &body->pose, 1);
        area += isnan(shape->measures.area) ? 0 : shape->measures.area;
        rough += isnan(own.amount) ? box_diagonal(&shape->rough) : 0;
        count += isnan(shape->measures.area) ? (double)shape->face_count + 1 : 1;
    }
    kin->centre = volume.centre;
    sizes[0] = count;
    sizes[1] = log(volume.amount) / 3;
    sizes[2] = log(area) / 2;
    sizes[3] = log(rough + (volume.amount > 0 ? sqrt(tensor_trace(&volume.squares) / volume.amount) : 0));
}

void kinship_find_shapes(Kinship *kinship) {
    Arena *arena = kinship->pairing->arena;
    const Arena mark = *arena;
    VECTOR(Kin *) members = {0};
    VECTOR(double) columns[SHAPE_SIZES] = {0};
    EACH_SIDE (side) {
        const Assembly *assembly = kinship->sides[side]->assembly;
        for (size_t i = 0; i < assembly->nodes.count; i++) {
            double sizes[SHAPE_SIZES];
            if (kinship->pairing->partners[side][i] || !assembly->nodes.at[i].body_count)
                continue;
            size_up(assembly, &assembly->nodes.at[i], &kinship->of[side][i], sizes);
            if (!isfinite(sizes[SHAPE_SIZES - 1])) /* nothing is known of it */
                continue;
            PUSH_IN(arena, members, &kinship->of[side][i]);
            for (int k = 0; k < SHAPE_SIZES; k++)
                PUSH_IN(arena, columns[k], sizes[k]);
        }
    }
    uint32_t *classes = arena_allocate_zeroed(arena, members.count, sizeof *classes);
    for (int k = 0; k < SHAPE_SIZES; k++)
        split_classes(arena, classes, columns[k].at, members.count, SAME_SHAPE_SIZE);
    for (size_t i = 0; i < members.count; i++)
        members.at[i]->shape = classes[i] + 1;
    arena_release(arena, mark);
}

/* The index of the old node of the pair that this node is in, plus 1; or 0. */
static uint32_t pair_number(const Pairing *pairing, Side side, uint32_t index) {
    const uint32_t partner = pairing->partners[side][index];
    return side == OLD && partner ? index + 1 : partner;
}

void kinship_find_holders(Kinship *kinship) {
    EACH_SIDE (side) {
        const Revision *revision = kinship->sides[side];
        const Assembly *assembly = revision->assembly;
        Kin *kin = kinship->of[side];
        for (size_t i = 0; i < assembly->nodes.count; i++)
            kin[i].holder = UINT32_MAX;
        EACH (usage, assembly->usages)
            kin[used_definition(revision, usage)].holder = 0;
        for (uint32_t i = 0; i < assembly->nodes.count; i++) {
            const uint32_t number = pair_number(kinship->pairing, side, i);
            for (size_t k = 0; number && k < assembly->nodes.at[i].usage_count; k++) {
                Kin *child = &kin[used_definition(revision, node_usage(assembly, i, k))];
                child->holder = child->holder ? MIN(child->holder, number) : number;
            }
        }
    }
}

/* Each definition that the node uses, once. */
static Ids components_of(const Revision *revision, size_t index, Arena *arena) {
    const Assembly *assembly = revision->assembly;
    Ids components = {0};
    for (size_t i = 0; i < assembly->nodes.at[index].usage_count; i++)
        PUSH_IN(arena, components, used_definition(revision, node_usage(assembly, index, i)));
    ids_sort_unique(&components);
    return components;
}

/* Of an old definition. */
typedef struct {
    Indexes users; /* the unpaired assemblies that use it */
    size_t component_count;
    size_t votes; /* for the new assembly under way */
} Voter;

/* Finds the old assembly that has the largest share of its components in common with the new assembly at
 * `index`. Being used in the same places breaks a tie. Returns its index plus 1; or 0 if that share is under
 * half, or the tie remains. */
static uint32_t hold_vote(const Kinship *kinship, Voter *voters, size_t index, Arena *arena) {
    const Ids components = components_of(kinship->sides[NEW], index, arena);
    Indexes candidates = {0};
    EACH (component, components) {
        const uint32_t partner = kinship->pairing->partners[NEW][*component];
        if (!partner || voters[partner - 1].users.count > MAX_VOTES)
            continue;
        EACH (user, voters[partner - 1].users)
            if (!voters[*user].votes++)
                PUSH_IN(arena, candidates, *user);
    }
    uint32_t winner = 0;
    double best = 0;
    EACH (candidate, candidates) {
        Voter *own = &voters[*candidate];
        const double share =
            (double)own->votes / (double)(own->component_count + components.count - own->votes);
        const bool is_in_place = kinship->sides[OLD]->definitions.at[*candidate].places ==
                                 kinship->sides[NEW]->definitions.at[index].places;
        const double score = share < 0.5 ? 0 : share + is_in_place * FLOAT_NOISE;
        winner = score > best ? *candidate + 1 : score == best ? 0 : winner;
        best = MAX(best, score);
        own->votes = 0;
    }
    return winner;
}

void kinship_find_likeliest(Kinship *kinship) {
    const Pairing *pairing = kinship->pairing;
    Arena *arena = pairing->arena;
    const Arena mark = *arena;
    Voter *voters = arena_allocate_zeroed(arena, pairing->counts[OLD], sizeof *voters);
    for (uint32_t i = 0; i < pairing->counts[OLD]; i++) {
        const Ids components =
            pairing->partners[OLD][i] ? (Ids){0} : components_of(kinship->sides[OLD], i, arena);
        EACH (component, components)
            PUSH_IN(arena, voters[*component].users, i);
        voters[i].component_count = components.count;
        kinship->of[OLD][i].likeliest = i + 1;
    }
    for (size_t i = 0; i < pairing->counts[NEW]; i++)
        kinship->of[NEW][i].likeliest = pairing->partners[NEW][i] ? 0 : hold_vote(kinship, voters, i, arena);
    arena_release(arena, mark);
}
