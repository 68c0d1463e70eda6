/* A sentence has the name of the definition, a subject that is made from the trait's path, and the two
 * values. */
#include "changes/sentences.h"

#include "base/habits.h"
#include "changes/words.h"

/* How to say a path. In `words`, 1 and 2 stand for the second and third string of the path. The first row
 * that fits is taken. */
static const struct {
    const char *first, *second; /* `second` is null for any */
    size_t depth;
    const char *words;
} SUBJECTS[] = {
    {"product_id", NULL, 1, "product id"},
    {"files", NULL, 1, "file"},
    {"documents", NULL, 1, "document"},
    {"attributes", NULL, 2, "1"},
    {"groups", NULL, 3, "2 in the group 1"},
    {"assignments", NULL, 2, "1"},
    {"assignments", NULL, 3, "1 (2)"},
    {"requests", NULL, 3, "2 of the request 1"},
    {"actions", NULL, 3, "2 of the action 1"},
    {"portions", NULL, 2, "portion of 1"},
    {"portions", NULL, 3, "portion of 1 (2)"},
    {"cited_portions", NULL, 2, "cited portion of 1"},
    {"cited_portions", NULL, 3, "cited portion of 1 (2)"},
    {"material_designations", "documents", 2, "standard of the material"},
    {"material_designations", NULL, 2, "1 of the material"},
    {"pmi", "datums", 2, "datum"},
    {"pmi", "datum_targets", 3, "datum target 2"},
    {"pmi", "notes", 2, "note"},
    {"pmi", "dimensions", 3, "2 dimension"},
    {"pmi", "tolerances", 3, "2 tolerance"},
};

/* The numbers of the summary, and the units that they are told in. */
static const struct {
    const char *key, *words, *unit;
    double factor;
} SUMMARY_NUMBERS[] = {{"mass_kg", "stated mass", "kg", 1},
                       {"volume_m3", "stated volume", "mm³", 1e9},
                       {"area_m2", "stated area", "mm²", 1e6},
                       {"density_kg_m3", "density", "kg/m³", 1}};

enum { STATED_DIGITS = 9, MAX_TOLD_NUMBERS = 6 };
/* Of a long start that two texts share, about this many bytes are shown. */
enum { MAX_SHARED_START = 60, KEPT_START = 20 };

static const char *filled_in(Arena *arena, const char *words, const Text *path) {
    const size_t plain = strcspn(words, "12");
    return words[plain]
               ? PHRASE(arena, "%.*s%s%s", (int)plain, words, plain_words(arena, path[words[plain] - '0']),
                        filled_in(arena, words + plain + 1, path))
               : words;
}

static const char *subject_of(Arena *arena, const Text *path) {
    size_t depth = 1;
    while (depth < MAX_TRAIT_DEPTH && path[depth].at)
        depth++;
    for (size_t i = 0; i < COUNT(SUBJECTS); i++)
        if (SUBJECTS[i].depth == depth && text_equal(path[0], text_of(SUBJECTS[i].first)) &&
            (!SUBJECTS[i].second || text_equal(path[1], text_of(SUBJECTS[i].second))))
            return filled_in(arena, SUBJECTS[i].words, path);
    return plain_words(arena, path[depth - 1]);
}

/* Two long texts would look the same if only their starts were shown. */
static const char *quoted(Arena *arena, Text text, Text other) {
    size_t shared = 0;
    while (shared < MIN(text.size, other.size) && text.at[shared] == other.at[shared])
        shared++;
    const size_t skipped = shared > MAX_SHARED_START ? utf8_clip(text, shared - KEPT_START).size : 0;
    return PHRASE(arena, "'%s%s'", skipped ? "..." : "",
                  plain_words(arena, (Text){text.at + skipped, text.size - skipped}));
}

static const char *numbers_words(Arena *arena, Numbers numbers, Numbers others) {
    const char *words = "";
    for (size_t i = 0; i < MIN(numbers.count, (size_t)MAX_TOLD_NUMBERS); i++) {
        const int digits = i < others.count ? digits_to_tell(numbers.at[i], others.at[i]) : 0;
        words = PHRASE(arena, "%s%s%s", words, i ? ", " : "",
                       number_words(arena, numbers.at[i], MAX(digits, STATED_DIGITS)));
    }
    return numbers.count == 1
               ? words
               : PHRASE(arena, "(%s%s)", words, numbers.count > MAX_TOLD_NUMBERS ? ", ..." : "");
}

