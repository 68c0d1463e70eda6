/* Comparing two assemblies that are built by hand. */
#include "suites.h"

#include "builder.h"
#include "changes/compare.h"
#include "changes/revision.h"

/* A change lasts only for its visit, so this keeps copies of what the tests look at. */
typedef struct {
    const Node *old_node, *new_node;
    Text field[MAX_TRAIT_DEPTH], text, old_text, new_text;
    Numbers old, new;
} KeptChange;

typedef VECTOR(KeptChange) ChangeList;

/* Two revisions, and the changes between them. */
typedef struct {
    Builder old, new;
    Revision old_revision, new_revision;
    ChangeList changes;
    Arena arena;
} RevisionPair;

static void pair_init(RevisionPair *pair) {
    *pair = (RevisionPair){0};
    builder_init(&pair->old);
    builder_init(&pair->new);
}

static void finish_revision(Builder *builder, Revision *revision) {
    FileTraits traits = {0};
    for (size_t i = 0; i < builder->contents.definitions.count; i++)
        PUSH(traits, (DefinitionTraits){.context = text_of("part definition")});
    revision_add(revision, traits, 0);
    builder_finish(builder);
    revision_finish(revision, &builder->assembly);
}

static void keep_change(void *context, const Change *change) {
    RevisionPair *pair = context;
    const Trait old = change->values[OLD] ? *change->values[OLD] : (Trait){0},
                new = change->values[NEW] ? *change->values[NEW] : (Trait){0};
    KeptChange kept = {.old_node = change->nodes[OLD],
                       .new_node = change->nodes[NEW],
                       .text = text_copy(&pair->arena, text_of(change->text)),
                       .old_text = text_copy(&pair->arena, old.text),
                       .new_text = text_copy(&pair->arena, new.text),
                       .old = numbers_copy(&pair->arena, old.shown.at, old.shown.count),
                       .new = numbers_copy(&pair->arena, new.shown.at, new.shown.count)};
    memcpy(kept.field, change->field, sizeof kept.field);
    PUSH(pair->changes, kept);
}

static const KeptChange *pair_compare(RevisionPair *pair, size_t expected_count) {
    finish_revision(&pair->old, &pair->old_revision);
    finish_revision(&pair->new, &pair->new_revision);
    changes_visit(&pair->old_revision, &pair->new_revision, &pair->new.report, keep_change, pair);
    ck_assert_uint_eq(pair->changes.count, expected_count);
    return pair->changes.at;
}

static void pair_free(RevisionPair *pair) {
    free(pair->changes.at);
    arena_free(&pair->arena);
    revision_free(&pair->old_revision);
    revision_free(&pair->new_revision);
    builder_free(&pair->old);
    builder_free(&pair->new);
}

START_TEST(definitions_pair_up_by_id_and_then_by_title) {
    RevisionPair pair;
    pair_init(&pair);
    builder_part(&pair.old, "gone");
    builder_part(&pair.old, "P-1")->title = text_of("bolt");
    builder_part(&pair.old, "P-2")->title = text_of("nut");
    builder_part(&pair.new, "P-3")->title = text_of("nut");
    builder_part(&pair.new, "P-1")->title = text_of("screw");
    builder_part(&pair.new, "fresh");
    const KeptChange *changes = pair_compare(&pair, 4);
    ASSERT_TEXT(changes[0].old_text, "P-2");
    ASSERT_TEXT(changes[0].new_text, "P-3");
    ASSERT_TEXT(changes[1].old_text, "bolt");
    ASSERT_TEXT(changes[1].new_text, "screw");
    ck_assert_ptr_null(changes[2].old_node);
    ASSERT_TEXT(changes[2].new_node->stated.title, "fresh");
    ck_assert_ptr_null(changes[3].new_node);
    ASSERT_TEXT(changes[3].old_node->stated.title, "gone");
    pair_free(&pair);
}
END_TEST

START_TEST(definitions_with_one_id_pair_up_by_content) {
    RevisionPair pair;
    pair_init(&pair);
    builder_part(&pair.old, "P-1")->version = text_of("A");
    builder_part(&pair.old, "P-1")->version = text_of("B");
    builder_part(&pair.new, "P-1")->version = text_of("B");
    builder_part(&pair.new, "P-1")->version = text_of("C");
    const KeptChange *change = pair_compare(&pair, 1);
    ASSERT_TEXT(change->old_text, "A");
    ASSERT_TEXT(change->new_text, "C");
    pair_free(&pair);
}
END_TEST

/* A frame with a bolt at each of those values of x. */
static void build_frame(Builder *builder, const double *places, size_t count) {
    builder_part(builder, "frame");
    for (size_t i = 0; i < count; i++)
        builder_usage(builder, 1, turned_and_moved(0, places[i], 0, 0));
    builder_part(builder, "bolt");
}

START_TEST(an_added_usage_changes_only_the_quantity) {
    RevisionPair pair;
    pair_init(&pair);
    build_frame(&pair.old, (double[]){1, 2}, 2);
    build_frame(&pair.new, (double[]){3, 2, 1}, 3);
    const KeptChange *change = pair_compare(&pair, 1);
    ASSERT_TEXT(change->field[0], "components");
    ASSERT_TEXT(change->field[1], "bolt");
    ASSERT_TEXT(change->field[2], "quantity");
    ASSERT_NUMBER(*change->old.at, 2);
    ASSERT_NUMBER(*change->new.at, 3);
    ASSERT_TEXT(change->text, "frame: 1 × bolt added at (3000, 0, 0) mm; the quantity goes from 2 to 3");
    pair_free(&pair);
}
END_TEST

START_TEST(a_move_counts_from_a_tenth_of_a_micrometre) {
    RevisionPair pair;
    pair_init(&pair);
    build_frame(&pair.old, (double[]){0, 0.01}, 2);
    build_frame(&pair.new, (double[]){0.01 + 5e-8, 2e-7}, 2);
    const KeptChange *change = pair_compare(&pair, 1);
    ASSERT_TEXT(change->field[2], "placement");
    ASSERT_POINT(change->old.at, 0, 0, 0, 0);
    ASSERT_POINT(change->new.at, 2e-7, 0, 0, 0);
    pair_free(&pair);
}
END_TEST

/* The second bolt moves too little to count, but across one of the steps by which placements are sorted. So
 * pairing the placements in sorted order would say that both bolts moved. */
START_TEST(a_bolt_that_moves_past_another_is_one_change) {
    RevisionPair pair;
    pair_init(&pair);
    build_frame(&pair.old, (double[]){0.001, 0.0020002}, 2);
    build_frame(&pair.new, (double[]){0.003, 0.00200024}, 2);
    const KeptChange *change = pair_compare(&pair, 1);
    ASSERT_POINT(change->old.at, 0.001, 0, 0, 0);
    ASSERT_POINT(change->new.at, 0.003, 0, 0, 0);
    pair_free(&pair);
}
END_TEST

void add_changes_tests(TCase *tests) {
    tcase_add_test(tests, definitions_pair_up_by_id_and_then_by_title);
    tcase_add_test(tests, definitions_with_one_id_pair_up_by_content);
    tcase_add_test(tests, an_added_usage_changes_only_the_quantity);
    tcase_add_test(tests, a_move_counts_from_a_tenth_of_a_micrometre);
    tcase_add_test(tests, a_bolt_that_moves_past_another_is_one_change);
}
