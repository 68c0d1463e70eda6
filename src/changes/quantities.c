/* The usages of one product add up to one quantity for each kind of unit. The text says which usages have
 * come and gone. A product that was renamed counts under its new name on both sides. */
#include "changes/quantities.h"

#include "assembly/namers.h"
#include "changes/differences.h"
#include "changes/sentences.h"
#include "changes/words.h"
#include "model/traits/collector.h"

/* A text names at most this many usages that were added, and as many that were removed. */
enum { MAX_NAMED_USAGES = 4 };

/* What one usage adds to a quantity. */
typedef struct {
    Text name, unit;
    double value, slack;
    const Node *component;
    const ListedUsage *listed;
    Side side;
    bool is_alone;     /* it has no partner, or one of another amount */
    bool is_regrouped; /* it has no partner, but only holds bodies that are in both revisions */
} Share;

typedef VECTOR(Share) Shares;

/* The shares of one product. */
typedef struct {
    const Comparison *comparison;
    Shares shares;
    size_t usage_counts[2], alone_counts[2];
    size_t regrouped_count;
    bool is_told;
} ProductUse;

static Share share_of(Amount amount) {
    const bool converts = !amount.counted && amount.si_unit.at;
    const double value = converts ? amount.value * amount.factor : amount.value;
    return (Share){.unit = amount.counted ? NO_TEXT
                           : converts     ? amount.si_unit
                                          : amount.unit,
                   .value = value,
                   .slack = converts ? MEASURE_SLACK * fabs(value) : 0};
}

static bool amounts_differ(const Share *own, Amount amount) {
    const Share other = share_of(amount);
    return !text_equal(own->unit, other.unit) || isnan(own->value) != isnan(other.value) ||
           fabs(own->value - other.value) > own->slack + other.slack;
}

static const Node *component_on(const Comparison *self, Side side, const Usage *usage) {
    const uint32_t partner =
        side == OLD ? self->counterparts.pairing.partners[OLD][used_definition(self->sides[OLD], usage)] : 0;
    return partner ? &assembly_on(self, NEW)->nodes.at[partner - 1]
                   : &assembly_on(self, side)->nodes.at[usage->child];
}

/* Usages that are named in a text come in an order that the files' own order has no part in. */
static int compare_shares(const void *left, const void *right) {
    const Share *a = left, *b = right;
    int order = compare_texts(&a->name, &b->name);
    order = order ? order : compare_texts(&a->unit, &b->unit);
    order = order ? order : ORDER(a->is_alone, b->is_alone);
    if (order || !a->is_alone)
        return order;
    const Usage *first = a->listed->usage, *second = b->listed->usage;
    const Text labels[] = {usage_label(first), usage_label(second)};
    order = labels[0].size != labels[1].size ? ORDER(labels[0].size, labels[1].size)
                                             : compare_texts(&labels[0], &labels[1]);
    for (int i = 0; i < 3 && !order; i++)
        order = ORDER(first->pose.origin[i], second->pose.origin[i]);
    return order;
}

static Shares list_shares(const Comparison *self, const UsagePairs *pairs) {
    const Pairing *pairing = &pairs->pairing;
    Shares shares = {0};
    RESERVE_IN(self->arena, shares, pairing->counts[OLD] + pairing->counts[NEW]);
    EACH_SIDE (side) {
        for (size_t i = 0; i < pairing->counts[side]; i++) {
            const ListedUsage *listed = &pairs->lists[side][i];
            const uint32_t partner = pairing->partners[side][i];
            const Usage *other = partner ? pairs->lists[other_side(side)][partner - 1].usage : NULL;
            Share share = share_of(listed->usage->amount);
            share.component = side == OLD && other ? component_on(self, NEW, other)
                                                   : component_on(self, side, listed->usage);
            share.name = component_name(share.component);
            share.listed = listed;
            share.side = side;
            share.is_regrouped = bits_have(self->regrouped_usages[side],
                                           (size_t)(listed->usage - assembly_on(self, side)->usages.at));
            share.is_alone = !share.is_regrouped && (!other || amounts_differ(&share, other->amount));
            PUSH_IN(self->arena, shares, share);
        }
    }
    SORT(shares, compare_shares);
    return shares;
}

/* A trait for each unit. */
static TraitSpan quantities_of(const ProductUse *use, Side side) {
    Arena *arena = use->comparison->arena;
    Traits sums = {0};
    EACH (share, use->shares) {
        if (share->side != side)
            continue;
        if (!sums.count || !text_equal(sums.at[sums.count - 1].unit, share->unit))
            PUSH_IN(arena, sums, number_trait(arena, 0, 0));
        Trait *sum = &sums.at[sums.count - 1];
        sum->key = sum->unit = share->unit;
        sum->slack += share->slack;
        *(double *)sum->shown.at += share->value;
    }
    return (TraitSpan){sums.at, sums.count};
}

