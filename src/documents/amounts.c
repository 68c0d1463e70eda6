#include "documents/amounts.h"

json_t *build_scalar(const Scalar *scalar) {
    switch (scalar->kind) {
    case SCALAR_TEXT:
        return json_text(scalar->text);
    case SCALAR_NUMBER:
        return scalar->text.at ? json_digits(scalar->text) : json_stated(scalar->numbers[0]);
    case SCALAR_BOOLEAN:
        return isnan(scalar->numbers[0]) ? json_null() : json_boolean(scalar->numbers[0] != 0);
    case SCALAR_POINT:
        return json_stated_list(scalar->numbers, scalar->count);
    case SCALAR_LIST:
        return json_stated_list(scalar->list, scalar->count);
    default:
        return json_null();
    }
}

void put_si(json_t *object, const Si *si, bool as_list) {
    if (!si->count)
        return;
    json_t *converted = json_object();
    put(converted, "value", as_list ? json_stated_list(si->values, si->count) : json_stated(si->values[0]));
    put_text(converted, "unit", si->unit);
    put(object, "si", converted);
}

void put_quantity(json_t *object, const Quantity *quantity) {
    put(object, "quantity", json_stated(quantity->value));
    put_if_text(object, "quantity_text", quantity->words);
    put_if_text(object, "measure", quantity->measure);
    put_if_text(object, "unit", quantity->unit.name);
    put_si(object, &quantity->si, false);
}

void put_stated_quantity(Query *q, json_t *object, const Record *record) {
    if (!has(q, record, A_QUANTITY))
        return;
    Quantity quantity = quantity_of(q, record, NAN);
    put_quantity(object, &quantity);
}
