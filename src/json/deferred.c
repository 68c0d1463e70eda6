/* Makes the stand-ins for what jansson cannot hold, and recognises them again. */
#include "json/deferred.h"

#include <assert.h>

static json_t *stand_in_for(json_t *content) {
    json_t *pair = json_array();
    json_array_append_new(pair, empty_json(true));
    json_array_append_new(pair, content);
    return pair;
}

static const json_t *content_of(const json_t *value) {
    return json_is_array(value) && starts_stand_in(json_array_get(value, 0)) ? json_array_get(value, 1)
                                                                             : NULL;
}

void *deferred_new(size_t size, bool is_object, size_t count, MemberBuilder *build) {
    assert(size >= sizeof(Deferred));
    Deferred *whole = arena_allocate(values_arena(), size);
    *whole = (Deferred){.json = stand_in_for(json_integer((json_int_t)(intptr_t)whole)),
                        .is_object = is_object,
                        .count = count,
                        .build = build};
    return whole;
}

json_t *digits_json(Text digits) {
    return stand_in_for(text_json(digits));
}

const Deferred *deferred_in(const json_t *value) {
    const json_t *content = content_of(value);
    /* NOLINTNEXTLINE(performance-no-int-to-ptr): the integer was made from this pointer */
    return json_is_integer(content) ? (const Deferred *)(intptr_t)json_integer_value(content) : NULL;
}

Text digits_in(const json_t *value) {
    return text_in_json(content_of(value));
}

void deferred_evaluate(json_t *value) {
    const Deferred *whole = deferred_in(value);
    for (size_t i = 0; whole && i < whole->count; i++) {
        Arena mark = *values_arena();
        deferred_evaluate(whole->build(whole, i, &(Text){0}));
        arena_release(values_arena(), mark);
    }
    for (size_t i = 0; !whole && i < json_array_size(value); i++)
        deferred_evaluate(json_array_get(value, i));
    for (void *at = json_object_iter(value); at; at = json_object_iter_next(value, at))
        deferred_evaluate(json_object_iter_value(at));
}
