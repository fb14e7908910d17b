#include "sim/world/promises/promise.hpp"

namespace headway {

PromiseSet::Input& PromiseSet::input_for(const Probe& probe) {
    for (std::size_t place = 0; place < plain_probe_count; ++place) {
        if (plain_probe(place) == probe) {
            return plain_inputs.at(place);
        }
    }
    const auto found = std::ranges::find(inputs, probe, &Input::probe);
    const bool comes_last = !probe.train && changes_by_events(probe.what);
    return found != inputs.end() ? *found
                                 : *inputs.insert(comes_last ? inputs.end() : inputs.begin(), {probe});
}

}  // namespace headway
