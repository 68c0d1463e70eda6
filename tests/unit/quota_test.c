/* Tests the reading of processor quotas, on hierarchies of control groups that are made up in a temporary
 * folder. */
#include "suites.h"

#include "platform/quota.h"

#include <ftw.h>
#include <limits.h>
#include <stdio.h>
#include <sys/stat.h>

static const struct {
    const char *membership;
    const char *files[4][2]; /* a path and its text */
    size_t cores;
} cases[] = {
    {"0::/\n", {{"cpu.max", "max 100000\n"}}, SIZE_MAX},
    {"0::/\n", {{"cpu.max", "150000 100000\n"}}, 2},
    {"", {{"cpu.max", "300000 100000\n"}}, 3},
    {"0::/a/b\n", {{"a/b/cpu.max", "300000 100000\n"}, {"a/cpu.max", "max 100000\n"}}, 3},
    {"0::/a/b\n", {{"a/b/cpu.max", "800000 100000\n"}, {"a/cpu.max", "200000 50000\n"}}, 4},
    {"0::/a/b\n", {{"a/c/cpu.max", "100000 100000\n"}}, SIZE_MAX},
    {"0::/a\n", {{"a/cpu.max", "1000 100000\n"}}, 1},
    {"0::/a\n", {{"a/cpu.max", "1000 0\n"}}, SIZE_MAX},
    {"5:cpuset:/x\n4:cpu,cpuacct:/a/b\n0::/\n",
     {{"cpu,cpuacct/a/b/cpu.cfs_quota_us", "-1\n"},
      {"cpu,cpuacct/a/cpu.cfs_quota_us", "500000\n"},
      {"cpu,cpuacct/a/cpu.cfs_period_us", "100000\n"}},
     5},
    /* A container that sees its own group at the top. */
    {"1:cpu:/docker/7\n", {{"cpu/cpu.cfs_quota_us", "200000\n"}, {"cpu/cpu.cfs_period_us", "100000\n"}}, 2},
    {"1:cpuset:/\n",
     {{"cpuset/cpu.cfs_quota_us", "200000\n"}, {"cpuset/cpu.cfs_period_us", "100000\n"}},
     SIZE_MAX},
    {"nonsense\n1:cpu\n", {{0}}, SIZE_MAX},
};

static void put_file(const char *folder, const char *name, const char *text, char path[PATH_MAX]) {
    snprintf(path, PATH_MAX, "%s/%s", folder, name);
    for (char *slash = path + strlen(folder); (slash = strchr(slash + 1, '/')); *slash = '/') {
        *slash = '\0';
        mkdir(path, 0700);
    }
    FILE *file = fopen(path, "w");
    ck_assert_ptr_nonnull(file);
    fputs(text, file);
    fclose(file);
}

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *place) {
    (void)status, (void)kind, (void)place;
    return remove(path);
}

START_TEST(the_lowest_quota_above_the_process_counts) {
    char folder[] = "/tmp/stp2json-XXXXXX", path[PATH_MAX];
    ck_assert_ptr_nonnull(mkdtemp(folder));
    for (size_t i = 0; cases[_i].files[i][0]; i++)
        put_file(folder, cases[_i].files[i][0], cases[_i].files[i][1], path);
    put_file(folder, "membership", cases[_i].membership, path);
    size_t cores = quota_in_cores(path, folder);
    nftw(folder, remove_entry, 8, FTW_DEPTH);
    ck_assert_uint_eq(cores, cases[_i].cores);
}
END_TEST

void add_quota_tests(TCase *tests) {
    tcase_add_loop_test(tests, the_lowest_quota_above_the_process_counts, 0, COUNT(cases));
}
