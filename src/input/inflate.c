/* Implements the same four functions twice, over ISA-L and over zlib; the build chooses between them. Both
 * turn their library's status codes into an Inflated. */
#include "input/inflate.h"

#include "base/memory.h"

#if defined HAVE_ISAL && !defined POSIX_ONLY
#include <isa-l/igzip_lib.h>

struct Inflation {
    struct inflate_state state;
    struct isal_gzip_header header;
    bool bare, in_header;
};

void inflation_restart(Inflation *inflation) {
    isal_inflate_init(&inflation->state);
    isal_gzip_header_init(&inflation->header);
    inflation->state.crc_flag = inflation->bare ? ISAL_DEFLATE : ISAL_GZIP_NO_HDR_VER;
    inflation->in_header = !inflation->bare;
}

Inflation *inflation_new(bool bare) {
    Inflation *inflation = allocate_zeroed(1, sizeof *inflation);
    inflation->bare = bare;
    inflation_restart(inflation);
    return inflation;
}

/* Left to isal_inflate(), a header that spans two buffers would be misread. */
static int step(Inflation *inflation) {
    if (!inflation->in_header)
        return isal_inflate(&inflation->state);
    int result = isal_read_gzip_header(&inflation->state, &inflation->header);
    inflation->in_header = result != ISAL_DECOMP_OK;
    return result;
}

Inflated inflation_step(Inflation *inflation, Buffers *buffers) {
    struct inflate_state *state = &inflation->state;
    Buffers before = *buffers;
    state->next_in = before.in;
    state->avail_in = (uint32_t)before.in_size;
    state->next_out = before.out;
    state->avail_out = (uint32_t)before.out_size;
    int result = step(inflation);
    *buffers = (Buffers){.in = state->next_in,
                         .out = state->next_out,
                         .in_size = state->avail_in,
                         .out_size = state->avail_out};
    if (result < 0)
        return result == ISAL_INCORRECT_CHECKSUM ? INFLATED_WRONG_SUM : INFLATED_DAMAGE;
    if (state->block_state == ISAL_BLOCK_FINISH)
        return INFLATED_ALL;
    return buffers->in_size == before.in_size && buffers->out_size == before.out_size ? INFLATED_NOTHING
                                                                                      : INFLATED_SOME;
}

void inflation_free(Inflation *inflation) {
    free(inflation);
}
#else
#include <zlib.h>

struct Inflation {
    z_stream zlib;
};

Inflation *inflation_new(bool bare) {
    Inflation *inflation = allocate_zeroed(1, sizeof *inflation);
    if (inflateInit2(&inflation->zlib, bare ? -MAX_WBITS : MAX_WBITS + 16) != Z_OK)
        out_of_memory();
    return inflation;
}

void inflation_restart(Inflation *inflation) {
    inflateReset(&inflation->zlib);
}

Inflated inflation_step(Inflation *inflation, Buffers *buffers) {
    z_stream *zlib = &inflation->zlib;
    zlib->next_in = buffers->in;
    zlib->avail_in = (uInt)buffers->in_size;
    zlib->next_out = buffers->out;
    zlib->avail_out = (uInt)buffers->out_size;
    int result = inflate(zlib, Z_NO_FLUSH);
    *buffers = (Buffers){
        .in = zlib->next_in, .out = zlib->next_out, .in_size = zlib->avail_in, .out_size = zlib->avail_out};
    if (result == Z_MEM_ERROR)
        out_of_memory();
    if (result == Z_OK || result == Z_STREAM_END)
        return result == Z_OK ? INFLATED_SOME : INFLATED_ALL;
    return result == Z_BUF_ERROR                      ? INFLATED_NOTHING
           : zlib->msg && strstr(zlib->msg, " check") ? INFLATED_WRONG_SUM
                                                      : INFLATED_DAMAGE;
}

void inflation_free(Inflation *inflation) {
    inflateEnd(&inflation->zlib);
    free(inflation);
}
#endif
