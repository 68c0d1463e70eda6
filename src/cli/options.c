#include "cli/options.h"

#include "emit/messages.h"
#include "platform/file.h"
#include "platform/pool.h"

#include <getopt.h>
#include <stdio.h>
#include <unistd.h>

static const char help[] =
    "Usage: stp2json [options] [file ...]\n"
    "Convert STEP Part 21 files (plain, gzip or ZIP), or standard input, to JSON.\n"
    "  -c, --compact        no indentation;  -l, --lines  one row to a line\n"
    "  -o, --output FILE    write FILE, whole or not at all\n"
    "  -e, --encoding NAME  code page of raw non-ASCII bytes, such as GB18030\n"
    "  -q, --quiet          no warnings or progress;  -j, --jobs N  threads to use\n"
    "      --strict         check every record; warnings become errors\n"
    "  -g, --geometry       measure size, volume, mass and colours from the shapes\n"
    "      --density [MATERIAL=]VALUE  kg/m3, or as 2.7g/cm3, where the file has none\n"
    "      --set-density [MATERIAL=]VALUE  the same, in place of the file's own\n"
    "      --bom, --csv     the parts list, as JSON or CSV, with masses rolled up\n"
    "      --tree           the assembly tree, with each occurrence's position\n"
    "      --pmi            dimensions and tolerances, a row each; --notes adds notes\n"
    "      --html           a page to share, with a drawing; implies -g\n"
    "      --diff OLD       what has changed since the file OLD\n"
    "      --follow         also read the STEP files that the input refers to\n"
    "      --entities       every record of any Part 21 file, as JSON Lines\n"
    "  -h, --help, -V, --version   'man stp2json' and 'man 5 stp2json' say more\n"
    "Examples:\n"
    "  stp2json -g part.stp | jq '.product_definitions[] | {title, geometry}'\n"
    "  stp2json --csv --follow top.stp -o parts.csv\n"
    "  stp2json -l *.stp > archive.jsonl\n"
    "Exit status: 0 converted, 1 converted but something was lost, 2 no result.\n";

enum { STRICT = 256, FOLLOW, DENSITY_OPTION, SET_DENSITY, NOTES, CSV, BOM, TREE, PMI, ENTITIES, DIFF, HTML };

static const struct option long_options[] = {
    {"compact", no_argument, NULL, 'c'},
    {"lines", no_argument, NULL, 'l'},
    {"output", required_argument, NULL, 'o'},
    {"encoding", required_argument, NULL, 'e'},
    {"jobs", required_argument, NULL, 'j'},
    {"quiet", no_argument, NULL, 'q'},
    {"help", no_argument, NULL, 'h'},
    {"version", no_argument, NULL, 'V'},
    {"strict", no_argument, NULL, STRICT},
    {"follow", no_argument, NULL, FOLLOW},
    {"bom", no_argument, NULL, BOM},
    {"csv", no_argument, NULL, CSV},
    {"tree", no_argument, NULL, TREE},
    {"entities", no_argument, NULL, ENTITIES},
    {"diff", required_argument, NULL, DIFF},
    {"html", no_argument, NULL, HTML},
    {"pmi", no_argument, NULL, PMI},
    {"geometry", no_argument, NULL, 'g'},
    {"density", required_argument, NULL, DENSITY_OPTION},
    {"set-density", required_argument, NULL, SET_DENSITY},
    {"notes", no_argument, NULL, NOTES},
    /* Shortened options that scripts rely on, though other options start with the same letters. */
    {"s", no_argument, NULL, STRICT},
    {0},
};

#define MISUSE(...) (print_error(STDERR_FILENO, __VA_ARGS__), false)

static const char *const view_names[] = {[VIEW_BOM] = "--bom",
                                         [VIEW_TREE] = "--tree",
                                         [VIEW_PMI] = "--pmi",
                                         [VIEW_ENTITIES] = "--entities",
                                         [VIEW_CHANGES] = "--diff"};

static bool choose_view(Options *options, View view) {
    if (options->view != VIEW_DEFINITIONS && options->view != view)
        return MISUSE("%s and %s cannot be combined: each is an output of its own", view_names[options->view],
                      view_names[view]);
    options->view = view;
    return true;
}

static bool add_density(Options *options, const char *word, bool overrides) {
    GivenDensity given;
    if (!density_parse(word, &given))
        return MISUSE(
            "--%sdensity takes kg per m^3 or a number with its unit, as in 7850, steel=7850 or 2.7g/cm3, "
            "not '%s'",
            overrides ? "set-" : "", word);
    given.overrides = overrides;
    PUSH(options->densities, given);
    return (options->geometry = true);
}

