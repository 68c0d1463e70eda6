/* Inputs that wait to be converted. However many there are in all, only so many wait at a time. */
#pragma once

#include "engine/run.h"

/* Set `run` and zero the rest. */
typedef struct {
    Run *run;
    Arena arena;
    VECTOR(Input) inputs;
    VECTOR(OpenedInput *) spent; /* to close once the inputs are converted */
    size_t converted;            /* inputs before these */
    size_t later;                /* how many more the adder knows to be coming; only for showing progress */
    stp2json_status status;
} InputQueue;

/* Copies the name of a found input, and takes over the `fault`. May convert all that waits. */
void queue_add(InputQueue *queue, Input input);
/* Takes over what the inputs that were added so far may still need. May convert all that waits. */
void queue_close_later(InputQueue *queue, OpenedInput *opened);
/* Converts all that waits, or drops it if the run has stopped. */
void queue_convert(InputQueue *queue);
/* Converts the rest, and frees the queue. Returns the status of all inputs. */
stp2json_status queue_finish(InputQueue *queue);
