#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <vector>

namespace qerdf {

using Indices = std::vector<std::uint32_t>;

/// The indices that sort `keys`, equal keys in their given order. Linear time for evenly spread keys.
Indices ascendingOrder(std::span<const double> keys);

template <typename T>
std::vector<T> gather(const std::vector<T>& values, const Indices& indices) {
  if (values.empty()) return {};
  std::vector<T> picked(indices.size());
  for (std::size_t i = 0; i < indices.size(); ++i) picked[i] = values[indices[i]];
  return picked;
}

constexpr std::size_t triangleSize(std::size_t side) { return side * (side + 1) / 2; }

/// The place of an entry of a symmetric matrix, when its lower triangle is kept row by row.
constexpr std::size_t pairOf(std::size_t a, std::size_t b) {
  return triangleSize(std::max(a, b)) + std::min(a, b);
}

struct Weighted {
  double value;
  double weight;
};

/// The smallest value with at least `share` of the weight at or below it (R's type 1). Reorders `values`.
double weightedQuantile(std::vector<Weighted>& values, double share);

}  // namespace qerdf
