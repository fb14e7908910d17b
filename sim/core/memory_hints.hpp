#pragma once

#include <cstddef>

namespace headway {

// Hints for missions whose trains do not all fit the processor's cache. They change no result.

/// Starts to load so many bytes, and never reads them. It is always inlined, as is each `warm_up` that calls
/// it, because GCC takes a function that only does this for one without effect.
template <std::size_t Size>
[[gnu::always_inline]] inline void prefetch_first(const void* memory) {
    constexpr std::size_t cache_line = 64;
    const auto* const bytes = static_cast<const char*>(memory);
#pragma GCC unroll 32
    for (std::size_t offset = 0; offset < Size; offset += cache_line) {
        __builtin_prefetch(bytes + offset);
    }
    __builtin_prefetch(bytes + Size - 1);
}

template <class Object>
[[gnu::always_inline]] inline void prefetch(const Object* object) {
    if (object != nullptr) {
        prefetch_first<sizeof(Object)>(object);
    }
}

/// For memory that is yet to be written. Does nothing unless it spans a huge page.
void prefer_huge_pages(void* memory, std::size_t bytes);

}  // namespace headway
