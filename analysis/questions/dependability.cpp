#include "analysis/questions/dependability.hpp"

#include "sim/world/promises/promise.hpp"

namespace headway {

PromiseTally::PromiseTally(const PromiseSet& set) {
    for (const Promise& promise : set.promises) {
        Runs& runs = promises.emplace_back();
        for (const Promise::Given condition : promise.given) {
            runs.conditions |= promise_bit(condition.promise);
        }
    }
}

void PromiseTally::add(std::uint64_t run, const PromiseMarks& marks) {
    for (std::size_t index = 0; index < promises.size(); ++index) {
        Runs& own = promises[index];
        const bool has_failed = (marks.failed & promise_bit(index)) != 0;
        const bool conditions_held = (marks.failed & own.conditions) == 0;
        if ((marks.broken & promise_bit(index)) != 0) {
            own.broken.add(run);
        }
        own.failed += has_failed ? 1 : 0;
        own.untested += (marks.tested & promise_bit(index)) == 0 ? 1U : 0U;
        own.conditions_held += conditions_held ? 1 : 0;
        own.failed_though_conditions_held += has_failed && conditions_held ? 1 : 0;
        for (std::size_t other = 0; has_failed && other < index; ++other) {
            if ((marks.failed & promise_bit(other)) != 0) {
                ++joint[{other, index}];
            }
        }
    }
}

void PromiseTally::merge(const PromiseTally& other) {
    for (std::size_t index = 0; index < promises.size(); ++index) {
        Runs& own = promises[index];
        const Runs& theirs = other.promises.at(index);
        own.broken.merge(theirs.broken);
        own.failed += theirs.failed;
        own.untested += theirs.untested;
        own.conditions_held += theirs.conditions_held;
        own.failed_though_conditions_held += theirs.failed_though_conditions_held;
    }
    for (const auto& [pair, runs] : other.joint) {
        joint[pair] += runs;
    }
}

}  // namespace headway
