/* Goes down the tree, and makes one row of the components of an assembly that are alike. Those are the usages
 * of one definition and, if the bodies are measured, of the parts that share a row in --parts. */
#include "views/indented.h"

#include "assembly/item_names.h"
#include "assembly/items.h"
#include "assembly/masses.h"
#include "json/space.h"

#include <assert.h>

/* Components of one assembly that are alike. */
typedef struct {
    uint32_t node; /* the first of them */
    bool has_other_nodes, is_mirrored;
    Text product_id;
    Amount amount;
    Texts designators;
} Siblings;

typedef VECTOR(Siblings) SiblingGroups;

typedef struct {
    const View *view;
    OrderItems items;
    uint32_t root;
} Indenter;

static SiblingGroups group_components(Indenter *self, uint32_t parent, Arena *arena) {
    const Assembly *assembly = self->view->assembly;
    SiblingGroups groups = {0};
    Table places = {0};
    for (size_t i = 0; i < assembly->nodes.at[parent].usage_count; i++) {
        const Usage *usage = node_usage(assembly, parent, i);
        if (usage_is_cut(assembly, parent, usage))
            continue;
        const Node *child = &assembly->nodes.at[usage->child];
        const OrderItem *item =
            child->usage_count ? NULL : item_of_part(&self->items, usage->child, pose_mirrors(&usage->pose));
        const bool mirrored = item ? item->is_mirrored : pose_mirrors(&usage->pose);
        const uint64_t key[] = {item ? item->kind : 0, item ? 0 : 2 * (uint64_t)usage->child + mirrored,
                                usage->amount.counted};
        size_t *place =
            table_at(&places, arena,
                     text_join(arena, KEY_OF(key), usage->amount.counted ? NO_TEXT : usage->amount.unit));
        const bool is_new = !*place;
        if (is_new) {
            PUSH_IN(arena, groups,
                    (Siblings){.node = usage->child,
                               .is_mirrored = mirrored,
                               .product_id = child->stated.product_id,
                               .amount = usage->amount});
            *place = groups.count;
        }
        assert(groups.at);
        Siblings *group = &groups.at[*place - 1];
        group->amount.value += is_new ? 0 : usage->amount.value;
        group->has_other_nodes |= group->node != usage->child;
        group->product_id = common_id(group->product_id, child->stated.product_id);
        if (!text_is_blank(usage->designator))
            PUSH_IN(arena, group->designators, usage->designator);
    }
    return groups;
}

static void add_row(const Indenter *self, const Siblings *siblings, size_t level, double total) {
    const View *view = self->view;
    const Assembly *assembly = view->assembly;
    const Node *node = &assembly->nodes.at[siblings->node];
    const Text name = self->items.namers[siblings->node].shown_name;
    arena_reset(values_arena());
    json_t *row = json_object();
    put(row, "root", ref_json(assembly->nodes.at[self->root].stated.ref));
    put(row, "level", ref_json(level));
    put_text(row, "name", siblings->has_other_nodes ? without_counter(name) : name);
    put_text(row, "product_id", siblings->product_id);
    put(row, "ref", ref_json(node->stated.ref));
    put_text(row, "title", node->stated.title);
    put(row, "file", foreign_text_json(assembly->files.at[node->file].name));
    put(row, "mirrored", siblings->is_mirrored ? json_true() : NULL);
    put_text(row, "version", node->stated.version);
    put_text(row, "kind", text_of(kind_name(node->stated.kind)));
    put(row, "quantity", computed_json(siblings->amount.value));
    put_if_text(row, "unit", siblings->amount.unit);
    put(row, "total_quantity", computed_json(total));
    put_text(row, "material", node->stated.material);
    put(row, "mass_kg", mass_json(assembly, node, node->weighed.mass));
    put(row, "designators", texts_json(&siblings->designators));
    view->add_row(view->context, row);
}

/* `above` is how many there are of the parent in all. A parent that is used by length has no such count. */
static void add_branch(Indenter *self, const Siblings *siblings, size_t level, double above) {
    const double total = above * siblings->amount.value;
    add_row(self, siblings, level, total);
    Arena arena = {0};
    const SiblingGroups groups = group_components(self, siblings->node, &arena);
    EACH (group, groups)
        add_branch(self, group, level + 1, siblings->amount.counted ? total : NAN);
    arena_free(&arena);
}

void list_indented(const View *view) {
    Indenter self = {.view = view};
    items_init(&self.items, view->assembly, view->report);
    EACH (root, view->assembly->roots) {
        self.root = *root;
        add_branch(&self,
                   &(Siblings){.node = *root,
                               .product_id = view->assembly->nodes.at[*root].stated.product_id,
                               .amount = {.value = 1, .counted = true}},
                   0, 1);
    }
    items_free(&self.items);
}
