/* Sorting numbered things into groups, where each member agrees with the others or is their opposite. */
#pragma once

#include "base/memory.h"

typedef struct {
    uint32_t leader; /* the member that it was joined to, or itself */
    bool is_opposite;
} GroupMember;

/* Each starts as a group of its own. */
GroupMember *groups_new(Arena *arena, size_t count);
/* The group's first member, and whether this member is its opposite. */
GroupMember group_of(GroupMember *members, uint32_t member);
/* False if the two are in one group already, and that says otherwise. */
bool groups_join(GroupMember *members, uint32_t a, uint32_t b, bool are_opposite);

/* A side of a polygon, between two numbered points. */
typedef struct {
    uint32_t ends[2], member;
} PolygonSide;

typedef VECTOR(PolygonSide) PolygonSides;

/* Joins the members that have a side in common, if no third has it too. So lumps that touch at a corner or
 * along an edge stay apart. */
void groups_join_by_sides(Arena *arena, GroupMember *members, const PolygonSides *sides, size_t point_count);
