/* Runs the unit tests. CK_RUN_CASE=name in the environment picks one group. */
#include "suites.h"

#include <stdio.h>

Bytes read_sample(int index) {
    static const char *const paths[SAMPLES] = {"samples/part.stp", "samples/document.stp",
                                               "samples/assembly.stp", "samples/plcs.stp"};
    Bytes bytes = {0};
    FILE *file = fopen(paths[index], "rb");
    ck_assert_ptr_nonnull(file);
    for (int c; (c = getc(file)) != EOF;)
        PUSH(bytes, (char)c);
    fclose(file);
    return bytes;
}

int main(void) {
    static const struct {
        const char *name;
        void (*add)(TCase *);
    } groups[] = {{"number", add_number_tests},
                  {"writer", add_writer_tests},
                  {"frame", add_frame_tests},
                  {"entity", add_entity_tests},
                  {"invariance", add_invariance_tests},
                  {"damage", add_damage_tests},
                  {"geometry", add_geometry_tests},
                  {"form", add_form_tests},
                  {"model", add_model_tests},
                  {"assembly", add_assembly_tests},
                  {"changes", add_changes_tests},
                  {"pairing", add_pairing_tests},
                  {"draft", add_draft_tests},
                  {"library", add_library_tests},
                  {"pool", add_pool_tests},
                  {"quota", add_quota_tests}};
    Suite *suite = suite_create("stp2json");
    for (size_t i = 0; i < COUNT(groups); i++) {
        TCase *tests = tcase_create(groups[i].name);
        tcase_set_timeout(tests, 600); /* only to end a hang */
        groups[i].add(tests);
        suite_add_tcase(suite, tests);
    }
    SRunner *runner = srunner_create(suite);
    srunner_run_all(runner, CK_ENV);
    int failed = srunner_ntests_failed(runner);
    srunner_free(runner);
    return failed != 0;
}
