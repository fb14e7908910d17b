#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace headway {

/// A sum of finite doubles that is never rounded, so the order of its terms changes no bit.
class ExactSum {
public:
    /// Throws `std::domain_error` for a term that is not finite.
    void add(double term);
    void merge(const ExactSum& other);
    /// Right to the last bit but one.
    [[nodiscard]] double value() const;

    /// Equal sums have equal texts.
    [[nodiscard]] std::string text() const;
    /// Throws `std::invalid_argument`.
    static ExactSum from_text(const std::string& text);

    friend bool operator==(const ExactSum&, const ExactSum&) = default;

private:
    void add_digit(int place, std::int64_t digit);
    void carry();

    /// In base 2^32, from the lowest on. Each lies in [-2^31, 2^31), and neither end is zero.
    std::vector<std::int64_t> digits_;
    int lowest_place_ = 0;
};

}  // namespace headway