static bool set_threads(Options *options, const char *word) {
    char *end;
    options->threads = strtoul(word, &end, 10);
    return (!*end && options->threads >= 1 && options->threads <= MAX_THREADS) ||
           MISUSE("--jobs takes a number of threads from 1 to %d, not '%s'", MAX_THREADS, word);
}

static bool print_and_stop(const char *text, int *status) {
    *status = file_write_all(STDOUT_FILENO, text, strlen(text)) ? STATUS_OK : STATUS_REFUSED;
    return false;
}

static bool take_option(Options *options, int option, const char *word, int *status) {
    switch (option) {
    case 'c':
        return (options->compact = true);
    case 'l':
        return (options->lines = true);
    case 'q':
        return (options->quiet = true);
    case 'g':
        return (options->geometry = true);
    case DENSITY_OPTION:
    case SET_DENSITY:
        return add_density(options, optarg, option == SET_DENSITY);
    case NOTES:
        return (options->notes = true);
    case 'j':
        return set_threads(options, optarg);
    case STRICT:
        return (options->strict = true);
    case FOLLOW:
        return (options->follow = true);
    case 'o':
        options->output = strcmp(optarg, "-") == 0 ? NULL : optarg;
        return true;
    case 'e':
        options->encoding = optarg;
        return codepage_exists(optarg) || MISUSE("unknown encoding '%s'; 'iconv -l' lists the names", optarg);
    case CSV:
        return (options->csv = true);
    case HTML:
        return (options->html = options->geometry = true);
    case DIFF:
        options->old = optarg;
        return choose_view(options, VIEW_CHANGES);
    case BOM:
    case TREE:
    case PMI:
    case ENTITIES:
        return choose_view(options, (View)(VIEW_BOM + option - BOM));
    case 'h':
        return print_and_stop(help, status);
    case 'V':
        return print_and_stop("stp2json " VERSION "\n", status);
    case ':':
        return MISUSE("%s needs a value; see 'stp2json --help'", word);
    default:
        if (optopt > 0 && optopt < STRICT && strncmp(word, "--", 2) != 0)
            return MISUSE("unknown option -%c; see 'stp2json --help'", optopt);
        return MISUSE("unknown option %s; see 'stp2json --help'", word);
    }
}

static bool check_standard_input(const Options *options) {
    bool is_old = options->old && !path_of_input(options->old), is_new = false;
    for (size_t i = 0; i < options->input_count; i++)
        is_new |= !path_of_input(options->inputs[i]);
    if (options->follow && (is_old || is_new))
        return MISUSE("--follow needs a file name: standard input has no folder to look in");
    return !is_old || !is_new || MISUSE("only one side of --diff can be standard input");
}

static bool check_combination(const Options *options) {
    if (options->notes && (options->view != VIEW_PMI || options->html))
        return MISUSE("%s and --notes cannot be combined: notes are rows of --pmi",
                      options->html ? "--html" : view_names[options->view]);
    if (options->html && (options->view != VIEW_DEFINITIONS || options->lines))
        return MISUSE("--html and %s cannot be combined: each is an output of its own",
                      options->csv     ? "--csv"
                      : options->lines ? "--lines"
                                       : view_names[options->view]);
    if (options->csv && (options->view == VIEW_TREE || options->view == VIEW_ENTITIES))
        return MISUSE("--csv and %s cannot be combined: each is an output of its own",
                      view_names[options->view]);
    if (options->csv && (options->lines || options->compact))
        return MISUSE("--csv and %s cannot be combined: that is a layout of JSON; use --bom for JSON",
                      options->lines ? "--lines" : "--compact");
    if ((options->view == VIEW_ENTITIES || options->view == VIEW_PMI) && options->geometry)
        return MISUSE("%s and --geometry cannot be combined: it shows nothing that is measured",
                      view_names[options->view]);
    if (options->view == VIEW_ENTITIES && options->follow)
        return MISUSE("--entities and --follow cannot be combined: name each file to dump");
    return check_standard_input(options);
}

bool options_parse(Options *options, int argc, char **argv, int *status) {
    static const char *const standard_input[] = {"-"};
    *options = (Options){.inputs = standard_input, .input_count = 1};
    *status = STATUS_REFUSED;
    for (int option; (option = getopt_long(argc, argv, ":clgj:o:e:qhV", long_options, NULL)) != -1;)
        if (!take_option(options, option, argv[optind - 1], status))
            return false;
    if (optind < argc) {
        options->inputs = (const char *const *)argv + optind;
        options->input_count = (size_t)(argc - optind);
    } else if (isatty(STDIN_FILENO)) {
        fputs(help, stderr);
        return false;
    }
    if (options->notes && options->view == VIEW_DEFINITIONS)
        options->view = VIEW_PMI;
    if (options->csv && options->view == VIEW_DEFINITIONS)
        options->view = VIEW_BOM;
    return check_combination(options);
}

void options_free(Options *options) {
    free(options->densities.at);
}
