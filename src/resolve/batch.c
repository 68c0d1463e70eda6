/* Packs parsed records into the compact form of field.h, keeping only the attributes that the model uses. It
 * also sorts and merges lists of records by id. */
#include "resolve/batch.h"

#include <assert.h>
#include <math.h>

/* The put_ functions write whole words, and return the end of the bytes that count. There is room for that,
 * since no value takes more than this size, apart from the text of a name. */
enum { MAX_PACKED_VALUE_SIZE = 20 };

/* The record that a value is in. */
typedef struct {
    uint64_t id;
    const Statement *statement;
    Report *report;
    Evidence *evidence;
} Origin;

static size_t width_of(uint64_t value) {
    return (size_t)(71 - __builtin_clzll(value | 1)) / 8;
}

static HOT char *put_field(char *out, FieldKind kind, uint64_t payload, size_t size) {
    *out = (char)(kind << 4 | size);
    store_word(out + 1, payload);
    return out + 1 + size;
}

static HOT char *put_signed(char *out, FieldKind kind, uint64_t value) {
    return put_field(out, kind, fold_sign(value), width_of(fold_sign(value)));
}

/* Writes the kind and size of a field whose payload is already in place, from `field + 1` to `end`. A long
 * payload is moved up to make room for its size. Returns the new end. */
static char *close_field(char *field, FieldKind kind, char *end) {
    size_t size = (size_t)(end - field - 1);
    *field = (char)(kind << 4 | MIN(size, LONG_FIELD));
    if (size < LONG_FIELD)
        return end;
    memmove(field + 5, field + 1, size);
    for (size_t i = 0; i < 4; i++)
        field[1 + i] = (char)(size >> 8 * i);
    return end + 4;
}

static char *put_word(char *out, Text word) {
    for (size_t i = 0; i < word.size; i++)
        out[1 + i] = ascii_lower(word.at[i]);
    return close_field(out, F_WORD, out + 1 + word.size);
}

static char *put_number(char *out, double number) {
    if (fabs(number) < 1e15 && number == (double)(int64_t)number)
        return put_signed(out, F_WHOLE, (uint64_t)(int64_t)number);
    uint64_t bits;
    memcpy(&bits, &number, sizeof bits);
    return put_field(out, F_REAL, bits, sizeof bits);
}

/* Reads whole words, which the margin of the input's window allows. */
static HOT bool is_ascii(Text text) {
    uint64_t bits = 0;
    for (; text.size >= 8; text.at += 8, text.size -= 8)
        bits |= load_word(text.at);
    return !((bits | unpack(text.at, text.size)) & 0x8080808080808080U);
}

static char *put_other(char *out, const Value *value, const Origin *origin);

static HOT char *put_value(char *out, const Value *value, const Origin *origin) {
    if (value->kind == V_REF)
        return put_signed(out, F_REF, value->id - origin->id);
    if (value->kind != V_STRING)
        return put_other(out, value, origin);
    if (SELDOM(!is_ascii(value_text(value))))
        evidence_add_raw(origin->evidence, value_text(value), statement_place(origin->statement));
    uint64_t distance = (uint64_t)(value->text - origin->statement->start);
    size_t width = value->size ? width_of(distance | value->size) : 0;
    return put_field(out, F_STRING, distance | (uint64_t)value->size << 8 * width, 2 * width);
}

static char *put_other(char *out, const Value *value, const Origin *origin) {
    if (value->kind == V_LIST) {
        char *end = out + 1;
        EACH_VALUE (member, value) {
            if (SELDOM(member < value + value->size && value_is_split_reference(member))) {
                report_split_reference(origin->report, origin->statement,
                                       member); /* no list mixes references and numbers */
                break;
            }
            end = put_value(end, member, origin);
        }
        return close_field(out, F_LIST, end);
    }
    if (value->kind == V_INTEGER && fabs(value_number(value)) >= 1e15)
        return close_field(out, F_DIGITS, value_print_integer(out + 1, value_text(value)));
    if (value_is_number(value))
        return put_number(out, value_number(value));
    if (value->kind == V_ENUM)
        return put_word(out, value_text(value));
    if (value->kind == V_TYPED)
        return close_field(out, F_TYPED, put_value(put_word(out + 1, value_text(value)), value + 1, origin));
    return put_field(out, value_is_absent(value) ? F_NONE : value->kind == V_LOST ? F_LOST : F_OTHER, 0, 0);
}

/* A uuid_attribute has its items in a list of lists, which is packed as one list. */
static COLD char *put_flat_list(char *out, const Value *list, const Origin *origin) {
    char *end = out + 1;
    for (const Value *value = list; value < value_after(list); value++)
        if (value->kind != V_LIST && value->kind != V_TYPED)
            end = put_value(end, value, origin);
    return close_field(out, F_LIST, end);
}

