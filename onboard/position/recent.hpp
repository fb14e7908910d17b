#pragma once

#include <algorithm>
#include <array>
#include <cstddef>

namespace headway {

/// The latest items of a sequence, in place. Item 0 is the newest.
template <class Item, std::size_t Capacity>
class Recent {
public:
    [[nodiscard]] std::size_t size() const { return std::min(added_, Capacity); }
    [[nodiscard]] bool has_forgotten() const { return added_ > Capacity; }

    /// Makes room for a new item 0, which the caller must set.
    Item& add() { return items_[++added_ % Capacity]; }

    Item& operator[](std::size_t age) { return items_[(added_ - age) % Capacity]; }
    const Item& operator[](std::size_t age) const { return items_[(added_ - age) % Capacity]; }
    /// What `add` will overwrite.
    [[nodiscard]] const Item* next() const { return &items_[(added_ + 1) % Capacity]; }

private:
    std::size_t added_ = 0;
    std::array<Item, Capacity> items_{};
};

}  // namespace headway
