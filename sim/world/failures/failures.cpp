#include "sim/world/failures/failures.hpp"

#include <algorithm>

namespace headway {

FaultTable::FaultTable(const std::vector<Fault>& faults) : faults_(&faults) {
    for (std::size_t fault = 0; fault < faults.size(); ++fault) {
        for (const Effect& effect : faults[fault].effects) {
            auto& targets = causes_.at(static_cast<std::size_t>(effect.component));
            targets.resize(std::max(targets.size(), effect.target + 1));
            targets[effect.target].push_back({fault, &effect});
        }
    }
}

Failures::Failures(const FaultTable& table, const Chance& chance) : table_(&table) {
    processes_.reserve(table.faults().size());
    for (const Fault& fault : table.faults()) {
        processes_.emplace_back(fault, chance);
    }
    downtimes_.faults.resize(processes_.size());
}

[[gnu::noinline]] const Malfunction& Failures::look_up(Component component, std::size_t target) const {
    static constexpr Malfunction safe{Behaviour::safe};
    static constexpr Malfunction detected{.behaviour = Behaviour::safe, .is_detected = true};
    const Malfunction* first = &sound;
    for (const FaultTable::Cause& cause : table_->causes(component, target)) {
        const Health health = processes_[cause.fault].health();
        const Malfunction& own = cause.effect->malfunction;
        if (health == Health::ok) {
            continue;
        }
        if (has_safe_reaction(component) && (health != Health::hazardous || own.is(Behaviour::safe))) {
            first = health == Health::safe || first == &detected ? &detected : &safe;
        } else if (first == &sound) {
            first = &own;
        }
    }
    return *first;
}

const Malfunction& Failures::damage_to(Component component, std::size_t target) const {
    for (const FaultTable::Cause& cause : table_->causes(component, target)) {
        if (processes_[cause.fault].kind() == Health::hazardous) {
            return cause.effect->malfunction;
        }
    }
    return sound;
}

void Failures::advance(std::size_t fault, const Chance& chance) {
    FailureProcess& process = processes_[fault];
    Downtime& downtime = downtimes_.faults[fault];
    const Time now = process.due();
    const Health before = process.health();
    process.advance(chance);
    if (before != Health::ok) {
        downtime.time.at(static_cast<std::size_t>(before)) += now;
        downtimes_.any += --failed_ == 0 ? now : Time{};
    }
    if (process.health() != Health::ok) {
        const auto state = static_cast<std::size_t>(process.health());
        downtime.failures.at(state) += before == Health::ok ? 1U : 0U;
        downtime.time.at(state) += Time{} - now;
        downtimes_.any += failed_++ == 0 ? Time{} - now : Time{};
    }
}

Downtimes Failures::downtimes(Time now) const {
    Downtimes result = downtimes_;
    result.any += failed_ > 0 ? now : Time{};
    for (std::size_t fault = 0; fault < processes_.size(); ++fault) {
        if (const Health health = processes_[fault].health(); health != Health::ok) {
            result.faults[fault].time.at(static_cast<std::size_t>(health)) += now;
        }
    }
    return result;
}

}  // namespace headway
