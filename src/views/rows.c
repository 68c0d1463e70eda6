#include "views/rows.h"

void put_node(json_t *object, const Assembly *assembly, const Node *node, bool with_file) {
    put(object, "ref", json_ref(node->ref));
    if (with_file)
        put(object, "file", json_foreign_text(assembly->files.at[node->file].name));
    put_text(object, "title", node->title);
    put_text(object, "display_name", node->display_name);
    put_text(object, "product_id", node->product_id);
    if (!text_equal(node->referred_as, node->title))
        put_if_text(object, "referred_as", node->referred_as);
}

void add_columns(Texts *columns, const char *keys) {
    for (size_t size; (size = strcspn(keys, " ")); keys += size + (keys[size] == ' '))
        PUSH(*columns, (Text){keys, size});
}
