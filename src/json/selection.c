#include "json/selection.h"

static const Keys no_keys[] = {{0}};

static const Keys *row_of(const Keys *keys, Text key) {
    for (; keys->names; keys++)
        for (const char *name = keys->names; *name;) {
            size_t size = strcspn(name, " ");
            if (text_equal((Text){name, size}, key))
                return keys;
            name += size + (name[size] == ' ');
        }
    return NULL;
}

static bool is_deferred(const json_t *value) {
    return value && (int)value->type == JSON_DEFERRED;
}

static void build_and_drop(json_t *value) {
    if (!is_deferred(value)) {
        for (size_t i = 0; i < json_array_size(value); i++)
            build_and_drop(json_array_get(value, i));
        if (json_is_object(value))
            select_keys(value, no_keys);
        return;
    }
    const Deferred *whole = (const Deferred *)value;
    for (size_t i = 0; i < whole->count; i++) {
        Arena mark = *values_arena();
        build_and_drop(whole->build(whole, i, &(Text){0}));
        arena_release(values_arena(), mark);
    }
}

/* Null if the member is left out. */
static json_t *select_member(Text key, json_t *value, const Keys *keys) {
    const Keys *row = row_of(keys, key);
    if (!row)
        build_and_drop(value);
    return row ? select_keys(value, row->within) : NULL;
}

typedef struct {
    Deferred deferred;
    const Deferred *whole;
    const Keys *keys;
} Selected;

static json_t *build_selected(const Deferred *self, size_t index, Text *key) {
    const Selected *selected = (const Selected *)self;
    json_t *member = selected->whole->build(selected->whole, index, key);
    return self->is_object ? select_member(*key, member, selected->keys)
                           : select_keys(member, selected->keys);
}

static json_t *select_deferred(const Deferred *whole, const Keys *keys) {
    Selected *selected = deferred_json(sizeof *selected, whole->is_object, whole->count, build_selected);
    selected->whole = whole;
    selected->keys = keys;
    return &selected->deferred.json;
}

static json_t *select_in_list(const json_t *list, const Keys *keys) {
    json_t *selected = json_array();
    for (size_t i = 0; i < json_array_size(list); i++)
        append(selected, select_keys(json_array_get(list, i), keys));
    return selected;
}

static json_t *select_in_object(json_t *object, const Keys *keys) {
    json_t *selected = json_object();
    for (void *at = json_object_iter(object); at; at = json_object_iter_next(object, at)) {
        json_t *member = select_member(text_of(json_object_iter_key(at)), json_object_iter_value(at), keys);
        if (member)
            put(selected, json_object_iter_key(at), member);
    }
    return selected;
}

json_t *select_keys(json_t *value, const Keys *keys) {
    return !keys                   ? value
           : is_deferred(value)    ? select_deferred((const Deferred *)value, keys)
           : json_is_array(value)  ? select_in_list(value, keys)
           : json_is_object(value) ? select_in_object(value, keys)
                                   : value;
}
