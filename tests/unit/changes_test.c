/* Comparing two assemblies that are built by hand. */
#include "suites.h"

#include "builder.h"
#include "changes/compare.h"
#include "changes/revision.h"

typedef VECTOR(Change) ChangeList;

/* Two revisions, and the changes between them. */
typedef struct {
    Builder old, new;
    Revision old_revision, new_revision;
    ChangeList changes;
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
    ChangeList *changes = context;
    PUSH(*changes, *change);
}

static const Change *pair_compare(RevisionPair *pair, size_t expected_count) {
    finish_revision(&pair->old, &pair->old_revision);
    finish_revision(&pair->new, &pair->new_revision);
    changes_visit(&pair->old_revision, &pair->new_revision, keep_change, &pair->changes);
    ck_assert_uint_eq(pair->changes.count, expected_count);
    return pair->changes.at;
}

static void pair_free(RevisionPair *pair) {
    free(pair->changes.at);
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
    const Change *changes = pair_compare(&pair, 4);
    ASSERT_TEXT(changes[0].old->text, "P-2");
    ASSERT_TEXT(changes[0].new->text, "P-3");
    ASSERT_TEXT(changes[1].old->text, "bolt");
    ASSERT_TEXT(changes[1].new->text, "screw");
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
    const Change *change = pair_compare(&pair, 1);
    ASSERT_TEXT(change->old->text, "A");
    ASSERT_TEXT(change->new->text, "C");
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
    const Change *change = pair_compare(&pair, 1);
    ASSERT_TEXT(change->new->path[0], "components");
    ASSERT_TEXT(change->new->path[1], "bolt");
    ASSERT_TEXT(change->new->path[2], "quantity");
    ASSERT_NUMBER(*change->old->shown.at, 2);
    ASSERT_NUMBER(*change->new->shown.at, 3);
    pair_free(&pair);
}
END_TEST

START_TEST(a_move_counts_from_a_tenth_of_a_micrometre) {
    RevisionPair pair;
    pair_init(&pair);
    build_frame(&pair.old, (double[]){0, 0.01}, 2);
    build_frame(&pair.new, (double[]){0.01 + 5e-8, 2e-7}, 2);
    const Change *change = pair_compare(&pair, 1);
    ASSERT_TEXT(change->new->path[2], "placement");
    ASSERT_POINT(change->old->shown.at, 0, 0, 0, 0);
    ASSERT_POINT(change->new->shown.at, 2e-7, 0, 0, 0);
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
    const Change *change = pair_compare(&pair, 1);
    ASSERT_POINT(change->old->shown.at, 0.001, 0, 0, 0);
    ASSERT_POINT(change->new->shown.at, 0.003, 0, 0, 0);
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
