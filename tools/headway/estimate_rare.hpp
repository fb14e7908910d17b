#pragma once

#include <map>
#include <string>

#include "analysis/rare/rare_estimate.hpp"
#include "tools/headway/campaign.hpp"
#include "tools/headway/estimate_request.hpp"

namespace headway::cli {

/// All that `estimate --rare` has to say.
struct RareReport {
    const EstimateRequest& request;
    const Scenario& scenario;
    RareEstimate estimate;
    std::map<Hazard, std::string> witnesses;  ///< Their files.

    /// Those of the plain runs and of all strands.
    [[nodiscard]] std::uint64_t runs() const;
    [[nodiscard]] std::uint64_t failed_runs() const;
    [[nodiscard]] std::optional<std::string> first_failure() const;
};

Exit execute_rare(const Arguments& arguments, const EstimateRequest& request,
                  const std::shared_ptr<const Plan>& plan, Campaign& campaign);

std::string rare_text(const RareReport& report, const Crew& crew);
/// One JSON object and a line break. docs/rare-events.md lists the keys.
std::string rare_json(const RareReport& report);

/// One sentence on why the figures are not to be trusted. Empty if there is no doubt.
std::string doubt_text(const RareFinding& finding, const HazardInfo& kind);

}  // namespace headway::cli
