#include "sim/core/memory_hints.hpp"

#include <sys/mman.h>

#include <memory>

namespace headway {

void prefer_huge_pages(void* memory, std::size_t bytes) {
    constexpr std::size_t huge_page = std::size_t{2} << 20U;
    if (std::align(huge_page, huge_page, memory, bytes) != nullptr) {
        // A kernel that has none refuses, which does no harm.
        madvise(memory, bytes - bytes % huge_page, MADV_HUGEPAGE);
    }
}

}  // namespace headway
