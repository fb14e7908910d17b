#include "analysis/questions/sketch.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <limits>
#include <stdexcept>

namespace headway {
namespace {

constexpr double infinity = std::numeric_limits<double>::infinity();
constexpr unsigned word_bits = 64;

void join(Sketch::Bin& bin, const Sketch::Bin& other) {
    bin = {std::min(bin.least, other.least), std::max(bin.greatest, other.greatest), bin.count + other.count};
}

}  // namespace

Sketch::Sketch(unsigned dropped_bits, const std::vector<Bin>& bins, std::uint64_t infinite)
    : dropped_bits_(dropped_bits), infinite_(infinite) {
    const auto is_sound = [&](const Bin& bin) {
        return bin.count > 0 && bin.least <= bin.greatest && key_of(bin.least) == key_of(bin.greatest);
    };
    if (dropped_bits < word_bits && std::ranges::all_of(bins, is_sound)) {
        std::ranges::for_each(bins, [&](const Bin& bin) { insert(bin); });
    }
    if (dropped_bits >= word_bits || bins_ != bins) {
        throw std::invalid_argument("these are not the bins of a sketch");
    }
}

// The bits of a double, so changed that they rise with its value.
std::uint64_t Sketch::key_of(double value) const {
    constexpr std::uint64_t sign = std::uint64_t{1} << (word_bits - 1);
    const auto bits = std::bit_cast<std::uint64_t>(value);
    return ((bits & sign) != 0 ? ~bits : bits | sign) >> dropped_bits_;
}

void Sketch::insert(const Bin& bin) {
    const std::uint64_t key = key_of(bin.least);
    const auto found =
        std::ranges::lower_bound(bins_, key, {}, [&](const Bin& each) { return key_of(each.least); });
    if (found != bins_.end() && key_of(found->least) == key) {
        join(*found, bin);
        return;
    }
    bins_.insert(found, bin);
    while (bins_.size() > most_bins) {
        drop_a_bit();
    }
}

void Sketch::drop_a_bit() {
    ++dropped_bits_;
    std::vector<Bin> wider;
    for (const Bin& bin : bins_) {
        if (!wider.empty() && key_of(wider.back().least) == key_of(bin.least)) {
            join(wider.back(), bin);
        } else {
            wider.push_back(bin);
        }
    }
    bins_ = std::move(wider);
}

void Sketch::add(double value) {
    if (value == infinity) {
        ++infinite_;
        return;
    }
    // Adding zero makes one value of both zeros.
    const double finite = std::max(value, std::numeric_limits<double>::lowest()) + 0.0;
    insert({finite, finite, 1});
}

void Sketch::merge(const Sketch& other) {
    infinite_ += other.infinite_;
    while (dropped_bits_ < other.dropped_bits_) {
        drop_a_bit();
    }
    for (const Bin& bin : other.bins_) {
        insert(bin);
    }
}

Sketch::Place Sketch::at_rank(std::uint64_t rank) const {
    if (rank == 0) {
        return {-infinity, -infinity, -infinity};
    }
    for (const Bin& bin : bins_) {
        if (rank <= bin.count) {
            const double along = static_cast<double>(rank - 1) /
                                 static_cast<double>(std::max<std::uint64_t>(bin.count - 1, 1));
            return {rank == bin.count ? bin.greatest : bin.least, std::lerp(bin.least, bin.greatest, along),
                    rank == 1 ? bin.least : bin.greatest};
        }
        rank -= bin.count;
    }
    return {infinity, infinity, infinity};
}

std::uint64_t Sketch::count() const {
    std::uint64_t count = infinite_;
    for (const Bin& bin : bins_) {
        count += bin.count;
    }
    return count;
}

}  // namespace headway
