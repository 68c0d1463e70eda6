/* Goes through the bill of materials of each root, and adds each item in it to the line for the item's kind.
 */
#include "assembly/order.h"

#include "assembly/item_names.h"
#include "assembly/lookup.h"
#include "assembly/masses.h"
#include "assembly/quantities.h"

/* How a node is used under the root. */
typedef struct {
    Indexes users;
    double wrapped[2]; /* how many of it are in wrappers, as they are and mirrored; those count as the
                          wrappers */
} NodeUse;

typedef struct {
    OrderItems items;
    bool is_cut_list;
    Report *report;
    OrderVisitor *visit;
    const void *context;
    /* These are for the root under way. */
    Arena arena;
    VECTOR(BillEntry) entries;
    VECTOR(OrderLine) lines;
    Table places;  /* maps what a line is for to 1 + its index */
    Table listed;  /* what is in the lists of the lines already */
    NodeUse *uses; /* for each node */
} Order;

typedef enum { IN_NAMES, IN_USED_IN, IN_REFS, IN_DESIGNATORS } LineList;

/* Whether `member` is new to that list of the line. */
static bool is_new(Order *order, const OrderLine *line, LineList list, Text member) {
    const uint64_t start[] = {(uint64_t)(line - order->lines.at), list};
    return !(*table_at(&order->listed, &order->arena, text_join(&order->arena, KEY_OF(start), member)))++;
}

static void add_user(Order *order, OrderLine *line, uint32_t node) {
    const Text name = order->items.namers[node].shown_name;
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
}

static OrderLine *add_item(Order *order, const BillEntry *entry, const OrderItem *item, Amount amount,
                           double mass) {
    OrderLine *line = line_for(order, entry, item, amount);
    line->amount.value += amount.value;
    line->mass += mass;
    line->item.product_id = common_id(line->item.product_id, item->product_id);
    line->item.version = text_equal(line->item.version, item->version) ? item->version : NO_TEXT;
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

static void add_part(Order *order, const BillEntry *entry, Amount amount, bool mirrored) {
    const OrderItem *item = item_of_part(&order->items, entry->node, mirrored);
    OrderLine *line =
        add_item(order, entry, item, amount,
                 amount.counted ? amount.value * item->mass
                                : mass_of_amount(&order->items.assembly->nodes.at[entry->node], amount));
    add_designators(order, line, entry);
    EACH (user, order->uses[entry->node].users)
        add_user(order, line, *user);
}

/* The bodies are those of `owner`. The file does not say how many are in half a metre of a part. */
static void add_bodies(Order *order, const BillEntry *entry, const Node *owner, Amount amount,
                       bool mirrored) {
    amount = amount.counted ? amount : (Amount){.value = NAN};
    for (size_t i = 0; i < owner->body_count; i++) {
        const Body *body = node_body(order->items.assembly, owner, i);
        if (!body->adds_volume)
            continue;
        const OrderItem item = item_of_body(&order->items, entry->node, body, mirrored, order->is_cut_list);
        OrderLine *line = add_item(order, entry, &item, amount, amount.value * item.mass);
        add_designators(order, line, entry);
        add_user(order, line, entry->node);
    }
}

static bool is_countable(const BillEntry *entry) {
    return entry->total.counted && isfinite(entry->total.value);
}

/* How much of the entry is as it is, or mirrored. */
static double share_of(const BillEntry *entry, bool mirrored) {
    return mirrored ? entry->mirrored : entry->total.value - entry->mirrored;
}

/* A root that has no volume has been warned of already. */
static void warn_if_left_out(const Order *order, const BillEntry *entry, const Node *owner) {
    bool has_row = false;
    for (size_t i = 0; i < owner->body_count; i++)
        has_row |= node_body(order->items.assembly, owner, i)->adds_volume;
    if (!has_row && !owner->usage_count && entry->node != entry->root)
        report_add(order->report, D_NO_SHAPE, node_place(owner),
                   "'%.*s' has no solid, and so no row in the cut list; --parts lists it",
                   SHOW(owner->stated.display_name));
}

/* A wrapper that cannot be counted leaves it to its part. A quantity of 0 in the file still gets its row. */
static void add_entry(Order *order, const BillEntry *entry) {
    const Namer *namer = &order->items.namers[entry->node];
    if (namer->is_wrapper && !is_countable(entry))
        return;
    const Node *owner = &order->items.assembly->nodes.at[namer->is_wrapper ? namer->part : entry->node];
    if (order->is_cut_list && !namer->is_wrapper)
        warn_if_left_out(order, entry, owner);
    const NodeUse *use = &order->uses[entry->node];
    const bool is_split = is_countable(entry) && entry->total.value != 0;
    const int hands = is_split ? 2 : 1;
    for (int mirrored = 0; mirrored < hands; mirrored++) {
        Amount amount = entry->total;
        amount.value = is_split ? share_of(entry, mirrored) - use->wrapped[mirrored] : amount.value;
        if (is_split && fabs(amount.value) <= FLOAT_NOISE * fabs(entry->total.value))
            continue;
        if (order->is_cut_list || owner->usage_count)
            add_bodies(order, entry, owner, amount, mirrored);
        else
            add_part(order, entry, amount, mirrored);
    }
}

static void note_uses(Order *order, const BillEntry *entry) {
    const Assembly *assembly = order->items.assembly;
    const Namer *namer = &order->items.namers[entry->node];
    if (namer->is_wrapper && is_countable(entry)) {
        for (int mirrored = 0; mirrored < 2; mirrored++)
            order->uses[namer->part].wrapped[mirrored != namer->mirrors] += share_of(entry, mirrored);
        return;
    }
    for (size_t i = 0; i < assembly->nodes.at[entry->node].usage_count; i++) {
        const Usage *usage = node_usage(assembly, entry->node, i);
        Indexes *users = &order->uses[usage->child].users;
        if (!usage_is_cut(assembly, entry->node, usage) &&
            !(users->count && users->at[users->count - 1] == entry->node))
            PUSH_IN(&order->arena, *users, entry->node);
    }
}

static void finish_root(Order *order) {
    EACH (entry, order->entries)
        order->uses[entry->node] = (NodeUse){0};
    EACH (entry, order->entries)
        note_uses(order, entry);
    EACH (entry, order->entries)
        add_entry(order, entry);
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
                   .report = report,
                   .visit = visit,
                   .context = context,
                   .uses = allocate_zeroed(assembly->nodes.count, sizeof(NodeUse))};
    items_init(&order.items, assembly, report);
    quantities_visit(assembly, report, take_entry, &order);
    items_free(&order.items);
    arena_free(&order.arena);
    free(order.entries.at);
    free(order.lines.at);
    free(order.uses);
}
