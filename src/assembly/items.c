/* Describes a part or a body as something to order. All that makes two of them differ is put in a key: the
 * shape, the material, the density, the colours and the name. Items with equal keys are of one kind. */
#include "assembly/items.h"

#include "assembly/item_names.h"
#include "assembly/joined_bodies.h"
#include "assembly/lookup.h"
#include "assembly/masses.h"
#include "base/habits.h"

#include <inttypes.h>
#include <stdio.h>

/* A density that gives the mass to within this share is the density to show. */
static const double DENSITY_FITS = 2 * ACCURACY;
/* A part names no more than this many of its materials. */
enum { MAX_NAMED_MATERIALS = 8 };

/* What a key starts with, so that keys of different sorts never meet. */
typedef enum { OF_ONE_BODY, OF_SEVERAL_BODIES, OF_UNMEASURED_BODY, OF_UNMEASURED_PART, OF_SUBSTANCE } KeySort;

static void add_number(Bytes *key, uint64_t number) {
    bytes_append(key, &number, sizeof number);
}

static void add_text(Bytes *key, Text text) {
    text = text_trim(text);
    add_number(key, text.size);
    bytes_append(key, text.at, text.size);
}

/* Takes over the key. */
static size_t number_for(OrderItems *items, Bytes *key) {
    size_t *number = table_at(&items->kinds, &items->arena, (Text){key->at, key->count});
    *number = *number ? *number : items->kinds.count;
    free(key->at);
    *key = (Bytes){0};
    return *number;
}

/* Names and numbers that say nothing are all alike. */
static void add_name(Bytes *key, Text name) {
    add_text(key, says_nothing(name) ? NO_TEXT : without_counter(name));
}

static Text material_of(const Node *node, const Body *body) {
    return text_or(body->material, node->stated.material);
}

/* A mass that the file states for a part wins over a density that does not go with it. */
static double density_to_show(double chosen, double mass, double volume) {
    return isnan(mass / volume) || fabs(chosen * volume - mass) <= DENSITY_FITS * mass ? chosen
                                                                                       : mass / volume;
}

/* Adds what the body is made of, and its colours. The density is rounded, since it may come from a mass. */
static void add_substance(Bytes *key, const Assembly *assembly, uint32_t node, const Body *body) {
    const BodyShape *shape = shape_of_body(assembly, body);
    const double shown =
        density_to_show(body->chosen_density, mass_of_body(assembly, node, body), shape->measures.volume);
    char density[32];
    snprintf(density, sizeof density, "%.3e", fabs(shown));
    add_text(key, text_of(density));
    add_text(key, material_of(&assembly->nodes.at[node], body));
    add_number(key, paint_of_body(assembly, body).color);
    add_number(key, body->paint.color ? 0 : shape->colors.count - (shape->colors.count == 1));
    for (size_t i = 0; !body->paint.color && shape->colors.count > 1 && i < shape->colors.count; i++)
        add_number(key, shape->colors.at[i]);
}

static double count_holes(const BodyForm *form) {
    double count = 0;
    EACH (group, form->holes)
        count += (double)group->count;
    return count;
}

static const char *remark_on_body(const Assembly *assembly, const Body *body) {
    const BodyShape *shape = shape_of_body(assembly, body);
    return !form_of_body(assembly, body)                   ? "could not be measured"
           : shape->kind == BODY_MESH || shape->is_faceted ? "made of flat facets, so holes are not found"
                                                           : NULL;
}

static const char *remark_on_unmeasured_part(const Node *node, const Totals *totals) {
    return node->shape_gap == HAS_NO_SHAPE         ? "has no shape in the file"
           : node->shape_gap == SHAPE_IS_ELSEWHERE ? "its shape is in another file"
           : totals->has_volume                    ? "could not be measured"
           : totals->has_extent                    ? "has only open surfaces or wires"
                                                   : "its shape is empty";
}

static const Vector NO_SIZE = {NAN, NAN, NAN};

