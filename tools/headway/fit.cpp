#include <fmt/core.h>

#include <algorithm>

#include "analysis/fit/preset.hpp"
#include "config/recording/text.hpp"
#include "mission/field/field_log.hpp"
#include "mission/output_file.hpp"
#include "tools/headway/commands.hpp"
#include "tools/headway/console.hpp"
#include "tools/headway/field_input.hpp"
#include "tools/headway/field_json.hpp"
#include "tools/headway/input.hpp"
#include "tools/headway/text.hpp"

namespace headway::cli {
namespace {

std::string surroundings_of(const Arguments& arguments) {
    std::string name = arguments.text("--surroundings").value_or("open");
    const auto is_plain = [](char letter) {
        return recording::is_letter(letter) || recording::is_digit(letter) || letter == '_' || letter == '-';
    };
    if (name.empty() || !recording::is_letter(name[0]) || !std::ranges::all_of(name, is_plain)) {
        throw UsageError(fmt::format("--surroundings: {} is not a plain name; write one such as forest",
                                     config::quote(name)));
    }
    return name;
}

std::vector<fit::Evidence> read_evidence(const Arguments& arguments) {
    const std::vector<std::string>& files = arguments.all("RECORDING");
    const std::vector<std::string>& lines = arguments.all("--line");
    if (lines.size() != 1 && lines.size() != files.size()) {
        throw UsageError(
            fmt::format("there are {} and {}; give one --line for all, or one for each in their order",
                        counted(files.size(), "recording"), counted(lines.size(), "centreline")));
    }
    const recording::Options options = options_of({.options = given_options(arguments, Assuming::nothing)});
    std::vector<fit::Evidence> evidence;
    for (std::size_t place = 0; place < files.size(); ++place) {
        const recording::Recording read = read_recording(source_file(files[place]), options);
        tell_bad_rows(read);
        evidence.push_back(
            fit::evidence_of(read, recording::read_centreline(source_file(lines[place % lines.size()]))));
    }
    return evidence;
}

std::string fit_text(const fit::GnssFit& result, const std::vector<fit::Evidence>& recordings) {
    Table files("lrrr");
    files.add({"recording", "fixes", "span", "median from the line"});
    for (const fit::Evidence& evidence : recordings) {
        files.add({evidence.file, std::to_string(evidence.offsets.size()),
                   fmt::format("{:.0f} s", evidence.span().si),
                   fmt::format("{:.2f} m", evidence.median_distance().si)});
    }
    Table values("lrl");
    values.add({"", "estimate", "95 % interval"});
    for (const fit::Shown& value : shown(result)) {
        values.add({value.key, value.estimate.empty() ? "-" : value.estimate, value.interval});
    }
    Table spreads("lrr");
    spreads.add({"from the line", "median", "95 % within"});
    for (const auto& [name, spread] :
         {std::pair{"as recorded", result.recorded}, {"as fitted", result.modelled}}) {
        spreads.add(
            {name, fmt::format("{:.2f} m", spread.median.si), fmt::format("{:.2f} m", spread.p95.si)});
    }
    return fmt::format("{}\n{}\n{}\n{}", files.text(), values.text(), spreads.text(),
                       notes_text(result.notes));
}

Exit execute(const Arguments& arguments) {
    const std::string surroundings = surroundings_of(arguments);
    const std::optional<std::string> output = arguments.text("--output");
    if (output) {
        refuse_to_overwrite(*output, arguments.all("RECORDING"));
        refuse_to_overwrite(*output, arguments.all("--line"));
    } else if (arguments.has("--surroundings")) {
        throw UsageError("--surroundings is for the preset; add -o PRESET.yaml, or leave it out");
    }
    const std::vector<fit::Evidence> recordings = read_evidence(arguments);
    const fit::GnssFit result = fit_gnss(recordings);
    if (output) {
        refuse_other_kind(*output, {"a fitted preset", "headway fit", {}});
        OutputFile file(*output);
        file.write(preset_text(result, recordings, surroundings));
        file.finish();
    }
    if (arguments.has("--json")) {
        print(fit_json(result, recordings, output));
        return Exit::done;
    }
    print(fit_text(result, recordings));
    if (output) {
        print(fmt::format(
            "\nWrote {0}; a scenario takes it as 'sensors: {0}'.\nIt holds for the surroundings "
            "'{1}'. The others, the odometer and the balises are the assumed ones of 'typical'.\n",
            printable(*output), surroundings));
    }
    return Exit::done;
}

}  // namespace

Command fit_command() {
    std::vector<Flag> flags{
        {"RECORDING", "", "Field recordings of one kind of receiver (CSV, NMEA 0183 or GPX)",
         Flag::Count::at_least_one},
        {"--line", "GEOJSON",
         "The centreline: one for all recordings, or repeated, one for each in their order",
         Flag::Count::at_least_one},
        {"-o,--output", "PRESET.yaml", "Write a preset of sensors for scenarios"},
        {"--surroundings", "NAME", "Those that the preset gives the fitted errors to (default open)"},
        json_flag()};
    const std::vector<Flag> options = option_flags(Assuming::nothing);
    flags.insert(flags.end(), options.begin(), options.end());
    return {"fit", "Fit a GNSS preset to the cross-track errors of field recordings",
            "monday.csv tuesday.csv --line line.geojson -o receiver.yaml", flags, execute};
}

}  // namespace headway::cli
