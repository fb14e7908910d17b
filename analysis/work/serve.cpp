#include <nlohmann/json.hpp>
#include <thread>

#include "analysis/work/model_version.hpp"
#include "analysis/work/packing.hpp"
#include "analysis/work/ranks.hpp"
#include "config/load.hpp"
#include "mission/mission.hpp"

namespace headway {
namespace {

/// However long its units are, a rank speaks this often, so that rank 0 can tell it from a dead one.
constexpr Seconds longest_silence{20};

class Servant {
public:
    explicit Servant(Link& link) : link_(&link) {}

    void send(const Json& message) {
        link_->send(0, std::make_shared<const std::string>(pack(message)));
        silence_ = {};
        lull_.end();
    }

    /// False once it is dismissed.
    bool take_turn(bool is_stopped) {
        while (const std::optional<Link::Letter> letter = link_->receive()) {
            lull_.end();
            const Json message = unpack(letter->bytes);
            if (message.at("say") == "end") {
                return false;
            }
            if (!has_failed_) {
                obey(message);
            }
        }
        if (pool_ && !has_failed_) {
            report(pool_->wait(lull_.pause()), is_stopped);
        } else {
            std::this_thread::sleep_for(std::chrono::duration<double>(lull_.pause().si));
            report({}, is_stopped);
        }
        return true;
    }

    void fail(const std::string& cause) {
        has_failed_ = true;
        send({{"say", "failed"}, {"cause", cause}});
    }

private:
    void obey(const Json& message) {
        const std::string word = message.at("say");
        if (word == "start") {
            pool_.emplace(message.at("threads").get<unsigned>());
        } else if (word == "plan") {
            plans_[message.at("plan")] =
                make_plan(reload_scenario(loaded_scenarios(message.at("sources")).at(0)));
        } else if (word == "job") {
            learn_job(message);
        } else if (word == "block") {
            pool_.value().give({jobs_.at(message.at("job")), message.at("first"), message.at("count"),
                                Seconds{message.at("unit_cost_s")}});
        } else {
            pool_.value().cut(message.at("job"));
        }
    }

    void learn_job(const Json& message) {
        if (const std::uint64_t order = message.at("order"); order != order_) {
            order_ = order;
            jobs_.clear();
        }
        Plans plans;
        for (const Json& number : message.at("plans")) {
            plans.push_back(plans_.at(number));
        }
        const std::uint64_t number = message.at("job");
        jobs_[number] = {
            number, make_task(message.at("task"), plans), {message.at("shard"), message.at("shards")}};
    }

    void report(const Pool::News& news, bool is_stopped) {
        if (news.done.empty() && !news.wants_block && is_stopped == told_of_stop_ &&
            silence_.elapsed() < longest_silence) {
            return;
        }
        told_of_stop_ = is_stopped;
        Json blocks = Json::array();
        for (const DoneBlock& done : news.done) {
            blocks.push_back({{"job", done.job},
                              {"first", done.first},
                              {"given", done.given},
                              {"count", done.count},
                              {"cost_s", done.cost.si},
                              {"yield", done.yield ? done.yield->save() : Json()}});
        }
        send({{"say", "news"},
              {"wants_block", news.wants_block},
              {"stopped", is_stopped},
              {"done", std::move(blocks)}});
    }

    Link* link_;
    std::map<std::size_t, std::shared_ptr<const Plan>> plans_;
    std::map<std::uint64_t, Job> jobs_;
    std::uint64_t order_ = 0;
    std::optional<Pool> pool_;
    Lull lull_;
    Stopwatch silence_;
    bool has_failed_ = false;
    bool told_of_stop_ = false;
};

}  // namespace

void serve(Link& link, const Introduction& self, const std::function<bool()>& is_stopped) {
    Servant servant(link);
    servant.send(
        {{"say", "hello"}, {"model", model_version()}, {"command", self.command}, {"cores", self.cores}});
    for (bool serving = true; serving;) {
        try {
            serving = servant.take_turn(is_stopped());
        } catch (const std::exception& error) {
            servant.fail(error.what());
        }
    }
    servant.send({{"say", "bye"}});
    // Before the wait for the units under way, in which nothing would be sent.
    link.receive();
}

}  // namespace headway
