/* Allocates on the boundary of a huge page, and asks the system to back the block with such pages. */
#include "platform/huge_pages.h"

#include "platform/system.h"

#include <sys/resource.h>

void *try_huge_pages(size_t count, size_t size) {
    struct rlimit limit;
    if (count < 2 * (size_t)HUGE_PAGE / size || count > SIZE_MAX / 2 / size ||
        getrlimit(RLIMIT_AS, &limit) != 0 || limit.rlim_cur != RLIM_INFINITY)
        return NULL;
    size_t whole_pages = count * size / HUGE_PAGE * HUGE_PAGE;
    void *block = aligned_alloc(HUGE_PAGE, whole_pages + HUGE_PAGE);
    if (block)
        system_prefer_huge_pages(block, whole_pages);
    return block;
}
