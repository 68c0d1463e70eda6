/* Makes a BodyShape of one item: loads its records as a B-rep, a wire or a mesh, has `geometry` measure that,
 * and converts the result to metres. A shape that cannot be measured still gets its name, colours and
 * layers. */
#include "bodies/body_shapes.h"

#include "bodies/drawings.h"
#include "bodies/meshes.h"
#include "bodies/visibility.h"
#include "bodies/wires.h"
#include "geometry/creases.h"
#include "geometry/measure.h"

#include <inttypes.h>
#include <stdio.h>

/* The records that any shape may read. Each new edge, face or control point adds to this allowance. */
enum { INITIAL_READS = 100000 };

static bool is_solid(const Classes *classes) {
    return (classes_have(classes, C_ANY_SOLID) || classes_have(classes, C_PRIMITIVE)) &&
           !classes_have(classes, C_FLAT);
}

bool is_fragment(const Classes *classes) {
    return classes_have(classes, C_SHELL) || classes_have(classes, C_FACE) ||
           classes_have(classes, C_BOUNDED_SURFACE) || classes_have(classes, C_SPHERE) ||
           classes_have(classes, C_TORUS);
}

bool is_body(const Classes *classes) {
    return is_solid(classes) || is_fragment(classes) || classes_have(classes, C_ANY_SHEET) ||
           classes_have(classes, C_MESH) || classes_have(classes, C_WIRE);
}

/* A record that cannot be read may well be a solid. A set that turns out to hold surfaces becomes a sheet. */
static BodyKind kind_of(const Element *body) {
    return element_is(body, C_MESH)                                       ? BODY_MESH
           : element_is(body, C_WIRE)                                     ? BODY_WIRE
           : element_is(body, C_ANY_SHEET) || is_fragment(&body->classes) ? BODY_SHEET
                                                                          : BODY_SOLID;
}

static void add_color(BodyShape *shape, Arena *arena, Table *seen, Arena *scratch, Color color) {
    if (color && !(*table_at(seen, scratch, KEY_OF(color)))++)
        PUSH_IN(arena, shape->colors, color);
}

static int compare_colors(const void *a, const void *b) {
    return ORDER(*(const Color *)a, *(const Color *)b);
}

/* A face shows its own colour, else its shell's, else the body's. */
static void paint_shape(ShapeReader *self, BodyShape *shape, const ShapeRequest *request,
                        const FaceRefs *faces, Table *face_colors) {
    Painter painter = {.styles = self->styles,
                       .reader = self->reader,
                       .arena = self->arena,
                       .for_curves = shape->kind == BODY_WIRE};
    Paint own = paint_of(&painter, request->id), shell = NO_PAINT, first = NO_PAINT;
    own = own.color ? own : paint_of(&painter, request->representation);
    Table seen = {0};
    bool same_color = true, same_opacity = true;
    EACH (face, *faces) {
        if (face == faces->at || face->shell != face[-1].shell)
            shell = paint_of(&painter, face->shell);
        Paint paint = paint_of(&painter, face->face);
        paint = paint.color ? paint : shell.color ? shell : own;
        if (self->draws || self->takes_imprints)
            *table_at(face_colors, &self->scratch, KEY_OF(face->face)) = paint.color;
        first = face == faces->at ? paint : first;
        same_color &= paint.color == first.color;
        same_opacity &= paint.opacity == first.opacity;
        add_color(shape, self->arena, &seen, &self->scratch, paint.color);
        painter.arena = NULL; /* only the name of the first face's colour can be needed */
    }
    add_color(shape, self->arena, &seen, &self->scratch, faces->count ? 0 : own.color);
    SORT(shape->colors, compare_colors);
    first.opacity = same_opacity ? first.opacity : 1;
    shape->paint = own.color || !same_color ? own : first;
    arena_free(&painter.scratch);
}

static FaceRefs measure_triangles(ShapeReader *self, Loader *loader, const Element *body, BodyShape *shape,
                                  const ShapeRequest *request, Sketch *sketch) {
    Mesh mesh = {.arena = &self->scratch};
    const FaceRefs faces = load_mesh(loader, body, &mesh);
    const bool is_usable = !loader->failed && request->metres > 0;
    shape->measures = measure_mesh(&mesh, shape->should_have_volume);
    if (self->finds_forms && is_usable)
        shape->form = form_of_mesh(&mesh, &shape->measures, request->metres, self->arena, &self->landmarks);
    for (size_t i = 0; request->needs_hull && i < mesh.points.count; i++)
        PUSH(self->hull, mesh.points.at[i]);
    if (self->draws)
        sketch_mesh(sketch, &mesh);
    if (self->takes_imprints && is_usable) {
        Ids ids = {0};
        EACH (face, faces)
            PUSH_IN(&self->scratch, ids, face->face);
        self->imprint = imprint_of_mesh(&mesh, ids.at);
    }
    return faces;
}

