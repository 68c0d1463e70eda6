/* Fills in Contents and FileBodies as the model and the measuring would, for the tests of the
 * later stages. */
#include "builder.h"

#include "assembly/finish.h"
#include "bodies/hulls.h"

#include <assert.h>
#include <math.h>

void builder_init(Builder *builder) {
    *builder = (Builder){0};
    report_init(&builder->report, false);
    builder->assembly.bodies.points.report = &builder->report;
}

void builder_free(Builder *builder) {
    assembly_free(&builder->assembly);
    report_free(&builder->report);
    free(builder->densities.at);
}

Stated *builder_part(Builder *builder, const char *id) {
    Contents *contents = &builder->contents;
    const Stated stated = {.ref = 100 + contents->definitions.count,
                           .title = text_of(id),
                           .display_name = text_of(id),
                           .product_id = text_of(id),
                           .mass = NAN,
                           .volume = NAN,
                           .density = NAN,
                           .kind = KIND_PART,
                           .is_physical = true};
    PUSH(contents->definitions,
         (Definition){.stated = stated, .first_usage = (uint32_t)contents->usages.count});
    PUSH(builder->bodies.ranges, (BodyRange){.first = (uint32_t)builder->bodies.bodies.count});
    return &contents->definitions.at[contents->definitions.count - 1].stated;
}

Usage *builder_usage(Builder *builder, uint32_t child, Pose pose) {
    Contents *contents = &builder->contents;
    assert(contents->definitions.count);
    const Usage usage = {.ref = contents->usages.count + 1,
                         .amount = {.value = 1, .counted = true},
                         .placed = true,
                         .child = child,
                         .pose = pose};
    PUSH(contents->usages, usage);
    PUSH(builder->bodies.usage_colors, 0);
    contents->definitions.at[contents->definitions.count - 1].usage_count++;
    return &contents->usages.at[contents->usages.count - 1];
}

BodyShape *builder_block(Builder *builder, Vector low, Vector high) {
    FileBodies *bodies = &builder->bodies;
    assert(bodies->ranges.count);
    const Vector size = minus(high, low);
    BodyShape shape = {.representation = 1,
                       .kind = BODY_SOLID,
                       .should_have_volume = true,
                       .measures = {.volume = size.x * size.y * size.z,
                                    .area = 2 * (size.x * size.y + size.y * size.z + size.z * size.x),
                                    .centroid = along(low, size, 0.5),
                                    .box = EMPTY_BOX},
                       .paint = NO_PAINT};
    Points corners = {0};
    for (int i = 0; i < 8; i++) {
        const Vector corner = {i & 1 ? high.x : low.x, i & 2 ? high.y : low.y, i & 4 ? high.z : low.z};
        PUSH(corners, corner);
        box_add(&shape.measures.box, corner);
    }
    shape.rough = shape.measures.box;
    shape.hull = hull_store(&builder->assembly.bodies.points, &corners, 1, &shape.measures.box);
    free(corners.at);
    PUSH(bodies->bodies, (Body){.shape = (uint32_t)bodies->shapes.count,
                                .placed = true,
                                .pose = IDENTITY_POSE,
                                .paint = NO_PAINT,
                                .density = NAN});
    PUSH(bodies->shapes, shape);
    bodies->ranges.at[bodies->ranges.count - 1].count++;
    return &bodies->shapes.at[bodies->shapes.count - 1];
}

UsagePath builder_path(Builder *builder, uint32_t top, const uint64_t *refs) {
    UsagePath path = {.top = top};
    for (; *refs; refs++)
        PUSH_IN(&builder->assembly.arena, path.usages, *refs);
    return path;
}

void builder_end_file(Builder *builder) {
    assembly_add(&builder->assembly, "file.stp", &builder->contents, &builder->bodies);
}

void builder_finish(Builder *builder) {
    if (builder->contents.definitions.count)
        builder_end_file(builder);
    const AssemblyOptions options = {.has_bodies = builder->assembly.bodies.bodies.count > 0,
                                     .densities = &builder->densities,
                                     .gives_density_advice = true};
    assembly_finish(&builder->assembly, &options, &builder->report);
}

Pose turned_and_moved(double degrees, double x, double y, double z) {
    const Angle angle = angle_of(TURN * degrees / 360);
    return (Pose){.origin = {x, y, z},
                  .x = {angle.cosine, angle.sine, 0},
                  .y = {-angle.sine, angle.cosine, 0},
                  .z = {0, 0, 1}};
}
