#include "geometry/groups.h"

Member *groups_new(Arena *arena, size_t count) {
    Member *members = arena_allocate(arena, count * sizeof *members);
    for (size_t i = 0; i < count; i++)
        members[i] = (Member){.leader = (uint32_t)i};
    return members;
}

/* Each member on the way is moved up to its leader's leader, which keeps the ways short. */
Member group_of(Member *members, uint32_t member) {
    Member found = {.leader = member};
    while (members[found.leader].leader != found.leader) {
        Member *own = &members[found.leader];
        *own = (Member){members[own->leader].leader, own->is_opposite != members[own->leader].is_opposite};
        found = (Member){own->leader, found.is_opposite != own->is_opposite};
    }
    return found;
}

bool groups_join(Member *members, uint32_t a, uint32_t b, bool are_opposite) {
    Member one = group_of(members, a), other = group_of(members, b);
    bool leaders_are_opposite = are_opposite != (one.is_opposite != other.is_opposite);
    if (one.leader == other.leader)
        return !leaders_are_opposite;
    members[MAX(one.leader, other.leader)] = (Member){MIN(one.leader, other.leader), leaders_are_opposite};
    return true;
}
