#include "qerdf/distance.hpp"

#include <algorithm>
#include <cmath>

#include "math/order.hpp"

namespace qerdf {
namespace {

constexpr double kFrom = 0.1;
constexpr std::size_t kCells = 360;
constexpr double kCellWidth = (1 - kFrom) / kCells;

}  // namespace

const std::vector<double>& distanceCells() {
  static const std::vector<double> cells = midpoints(kFrom, 1, kCells);
  return cells;
}

CurveAndCells curveAndCells(Sample sample, std::vector<double> s, Kernel kernel, double bandwidth) {
  const std::size_t points = s.size();
  s.insert(s.end(), distanceCells().begin(), distanceCells().end());
  const Curve both = computeCurve(sample, s, kernel, bandwidth);
  return {both.slice(0, points), both.slice(points, kCells).u};
}

Distance l2Distance(std::span<const double> u, std::span<const double> within) {
  // Cell edges are multiples of 1 / 400, and dividing last prints them as such.
  const auto edge = [](std::size_t cell) { return static_cast<double>(40 + cell) / 400; };
  Distance distance;
  double sum = 0;
  double cells = 0;
  for (std::size_t i = 0; i < kCells; ++i) {
    if (std::isnan(u[i]) || (!within.empty() && std::isnan(within[i]))) continue;
    const double gap = u[i] - distanceCells()[i];
    sum += gap * gap;
    if (++cells == 1) distance.from = edge(i);
    distance.to = edge(i + 1);
  }
  distance.length = cells / 400;
  if (cells > 0) distance.value = std::sqrt(kCellWidth * sum);
  return distance;
}

double departure(const Curve& curve) {
  double sum = 0;
  double count = 0;
  for (std::size_t i = 0; i < curve.s.size(); ++i) {
    if (curve.effectiveN[i] < kEnoughRows) continue;
    const double gap = curve.u[i] - curve.expected[i];
    sum += gap * gap - curve.sd[i] * curve.sd[i];
    count += 1;
  }
  return count == 0 ? kMissing : std::sqrt(std::max(sum / count, 0.0));
}

std::vector<double> monotoneCurve(const Curve& curve) {
  struct Pool {
    double mean;
    double weight;
    std::size_t size;
  };
  Indices order = ascendingOrder(curve.s);
  std::erase_if(order, [&](std::uint32_t i) { return std::isnan(curve.u[i]); });
  std::vector<Pool> pools;
  for (const std::uint32_t i : order) {
    Pool pool{curve.u[i], curve.effectiveN[i], 1};
    for (; !pools.empty() && pools.back().mean > pool.mean; pools.pop_back()) {
      const Pool& left = pools.back();
      const double weight = left.weight + pool.weight;
      pool = {(left.mean * left.weight + pool.mean * pool.weight) / weight, weight, left.size + pool.size};
    }
    pools.push_back(pool);
  }
  std::vector<double> monotone(curve.s.size(), kMissing);
  auto next = order.begin();
  for (const Pool& pool : pools) {
    for (std::size_t j = 0; j < pool.size; ++j) monotone[*next++] = pool.mean;
  }
  return monotone;
}

}  // namespace qerdf
