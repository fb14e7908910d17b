#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "analysis/work/task.hpp"
#include "config/sources.hpp"

namespace headway {

/// As CBOR, which unlike JSON's text keeps bytes that are not UTF-8.
std::string pack(const Json& value);
/// Throws a `std::exception`.
Json unpack(std::string_view bytes);

std::string pack_yield(const Yield& yield);
std::unique_ptr<Yield> unpack_yield(std::string_view bytes, const Task& task);

/// A content that several files have is stored once.
Json saved_scenarios(const std::vector<Sources>& scenarios);
std::vector<Sources> loaded_scenarios(const Json& saved);

/// For what need not be text.
Json as_bytes(std::string_view bytes);
std::string bytes_of(const Json& saved);

}  // namespace headway
