/* Builds the scene for the page: its nodes, where each occurrence lies, and the lines of each shape. The
 * lines are thinned until they fit in the room that a page has for them. */
#include "views/scene.h"

#include "assembly/totals.h"
#include "assembly/walk.h"
#include "base/bounds.h"
#include "bodies/drawings.h"
#include "json/space.h"

/* The room is 10 MB of base64. Each shape takes some of it for its box and its keys. */
enum { SCENE_ROOM = 7400000, ROOM_PER_SHAPE = 160, MAX_OCCURRENCES = 200000 };

typedef struct {
    uint32_t node;
    int32_t parent;
    Color color;
    bool placed;
    Pose world;
} SceneOccurrence;

typedef struct {
    const Assembly *assembly;
    const uint8_t *on_page;
    VECTOR(SceneOccurrence) occurrences; /* parents first */
    bool *is_drawn;                      /* for each shape */
    size_t folder_size;                  /* of the start that is left off the names of files */
    size_t max_bytes;                    /* that one shape may take */
    bool draws_all;                      /* wires and hidden bodies too */
    bool is_partial;
} Scene;

typedef struct {
    Deferred deferred;
    const Scene *scene;
} SceneList;

static json_t *new_list(const Scene *scene, size_t count, MemberBuilder *build) {
    SceneList *list = deferred_new(sizeof *list, false, count, build);
    list->scene = scene;
    return list->deferred.json;
}

static const Scene *scene_of(const Deferred *whole) {
    return ((const SceneList *)whole)->scene;
}

/* The origin and the axes, in one list. */
static json_t *build_pose(const Pose *pose) {
    json_t *list = json_array();
    const double *parts[] = {pose->origin, pose->x, pose->y, pose->z};
    for (size_t i = 0; i < 12; i++)
        append(list, measured_json(fabs(parts[i / 3][i % 3]) < 1e-12 ? 0 : parts[i / 3][i % 3]));
    return list;
}

static bool is_drawn(const Scene *scene, const Body *body) {
    const BodyShape *shape = shape_of_body(scene->assembly, body);
    bool is_prominent = !visibility_of_body(scene->assembly, body)->is_hidden && shape->kind != BODY_WIRE;
    return body->placed && !body->is_copy && shape->drawing && (is_prominent || scene->draws_all);
}

static json_t *build_bodies(const Scene *scene, const Node *node) {
    const Assembly *assembly = scene->assembly;
    json_t *list = json_array();
    for (size_t i = 0; i < node->body_count; i++) {
        const Body *body = node_body(assembly, node, i);
        if (!is_drawn(scene, body))
            continue;
        json_t *object = json_object();
        put(object, "form", ref_json(body->shape));
        put(object, "color", color_json(body->paint.color));
        put(object, "pose", build_pose(&body->pose));
        append(list, object);
    }
    return list;
}

static json_t *build_file_name(const Scene *scene, size_t file) {
    const char *name = scene->assembly->files.at[file].name;
    return foreign_text_json(name ? name + scene->folder_size : NULL);
}

static json_t *build_node(const Deferred *whole, size_t index, Text *key) {
    (void)key;
    const Assembly *assembly = scene_of(whole)->assembly;
    const Node *node = &assembly->nodes.at[index];
    if (!bits_have(scene_of(whole)->on_page, index))
        return json_null();
    json_t *object = json_object(), *components = json_array();
    put(object, "ref", ref_json(node->stated.ref));
    put(object, "file", build_file_name(scene_of(whole), node->file));
    put_text(object, "title", node->stated.title);
    put_text(object, "display_name", node->stated.display_name);
    put_text(object, "product_id", node->stated.product_id);
    put_text(object, "version", node->stated.version);
    put_text(object, "kind", text_of(kind_name(node->stated.kind)));
    put_text(object, "material", node->stated.material);
    put(object, "mass_kg", mass_json(assembly, node, node->weighed.mass));
    put_text(object, "mass_basis", text_of(node->weighed.basis));
    put_measures(object, &assembly->bodies.totals[index]);
    for (size_t i = 0; i < node->usage_count; i++) {
        const Usage *usage = node_usage(assembly, index, i);
        json_t *component = json_array();
        append(component, ref_json(usage->child));
        append(component, stated_json(usage->amount.counted ? usage->amount.value : NAN));
        append(components, component);
    }
    put(object, "uses", components);
    put(object, "bodies", build_bodies(scene_of(whole), node));
    return object;
}

