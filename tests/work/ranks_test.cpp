// What real ranks cannot be made to do on demand. tests/tools/test_ranks.py has the rest.
#include "analysis/work/ranks.hpp"

#include <doctest/doctest.h>

#include <array>
#include <future>

#include "analysis/work/model_version.hpp"
#include "analysis/work/packing.hpp"
#include "analysis/work/scheduler.hpp"
#include "work/numbers.hpp"

namespace headway::testing {
namespace {

struct Post {
    std::mutex mutex;
    std::array<std::deque<Link::Letter>, 2> boxes;
};

class PostalLink final : public Link {
public:
    PostalLink(Post& post, std::size_t rank) : post_(&post), rank_(rank) {}

    [[nodiscard]] std::size_t rank() const override { return rank_; }
    [[nodiscard]] std::size_t size() const override { return 2; }
    [[nodiscard]] unsigned cores() const override { return 1; }
    void send(std::size_t to, std::shared_ptr<const std::string> bytes) override {
        const std::lock_guard lock(post_->mutex);
        post_->boxes.at(to).push_back({rank_, *bytes});
    }
    std::optional<Letter> receive() override {
        const std::lock_guard lock(post_->mutex);
        std::deque<Letter>& box = post_->boxes.at(rank_);
        if (box.empty()) {
            return std::nullopt;
        }
        Letter letter = std::move(box.front());
        box.pop_front();
        return letter;
    }
    void abort(int /*status*/) override { FAIL("no test aborts"); }

private:
    Post* post_;
    std::size_t rank_;
};

struct TwoRanks {
    Post post;
    PostalLink first{post, 0};
    PostalLink second{post, 1};
    const std::vector<Stage> stages{numbers(1'000'000'000'000, [](std::uint64_t) {
        std::this_thread::sleep_for(std::chrono::microseconds(100));
    })};
    std::vector<Ledger> ledgers;

    void say(const Json& message) { second.send(0, std::make_shared<std::string>(pack(message))); }
    void greet(std::string_view model) {
        say({{"say", "hello"}, {"model", model}, {"command", ""}, {"cores", 1}});
    }
    void work(Ranks& ranks) {
        ranks.enlist({});
        Scheduler scheduler({.ranks = &ranks});
        ledgers = scheduler.open(stages, nothing_of(stages));
        scheduler.work(ledgers);
    }
};

TEST_CASE_FIXTURE(TwoRanks, "A rank of another model is refused") {
    Ranks ranks(first, "");
    greet("0123456789ab");
    CHECK_THROWS_WITH(ranks.enlist({}), doctest::Contains("rank 1 has the model version 0123456789ab"));
}

TEST_CASE_FIXTURE(TwoRanks, "A rank that falls silent ends the work, and leaves no gap in it") {
    Ranks ranks(first, "", 0.05_s);
    greet(model_version());
    say({{"say", "news"}, {"wants_block", true}, {"stopped", false}, {"done", Json::array()}});
    CHECK_THROWS_WITH(work(ranks), doctest::Contains("rank 1 is dead"));
    CHECK(ranks.effort().blocks == 1);
    CHECK(is_of_first(ledgers[0].worked().units, *ledgers[0].worked().yield));
    CHECK(!ranks.dismiss());
}

TEST_CASE_FIXTURE(TwoRanks, "A rank that fails says why, and can still be dismissed") {
    const auto serving =
        std::async(std::launch::async, [this] { serve(second, {"another command"}, [] { return false; }); });
    Ranks ranks(first, "");
    CHECK_THROWS_WITH(work(ranks), "rank 1 failed: no task is of the kind 'numbers'");
    CHECK(ranks.dissenter() == 1);
    CHECK(ranks.dismiss());
}

}  // namespace
}  // namespace headway::testing
