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
  [[nodiscard]] std::size_t bucketOf(double x) const {
    const double place = (x - origin_) * bucketsPerUnit_;
    return static_cast<std::size_t>(static_cast<int>(std::min(std::max(place, 0.0), lastBucket_)));
  }

  std::vector<double> values_;
  std::vector<std::uint32_t> firstIn_;
  double origin_;
  double lastBucket_;
  double bucketsPerUnit_;
};

/// The middles of `count` equal cells between `from` and `to`.
std::vector<double> midpoints(double from, double to, std::size_t count);

}  // namespace qerdf
