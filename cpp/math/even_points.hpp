#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <optional>
#include <span>

namespace qerdf {

/// Evenly spaced, ascending points, among which a value's place is a matter of arithmetic.
struct EvenPoints {
  double first;
  double step;
  std::int32_t count;

  /// None unless there are several, and they are evenly spaced.
  static std::optional<EvenPoints> of(std::span<const double> values) {
    if (values.size() < 2) return std::nullopt;
    const auto count = static_cast<std::int32_t>(values.size());
    const EvenPoints points{values.front(), (values.back() - values.front()) / (count - 1), count};
    if (!(points.step > kLeastStep)) return std::nullopt;
    for (std::int32_t i = 0; i < count; ++i) {
      if (!(std::abs(values[i] - points[i]) < kTie * points.step)) return std::nullopt;
    }
    return points;
  }

  double operator[](std::int32_t i) const { return first + step * i; }

  /// How many points lie below a place, which is counted in steps from the first.
  [[nodiscard]] std::int32_t countBelow(double place) const {
    // Adding 1.5 * 2^52 rounds to a whole number in the low bits.
    constexpr double kRounder = 0x1.8p52;
    const auto whole = __builtin_bit_cast(std::int64_t, place + (0.5 - kTie) + kRounder) -
                       __builtin_bit_cast(std::int64_t, kRounder);
    return static_cast<std::int32_t>(std::min<std::int64_t>(std::max<std::int64_t>(whole, 0), count));
  }

  static constexpr double kLeastStep = 1e-12;
  /// In steps. A place this near a point is on it.
  static constexpr double kTie = 1e-10;
};

}  // namespace qerdf
