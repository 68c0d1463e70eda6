#include "model/bodies/forms.h"

#include "geometry/creases.h"
#include "geometry/measure.h"
#include "model/bodies/drawings.h"
#include "model/bodies/meshes.h"
#include "model/bodies/wires.h"

#include <inttypes.h>
#include <stdio.h>

enum { FREE_READS = 100000 };

bool is_body(const Classes *classes) {
    return (classes_have(classes, C_ANY_SOLID) && !classes_have(classes, C_FLAT)) ||
           classes_have(classes, C_ANY_SHEET) || classes_have(classes, C_MESH) ||
           classes_have(classes, C_WIRE);
}

static void add_color(Form *form, Arena *arena, Table *seen, Arena *scratch, Color color) {
    if (color && !(*table_at(seen, scratch, KEY_OF(color)))++)
        PUSH_IN(arena, form->colors, color);
}

static int compare_colors(const void *a, const void *b) {
    return ORDER(*(const Color *)a, *(const Color *)b);
}

/* A face shows its own colour, else its shell's, else the body's. */
static void paint_form(FormReader *self, Form *form, const FormRequest *request, const FaceNames *faces,
                       Table *face_colors) {
    Painter painter = {self->styles, self->reader, self->arena, .for_curves = form->kind == BODY_WIRE};
    Paint own = paint_of(&painter, request->id), shell = NO_PAINT, first = NO_PAINT;
    own = own.color ? own : paint_of(&painter, request->representation);
    Table seen = {0};
    bool alike = true;
    EACH (face, *faces) {
        if (face == faces->at || face->shell != face[-1].shell)
            shell = paint_of(&painter, face->shell);
        Paint paint = paint_of(&painter, face->face);
        paint = paint.color ? paint : shell.color ? shell : own;
        if (self->draws)
            *table_at(face_colors, &self->scratch, KEY_OF(face->face)) = paint.color;
        first = face == faces->at ? paint : first;
        alike &= paint.color == first.color;
        add_color(form, self->arena, &seen, &self->scratch, paint.color);
        painter.arena = NULL; /* only the first name can be needed */
    }
    add_color(form, self->arena, &seen, &self->scratch, faces->count ? 0 : own.color);
    SORT(form->colors, compare_colors);
    form->paint = own.color || !alike ? own : first;
    arena_free(&painter.scratch);
}

static bool is_hidden(const Styles *styles, uint64_t item) {
    StyleMarks marks = marks_on(styles, item);
    return marks.count && marks.at[marks.count - 1].kind == HIDDEN;
}

typedef struct {
    size_t layers, hidden_layers;
    Table names;
} Layering;

static void add_layers(FormReader *self, Form *form, Layering *layering, uint64_t item) {
    StyleMarks marks = marks_on(self->styles, item);
    EACH (mark, marks) {
        if (mark->kind != ON_LAYER)
            continue;
        Text name = self->styles->layer_names.at[mark->layer];
        layering->layers++;
        layering->hidden_layers += is_hidden(self->styles, mark->by);
        if (name.at && !(*table_at(&layering->names, &self->scratch, name))++)
            PUSH_IN(self->arena, form->layers, name);
    }
}

/* Layers and invisibility are said of the body, of its representation, or of a styled item of it. */
static void read_layers(FormReader *self, Form *form, const FormRequest *request) {
    Layering layering = {0};
    size_t styles = 0, hidden_styles = 0;
    add_layers(self, form, &layering, request->id);
    add_layers(self, form, &layering, request->representation);
    StyleMarks marks = marks_on(self->styles, request->id);
    EACH (mark, marks) {
        if (mark->kind <= STYLE) {
            add_layers(self, form, &layering, mark->by);
            styles++;
            hidden_styles += is_hidden(self->styles, mark->by);
        }
    }
    form->visible =
        !is_hidden(self->styles, request->id) && !is_hidden(self->styles, request->representation) &&
        (!styles || hidden_styles < styles) && (!layering.layers || layering.hidden_layers < layering.layers);
}