/* Fills in the item and the key from one body, apart from the names. */
static void describe_body(const Assembly *assembly, const Body *body, bool mirrored, OrderItem *item,
                          Bytes *key) {
    const BodyForm *form = form_of_body(assembly, body);
    mirrored ^= pose_mirrors(&body->pose);
    item->body_count = 1;
    item->remark = remark_on_body(assembly, body);
    item->material = material_of(&assembly->nodes.at[item->node], body);
    item->color = paint_of_body(assembly, body).color;
    item->volume = body->placed ? shape_of_body(assembly, body)->measures.volume : NAN;
    item->density = body->chosen_density;
    item->size = form ? form->stock.size : NO_SIZE;
    item->hole_count = form ? count_holes(form) : NAN;
    item->shape = form ? form->likeness[mirrored].ref : 0;
    item->is_mirrored = mirrored && (!form || form->likeness[0].kind != form->likeness[1].kind);
    add_number(key, form ? OF_ONE_BODY : OF_UNMEASURED_BODY);
    add_number(key, form ? form->likeness[mirrored].kind : 2 * (uint64_t)body->shape + mirrored);
    add_substance(key, assembly, item->node, body);
}

/* A file made with Open CASCADE often has the name on an assembly, whose one component is called SOLID. */
static void name_part(const OrderItems *items, OrderItem *item) {
    const Node *nodes = items->assembly->nodes.at, *node = &nodes[item->node];
    const Stated *named =
        items->wrappers[item->node] ? &nodes[items->wrappers[item->node] - 1].stated : &node->stated;
    item->has_own_name = !says_nothing(named->title);
    item->name =
        item->has_own_name || says_nothing(node->referred_as) ? named->display_name : node->referred_as;
    item->has_own_name |= !says_nothing(node->referred_as);
    item->product_id = is_filler(named->product_id) ? NO_TEXT : named->product_id;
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
    OrderItem item = {.node = node, .ref = shape->ref, .mass = mass_of_body(assembly, node, body)};
    Bytes key = {0};
    describe_body(assembly, body, mirrored, &item, &key);
    item.density = density_to_show(item.density, item.mass, item.volume);
    name_part(items, &item);
    name_body(items, shape, &item);
    item.product_id = is_cut_list ? item.product_id : NO_TEXT;
    add_name(&key, is_cut_list || !item.has_own_name ? NO_TEXT : item.name);
    add_name(&key, NO_TEXT);
    item.kind = number_for(items, &key);
    return item;
}

/* Such as "Steel + Rubber". */
static Text join_materials(Arena *arena, const Assembly *assembly, const Node *node) {
    Text names[MAX_NAMED_MATERIALS], joined = NO_TEXT;
    size_t count = 0;
    for (size_t i = 0; i < node->body_count; i++) {
        const Body *body = node_body(assembly, node, i);
        const Text name = material_of(node, body);
        bool is_new = body->adds_volume && !text_is_blank(name);
        for (size_t k = 0; k < count; k++)
            is_new &= !text_equal(names[k], name);
        if (is_new && count == MAX_NAMED_MATERIALS)
            return text_join(arena, joined, text_of(" + ..."));
        if (is_new) {
            joined = count ? text_join(arena, text_join(arena, joined, text_of(" + ")), name) : name;
            names[count++] = name;
        }
    }
    return text_or(joined, node->stated.material);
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
        add_number(&key, OF_SUBSTANCE);
        add_substance(&key, assembly, item->node, node_body(assembly, node, i));
        PUSH(substances, (uint32_t)number_for(items, &key));
    }
    Landmarks landmarks = landmarks_of_bodies(assembly, item->node, substances.at, length(item->size));
    StoredLandmarks *stored = arena_allocate(&items->arena, sizeof *stored);
    *stored = landmarks_describe(&landmarks, length(item->size));
    stored->offset = landmarks_store(&items->landmarks, &landmarks);
    for (int way = 0; way <= mirrored; way++)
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
            item->remark = item->remark ? item->remark : remark_on_body(assembly, body);
        }
    }
    uint32_t kinds[2];
    sort_bodies_together(items, item, mirrored, kinds);
    item->is_mirrored = mirrored && kinds[0] != kinds[1];
    add_number(key, OF_SEVERAL_BODIES);
    add_number(key, kinds[mirrored]);
}

