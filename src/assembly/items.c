/* Describes a part or a body as something to order. All that makes two of them differ is put in a key: the
 * shape, the material, the density, the colours and the name. Items with equal keys are of one kind. */
#include "assembly/items.h"

#include "assembly/item_names.h"
#include "assembly/joined_bodies.h"
#include "assembly/key.h"
#include "assembly/lookup.h"
#include "assembly/substance.h"
#include "base/habits.h"
#include "base/letter_case.h"

#include <inttypes.h>

/* Very many parts can share the same large bodies. This bounds the work of taking those together, which is
 * counted in points of hulls. A landmark costs as much as WORK_OF_A_LANDMARK of them. */
static const uint64_t MAX_JOINING_WORK = 10000000000;
enum { WORK_OF_A_LANDMARK = 50 };

/* What a key starts with, so that keys of different sorts never meet. */
typedef enum { OF_ONE_BODY, OF_SEVERAL_BODIES, OF_UNMEASURED_BODY, OF_UNMEASURED_PART, OF_SUBSTANCE } KeySort;

/* Takes over the key. */
static size_t number_for(OrderItems *items, Bytes *key) {
    size_t *number = table_at(&items->kinds, &items->arena, (Text){key->at, key->count});
    *number = *number ? *number : items->kinds.count;
    free(key->at);
    *key = (Bytes){0};
    return *number;
}

/* Names and numbers that say nothing are all alike. */
static void add_name(Bytes *key, const OrderItems *items, Text name) {
    key_add_text(key, says_nothing(name) ? NO_TEXT : without_likely_counter(&items->counters, name));
}

static double count_holes(const BodyForm *form) {
    double count = 0;
    EACH (group, form->holes)
        count += (double)group->count;
    return count;
}

static const Vector NO_SIZE = {NAN, NAN, NAN};

/* Fills in the item and the key from one body, apart from the names. */
static void describe_body(const Assembly *assembly, const Body *body, bool mirrored, OrderItem *item,
                          Bytes *key) {
    const BodyForm *form = form_of_body(assembly, body);
    mirrored ^= pose_mirrors(&body->pose);
    item->body_count = 1;
    item->remarks.on_shape = remark_on_body(assembly, body);
    item->material = item_material(assembly, item, body);
    item->color = paint_of_body(assembly, body).color;
    item->volume = body->placed ? shape_of_body(assembly, body)->measures.volume : NAN;
    item->density = body->chosen_density;
    item->size = form ? form->stock.size : NO_SIZE;
    item->hole_count = form ? count_holes(form) : NAN;
    item->shape = form ? form->likeness[mirrored].ref : 0;
    item->is_mirrored = mirrored && (!form || form->likeness[0].kind != form->likeness[1].kind);
    key_add_number(key, form ? OF_ONE_BODY : OF_UNMEASURED_BODY);
    key_add_number(key, form ? form->likeness[mirrored].kind : 2 * (uint64_t)body->shape + mirrored);
    key_add_substance(key, assembly, item, body);
}

/* An item of that node, or of the part that it wraps. It has no numbers yet. */
static OrderItem new_item(const OrderItems *items, uint32_t index) {
    const Node *named = &items->assembly->nodes.at[index];
    const Text id = named->stated.product_id;
    const bool repeats_other_name = text_equal(id, named->stated.title) &&
                                    !says_nothing(named->referred_as) &&
                                    !text_equal_folded(id, named->referred_as);
    return (OrderItem){.node = items->namers[index].is_wrapper ? items->namers[index].part : index,
                       .named = index,
                       .name = items->namers[index].shown_name,
                       .has_own_name = node_has_name(named),
                       .product_id = is_filler(id) || repeats_other_name ? NO_TEXT : id,
                       .version = named->stated.version,
                       .size = NO_SIZE,
                       .hole_count = NAN};
}

/* An id that only repeats the name or the time adds nothing. Any other id is a part number, and counts whole.
 */
static void add_names_of_part(Bytes *key, const OrderItems *items, const OrderItem *item) {
    const Node *nodes = items->assembly->nodes.at;
    const Stated *stated = &nodes[item->named].stated;
    const uint32_t family = items->namers[item->named].family;
    const Text id = item->product_id;
    add_name(key, items,
             item->has_own_name ? item->name
             : family           ? name_of_node(&nodes[family - 1])
                                : NO_TEXT);
    add_name(key, items, stated->title);
    const bool repeats_title = text_equal(without_likely_counter(&items->counters, id),
                                          without_likely_counter(&items->counters, stated->title));
    key_add_text(key, repeats_title || says_nothing(id) || is_time_stamp(id) ? NO_TEXT : id);
    key_add_text(key, item->version);
}