static FaceNames measure(FormReader *self, Loader *loader, const Element *body, Form *form, Points *hull,
                         Sketch *sketch) {
    FaceNames faces = {0};
    if (element_is(body, C_MESH)) {
        Mesh mesh = {.arena = &self->scratch};
        faces = load_mesh(loader, body, &mesh);
        form->measures = measure_mesh(&mesh, form->should_have_volume);
        for (size_t i = 0; hull && i < mesh.points.count; i++)
            PUSH(*hull, mesh.points.at[i]);
        if (self->draws)
            sketch_mesh(sketch, &mesh);
        return faces;
    }
    bool is_sheet = false;
    if (form->kind != BODY_WIRE)
        faces = load_face_names(loader, body);
    Brep brep = form->kind == BODY_WIRE ? load_wire(loader, body, &is_sheet) : load_brep(loader, body);
    form->kind = is_sheet ? BODY_SHEET : form->kind;
    form->face_count = is_sheet ? brep.shells.count : 0;
    if (!loader->failed)
        form->measures = measure_brep(&brep, &self->scratch, hull, &form->rough);
    if (!loader->failed && self->draws)
        sketch_brep(sketch, &brep, &form->measures.box, &self->scratch);
    return faces;
}

static void convert_to_metres(Measures *measures, double metres) {
    measures->volume *= metres * metres * metres;
    measures->area *= metres * metres;
    measures->centroid = times(measures->centroid, metres);
    for (int i = 0; i < 3; i++) {
        measures->box.low[i] *= metres;
        measures->box.high[i] *= metres;
    }
}

static void report_fault(const FormReader *self, const Element *body, const Form *form,
                         const Loader *loader) {
    const Measures *measures = &form->measures;
    char why[sizeof loader->fault];
    if (measures->face)
        snprintf(why, sizeof why, "its face #%" PRIu64 " %s", measures->face, measures->fault);
    else if (measures->fault)
        snprintf(why, sizeof why, "it %s", measures->fault);
    if (form->is_faulty)
        report_add(self->store->report, D_NOT_MEASURED,
                   (Place){body->count > 0, true, body->offset, .ref = form->ref},
                   "body #%" PRIu64 " %s, as %s", form->ref,
                   box_is_empty(&measures->box) ? "is not measured" : "has only a box",
                   loader->failed ? loader->fault : why);
}

Form form_read(FormReader *self, const FormRequest *request) {
    arena_reset(&self->scratch);
    self->hull.count = self->lines.count = 0;
    Sketch sketch = {0};
    Table face_colors = {0};
    Loader loader = {self->reader, &self->scratch, request->radians, FREE_READS};
    Element body = load_id(&loader, request->id, C_ANY);
    Form form = {.ref = request->id,
                 .type = text_copy(self->arena, body.type),
                 .name = element_text(self->reader, &body, A_ITEM_NAME, self->arena),
                 .kind = element_is(&body, C_MESH)        ? BODY_MESH
                         : element_is(&body, C_ANY_SHEET) ? BODY_SHEET
                         : element_is(&body, C_WIRE)      ? BODY_WIRE
                                                          : BODY_SOLID,
                 .has_exact_form = element_has(&body, A_EXACT_FORM),
                 .measures = NO_MEASURES};
    form.should_have_volume = form.kind == BODY_SOLID || element_is(&body, C_MESH_SOLID);
    FaceNames faces = measure(self, &loader, &body, &form, request->needs_hull ? &self->hull : NULL, &sketch);
    form.face_count += faces.count;
    if (loader.failed)
        form.measures = NO_MEASURES;
    else if (request->metres > 0)
        convert_to_metres(&form.measures, request->metres);
    else
        form.measures =
            (Measures){NAN, NAN, .box = EMPTY_BOX, "is in a representation with no usable length unit"};
    form.is_faulty = loader.failed || form.measures.fault;
    report_fault(self, &body, &form, &loader);
    paint_form(self, &form, request, &faces, &face_colors);
    if (sketch.strokes.count && request->metres > 0)
        self->drawing = drawing_pack(&self->lines, &sketch, &form, &face_colors, request->metres);
    sketch_free(&sketch);
    read_layers(self, &form, request);
    return form;
}
