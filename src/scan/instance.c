/* Matches each part of a parsed record with its entity, names the record's type, and checks the number of
 * attributes. A simple record has one part; a "complex instance", #1=(A(...)B(...)), has a part for each
 * entity that it combines. */
#include "scan/instance.h"

#include <inttypes.h>

void instance_read(Instance *instance, const Statement *statement, Dialect dialect) {
    instance->parts.count = 0;
    Classes classes = {0};
    unsigned flags = 0;
    for (const Value *name = statement->parts; name < statement->parts_end; name = value_after(name)) {
        const Entity *entity = NULL;
        if (dialect != DIALECT_NONE)
            entity = name == statement->parts ? statement->entity : entity_find(value_text(name), dialect);
        if (entity) {
            entity = entity_fitting(entity, statement->complex, name[1].count);
            flags |= entity->flags;
            for (size_t i = 0; i < CLASS_WORDS; i++)
                classes.words[i] |= entity->classes.words[i];
        }
        PUSH(instance->parts,
             (Part){.name = value_text(name),
                    .entity = entity,
                    .parameters = name + 1,
                    .layout = entity ? entity_layout(entity, statement->complex) : (Layout){0}});
    }
    instance->classes = classes;
    instance->flags = (uint8_t)flags;
}

void instance_free(Instance *instance) {
    free(instance->parts.at);
    free(instance->name.at);
}

static int compare_names(const void *left, const void *right) {
    const Text *a = left, *b = right;
    for (size_t i = 0; i < a->size && i < b->size; i++)
        if (ascii_lower(a->at[i]) != ascii_lower(b->at[i]))
            return ascii_lower(a->at[i]) - ascii_lower(b->at[i]);
    return ORDER(a->size, b->size);
}

Text instance_type(Instance *instance) {
    const Entity *only = instance->parts.count == 1 ? instance->parts.at->entity : NULL;
    if (only)
        return entity_name(only);
    Ids above = {0}; /* the names of all the parts' supertypes */
    Texts leaves = {0};
    EACH (part, instance->parts)
        for (size_t i = 0; part->entity && i < part->entity->lineage_count; i++)
            PUSH(above, entity_lineages[part->entity->lineage + i]);
    ids_sort_unique(&above);
    EACH (part, instance->parts)
        if (!part->entity || !ids_contain(&above, part->entity->name))
            PUSH(leaves, part->entity ? entity_name(part->entity) : part->name);
    SORT(leaves, compare_names);
    instance->name.count = 0;
    EACH (leaf, leaves) {
        if (leaf > leaves.at)
            PUSH(instance->name, '+');
        for (size_t i = 0; i < leaf->size; i++)
            PUSH(instance->name, ascii_lower(leaf->at[i]));
    }
    free(above.at);
    free(leaves.at);
    return (Text){instance->name.at ? instance->name.at : "", instance->name.count};
}

bool instance_has_clash(const Instance *instance) {
    uint8_t seen[ATTRIBUTE_COUNT / 8 + 1] = {0};
    EACH (part, instance->parts)
        for (const Slot *slot = part->layout.at; slot && slot < part->layout.at + part->layout.count; slot++)
            if (slot->attribute != A_NONE && bits_set(seen, slot->attribute))
                return true;
    return false;
}

/* The index in `layout` at which the part's own attributes start, or the length of `layout` if they are not
 * in it. */
static size_t place_in(Layout layout, const Part *part) {
    size_t place = 0;
    while (place < layout.count && (!part->entity || layout.at[place].owner != part->entity->name))
        place++;
    return place;
}

static int compare_places(const void *left, const void *right) {
    const Part *a = left, *b = right;
    return a->place != b->place ? ORDER(a->place, b->place) : ORDER(a->parameters, b->parameters);
}

void instance_order_parts(Instance *instance) {
    Layout widest = {0};
    EACH (part, instance->parts)
        if (part->entity && part->entity->slot_count > widest.count)
            widest = entity_layout(part->entity, false);
    size_t kept = 0;
    EACH (part, instance->parts) {
        if (part->layout.count || part->parameters->count) {
            part->place = place_in(widest, part);
            instance->parts.at[kept++] = *part;
        }
    }
    instance->parts.count = kept;
    SORT(instance->parts, compare_places);
}

void report_split_reference(Report *report, const Statement *statement, const Value *value) {
    report_add(report, D_SYNTAX, statement_place(statement),
               "#%" PRIu64 " refers to #%" PRIu64 ",%.3s, but an instance number cannot have a thousands "
               "separator; the values from there on are read as null",
               statement->id, value->id, value[1].text);
}

size_t instance_check_count(const Part *part, const Statement *statement, Report *report) {
    size_t count = part->parameters->count, position = 0;
    if (!part->entity || count == part->layout.count || !statement->end)
        return count;
    Place place = statement_place(statement);
    const char *name = entity_string(part->entity->name);
    EACH_VALUE (value, part->parameters) {
        if (count > part->layout.count && position + 1 < count && value_is_split_reference(value)) {
            report_split_reference(report, statement, value);
            return position;
        }
        if (count > part->layout.count && position + 1 < count && value->kind == V_INTEGER &&
            value_is_number(value + 1)) {
            report_add(report, D_DECIMAL_COMMA, place,
                       "#%" PRIu64
                       " has too many attributes for a %s, as if a number had a decimal comma; those "
                       "from that number on are read as null",
                       statement->id, name);
            return position;
        }
        position++;
    }
    report_add(report, D_ATTRIBUTE_COUNT, place, "#%" PRIu64 " has %zu attribute%s where %s takes %zu; %s",
               statement->id, count, count == 1 ? "" : "s", name, part->layout.count,
               count < part->layout.count ? "the missing ones are read as $" : "the extra ones are ignored");
    return count;
}
