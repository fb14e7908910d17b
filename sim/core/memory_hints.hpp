#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <vector>

namespace headway {

// Hints for missions whose trains do not all fit the processor's cache. They change no result.

constexpr std::size_t cache_line = 64;

/// What is used once or twice and then not for long had better not push other data out of the cache.
enum class Use : std::uint8_t { often, once };

template <Use How = Use::often>
[[gnu::always_inline]] inline void prefetch_line(const void* memory) {
    __builtin_prefetch(memory, 0, How == Use::once ? 0 : 3);
    // GCC would take a function that only prefetches for one without effect, and drop the calls to it.
    asm volatile("");
}

/// Starts to load so many bytes, and never reads them.
template <std::size_t Size, Use How = Use::often>
[[gnu::always_inline]] inline void prefetch_first(const void* memory) {
    const auto* const bytes = static_cast<const char*>(memory);
#pragma GCC unroll 32
    for (std::size_t offset = 0; offset < Size; offset += cache_line) {
        prefetch_line<How>(bytes + offset);
    }
    if constexpr (Size > sizeof(void*)) {
        prefetch_line<How>(bytes + Size - 1);
    }
}

template <Use How = Use::often, class Object>
[[gnu::always_inline]] inline void prefetch(const Object* object) {
    if (object != nullptr) {
        prefetch_first<sizeof(Object), How>(object);
    }
}

template <std::size_t Size, class Object>
[[gnu::always_inline]] inline void prefetch_last(const Object* object) {
    static_assert(Size <= sizeof(Object));
    prefetch_first<Size>(static_cast<const char*>(static_cast<const void*>(object)) + sizeof(Object) - Size);
}

/// Of a long list only the start, so that the cost has a bound.
template <class Item>
void prefetch_items(const std::vector<Item>& items) {
    constexpr std::size_t most = 16 * cache_line;
    const std::size_t size = std::min(items.size() * sizeof(Item), most);
    const auto* const bytes = static_cast<const char*>(static_cast<const void*>(items.data()));
    for (std::size_t offset = 0; offset < size; offset += cache_line) {
        prefetch_line(bytes + offset);
    }
    if (size > 0) {
        prefetch_line(bytes + size - 1);
    }
}

/// How many pointers lie between a train's number and the data. A pointer can be followed only once it is
/// loaded, so each hop is taken for many trains before the next: the processor then waits for all at once.
enum class Hop : std::uint8_t { first, second, third, fourth, fifth };

/// For memory that is yet to be written. Does nothing unless it spans a huge page.
void prefer_huge_pages(void* memory, std::size_t bytes);

}  // namespace headway
