/* Copies the chosen keys of a value. A deferred value is cut down member by member, as it is written. */
#include "json/selection.h"

#include "json/deferred.h"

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

/* Null if the member is left out. */
static json_t *select_member(Text key, json_t *value, const Keys *keys) {
    const Keys *row = row_of(keys, key);
    if (!row)
        deferred_evaluate(value);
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
    Selected *selected = deferred_new(sizeof *selected, whole->is_object, whole->count, build_selected);
    selected->whole = whole;
    selected->keys = keys;
    return selected->deferred.json;
}

static json_t *select_in_list(const json_t *list, const Keys *keys) {
    json_t *selected = json_array();
    for (size_t i = 0; i < json_array_size(list); i++)
        append(selected, select_keys(json_array_get(list, i), keys));
    return selected;
}

static json_t *select_in_object(json_t *object, const Keys *keys) {
    json_t *selected = json_object(); /* never the shared empty one, which could be taken for a stand-in's */
    for (void *at = json_object_iter(object); at; at = json_object_iter_next(object, at)) {
        json_t *member = select_member(text_of(json_object_iter_key(at)), json_object_iter_value(at), keys);
        if (member)
            put(selected, json_object_iter_key(at), member);
    }
    return selected;
}

json_t *select_keys(json_t *value, const Keys *keys) {
    if (!keys || digits_in(value).at)
        return value;
    const Deferred *whole = deferred_in(value);
    return whole                   ? select_deferred(whole, keys)
           : json_is_array(value)  ? select_in_list(value, keys)
           : json_is_object(value) ? select_in_object(value, keys)
                                   : value;
}

const Keys *keys_within(const Keys *keys, const char *key) {
    const Keys *row = keys ? row_of(keys, text_of(key)) : NULL;
    return row ? row->within : NULL;
}
