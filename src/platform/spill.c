#include "platform/spill.h"

#include "platform/file.h"

#include <errno.h>
#include <unistd.h>

enum { HEAD_SIZE = 4 << 20 };

uint64_t spill_append(Spill *spill, const void *at, size_t size) {
    size_t in_head = MIN(size, HEAD_SIZE - spill->head.count);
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
    for (ssize_t got; done < size; done += (size_t)got) {
        got = spill->has_file ? pread(spill->descriptor, (char *)out + done, size - done,
                                      (off_t)(offset + done - HEAD_SIZE))
                              : 0;
        if (got <= 0) {
            report_refuse(spill->report, NOWHERE, "cannot read a temporary file back");
            memset((char *)out + done, 0, size - done);
            return;
        }
    }
}

const void *spill_peek(const Spill *spill, uint64_t offset, size_t size) {
    return offset + size <= spill->head.count ? spill->head.at + offset : NULL;
}

void spill_free(Spill *spill) {
    if (spill->has_file)
        close(spill->descriptor);
    free(spill->head.at);
    *spill = (Spill){spill->report};
}
