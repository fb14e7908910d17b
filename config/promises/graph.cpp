#include "config/promises/graph.hpp"

#include <optional>

namespace headway::config {
namespace {

/// By promise: the one that names it on a shortest way from `first`. Nothing for those that no way reaches.
using Ways = std::vector<std::optional<std::size_t>>;

Ways ways_from(const std::vector<Promise>& promises, std::size_t first) {
    Ways named_by(promises.size());
    std::vector<std::size_t> found{first};
    for (std::size_t done = 0; done < found.size(); ++done) {
        for (const Promise::Given condition : promises[found[done]].given) {
            if (!named_by[condition.promise]) {
                named_by[condition.promise] = found[done];
                found.push_back(condition.promise);
            }
        }
    }
    return named_by;
}

/// Returns its members.
PromiseMask refuse_cycle(const std::vector<Promise>& promises, std::size_t first, const Ways& named_by,
                         const Field& entry) {
    PromiseMask members = 0;
    std::string way = promises[first].name;
    for (std::size_t next = first; (members & promise_bit(first)) == 0; members |= promise_bit(next)) {
        next = named_by[next].value_or(first);
        way.insert(0, promises[next].name + " is given ");
    }
    entry.reading().report(entry.node().key_place, entry.path(),
                           "these would excuse each other: " + way + "; remove one of the conditions");
    return members;
}

void warn_of_assessment(const std::vector<Promise>& promises, const Promise& own, const Ways& named_by,
                        Reading& reading) {
    const Promise* weakest = &own;
    for (std::size_t other = 0; other < promises.size(); ++other) {
        if (named_by[other] && promises[other].assessment.value_or(1) < weakest->assessment.value_or(0)) {
            weakest = &promises[other];
        }
    }
    if (weakest != &own) {
        reading.warn("promise " + quote(own.name) + " is assessed at " +
                     number_text(own.assessment.value_or(0)) + ", above its condition " +
                     quote(weakest->name) + " at " + number_text(weakest->assessment.value_or(0)) +
                     "; it can be relied on no more than that");
    }
}

}  // namespace

void check_graph(const std::vector<Promise>& promises, PromiseMask taken, const std::vector<Field>& entries) {
    PromiseMask in_cycles = 0;
    for (std::size_t index = 0; index < promises.size(); ++index) {
        const Promise& own = promises[index];
        Reading& reading = entries[index].reading();
        const Ways named_by = ways_from(promises, index);
        if (named_by[index] && (in_cycles & promise_bit(index)) == 0) {
            in_cycles |= refuse_cycle(promises, index, named_by, entries[index]);
        }
        warn_of_assessment(promises, own, named_by, reading);
        if ((taken & promise_bit(index)) == 0) {
            reading.warn("nobody takes promise " + quote(own.name) +
                         "; name it under another's 'given', say what " +
                         "it 'prevents', or write 'taken: true' if " + quote(own.to) + " relies on it");
        }
    }
}

}  // namespace headway::config
