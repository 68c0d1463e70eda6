/* Parses the arguments with getopt_long(). Each output that the engine has becomes an option of its name. */
#include "cli/arguments.h"

#include "cli/messages.h"
#include "platform/file.h"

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
    "      --parts, --bodies  a list to order from, or a cut list; they imply -g\n"
    "      --bom, --csv     the parts list, as JSON or CSV, with masses rolled up\n"
    "      --tree           the assembly tree, with each occurrence's position\n"
    "      --pmi            dimensions and tolerances, a row each; --notes adds notes\n"
    "      --html           a page to share, with a drawing; implies -g\n"
    "      --diff OLD       what has changed since the file OLD\n"
    "  -r, --recursive      every STEP file in a folder or a ZIP archive\n"
    "      --follow         also read the STEP files that the input refers to\n"
    "      --entities       every record of any Part 21 file, as JSON Lines\n"
    "  -h, --help, -V, --version   'man stp2json' and 'man 5 stp2json' say more\n"
    "Examples: stp2json -g part.stp | jq '.product_definitions[].geometry'\n"
    "          stp2json -r --follow --parts --csv job.zip -o quote.csv\n"
    "Exit status: 0 converted, 1 converted but something was lost, 2 no result.\n";

/* The codes of the options that have no letter. The engine's outputs follow, from FIRST_OUTPUT on. */
enum {
    FIRST_LONG = 256,
    STRICT = FIRST_LONG,
    FOLLOW,
    DENSITY_OPTION,
    SET_DENSITY,
    NOTES,
    CSV,
    DIFF,
    FIRST_OUTPUT
};

enum { MAX_JOBS = 256 };

static const struct option fixed_options[] = {
    {"compact", no_argument, NULL, 'c'},
    {"lines", no_argument, NULL, 'l'},
    {"output", required_argument, NULL, 'o'},
    {"encoding", required_argument, NULL, 'e'},
    {"jobs", required_argument, NULL, 'j'},
    {"recursive", no_argument, NULL, 'r'},
    {"quiet", no_argument, NULL, 'q'},
    {"help", no_argument, NULL, 'h'},
    {"version", no_argument, NULL, 'V'},
    {"strict", no_argument, NULL, STRICT},
    {"follow", no_argument, NULL, FOLLOW},
    {"csv", no_argument, NULL, CSV},
    {"diff", required_argument, NULL, DIFF},
    {"geometry", no_argument, NULL, 'g'},
    {"density", required_argument, NULL, DENSITY_OPTION},
    {"set-density", required_argument, NULL, SET_DENSITY},
    {"notes", no_argument, NULL, NOTES},
};

/* Shortened options that scripts rely on, though other options start with the same letters. */
static const struct {
    const char *word, *name;
} short_forms[] = {{"s", "strict"}, {"p", "pmi"}, {"b", "bom"}, {"bo", "bom"}};

/* --diff takes a value, and so is among the fixed options. The caller frees the list. */
static struct option *list_long_options(void) {
    VECTOR(struct option) all = {0};
    for (size_t i = 0; i < COUNT(fixed_options); i++)
        PUSH(all, fixed_options[i]);
    const char *name;
    for (int i = 0; (name = stp2json_output_name((size_t)i)); i++)
        if (strcmp(name, "diff") != 0)
            PUSH(all, (struct option){.name = name, .has_arg = no_argument, .val = FIRST_OUTPUT + i});
    for (size_t i = 0, count = all.count; i < count; i++) {
        for (size_t k = 0; k < COUNT(short_forms); k++) {
            struct option option = all.at[i];
            option.name = short_forms[k].word;
            if (strcmp(all.at[i].name, short_forms[k].name) == 0)
                PUSH(all, option);
        }
    }
    PUSH(all, (struct option){0});
    return all.at;
}

#define MISUSE(...) (print_error(__VA_ARGS__), false)

static bool choose_output(stp2json_options *options, const char *name) {
    if (options->output && strcmp(options->output, name) != 0)
        return MISUSE("--%s and --%s cannot be combined: each is an output of its own", options->output,
                      name);
    options->output = name;
    return true;
}