static char *put_part(char *out, const Part *part, const Origin *origin) {
    /* Whatever an unknown entity is, a string in first place is most likely its name. */
    static const Slot name_only = {.attribute = A_NAME};
    size_t count = part->parameters->count;
    bool has_name = !part->entity && count && part->parameters[1].kind == V_STRING;
    Layout layout = has_name ? (Layout){&name_only, 1} : part->layout;
    size_t trusted =
        count == layout.count ? count : instance_check_count(part, origin->statement, origin->report);
    const Value *value = part->parameters + 1;
    for (size_t i = 0; i < MIN(count, layout.count); i++, value = value_after(value)) {
        if (layout.at[i].attribute == A_NONE || layout.at[i].attribute >= FIRST_SHAPE_ATTRIBUTE ||
            value_is_absent(value))
            continue;
        out = put_attribute(out, layout.at[i].attribute);
        if (i >= trusted)
            out = put_field(out, F_LOST, 0, 0);
        else if (SELDOM(value->kind == V_LIST && value->size > value->count) &&
                 layout.at[i].attribute == A_ASSIGNED_TO)
            out = put_flat_list(out, value, origin);
        else
            out = put_value(out, value, origin);
    }
    return out;
}

void batch_add(Batch *batch, const Reader *reader, const Statement *statement) {
    assert(statement->kind == S_RECORD || statement->kind == S_EXTERNAL);
    Instance *instance = &batch->instance;
    Bytes *packed = &batch->packed;
    instance_read(instance, statement, reader->envelope.schema.dialect);
    if (statement->kind == S_RECORD && !(instance->flags & ENTITY_KEPT) && !reader->skimmer.wanted) {
        if (!flags_are_aside(instance->flags))
            ++*census_count(&batch->skipped, instance_type(instance));
        return;
    }
    if (packed->count > INT32_MAX || batch->types.all.count >> 18 || statement->offset >> 8 * OFFSET_BYTES) {
        report_refuse(
            reader->report, NOWHERE,
            "the input is past the limit of 1 TiB, 2 GiB of references in product data, or 262144 types");
        return;
    }
    uint32_t type = types_intern(&batch->types, instance);
    PUSH(batch->records, (Record){.id = statement->id, .start = (uint32_t)packed->count, .type = type});
    if (statement->complex && batch->types.all.at[type].has_clash)
        instance_order_parts(instance);
    size_t values = statement->parts ? (size_t)(statement->parts_end - statement->parts) : 0;
    RESERVE(*packed, (values + 2) * MAX_PACKED_VALUE_SIZE + (size_t)(statement->seen - statement->start));
    Evidence *evidence = classes_have(&instance->classes, C_BODY) ? &batch->body_names : &batch->evidence;
    char *out = packed->at + packed->count;
    store_word(out, statement->offset);
    out += OFFSET_BYTES;
    EACH (part, instance->parts)
        out = put_part(
            out, part,
            &(Origin){
                .id = statement->id, .statement = statement, .report = reader->report, .evidence = evidence});
    store_word(out, A_NONE); /* the rest of the word is the padding for unpack() */
    packed->count = (size_t)(out + 1 - packed->at);
}

void batch_fill(Batch *batch, Reader *reader) {
    for (const Statement *statement; (statement = reader_next(reader));)
        if (statement->kind != S_KEYWORD)
            batch_add(batch, reader, statement);
}

static int compare_by_id(const void *left, const void *right) {
    const Record *a = left, *b = right;
    return a->id != b->id ? ORDER(a->id, b->id) : ORDER(a->start, b->start);
}

void batch_sort(Batch *batch) {
    for (size_t i = 1; i < batch->records.count; i++) {
        if (batch->records.at[i].id < batch->records.at[i - 1].id) {
            SORT(batch->records, compare_by_id);
            return;
        }
    }
}

/* Merges from the back, so that no second array is needed. */
static void merge_records(Records *into, const Records *from) {
    assert(from->count > 0);
    size_t old = into->count, new = from->count;
    RESERVE(*into, new);
    into->count += new;
    Record *at = into->at;
    if (!old || at[old - 1].id <= from->at->id) {
        memcpy(at + old, from->at, new * sizeof *at);
        return;
    }
    for (; new; new --) {
        const Record *next = &from->at[new - 1];
        for (; old && at[old - 1].id > next->id; old--)
            at[old + new - 1] = at[old - 1];
        at[old + new - 1] = *next;
    }
}

void records_merge(Records *into, Records *from) {
    if (!into->at) {
        *into = *from;
        *from = (Records){0};
    } else if (from->count) {
        merge_records(into, from);
        from->count = 0;
    }
}

void batch_free(Batch *batch) {
    free(batch->records.at);
    free(batch->packed.at);
    types_free(&batch->types);
    census_free(&batch->skipped);
    instance_free(&batch->instance);
    *batch = (Batch){0};
}
