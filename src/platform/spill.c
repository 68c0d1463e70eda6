/* Keeps the first megabytes of a spill in memory, and the rest in a temporary file with no name. */
#include "platform/spill.h"

#include "platform/file.h"

#include <errno.h>
#include <unistd.h>

enum { MAX_SPILL_IN_MEMORY = 4 << 20 };

uint64_t spill_append(Spill *spill, const void *at, size_t size) {
    size_t in_head = MIN(size, MAX_SPILL_IN_MEMORY - spill->head.count);
    bytes_append(&spill->head, at, in_head);
    if (in_head < size && !spill->has_file)
        spill->has_file = (spill->descriptor = file_open_unnamed(file_temporary_folder())) >= 0;
    if (in_head < size &&
        !(spill->has_file && file_write_all(spill->descriptor, (const char *)at + in_head, size - in_head)))
        report_refuse(spill->report, NOWHERE,
                      "cannot keep a temporary file in %s: %s; set TMPDIR to a folder with room",
                      file_temporary_folder(), strerror(errno));
    spill->size += size;
    return spill->size - size;
}

void spill_read(const Spill *spill, uint64_t offset, void *out, size_t size) {
    size_t done = offset < spill->head.count ? MIN(size, spill->head.count - (size_t)offset) : 0;
    if (done)
        memcpy(out, spill->head.at + offset, done);
    if (done < size && !(spill->has_file && file_read_all(spill->descriptor, (char *)out + done, size - done,
                                                          offset + done - MAX_SPILL_IN_MEMORY))) {
        report_refuse(spill->report, NOWHERE, "cannot read a temporary file back");
        memset((char *)out + done, 0, size - done);
    }
}

const void *spill_peek(const Spill *spill, uint64_t offset, size_t size) {
    return offset + size <= spill->head.count ? spill->head.at + offset : NULL;
}

void spill_free(Spill *spill) {
    if (spill->has_file)
        close(spill->descriptor);
    free(spill->head.at);
    *spill = (Spill){.report = spill->report};
}
