#include "tools/headway/agreement.hpp"

#include <fmt/core.h>

#include "mission/log/reader.hpp"
#include "tools/headway/console.hpp"
#include "tools/headway/text.hpp"

namespace headway::cli {

std::string Agreement::verdict(std::string_view subject) const {
    if (!divergence && is_abandoned) {
        return fmt::format("{} agrees with the log in the first {}. The rest was not compared.\n", subject,
                           counted(records, "record"));
    }
    if (!divergence) {
        return fmt::format("{} agrees with the log in all {}{}.\n", subject, counted(records, "record"),
                           cut_short ? " that the log has; it is cut short" : "");
    }
    if (log_version == HEADWAY_VERSION) {
        return divergence->text();
    }
    return fmt::format(
        "{}Headway {} wrote the log, and this is {}. If their models differ, report and export still show "
        "the "
        "mission as it was logged.\n",
        divergence->text(), printable(log_version), HEADWAY_VERSION);
}

Agreement agreement_of(const LogReader& log, const Comparison& comparison) {
    const std::optional<std::string> cut_short = log.cut_short();
    if (cut_short) {
        tell("warning: " + *cut_short);
    }
    return {log.header().version(), comparison.records(), comparison.differing(), comparison.divergence(),
            cut_short};
}

}  // namespace headway::cli
