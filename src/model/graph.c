/* Builds the assembly structure of one file: an edge for each usage, and for each mapped item that serves as
 * a usage. Threads find the edges of slices of the definitions, and the slices are joined in order. */
#include "model/graph.h"

#include "base/bounds.h"
#include "model/shapes.h"
#include "platform/pool.h"

#include <assert.h>

/* A usage of an occurrence is a usage of its definition. */
static const Record *used_by(const Query *q, const Record *usage) {
    const Record *child = peek(q, usage, A_RELATED);
    for (int depth = 0; is(q, child, C_OCCURRENCE) && depth < MAX_NESTING; depth++)
        child = peek(q, child, A_OCCURRENCE_OF);
    return is(q, child, C_DEFINITION) || is(q, child, C_ELSEWHERE) ? child : NULL;
}

/* Whether mappings from or to this definition can be usages. In AP210 they are not: there a definition is its
 * own shape, a placed component maps the shape of its template, and a board maps the shapes of its
 * components. */
static bool may_be_mapped(const Query *q, const Record *definition) {
    return definition && !is(q, definition, C_SHAPE);
}

/* Where the parent's shape maps the shape of another definition, and nothing else relates the two, each
 * mapped item is a usage. */
static void add_mappings(Query *q, Edges *edges, const Record *parent) {
    RecordList related = {0}, items = {0}, representations = whole_shape_of(q, parent);
    EACH_LINK (relationship, q->store, parent, A_RELATING)
        PUSH_IN(q->arena, related, used_by(q, relationship));
    SORT(related, compare_records);
    EACH (representation, representations)
        EACH_MEMBER (member, field_at(q, *representation, A_ITEMS))
            if (is(q, model_peek(q->model, member), C_MAPPED_ITEM))
                PUSH_IN(q->arena, items, model_peek(q->model, member));
    records_sort_unique(&items);
    EACH (item, items) {
        const Record *child = shape_owner_of(q, peek(q, peek(q, *item, A_MAP), A_REPRESENTATION), parent);
        if (may_be_mapped(q, child) && child != parent && records_search(&related, child) == related.count)
            PUSH(*edges, (Edge){.parent = parent, .usage = *item, .child = child});
    }
}

static int compare_usages(const void *left, const void *right) {
    return ORDER(((const Edge *)left)->usage, ((const Edge *)right)->usage);
}

static void add_edges(Query *q, Edges *edges, const Record *parent) {
    size_t first = edges->count;
    EACH_LINK (usage, q->store, parent, A_RELATING)
        if (model_is_component(q->model, usage))
            PUSH(*edges, (Edge){.parent = parent, .usage = usage, .child = used_by(q, usage)});
    size_t usages = edges->count;
    if (store_has_any(q->store, C_MAPPED_ITEM) && may_be_mapped(q, parent))
        add_mappings(q, edges, parent);
    if (edges->count > usages)
        qsort(edges->at + first, edges->count - first, sizeof *edges->at, compare_usages);
}

static void report_cycles(const Model *model) {
    const Digraph *graph = &model->structure.digraph;
    bool lost = model->options.cycles_lose_parts;
    for (size_t node = 0; node < model->definitions.count; node++) {
        for (size_t i = graph->first.at[node]; i < digraph_edges_end(graph, node); i++) {
            const Edge *edge = &model->structure.edges.at[i];
            if (graph->targets.at[i] < model->definitions.count &&
                digraph_is_cut(graph, node, graph->targets.at[i]))
                report_add(model->store.report, lost ? D_CYCLE : D_ASSEMBLY_CYCLE,
                           record_place(&model->store, edge->usage),
                           "usage #%" PRIu64 " makes assembly #%" PRIu64 " contain itself%s", edge->usage->id,
                           edge->child->id, lost ? ", and is left out" : "");
        }
    }
}

typedef struct {
    const Model *model;
    Edges parts[MAX_SLICES];
} EdgeSearch;

static void find_edges(void *context, size_t from, size_t to, size_t part) {
    EdgeSearch *search = context;
    assert(part < COUNT(search->parts));
    Edges edges = {0};
    Query q;
    query_init(&q, search->model);
    for (size_t place = from; place < to; place++) {
        query_reset(&q);
        add_edges(&q, &edges, search->model->definitions.at[place]);
    }
    query_free(&q);
    search->parts[part] = edges;
}

/* The digraph has an edge for each of `edges`, at the same index. Edges that lead to no definition go to one
 * extra node at the end. */
void graph_build(Model *model) {
    Structure *structure = &model->structure;
    EdgeSearch search = {.model = model};
    size_t parts = pool_split(find_edges, &search, model->definitions.count, store_is_large(&model->store));
    structure->edges = search.parts[0];
    for (const Edges *part = search.parts + 1; part < search.parts + parts; part++) {
        EACH (edge, *part)
            PUSH(structure->edges, *edge);
        free(part->at);
    }
    for (size_t place = 0, i = 0; place < model->definitions.count; place++) {
        digraph_node(&structure->digraph);
        for (; i < structure->edges.count && structure->edges.at[i].parent == model->definitions.at[place];
             i++) {
            uint64_t child = records_search(&model->definitions, structure->edges.at[i].child);
            digraph_edge(&structure->digraph, child);
            PUSH(structure->users, child << 32 | place);
        }
    }
    digraph_node(&structure->digraph);
    assert(structure->digraph.targets.count == structure->edges.count);
    digraph_sort(&structure->digraph);
    ids_sort_unique(&structure->users);
    report_cycles(model);
}

void graph_free(Structure *structure) {
    free(structure->edges.at);
    free(structure->users.at);
    digraph_free(&structure->digraph);
}

Edges edges_of(const Model *model, const Record *definition) {
    const Digraph *graph = &model->structure.digraph;
    size_t place = records_search(&model->definitions, definition), first = graph->first.at[place];
    size_t count = digraph_edges_end(graph, place) - first;
    return count ? (Edges){.at = model->structure.edges.at + first, .count = count} : (Edges){0};
}

Ids users_at(const Model *model, size_t place) {
    const Ids *users = &model->structure.users;
    size_t first = ids_search(users, (uint64_t)place << 32),
           count = ids_search(users, (uint64_t)(place + 1) << 32) - first;
    return count ? (Ids){.at = users->at + first, .count = count} : (Ids){0};
}
