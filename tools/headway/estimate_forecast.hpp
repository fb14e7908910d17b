#pragma once

#include "analysis/work/task.hpp"
#include "tools/headway/campaign.hpp"
#include "tools/headway/estimate_request.hpp"

namespace headway::cli {

/// "3.5 days", in the largest unit that fits.
std::string span_text(Seconds span);

/// Plays a short pilot, and tells on standard error what the request's question will cost, unless that is
/// little. Throws `UsageError` if it is out of reach and neither `--runs` nor `--budget` would end the work.
void tell_forecast(const EstimateRequest& request, const Task& missions, Campaign& campaign);

/// The same for `--rare`, whose own pilot has found the effort in missions and the time that it will take.
void tell_rare_forecast(const EstimateRequest& request, double missions, Seconds span,
                        const Campaign& campaign);

}  // namespace headway::cli
