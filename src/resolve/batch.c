#include "resolve/batch.h"

#include <math.h>

typedef struct {
    Bytes *out;
    const Statement *statement;
    const Window *window;
} Packer;

/* All callers have reserved a whole word. */
static void put_bytes(Bytes *out, uint64_t value, size_t size) {
    for (size_t i = 0; i < 8; i++)
        out->at[out->count + i] = (char)(value >> 8 * i);
    out->count += size;
}

static size_t width_of(uint64_t value) {
    return (size_t)(71 - __builtin_clzll(value | 1)) / 8;
}

static void put_field(Bytes *out, FieldKind kind, uint64_t payload, size_t size) {
    RESERVE(*out, 1 + sizeof payload);
    out->at[out->count++] = (char)(kind << 4 | size);
    put_bytes(out, payload, size);
}

static void put_signed(Bytes *out, FieldKind kind, uint64_t value) {
    put_field(out, kind, fold_sign(value), width_of(fold_sign(value)));
}

static size_t open_field(Bytes *out, FieldKind kind) {
    put_field(out, kind, 0, 0);
    return out->count;
}

static void close_field(Bytes *out, size_t start) {
    size_t size = out->count - start;
    out->at[start - 1] = (char)(out->at[start - 1] | (char)MIN(size, LONG_FIELD));
    if (size < LONG_FIELD)
        return;
    RESERVE(*out, 4);
    memmove(out->at + start + 4, out->at + start, size);
    for (size_t i = 0; i < 4; i++)
        out->at[start + i] = (char)(size >> 8 * i);
    out->count += 4;
}

static void put_word(Bytes *out, Text word) {
    size_t start = open_field(out, F_WORD);
    RESERVE(*out, word.size);
    char *to = out->at + start;
    for (size_t i = 0; i < word.size; i++)
        to[i] = ascii_lower(word.at[i]);
    out->count += word.size;
    close_field(out, start);
}

static void put_number(Bytes *out, double number) {
    uint64_t bits;
    memcpy(&bits, &number, sizeof bits);
    if (fabs(number) < 1e15 && number == (double)(int64_t)number)
        put_signed(out, F_WHOLE, (uint64_t)(int64_t)number);
    else
        put_field(out, F_REAL, bits, sizeof bits);
}

static void put_value(const Packer *packer, const Value *value) {
    Bytes *out = packer->out;
    if (value->kind == V_REF) {
        put_signed(out, F_REF, value->id - packer->statement->id);
    } else if (value->kind == V_STRING) {
        uint64_t distance = window_offset(packer->window, value->text) - packer->statement->offset;
        size_t width = width_of(distance | value->size);
        put_field(out, F_STRING, distance | (uint64_t)value->size << 8 * width, 2 * width);
    } else if (value->kind == V_LIST) {
        size_t start = open_field(out, F_LIST);
        EACH_VALUE (member, value)
            put_value(packer, member);
        close_field(out, start);
    } else if (value_is_number(value)) {
        put_number(out, value_number(value));
    } else if (value->kind == V_ENUM) {
        put_word(out, value_text(value));
    } else if (value->kind == V_TYPED) {
        size_t start = open_field(out, F_TYPED);
        put_word(out, value_text(value));
        put_value(packer, value + 1);
        close_field(out, start);
    } else {
        put_field(out, value->kind <= V_DERIVED ? F_NONE : value->kind == V_LOST ? F_LOST : F_OTHER, 0, 0);
    }
}

static void put_part(const Packer *packer, const Part *part, Report *report) {
    /* Whatever an unknown entity is, a string in first place is most likely its name. */
    static const Slot name_only = {.attribute = A_NAME};
    bool has_name = !part->entity && part->parameters->count && part->parameters[1].kind == V_STRING;
    Layout layout = has_name ? (Layout){&name_only, 1} : part->layout;
    size_t trusted = instance_check_count(part, packer->statement, report), position = 0;
    EACH_VALUE (value, part->parameters) {
        if (position == layout.count)
            break;
        Attribute attribute = layout.at[position++].attribute;
        if (attribute == A_NONE || value->kind <= V_DERIVED)
            continue;
        PUSH(*packer->out, (char)attribute);
        put_value(packer, position <= trusted ? value : &(Value){.kind = V_LOST});
    }
}

void batch_add(Batch *batch, const Reader *reader, const Statement *statement) {
    Instance *instance = &batch->instance;
    instance_read(instance, statement, reader->skimmer.dialect);
    if (statement->kind == S_RECORD && !instance->kept && !reader->skimmer.wanted)
        return;
    if (batch->packed.count > INT32_MAX || batch->types.all.count >> 18) {
        report_refuse(reader->report, NOWHERE,
                      "the product data is past the limit of 2 GiB of references or 262144 types");
        return;
    }
    PUSH(batch->records, (Record){.id = statement->id,
                                  .start = (uint32_t)batch->packed.count,
                                  .type = types_intern(&batch->types, instance)});
    RESERVE(batch->packed, sizeof(uint64_t));
    put_bytes(&batch->packed, statement->offset, OFFSET_BYTES);
    Packer packer = {&batch->packed, statement, &reader->window};
    EACH (part, instance->parts)
        put_part(&packer, part, reader->report);
    RESERVE(batch->packed, 2 * sizeof(uint64_t));
    put_bytes(&batch->packed, A_NONE, 1); /* the rest of the word is the padding for unpack() */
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

void batch_free(Batch *batch) {
    free(batch->records.at);
    free(batch->packed.at);
    types_free(&batch->types);
    instance_free(&batch->instance);
    *batch = (Batch){0};
}
