/* Sets up the process, and hands over to the command line. */
#include "base/memory.h"
#include "cli/convert.h"
#include "cli/messages.h"
#include "platform/file.h"
#include "platform/system.h"

#include <signal.h>
#include <unistd.h>

/* For the command's own allocations. A conversion has its own handler, which says more. */
static void give_up(void *context) {
    (void)context;
    print_error("out of memory");
    _exit(EXIT_REFUSED);
}

int main(int argc, char **argv) {
    Arguments arguments;
    int status = EXIT_REFUSED;
    if (!file_guard_standard_streams())
        return status;
    memory_use_handler((MemoryHandler){.give_up = give_up});
    bool goes_on = arguments_parse(&arguments, argc, argv, &status);
    signal(SIGXFSZ, SIG_IGN); /* a file size limit is then a failed write like any other */
    system_tune_allocator();
    if (goes_on)
        status = convert(&arguments);
    arguments_free(&arguments);
    return status;
}
