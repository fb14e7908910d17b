#pragma once

#include <cmath>
#include <compare>
#include <limits>

namespace headway {

/// A value in SI units whose type holds its powers of length, time and mass.
template <int L, int T, int M = 0>
struct Quantity {
    double si = 0;

    constexpr Quantity() = default;
    constexpr explicit Quantity(double value) : si(value) {}
    static constexpr Quantity infinite() { return Quantity{std::numeric_limits<double>::infinity()}; }

    // Spelled out, because GCC makes slower code of a defaulted <=> on doubles.
    friend constexpr bool operator==(Quantity a, Quantity b) { return a.si == b.si; }
    friend constexpr bool operator<(Quantity a, Quantity b) { return a.si < b.si; }
    friend constexpr bool operator>(Quantity a, Quantity b) { return a.si > b.si; }
    friend constexpr bool operator<=(Quantity a, Quantity b) { return a.si <= b.si; }
    friend constexpr bool operator>=(Quantity a, Quantity b) { return a.si >= b.si; }

    friend constexpr Quantity operator+(Quantity a, Quantity b) { return Quantity{a.si + b.si}; }
    friend constexpr Quantity operator-(Quantity a, Quantity b) { return Quantity{a.si - b.si}; }
    friend constexpr Quantity operator-(Quantity a) { return Quantity{-a.si}; }
    friend constexpr Quantity operator*(Quantity a, double b) { return Quantity{a.si * b}; }
    friend constexpr Quantity operator*(double a, Quantity b) { return Quantity{a * b.si}; }
    friend constexpr Quantity operator/(Quantity a, double b) { return Quantity{a.si / b}; }
    constexpr Quantity& operator+=(Quantity other) { return *this = *this + other; }
    constexpr Quantity& operator-=(Quantity other) { return *this = *this - other; }

    friend constexpr Quantity min(Quantity a, Quantity b) { return Quantity{b.si < a.si ? b.si : a.si}; }
    friend constexpr Quantity max(Quantity a, Quantity b) { return Quantity{b.si > a.si ? b.si : a.si}; }
    friend constexpr Quantity clamp(Quantity a, Quantity low, Quantity high) {
        return min(max(a, low), high);
    }
    friend Quantity abs(Quantity a) { return Quantity{std::fabs(a.si)}; }
    friend bool is_finite(Quantity a) { return std::isfinite(a.si); }
};

/// A plain double where the units cancel.
template <int L, int T, int M>
constexpr auto with_units(double value) {
    if constexpr (L == 0 && T == 0 && M == 0) {
        return value;
    } else {
        return Quantity<L, T, M>{value};
    }
}

template <int L1, int T1, int M1, int L2, int T2, int M2>
constexpr auto operator*(Quantity<L1, T1, M1> a, Quantity<L2, T2, M2> b) {
    return with_units<L1 + L2, T1 + T2, M1 + M2>(a.si * b.si);
}

template <int L1, int T1, int M1, int L2, int T2, int M2>
constexpr auto operator/(Quantity<L1, T1, M1> a, Quantity<L2, T2, M2> b) {
    return with_units<L1 - L2, T1 - T2, M1 - M2>(a.si / b.si);
}

template <int L, int T, int M>
constexpr auto operator/(double a, Quantity<L, T, M> b) {
    return Quantity<-L, -T, -M>{a / b.si};
}

template <int L, int T>
requires(L % 2 == 0 && T % 2 == 0) Quantity<L / 2, T / 2> sqrt(Quantity<L, T> a) {
    return Quantity<L / 2, T / 2>{std::sqrt(a.si)};
}

using Metres = Quantity<1, 0>;
using Seconds = Quantity<0, 1>;
using Rate = Quantity<0, -1>;
using Speed = Quantity<1, -1>;
using SpeedSquared = Quantity<2, -2>;
using Acceleration = Quantity<1, -2>;
using Mass = Quantity<0, 0, 1>;
using Force = Quantity<1, -2, 1>;

constexpr Speed from_kmh(double kmh) {
    return Speed{kmh / 3.6};
}
constexpr double to_kmh(Speed speed) {
    return speed.si * 3.6;
}

constexpr Acceleration standard_gravity{9.80665};

// clang-format off
constexpr Metres operator""_m(unsigned long long x) { return Metres{static_cast<double>(x)}; }
constexpr Metres operator""_m(long double x) { return Metres{static_cast<double>(x)}; }
constexpr Seconds operator""_s(unsigned long long x) { return Seconds{static_cast<double>(x)}; }
constexpr Seconds operator""_s(long double x) { return Seconds{static_cast<double>(x)}; }
constexpr Speed operator""_kmh(unsigned long long x) { return from_kmh(static_cast<double>(x)); }
constexpr Speed operator""_kmh(long double x) { return from_kmh(static_cast<double>(x)); }
constexpr Speed operator""_mps(unsigned long long x) { return Speed{static_cast<double>(x)}; }
constexpr Speed operator""_mps(long double x) { return Speed{static_cast<double>(x)}; }
constexpr Acceleration operator""_mps2(unsigned long long x) { return Acceleration{static_cast<double>(x)}; }
constexpr Acceleration operator""_mps2(long double x) { return Acceleration{static_cast<double>(x)}; }
// clang-format on

}  // namespace headway
