/* Like solids have nearly the same digest. So the kinds are filed by digest, and a new solid is compared only
 * with the few whose digests are nearest to its own. Its cost then does not grow with the number of kinds.
 *
 * The kinds are filed three times, in ever finer cells. Where thousands of kinds crowd into a coarse cell, a
 * finer cell still leads a copy to its original. */
#include "assembly/likeness.h"

#include "geometry/congruence.h"

/* The widths of the cells, as shares of the digest. The widest holds all that may be alike, and the finest is
 * just over the rounding of a landmark. */
static const double CELL_WIDTHS[] = {1e-2, 3e-5, 3e-7};
/* Like solids share a row, whose sums must stay well within ACCURACY. */
static const double MAX_TOTAL_MISMATCH = 5e-4;
enum { LEVELS = COUNT(CELL_WIDTHS), MAX_KINDS_PER_CELL = 32, MAX_COMPARED_KINDS = 6 };

typedef struct SolidKind {
    Specimen first;
    uint32_t earlier[LEVELS]; /* the number of the kind before it in each of its cells, or 0 */
} SolidKind;

typedef struct {
    int64_t level, number;
    uint64_t mark_count;
} DigestCell;

/* Returns the cell of the specimen or, if `beside`, the next cell on the side that the specimen is nearer to.
 */
static DigestCell cell_of(const Specimen *specimen, int level, bool beside) {
    const double digest = specimen->landmarks->digest,
                 place = isnormal(digest) ? log(digest) / CELL_WIDTHS[level] : 0;
    return (DigestCell){.level = level,
                        .number = (int64_t)floor(place) + (!beside                      ? 0
                                                           : place - floor(place) < 0.5 ? -1
                                                                                        : 1),
                        .mark_count = specimen->landmarks->mark_count};
}

static bool totals_agree(const Specimen *a, const Specimen *b) {
    return fabs(a->volume / b->volume - 1) <= MAX_TOTAL_MISMATCH &&
           !(fabs(a->area / b->area - 1) > MAX_TOTAL_MISMATCH);
}

/* The landmarks allow for rounding as a share of the whole solid. In a large plate that is more than the step
 * from one drill to the next. */
static bool holes_agree(const HoleGroups *a, const HoleGroups *b) {
    bool agree = a->count == b->count;
    for (size_t i = 0; agree && i < a->count; i++)
        agree =
            a->at[i].count == b->at[i].count && fabs(a->at[i].diameter / b->at[i].diameter - 1) <= ACCURACY;
    return agree;
}

/* The kinds that are most like a specimen, the likeliest first. */
typedef struct {
    size_t count;
    uint32_t numbers[MAX_COMPARED_KINDS + 1];
    double gaps[MAX_COMPARED_KINDS + 1];
} Shortlist;

static void shortlist_add(Shortlist *list, uint32_t number, double gap) {
    for (size_t i = 0; i < list->count; i++)
        if (list->numbers[i] == number)
            return;
    size_t place = list->count;
    for (; place && list->gaps[place - 1] > gap; place--) {
        list->numbers[place] = list->numbers[place - 1];
        list->gaps[place] = list->gaps[place - 1];
    }
    list->numbers[place] = number;
    list->gaps[place] = gap;
    list->count += list->count < MAX_COMPARED_KINDS;
}

static Shortlist shortlist_for(const KindSorter *sorter, const Specimen *specimen) {
    Shortlist list = {0};
    for (int i = 0; i < 2 * LEVELS; i++) {
        const DigestCell cell = cell_of(specimen, i / 2, i % 2);
        uint32_t number = (uint32_t)table_get(&sorter->cells, KEY_OF(cell));
        for (int seen = 0; number && seen < MAX_KINDS_PER_CELL; seen++) {
            const SolidKind *kind = &sorter->kinds.at[number - 1];
            if (totals_agree(specimen, &kind->first))
                shortlist_add(&list, number,
                              fabs(specimen->landmarks->digest - kind->first.landmarks->digest));
            number = kind->earlier[cell.level];
        }
    }
    return list;
}

static uint32_t add_kind(KindSorter *sorter, const Specimen *specimen) {
    SolidKind kind = {.first = *specimen};
    for (int level = 0; level < LEVELS; level++) {
        const DigestCell cell = cell_of(specimen, level, false);
        size_t *latest = table_at(&sorter->cells, &sorter->arena, KEY_OF(cell));
        kind.earlier[level] = (uint32_t)*latest;
        *latest = sorter->kinds.count + 1;
    }
    PUSH(sorter->kinds, kind);
    return (uint32_t)sorter->kinds.count;
}

uint32_t sorter_add(KindSorter *sorter, const Specimen *specimen) {
    const Shortlist list = shortlist_for(sorter, specimen);
    if (list.count)
        landmarks_load(&sorter->own, sorter->spill, specimen->landmarks);
    for (size_t i = 0; i < list.count; i++) {
        const Specimen *first = &sorter->kinds.at[list.numbers[i] - 1].first;
        if (!holes_agree(&specimen->holes, &first->holes))
            continue;
        landmarks_load(&sorter->other, sorter->spill, first->landmarks);
        if (are_congruent(&sorter->scratch, &sorter->own, &sorter->other,
                          specimen->landmarks->size / first->landmarks->size,
                          specimen->is_mirrored != first->is_mirrored))
            return list.numbers[i];
    }
    return add_kind(sorter, specimen);
}

void sorter_free(KindSorter *sorter) {
    free(sorter->kinds.at);
    arena_free(&sorter->arena);
    arena_free(&sorter->scratch);
    landmarks_free(&sorter->own);
    landmarks_free(&sorter->other);
}
