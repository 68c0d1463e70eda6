/* Each set is a k-d tree, from which spots are taken out. A chain goes from any spot to its nearest in the
 * other set, from there to its nearest, and so on. The steps get shorter, until two spots are each other's
 * nearest. Those pair, and the chain goes on from the spot before them. So each spot is searched for only a
 * few times. */
#include "changes/nearest.h"

#include <math.h>

/* A search among evenly spread spots looks at about 40 in a tree of a million. */
enum { MAX_SEARCH_VISITS = 200 };

/* A tree is a range of these. Its root is in the middle, with the two subtrees on either side. */
typedef struct {
    const Spot *spot;
    double value;  /* the coordinate by which it was last sorted; in the end, that on its own `axis` */
    uint32_t left; /* how many spots of its subtree are not taken */
    uint8_t axis;
    bool is_taken;
} Fork;

typedef struct {
    Fork *forks;
    size_t count;
} SpotTree;

static double squared_distance(const Spot *a, const Spot *b) {
    double sum = 0;
    for (int i = 0; i < SPOT_DIMENSIONS; i++)
        sum += (a->at[i] - b->at[i]) * (a->at[i] - b->at[i]);
    return sum;
}

double spot_distance(const Spot *a, const Spot *b) {
    return sqrt(squared_distance(a, b));
}

static uint8_t widest_axis(const Fork *forks, size_t count) {
    Spot low = *forks->spot, high = low;
    for (size_t i = 1; i < count; i++) {
        for (int k = 0; k < SPOT_DIMENSIONS; k++) {
            low.at[k] = MIN(low.at[k], forks[i].spot->at[k]);
            high.at[k] = MAX(high.at[k], forks[i].spot->at[k]);
        }
    }
    uint8_t widest = 0;
    for (int k = 1; k < SPOT_DIMENSIONS; k++)
        widest = high.at[k] - low.at[k] > high.at[widest] - low.at[widest] ? (uint8_t)k : widest;
    return widest;
}

static int compare_forks(const void *left, const void *right) {
    const Fork *a = left, *b = right;
    return a->value != b->value ? ORDER(a->value, b->value) : ORDER(a->spot, b->spot);
}

static void arrange(Fork *forks, size_t count) {
    if (!count)
        return;
    const uint8_t axis = widest_axis(forks, count);
    for (size_t i = 0; i < count; i++)
        forks[i].value = forks[i].spot->at[axis];
    sort(forks, count, sizeof *forks, compare_forks);
    const size_t middle = count / 2;
    forks[middle].axis = axis;
    forks[middle].left = (uint32_t)count;
    arrange(forks, middle);
    arrange(forks + middle + 1, count - middle - 1);
}

static SpotTree tree_of(Arena *arena, Spots spots) {
    SpotTree tree = {.forks = arena_allocate(arena, spots.count * sizeof(Fork)), .count = spots.count};
    for (size_t i = 0; i < spots.count; i++)
        tree.forks[i] = (Fork){.spot = &spots.at[i]};
    arrange(tree.forks, tree.count);
    return tree;
}

static void take_out(SpotTree tree, Fork *fork) {
    fork->is_taken = true;
    for (Fork *root = NULL; root != fork;) {
        const size_t middle = tree.count / 2;
        root = &tree.forks[middle];
        root->left--;
        tree = fork < root ? (SpotTree){tree.forks, middle} : (SpotTree){root + 1, tree.count - middle - 1};
    }
}

typedef struct {
    const Spot *from;
    Fork *nearest;
    double square; /* of the distance that a spot has to be nearer than */
    int visits;
} SpotSearch;

static void search_tree(SpotSearch *search, Fork *forks, size_t count) {
    const size_t middle = count / 2;
    Fork *root = &forks[middle];
    if (!count || !root->left || search->visits++ >= MAX_SEARCH_VISITS)
        return;
    const double square = squared_distance(search->from, root->spot),
                 beyond = search->from->at[root->axis] - root->value;
    if (!root->is_taken && square < search->square) {
        search->nearest = root;
        search->square = square;
    }
    for (int turn = 0; turn < 2 && (!turn || beyond * beyond < search->square); turn++) {
        if ((beyond < 0) != turn)
            search_tree(search, forks, middle);
        else
            search_tree(search, root + 1, count - middle - 1);
    }
}

/* A spot of the chain. Those at even places are of the first set. */
typedef struct {
    const Spot *spot;
    double square; /* of its distance from the spot before it */
} ChainLink;

void pair_nearest(Arena *arena, Spots first, Spots second, double reach, SpotPairer *pair, void *context) {
    const Arena mark = *arena;
    const SpotTree trees[] = {tree_of(arena, first), tree_of(arena, second)};
    VECTOR(ChainLink) chain = {0};
    for (Fork *start = trees[0].forks; start < trees[0].forks + first.count; start++) {
        if (start->is_taken)
            continue;
        take_out(trees[0], start);
        PUSH_IN(arena, chain, (ChainLink){.spot = start->spot, .square = nextafter(reach * reach, INFINITY)});
        while (chain.count) {
            const ChainLink last = chain.at[chain.count - 1];
            const size_t other = chain.count % 2;
            SpotSearch search = {.from = last.spot, .square = last.square};
            search_tree(&search, trees[other].forks, trees[other].count);
            if (search.nearest) {
                take_out(trees[other], search.nearest);
                PUSH_IN(arena, chain, (ChainLink){.spot = search.nearest->spot, .square = search.square});
            } else if (--chain.count) {
                const Spot *before = chain.at[--chain.count].spot;
                pair(context, other ? last.spot : before, other ? before : last.spot);
            }
        }
    }
    arena_release(arena, mark);
}