static FaceRefs measure(ShapeReader *self, Loader *loader, const Element *body, BodyShape *shape,
                        const ShapeRequest *request, Sketch *sketch) {
    if (element_is(body, C_MESH))
        return measure_triangles(self, loader, body, shape, request, sketch);
    Points *hull = request->needs_hull ? &self->hull : NULL;
    FaceRefs faces = {0};
    const bool is_set = shape->kind == BODY_WIRE || element_is(body, C_SURFACE);
    if (!is_set)
        faces = load_face_refs(loader, body);
    Brep brep = is_set ? load_wire(loader, body) : load_brep(loader, body);
    shape->kind = is_set && brep.shells.count ? BODY_SHEET : shape->kind;
    shape->face_count = is_set ? brep.shells.count : 0;
    if (loader->failed)
        return faces;
    Solid solid;
    shape->measures = measure_brep(&brep, &self->scratch, hull, &shape->rough, &solid);
    if (self->finds_forms && request->metres > 0)
        shape->form = form_of_solid(&solid, &shape->measures, request->metres, self->arena, &self->landmarks,
                                    request->shares_stock ? hull : NULL);
    if (self->draws)
        sketch_brep(sketch, &brep, &shape->measures.box, &self->scratch);
    if (self->takes_imprints && request->metres > 0)
        self->imprint = imprint_of_brep(&solid, &shape->measures);
    return faces;
}

static void convert_to_metres(BodyShape *shape, double metres) {
    Measures *measures = &shape->measures;
    measures->volume *= metres * metres * metres;
    measures->area *= metres * metres;
    measures->centroid = times(measures->centroid, metres);
    measures->squares = tensor_times(measures->squares, pow(metres, 5));
    box_scale(&measures->box, metres);
    box_scale(&shape->rough, metres);
}

static void report_fault(const ShapeReader *self, const Element *body, const BodyShape *shape,
                         const Loader *loader) {
    const Measures *measures = &shape->measures;
    char why[sizeof loader->fault];
    if (measures->face)
        snprintf(why, sizeof why, "its face #%" PRIu64 " %s", measures->face, measures->fault);
    else if (measures->fault)
        snprintf(why, sizeof why, "it %s", measures->fault);
    if (shape->is_faulty)
        report_add(
            self->store->report, D_NOT_MEASURED,
            (Place){
                .has_offset = body->count > 0, .has_ref = true, .offset = body->offset, .ref = shape->ref},
            "body #%" PRIu64 " %s, as %s", shape->ref,
            box_is_empty(&measures->box) ? "is not measured"
            : isnan(measures->volume)    ? "has only a box"
                                         : "has no area",
            loader->failed ? loader->fault : why);
}

BodyShape shape_read(ShapeReader *self, const ShapeRequest *request) {
    arena_reset(&self->scratch);
    self->hull.count = self->lines.count = 0;
    self->imprint = (Imprint){0};
    Sketch sketch = {0};
    Table face_colors = {0};
    Loader loader = {.reader = self->reader,
                     .arena = &self->scratch,
                     .radians = request->radians,
                     .reads = INITIAL_READS,
                     .max_values = self->max_values,
                     .cache = &self->cache};
    Element body = load_id(&loader, request->id, C_ANY);
    BodyShape shape = {.ref = request->id,
                       .type = text_copy(self->arena, body.type),
                       .name = element_text(self->reader, &body, A_ITEM_NAME, self->arena),
                       .representation = request->representation,
                       .kind = kind_of(&body),
                       .is_faceted = element_is(&body, C_FACETED),
                       .rough = EMPTY_BOX,
                       .has_exact_form = element_has(&body, A_EXACT_FORM),
                       .measures = NO_MEASURES};
    shape.should_have_volume = shape.kind == BODY_SOLID || element_is(&body, C_MESH_SOLID);
    FaceRefs faces = measure(self, &loader, &body, &shape, request, &sketch);
    shape.face_count += faces.count;
    if (loader.failed)
        shape.measures = NO_MEASURES;
    else if (request->metres > 0)
        convert_to_metres(&shape, request->metres);
    else
        shape.measures = measures_refused("is in a representation with no usable length unit", 0);
    shape.rough = request->metres > 0 ? shape.rough : EMPTY_BOX;
    shape.is_faulty = loader.failed || shape.measures.fault;
    report_fault(self, &body, &shape, &loader);
    paint_shape(self, &shape, request, &faces, &face_colors);
    EACH (print, self->imprint.faces)
        print->color = (Color)table_get(&face_colors, KEY_OF(print->face));
    imprint_move(&self->imprint, request->metres, &IDENTITY_POSE);
    if (sketch.strokes.count && request->metres > 0)
        self->drawing = drawing_pack(&self->lines, &sketch, &shape, &face_colors, request->metres);
    sketch_free(&sketch);
    shape.visibility = visibility_of(self->styles, request->id, request->representation, self->arena);
    self->values = loader.values;
    return shape;
}
