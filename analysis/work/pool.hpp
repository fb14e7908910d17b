#pragma once

#include <condition_variable>
#include <deque>
#include <exception>
#include <mutex>
#include <thread>
#include <vector>

#include "analysis/work/block.hpp"

namespace headway {

/// The threads of one rank. They share each block, in slices, and hand it back as one yield.
class Pool {
public:
    struct News {
        std::vector<DoneBlock> done;
        bool wants_block = false;  ///< Said once, until it has been given one.
    };

    explicit Pool(unsigned threads);
    Pool(const Pool&) = delete;
    Pool& operator=(const Pool&) = delete;
    Pool(Pool&&) = delete;
    Pool& operator=(Pool&&) = delete;
    /// Waits for the units under way.
    ~Pool();

    void give(Block block);
    /// No more units of the job's blocks start.
    void cut(std::uint64_t job);
    /// Returns as soon as there is any. Throws what a task threw.
    News wait(Seconds at_most);

private:
    struct OpenBlock;
    struct Slice {
        std::uint64_t first = 0;
        std::uint64_t count = 0;
    };

    void serve();
    void work_on(OpenBlock& open, Slice slice);
    void close();
    // These need the mutex held.
    Slice take(OpenBlock& open);
    void hand_back(OpenBlock& open);
    [[nodiscard]] bool wants_block() const;

    unsigned size_;
    std::mutex mutex_;
    std::condition_variable work_came_;
    std::condition_variable news_came_;
    std::deque<std::shared_ptr<OpenBlock>> queue_;  ///< Each has units that have not started.
    std::vector<DoneBlock> done_;
    std::exception_ptr failure_;
    unsigned busy_ = 0;
    bool units_are_short_ = false;
    bool has_asked_ = false;
    bool closing_ = false;
    std::vector<std::thread> threads_;
};

}  // namespace headway