/* " (R3, R4)", or " at (0, 0, 5) mm" for a single usage that has no name. */
static const char *which_words(const ProductUse *use, Side side) {
    Arena *arena = use->comparison->arena;
    const char *words = "";
    size_t count = 0;
    EACH (share, use->shares) {
        const Usage *usage = share->listed->usage;
        if (share->side != side || !share->is_alone)
            continue;
        if (use->alone_counts[side] == 1 && !usage_label(usage).at)
            return usage->placed ? PHRASE(arena, " at %s", point_words(arena, vector_of(usage->pose.origin)))
                                 : "";
        if (usage_label(usage).at && count < MAX_NAMED_USAGES)
            words =
                PHRASE(arena, "%s%s%s", words, count++ ? ", " : "", plain_words(arena, usage_label(usage)));
    }
    return !count ? "" : PHRASE(arena, " (%s%s)", words, count < use->alone_counts[side] ? ", ..." : "");
}

static const char *name_words(const ProductUse *use, Side side) {
    const Share *shown = use->shares.at;
    EACH (share, use->shares)
        shown = share->is_alone && share->side == side ? share : shown;
    return plain_words(use->comparison->arena, name_of_node(shown->component));
}

/* "2 × screw added (S3, S4)" */
static const char *traffic_words(const ProductUse *use) {
    Arena *arena = use->comparison->arena;
    const char *words = "";
    EACH_SIDE (side)
        if (use->alone_counts[side])
            words = PHRASE(arena, "%s%s%zu × %s %s%s", words, *words ? ", and " : "", use->alone_counts[side],
                           name_words(use, side), side == OLD ? "removed" : "added", which_words(use, side));
    return words;
}

/* Whether any usage has come, gone or changed its amount, other than by regrouping. */
static bool has_traffic(const ProductUse *use) {
    return use->alone_counts[OLD] || use->alone_counts[NEW];
}

/* Whether each usage that has come or gone is one piece, so that counting them tells the change. */
static bool is_told_by_usages(const ProductUse *use) {
    bool are_pieces = true;
    EACH (share, use->shares)
        are_pieces &= !share->is_alone || (!share->unit.at && share->value == 1);
    return are_pieces && has_traffic(use);
}

static void tell_of(ProductUse *use, const char *field, const Trait *old, const Trait *new,
                    const char *text) {
    use->is_told = true;
    tell(use->comparison, (Change){.field = {text_of("components"), use->shares.at->name, text_of(field)},
                                   .values = {old, new},
                                   .text = text});
}

static void tell_of_quantity(void *context, const Trait *old, const Trait *new) {
    ProductUse *use = context;
    const Comparison *self = use->comparison;
    Arena *arena = self->arena;
    const char *text;
    if (!has_traffic(use))
        text = PHRASE(
            arena, "%s: the same bodies are grouped differently, %s %zu unnamed part%s (%s)", self->name,
            (old ? *old->shown.at : 0) < (new ? *new->shown.at : 0) ? "now in" : "no longer in",
            use->regrouped_count, plural_s(use->regrouped_count), plain_words(arena, use->shares.at->name));
    else if (!is_told_by_usages(use))
        text =
            sentence_about(self, PHRASE(arena, "quantity of %s", name_words(use, new ? NEW : OLD)), old, new);
    else if (old && new)
        text = PHRASE(arena, "%s: %s; the quantity goes from %.15g to %.15g", self->name, traffic_words(use),
                      *old->shown.at, *new->shown.at);
    else
        text = PHRASE(arena, "%s: %s", self->name, traffic_words(use));
    tell_of(use, "quantity", old, new, text);
}

/* Another definition with the same product id has taken a place, or the quantity is shared out in another
 * way. */
static void tell_of_same_quantity(ProductUse *use) {
    const Comparison *self = use->comparison;
    Trait counts[2];
    EACH_SIDE (side)
        counts[side] = number_trait(self->arena, (double)use->usage_counts[side], 0);
    tell_of(use, "usages", &counts[OLD], &counts[NEW],
            is_told_by_usages(use)
                ? PHRASE(self->arena, "%s: %s; it is another definition with the same product id", self->name,
                         traffic_words(use))
                : PHRASE(self->arena,
                         "%s: the same quantity of %s is shared out differently among its usages", self->name,
                         name_words(use, NEW)));
}

bool compare_quantities(const Comparison *self, const UsagePairs *pairs) {
    const Shares all = list_shares(self, pairs);
    bool has_changed = false;
    for (size_t first = 0, end = 0; first < all.count; first = end) {
        ProductUse use = {.comparison = self};
        for (; end < all.count && text_equal(all.at[end].name, all.at[first].name); end++) {
            use.usage_counts[all.at[end].side]++;
            use.alone_counts[all.at[end].side] += all.at[end].is_alone;
            use.regrouped_count += all.at[end].is_regrouped;
        }
        use.shares = (Shares){.at = all.at + first, .count = end - first};
        if (!has_traffic(&use) && !use.regrouped_count)
            continue;
        differences_visit(self->arena, quantities_of(&use, OLD), quantities_of(&use, NEW), tell_of_quantity,
                          &use);
        if (!use.is_told && has_traffic(&use))
            tell_of_same_quantity(&use);
        has_changed |= has_traffic(&use);
    }
    return has_changed;
}
