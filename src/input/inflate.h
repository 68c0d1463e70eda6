/* One interface to the library that inflates: ISA-L, which is over twice as fast, or else zlib. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

typedef struct Inflation Inflation;

/* inflation_step() advances `in` and `out`, and lowers their sizes, by the bytes that it has used. */
typedef struct {
    unsigned char *in, *out;
    size_t in_size, out_size;
} Buffers;

typedef enum { INFLATED_SOME, INFLATED_ALL, INFLATED_NOTHING, INFLATED_DAMAGE, INFLATED_WRONG_SUM } Inflated;

/* Starts to inflate one gzip member or, if `bare`, deflate data with no header or checksum. */
Inflation *inflation_new(bool bare);
void inflation_restart(Inflation *inflation);
Inflated inflation_step(Inflation *inflation, Buffers *buffers);
void inflation_free(Inflation *inflation);
