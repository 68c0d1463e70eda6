/* The product data of one input, which threads share and none changes. */
#pragma once

#include "base/digraph.h"
#include "resolve/links.h"

typedef VECTOR(const Record *) RecordList;

typedef struct {
    const Record *first, *second;
} RecordPair;

typedef VECTOR(RecordPair) RecordPairs;

typedef struct {
    const char *encoding;   /* or null */
    bool cycles_lose_parts; /* an assembly that contains itself cannot be shown whole */
    bool with_bodies, with_pmi;
    bool with_shape_items; /* the first record of each body is fetched, though none is measured */
    Tuning tuning;
} ModelOptions;

/* The compound items, which the input may share and nest as it likes. */
typedef struct {
    RecordList records;
    Digraph graph;
    uint32_t *sizes; /* the items in each, with nested compounds expanded; capped just past the limit */
    uint32_t *depths;
} Compounds;

/* A usage, or a mapped item that serves as one. */
typedef struct {
    const Record *parent, *usage, *child;
} Edge;

typedef VECTOR(Edge) Edges;

/* Which definition has which as a component. A definition's place is its index in Model.definitions. */
typedef struct {
    Edges edges;     /* by parent, then usage */
    Digraph digraph; /* over the places in `definitions` */
    Ids users;       /* sorted; each is a child's place << 32 | its parent's place */
} Structure;

/* The patterns, such as of holes, in which the number of features is not simply the number of members. */
typedef struct {
    RecordList records; /* sorted */
    Indexes counts;     /* of the features of each, or 0 if that is not certain */
} Patterns;

typedef struct {
    Store store;
    ModelOptions options;
    bool arm; /* the schema is AP239, an ARM, where names and ids may come from assignments */
    RecordList definitions;
    RecordList elsewhere; /* references to definitions that are not in the input */
    /* Sorted. Each is the record index of a shape's representation << 32 | that of its definition. */
    Ids shape_owners;
    Structure structure;
    RecordPairs pmi; /* sorted: each definition with each record of its PMI */
    Patterns patterns;
    RecordList products, files, properties, designations; /* these may turn out to be unattached */
    Compounds compounds;
} Model;

int compare_records(const void *a, const void *b);
int compare_pairs(const void *left, const void *right);
/* In a sorted list, the earliest pair with that `first`, or null. */
const RecordPair *pairs_find(const RecordPairs *pairs, const Record *first);
RecordList records_join(Arena *arena, const RecordList *first, const RecordList *second);
void records_sort_unique(RecordList *list);
/* The index of `record` in the sorted `list`, or list->count. */
size_t records_search(const RecordList *list, const Record *record);

/* The record that a field leads to, if any. It reports no fault, and so suits checks and fetches, which must
 * not report what building the documents will. */
const Record *model_peek(const Model *model, Field field);
/* What an aspect is part of, a dimension applies to, or a property describes; the record itself only if it
 * names nothing else. */
const Record *model_whole_of(const Model *model, const Record *record);
/* A property_definition that is not a shape, or a link that ties values straight to a shape, an aspect or a
 * general property. */
bool model_is_property(const Model *model, const Record *record);
/* A usage that puts a component directly in an assembly. */
bool model_is_component(const Model *model, const Record *record);
