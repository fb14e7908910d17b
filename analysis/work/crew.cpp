#include "analysis/work/crew.hpp"

#include <algorithm>

#include "analysis/work/scheduler.hpp"

namespace headway {
namespace {

class ThreadCrew final : public Crew {
public:
    ThreadCrew(unsigned jobs, std::optional<Seconds> budget)
        : scheduler_({.threads = std::max(jobs, 1U), .budget = budget}) {}

    std::vector<Worked> work(const std::vector<Stage>& stages) override {
        std::vector<Ledger> ledgers = scheduler_.open(stages, nothing_of(stages));
        scheduler_.work(ledgers);
        return worked_of(std::move(ledgers));
    }
    [[nodiscard]] unsigned workers() const override { return scheduler_.workers(); }
    [[nodiscard]] Seconds elapsed() const override { return scheduler_.elapsed(); }

private:
    Scheduler scheduler_;
};

}  // namespace

std::uint64_t next_look(std::uint64_t units) {
    constexpr std::uint64_t least_step = 16;
    constexpr std::uint64_t looks_per_fold = 32;
    std::uint64_t look = least_step;
    while (look <= units) {
        look += std::max(least_step, look / looks_per_fold);
    }
    return look;
}

std::unique_ptr<Crew> thread_crew(unsigned jobs, std::optional<Seconds> budget) {
    return std::make_unique<ThreadCrew>(jobs, budget);
}

}  // namespace headway
