#include "sim/world/sensors/balise_reader.hpp"

#include <algorithm>

namespace headway {

BaliseReader::BaliseReader(const BaliseReaderParameters& parameters, const std::vector<Metres>& balises,
                           Metres start_front, std::string_view train_name, const Chance& chance)
    : detected_at_(start_front),
      parameters_(&parameters),
      balises_(&balises),
      errors_(train_name, "balise location"),
      misses_(train_name, "balise miss") {
    const auto ahead = std::upper_bound(balises.begin(), balises.end(), start_front);
    await(parameters.fitted ? static_cast<std::size_t>(ahead - balises.begin()) : balises.size(), chance);
}

void BaliseReader::await(std::size_t balise, const Chance& chance) {
    next_ = balise;
    if (balise >= balises_->size()) {
        detected_at_ = Metres::infinite();
        return;
    }
    // No error makes two balises change places.
    const Metres error = parameters_->location_sigma * chance.standard_normal(errors_, {balise});
    detected_at_ = max(detected_at_, (*balises_)[balise] + error);
}

void BaliseReader::pass(Time now, const MotionStep& last, const Chance& chance,
                        std::vector<BaliseReading>& out) {
    if (!chance.happens(misses_, {next_}, parameters_->miss)) {
        out.push_back({min(last.start + Time{last.time_to(detected_at_)}, now), (*balises_)[next_]});
    }
    await(next_ + 1, chance);
}

}  // namespace headway
