/* Calls the host's callbacks as stp2json(3) promises: one at a time, in the host's own locale, and with a
 * default for each that is null. */
#include "engine/host.h"

#include <errno.h>

void host_init(Host *host, const stp2json_callbacks *callbacks, locale_t locale) {
    *host = (Host){.callbacks = *callbacks, .locale = locale};
    pthread_mutex_init(&host->lock, NULL);
    pthread_mutex_init(&host->last_words, NULL);
}

void host_free(Host *host) {
    pthread_mutex_destroy(&host->lock);
    pthread_mutex_destroy(&host->last_words);
}

static void enter(Host *host) {
    pthread_mutex_lock(&host->lock);
    locale_use(host->locale);
}

static void leave(Host *host) {
    locale_use_plain();
    pthread_mutex_unlock(&host->lock);
}

/* Threads read side by side, so this takes no lock. */
static int64_t read_own(InputFile *input, char *out, size_t size, uint64_t offset) {
    const HostFile *file = (const HostFile *)input;
    locale_use(file->host->locale);
    int64_t got = file->own.read(file->own.handle, out, size, offset);
    locale_use_plain();
    return got > (int64_t)size || got < -INT16_MAX ? -EIO : got;
}

static void close_own(InputFile *input) {
    const HostFile *file = (const HostFile *)input;
    if (!file->own.close)
        return;
    enter(file->host);
    file->own.close(file->own.handle);
    leave(file->host);
}

int host_open(Host *host, HostFile *file, const char *path, bool may_be_link) {
    *file = (HostFile){.host = host};
    if (!host_opens_files(host))
        return input_file_open(&file->file, path, may_be_link);
    enter(host);
    int error = host->callbacks.open(host->callbacks.user, path ? path : "-", &file->own);
    leave(host);
    if (error)
        return error;
    file->file = (InputFile){.read = read_own, .close = close_own, .size = file->own.size};
    if (file->own.read && are_unused(file->own.reserved, COUNT(file->own.reserved)))
        return 0;
    input_file_close(&file->file);
    return EINVAL;
}

bool host_has_file(Host *host, const char *name, uint64_t *identity) {
    HostFile file;
    int error = host_open(host, &file, name, false);
    *identity = error ? 0 : file.own.identity;
    input_file_close(&file.file);
    return error != ENOENT && error != ENOTDIR;
}

int host_tell_found(Host *host, const char *name) {
    if (!host->callbacks.found)
        return 0;
    enter(host);
    int error = host->callbacks.found(host->callbacks.user, name);
    leave(host);
    return error;
}

int host_write(void *context, Text text) {
    Host *host = context;
    if (host_has_cancelled(host))
        return ECANCELED;
    if (!host->callbacks.write)
        return 0;
    enter(host);
    int error = host->callbacks.write(host->callbacks.user, text.at, text.size);
    leave(host);
    return error;
}

void host_tell(Host *host, const stp2json_diagnostic *diagnostic) {
    if (!host->callbacks.diagnostic)
        return;
    enter(host);
    if (!host->is_cancelled)
        host->callbacks.diagnostic(host->callbacks.user, diagnostic);
    leave(host);
}

void host_show_progress(Host *host, const char *subject, const char *step, uint64_t done, uint64_t total) {
    if (!host->callbacks.progress)
        return;
    enter(host);
    if (!host->is_cancelled)
        host->callbacks.progress(host->callbacks.user, subject, step, done, total);
    leave(host);
}

bool host_has_cancelled(Host *host) {
    if (!host->callbacks.cancel)
        return false;
    enter(host);
    if (!host->is_cancelled)
        host->is_cancelled = host->callbacks.cancel(host->callbacks.user);
    leave(host);
    return host->is_cancelled;
}

/* Another thread may be stuck in a callback, so this does not wait for the usual lock. */
void host_report_lack_of_memory(Host *host, const char *name, size_t input, size_t finished) {
    pthread_mutex_lock(&host->last_words);
    locale_use(host->locale);
    if (host->callbacks.out_of_memory)
        host->callbacks.out_of_memory(host->callbacks.user, name, input, finished);
}
