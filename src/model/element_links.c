/* Groups the attributes that play the same part in different entities. An entity has at most one attribute
 * of each group. */
#include "model/element_links.h"

static const Value *get_any(const Element *element, const Attribute *attributes, size_t count) {
    for (size_t i = 0; i < element->count; i++)
        for (size_t k = 0; k < count; k++)
            if (element->fields[i].attribute == attributes[k])
                return element_get(element, attributes[k]);
    return element_get(element, A_NONE);
}

const Value *element_members(const Element *element) {
    static const Attribute lists[] = {A_VOIDS,        A_SHELLS,    A_FACES,      A_BOUNDS,
                                      A_EDGE_LIST,    A_EDGE_SETS, A_EDGES,      A_WIRE_LOOPS,
                                      A_SET_ELEMENTS, A_SEGMENTS,  A_MESH_ITEMS, A_MESH_CHILDREN};
    return get_any(element, lists, COUNT(lists));
}

const Value *element_basis(const Element *element) {
    static const Attribute references[] = {A_UNORIENTED, A_LOOP, A_BASIS_CURVE, A_SWEPT_CURVE,
                                           A_BASIS_SURFACE};
    return get_any(element, references, COUNT(references));
}
