#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <vector>

namespace qerdf {

/// Ascending numbers, with a table that finds a value's place among them in constant time.
class SortedPoints {
 public:
  /// `values` must be ascending, finite and not empty.
  explicit SortedPoints(std::vector<double> values);

  [[nodiscard]] std::size_t size() const { return values_.size() - 1; }
  /// At `size()` stands infinity, so that scans need no check for the end.
  double operator[](std::size_t i) const { return values_[i]; }
  [[nodiscard]] double last() const { return values_[size() - 1]; }

  [[nodiscard]] std::size_t countBelow(double x) const {
    const std::size_t bucket = bucketOf(x);
    std::size_t i = firstIn_[bucket];
    i += static_cast<std::size_t>(values_[i] < x);
    if (values_[i] >= x) return i;
    const double* begin = values_.data();
    return static_cast<std::size_t>(std::lower_bound(begin + i, begin + firstIn_[bucket + 1], x) - begin);
  }

 private:
  /// Adding 1.5 * 2^52 rounds to a whole number in the low bits. Clamping those needs no branch, where
  /// WebAssembly's conversion and its floating-point minimum do.
  [[nodiscard]] std::size_t bucketOf(double x) const {
    constexpr double kRounder = 0x1.8p52;
    constexpr auto kZero = __builtin_bit_cast(std::int64_t, kRounder);
    const auto bits = __builtin_bit_cast(std::int64_t, (x - origin_) * bucketsPerUnit_ + kRounder);
    return static_cast<std::size_t>(std::min(std::max(bits, kZero) - kZero, lastBucket_));
  }

  std::vector<double> values_;
  std::vector<std::uint32_t> firstIn_;
  double origin_;
  std::int64_t lastBucket_;
  double bucketsPerUnit_;
};

/// The middles of `count` equal cells between `from` and `to`.
std::vector<double> midpoints(double from, double to, std::size_t count);

}  // namespace qerdf
