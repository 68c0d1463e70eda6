/* The names of the kinds of definition. */
#include "model/kind.h"

#include <assert.h>

const char *kind_name(Kind kind) {
    static const char *const names[] = {[KIND_PART] = "part",
                                        [KIND_ASSEMBLY] = "assembly",
                                        [KIND_COLLECTION] = "collection",
                                        [KIND_DOCUMENT] = "document",
                                        [KIND_DIGITAL_DOCUMENT] = "digital_document",
                                        [KIND_PHYSICAL_DOCUMENT] = "physical_document"};
    assert(kind < sizeof names / sizeof *names);
    return names[kind];
}
