/* Recognises other formats by their first bytes, so that a refusal can say what the input is and what to do
 * about it. */
#include "scan/sniff.h"

/* The first row whose beginning and words are both there decides. */
typedef struct {
    const char *beginning, *words, *why;
} Format;

static const Format formats[] = {
    {"<", "<html", "this is a web page, saved in place of the STEP file; download the raw file"},
    {"<!doctype html", "", "this is a web page, saved in place of the STEP file; download the raw file"},
    {"<?xml", "", "this is XML, such as STEP XML (.stpx); only Part 21 text (.stp) can be read"},
    {"<", "xmlns", "this is XML, such as STEP XML (.stpx); only Part 21 text (.stp) can be read"},
    {"<uos", "", "this is XML, such as STEP XML (.stpx); only Part 21 text (.stp) can be read"},
    {"version https://git-lfs", "", "this is a Git LFS pointer, not the file itself; run 'git lfs pull'"},
    {"solid", "facet", "this is an STL mesh, which holds no product data; export the model as STEP"},
    {"solid", "endsolid", "this is an STL mesh, which holds no product data; export the model as STEP"},
    {"%pdf", "", "this is a PDF document, not a STEP file"},
};

static const Format packings[] = {
    {"\xFD"
     "7zxz",
     "", "this is compressed with xz; pipe it through xzcat"},
    {"bzh", "1ay&sy", "this is compressed with bzip2; pipe it through bzcat"},
    {"(\xB5/\xFD", "", "this is compressed with zstd; pipe it through zstdcat"},
    {"7z\xBC\xAF", "", "this is a 7-Zip archive; unpack it first"},
    {"rar!", "", "this is a RAR archive; unpack it first"},
    {"pk\3\4", "", "this is an archive within an archive; unpack it first"},
    {"\x1F\x9D", "", "this is compressed with the old Unix compress; pipe it through zcat"},
    {"\x1F\x8B", "", "this is compressed twice; unpack it first"},
};

/* Column 73 names the section and columns 74 to 80 number the line. */
static bool is_iges(Text start) {
    return start.size >= 80 && (start.at[72] == 'S' || start.at[72] == 'G') &&
           (memcmp(start.at + 73, "      1", 7) == 0 || memcmp(start.at + 73, "0000001", 7) == 0);
}

/* An 80-byte title and a count of 50-byte triangles. */
static bool is_binary_stl(Text start, uint64_t size) {
    return start.size >= 84 && size == 84 + 50 * (load_word(start.at + 76) >> 32);
}

static const char *match(const Format *rows, size_t count, Text start) {
    for (const Format *row = rows; row < rows + count; row++)
        if (text_starts_with(start, row->beginning) && text_contains(start, row->words))
            return row->why;
    return NULL;
}

bool sniff_is_packed(Text start) {
    return match(packings, COUNT(packings), start);
}

const char *sniff_other_format(Text start, uint64_t size) {
    if (is_iges(start))
        return "this is an IGES file; export the model as STEP";
    if (is_binary_stl(start, size))
        return "this is a binary STL mesh, which holds no product data; export the model as STEP";
    if (text_starts_with(start, "\xEF\xBB\xBF"))
        start = (Text){start.at + 3, start.size - 3};
    if (text_is_blank(start) && start.size + 3 >= size)
        return "the input is empty";
    const char *why = match(formats, COUNT(formats), start);
    return why ? why : match(packings, COUNT(packings), start);
}
