#include "analysis/missions.hpp"

#include <utility>

namespace headway {

PlayRun missions_of(std::shared_ptr<const Plan> plan, std::uint64_t seed) {
    return [owner = std::move(plan), seed](std::uint64_t run, const Margins& known) {
        // A pointer that owns nothing has no reference count for the threads to contend for.
        Mission mission(std::shared_ptr<const Plan>(std::shared_ptr<void>(), owner.get()), seed, run, known);
        mission.run(Engine::direct);
        return mission.result();
    };
}

}  // namespace headway
