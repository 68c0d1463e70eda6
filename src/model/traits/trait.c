/* Orders, compares and hashes traits. Agreement allows for rounding, which an order or a hash cannot, so
 * those two use coarsened numbers and match agreement only nearly always. */
#include "model/traits/trait.h"

#include "base/digest.h"

/* Exporters give factors such as the pound's to six digits. */
static const double ROUNDING_OF_UNITS = 2e-6, ROUNDING_OF_DIGITS = 1e-12;

Numbers numbers_copy(Arena *arena, const double *at, size_t count) {
    return (Numbers){count ? memcpy(arena_allocate(arena, count * sizeof *at), at, count * sizeof *at) : NULL,
                     count};
}

Trait pose_trait(bool placed, const Pose *pose) {
    const Numbers numbers = {(const double *)pose, placed ? sizeof *pose / sizeof(double) : 0};
    return (Trait){.kind = SHOWN_POSE, .shown = numbers, .numbers = numbers, .slack = POSE_SLACK};
}

Trait text_trait(Text text) {
    text = text_or(text, NO_TEXT);
    return (Trait){.text = text, .key = text};
}

Trait color_trait(Arena *arena, uint32_t color) {
    return text_trait(color ? text_of_color(arena, color) : NO_TEXT);
}

Trait numbers_trait(Arena *arena, ShownKind kind, Numbers numbers, double slack) {
    numbers = numbers_copy(arena, numbers.at, numbers.count);
    return (Trait){.kind = kind, .shown = numbers, .numbers = numbers, .slack = slack};
}

Trait number_trait(Arena *arena, double number, double slack) {
    return numbers_trait(arena, SHOWN_NUMBER, (Numbers){&number, 1}, slack);
}

static int order_texts(Text a, Text b) {
    return a.size && b.size ? compare_texts(&a, &b) : ORDER(a.size, b.size);
}

int compare_paths(const Trait *a, const Trait *b) {
    int order = 0;
    for (size_t i = 0; i < MAX_TRAIT_DEPTH && !order; i++)
        order = order_texts(a->path[i], b->path[i]);
    return order;
}

/* A number without its last digits. */
static double coarse(const Trait *trait, size_t index) {
    double value = trait->numbers.at[index];
    if (isnan(value))
        return INFINITY;
    return fabs(value) <= trait->slack ? 0 : (float)MAX(-1e38, MIN(value, 1e38));
}

int compare_traits(const void *left, const void *right) {
    const Trait *a = left, *b = right;
    int order = compare_paths(a, b);
    order = order ? order : order_texts(a->key, b->key);
    order = order ? order : ORDER(a->numbers.count, b->numbers.count);
    for (size_t i = 0; i < a->numbers.count && !order; i++)
        order = ORDER(coarse(a, i), coarse(b, i));
    return order ? order : ORDER(a->site, b->site);
}

bool traits_agree(const Trait *a, const Trait *b) {
    double share = order_texts(a->unit, b->unit) ? ROUNDING_OF_UNITS : ROUNDING_OF_DIGITS;
    bool agree = !order_texts(a->key, b->key) && a->numbers.count == b->numbers.count;
    for (size_t i = 0; i < a->numbers.count && agree; i++) {
        double x = a->numbers.at[i], y = b->numbers.at[i];
        agree = x == y || (isnan(x) && isnan(y)) || fabs(x - y) <= MAX(a->slack, b->slack) + share * fabs(x);
    }
    return agree;
}

uint64_t traits_digest(const Traits *traits) {
    uint64_t digest = 0;
    EACH (trait, *traits) {
        for (size_t i = 0; i < MAX_TRAIT_DEPTH; i++)
            digest = digest_text(digest, trait->path[i]);
        digest = digest_text(digest, trait->key);
        for (size_t i = 0; i < trait->numbers.count; i++)
            digest = digest_real(digest, coarse(trait, i));
    }
    return digest;
}
