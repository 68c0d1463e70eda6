/* Lists an archive once, and keeps of each member that may matter a tidy name and where its data is.
 *
 * The limit on inflation holds for an archive as a whole. It is shared out among the members before any is
 * read, so whether a member is refused does not depend on which thread comes first. */
#include "input/archive.h"

#include "base/bounds.h"
#include "base/path.h"
#include "input/zip.h"
#include "platform/codepage.h"

/* The result of one way of going through the members. */
typedef struct {
    Arena *arena;
    CodePage *page;
    MemberChoice choice;
    ArchiveMembers members;
} MemberList;

/* A name is only ever shown and compared. But whoever reads the output may take it for a path, so it loses
 * what could lead out of the archive, as it does when a program unpacks it. */
static const char *tidy_name(Arena *arena, CodePage *page, const char *raw) {
    Bytes decoded = {0};
    Text rest = text_of(raw);
    if (!utf8_is_valid(rest)) {
        codepage_decode(page, rest, &decoded);
        rest = (Text){decoded.at, decoded.count};
    }
    char *name = arena_allocate(arena, rest.size + 1), *out = name;
    while (rest.size) {
        const Text part = path_take_name(&rest);
        if (!part.size || text_equal(part, text_of(".")) || text_equal(part, text_of("..")))
            continue;
        if (out > name)
            *out++ = '/';
        memcpy(out, part.at, part.size);
        out += part.size;
    }
    *out = '\0';
    free(decoded.at);
    return name;
}

static void list_member(void *context, const ZipMember *member) {
    MemberList *list = context;
    const Text name = text_of(member->name);
    choice_consider(&list->choice, member);
    if ((path_is_step(name) || path_is_plain_archive(name)) && !path_is_from_macos(name))
        PUSH(list->members,
             (ArchiveMember){.name = tidy_name(list->arena, list->page, member->name), .data = member->data});
}

static int compare_members(const void *left, const void *right) {
    const ArchiveMember *a = left, *b = right;
    const int order = strcmp(a->name, b->name);
    return order ? order : ORDER(a->data.offset, b->data.offset);
}

static void list_members(Archive *archive, const char *encoding) {
    CodePage page = {.name = encoding ? encoding : "CP437"};
    MemberList listed = {.arena = &archive->arena, .page = &page}, found = listed;
    const ListState state = members_visit_listed(&archive->source, list_member, &listed);
    if (state != LIST_IS_SOUND)
        members_visit_in_turn(&archive->source, list_member, &found);
    const bool prefers_found = found.choice.members >= listed.choice.members;
    archive->members = prefers_found ? found.members : listed.members;
    archive->choice = prefers_found ? found.choice : listed.choice;
    archive->choice.list = state;
    archive->chosen = (ArchiveMember){.name = tidy_name(&archive->arena, &page, archive->choice.best.name),
                                      .data = archive->choice.best.data};
    free(prefers_found ? listed.members.at : found.members.at);
    codepage_close(&page);
    SORT(archive->members, compare_members);
}

/* Members may overlap, and then claim more compressed bytes than the archive has. */
static void share_limit(Archive *archive) {
    const double size = (double)archive->source.size;
    double claimed = 0;
    EACH (member, archive->members)
        claimed += (double)member_size_in(&member->data, &archive->source);
    archive->member_limit =
        (InflationLimit){.free = archive->limit.free / (double)MAX(archive->members.count, 1),
                         .ratio = archive->limit.ratio * (claimed > size ? size / claimed : 1)};
}

static Text folded(Bytes *key, const char *name) {
    RESERVE(*key, 4 * strlen(name) + 1);
    return (Text){key->at, (size_t)(path_fold(key->at, text_of(name)) - key->at)};
}

static void index_spellings(Archive *archive) {
    Bytes key = {0};
    for (size_t i = archive->members.count; i > 0; i--)
        *table_at(&archive->spellings, &archive->arena, folded(&key, archive->members.at[i - 1].name)) = i;
    free(key.at);
}

static void catalogue_members(Archive *archive, const ArchiveOptions *options) {
    list_members(archive, options->encoding);
    share_limit(archive);
    if (options->is_searched)
        index_spellings(archive);
}

bool archive_open(Archive *archive, InputFile *file, const ArchiveOptions *options) {
    if (!zip_has_magic((Text){file->peeked, file->peeked_size}))
        return false;
    *archive = (Archive){.limit = {.free = MAX_FREE_INFLATION, .ratio = MAX_INFLATION_RATIO}};
    source_from_stream(&archive->source, stream_from_file(file, options->report, options->progress), true);
    archive->source.file = file;
    (file->size ? source_read_in_place : source_drain)(&archive->source);
    catalogue_members(archive, options);
    return true;
}

bool archive_open_member(Archive *archive, const Archive *outer, const ArchiveMember *member,
                         const ArchiveOptions *options) {
    Stream *stream = archive_read(outer, member, options->report);
    if (!zip_has_magic(stream_peek(stream, ZIP_MAGIC_SIZE))) {
        stream_free(stream);
        return false;
    }
    *archive = (Archive){.limit = outer->member_limit};
    stream->progress = options->progress;
    source_from_stream(&archive->source, stream, true);
    source_drain(&archive->source);
    /* The ratio is to the bytes in the outermost archive. */
    archive->limit.ratio *=
        (double)member_size_in(&member->data, &outer->source) / (double)MAX(archive->source.size, 1);
    catalogue_members(archive, options);
    return true;
}

void archive_close(Archive *archive) {
    source_close(&archive->source);
    arena_free(&archive->arena);
    free(archive->members.at);
}

const ArchiveMember *archive_find(const Archive *archive, const char *name) {
    size_t low = 0;
    for (size_t high = archive->members.count; low < high;) {
        const size_t middle = low + (high - low) / 2;
        if (strcmp(archive->members.at[middle].name, name) < 0)
            low = middle + 1;
        else
            high = middle;
    }
    if (low < archive->members.count && strcmp(archive->members.at[low].name, name) == 0)
        return &archive->members.at[low];
    Bytes key = {0};
    const size_t place = table_get(&archive->spellings, folded(&key, name));
    free(key.at);
    return place ? &archive->members.at[place - 1] : NULL;
}

typedef struct {
    Stream stream;
    double most;
    uint64_t compressed_size; /* counts too, since data that inflates to nothing still takes time */
} Limiter;

static size_t read_limited(Stream *stream, char *out, size_t size) {
    const Limiter *self = (Limiter *)stream;
    if ((double)MAX(stream->delivered, self->compressed_size) <= self->most)
        return stream_read(stream->below, out, size);
    return report_refuse(stream->report, NOWHERE,
                         "the decompressed size is past the limit: over its share of %d MiB and of %d times "
                         "the size of the archive; unpack the archive first if that is right",
                         MAX_FREE_INFLATION >> 20, MAX_INFLATION_RATIO);
}

Stream *archive_limit(const Archive *archive, const ArchiveMember *member, Stream *unpacked) {
    const InflationLimit *limit = member ? &archive->member_limit : &archive->limit;
    Limiter *self = stream_new(sizeof *self, unpacked, unpacked->report, read_limited);
    self->compressed_size = member ? member_size_in(&member->data, &archive->source) : archive->source.size;
    self->most = MAX(limit->free, limit->ratio * (double)self->compressed_size);
    return &self->stream;
}

Stream *archive_read(const Archive *archive, const ArchiveMember *member, Report *report) {
    return archive_limit(archive, member,
                         stream_from_member(&archive->source, &member->data, member->name, report));
}
