#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "config/scenario.hpp"
#include "mission/course.hpp"
#include "mission/log/log.pb.h"

namespace headway {

/// What every header holds. The caller adds its origin.
hwlog::Record header_record(const std::string& name, const std::vector<SourceFile>& files);
hwlog::Record header_record(const Scenario& scenario, std::uint64_t seed, std::uint64_t run,
                            const Course& course = {});

Sources sources_of(const hwlog::Header& header);
Course course_of(const hwlog::Header& header);

}  // namespace headway
