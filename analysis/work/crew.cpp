#include "analysis/work/crew.hpp"

#include <algorithm>
#include <chrono>
#include <future>

namespace headway {
namespace {

class ThreadCrew final : public Crew {
public:
    ThreadCrew(unsigned jobs, std::optional<Seconds> budget) : jobs_(jobs), budget_(budget) {}

    std::vector<Worked> work(const std::vector<Stage>& stages) override {
        std::vector<Worked> done;
        done.reserve(stages.size());
        for (const Stage& stage : stages) {
            done.push_back({stage.task->nothing()});
        }
        for (bool busy = true; busy;) {
            busy = false;
            for (std::size_t index = 0; index < stages.size(); ++index) {
                busy = advance(stages[index], done[index]) || busy;
            }
        }
        return done;
    }
    [[nodiscard]] unsigned workers() const override { return jobs_; }
    [[nodiscard]] Seconds elapsed() const override {
        return Seconds{std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count()};
    }

private:
    bool advance(const Stage& stage, Worked& done) const {
        if (done.end != StageEnd::completed || done.units == stage.units) {
            return false;
        }
        if (done.units > 0 && !stage.is_pilot && budget_ && elapsed() >= *budget_) {
            done.end = StageEnd::budget_spent;
            return false;
        }
        const std::uint64_t until =
            stage.is_pilot ? stage.units : std::min(next_look(done.units), stage.units);
        std::vector<std::future<std::unique_ptr<Yield>>> parts;
        for (unsigned job = 0; job < jobs_; ++job) {
            const std::uint64_t first = done.units + (until - done.units) * job / jobs_;
            const std::uint64_t end = done.units + (until - done.units) * (job + 1) / jobs_;
            parts.push_back(std::async(std::launch::async, [&stage, first, end] {
                std::unique_ptr<Yield> yield = stage.task->nothing();
                stage.task->work(first, end - first, *yield);
                return yield;
            }));
        }
        for (auto& part : parts) {
            done.yield->merge(*part.get());
        }
        done.units = until;
        if (stage.enough && stage.enough(*done.yield, until)) {
            done.end = StageEnd::enough;
        }
        return true;
    }

    unsigned jobs_;
    std::optional<Seconds> budget_;
    std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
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
