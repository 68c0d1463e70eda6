/* Ordering a directed graph that may have cycles, in linear time and without recursion. */
#pragma once

#include "base/memory.h"

/* To build a graph, call digraph_node() for each node in turn, and then digraph_edge() for that node's
 * edges. */
typedef struct {
    Indexes first;   /* per node, its first edge */
    Indexes targets; /* per edge */
    Indexes starts;  /* the nodes to search from first; a cycle through such a node is cut just before it */
    Indexes order;   /* from digraph_sort(): each node after all that it leads to, ignoring cut edges */
    uint32_t *rank;  /* per node, its place in `order` */
} Digraph;

static inline void digraph_node(Digraph *graph) {
    PUSH(graph->first, (uint32_t)graph->targets.count);
}

static inline void digraph_edge(Digraph *graph, size_t target) {
    PUSH(graph->targets, (uint32_t)target);
}

static inline size_t digraph_edges_end(const Digraph *graph, size_t node) {
    return node + 1 < graph->first.count ? graph->first.at[node + 1] : graph->targets.count;
}

/* Searches from `starts`, then from the nodes that no edge leads to, then from the rest. */
void digraph_sort(Digraph *graph);
void digraph_free(Digraph *graph);

/* Whether an edge closes a cycle. Without all such edges the graph has none. */
static inline bool digraph_is_cut(const Digraph *graph, size_t from, size_t to) {
    return graph->rank[to] >= graph->rank[from];
}