static json_t *build_occurrence(const Deferred *whole, size_t index, Text *key) {
    (void)key;
    const SceneOccurrence *occurrence = &scene_of(whole)->occurrences.at[index];
    json_t *list = json_array();
    append(list, ref_json(occurrence->node));
    append(list, stated_json(occurrence->parent));
    append(list, occurrence->color ? color_json(occurrence->color) : json_null());
    append(list, occurrence->placed ? build_pose(&occurrence->world) : json_null());
    return list;
}

static Text base64(Text bytes) {
    static const char digits[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    char *text = arena_allocate(values_arena(), bytes.size / 3 * 4 + 4), *out = text;
    for (size_t i = 0; i < bytes.size; i += 3) {
        uint32_t group = 0;
        for (size_t k = i; k < i + 3; k++)
            group = group << 8 | (k < bytes.size ? (unsigned char)bytes.at[k] : 0U);
        for (size_t k = 0; k <= MIN(bytes.size - i, 3); k++)
            *out++ = digits[group >> (18 - 6 * k) & 63];
    }
    return (Text){text, (size_t)(out - text)};
}

static json_t *build_shape(const Deferred *whole, size_t index, Text *key) {
    (void)key;
    const Scene *scene = scene_of(whole);
    const BodyShape *shape = &scene->assembly->bodies.shapes.at[index];
    if (!scene->is_drawn[index] || scene->max_bytes <= ROOM_PER_SHAPE)
        return json_null();
    size_t size = MIN(shape->drawing->bytes.count, scene->max_bytes - ROOM_PER_SHAPE);
    char *bytes = arena_allocate(values_arena(), size);
    spill_read(&scene->assembly->bodies.points, shape->drawing->bytes.offset, bytes, size);
    json_t *object = json_object(), *colors = json_array();
    append(colors, shape->paint.color ? color_json(shape->paint.color) : json_null());
    for (size_t i = 0; i < MIN(shape->colors.count, 256); i++)
        append(colors, color_json(shape->colors.at[i]));
    put(object, "box", measured_box_json(&shape->drawing->box));
    put(object, "colors", colors);
    put_text(object, "lines", base64((Text){bytes, drawing_cut((Text){bytes, size}, size)}));
    return object;
}

/* Small shapes stay whole, and the large shapes share the room that is left. */
static void share_out(Scene *scene, size_t room) {
    Ids sizes = {0};
    EACH (shape, scene->assembly->bodies.shapes) {
        if (scene->is_drawn[shape - scene->assembly->bodies.shapes.at]) {
            PUSH(sizes, shape->drawing->bytes.count + ROOM_PER_SHAPE);
            scene->is_partial |= shape->drawing->is_partial;
        }
    }
    SORT(sizes, compare_ids);
    size_t whole = 0;
    for (; whole < sizes.count && sizes.at[whole] * (sizes.count - whole) <= room; whole++)
        room -= sizes.at[whole];
    scene->max_bytes = whole < sizes.count ? room / (sizes.count - whole) : SIZE_MAX;
    scene->is_partial |= whole < sizes.count;
    free(sizes.at);
}

static void add_occurrences(Scene *scene, const Visit *visit, int32_t parent, int depth) {
    const Assembly *assembly = scene->assembly;
    int32_t own = (int32_t)scene->occurrences.count;
    PUSH_IN(values_arena(), scene->occurrences,
            (SceneOccurrence){.node = visit->node,
                              .parent = parent,
                              .color = visit->color,
                              .placed = visit->placed_in_root,
                              .world = visit->world});
    for (size_t i = 0; i < assembly->nodes.at[visit->node].usage_count; i++) {
        const Usage *usage = node_usage(assembly, visit->node, i);
        if (depth == MAX_NESTING || scene->occurrences.count >= MAX_OCCURRENCES) {
            scene->is_partial = true;
        } else if (!usage_is_cut(assembly, visit->node, usage)) {
            Visit child;
            visit_child(&child, assembly, visit, usage);
            add_occurrences(scene, &child, own, depth + 1);
        }
    }
}

/* Returns whether any shape is drawn. */
static bool mark_drawn_shapes(Scene *scene, const bool *is_placed) {
    const Assembly *assembly = scene->assembly;
    bool any = false;
    EACH (node, assembly->nodes) {
        for (size_t i = 0; is_placed[node - assembly->nodes.at] && i < node->body_count; i++) {
            const Body *body = node_body(assembly, node, i);
            scene->is_drawn[body->shape] |= is_drawn(scene, body);
            any |= is_drawn(scene, body);
        }
    }
    return any;
}

/* Wires and hidden bodies are drawn only where there is nothing else. */
static void choose_shapes(Scene *scene) {
    const Assembly *assembly = scene->assembly;
    bool *is_placed = allocate_zeroed(assembly->nodes.count + 1, sizeof *is_placed);
    scene->is_drawn = arena_allocate_zeroed(values_arena(), assembly->bodies.shapes.count + 1, sizeof(bool));
    EACH (occurrence, scene->occurrences)
        is_placed[occurrence->node] |= occurrence->placed;
    if (!mark_drawn_shapes(scene, is_placed)) {
        scene->draws_all = true;
        mark_drawn_shapes(scene, is_placed);
    }
    free(is_placed);
}

uint8_t *nodes_on_page(const Assembly *assembly) {
    uint8_t *on_page = bits_new(assembly->nodes.count);
    Indexes pending = {0};
    EACH (root, assembly->roots)
        PUSH(pending, *root);
    for (uint32_t i = 0; i < assembly->nodes.count; i++)
        if (!kind_is_part_or_assembly(assembly->nodes.at[i].stated.kind))
            PUSH(pending, i);
    while (pending.count) {
        uint32_t index = pending.at[--pending.count];
        const Node *node = &assembly->nodes.at[index];
        if (bits_set(on_page, index))
            continue;
        PUSH(pending, node->original);
        for (size_t i = 0; i < node->usage_count; i++)
            PUSH(pending, node_usage(assembly, index, i)->child);
    }
    free(pending.at);
    return on_page;
}

json_t *build_scene(const Assembly *assembly, const uint8_t *on_page, size_t folder_size, size_t shares) {
    Scene *scene = arena_allocate(values_arena(), sizeof *scene);
    *scene = (Scene){.assembly = assembly, .on_page = on_page, .folder_size = folder_size};
    json_t *object = json_object(), *roots = json_array();
    EACH (root, assembly->roots) {
        Visit visit;
        visit_root(&visit, *root);
        add_occurrences(scene, &visit, -1, 1);
        append(roots, ref_json(*root));
    }
    choose_shapes(scene);
    share_out(scene, SCENE_ROOM / shares);
    put(object, "scene", build_file_name(scene, 0));
    put(object, "thinned", json_boolean(scene->is_partial));
    put(object, "roots", roots);
    put(object, "nodes", new_list(scene, assembly->nodes.count, build_node));
    put(object, "occurrences", new_list(scene, scene->occurrences.count, build_occurrence));
    put(object, "forms", new_list(scene, assembly->bodies.shapes.count, build_shape));
    return object;
}
