/* The program that uses the library, as the engine sees it. Every call of a callback goes through here. */
#pragma once

#include "base/report.h"
#include "engine/stp2json.h"
#include "platform/input_file.h"
#include "platform/locale.h"

typedef struct {
    stp2json_callbacks callbacks;
    locale_t locale;            /* that the callbacks run in */
    pthread_mutex_t lock;       /* held during a callback */
    pthread_mutex_t last_words; /* held for good by the first thread that runs out of memory */
    atomic_bool is_cancelled;
} Host;

void host_init(Host *host, const stp2json_callbacks *callbacks, locale_t locale);
void host_free(Host *host);

/* An input that is either the system's or the host's. */
typedef struct {
    InputFile file;
    Host *host;
    stp2json_file own;
} HostFile;

static inline bool host_opens_files(const Host *host) {
    return host->callbacks.open;
}

/* `path` is null for standard input. Returns 0 or an errno value. Close it with input_file_close(). */
int host_open(Host *host, HostFile *file, const char *path, bool may_be_link);
/* For a host that opens files. A file that is there but cannot be opened counts, so that the user is told
 * why. `identity` is set to the host's number for the file, or to 0. */
bool host_has_file(Host *host, const char *name, uint64_t *identity);
/* Returns 0 if the file may be read, or else an errno value. */
int host_tell_found(Host *host, const char *name);

/* Whether the `reserved` members of one of the host's structs are unused. A host that was built for a later
 * version may have set one, and that must not be ignored. */
static inline bool are_unused(void *const *reserved, size_t count) {
    while (count && !reserved[count - 1])
        count--;
    return !count;
}

/* The `send` of a Writer whose context is a Host. Once the conversion is cancelled, it fails. */
int host_write(void *context, Text text);
/* Says nothing once the conversion is cancelled. */
void host_tell(Host *host, const stp2json_diagnostic *diagnostic);

static inline bool host_watches(const Host *host) {
    return host->callbacks.progress || host->callbacks.cancel;
}

void host_show_progress(Host *host, const char *subject, const char *step, uint64_t done, uint64_t total);
/* Asks the host, until it says so. */
bool host_has_cancelled(Host *host);
void host_report_lack_of_memory(Host *host, const char *name, size_t input, size_t finished);
