#include "tools/headway/sweep_files.hpp"

#include <fmt/core.h>

#include <filesystem>

#include "analysis/report/report.hpp"
#include "mission/output_file.hpp"
#include "tools/headway/console.hpp"
#include "tools/headway/text.hpp"

namespace headway::cli {
namespace {

namespace fs = std::filesystem;

std::string ending_of(const std::string& file) {
    return config::lower_case(fs::path(file).extension().string());
}

/// Neither need exist yet.
bool is_same_file(const std::string& one, const std::string& other) {
    std::error_code ignored;
    const fs::path resolved = fs::weakly_canonical(fs::absolute(one, ignored), ignored);
    return !resolved.empty() && resolved == fs::weakly_canonical(fs::absolute(other, ignored), ignored);
}

std::string content_of(const std::string& file, const SweepRequest& request, const SweepResult& result) {
    if (ending_of(file) == ".csv") {
        return sweep_csv(request, result);
    }
    const std::string json = sweep_json(request, result);
    return ending_of(file) == ".json" ? json : report::page_of(report::content_of_result(json));
}

}  // namespace

std::vector<std::string> checked_outputs(const Arguments& arguments, const SweepRequest& request) {
    const std::vector<std::string>& files = arguments.all("--output");
    if (!files.empty() && arguments.has("--shard")) {
        throw UsageError(
            "a shard has no result to write; add up the shards with `headway merge -o ALL`, and then give "
            "this command --checkpoint ALL and its -o");
    }
    std::vector<std::string> inputs;
    for (const Variant& variant : request.variants) {
        std::ranges::transform(scenario_of(*variant.design.plan).sources.files, std::back_inserter(inputs),
                               &SourceFile::path);
    }
    for (const std::string& file : files) {
        refuse_to_overwrite(file, inputs);
        if (const std::string ending = ending_of(file);
            ending != ".csv" && ending != ".json" && ending != ".html") {
            throw UsageError(fmt::format("-o takes a name that ends in .csv, .json or .html, not {}",
                                         config::quote(file)));
        }
        if (const auto checkpoint = arguments.text("--checkpoint");
            checkpoint && is_same_file(file, *checkpoint)) {
            throw UsageError(
                fmt::format("{} is the checkpoint; give the output another name", config::quote(file)));
        }
        // Not kept open, so that a job that is killed leaves nothing behind.
        const OutputFile trial(file);
    }
    return files;
}

bool write_outputs(const std::vector<std::string>& files, const SweepRequest& request,
                   const SweepResult& result) {
    bool wrote_all = true;
    for (const std::string& name : files) {
        try {
            if (result.is_partial() && fs::is_regular_file(name)) {
                throw std::runtime_error(
                    fmt::format("{} is left as it was, since this result is partial", printable(name)));
            }
            OutputFile file(name);
            file.write(content_of(name, request, result));
            file.finish();
        } catch (const std::exception& error) {
            tell(error.what());
            wrote_all = false;
        }
    }
    return wrote_all;
}

}  // namespace headway::cli
