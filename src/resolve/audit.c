/* Checks a whole input in two passes. The first pass collects the ids. The second reports ids that are
 * defined twice, references to missing records, wrong numbers of attributes, and strings that cannot be
 * decoded. */
#include "resolve/audit.h"

#include "resolve/store.h"

static Reader *read_everything(Source *source) {
    Reader *reader = reader_new(source, source->report, (Schema){0}, NULL);
    reader->everything = true;
    reader->progress = source->progress;
    return reader;
}

static Ids gather_ids(Source *source) {
    Ids ids = {0};
    Reader *reader = read_everything(source);
    for (const Statement *statement; (statement = reader_next(reader));)
        if (statement->has_id)
            PUSH(ids, statement->id);
    reader_free(reader);
    ids_sort_unique(&ids);
    return ids;
}

static void check_record(const Statement *statement, Instance *instance, const Ids *ids, Decoder *decoder) {
    Place place = statement_place(statement);
    EACH (part, instance->parts)
        instance_check_count(part, statement, decoder->report);
    for (const Value *value = statement->parts; value < statement->parts_end; value++) {
        if (value->kind == V_REF && !ids_contain(ids, value->id))
            report_dangling(decoder->report, place, instance_type(instance), value->id);
        else if (value->kind == V_STRING)
            decoder_decode(decoder, value_text(value), place);
    }
}

void audit(Source *source, Decoder *decoder) {
    Ids ids = gather_ids(source);
    bool *defined = allocate_zeroed(ids.count + 1, sizeof *defined);
    Instance instance = {0};
    Reader *reader = read_everything(source);
    for (const Statement *statement; (statement = reader_next(reader));) {
        if (!statement->has_id)
            continue;
        size_t index = ids_search(&ids, statement->id);
        if (defined[index])
            report_duplicate(source->report, statement_place(statement));
        defined[index] = true;
        instance_read(&instance, statement,
                      reader->envelope.schema.known || reader->envelope.schema.fragment
                          ? reader->envelope.schema.dialect
                          : DIALECT_NONE);
        check_record(statement, &instance, &ids, decoder);
    }
    reader_free(reader);
    instance_free(&instance);
    free(defined);
    free(ids.at);
}