static bool set_threads(Arguments *arguments, const char *word) {
    char *end;
    arguments->threads = strtoul(word, &end, 10);
    return (!*end && arguments->threads >= 1 && arguments->threads <= MAX_JOBS) ||
           MISUSE("--jobs takes a number of threads from 1 to %d, not '%s'", MAX_JOBS, word);
}

static bool print_and_stop(const char *text, int *status) {
    *status = file_write_all(STDOUT_FILENO, text, strlen(text)) ? EXIT_SUCCESS : EXIT_REFUSED;
    return false;
}

/* The setting that an option with no value turns on, or null. */
static bool *switch_of(Arguments *arguments, int option) {
    stp2json_options *options = &arguments->options;
    const struct {
        int option;
        bool *setting;
    } switches[] = {{'c', &options->compact}, {'l', &options->lines},     {'g', &options->geometry},
                    {'q', &arguments->quiet}, {STRICT, &options->strict}, {FOLLOW, &options->follow},
                    {NOTES, &options->notes}, {CSV, &options->csv}};
    for (size_t i = 0; i < COUNT(switches); i++)
        if (switches[i].option == option)
            return switches[i].setting;
    return NULL;
}

/* `word` is the argument that getopt_long() has last passed. */
static bool take_option(Arguments *arguments, int option, const char *word, int *status) {
    bool *setting = switch_of(arguments, option);
    if (setting)
        return (*setting = true);
    if (option >= FIRST_OUTPUT)
        return choose_output(&arguments->options, stp2json_output_name((size_t)(option - FIRST_OUTPUT)));
    switch (option) {
    case DIFF:
        arguments->options.diff = optarg;
        return choose_output(&arguments->options, "diff");
    case DENSITY_OPTION:
        PUSH(arguments->densities, optarg);
        return true;
    case SET_DENSITY:
        PUSH(arguments->set_densities, optarg);
        return true;
    case 'r':
        arguments->options.recursive = true;
        return true;
    case 'e':
        arguments->options.encoding = optarg;
        return true;
    case 'j':
        return set_threads(arguments, optarg);
    case 'o':
        arguments->output_path = strcmp(optarg, "-") == 0 ? NULL : optarg;
        return true;
    case 'h':
        return print_and_stop(help, status);
    case 'V':
        return print_and_stop("stp2json " VERSION "\n", status);
    case ':':
        return MISUSE("%s needs a value; see 'stp2json --help'", word);
    default:
        if (optopt > 0 && optopt < FIRST_LONG && strncmp(word, "--", 2) != 0)
            return MISUSE("unknown option -%c; see 'stp2json --help'", optopt);
        return MISUSE("unknown option %s; see 'stp2json --help'", word);
    }
}

static const char *const *ended_by_null(Words *words) {
    PUSH(*words, NULL);
    return words->at;
}

bool arguments_parse(Arguments *arguments, int argc, char **argv, int *status) {
    static const char *const standard_input[] = {"-"};
    *arguments = (Arguments){.inputs = standard_input, .input_count = 1};
    *status = EXIT_REFUSED;
    struct option *long_options = list_long_options();
    bool goes_on = true;
    for (int option;
         goes_on && (option = getopt_long(argc, argv, ":clgrj:o:e:qhV", long_options, NULL)) != -1;)
        goes_on = take_option(arguments, option, argv[optind - 1], status);
    free(long_options);
    arguments->options.densities = ended_by_null(&arguments->densities);
    arguments->options.set_densities = ended_by_null(&arguments->set_densities);
    if (goes_on && optind < argc) {
        arguments->inputs = (const char *const *)argv + optind;
        arguments->input_count = (size_t)(argc - optind);
    } else if (goes_on && isatty(STDIN_FILENO)) {
        fputs(help, stderr);
        return false;
    }
    return goes_on;
}

void arguments_free(Arguments *arguments) {
    free(arguments->densities.at);
    free(arguments->set_densities.at);
}
