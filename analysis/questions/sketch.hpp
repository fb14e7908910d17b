#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

namespace headway {

/// The spread of any number of values, in bounded memory. Values that share their leading bits share a bin,
/// and as many bits count as leave at most `most_bins`. That depends on the values alone, so the order in
/// which they are added and merged changes nothing.
class Sketch {
public:
    static constexpr std::size_t most_bins = 1024;

    struct Bin {
        double least = 0;
        double greatest = 0;
        std::uint64_t count = 0;
        friend bool operator==(const Bin&, const Bin&) = default;
    };

    /// What is known of the value of one rank.
    struct Place {
        double least = 0;
        double likely = 0;
        double greatest = 0;
    };

    Sketch() = default;
    /// From the parts of another. Throws `std::invalid_argument` if no sketch can have them.
    Sketch(unsigned dropped_bits, const std::vector<Bin>& bins, std::uint64_t infinite);

    /// Infinity stands for a run that had no such value, and ranks above all.
    void add(double value);
    void merge(const Sketch& other);

    /// Rank 1 is the least value. Below that lies minus infinity, and above the finite values infinity.
    [[nodiscard]] Place at_rank(std::uint64_t rank) const;
    [[nodiscard]] std::uint64_t count() const;
    [[nodiscard]] std::uint64_t infinite() const { return infinite_; }
    [[nodiscard]] unsigned dropped_bits() const { return dropped_bits_; }
    [[nodiscard]] const std::vector<Bin>& bins() const { return bins_; }
    friend bool operator==(const Sketch&, const Sketch&) = default;

private:
    [[nodiscard]] std::uint64_t key_of(double value) const;
    void insert(const Bin& bin);
    void drop_a_bit();

    unsigned dropped_bits_ = 0;
    std::vector<Bin> bins_;  ///< In rising order.
    std::uint64_t infinite_ = 0;
};

}  // namespace headway
