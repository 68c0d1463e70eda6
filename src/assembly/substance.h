/* What an item to order is made of: its materials, its density and its colours. */
#pragma once

#include "assembly/item.h"

/* In all of these a body is one of the item's node. */

/* `body` is null for the part as a whole. */
Text item_material(const Assembly *assembly, const OrderItem *item, const Body *body);
/* The materials of all the item's bodies, such as "Steel + Rubber". */
Text item_materials_joined(Arena *arena, const Assembly *assembly, const OrderItem *item);
double item_body_mass(const Assembly *assembly, const OrderItem *item, const Body *body);
/* A mass that the file states for a part wins over a `chosen` density that does not go with it. */
double density_to_show(double chosen, double mass, double volume);
/* Adds what the body is made of, and its colours. */
void key_add_substance(Bytes *key, const Assembly *assembly, const OrderItem *item, const Body *body);
/* For an item that is a whole part, and has its material and density. */
void remark_on_materials(const Assembly *assembly, OrderItem *item);
