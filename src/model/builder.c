#include "model/builder.h"

void builder_init(Builder *b, const Model *model) {
    *b = (Builder){.model = model,
                   .store = &model->store,
                   .marks = allocate_zeroed(model->store.records.count / 8 + 1, 1)};
    b->type_names = allocate_zeroed(model->store.types.all.count, sizeof *b->type_names);
    Arena *outer = json_use_arena(&b->lasting);
    b->empty_object = json_object();
    b->empty_list = json_array();
    json_use_arena(outer);
    string_cache_init(&b->strings, b->store, model->options.encoding);
}

void builder_free(Builder *b) {
    string_cache_free(&b->strings);
    arena_free(&b->arena);
    arena_free(&b->lasting);
    arena_free(&b->context_arena);
    free(b->type_names);
    free(b->marks);
}

void builder_begin(Builder *b) {
    arena_reset(&b->arena);
    json_use_arena(&b->arena);
}

const Record *follow_any(const Builder *b, const Record *record, Attribute attribute, const char *expected,
                         const Class *classes, size_t count) {
    Field field = field_at(b, record, attribute);
    const Record *target = store_follow(b->store, field, attribute, C_ANY);
    for (size_t i = 0; i < count; i++)
        if (!target || is(b, target, classes[i]))
            return target;
    store_reject(b->store, field, attribute, expected);
    return NULL;
}

void require(const Builder *b, const Record *record, Attribute attribute) {
    if (record && !has(b, record, attribute))
        COMPLAIN(b, D_MISSING_VALUE, record, "(%.*s) has no %s", SHOW(record_type(b->store, record)->name),
                 type_attribute_name(record_type(b->store, record), attribute));
}

Text unless_ignored(Text text) {
    return text.size && text.at[0] == '/' && (text_is(text, "/ignore") || text_is(text, "/null")) ? NO_TEXT
                                                                                                  : text;
}

Text text_in(Builder *b, Field field, Attribute attribute) {
    field = field_untyped(field);
    if (field_kind(field) == F_WORD)
        return field_payload(field);
    if (field_kind(field) != F_STRING) {
        store_reject(b->store, field, attribute, "a string");
        return NO_TEXT;
    }
    return unless_ignored(string_cache_read(&b->strings, field, &b->arena));
}

Text text_at(Builder *b, const Record *record, Attribute attribute) {
    Field field = field_at(b, record, attribute);
    return field_kind(field) == F_NONE ? NO_TEXT : text_in(b, field, attribute);
}

double number_in(const Builder *b, Field field, Attribute attribute) {
    field = field_untyped(field);
    if (field_is_number(field))
        return field_number(field);
    store_reject(b->store, field, attribute, "a number");
    return NAN;
}

double number_at(const Builder *b, const Record *record, Attribute attribute) {
    return number_in(b, field_at(b, record, attribute), attribute);
}

size_t coordinates_of(const Builder *b, const Record *record, double coordinates[3]) {
    size_t count = 0;
    coordinates[0] = coordinates[1] = coordinates[2] = 0;
    if (!has(b, record, A_COORDINATES))
        return 0;
    EACH_MEMBER (member, field_at(b, record, A_COORDINATES)) {
        if (count == 3) {
            COMPLAIN(b, D_DECIMAL_COMMA, record, "%s",
                     "has more than three coordinates, as if they had decimal commas; they are read as null");
            return 0;
        }
        coordinates[count++] = number_in(b, member, A_COORDINATES);
    }
    return count;
}

json_t *new_object(const Record *record) {
    json_t *object = json_object();
    put(object, "ref", json_ref(record->id));
    return object;
}

json_t *new_typed_object(Builder *b, const Record *record) {
    json_t *object = new_object(record), **name = &b->type_names[record->type];
    if (!*name) {
        json_use_arena(&b->lasting);
        *name = json_text(record_type(b->store, record)->name);
        json_use_arena(&b->arena);
    }
    put(object, "type", *name);
    return object;
}
