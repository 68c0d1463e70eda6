#include "base/json.h"
#include "cli/convert.h"

#include <signal.h>
#include <unistd.h>

int main(int argc, char **argv) {
    Options options;
    int status;
    if (!options_parse(&options, argc, argv, &status))
        return status;
    signal(SIGXFSZ, SIG_IGN); /* a file size limit is then a failed write like any other */
    json_setup();
    return convert(&options, STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO);
}
