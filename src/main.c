#include "base/json.h"
#include "cli/convert.h"

#include <malloc.h>
#include <signal.h>
#include <unistd.h>

int main(int argc, char **argv) {
    Options options;
    int status;
    if (!options_parse(&options, argc, argv, &status))
        return status;
    signal(SIGXFSZ, SIG_IGN); /* a file size limit is then a failed write like any other */
#ifdef M_MMAP_THRESHOLD
    /* Left to itself, glibc raises this after the first large free, and then keeps what is freed. */
    mallopt(M_MMAP_THRESHOLD, 256 << 10);
#endif
    json_setup();
    return convert(&options, STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO);
}
