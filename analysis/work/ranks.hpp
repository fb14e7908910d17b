#pragma once

#include <functional>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "analysis/work/link.hpp"
#include "analysis/work/pool.hpp"

namespace headway {

/// The other ranks, as rank 0 sees them. Each runs `serve`. docs/clusters.md lists the messages.
class Ranks {
public:
    /// What the other ranks have cost this one, in CPU time.
    struct Effort {
        std::uint64_t blocks = 0;
        Seconds time;
    };

    /// `link` must outlive it. A rank that is silent for `patience` counts as dead.
    explicit Ranks(Link& link, std::string command, Seconds patience = 120_s);

    /// Starts so many threads on each, or one for each of its cores. Throws if one has another model.
    void enlist(std::optional<unsigned> threads);
    /// Lets them end. False if one is dead, which leaves only `Link::abort`.
    bool dismiss();

    [[nodiscard]] std::size_t size() const { return link_->size(); }
    [[nodiscard]] unsigned threads_of(std::size_t rank) const { return members_.at(rank).threads; }
    /// A rank that was started with other arguments than rank 0.
    [[nodiscard]] std::optional<std::size_t> dissenter() const { return dissenter_; }
    [[nodiscard]] bool one_was_stopped() const { return one_was_stopped_; }
    [[nodiscard]] Effort effort() const { return effort_; }

    /// Forgets the jobs so far.
    void begin_order();
    void give(std::size_t rank, const Block& block);
    void cut(std::uint64_t job);
    /// Passes on some of what has come, and says whether anything had. Throws if a rank failed or is dead.
    bool hear(const std::function<void(std::size_t rank, Pool::News news)>& take);
    [[nodiscard]] Seconds pause() const { return lull_.pause(); }

private:
    struct Member {
        unsigned threads = 0;
        Seconds last_heard;
        bool has_left = false;
    };
    /// A message that each rank needs once.
    struct Notice {
        std::shared_ptr<const std::string> bytes;
        std::vector<bool> sent;
    };
    struct KnownPlan {
        std::shared_ptr<const Plan> plan;  ///< Held, so that no other takes its address.
        std::size_t number = 0;
        Notice notice;
    };
    struct KnownJob {
        std::shared_ptr<const Task> task;
        std::vector<KnownPlan*> plans;
        Notice notice;
    };

    KnownJob& known(const Job& job);
    void send(std::size_t rank, const Json& message);
    void send_once(std::size_t rank, Notice& notice);
    std::optional<Link::Letter> receive();
    Pool::News news_of(std::size_t rank, const Json& message);

    Link* link_;
    std::string command_;
    Seconds patience_;
    std::vector<Member> members_;
    std::map<const Plan*, KnownPlan> plans_;
    std::map<std::uint64_t, KnownJob> jobs_;
    std::uint64_t order_ = 0;
    std::optional<std::size_t> dissenter_;
    bool one_was_stopped_ = false;
    bool one_is_dead_ = false;
    Lull lull_;
    Stopwatch since_listening_;
    Seconds listened_;  ///< Silence counts only while this rank listens.
    Seconds next_roll_call_;
    Effort effort_;
};

struct Introduction {
    std::string command;  ///< That the rank was started with.
    unsigned cores = 1;
};

/// Works for rank 0 until that dismisses it. It reads no file and prints nothing. Once `is_stopped` returns
/// true, rank 0 is asked to interrupt the work.
void serve(Link& link, const Introduction& self, const std::function<bool()>& is_stopped);

}  // namespace headway