/* Takes over the key. A part at another scale is not the part that was measured. */
static void finish_item(OrderItems *items, OrderItem *item, Bytes *key) {
    item->density = density_to_show(item->density, item->mass, item->volume);
    if (bits_have(items->scaled, item->node)) {
        item->size = NO_SIZE;
        item->volume = item->mass = NAN;
        item->shape = 0;
        item->remarks.on_shape = "is placed at another scale";
        key_add_number(key, item->node);
    }
    item->kind = number_for(items, key);
}

/* The item has its owner's name so far, which suits the only body of a part. Several bodies that have no
 * names of their own are told apart as "frame / Body2" or "frame / #85". */
static void name_body(OrderItems *items, const BodyShape *shape, OrderItem *item) {
    const Node *node = &items->assembly->nodes.at[item->node];
    const Text own = unless_ignored(shape->name);
    if (item->has_own_name && !node->usage_count && node->body_count == 1)
        return;
    item->has_own_name = !says_nothing(own);
    if (item->has_own_name)
        item->name = own;
    else if (node->body_count > 1 && own.size && is_digit(own.at[own.size - 1]))
        item->name = text_format(&items->body_names, "%.*s / %.*s", SHOW(item->name), SHOW(own));
    else if (node->body_count > 1)
        item->name = text_format(&items->body_names, "%.*s / #%" PRIu64, SHOW(item->name), shape->ref);
}

OrderItem item_of_body(OrderItems *items, uint32_t node, const Body *body, bool mirrored, bool is_cut_list) {
    const Assembly *assembly = items->assembly;
    const BodyShape *shape = shape_of_body(assembly, body);
    OrderItem item = new_item(items, node);
    item.ref = shape->ref;
    item.mass = item_body_mass(assembly, &item, body);
    if (!is_cut_list)
        item.product_id = item.version = NO_TEXT;
    Bytes key = {0};
    describe_body(assembly, body, mirrored != items->namers[node].mirrors, &item, &key);
    const Text owner = name_of_node(&assembly->nodes.at[node]);
    name_body(items, shape, &item);
    add_name(&key, items, is_cut_list ? NO_TEXT : item.has_own_name ? item.name : owner);
    finish_item(items, &item, &key);
    remark_on_material(&item.remarks, assembly, &assembly->nodes.at[item.node], body, item.material,
                       item.density);
    return item;
}

/* The same number for a body and for its mirror image. */
static uint32_t kind_of_either_hand(const BodyForm *form) {
    return form->likeness[1].kind ? MIN(form->likeness[0].kind, form->likeness[1].kind)
                                  : form->likeness[0].kind;
}

/* Returns the number of the part's kind among the parts of several bodies, as it is and mirrored. */
static void sort_bodies_together(OrderItems *items, const OrderItem *item, bool mirrored, uint32_t kinds[2]) {
    const Assembly *assembly = items->assembly;
    const Node *node = &assembly->nodes.at[item->node];
    Indexes substances = {0};
    for (size_t i = 0; i < node->body_count; i++) {
        Bytes key = {0};
        if (!node_body(assembly, node, i)->adds_volume)
            continue;
        key_add_number(&key, OF_SUBSTANCE);
        key_add_number(&key, kind_of_either_hand(form_of_body(assembly, node_body(assembly, node, i))));
        key_add_substance(&key, assembly, item, node_body(assembly, node, i));
        PUSH(substances, (uint32_t)number_for(items, &key));
    }
    Landmarks landmarks = landmarks_of_bodies(assembly, item->node, substances.at, length(item->size));
    items->hulls.work += WORK_OF_A_LANDMARK * landmarks.marks.count;
    StoredLandmarks *stored = arena_allocate(&items->arena, sizeof *stored);
    *stored = landmarks_describe(&landmarks, length(item->size));
    stored->offset = landmarks_store(&items->landmarks, &landmarks);
    for (int way = 0; way < (mirrored ? 2 : 1); way++)
        kinds[way] = sorter_add(
            &items->sorter,
            &(Specimen){.landmarks = stored, .volume = item->volume, .area = NAN, .is_mirrored = way});
    landmarks_free(&landmarks);
    free(substances.at);
}

static void describe_bodies(OrderItems *items, bool mirrored, OrderItem *item, Bytes *key) {
    const Assembly *assembly = items->assembly;
    const Node *node = &assembly->nodes.at[item->node];
    item->size = stock_of_bodies(assembly, item->node, &items->hulls).size;
    item->hole_count = 0;
    for (size_t i = 0; i < node->body_count; i++) {
        const Body *body = node_body(assembly, node, i);
        if (body->adds_volume) {
            item->hole_count += count_holes(form_of_body(assembly, body));
            item->remarks.on_shape =
                item->remarks.on_shape ? item->remarks.on_shape : remark_on_body(assembly, body);
        }
    }
    uint32_t kinds[2];
    sort_bodies_together(items, item, mirrored, kinds);
    item->is_mirrored = mirrored && kinds[0] != kinds[1];
    key_add_number(key, OF_SEVERAL_BODIES);
    key_add_number(key, kinds[mirrored]);
}

