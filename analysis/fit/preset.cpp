#include "analysis/fit/preset.hpp"

#include <fmt/core.h>

#include <cmath>
#include <filesystem>

#include "config/recording/text.hpp"
#include "config/text/wording.hpp"

namespace headway::fit {
namespace {

/// Three significant digits, and no exponent for a large value.
std::string number(double value) {
    const std::string text = fmt::format("{:.3g}", value);
    return value >= 999 ? fmt::format("{:.0f}", recording::whole_text_number(text).value_or(value)) : text;
}

Shown show(std::string key, const Fitted& value, std::string_view unit, double per_si = 1) {
    const auto text = [&](double si) { return fmt::format("{} {}", number(si * per_si), unit); };
    Shown result{std::move(key), std::isnan(value.estimate) ? "" : text(value.estimate)};
    if (std::isinf(value.high)) {
        result.interval = value.low > 0 ? "at least " + text(value.low) : "unknown";
    } else if (value.low == 0) {
        result.interval = "at most " + text(value.high);
    } else {
        result.interval = fmt::format("{} to {}", number(value.low * per_si), text(value.high));
    }
    return result;
}

std::string entry(const Shown& value, std::string_view indent, const std::string& remark = "") {
    if (value.estimate.empty()) {
        return fmt::format("{}# {}: none was seen\n", indent, value.key);
    }
    const std::string written =
        value.key == "outage_duration" ? "{exponential: " + value.estimate + "}" : value.estimate;
    return fmt::format("{:<52} # {}\n", fmt::format("{}{}: {}", indent, value.key, written), remark);
}

}  // namespace

std::vector<Shown> shown(const GnssFit& fit) {
    const FittedErrors& errors = fit.errors;
    std::vector<Shown> values{show("interval", fit.outages.interval, "s"),
                              show("across_sigma", errors.slow_sigma, "m"),
                              show("correlation_time", errors.correlation_time, "s"),
                              show("white_sigma", errors.white_sigma, "m"),
                              show("outlier_probability", errors.outlier_probability, "%", 100),
                              show("outlier_sigma", errors.outlier_sigma, "m"),
                              show("outage_rate", fit.outages.rate, "/h", 3600),
                              show("outage_duration", fit.outages.mean_duration, "s")};
    values[2].interval += fit.is_too_short ? ": too short to tell" : "";
    return values;
}

std::string preset_text(const GnssFit& fit, const std::vector<Evidence>& recordings,
                        const std::string& surroundings) {
    config::Names names;
    for (const Evidence& evidence : recordings) {
        names.push_back(config::printable(std::filesystem::path(evidence.file).filename().string()));
    }
    std::vector<std::string> remarks{
        fmt::format(
            "GNSS errors fitted by 'headway fit' to {}: {} over {:.0f} s. Beside each is its 95 % interval.",
            config::listed(names, " and "), recording::counted(fit.fixes, "fix"), fit.span.si),
        "All else is an assumption, that of the preset 'typical': the odometer, the balises, the receiver's "
        "latency, speed error and reacquisition, and its errors in other surroundings."};
    std::string text;
    for (const std::string& remark : remarks) {
        text += recording::wrapped(remark, "# ", "# ");
    }
    for (const std::string& note : fit.notes) {
        text += recording::wrapped(note, "# - ", "#   ");
    }
    text += "preset: typical\ngnss:\n";
    for (const Shown& value : shown(fit)) {
        const bool is_interval = value.key == "interval";
        const std::string_view indent = is_interval ? "  " : "      ";
        if (value.key == "across_sigma") {
            text += entry({"along_sigma", value.estimate}, indent, "assumed to equal across_sigma");
        }
        text += entry(value, indent, "fitted, " + value.interval);
        text += is_interval ? fmt::format("  surroundings:\n    {}:\n", surroundings) : "";
    }
    return text;
}

}  // namespace headway::fit
