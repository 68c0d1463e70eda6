/* Reads a quantity with its unit, and decides from the unit's name whether it counts pieces. */
#include "model/units/quantity.h"

/* Exporters write count_measure for millilitres too, so only the unit can say that pieces are meant. */
static bool counts_pieces(const Quantity *quantity) {
    static const char *const units[] = {"1",     "each",  "ea",     "piece", "pieces", "pc",    "pcs",
                                        "pce",   "count", "item",   "items", "part",   "parts", "unit",
                                        "units", "stück", "stueck", "stk",   "pièce"};
    if (quantity->si.count)
        return false;
    if (text_is_blank(quantity->unit.name))
        return !measure_has_dimension(quantity->measure);
    return text_is_any(quantity->unit.name, units, COUNT(units));
}

Quantity quantity_of(Query *q, const Record *record, double fallback) {
    if (!has(q, record, A_QUANTITY))
        return (Quantity){.value = fallback, .counted = true};
    const Record *measure = follow(q, record, A_QUANTITY);
    Field value = field_at(q, measure, A_VALUE);
    Quantity quantity = {
        .value = NAN, .measure = field_type(value), .unit = unit_of(q, follow(q, measure, A_UNIT))};
    if (field_kind(field_untyped(value)) == F_STRING)
        quantity.words = text_in(q, value, A_VALUE);
    else
        quantity.value = number_in(q, value, A_VALUE);
    if (quantity.value < 0)
        COMPLAIN(q, D_NEGATIVE_VALUE, record, "has a quantity of %g, which is taken as stated",
                 quantity.value);
    if (check_measure(q, measure, quantity.measure, &quantity.unit))
        quantity.si = si_of(&quantity.unit, &quantity.value, 1);
    quantity.counted = counts_pieces(&quantity);
    return quantity;
}
