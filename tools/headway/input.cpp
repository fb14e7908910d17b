#include "tools/headway/input.hpp"

#include "config/load.hpp"
#include "tools/headway/console.hpp"

namespace headway::cli {

Scenario load(const Input& input) {
    Scenario scenario = load_scenario(input.file, input.settings);
    for (const std::string& warning : scenario.warnings) {
        tell("warning: " + warning);
    }
    return scenario;
}

}  // namespace headway::cli
