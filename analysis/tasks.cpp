#include <nlohmann/json.hpp>
#include <stdexcept>
#include <string>

#include "analysis/missions.hpp"
#include "analysis/rare/census.hpp"
#include "analysis/rare/families.hpp"
#include "analysis/sweep/pairs.hpp"
#include "analysis/work/task.hpp"

namespace headway {

std::unique_ptr<Task> make_task(const Json& description, const Plans& plans) {
    const std::string kind = description.at("kind");
    if (kind == "missions") {
        return described_missions_task(description, plans);
    }
    if (kind == "pairs") {
        return described_pairs_task(description, plans);
    }
    if (kind == "census") {
        return described_census_task(description, plans);
    }
    if (kind == "families") {
        return described_families_task(description, plans);
    }
    throw std::invalid_argument("no task is of the kind '" + kind + "'");
}

}  // namespace headway
