/* The one member that stands for a ZIP archive, when the archive is read as a single file. */
#pragma once

#include "input/members.h"

/* How likely a member is to be the one that the user means, from least to most. */
typedef enum { NOT_A_FILE, ANY_FILE, IFC_FILE, PACKED_STEP_FILE, STEP_FILE } Rank;

/* Starts zeroed. */
typedef struct {
    ZipMember best;
    Rank rank;
    size_t members, files, step_files, archives;
    ListState list;
} MemberChoice;

/* A MemberVisitor whose context is a MemberChoice. */
void choice_consider(void *context, const ZipMember *member);
/* Considers all members of the archive. */
MemberChoice choice_make(Source *archive);

/* Whether the chosen member is an ISO-10303.p21 at the top, which makes the whole archive one model. */
bool choice_is_one_model(const MemberChoice *choice);
/* False, with a refusal, if no member could be chosen. Otherwise reports damage to the archive, and warns of
 * the members that are left. --follow will read `followed` of the others. */
bool choice_check(const MemberChoice *choice, size_t followed, Report *report);
