/* Goes through the bill of materials of each root, and adds each item in it to the line for the item's kind.
 */
#include "assembly/order.h"

#include "assembly/item_names.h"
#include "assembly/lookup.h"
#include "assembly/masses.h"
#include "assembly/quantities.h"

typedef struct {
    OrderItems items;
    bool is_cut_list;
    OrderVisitor *visit;
    const void *context;
    /* These are for the root under way. */
    Arena arena;
    VECTOR(BillEntry) entries;
    VECTOR(OrderLine) lines;
    Table places;   /* maps what a line is for to 1 + its index */
    Table listed;   /* what is in the lists of the lines already */
    Indexes *users; /* for each node, the assemblies that use it */
} Order;

typedef enum { IN_NAMES, IN_USED_IN, IN_REFS, IN_DESIGNATORS } LineList;

/* Whether `member` is new to that list of the line. */
static bool is_new(Order *order, const OrderLine *line, LineList list, Text member) {
    const uint64_t start[] = {(uint64_t)(line - order->lines.at), list};
    return !(*table_at(&order->listed, &order->arena, text_join(&order->arena, KEY_OF(start), member)))++;
}

static void add_user(Order *order, OrderLine *line, uint32_t node) {
    const Text name = order->items.assembly->nodes.at[node].stated.display_name;
    if (is_new(order, line, IN_USED_IN, name))
        PUSH_IN(&order->arena, line->used_in, name);
}

/* What is used by length or by mass keeps a line to itself, since its units may not add up with others. */
static OrderLine *line_for(Order *order, const BillEntry *entry, const OrderItem *item, Amount amount) {
    const uint64_t key[] = {item->kind, amount.counted ? 0 : 1 + (uint64_t)entry->node};
    size_t *place = table_at(&order->places, &order->arena, KEY_OF(key));
    if (!*place) {
        amount.value = 0;
        PUSH(order->lines,
             (OrderLine){.root = entry->root, .item = *item, .name = item->name, .amount = amount});
        *place = order->lines.count;
    }
    return &order->lines.at[*place - 1];
}

/* A line that has several names goes by the first real one, without its counter. */
static void add_name(Order *order, OrderLine *line, const OrderItem *item) {
    if (!is_new(order, line, IN_NAMES, item->name))
        return;
    PUSH_IN(&order->arena, line->names, item->name);
    if (item->has_own_name && !line->item.has_own_name)
        line->item.name = item->name;
    line->item.has_own_name |= item->has_own_name;
    if (line->item.has_own_name && line->names.count > 1)
        line->name = without_counter(line->item.name);
    if (!text_equal(without_counter(item->product_id), without_counter(line->item.product_id)))
        line->item.product_id = NO_TEXT;
    else if (!text_equal(item->product_id, line->item.product_id))
        line->item.product_id = without_counter(item->product_id);
}

static OrderLine *add_item(Order *order, const BillEntry *entry, const OrderItem *item, Amount amount,
                           double mass) {
    OrderLine *line = line_for(order, entry, item, amount);
    line->amount.value += amount.value;
    line->mass += mass;
    add_name(order, line, item);
    const uint64_t ref[] = {order->items.assembly->nodes.at[item->node].file, item->ref};
    if (is_new(order, line, IN_REFS, KEY_OF(ref)))
        PUSH_IN(&order->arena, line->refs, item->ref);
    return line;
}

static void add_designators(Order *order, OrderLine *line, const BillEntry *entry) {
    if (is_new(order, line, IN_DESIGNATORS, KEY_OF(entry->node)))
        EACH (designator, entry->designators)
            PUSH_IN(&order->arena, line->designators, *designator);
}

static void add_part(Order *order, const BillEntry *entry, const BillEntry *named, Amount amount,
                     bool mirrored) {
    const Assembly *assembly = order->items.assembly;
    OrderLine *line = add_item(order, entry, item_of_part(&order->items, entry->node, mirrored), amount,
                               mass_of_amount(&assembly->nodes.at[entry->node], amount));
    add_designators(order, line, named);
    EACH (user, order->users[named->node])
        add_user(order, line, *user);
}

/* The file does not say how many bodies are in half a metre of a part. */
static void add_bodies(Order *order, const BillEntry *entry, const BillEntry *named, Amount amount,
                       bool mirrored) {
    const Assembly *assembly = order->items.assembly;
    const Node *node = &assembly->nodes.at[entry->node];
    amount = amount.counted ? amount : (Amount){.value = NAN};
    for (size_t i = 0; i < node->body_count; i++) {
        const Body *body = node_body(assembly, node, i);
        if (!body->adds_volume)
            continue;
        const OrderItem item = item_of_body(&order->items, entry->node, body, mirrored, order->is_cut_list);
        OrderLine *line = add_item(order, entry, &item, amount, amount.value * item.mass);
        add_designators(order, line, named);
        add_user(order, line, named->node);
    }
}

/* `named` is the entry that has the item's name and designators: its own, or that of an assembly that stands
 * for it. */
static void add_entry(Order *order, const BillEntry *entry, const BillEntry *named) {
    const bool is_part = !order->is_cut_list && !order->items.assembly->nodes.at[entry->node].usage_count;
    const double mirrored = isfinite(entry->total.value) && entry->total.counted ? entry->mirrored : 0;
    for (int way = 0; way < 2; way++) {
        Amount amount = entry->total;
        amount.value = way ? mirrored : amount.value - mirrored;
        if (amount.value != 0 || (!way && mirrored == 0))
            (is_part ? add_part : add_bodies)(order, entry, named, amount, way);
    }
}

static void list_users(Order *order) {
    const Assembly *assembly = order->items.assembly;
    EACH (entry, order->entries)
        order->users[entry->node] = (Indexes){0};
    EACH (entry, order->entries) {
        for (size_t i = 0; i < assembly->nodes.at[entry->node].usage_count; i++) {
            const Usage *usage = node_usage(assembly, entry->node, i);
            Indexes *users = &order->users[usage->child];
            if (!usage_is_cut(assembly, entry->node, usage) &&
                !(users->count && users->at[users->count - 1] == entry->node))
                PUSH_IN(&order->arena, *users, entry->node);
        }
    }
}

/* What an assembly stands for is used nowhere else, and so comes straight after it. */
static void finish_root(Order *order) {
    list_users(order);
    const BillEntry *named = order->entries.at;
    EACH (entry, order->entries) {
        named = order->items.wrappers[entry->node] == named->node + 1 ? named : entry;
        add_entry(order, entry, named);
    }
    EACH (line, order->lines) {
        SORT(line->refs, compare_ids);
        order->visit(order->context, line);
    }
    order->entries.count = order->lines.count = 0;
    order->places = order->listed = (Table){0};
    arena_reset(&order->arena);
    arena_reset(&order->items.body_names);
}

static void take_entry(void *context, const BillEntry *entry) {
    Order *order = context;
    PUSH(order->entries, *entry);
    if (entry->is_last)
        finish_root(order);
}

void order_visit(const Assembly *assembly, bool is_cut_list, Report *report, OrderVisitor *visit,
                 const void *context) {
    Order order = {.is_cut_list = is_cut_list,
                   .visit = visit,
                   .context = context,
                   .users = allocate_zeroed(assembly->nodes.count, sizeof(Indexes))};
    items_init(&order.items, assembly, report);
    quantities_visit(assembly, report, take_entry, &order);
    items_free(&order.items);
    arena_free(&order.arena);
    free(order.entries.at);
    free(order.lines.at);
    free(order.users);
}
