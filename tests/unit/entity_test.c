/* Tests the look-up of entities by name and dialect, and the packing of attribute numbers. */
#include "suites.h"

#include "resolve/field.h"
static const Entity *find(const char *name, Dialect dialect) {
    char padded[256] = {0};
    memcpy(padded, name, strlen(name) + 1);
    return entity_find(text_of(padded), dialect);
}

START_TEST(finds_every_entity_in_each_of_its_dialects) {
    for (const Entity *entity = entity_table; entity < entity_table + ENTITY_COUNT; entity++)
        for (Dialect dialect = 0; dialect < DIALECT_NONE; dialect++)
            if (entity->dialects >> dialect & 1)
                ck_assert_ptr_eq(find(entity_string(entity->name), dialect), entity);
}
END_TEST

START_TEST(ignores_case_and_nothing_else) {
    ck_assert_ptr_eq(find("Product_DEFINITION", DIALECT_MERGED), find("product_definition", DIALECT_MERGED));
    ck_assert_ptr_null(find("product_definitio", DIALECT_MERGED));
    ck_assert_ptr_null(find("part_view_definition", DIALECT_MERGED));
    ck_assert_ptr_null(find("product", DIALECT_NONE));
}
END_TEST

START_TEST(no_other_byte_stands_for_one_of_a_name) {
    const char *name = (const char *[]){"axis2_placement_3d", "si_unit"}[_i];
    const Entity *entity = find(name, DIALECT_MERGED);
    ck_assert_ptr_nonnull(entity);
    for (size_t at = 0; name[at]; at++) {
        for (int byte = 1; byte < 256; byte++) {
            char changed[32];
            memcpy(changed, name, strlen(name) + 1);
            changed[at] = (char)byte;
            ck_assert((find(changed, DIALECT_MERGED) == entity) == (ascii_lower((char)byte) == name[at]));
        }
    }
}
END_TEST

START_TEST(subtypes_have_the_classes_of_their_supertypes) {
    const Classes *classes = &find("packaged_part", DIALECT_AP210E2)->classes;
    ck_assert(classes_have(classes, C_DEFINITION) && classes_have(classes, C_SHAPE));
    ck_assert(!classes_have(classes, C_PRODUCT));
}
END_TEST

START_TEST(a_reading_is_chosen_by_attribute_count) {
    const Entity *declared = find("kinematic_link", DIALECT_AP214E3);
    ck_assert_uint_eq(declared->slot_count, 0);
    ck_assert_ptr_eq(entity_fitting(declared, false, 1), find("kinematic_link", DIALECT_AP242));
    ck_assert_ptr_eq(entity_fitting(declared, false, 9), declared);
}
END_TEST

START_TEST(the_edition_of_ap242_is_read_from_the_schema_name) {
    Dialect dialect;
    ck_assert(dialect_of_schema(text_of("AP242_MANAGED_MODEL_BASED { 1 0 10303 442 3 1 4 }"), &dialect));
    ck_assert_uint_eq(find("applied_usage_right", dialect)->slot_count, 2);
    ck_assert_int_eq(dialect, DIALECT_AP242E2);
    ck_assert(dialect_of_schema(text_of("AP242_MANAGED_MODEL_BASED { 1 0 10303 442 1 1 4 }"), &dialect));
    ck_assert_int_eq(dialect, DIALECT_AP242);
}
END_TEST

START_TEST(product_type_is_a_category) {
    ck_assert(classes_have(&find("product_type", DIALECT_AP214E3)->classes, C_CATEGORY));
}
END_TEST

START_TEST(every_attribute_up_to_the_limit_survives_packing) {
    for (unsigned attribute = 1; attribute < ATTRIBUTE_LIMIT; attribute++) {
        char packed[4] = {(char)0xFF};
        Field field = {packed + 1, NULL};
        const char *end = put_attribute(packed + 1, attribute);
        if (!field_advance(&field) || field.at != end || field_attribute(field) != attribute)
            ck_abort_msg("attribute %u", attribute);
    }
}
END_TEST

void add_entity_tests(TCase *tests) {
    tcase_add_test(tests, every_attribute_up_to_the_limit_survives_packing);
    tcase_add_test(tests, the_edition_of_ap242_is_read_from_the_schema_name);
    tcase_add_test(tests, product_type_is_a_category);
    tcase_add_test(tests, finds_every_entity_in_each_of_its_dialects);
    tcase_add_test(tests, ignores_case_and_nothing_else);
    tcase_add_loop_test(tests, no_other_byte_stands_for_one_of_a_name, 0, 2);
    tcase_add_test(tests, subtypes_have_the_classes_of_their_supertypes);
    tcase_add_test(tests, a_reading_is_chosen_by_attribute_count);
}
