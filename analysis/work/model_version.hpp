#pragma once

#include <string_view>

namespace headway {

/// A hash of all the code that a unit's yield can depend on: see cmake/ModelVersion.cmake. Yields are merged
/// only where it is the same.
std::string_view model_version();

}  // namespace headway
