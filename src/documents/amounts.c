/* Writes a value as the file states it and, under `si`, converted to SI units. */
#include "documents/amounts.h"

json_t *build_scalar(const Scalar *scalar) {
    switch (scalar->kind) {
    case SCALAR_TEXT:
        return text_json(scalar->text);
    case SCALAR_NUMBER:
        return scalar->text.at ? digits_json(scalar->text) : stated_json(scalar->numbers[0]);
    case SCALAR_BOOLEAN:
        return isnan(scalar->numbers[0]) ? json_null() : json_boolean(scalar->numbers[0] != 0);
    case SCALAR_POINT:
        return stated_list_json(scalar->numbers, scalar->count);
    case SCALAR_LIST:
        return stated_list_json(scalar->list, scalar->count);
    default:
        return json_null();
    }
}

void put_si(json_t *object, const Si *si, bool as_list) {
    if (!si->count)
        return;
    json_t *converted = json_object();
    put(converted, "value", as_list ? stated_list_json(si->values, si->count) : stated_json(si->values[0]));
    put_text(converted, "unit", si->unit);
    put(object, "si", converted);
}

void put_quantity(json_t *object, const Quantity *quantity) {
    put(object, "quantity", stated_json(quantity->value));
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
