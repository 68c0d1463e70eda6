/* The functions of stp2json.h. A conversion borrows the calling thread: it sets the thread's locale,
 * floating-point environment, pool and memory handler, and puts each back before it returns. */
#include "engine/context.h"

#include "engine/inputs.h"
#include "engine/options.h"
#include "engine/outputs.h"

#include <fenv.h>

stp2json_context *stp2json_context_new(size_t threads) {
    stp2json_context *context = calloc(1, sizeof *context);
    if (context && (context->pool = pool_new(threads)))
        return context;
    free(context);
    return NULL;
}

void stp2json_context_free(stp2json_context *context) {
    if (context)
        pool_free(context->pool);
    free(context);
}

static void give_up_early(void *host) {
    host_report_lack_of_memory(host, "the options", SIZE_MAX, 0);
}

static stp2json_status convert(stp2json_context *context, const char *const *inputs, size_t count,
                               const stp2json_options *options, Host *host) {
    Settings settings = {.inputs = inputs, .input_count = count, .tuning = context->tuning};
    stp2json_status status = STP2JSON_MISUSE;
    if (options_resolve(&settings, options, host)) {
        const PoolPlace outside = pool_enter(context->pool);
        values_setup();
        status = convert_inputs(&settings, host);
        pool_leave(outside);
    }
    free(settings.densities.at);
    return status;
}

stp2json_status stp2json_convert(stp2json_context *context, const char *const *inputs, size_t count,
                                 const stp2json_options *options, const stp2json_callbacks *callbacks) {
    /* Our numbers need the usual rounding, and NaN with no trap. The pool's threads inherit this from their
     * creator. */
    fenv_t arithmetic;
    fegetenv(&arithmetic);
    fesetenv(FE_DFL_ENV);
    Host host;
    host_init(&host, callbacks ? callbacks : &(stp2json_callbacks){0}, locale_use_plain());
    const MemoryHandler handler =
        memory_use_handler((MemoryHandler){.give_up = give_up_early, .context = &host});
    stp2json_status status = STP2JSON_MISUSE;
    if (!context || atomic_exchange(&context->is_busy, true)) {
        misuse(&host, "%s", context ? "the context is in use by another conversion" : "the context is null");
    } else {
        status = convert(context, inputs, count, options ? options : &(stp2json_options){0}, &host);
        context->is_busy = false;
    }
    memory_use_handler(handler);
    locale_use(host.locale);
    host_free(&host);
    fesetenv(&arithmetic);
    return status;
}

const char *stp2json_output_name(size_t index) {
    const Output *output = index < SIZE_MAX ? output_at(index + 1) : NULL; /* the default has no name */
    return output ? output->name : NULL;
}

const char *stp2json_version(void) {
    return VERSION;
}
