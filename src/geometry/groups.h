/* Sorting numbered things into groups, where each member agrees with the others or is their opposite. */
#pragma once

#include "base/memory.h"

typedef struct {
    uint32_t leader; /* the member that it was joined to, or itself */
    bool is_opposite;
} Member;

/* Each starts as a group of its own. */
Member *groups_new(Arena *arena, size_t count);
/* The group's first member, and whether this member is its opposite. */
Member group_of(Member *members, uint32_t member);
/* False if the two are in one group already, and that says otherwise. */
bool groups_join(Member *members, uint32_t a, uint32_t b, bool are_opposite);
