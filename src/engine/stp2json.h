/* libstp2json: converts STEP Part 21 files to JSON. The manual page stp2json(3) says more, and has an
 * example.
 *
 * Start every struct as {0}, since zero is the default for every member. Later versions put new members in
 * place of `reserved`, so the structs keep their size. */
#ifndef STP2JSON_H
#define STP2JSON_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/* Rises by 1 in each version that adds something to this header. */
#define STP2JSON_INTERFACE 2

/* The first three are the exit statuses of the command. */
typedef enum stp2json_status {
    STP2JSON_OK = 0,
    STP2JSON_INCOMPLETE = 1,   /* there is a result, but something in the input was lost */
    STP2JSON_REFUSED = 2,      /* some input has no result */
    STP2JSON_MISUSE = 3,       /* the options are wrong; nothing was read */
    STP2JSON_WRITE_FAILED = 4, /* the `write` callback failed */
    STP2JSON_CANCELLED = 5     /* by the `cancel` or the `found` callback */
} stp2json_status;

/* Each is the option of that name in stp2json(1). */
typedef struct stp2json_options {
    const char *output;               /* null for the documents, or a name such as "bom" */
    const char *diff;                 /* the name of the old revision */
    const char *encoding;             /* null to guess */
    const char *const *densities;     /* words such as "steel=7850", and then a null */
    const char *const *set_densities; /* likewise */
    bool compact, lines, csv, strict, follow, geometry, notes;
    bool for_terminal;   /* CSV gets no byte-order mark, and its control characters are escaped */
    uintptr_t recursive; /* true or false, in the room of the pointer that was reserved here */
    void *reserved[15];
} stp2json_options;

/* A file that the `open` callback has opened. */
typedef struct stp2json_file {
    void *handle;
    /* If this is not 0, several threads may call `read` at once, at any offset. If it is 0, the file is read
     * once and in order. */
    uint64_t size;
    /* If one file can have several names, a number that is the same for them all; otherwise 0. */
    uint64_t identity;
    /* Returns how many bytes it has put in `buffer`: at least 1, or 0 at the end, or minus an errno value. */
    int64_t (*read)(void *handle, void *buffer, size_t size, uint64_t offset);
    void (*close)(void *handle); /* may be null */
    void *reserved[4];
} stp2json_file;

/* An error or a warning. It lasts only for the call that gives it. */
typedef struct stp2json_diagnostic {
    const char *file;    /* null for standard input, and for a misuse */
    const char *code;    /* one of those in stp2json(5), or "refused" or "misuse" */
    const char *message; /* UTF-8 */
    bool is_error;
    bool has_ref;
    uint64_t ref;        /* the instance number of the record */
    uint64_t line;       /* counted from 1; or 0 */
    const char *excerpt; /* raw input round the fault, with no NUL at its end; or null */
    size_t excerpt_size;
    size_t caret; /* where in the excerpt the fault is */
} stp2json_diagnostic;

/* Any may be null. They may run on any thread of the context. Only one runs at a time, except for
 * `out_of_memory` and the `read` of a file. */
typedef struct stp2json_callbacks {
    void *user; /* is passed to each */
    /* Fills in `file` for an input or a file referred to, and returns 0 or an errno value. Without this
     * callback, names are paths and "-" is standard input. */
    int (*open)(void *user, const char *name, stp2json_file *file);
    /* Takes all of these bytes of the output, and returns 0 or an errno value. */
    int (*write)(void *user, const char *bytes, size_t size);
    void (*diagnostic)(void *user, const stp2json_diagnostic *diagnostic);
    /* `subject` and `step` are words to show. If `total` is 0 it is not known, and `done` counts bytes. */
    void (*progress)(void *user, const char *subject, const char *step, uint64_t done, uint64_t total);
    /* Is asked often; true ends the conversion. */
    bool (*cancel)(void *user);
    /* Is told of each file that `follow` or `recursive` finds. It returns 0 to have the file read, ECANCELED
     * to end the conversion, or another errno value to leave the file out for that reason. */
    int (*found)(void *user, const char *name);
    /* Must end the process; the default is abort(). Memory ran out while the file `name` was read for
     * `inputs[input]`, and the first `finished` inputs are written. */
    void (*out_of_memory)(void *user, const char *name, size_t input, size_t finished);
    void *reserved[8];
} stp2json_callbacks;

/* Owns the threads that conversions run on. It serves one conversion at a time. */
typedef struct stp2json_context stp2json_context;

/* The thread that converts counts as one of the `threads`; 0 is one for each core. Null if there is no
 * memory. */
stp2json_context *stp2json_context_new(size_t threads);
/* Ends the context's threads and waits for them. Accepts null. */
void stp2json_context_free(stp2json_context *context);

/* Converts the `count` named inputs, and writes their results in that order. Null `options` or `callbacks`
 * are taken as zeroed ones. With no inputs, this only checks the options. */
stp2json_status stp2json_convert(stp2json_context *context, const char *const *inputs, size_t count,
                                 const stp2json_options *options, const stp2json_callbacks *callbacks);

/* The values that `output` may have, from index 0 on; null after the last. */
const char *stp2json_output_name(size_t index);
/* Such as "0.2.0". */
const char *stp2json_version(void);

#ifdef __cplusplus
}
#endif

#endif
