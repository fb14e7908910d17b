#include "analysis/work/pool.hpp"

#include <algorithm>
#include <utility>

#include "analysis/work/stopwatch.hpp"

namespace headway {
namespace {

/// Long enough that threads seldom meet at the mutex, and short enough that a cut takes effect at once.
constexpr Seconds slice_time{0.002};
/// The next block is asked for this long before it is needed, which hides the way to rank 0 and back.
constexpr Seconds lead_time{0.01};
/// Longer units are not fetched ahead: they would wait here while another rank is idle.
constexpr Seconds short_unit{0.05};

}  // namespace

struct Pool::OpenBlock {
    Block block;
    std::uint64_t left = 0;
    std::uint64_t started = 0;
    unsigned threads = 0;
    std::mutex merging;  ///< For the two below.
    std::unique_ptr<Yield> yield;
    Seconds cost;
};

Pool::Pool(unsigned threads) : size_(threads) {
    try {
        while (threads_.size() < size_) {
            threads_.emplace_back(&Pool::serve, this);
        }
    } catch (...) {
        close();
        throw;
    }
}

Pool::~Pool() {
    close();
}

void Pool::close() {
    {
        const std::lock_guard lock(mutex_);
        closing_ = true;
        for (const auto& open : std::exchange(queue_, {})) {
            open->left = 0;
        }
    }
    work_came_.notify_all();
    for (std::thread& thread : threads_) {
        thread.join();
    }
}

void Pool::give(Block block) {
    auto open = std::make_shared<OpenBlock>();
    open->left = block.count;
    open->block = std::move(block);
    {
        const std::lock_guard lock(mutex_);
        units_are_short_ = open->block.unit_cost < short_unit;
        has_asked_ = false;
        queue_.push_back(std::move(open));
    }
    work_came_.notify_all();
}

void Pool::cut(std::uint64_t job) {
    const std::lock_guard lock(mutex_);
    for (const auto& open : queue_) {
        if (open->block.job.number == job) {
            open->left = 0;
            hand_back(*open);
        }
    }
    std::erase_if(queue_, [](const auto& open) { return open->left == 0; });
}

Pool::News Pool::wait(Seconds at_most) {
    std::unique_lock lock(mutex_);
    const auto has_news = [this] { return failure_ || !done_.empty() || wants_block(); };
    if (at_most > 0_s) {
        news_came_.wait_for(lock, std::chrono::duration<double>(at_most.si), has_news);
    }
    if (failure_) {
        std::rethrow_exception(std::exchange(failure_, nullptr));
    }
    News news{std::exchange(done_, {}), wants_block()};
    has_asked_ = has_asked_ || news.wants_block;
    return news;
}

bool Pool::wants_block() const {
    if (has_asked_ || queue_.size() > 1) {
        return false;
    }
    if (queue_.empty()) {
        return busy_ < size_ || units_are_short_;
    }
    const OpenBlock& last = *queue_.front();
    return units_are_short_ && last.block.unit_cost * static_cast<double>(last.left) < lead_time * size_;
}

Pool::Slice Pool::take(OpenBlock& open) {
    if (open.left == 0) {
        return {};
    }
    const double fitting =
        std::min(slice_time / open.block.unit_cost, static_cast<double>(open.left) / size_);
    const Slice slice{open.block.first + open.started, static_cast<std::uint64_t>(std::max(fitting, 1.0))};
    open.started += slice.count;
    open.left -= slice.count;
    if (open.left == 0) {
        queue_.pop_front();
    }
    if (wants_block()) {
        news_came_.notify_one();
    }
    return slice;
}

void Pool::hand_back(OpenBlock& open) {
    if (open.threads == 0) {
        const Block& block = open.block;
        done_.push_back(
            {block.job.number, block.first, block.count, open.started, open.cost, std::move(open.yield)});
    }
}

void Pool::serve() {
    std::unique_lock lock(mutex_);
    for (;;) {
        work_came_.wait(lock, [this] { return closing_ || !queue_.empty(); });
        if (closing_) {
            return;
        }
        const std::shared_ptr<OpenBlock> open = queue_.front();
        ++busy_;
        ++open->threads;
        const Slice slice = take(*open);
        lock.unlock();
        try {
            work_on(*open, slice);
            lock.lock();
            --open->threads;
            hand_back(*open);
        } catch (...) {
            // The block keeps this thread on its count, so it is never handed back with a hole in it.
            if (!lock.owns_lock()) {
                lock.lock();
            }
            failure_ = std::current_exception();
        }
        --busy_;
        news_came_.notify_one();
    }
}

void Pool::work_on(OpenBlock& open, Slice slice) {
    const Stopwatch watch;
    const Job& job = open.block.job;
    std::unique_ptr<Yield> yield = job.task->nothing();
    while (slice.count > 0) {
        if (job.shard.count == 1) {
            job.task->work(slice.first, slice.count, *yield);
        } else {
            for (std::uint64_t place = slice.first; place < slice.first + slice.count; ++place) {
                job.task->work(job.shard.unit_at(place), 1, *yield);
            }
        }
        const std::lock_guard lock(mutex_);
        slice = take(open);
    }
    const std::lock_guard lock(open.merging);
    open.cost += watch.elapsed();
    if (open.yield) {
        open.yield->merge(*yield);
    } else {
        open.yield = std::move(yield);
    }
}

}  // namespace headway
