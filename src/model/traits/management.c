/* Makes traits of the assignments and documents of a definition, its version and its product. Dates and UUIDs
 * are left out, as they can change with each export. */
#include "model/traits/management.h"

#include "model/assignments.h"
#include "model/files.h"
#include "model/names.h"

/* Each export stamps new dates, and may make new UUIDs. */
static bool is_compared(const Query *q, const Assignment *assignment) {
    return assignment->kind != AS_DATE && !is(q, assignment->record, C_UUID_ASSIGNMENT) &&
           !text_is_blank(assignment->value);
}

static void add_progress(TraitCollector *self, const Assignment *work) {
    const struct {
        const char *key;
        Text text;
    } details[] = {{"status", work->status},
                   {"version", work->version},
                   {"purpose", work->purpose},
                   {"description", work->description},
                   {"method", work->method}};
    for (size_t i = 0; i < COUNT(details); i++)
        note(self, (Trait){PATH(text_of(work->kind == AS_REQUEST ? "requests" : "actions"), work->value,
                                text_of(details[i].key)),
                           .text = text_or(details[i].text, NO_TEXT), .is_detail = true});
}

static void add_assignment(Query *q, TraitCollector *self, const Assignment *assignment) {
    Text which = assignment->role;
    if (assignment->kind == AS_TRANSLATION)
        which = text_format(q->arena, "%.*s/%.*s", SHOW(assignment->attribute), SHOW(assignment->language));
    note(self, (Trait){PATH(text_of("assignments"), assignment_kind_name(assignment->kind),
                            text_or(which, NO_TEXT)),
                       .text = assignment->value});
    if (assignment->kind == AS_REQUEST || assignment->kind == AS_ACTION)
        add_progress(self, assignment);
}

static Text title_for(Query *q, const Record *document) {
    return unless_numbered(title_of(q, document), document->id);
}

static void add_portions(Query *q, TraitCollector *self, const Attachment *attachment, Text title) {
    Text list = text_of(attachment->is_whole ? "cited_portions" : "portions"), blank = text_of("");
    EACH (portion, attachment->portions) {
        note(self, (Trait){PATH(list, text_or(title, blank),
                                text_or(text_at(q, portion->record, A_PORTION_SUBJECT), NO_TEXT)),
                           .text = text_or(text_at(q, portion->record, A_PORTION_VALUE), blank)});
        note(self, (Trait){PATH(list, text_or(title, blank), text_of("role")),
                           .text = text_or(role_of(q, portion->reference), NO_TEXT), .is_detail = true});
    }
}

void note_management_data(Query *q, TraitCollector *self, const RecordList *lineage) {
    AssignmentLinks links = assignments_on(q, lineage->at, lineage->count);
    EACH (link, links) {
        Assignment assignment = assignment_of(q, link);
        if (is_compared(q, &assignment))
            add_assignment(q, self, &assignment);
    }
    Attachments attachments = attachments_of(q, lineage->at, lineage->count);
    EACH (attachment, attachments) {
        Text title = title_for(q, attachment->document);
        note_text(self, is(q, attachment->document, C_FILE) ? "files" : "documents", NO_TEXT, title);
        add_portions(q, self, attachment, title);
    }
}

/* A standard is known by its number, and so its id comes before its title. */
void note_material_references(Query *q, TraitCollector *self, const Record *designation) {
    AssignmentLinks links = assignments_on(q, &designation, 1);
    EACH (link, links) {
        Assignment assignment = assignment_of(q, link);
        if (is_compared(q, &assignment))
            note_text(self, "material_designations", assignment_kind_name(assignment.kind), assignment.value);
    }
    Attachments attachments = attachments_of(q, &designation, 1);
    EACH (attachment, attachments)
        note_text(self, "material_designations", text_of("documents"),
                  text_or(id_of(q, attachment->document, A_ID), title_for(q, attachment->document)));
}
