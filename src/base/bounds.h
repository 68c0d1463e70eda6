/* The limits that stp2json(1) states. */
#pragma once

enum {
    MAX_RECORD_SIZE = 64 << 20,   /* bytes of a record that is parsed */
    MAX_RECORD_VALUES = 10000000, /* in a record that is parsed */
    MAX_LIST_DEPTH = 100,         /* parentheses within a record */
    MAX_COMMENT_OPENERS = 64,     /* within a comment, after a record in it */
    MAX_NESTING = 64,             /* compound items, units, and the levels of --tree */
    MAX_DOCUMENT_ITEMS = 1000000, /* representation items in one document, repeats included */
    MAX_FREE_REPEATS = 1000000,  /* entries in all documents, or rows, beyond which the ratio below applies */
    MAX_REPEAT_RATIO = 100,      /* of those to the records that they are made from */
    MAX_TREE_NODES = 1000000,    /* occurrences that --tree writes */
    MAX_LEADING_TEXT = 16 << 20, /* bytes searched for the start of the exchange structure */
    MAX_FREE_INFLATION = 512 << 20, /* decompressed bytes beyond which the ratio below applies */
    MAX_INFLATION_RATIO = 200,
    MAX_DIAGNOSTICS_PER_CODE = 20,
    MAX_LOOP_EDGES = 100000,
    MAX_BODIES = 100000,              /* of one definition, mapped ones included */
    MAX_FREE_BODIES = 2000000,        /* of all definitions, beyond which MAX_REPEAT_RATIO applies to them */
    MAX_FREE_SHAPE_VALUES = 30000000, /* read to measure the bodies, repeats included */
    MAX_SHAPE_VALUES_PER_BYTE = 10,   /* of the input, on top of those */
};

/* Densities that are believed, in kg/m^3. No material is denser than the highest. A number under the lowest
 * was probably meant in g/cm^3, in which metals are under 25, and most of them under 10. A file names its
 * unit, so it is doubted less than a bare number. */
enum { MAX_DENSITY = 25000, MIN_BARE_DENSITY = 25, MIN_STATED_DENSITY = 10 };
