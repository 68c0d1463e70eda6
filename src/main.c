/* Sets up the process, and hands over to the command line. */
#include "cli/convert.h"
#include "platform/file.h"
#include "platform/pool.h"
#include "platform/system.h"
#include "json/values.h"

#include <signal.h>
#include <unistd.h>

int main(int argc, char **argv) {
    Options options;
    int status = STATUS_REFUSED;
    if (!file_guard_standard_streams())
        return status;
    bool goes_on = options_parse(&options, argc, argv, &status);
    signal(SIGXFSZ, SIG_IGN); /* a file size limit is then a failed write like any other */
    system_tune_allocator();
    values_setup();
    pool_set_size(options.threads);
    if (goes_on)
        status = convert(&options, STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO);
    options_free(&options);
    return status;
}