static bool has_value(const Trait *trait) {
    return trait && (trait->kind != SHOWN_TEXT || trait->text.at);
}

/* `other` is the value that it is to be told from, or null. */
static const char *value_words(Arena *arena, const Trait *trait, const Trait *other) {
    const double *numbers = trait->shown.at;
    const char *words = trait->kind == SHOWN_TEXT ? quoted(arena, trait->text, other ? other->text : NO_TEXT)
                        : trait->kind != SHOWN_BOOLEAN
                            ? numbers_words(arena, trait->shown, other ? other->shown : (Numbers){0})
                        : isnan(*numbers) ? "unknown"
                        : *numbers != 0   ? "yes"
                                          : "no";
    return text_is_blank(trait->unit) ? words
                                      : PHRASE(arena, trait->kind == SHOWN_TEXT ? "%s (%s)" : "%s %s", words,
                                               plain_words(arena, trait->unit));
}

const char *sentence_about(const Comparison *self, const char *subject, const Trait *old, const Trait *new) {
    Arena *arena = self->arena;
    if (!has_value(old) || !has_value(new))
        return PHRASE(arena, has_value(new) ? "%s: %s added: %s" : "%s: %s removed: %s", self->name, subject,
                      value_words(arena, has_value(new) ? new : old, NULL));
    const char *before = value_words(arena, old, new), *after = value_words(arena, new, old);
    return strcmp(before, after) == 0
               ? PHRASE(arena, "%s: %s changed, though it still reads %s", self->name, subject, after)
               : PHRASE(arena, "%s: %s changed from %s to %s", self->name, subject, before, after);
}

const char *placement_words(Arena *arena, const Trait *old, const Trait *new) {
    return !old->shown.count ? "now has a placement"
           : !new->shown.count
               ? "no longer has a placement"
               : motion_words(arena, motion_between((const Pose *)old->shown.at, (const Pose *)new->shown.at),
                              POSE_SLACK / 2);
}

static const char *site_words(const Trait *old, const Trait *new) {
    return !old->site   ? "is now tied to faces"
           : !new->site ? "is no longer tied to faces"
                        : "moved to other faces";
}

static bool is_default_on(const Comparison *self, Side side, const Trait *material) {
    const Node *node = self->nodes[side];
    const char *exporter = assembly_on(self, side)->files.at[node->file].exporter;
    return exporter && is_default_material(exporter, material->text, node->stated.density);
}

static const char *sentence_for_summary(const Comparison *self, Text key, const Trait *const traits[2]) {
    size_t row = 0;
    while (row + 1 < COUNT(SUMMARY_NUMBERS) && !text_equal(key, text_of(SUMMARY_NUMBERS[row].key)))
        row++;
    Trait told[2] = {0};
    EACH_SIDE (side) {
        if (traits[side])
            told[side] = number_trait(self->arena, *traits[side]->shown.at * SUMMARY_NUMBERS[row].factor, 0);
        told[side].unit = text_of(SUMMARY_NUMBERS[row].unit);
    }
    return sentence_about(self, SUMMARY_NUMBERS[row].words, &told[OLD], &told[NEW]);
}

const char *sentence_for(const Comparison *self, const Trait *old, const Trait *new) {
    Arena *arena = self->arena;
    const Text *path = (new ? new : old)->path;
    const char *subject = subject_of(arena, path);
    if (text_is(path[0], "summary"))
        return sentence_for_summary(self, path[1], (const Trait *[]){old, new});
    if (!old || !new)
        return sentence_about(self, subject, old, new);
    if (text_is(path[0], "title"))
        return PHRASE(arena, "%s renamed to %s", value_words(arena, old, new), value_words(arena, new, old));
    if (traits_agree(old, new))
        return PHRASE(arena, "%s: %s %s %s", self->name, subject, value_words(arena, new, NULL),
                      site_words(old, new));
    const char *sentence = sentence_about(self, subject, old, new);
    if (old->site != new->site)
        return PHRASE(arena, "%s, and %s", sentence, site_words(old, new));
    if (text_is(path[0], "material") && is_default_on(self, OLD, old) && is_default_on(self, NEW, new))
        return PHRASE(arena, "%s; both seem to be the CAD program's default", sentence);
    return sentence;
}
