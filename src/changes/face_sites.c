/* The two halves of a bore may share a number, so a site counts each number once. */
#include "changes/face_sites.h"

#include "base/digest.h"

void face_sites_add(FaceSites *sites, Side side, uint64_t face, size_t number, Arena *arena) {
    size_t *place = table_at(&sites->numbers[side], arena, KEY_OF(face));
    *place = *place ? *place : number + 1;
}

uint64_t site_of(const FaceSites *sites, Side side, const Ids *faces, Arena *arena) {
    const Arena mark = *arena;
    Ids numbers = {0};
    uint64_t site = 0;
    EACH (face, *faces)
        PUSH_IN(arena, numbers, table_get(&sites->numbers[side], KEY_OF(*face)));
    ids_sort_unique(&numbers);
    EACH (number, numbers)
        site = *number ? digest_number(site, *number) : site;
    arena_release(arena, mark);
    return site;
}
