#include "analysis/work/ranks.hpp"

#include <fmt/core.h>

#include <ctime>
#include <nlohmann/json.hpp>
#include <thread>
#include <utility>

#include "analysis/work/model_version.hpp"
#include "analysis/work/packing.hpp"
#include "config/scenario.hpp"
#include "mission/mission.hpp"

namespace headway {
namespace {

Seconds cpu_time_of_thread() {
    timespec now{};
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
    return Seconds{static_cast<double>(now.tv_sec) + 1e-9 * static_cast<double>(now.tv_nsec)};
}

std::shared_ptr<const std::string> packed(const Json& message) {
    return std::make_shared<const std::string>(pack(message));
}

void sleep_for(Seconds span) {
    std::this_thread::sleep_for(std::chrono::duration<double>(span.si));
}

}  // namespace

Ranks::Ranks(Link& link, std::string command, Seconds patience)
    : link_(&link), command_(std::move(command)), patience_(patience), members_(link.size()) {}

void Ranks::enlist(std::optional<unsigned> threads) {
    for (std::size_t greeted = 1; greeted < size();) {
        const std::optional<Link::Letter> letter = receive();
        if (!letter) {
            sleep_for(pause());
            continue;
        }
        const Json message = unpack(letter->bytes);
        if (message.at("say") != "hello") {
            news_of(letter->from, message);
            continue;
        }
        if (const std::string model = message.at("model"); model != model_version()) {
            throw std::runtime_error(fmt::format(
                "rank {} has the model version {}, and rank 0 has {}; install one build of Headway "
                "on all nodes",
                letter->from, model, model_version()));
        }
        if (message.at("command") != command_) {
            dissenter_ = letter->from;
        }
        members_[letter->from].threads = threads.value_or(message.at("cores").get<unsigned>());
        ++greeted;
    }
    for (std::size_t rank = 1; rank < size(); ++rank) {
        send(rank, {{"say", "start"}, {"threads", threads_of(rank)}});
    }
}

bool Ranks::dismiss() {
    if (one_is_dead_) {
        return false;
    }
    for (std::size_t rank = 1; rank < size(); ++rank) {
        send(rank, {{"say", "end"}});
    }
    try {
        for (std::size_t left = 1; left < size();) {
            const std::optional<Link::Letter> letter = receive();
            if (!letter) {
                sleep_for(pause());
            } else if (unpack(letter->bytes).at("say") == "bye") {
                members_[letter->from].has_left = true;
                ++left;
            }
        }
    } catch (const std::exception&) {
        return false;
    }
    return true;
}

void Ranks::begin_order() {
    jobs_.clear();
    ++order_;
}

Ranks::KnownJob& Ranks::known(const Job& job) {
    KnownJob& entry = jobs_[job.number];
    if (entry.task) {
        return entry;
    }
    entry.task = job.task;
    std::vector<std::size_t> numbers;
    for (const std::shared_ptr<const Plan>& plan : job.task->plans()) {
        KnownPlan& kept = plans_[plan.get()];
        if (!kept.plan) {
            const Json sources = saved_scenarios({scenario_of(*plan).sources});
            kept = {plan,
                    plans_.size(),
                    {packed({{"say", "plan"}, {"plan", plans_.size()}, {"sources", sources}})}};
        }
        entry.plans.push_back(&kept);
        numbers.push_back(kept.number);
    }
    entry.notice.bytes = packed({{"say", "job"},
                                 {"job", job.number},
                                 {"order", order_},
                                 {"task", job.task->describe()},
                                 {"plans", numbers},
                                 {"shard", job.shard.index},
                                 {"shards", job.shard.count}});
    return entry;
}

void Ranks::give(std::size_t rank, const Block& block) {
    const Seconds before = cpu_time_of_thread();
    KnownJob& job = known(block.job);
    for (KnownPlan* plan : job.plans) {
        send_once(rank, plan->notice);
    }
    send_once(rank, job.notice);
    send(rank, {{"say", "block"},
                {"job", block.job.number},
                {"first", block.first},
                {"count", block.count},
                {"unit_cost_s", block.unit_cost.si}});
    ++effort_.blocks;
    effort_.time += cpu_time_of_thread() - before;
}

void Ranks::cut(std::uint64_t job) {
    if (const auto found = jobs_.find(job); found != jobs_.end()) {
        const auto bytes = packed({{"say", "cut"}, {"job", job}});
        for (std::size_t rank = 1; rank < size(); ++rank) {
            if (found->second.notice.sent[rank]) {
                link_->send(rank, bytes);
            }
        }
        lull_.end();
    }
}

bool Ranks::hear(const std::function<void(std::size_t, Pool::News)>& take) {
    const Seconds before = cpu_time_of_thread();
    const std::optional<Link::Letter> letter = receive();
    if (letter) {
        take(letter->from, news_of(letter->from, unpack(letter->bytes)));
        effort_.time += cpu_time_of_thread() - before;
    }
    return letter.has_value();
}

Pool::News Ranks::news_of(std::size_t rank, const Json& message) {
    if (message.at("say") == "failed") {
        throw std::runtime_error(
            fmt::format("rank {} failed: {}", rank, message.at("cause").get<std::string>()));
    }
    one_was_stopped_ = one_was_stopped_ || message.at("stopped").get<bool>();
    Pool::News news{.wants_block = message.at("wants_block")};
    for (const Json& saved : message.at("done")) {
        DoneBlock& done =
            news.done.emplace_back(DoneBlock{saved.at("job"), saved.at("first"), saved.at("given"),
                                             saved.at("count"), Seconds{saved.at("cost_s")}});
        if (const auto job = jobs_.find(done.job); job != jobs_.end() && done.count > 0) {
            done.yield = job->second.task->nothing();
            done.yield->load(saved.at("yield"));
        }
    }
    return news;
}

void Ranks::send(std::size_t rank, const Json& message) {
    link_->send(rank, packed(message));
    lull_.end();
}

void Ranks::send_once(std::size_t rank, Notice& notice) {
    notice.sent.resize(size());
    if (!notice.sent[rank]) {
        notice.sent[rank] = true;
        link_->send(rank, notice.bytes);
    }
}

std::optional<Link::Letter> Ranks::receive() {
    // A job that was suspended, or a rank 0 that was busy, has not been listening.
    listened_ += min(std::exchange(since_listening_, {}).elapsed(), 0.1_s);
    std::optional<Link::Letter> letter = link_->receive();
    if (letter) {
        members_.at(letter->from).last_heard = listened_;
        lull_.end();
    } else if (listened_ >= next_roll_call_) {
        next_roll_call_ = listened_ + patience_ / 10;
        for (std::size_t rank = 1; rank < size(); ++rank) {
            if (!members_[rank].has_left && listened_ - members_[rank].last_heard > patience_) {
                one_is_dead_ = true;
                throw std::runtime_error(
                    fmt::format("rank {} is dead: it has said nothing for {:.0f} s", rank, patience_.si));
            }
        }
    }
    return letter;
}

}  // namespace headway
