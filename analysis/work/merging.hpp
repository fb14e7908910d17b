#pragma once

#include <string>
#include <vector>

#include "analysis/work/checkpoint.hpp"

namespace headway {

/// The shards of one command, added up.
struct Merged {
    Checkpoint whole;
    std::string first_file;
    std::uint64_t shards = 1;
    // From 1, as they are typed.
    std::vector<std::uint64_t> missing;
    std::vector<std::uint64_t> unfinished;
    /// Its units are not the first ones of their stages, so no more can be added to it.
    bool has_gaps = false;
};

/// Throws an `InputError` with every file that does not belong to the first, is there twice, or is damaged.
Merged merge_shards(const std::vector<std::string>& files);

/// Throws `InputError` rather than lose anything that `file` holds, or save a result with gaps.
void save_merged(const Merged& merged, const std::string& file);

/// Answers orders with what was merged. What is not there counts as interrupted. `merged` must outlive it.
std::unique_ptr<Crew> merged_crew(const Merged& merged);

}  // namespace headway
