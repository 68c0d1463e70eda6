/* Ranks the members of an archive as they go by, keeps the best, and says what is left out. */
#include "input/choice.h"

#include "base/path.h"

#include <stdio.h>

static Rank rank_of(const ZipMember *member) {
    Text name = path_leaf(text_of(member->name));
    const bool is_folder = !name.size && !member->data.size;
    if (is_folder || path_is_from_macos(name))
        return NOT_A_FILE;
    if (!member->data.size && !member->data.crc && !member->data.is_cut)
        return ANY_FILE;
    return path_is_plain_step(name)       ? STEP_FILE
           : path_is_step(name)           ? PACKED_STEP_FILE
           : text_ends_with(name, ".ifc") ? IFC_FILE
                                          : ANY_FILE;
}

/* The standard gives this name to the main file of a model that is spread over several. */
static bool is_main_file(const ZipMember *member) {
    return text_is(path_leaf(text_of(member->name)), "iso-10303.p21");
}

static bool is_in_folder_of(const ZipMember *member, const ZipMember *other) {
    size_t folder_size = (size_t)(path_leaf(text_of(other->name)).at - other->name);
    return strncmp(member->name, other->name, folder_size) == 0;
}

/* Of two STEP files the earlier is chosen. But a main file wins over the files in and under its own folder,
 * and loses to those in the folders above it. */
static bool replaces(const ZipMember *later, const ZipMember *earlier) {
    if (is_main_file(later))
        return is_in_folder_of(earlier, later);
    return is_main_file(earlier) && is_in_folder_of(earlier, later) && !is_in_folder_of(later, earlier);
}

void choice_consider(void *context, const ZipMember *member) {
    MemberChoice *choice = context;
    Rank rank = rank_of(member);
    choice->members++;
    choice->files += rank != NOT_A_FILE;
    choice->step_files += rank >= PACKED_STEP_FILE;
    choice->archives += rank == ANY_FILE && path_is_plain_archive(text_of(member->name));
    if (rank > choice->rank || (rank == STEP_FILE && replaces(member, &choice->best))) {
        choice->rank = rank;
        choice->best = *member;
    }
}

MemberChoice choice_make(Source *archive) {
    MemberChoice listed = {0}, found = {0};
    found.list = listed.list = members_visit_listed(archive, choice_consider, &listed);
    if (listed.list != LIST_IS_SOUND)
        members_visit_in_turn(archive, choice_consider, &found);
    return found.members >= listed.members ? found : listed;
}

bool choice_is_one_model(const MemberChoice *choice) {
    const char *name = choice->best.name;
    return is_main_file(&choice->best) && name + strspn(name, "./\\") == path_leaf(text_of(name)).at;
}

static bool has_found_one(const MemberChoice *choice) {
    return choice->rank > ANY_FILE || (choice->rank == ANY_FILE && choice->files == 1);
}

static bool refuse(const MemberChoice *choice, Report *report) {
    static const char *const faults[] = {[LIST_IS_SOUND] = "holds no STEP file (.stp, .step or .p21)",
                                         [LIST_IS_DAMAGED] =
                                             "is damaged, and no STEP file can be found in it",
                                         [LIST_IS_MISSING] = "is cut short before any STEP file"};
    return report_refuse(report, NOWHERE, "this ZIP archive %s%s",
                         choice->list == LIST_IS_SOUND && !choice->members ? "is empty"
                                                                           : faults[choice->list],
                         choice->archives ? "; -r looks in the archives within it" : "");
}

static void warn_of_others(const MemberChoice *choice, size_t followed, Report *report) {
    const size_t taken = followed + (choice->rank >= PACKED_STEP_FILE);
    const size_t left = choice->step_files - MIN(taken, choice->step_files);
    char with[80] = "", advice[128] = "";
    if (followed)
        snprintf(with, sizeof with, ", with the %zu that it leads to", followed);
    if (left && choice_is_one_model(choice))
        snprintf(advice, sizeof advice, "; --follow reads only the STEP files that it refers to (%zu left)",
                 left);
    else if (left)
        snprintf(advice, sizeof advice,
                 "; naming this archive with -r also converts the %zu other STEP file%s", left,
                 left == 1 ? "" : "s");
    else if (choice->archives)
        snprintf(advice, sizeof advice, "; -r also looks in the archives within it");
    report_add(report, D_ARCHIVE_MEMBERS, NOWHERE, "the archive holds %zu files; only %s is converted%s%s",
               choice->files, choice->best.name, with, advice);
}

bool choice_check(const MemberChoice *choice, size_t followed, Report *report) {
    if (!has_found_one(choice))
        return refuse(choice, report);
    members_report_damage(choice->list, report);
    if (choice->files > 1 + followed)
        warn_of_others(choice, followed, report);
    return true;
}
