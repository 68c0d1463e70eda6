/* Sorts the shapes of all files into kinds, and names each kind after its first shape in each file. Mirror
 * images are sorted too, if any placement mirrors. */
#include "assembly/like_shapes.h"

#include "assembly/likeness.h"

static bool anything_mirrors(const Assembly *assembly) {
    bool mirrors = false;
    EACH (usage, assembly->usages)
        mirrors |= pose_mirrors(&usage->pose);
    EACH (body, assembly->bodies.bodies)
        mirrors |= pose_mirrors(&body->pose);
    return mirrors;
}

typedef struct {
    uint64_t ref;
    const BodyShape *shape;
} ShapeByRef;

typedef VECTOR(ShapeByRef) ShapesByRef;

static int compare_shapes(const void *left, const void *right) {
    const ShapeByRef *a = left, *b = right;
    return a->ref != b->ref ? ORDER(a->ref, b->ref) : ORDER(a->shape, b->shape);
}

static void list_shapes(const Assembly *assembly, const AssemblyFile *file, ShapesByRef *list) {
    list->count = 0;
    for (size_t i = 0; i < file->shape_count; i++) {
        const BodyShape *shape = &assembly->bodies.shapes.at[file->first_shape + i];
        if (shape->form)
            PUSH(*list, (ShapeByRef){.ref = shape->ref, .shape = shape});
    }
    SORT(*list, compare_shapes);
}

/* The first shape of a kind in the file under way. */
typedef struct {
    const AssemblyFile *file;
    Likeness likeness;
} FirstOfKind;

typedef VECTOR(FirstOfKind) FirstOfKinds;

static void sort_shape(KindSorter *sorter, FirstOfKinds *firsts, const AssemblyFile *file,
                       const BodyShape *shape, bool mirrored) {
    BodyForm *form = shape->form;
    const uint32_t kind = sorter_add(sorter, &(Specimen){.landmarks = &form->landmarks,
                                                         .volume = shape->measures.volume,
                                                         .area = shape->measures.area,
                                                         .holes = form->holes,
                                                         .is_mirrored = mirrored});
    if (kind > firsts->count)
        PUSH(*firsts, (FirstOfKind){0});
    FirstOfKind *first = &firsts->at[kind - 1];
    if (first->file != file)
        *first = (FirstOfKind){.file = file,
                               .likeness = {.kind = kind, .ref = shape->ref, .is_mirror_image = mirrored}};
    form->likeness[mirrored] = first->likeness;
}

void find_like_shapes(Assembly *assembly) {
    const int ways = anything_mirrors(assembly) ? 2 : 1;
    KindSorter sorter = {.spill = &assembly->bodies.points};
    FirstOfKinds firsts = {0};
    ShapesByRef shapes = {0};
    RESERVE(firsts, 1);
    EACH (file, assembly->files) {
        list_shapes(assembly, file, &shapes);
        for (int mirrored = 0; mirrored < ways; mirrored++)
            EACH (entry, shapes)
                sort_shape(&sorter, &firsts, file, entry->shape, mirrored);
    }
    free(shapes.at);
    free(firsts.at);
    sorter_free(&sorter);
}
