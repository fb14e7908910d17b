#pragma once

#include <functional>
#include <nlohmann/json.hpp>
#include <utility>

#include "analysis/work/crew.hpp"

namespace headway::testing {

/// The count, the sum and the sum of squares of the units' numbers, which have closed forms.
struct Sums final : Yield {
    std::uint64_t count = 0;
    std::uint64_t sum = 0;
    std::uint64_t squares = 0;

    void add(std::uint64_t unit) {
        ++count;
        sum += unit;
        squares += unit * unit;
    }
    void merge(const Yield& other) override {
        const auto& more = dynamic_cast<const Sums&>(other);
        count += more.count;
        sum += more.sum;
        squares += more.squares;
    }
    [[nodiscard]] Json save() const override { return {count, sum, squares}; }
    void load(const Json& saved) override {
        count = saved.at(0);
        sum = saved.at(1);
        squares = saved.at(2);
    }
};

inline bool is_of_first(std::uint64_t n, const Yield& yield) {
    const auto& sums = dynamic_cast<const Sums&>(yield);
    return sums.count == n && 2 * sums.sum == n * (n - 1) && 6 * sums.squares == (n - 1) * n * (2 * n - 1);
}

class Numbers final : public Task {
public:
    explicit Numbers(std::function<void(std::uint64_t)> on_unit) : on_unit_(std::move(on_unit)) {}

    [[nodiscard]] Json describe() const override { return {{"kind", "numbers"}}; }
    [[nodiscard]] Plans plans() const override { return {}; }
    [[nodiscard]] std::unique_ptr<Yield> nothing() const override { return std::make_unique<Sums>(); }
    void work(std::uint64_t first, std::uint64_t count, Yield& into) const override {
        for (std::uint64_t unit = first; unit < first + count; ++unit) {
            on_unit_(unit);
            dynamic_cast<Sums&>(into).add(unit);
        }
    }

private:
    std::function<void(std::uint64_t)> on_unit_;
};

inline Stage numbers(
    std::uint64_t units, std::function<void(std::uint64_t)> on_unit = [](std::uint64_t) {}) {
    return {std::make_shared<Numbers>(std::move(on_unit)), units};
}

}  // namespace headway::testing
