#include "tools/headway/realtime.hpp"

#include <fmt/core.h>

#include "tools/headway/signals.hpp"
#include "tools/headway/text.hpp"

namespace headway::cli {
namespace {

std::vector<std::string> policies() {
    return {"catch-up", "slip", "fail"};
}

std::string milliseconds(Seconds span) {
    return fmt::format("{:.3f} ms", 1000 * span.si);
}

std::string lateness_text(const PacingReport& report) {
    const Lateness& lateness = report.lateness;
    if (lateness.count() == 0) {
        return "";
    }
    return fmt::format("Of {}, half were done within {} of their time, 99 % within {}, and all within {}.\n",
                       counted(lateness.count(), "instant"), milliseconds(lateness.percentile(50).seconds()),
                       milliseconds(lateness.percentile(99).seconds()),
                       milliseconds(lateness.worst().seconds()));
}

std::string too_late_text(const PacingReport& report) {
    if (report.too_late == 0) {
        return "";
    }
    const std::string outcome =
        report.failed ? ", which ended the mission"
        : report.pacing.when_late == WhenLate::slip
            ? fmt::format(", and the schedule slipped by {:.3f} s in all", report.slipped.si)
            : "";
    return fmt::format("{} {} more than {:g} ms late{}.\n", report.too_late,
                       report.too_late == 1 ? "was" : "were", 1000 * report.pacing.tolerance.si, outcome);
}

}  // namespace

std::vector<Flag> realtime_flags() {
    return {{"--realtime", "FACTOR", "Follow the wall clock, at this many seconds of the mission in one"},
            {"--when-late", "POLICY", "With --realtime: catch-up (default), slip or fail"},
            {"--late-after", "MS", "With --realtime: the lateness that is tolerated (default 100)"}};
}

std::optional<Pacing> pacing_of(const Arguments& arguments) {
    constexpr double greatest_factor = 1e6;
    constexpr double hour_ms = 3.6e6;
    const std::optional<double> factor = arguments.positive_number("--realtime", greatest_factor, "times");
    if (!factor) {
        if (arguments.has("--when-late") || arguments.has("--late-after")) {
            throw UsageError(
                "--when-late and --late-after need a clock to be late by; add --realtime FACTOR");
        }
        return std::nullopt;
    }
    Pacing pacing{.factor = *factor};
    if (const std::optional<std::string> name = arguments.text("--when-late")) {
        pacing.when_late = static_cast<WhenLate>(choose(*name, policies(), "policy"));
    }
    if (const std::optional<double> tolerated = arguments.positive_number("--late-after", hour_ms, "ms")) {
        pacing.tolerance = Seconds{*tolerated / 1000};
    }
    return pacing;
}

std::string label_of(WhenLate policy) {
    return policies().at(static_cast<std::size_t>(policy));
}

RealTime::RealTime(const Arguments& arguments, const Scenario& scenario) {
    const std::optional<Pacing> pacing = pacing_of(arguments);
    if (!pacing) {
        return;
    }
    if (StatusBoard::has_terminal() && !arguments.has("--verbose")) {
        board_ = std::make_unique<StatusBoard>(scenario);
    }
    pacer_.emplace(*pacing, clock_, [this](Time now, Seconds late) { return go_on(now, late); });
    catch_stop_signals();
}

bool RealTime::go_on(Time now, Seconds late) {
    constexpr Seconds between_drawings{0.09};
    if (board_ && clock_.now() >= next_drawing_) {
        board_->draw(now, late);
        next_drawing_ = clock_.now() + between_drawings;
    }
    return !stop_was_asked();
}

std::optional<PacingReport> RealTime::finish() {
    if (board_) {
        board_->clear();
    }
    return pacer_ ? std::optional(pacer_->report()) : std::nullopt;
}

std::string pacing_text(const std::optional<PacingReport>& report) {
    if (!report) {
        return "";
    }
    return fmt::format("\nAt {:g} times real time, it took {:.3f} s.\n{}{}", report->pacing.factor,
                       report->elapsed.si, lateness_text(*report), too_late_text(*report));
}

Exit exit_after(const std::optional<PacingReport>& report, Exit otherwise) {
    if (otherwise != Exit::done || !report) {
        return otherwise;
    }
    if (report->failed) {
        return Exit::check_failed;
    }
    return report->was_stopped ? Exit::failure : Exit::done;
}

}  // namespace headway::cli
