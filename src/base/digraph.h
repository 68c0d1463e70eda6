/* Ordering a directed graph that may have cycles, in linear time and without recursion. */
#pragma once

#include "base/memory.h"

/* Build one by calling digraph_node() for each node in turn, then digraph_edge() for its edges. */
typedef struct {
    Indexes first;   /* per node, its first edge */
    Indexes targets; /* per edge */
    Indexes starts;  /* nodes to search from first; edges that lead back to them are the ones cut */
    Indexes order;   /* set by digraph_sort(): every node after all that it leads to, cut edges aside */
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
