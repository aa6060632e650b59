#include "math/sorted_points.hpp"

#include <numeric>
#include <utility>

#include "math/special.hpp"

namespace qerdf {

SortedPoints::SortedPoints(std::vector<double> values)
    : values_(std::move(values)),
      firstIn_(std::min<std::size_t>(8 * values_.size(), values_.size() + 16384) + 1),
      origin_(values_.front()),
      lastBucket_(std::ssize(firstIn_) - 2),
      bucketsPerUnit_(static_cast<double>(lastBucket_) / std::max(values_.back() - origin_, 1e-200)) {
  for (const double value : values_) ++firstIn_[bucketOf(value) + 1];
  std::partial_sum(firstIn_.begin(), firstIn_.end(), firstIn_.begin());
  values_.push_back(kInfinity);
}

std::vector<double> midpoints(double from, double to, std::size_t count) {
  std::vector<double> points(count);
  const double width = (to - from) / static_cast<double>(count);
  for (std::size_t i = 0; i < count; ++i) points[i] = from + width * (static_cast<double>(i) + 0.5);
  return points;
}

}  // namespace qerdf
