/* Checks the options against the table of outputs. The messages spell options as the command does, since they
 * are the command's messages too. */
#include "engine/options.h"

#include "engine/outputs.h"
#include "platform/codepage.h"

#include <stdarg.h>
#include <stdio.h>

bool misuse(Host *host, const char *format, ...) {
    char raw[1024];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(raw, sizeof raw, format, arguments);
    va_end(arguments);
    char *message = utf8_escaped_copy(raw, false);
    host_tell(host, &(stp2json_diagnostic){.code = "misuse", .message = message, .is_error = true});
    free(message);
    return false;
}

static bool check_reserved(const stp2json_options *options, Host *host) {
    return (are_unused(options->reserved, COUNT(options->reserved)) &&
            are_unused(host->callbacks.reserved, COUNT(host->callbacks.reserved))) ||
           misuse(host,
                  "an option or a callback is set that version %s does not have; start each struct as {0}",
                  VERSION);
}

static bool choose_output(Settings *settings, const stp2json_options *options, Host *host) {
    const char *name = options->output  ? options->output
                       : options->diff  ? "diff"
                       : options->notes ? "pmi"
                       : options->csv   ? "bom"
                                        : NULL;
    size_t index = name != NULL;
    while (name && output_at(index) && strcmp(output_at(index)->name, name) != 0)
        index++;
    settings->output = output_at(index);
    if (!settings->output)
        misuse(host, "there is no output called '%s'", name);
    else if (options->csv && settings->output->as_csv)
        settings->output = settings->output->as_csv;
    return settings->output;
}

static bool add_densities(Settings *settings, const char *const *words, bool overrides, Host *host) {
    for (; words && *words; words++) {
        GivenDensity given;
        if (!density_parse(*words, &given))
            return misuse(host,
                          "--%sdensity takes kg per m^3 or a number with its unit, as in 7850, steel=7850 or "
                          "2.7g/cm3, not '%s'",
                          overrides ? "set-" : "", *words);
        given.overrides = overrides;
        PUSH(settings->densities, given);
    }
    return true;
}

static bool check_combination(const Settings *settings, Host *host) {
    const Output *output = settings->output;
    const struct {
        bool is_wrong;
        const char *option, *why;
    } rules[] = {
        {settings->old && !output->needs.traits, "diff", "each is an output of its own"},
        {settings->notes && !output->takes.notes, "notes", "notes are rows of --pmi"},
        {settings->csv && !output->columns->keys, "csv", "each is an output of its own"},
        {settings->lines && !output->takes.lines, "lines", "each is an output of its own"},
        {settings->geometry && !output->takes.geometry, "geometry", "it shows nothing that is measured"},
        {settings->follow && !output->takes.follow, "follow", "name each file to dump"},
    };
    for (size_t i = 0; i < COUNT(rules); i++)
        if (rules[i].is_wrong)
            return misuse(host, "--%s and --%s cannot be combined: %s", output->name, rules[i].option,
                          rules[i].why);
    if (settings->csv && (settings->lines || settings->compact))
        return misuse(host, "--csv and %s cannot be combined: that is a layout of JSON; use --bom for JSON",
                      settings->lines ? "--lines" : "--compact");
    return !output->needs.traits || settings->old ||
           misuse(host, "--diff needs the name of the old revision");
}

static bool check_inputs(const Settings *settings, Host *host) {
    bool old_is_piped = settings->old && !path_of_input(settings->old), new_is_piped = false;
    for (size_t i = 0; i < settings->input_count; i++) {
        if (!settings->inputs || !settings->inputs[i])
            return misuse(host, "an input has no name; that of standard input is '-'");
        new_is_piped |= !path_of_input(settings->inputs[i]);
    }
    if (settings->follow && (old_is_piped || (new_is_piped && !settings->recursive)))
        return misuse(host, "--follow needs a file name: standard input has no folder to look in");
    return !old_is_piped || !new_is_piped || misuse(host, "only one side of --diff can be standard input");
}

bool options_resolve(Settings *settings, const stp2json_options *options, Host *host) {
    if (!check_reserved(options, host) || !choose_output(settings, options, host) ||
        !add_densities(settings, options->densities, false, host) ||
        !add_densities(settings, options->set_densities, true, host))
        return false;
    if (options->encoding && !codepage_exists(options->encoding))
        return misuse(host, "unknown encoding '%s'; 'iconv -l' lists the names", options->encoding);
    settings->old = options->diff;
    settings->encoding = options->encoding;
    settings->compact = options->compact;
    settings->lines = options->lines;
    settings->csv = options->csv;
    settings->strict = options->strict;
    settings->follow = options->follow;
    settings->recursive = options->recursive;
    settings->geometry = options->geometry || settings->densities.count || settings->output->needs.geometry;
    settings->notes = options->notes;
    settings->for_terminal = options->for_terminal;
    return check_combination(settings, host) && check_inputs(settings, host);
}