/* Surfaces beside a solid are in none of the numbers, and are not compared. So such a part shares no row. */
static void note_loose_surfaces(const Assembly *assembly, bool mirrored, OrderItem *item, Bytes *key) {
    const Node *node = &assembly->nodes.at[item->node];
    bool has_some = false;
    for (size_t i = 0; i < node->body_count; i++) {
        const Body *body = node_body(assembly, node, i);
        has_some |= !body->adds_volume && !body->is_copy && !body->is_speck &&
                    shape_of_body(assembly, body)->kind != BODY_WIRE;
    }
    key_add_number(key, has_some ? 1 + 2 * (uint64_t)node->original + mirrored : 0);
    if (has_some && item->body_count) {
        item->is_mirrored = mirrored;
        item->remarks.on_surfaces = "also has loose surfaces, which the numbers leave out";
    }
}

static OrderItem describe_part(OrderItems *items, uint32_t index, bool mirrored) {
    const Assembly *assembly = items->assembly;
    OrderItem item = new_item(items, index);
    const Node *node = &assembly->nodes.at[item.node];
    const Totals *totals = assembly->bodies.totals ? &assembly->bodies.totals[item.node] : &(Totals){0};
    mirrored ^= items->namers[index].is_wrapper && items->namers[index].mirrors;
    item.ref = node->stated.ref;
    item.material = item_materials_joined(&items->arena, assembly, &item);
    item.color = totals->color;
    item.is_mirrored = mirrored;
    item.volume = totals->has_volume ? totals->volume : NAN;
    item.mass = assembly->nodes.at[index].weighed.mass;
    item.density = node->weighed.density;
    const Body *last = NULL;
    bool is_measured = !isnan(item.volume);
    for (size_t i = 0; i < node->body_count; i++) {
        const Body *body = node_body(assembly, node, i);
        last = body->adds_volume ? body : last;
        item.body_count += body->adds_volume;
        is_measured &= !body->adds_volume || form_of_body(assembly, body);
    }
    Bytes key = {0};
    if (!is_measured || !last || (item.body_count > 1 && items->hulls.work > MAX_JOINING_WORK)) {
        item.remarks.on_shape = remark_on_unmeasured_part(node, totals);
        key_add_number(&key, OF_UNMEASURED_PART);
        key_add_number(&key, 2 * (uint64_t)node->original + mirrored);
        key_add_rounded(&key, item.mass);
        key_add_text(&key, item.material);
    } else if (item.body_count == 1) {
        describe_body(assembly, last, mirrored, &item, &key);
    } else {
        describe_bodies(items, mirrored, &item, &key);
    }
    note_loose_surfaces(assembly, mirrored, &item, &key);
    add_names_of_part(&key, items, &item);
    finish_item(items, &item, &key);
    remark_on_materials(assembly, &item);
    return item;
}

const OrderItem *item_of_part(OrderItems *items, uint32_t node, bool mirrored) {
    const OrderItem **known = &items->parts[2 * (size_t)node + mirrored];
    if (!*known) {
        const OrderItem item = describe_part(items, node, mirrored);
        *known = memcpy(arena_allocate(&items->arena, sizeof item), &item, sizeof item);
    }
    return *known;
}

/* A component that is scaled has no placement, and its assembly is marked. */
static uint8_t *find_scaled(const Assembly *assembly) {
    uint8_t *scaled = bits_new(assembly->nodes.count);
    for (size_t rank = assembly->graph.order.count; rank--;) {
        const uint32_t index = assembly->graph.order.at[rank];
        const Node *node = &assembly->nodes.at[index];
        for (size_t i = 0; i < node->usage_count; i++)
            if (bits_have(scaled, index) ||
                (node->shape_gap == SCALES_A_COMPONENT && !node_usage(assembly, index, i)->placed))
                bits_set(scaled, node_usage(assembly, index, i)->child);
    }
    return scaled;
}

void items_init(OrderItems *items, const Assembly *assembly, Report *report) {
    *items = (OrderItems){.assembly = assembly,
                          .parts = allocate_zeroed(2 * assembly->nodes.count, sizeof(const OrderItem *)),
                          .scaled = find_scaled(assembly),
                          .landmarks.report = report,
                          .sorter.spill = &items->landmarks};
    items->namers = find_namers(assembly, &items->arena);
    items->counters = find_counters(assembly, &items->arena);
}

void items_free(OrderItems *items) {
    arena_free(&items->arena);
    arena_free(&items->body_names);
    free(items->parts);
    free(items->namers);
    free(items->scaled);
    spill_free(&items->landmarks);
    sorter_free(&items->sorter);
    free(items->hulls.clusters.at);
}
