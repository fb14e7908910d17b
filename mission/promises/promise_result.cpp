#include "mission/promises/promise_result.hpp"

namespace headway {

PromiseResult::Counts PromiseResult::counts(std::size_t promise) const {
    Counts found;
    for (const Breach& breach : breaches) {
        if (breach.promise == promise) {
            ++(breach.is_excused() ? found.excused : found.broken);
        }
    }
    return found;
}

std::string_view PromiseResult::verdict(std::size_t promise) const {
    const PromiseMask bit = promise_bit(promise);
    if ((marks.failed & bit) != 0) {
        return (marks.broken & bit) != 0 ? "broken" : "excused";
    }
    return (marks.tested & bit) != 0 ? "kept" : "untested";
}

}  // namespace headway