static OrderItem describe_part(OrderItems *items, uint32_t index, bool mirrored) {
    const Assembly *assembly = items->assembly;
    const Node *node = &assembly->nodes.at[index];
    const Totals *totals = assembly->bodies.totals ? &assembly->bodies.totals[index] : &(Totals){0};
    OrderItem item = {.node = index,
                      .ref = node->stated.ref,
                      .material = join_materials(&items->arena, assembly, node),
                      .color = totals->color,
                      .is_mirrored = mirrored,
                      .size = NO_SIZE,
                      .volume = totals->has_volume ? totals->volume : NAN,
                      .mass = node->weighed.mass,
                      .density = node->weighed.density,
                      .hole_count = NAN};
    const Body *last = NULL;
    bool is_measured = !isnan(item.volume);
    for (size_t i = 0; i < node->body_count; i++) {
        const Body *body = node_body(assembly, node, i);
        last = body->adds_volume ? body : last;
        item.body_count += body->adds_volume;
        is_measured &= !body->adds_volume || form_of_body(assembly, body);
    }
    Bytes key = {0};
    if (!is_measured || !last) {
        item.remark = remark_on_unmeasured_part(node, totals);
        add_number(&key, OF_UNMEASURED_PART);
        add_number(&key, 2 * (uint64_t)index + mirrored);
    } else if (item.body_count == 1) {
        describe_body(assembly, last, mirrored, &item, &key);
    } else {
        describe_bodies(items, mirrored, &item, &key);
    }
    item.density = density_to_show(item.density, item.mass, item.volume);
    name_part(items, &item);
    add_name(&key, item.has_own_name ? item.name : NO_TEXT);
    add_name(&key, text_equal(item.product_id, item.name) || is_time_stamp(item.product_id)
                       ? NO_TEXT
                       : item.product_id);
    item.kind = number_for(items, &key);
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

/* An assembly stands for a part that has no name if it holds nothing else, and nothing else uses the part. */
static uint32_t *find_wrappers(const Assembly *assembly) {
    uint32_t *wrappers = allocate_zeroed(assembly->nodes.count, sizeof *wrappers),
             *uses = allocate_zeroed(assembly->nodes.count, sizeof *uses);
    EACH (usage, assembly->usages)
        uses[usage->child]++;
    for (size_t rank = assembly->graph.order.count; rank--;) {
        const uint32_t index = assembly->graph.order.at[rank];
        const Node *node = &assembly->nodes.at[index];
        const Usage *only =
            node->usage_count == 1 && !node->body_count ? node_usage(assembly, index, 0) : NULL;
        if (only && uses[only->child] == 1 && only->amount.counted && only->amount.value == 1 &&
            !usage_is_cut(assembly, index, only) &&
            says_nothing(assembly->nodes.at[only->child].stated.title))
            wrappers[only->child] = wrappers[index]                    ? wrappers[index]
                                    : says_nothing(node->stated.title) ? 0
                                                                       : index + 1;
    }
    free(uses);
    return wrappers;
}

void items_init(OrderItems *items, const Assembly *assembly, Report *report) {
    *items = (OrderItems){.assembly = assembly,
                          .parts = allocate_zeroed(2 * assembly->nodes.count, sizeof(const OrderItem *)),
                          .wrappers = find_wrappers(assembly),
                          .landmarks.report = report,
                          .sorter.spill = &items->landmarks};
}

void items_free(OrderItems *items) {
    arena_free(&items->arena);
    arena_free(&items->body_names);
    free(items->parts);
    free(items->wrappers);
    spill_free(&items->landmarks);
    sorter_free(&items->sorter);
    free(items->hulls.clusters.at);
}
