#include "sim/core/choices.hpp"

#include <algorithm>
#include <stdexcept>
#include <string>

namespace headway {

std::vector<double> options_of(const Distribution& distribution) {
    std::vector<double> options;
    if (const auto* fixed = std::get_if<distribution::Fixed>(&distribution)) {
        options = {fixed->value};
    } else if (const auto* even = std::get_if<distribution::Uniform>(&distribution)) {
        options = {even->min, even->max};
    } else if (const auto* table = std::get_if<distribution::Bands>(&distribution)) {
        for (const distribution::Bands::Band& band : table->bands) {
            if (band.share > 0) {
                options.insert(options.end(), {band.min, band.max});
            }
        }
    }
    std::ranges::sort(options);
    options.erase(std::unique(options.begin(), options.end()), options.end());
    return options;
}

bool Choices::happens(Source source, Address address, double probability) const {
    static const std::vector<double> no_or_yes{0, 1};
    return probability >= 1 || (probability > 0 && take(source, address, no_or_yes, true) > 0);
}

double Choices::take(Source source, Address address, const std::vector<double>& options,
                     bool is_trial) const {
    if (options.empty()) {
        throw std::logic_error(std::string("the chance of '") + source.name() +
                               "' has no finite set of choices");
    }
    const auto choice = std::ranges::find_if(
        made, [&](const Choice& one) { return one.source == source.key() && one.address == address; });
    // A what-if may have left fewer options.
    const double value =
        options[choice != made.end() ? std::min<std::size_t>(choice->option, options.size() - 1) : 0];
    if (offers != nullptr && options.size() > 1) {
        offers->push_back({source, address, static_cast<std::uint32_t>(options.size()), is_trial, value});
    }
    return value;
}

}  // namespace headway
