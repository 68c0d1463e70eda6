/* A union-find structure in which each link also says whether a member is the opposite of its leader. The
 * leader of a whole group is always its lowest-numbered member. */
#include "geometry/groups.h"

GroupMember *groups_new(Arena *arena, size_t count) {
    GroupMember *members = arena_allocate(arena, count * sizeof *members);
    for (size_t i = 0; i < count; i++)
        members[i] = (GroupMember){.leader = (uint32_t)i};
    return members;
}

/* Each member on the path is linked to its leader's leader, which keeps the paths short. */
GroupMember group_of(GroupMember *members, uint32_t member) {
    GroupMember found = {.leader = member};
    while (members[found.leader].leader != found.leader) {
        GroupMember *own = &members[found.leader];
        *own = (GroupMember){.leader = members[own->leader].leader,
                             .is_opposite = own->is_opposite != members[own->leader].is_opposite};
        found = (GroupMember){.leader = own->leader, .is_opposite = found.is_opposite != own->is_opposite};
    }
    return found;
}

bool groups_join(GroupMember *members, uint32_t a, uint32_t b, bool are_opposite) {
    GroupMember one = group_of(members, a), other = group_of(members, b);
    bool leaders_are_opposite = are_opposite != (one.is_opposite != other.is_opposite);
    if (one.leader == other.leader)
        return !leaders_are_opposite;
    members[MAX(one.leader, other.leader)] =
        (GroupMember){.leader = MIN(one.leader, other.leader), .is_opposite = leaders_are_opposite};
    return true;
}

/* Each side goes into a linked list that belongs to its lower-numbered end. Within a list, equal sides have
 * the same higher end. A link is the index of a side plus one, and 0 ends the list. */
void groups_join_by_sides(Arena *arena, GroupMember *members, const PolygonSides *sides, size_t point_count) {
    struct {
        uint32_t first_side;                   /* the head of this point's list */
        uint32_t lower_end, count, members[2]; /* of the sides in the current list that end at this point */
    } *points = arena_allocate_zeroed(arena, point_count, sizeof *points);
    uint32_t *next = arena_allocate(arena, sides->count * sizeof *next);
    for (uint32_t i = 0; i < sides->count; i++) {
        uint32_t *first = &points[MIN(sides->at[i].ends[0], sides->at[i].ends[1])].first_side;
        next[i] = *first;
        *first = i + 1;
    }
    for (uint32_t low = 0; low < point_count; low++) {
        for (uint32_t place = points[low].first_side; place; place = next[place - 1]) {
            const PolygonSide *side = &sides->at[place - 1];
            const uint32_t high = MAX(side->ends[0], side->ends[1]);
            points[high].count = points[high].lower_end == low ? points[high].count : 0;
            points[high].lower_end = low;
            points[high].members[points[high].count++ % 2] = side->member;
        }
        for (uint32_t place = points[low].first_side; place; place = next[place - 1]) {
            const uint32_t high = MAX(sides->at[place - 1].ends[0], sides->at[place - 1].ends[1]);
            if (high != low && points[high].count == 2)
                groups_join(members, points[high].members[0], points[high].members[1], false);
        }
    }
}
