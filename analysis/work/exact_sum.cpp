#include "analysis/work/exact_sum.hpp"

#include <algorithm>
#include <cmath>
#include <sstream>
#include <stdexcept>

namespace headway {
namespace {

constexpr int digit_bits = 32;
constexpr std::int64_t base = std::int64_t{1} << digit_bits;
/// Beyond the range of any sum of doubles.
constexpr int furthest_place = 40;

}  // namespace

void ExactSum::add_digit(int place, std::int64_t digit) {
    if (digits_.empty()) {
        lowest_place_ = place;
    } else if (place < lowest_place_) {
        digits_.insert(digits_.begin(), static_cast<std::size_t>(lowest_place_ - place), 0);
        lowest_place_ = place;
    }
    const auto index = static_cast<std::size_t>(place - lowest_place_);
    digits_.resize(std::max(digits_.size(), index + 1));
    digits_[index] += digit;
}

void ExactSum::carry() {
    std::int64_t carried = 0;
    for (std::int64_t& digit : digits_) {
        digit += carried;
        carried = (digit + base / 2) >> digit_bits;
        digit -= carried * base;
    }
    digits_.push_back(carried);
    while (!digits_.empty() && digits_.back() == 0) {
        digits_.pop_back();
    }
    const auto first = std::ranges::find_if(digits_, [](std::int64_t digit) { return digit != 0; });
    lowest_place_ = digits_.empty() ? 0 : lowest_place_ + static_cast<int>(first - digits_.begin());
    digits_.erase(digits_.begin(), first);
}

void ExactSum::add(double term) {
    if (!std::isfinite(term)) {
        throw std::domain_error("a term of a sum is not a finite number");
    }
    if (term == 0) {
        return;
    }
    // Scaling by a power of two and taking off the whole part are both exact.
    int place = std::ilogb(term) >> 5;
    for (double rest = std::ldexp(term, -place * digit_bits); rest != 0; --place) {
        const double digit = std::trunc(rest);
        add_digit(place, static_cast<std::int64_t>(digit));
        rest = (rest - digit) * static_cast<double>(base);
    }
    carry();
}

void ExactSum::merge(const ExactSum& other) {
    int place = other.lowest_place_;
    for (const std::int64_t digit : other.digits_) {
        add_digit(place++, digit);
    }
    carry();
}

double ExactSum::value() const {
    double sum = 0;
    int place = lowest_place_;
    for (const std::int64_t digit : digits_) {
        sum += std::ldexp(static_cast<double>(digit), place++ * digit_bits);
    }
    return sum;
}

std::string ExactSum::text() const {
    std::string text = std::to_string(lowest_place_);
    for (const std::int64_t digit : digits_) {
        text.append(" ").append(std::to_string(digit));
    }
    return text;
}

ExactSum ExactSum::from_text(const std::string& text) {
    ExactSum sum;
    std::istringstream words(text);
    int place = 0;
    words >> place;
    for (std::int64_t digit = 0; place > -furthest_place && place < furthest_place && words >> digit;) {
        sum.add_digit(place++, std::clamp(digit, -base, base));
    }
    sum.carry();
    if (sum.text() != text) {
        throw std::invalid_argument("not the text of a sum: " + text);
    }
    return sum;
}

}  // namespace headway
