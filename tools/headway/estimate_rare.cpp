#include "tools/headway/estimate_rare.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "analysis/rare/scores.hpp"
#include "analysis/rare/witness.hpp"
#include "mission/output_file.hpp"
#include "tools/headway/console.hpp"
#include "tools/headway/estimate_forecast.hpp"
#include "tools/headway/text.hpp"

namespace headway::cli {
namespace {

constexpr const char* default_folder = "witnesses";

void check_flags(const Arguments& arguments, const EstimateRequest& request) {
    if (request.quantiles) {
        throw UsageError(
            "quantiles describe ordinary missions, so ask for them in an estimate without --rare");
    }
    if (arguments.has("--keep")) {
        throw UsageError("--rare keeps one witness of each hazard, so leave out --keep");
    }
    if (request.question.is_asked() && !request.hazards_named) {
        throw UsageError(
            "--rare estimates each hazard by itself, so name with --hazard those that the "
            "precision or the target is for");
    }
}

RareOrder order_of(const EstimateRequest& request, const std::shared_ptr<const Plan>& plan,
                   Campaign& campaign) {
    RareOrder order{plan, request.seed, request.hazards, request.runs, campaign.budget(), request.question};
    if (!request.hazards_named) {
        std::erase_if(order.hazards, [](const HazardInfo& kind) { return !has_look_ahead(kind.hazard); });
    }
    order.forecast = [&](double spent, double to_come) {
        tell_rare_forecast(request, to_come, campaign.crew().elapsed() * (to_come / spent), campaign);
    };
    return order;
}

/// False if one that was asked for is missing.
bool keep_witnesses(RareReport& report, const std::shared_ptr<const Plan>& plan,
                    const std::optional<std::string>& folder) {
    bool kept = true;
    for (const RareFinding& finding : report.estimate.findings) {
        try {
            if (finding.verdict.estimate) {
                report.witnesses[finding.hazard] =
                    write_witness(plan, finding, folder.value_or(default_folder));
            }
        } catch (const std::logic_error& error) {
            tell(fmt::format("a fault of Headway, which puts the estimate in doubt: {}", error.what()));
            kept = false;
        } catch (const std::exception& error) {
            // A full disk must not cost the estimate.
            tell(fmt::format("a witness was not kept: {}", error.what()));
            kept = kept && !folder;
        }
    }
    return kept;
}

}  // namespace

std::uint64_t RareReport::runs() const {
    std::uint64_t sum = estimate.plain.tally.runs;
    for (const RareFinding& finding : estimate.findings) {
        sum += finding.runs();
    }
    return sum;
}

std::uint64_t RareReport::failed_runs() const {
    std::uint64_t sum = estimate.plain.tally.failed.count;
    for (const RareFinding& finding : estimate.findings) {
        for (const StrandTally& strand : finding.tally.strands) {
            sum += strand.failed_runs;
        }
    }
    return sum;
}

std::optional<std::string> RareReport::first_failure() const {
    const Tally& plain = estimate.plain.tally;
    if (plain.failed.count > 0) {
        return fmt::format("run {}: {}", plain.failed.first.front(), plain.first_failure);
    }
    for (const RareFinding& finding : estimate.findings) {
        for (const StrandTally& strand : finding.tally.strands) {
            if (strand.first_failure) {
                return fmt::format("a copy of run {}: {}", strand.first_failure->run,
                                   strand.first_failure->cause);
            }
        }
    }
    return std::nullopt;
}

Exit execute_rare(const Arguments& arguments, const EstimateRequest& request,
                  const std::shared_ptr<const Plan>& plan, Campaign& campaign) {
    check_flags(arguments, request);
    const std::optional<std::string> folder = arguments.text("--keep-logs");
    if (folder) {
        // At once, so that a bad one costs no estimate.
        prepare_folder(*folder);
    }
    RareReport report{request, scenario_of(*plan),
                      estimate_rare(campaign.crew(), order_of(request, plan, campaign))};
    const bool kept = keep_witnesses(report, plan, folder);
    print(request.input.json ? rare_json(report) : rare_text(report, campaign.crew()));

    for (const HazardInfo& kind : request.hazards) {
        const RareFinding* finding = report.estimate.finding(kind.hazard);
        if (request.input.json && finding != nullptr && finding->verdict.doubt != Doubt::none) {
            tell(fmt::format("{}: {}", kind.name, doubt_text(*finding, kind)));
        }
    }
    if (const std::optional<std::string> failure = report.first_failure()) {
        tell(fmt::format("{} failed; {}", counted(report.failed_runs(), "run"), *failure));
    }
    const bool interrupted = report.estimate.end == StageEnd::interrupted;
    if (interrupted) {
        tell(fmt::format("interrupted; the result covers {}", counted(report.runs(), "run")));
    }
    return !kept || report.failed_runs() > 0 || interrupted ? Exit::failure : Exit::done;
}

}  // namespace headway::cli
