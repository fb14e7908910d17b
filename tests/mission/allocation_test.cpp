#include <doctest/doctest.h>

#include <cstdlib>
#include <new>

#include "config/scenario.hpp"
#include "running.hpp"
#include "support/files.hpp"

namespace {
thread_local std::size_t allocations = 0;
}

// NOLINTBEGIN(cppcoreguidelines-no-malloc, misc-new-delete-overloads)
[[gnu::noinline]] void* operator new(std::size_t size) {
    ++allocations;
    if (void* memory = std::malloc(size > 0 ? size : 1)) {
        return memory;
    }
    throw std::bad_alloc();
}
[[gnu::noinline]] void operator delete(void* memory) noexcept {
    std::free(memory);
}
[[gnu::noinline]] void operator delete(void* memory, std::size_t /*size*/) noexcept {
    std::free(memory);
}
// NOLINTEND(cppcoreguidelines-no-malloc, misc-new-delete-overloads)

using namespace headway;

TEST_CASE("a mission allocates while its buffers grow, and not for each step or message") {
    Mission mission(make_plan(load_scenario(testing::source_file("scenarios/three-trains.yaml"))), 1, 0);
    const std::size_t at_start = allocations;
    mission.run_until(Time{300_s});
    const std::size_t half_way = allocations;
    mission.run(Engine::direct);
    // The second half has 9,000 train-steps and some 350 messages.
    CHECK(half_way > at_start);
    CHECK(allocations - half_way < 20);
}
