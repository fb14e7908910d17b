#include "sim/world/failures/failure_process.hpp"

#include <algorithm>

namespace headway {
namespace {

constexpr std::array<const char*, failure_kinds> kind_names{"safe failure", "latent failure",
                                                            "hazardous failure"};

/// So that a fault which is repaired at once cannot stop the clock.
constexpr Time shortest_recurrence = Time::from_microseconds(1000);

const Distribution* if_any(const std::optional<Distribution>& law) {
    return law ? &*law : nullptr;
}

}  // namespace

FailureProcess::FailureProcess(const Fault& fault, const Chance& chance) : fault_(&fault) {
    draw(chance);
}

Rate FailureProcess::rate() const {
    const auto* law = std::get_if<distribution::Exponential>(&fault_->onset);
    return health_ == Health::ok && law != nullptr && law->min <= 0 ? Rate{1 / law->mean} : Rate{0};
}

const Distribution* FailureProcess::law() const {
    if (health_ == Health::ok) {
        return episode_ == 0 || fault_->recurs ? &fault_->onset : nullptr;
    }
    if (fault_->duration) {
        return &*fault_->duration;
    }
    return if_any(health_ == Health::safe ? fault_->repair : fault_->detection);
}

Source FailureProcess::source_of_law() const {
    if (health_ == Health::ok) {
        return source("time of a failure");
    }
    return source(health_ == Health::safe || fault_->duration ? "end of a failure"
                                                              : "detection of a failure");
}

void FailureProcess::draw(const Chance& chance) {
    due_ = Time::never();
    if (law() == nullptr) {
        return;
    }
    if (rate() > Rate{0}) {
        for (std::size_t kind = 0; kind < failure_kinds; ++kind) {
            onsets_.at(kind) = since_ + chance.wait(source(kind_names.at(kind)), {episode_},
                                                    rate() * fault_->shares.at(kind));
        }
        due_ = min(std::ranges::min(onsets_), Time::never());
        return;
    }
    const Time least = health_ == Health::ok && episode_ > 0 ? shortest_recurrence : Time{};
    due_ = min(since_ + max(chance.duration(source_of_law(), {episode_}, *law()), least), Time::never());
}

void FailureProcess::redraw(Time now, const Chance& chance) {
    if (law() == nullptr) {
        return;
    }
    if (rate() > Rate{0}) {
        for (std::size_t kind = 0; kind < failure_kinds; ++kind) {
            if (const std::optional<Time> left = chance.wait_again(source(kind_names.at(kind)), {episode_},
                                                                   rate() * fault_->shares.at(kind))) {
                onsets_.at(kind) = now + *left;
            }
        }
        due_ = min(std::ranges::min(onsets_), Time::never());
    } else if (const auto whole = chance.duration_again(source_of_law(), {episode_}, *law(), now - since_)) {
        due_ = min(since_ + *whole, Time::never());
    }
}

Health FailureProcess::kind_of_failure(const Chance& chance) const {
    if (!chance.happens(source("failure at its moment"), {episode_}, fault_->chance)) {
        return Health::ok;
    }
    if (rate() > Rate{0}) {
        return static_cast<Health>(std::ranges::min_element(onsets_) - onsets_.begin());
    }
    const auto [safe, latent, hazardous] = fault_->shares;
    if (safe + latent <= 0 || chance.happens(source(kind_names[2]), {episode_}, hazardous)) {
        return Health::hazardous;
    }
    return chance.happens(source(kind_names[1]), {episode_}, latent / (safe + latent)) ? Health::latent
                                                                                       : Health::safe;
}

void FailureProcess::advance(const Chance& chance) {
    since_ = due_;
    if (health_ == Health::ok) {
        health_ = kind_ = kind_of_failure(chance);
        failed_at_ = since_;
    } else {
        health_ = health_ == Health::safe || fault_->duration ? Health::ok : Health::safe;
    }
    episode_ += health_ == Health::ok ? 1U : 0U;
    draw(chance);
}

}  // namespace headway
