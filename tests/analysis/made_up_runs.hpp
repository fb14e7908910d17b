#pragma once

#include <nlohmann/json.hpp>
#include <utility>

#include "analysis/estimate.hpp"

namespace headway::testing {

inline Tally empty_tally() {
    return Tally({all_hazards.begin(), all_hazards.end()});
}

/// Runs whose results a function makes up.
class MadeUpRuns final : public Task {
public:
    explicit MadeUpRuns(PlayRun play) : play_(std::move(play)) {}

    [[nodiscard]] Json describe() const override { return {{"kind", "made up"}}; }
    [[nodiscard]] Plans plans() const override { return {}; }
    [[nodiscard]] std::unique_ptr<Yield> nothing() const override {
        return std::make_unique<Tally>(empty_tally());
    }
    void work(std::uint64_t first, std::uint64_t count, Yield& into) const override {
        for (std::uint64_t run = first; run < first + count; ++run) {
            dynamic_cast<Tally&>(into).play(run, play_);
        }
    }

private:
    PlayRun play_;
};

inline Estimate estimate_from(const PlayRun& play, std::uint64_t runs, unsigned jobs = 1) {
    return estimate_of(thread_crew(jobs)->work_on({std::make_shared<MadeUpRuns>(play), runs}), false);
}

}  // namespace headway::testing
