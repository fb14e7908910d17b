#include "analysis/report/report.hpp"

#include <fmt/core.h>

#include <filesystem>
#include <fstream>

#include "analysis/work/checkpoint.hpp"
#include "config/problem.hpp"
#include "mission/output_file.hpp"
#include "tools/headway/commands.hpp"
#include "tools/headway/console.hpp"
#include "tools/headway/input.hpp"
#include "tools/headway/json_text.hpp"
#include "tools/headway/text.hpp"

namespace headway::cli {
namespace {

void refuse_checkpoint(const std::string& file) {
    std::string start(64, '\0');
    // A pipe can be read only once.
    if (std::error_code ignored; std::filesystem::is_regular_file(file, ignored)) {
        std::ifstream(file, std::ios::binary).read(start.data(), std::ssize(start));
    }
    if (starts_like_checkpoint(start)) {
        throw InputError(
            file, 0, "this is a checkpoint; make the page from the output of `headway merge FILE --json`");
    }
}

Exit execute(const Arguments& arguments) {
    const std::string& input = arguments.all("FILE").front();
    const std::string& output = arguments.all("--output").front();
    refuse_to_overwrite(output, {input});
    refuse_other_kind(output, {"a page", "<!doctype html>", {".html", ".htm"}});
    refuse_checkpoint(input);
    OutputFile file(output);
    const report::Content content = report::read_content(input);
    const std::string page = report::page_of(content);
    file.write(page);
    file.finish();

    if (content.cut_short) {
        tell("warning: " + *content.cut_short);
    }
    if (arguments.has("--json")) {
        Json object = stamp();
        object["command"] = "report";
        object["file"] = input;
        object["output"] = output;
        object["kind"] = content.kind;
        object["bytes"] = page.size();
        object["cut_short"] = content.cut_short.has_value();
        print(text_of(object));
    } else {
        print(fmt::format("Wrote the page of this {} to {} ({:.1f} MB)\n", content.kind, printable(output),
                          static_cast<double>(page.size()) / 1e6));
    }
    return Exit::done;
}

}  // namespace

Command report_command() {
    return {"report",
            "Write one HTML page for a log, an estimate or a sweep",
            "run17.hwlog -o run17.html",
            {{"FILE", "", "The log of a mission or a recording, or the saved JSON of estimate or sweep",
              Flag::Count::one},
             {"-o,--output", "PAGE.html", "Where to write", Flag::Count::one},
             json_flag()},
            execute};
}

}  // namespace headway::cli
