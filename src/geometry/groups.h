/* Sorting numbered things into groups, where each member agrees with the others or is their opposite. */
#pragma once

#include "base/memory.h"

typedef struct {
    uint32_t leader; /* the member that this member was joined to, or its own number */
    bool is_opposite;
} GroupMember;

/* Makes `count` members, each in a group of its own. */
GroupMember *groups_new(Arena *arena, size_t count);
/* Returns the first member of the group as `leader`, and whether `member` is the opposite of that leader. */
GroupMember group_of(GroupMember *members, uint32_t member);
/* Joins the groups of `a` and `b`. False if they are in the same group already, and the group contradicts
 * `are_opposite`. */
bool groups_join(GroupMember *members, uint32_t a, uint32_t b, bool are_opposite);

/* A side of a polygon, between two numbered points. */
typedef struct {
    uint32_t ends[2], member;
} PolygonSide;

typedef VECTOR(PolygonSide) PolygonSides;

/* Joins two members if they share a side that no third member has. So lumps that touch at a corner or along
 * an edge stay apart. */
void groups_join_by_sides(Arena *arena, GroupMember *members, const PolygonSides *sides, size_t point_count);
