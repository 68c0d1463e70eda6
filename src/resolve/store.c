/* Takes over the records that the readers have packed, and indexes them by id. It also words the diagnostics
 * for references and values that are not what their attribute needs. */
#include "resolve/store.h"

#include "platform/system.h"

#include <assert.h>
#include <inttypes.h>

enum { RECORDS_PER_RUN = 4 };

void store_free(Store *store) {
    EACH (block, store->owned)
        free(*block);
    free(store->owned.at);
    free(store->common_block.at);
    free(store->blocks.at);
    free(store->records.at);
    free(store->directory);
    free(store->extents.at);
    free((void *)store->first_link);
    free(store->links);
    free((void *)store->linked);
    types_free(&store->types);
    census_free(&store->skipped);
    arena_free(&store->header.arena);
}

void report_duplicate(Report *report, Place place) {
    report_add(report, D_DUPLICATE_ID, place,
               "#%" PRIu64 " is defined again; the first one stands, and this one is left out", place.ref);
}

void report_dangling(Report *report, Place place, Text type, uint64_t target) {
    report_add(report, D_DANGLING_REFERENCE, place,
               "#%" PRIu64 " (%.*s) refers to #%" PRIu64 ", which is not in the file or is damaged",
               place.ref, SHOW(type), target);
}

static void drop_duplicates(Store *store, Record *last, const Record *repeat) {
    uint64_t kept = record_place(store, last).offset, other = record_place(store, repeat).offset;
    if (kept != other)
        report_duplicate(store->report, record_place(store, kept < other ? repeat : last));
    if (other < kept)
        *last = *repeat;
}

/* Spreads the ids over runs of equal width. Crowded runs are searched by halving, so no choice of ids
 * makes a look-up slow, and records that refer to each other stay close in memory. */
void store_index(Store *store) {
    Record *records = store->records.at;
    size_t count = store->records.count, kept = 0, runs = 0;
    if (!count)
        return;
    uint64_t lowest = records->id, range = records[count - 1].id - lowest;
    unsigned shift = 0;
    while (range >> shift > count / RECORDS_PER_RUN + 1)
        shift++;
    uint32_t *directory = reallocate(store->directory, (size_t)(range >> shift) + 2, sizeof *directory);
    for (const Record *record = records; record < records + count; record++) {
        if (SELDOM(kept && records[kept - 1].id == record->id)) {
            drop_duplicates(store, &records[kept - 1], record);
            continue;
        }
        assert(!kept || records[kept - 1].id < record->id);
        while (runs <= (record->id - lowest) >> shift)
            directory[runs++] = (uint32_t)kept;
        records[kept++] = *record;
    }
    directory[runs] = (uint32_t)kept;
    store->records.count = kept;
    store->directory = directory;
    store->directory_shift = shift;
    store->lowest_id = lowest;
    store->runs = runs;
}

void store_drop_extents(Store *store) {
    free(store->extents.at);
    store->extents = (Extents){0};
}

void store_compact(Store *store) {
    Records *records = &store->records;
    if (records->count <= MANY_RECORDS)
        return;
    *records = (Records){.at = reallocate(records->at, records->count, sizeof *records->at),
                         .count = records->count,
                         .capacity = records->count};
    system_trim_heap();
}

static char *take_packed(Store *store, Bytes *packed) {
    Bytes *common_block = &store->common_block;
    char *block = packed->at;
    size_t size = packed->count + sizeof(uint64_t) - 1; /* with the padding */
    if (!packed->count)
        return NULL;
    if (size <= common_block->capacity - common_block->count) {
        block = memcpy(common_block->at + common_block->count, block, size);
        common_block->count += size;
        packed->count = 0;
    } else {
        PUSH(store->owned, block);
        *packed = (Bytes){0};
    }
    return block;
}

void store_adopt(Store *store, Batch *batch) {
    uint32_t *renumbered = allocate_zeroed(batch->types.all.count, sizeof *renumbered);
    EACH (type, batch->types.all)
        renumbered[type - batch->types.all.at] = types_adopt(&store->types, type);
    EACH (record, batch->records) {
        record->type = renumbered[record->type];
        record->block = (unsigned)store->blocks.count;
    }
    free(renumbered);
    census_add(&store->skipped, &batch->skipped);
    evidence_merge(&store->evidence, &batch->evidence);
    evidence_merge(&store->body_names, &batch->body_names);
    PUSH(store->blocks, take_packed(store, &batch->packed));
}

void store_reject(const Store *store, Field field, Attribute attribute, const char *expected) {
    static const char *const kinds[] = {[F_WHOLE] = "a number",
                                        [F_REAL] = "a number",
                                        [F_DIGITS] = "a number",
                                        [F_STRING] = "a string",
                                        [F_WORD] = "an enumeration",
                                        [F_LIST] = "a list",
                                        [F_OTHER] = "a value that cannot be resolved"};
    field = field_untyped(field);
    FieldKind kind = field_kind(field);
    if (kind == F_NONE || kind == F_LOST)
        return;
    Arena arena = {0};
    Text found = text_of(kinds[kind]);
    if (kind == F_REF) {
        const Record *target = store_find(store, field_id(field));
        Text type = target ? record_type(store, target)->name : text_of("a reference");
        found = text_format(&arena, "#%" PRIu64 " (%.*s)", field_id(field), SHOW(type));
    }
    report_add(store->report, D_WRONG_TYPE, record_place(store, field.record),
               "#%" PRIu64 " (%.*s) has %s as its %s, where it needs %s; that value is left out",
               field.record->id, SHOW(record_type(store, field.record)->name), found.at,
               type_attribute_name(record_type(store, field.record), attribute), expected);
    arena_free(&arena);
}

const Record *store_follow_carefully(const Store *store, Field field, Attribute attribute, Class class) {
    field = field_untyped(field);
    if (field_kind(field) == F_NONE || field_kind(field) == F_LOST)
        return NULL;
    if (field_kind(field) == F_REF) {
        const Record *target = store_find(store, field_id(field));
        if (!target) {
            report_dangling(store->report, record_place(store, field.record),
                            record_type(store, field.record)->name, field_id(field));
            return NULL;
        }
        const Type *type = record_type(store, target);
        if (type->external) {
            report_add(store->report, D_EXTERNAL_REFERENCE, record_place(store, target),
                       "#%" PRIu64 " is defined in another file, which is not read", target->id);
            return NULL;
        }
        /* Later editions keep adding kinds of item, and the model needs only an item's name, so an unknown
         * type passes as an item. */
        if (classes_have(&type->classes, class) || (class == C_ITEM && !type->known))
            return target;
    }
    Arena arena = {0};
    store_reject(store, field, attribute,
                 class == C_ANY || class == C_LABEL
                     ? "a reference to another kind of record"
                     : text_format(&arena, "a reference to a %s", entity_string(class_names[class])).at);
    arena_free(&arena);
    return NULL;
}
