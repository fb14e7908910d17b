#include <nlohmann/json.hpp>
#include <stdexcept>
#include <string>

#include "analysis/work/task.hpp"

namespace headway {

std::unique_ptr<Task> make_task(const Json& description, [[maybe_unused]] const Plans& plans) {
    const std::string kind = description.at("kind");
    throw std::invalid_argument("no task is of the kind '" + kind + "'");
}

}  // namespace headway
