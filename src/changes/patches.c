/* A patch is the faces of one colour in one piece, such as a dot that marks pin 1 on a flat top. Patches are
 * compared as wholes, since an exporter may cut them into any faces. But a ring of dots can turn and leave
 * their sum as it was, so on a flat wall of several colours, equally many faces must also agree one by one.
 */
#include "changes/patches.h"

#include <assert.h>

typedef struct {
    uint32_t piece; /* its index among the new pieces */
    FacePrint sums[2];
    size_t face_counts[2];
    bool is_compared_singly;
} ColorPatch;

typedef struct {
    const Imprint *imprints;
    VECTOR(ColorPatch) all;
    uint32_t *of_face[2]; /* for each face, the index of its patch plus 1; or 0 */
} ColorPatches;

static ColorPatches find_patches(const ImprintMatch *match, const Imprint imprints[2], Arena *arena) {
    ColorPatches patches = {.imprints = imprints};
    Table places = {0}; /* maps (piece, colour) to the index of a patch, plus 1 */
    EACH_SIDE (side) {
        patches.of_face[side] = arena_allocate_zeroed(arena, imprints[side].faces.count, sizeof(uint32_t));
        for (size_t i = 0; i < imprints[side].faces.count; i++) {
            const FacePrint *face = &imprints[side].faces.at[i];
            const size_t piece = piece_of(match, &imprints[side], i),
                         partner = match->pairing.partners[side][piece];
            const uint32_t key[] = {(uint32_t)(side == NEW ? piece : partner - 1), face->color};
            if (!partner || is_sliver(&match->noise, face))
                continue;
            size_t *place = table_at(&places, arena, KEY_OF(key));
            if (!*place) {
                PUSH_IN(arena, patches.all, (ColorPatch){.piece = key[0]});
                *place = patches.all.count;
            }
            patches.of_face[side][i] = (uint32_t)*place;
            assert(patches.all.at);
            ColorPatch *patch = &patches.all.at[*place - 1];
            add_to_piece(&patch->sums[side], face);
            patch->face_counts[side]++;
        }
    }
    return patches;
}

static bool by_patch(const void *context, Side side, size_t index, Clue *clue) {
    const ColorPatches *patches = context;
    clue->key = patches->of_face[side][index];
    memcpy(clue->spot.at, spot_of(&patches->imprints[side].faces.at[index]).at, sizeof clue->spot.at);
    return clue->key && patches->all.at[clue->key - 1].is_compared_singly;
}

static bool is_part_of_flat_wall(const ColorPatch *patch, const FacePrint *wall) {
    return length(wall->normal) > (1 - ACCURACY) * wall->spread.amount &&
           patch->sums[NEW].spread.amount < (1 - FLOAT_NOISE) * wall->spread.amount;
}

size_t count_recoloured(const ImprintMatch *match, const Imprint imprints[2], Arena *arena) {
    const Arena mark = *arena;
    ColorPatches patches = find_patches(match, imprints, arena);
    uint8_t *is_counted = arena_allocate_zeroed(arena, match->pieces[NEW].count / 8 + 1, 1);
    size_t count = 0;
    EACH (patch, patches.all) {
        if (!pieces_agree(&match->noise, &patch->sums[OLD], &patch->sums[NEW]))
            count += !bits_set(is_counted, patch->piece);
        patch->is_compared_singly = patch->face_counts[OLD] == patch->face_counts[NEW] &&
                                    is_part_of_flat_wall(patch, &match->pieces[NEW].at[patch->piece]);
    }
    Pairing singles = pairing_new(arena, imprints[OLD].faces.count, imprints[NEW].faces.count);
    pairing_round(&singles, by_patch, &patches, (PairingRule){.reach = match->noise.most});
    for (size_t i = 0; i < imprints[NEW].faces.count; i++) {
        const ColorPatch *patch =
            patches.of_face[NEW][i] ? &patches.all.at[patches.of_face[NEW][i] - 1] : NULL;
        if (patch && patch->is_compared_singly && !singles.partners[NEW][i])
            count += !bits_set(is_counted, patch->piece);
    }
    arena_release(arena, mark);
    return count;
}

bool has_several_colors(const Imprint *imprint) {
    EACH (face, imprint->faces)
        if (face->face && face->color != imprint->faces.at->color)
            return true;
    return false;
}
