/* What a context holds. Only the tests need to see it, to set the tuning. */
#pragma once

#include "engine/stp2json.h"
#include "platform/pool.h"
#include "resolve/store.h"

struct stp2json_context {
    Pool *pool;
    Tuning tuning;
    atomic_bool is_busy;
};
