#include "qerdf/curve.hpp"

#include <algorithm>
#include <cmath>
#include <span>

#include "math/order.hpp"
#include "qerdf/kernel_sums.hpp"

namespace qerdf {
namespace {

// Where only the kernel's rim has rows, the sum of K^2 can sink toward the rounding error of the running
// totals. Below this share of their traffic it is summed directly.
constexpr double kTrustedShare = 1e-7;

/// Calls visit(H, begin, end, weight, weight if y <= k) for each grid point that is its row's nearest to
/// the s from `begin` up to `end`. Midway between two points, an s goes to the upper one.
template <typename Visit>
void forEachNearest(Sample sample, const SortedPoints& s, Visit visit) {
  std::vector<GridPoint> buffer;
  for (std::size_t row = 0; row < sample.outcomes.size(); ++row) {
    const std::span<const GridPoint> grid = sample.model.grid(row, s, buffer);
    const double y = sample.outcomes.y[row];
    const double weight = sample.outcomes.weight[row];
    std::size_t begin = 0;
    for (std::size_t j = 0; j < grid.size(); ++j) {
      const double value = grid[j].value;
      const std::size_t end =
          j + 1 < grid.size() ? s.countBelow(0.5 * (value + grid[j + 1].value)) : s.size();
      if (begin < end) visit(value, begin, end, weight, weight * static_cast<int>(y <= grid[j].outcome));
      begin = end;
    }
  }
}

template <std::size_t Power>
std::vector<WeightSums> directSums(Sample sample, const SortedPoints& s, double reach) {
  std::vector<WeightSums> sums(s.size());
  forEachNearest(sample, s,
                 [&](double value, std::size_t begin, std::size_t end, double weight, double covered) {
                   for (std::size_t i = std::max(begin, s.countBelow(value - reach));
                        i < end && s[i] < value + reach; ++i) {
                     const double t = (value - s[i]) / reach;
                     const double root = std::max(1 - t * t, 0.0);
                     const double kernel = Power == 1 ? root : root * root;
                     sums[i].weight += weight * kernel;
                     sums[i].covered += covered * kernel;
                     sums[i].value += weight * kernel * value;
                     sums[i].square += weight * kernel * kernel;
                     sums[i].variance += weight * kernel * kernel * value * (1 - value);
                   }
                 });
  return sums;
}

template <std::size_t Power>
void repairRims(Sample sample, const SortedPoints& s, double reach, std::vector<WeightSums>& sums) {
  std::vector<std::size_t> doubtful;
  std::vector<double> places;
  for (std::size_t i = 0; i < s.size(); ++i) {
    if (sums[i].rows == 0 || sums[i].square > kTrustedShare * sums[i].traffic) continue;
    doubtful.push_back(i);
    places.push_back(s[i]);
  }
  if (doubtful.empty()) return;
  const std::vector<WeightSums> direct = directSums<Power>(sample, SortedPoints(std::move(places)), reach);
  for (std::size_t j = 0; j < doubtful.size(); ++j) sums[doubtful[j]] = direct[j];
}

Curve toCurve(const std::vector<double>& s, const Indices& order, const std::vector<WeightSums>& sums) {
  const std::vector<double> missing(s.size(), kMissing);
  Curve curve{s, missing, missing, missing, std::vector<double>(s.size())};
  for (std::size_t j = 0; j < order.size(); ++j) {
    const WeightSums& at = sums[j];
    if (at.weight <= 0) continue;
    const std::size_t i = order[j];
    curve.u[i] = std::clamp(at.covered / at.weight, 0.0, 1.0);
    curve.expected[i] = std::clamp(at.value / at.weight, 0.0, 1.0);
    curve.sd[i] = std::sqrt(std::max(at.variance, 0.0)) / at.weight;
    curve.effectiveN[i] = at.weight * at.weight / at.square;
  }
  return curve;
}

template <std::size_t Power>
Curve curveWith(Sample sample, const std::vector<double>& s, double reach) {
  const Indices order = ascendingOrder(s);
  const SortedPoints sorted(gather(s, order));
  KernelSums<Power> accumulator(sorted, reach);
  forEachNearest(sample, sorted,
                 [&](double value, std::size_t begin, std::size_t end, double weight, double covered) {
                   accumulator.add(value, begin, end, weight, covered);
                 });
  std::vector<WeightSums> sums = accumulator.finish();
  repairRims<Power>(sample, sorted, reach, sums);
  return toCurve(s, order, sums);
}

}  // namespace

Curve Curve::slice(std::size_t begin, std::size_t count) const {
  const auto part = [&](const std::vector<double>& values) {
    const auto piece = std::span(values).subspan(begin, count);
    return std::vector<double>(piece.begin(), piece.end());
  };
  return {part(s), part(u), part(expected), part(sd), part(effectiveN)};
}

Curve computeCurve(Sample sample, const std::vector<double>& s, Kernel kernel, double bandwidth) {
  const double reach = reachOf(kernel, bandwidth);
  return kernel == Kernel::Quartic ? curveWith<2>(sample, s, reach) : curveWith<1>(sample, s, reach);
}

}  // namespace qerdf
