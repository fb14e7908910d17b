#pragma once

#include <array>
#include <string_view>

#include "mission/curves.hpp"

namespace headway::cli {

struct LimitName {
    std::string_view name;
    Metres StopLimits::*distance;
    std::string_view meaning;
};

inline constexpr std::array<LimitName, 8> limit_names{{
    {"I", &StopLimits::indication, "indication: the driver is told to prepare to brake"},
    {"P", &StopLimits::permitted, "permitted: the driver should be braking"},
    {"W", &StopLimits::warning, "warning"},
    {"SBI2", &StopLimits::sbi2, "service brake intervention for the supervised location"},
    {"SBI1", &StopLimits::sbi1, "service brake intervention for the end of authority"},
    {"EBI", &StopLimits::ebi, "emergency brake intervention"},
    {"SBD", &StopLimits::sbd, "service brake deceleration curve"},
    {"EBD", &StopLimits::ebd, "emergency brake deceleration curve"},
}};

}  // namespace headway::cli
