#include "qerdf/shape.hpp"

#include <algorithm>
#include <cmath>

#include "qerdf/distance.hpp"

namespace qerdf {
namespace {

// The usual rule for a count to be near normal.
constexpr double kLeastCountVariance = 5;
// A gap that rests on more of the rows is the model's, and not that of a few.
constexpr double kThinShare = 0.1;
// In standard deviations.
constexpr double kBeyondChance = 2;

double gapAt(const Curve& curve, std::size_t i) { return curve.u[i] - curve.expected[i]; }

void measureSize(const Curve& curve, Shape& shape) {
  double rows = 0;
  double squares = 0;
  double variance = 0;
  for (const std::size_t i : shape.points) {
    const double weight = curve.effectiveN[i];
    rows += weight;
    squares += weight * gapAt(curve, i) * gapAt(curve, i);
    variance += weight * curve.sd[i] * curve.sd[i];
    shape.scale += weight * std::min(curve.expected[i], 1 - curve.expected[i]);
  }
  shape.scale /= rows;
  shape.noise = std::sqrt(variance / rows);
  shape.departure = std::sqrt(std::max(squares - variance, 0.0) / rows);
}

void measureForm(const Curve& curve, Shape& shape) {
  const auto count = static_cast<double>(shape.points.size());
  double centre = 0;
  for (const std::size_t i : shape.points) centre += curve.expected[i] / count;
  double absolute = 0;
  double squares = 0;
  double spread = 0;
  double products = 0;
  for (const std::size_t i : shape.points) {
    const double gap = gapAt(curve, i);
    const double place = curve.expected[i] - centre;
    shape.meanGap += gap / count;
    absolute += std::abs(gap) / count;
    squares += gap * gap;
    spread += place * place;
    products += place * gap;
    shape.largestZ = std::max(shape.largestZ, std::abs(gap) / curve.sd[i]);
  }
  if (squares == 0) return;
  shape.side = shape.meanGap / absolute;
  if (spread > 1e-12) shape.tilt = products * std::abs(products) / (spread * squares);
}

/// Fills in the rows that have a grid point within a bandwidth of the gap's stretch.
void countRows(Sample sample, double bandwidth, double rows, ThinGap& gap) {
  const double from = gap.from - bandwidth;
  const SortedPoints target({std::max(from, 0.0)});
  const auto isInside = [&](GridPoint point) {
    return point.value >= from && point.value <= gap.to + bandwidth;
  };
  std::vector<GridPoint> buffer;
  for (std::size_t row = 0; row < sample.outcomes.size() && gap.share <= kThinShare; ++row) {
    const std::span<const GridPoint> grid = sample.model.grid(row, target, buffer);
    if (std::none_of(grid.begin(), grid.end(), isInside)) continue;
    const double mean = sample.model.moments(row).mean;
    gap.share += sample.outcomes.weight[row] / rows;
    gap.lowestMean = std::min(gap.lowestMean, mean);
    gap.highestMean = std::max(gap.highestMean, mean);
  }
}

}  // namespace

std::optional<Shape> measureShape(const Curve& curve) {
  Shape shape;
  for (const std::uint32_t i : ascendingOrder(curve.s)) {
    const double countSd = curve.effectiveN[i] * curve.sd[i];
    if (curve.effectiveN[i] >= kEnoughRows && countSd * countSd >= kLeastCountVariance)
      shape.points.push_back(i);
  }
  if (shape.points.empty()) return std::nullopt;
  measureSize(curve, shape);
  measureForm(curve, shape);
  return shape;
}

std::optional<ThinGap> findThinGap(Sample sample, const Curve& curve, const Shape& shape, double bandwidth) {
  const auto excess = [&](std::size_t i) { return std::abs(gapAt(curve, i)) - kBeyondChance * curve.sd[i]; };
  const auto peak = std::max_element(shape.points.begin(), shape.points.end(),
                                     [&](std::size_t a, std::size_t b) { return excess(a) < excess(b); });
  const double rows = sample.outcomes.rows();
  if (excess(*peak) <= 0 || curve.effectiveN[*peak] > kThinShare * rows) return std::nullopt;

  const auto isWide = [&](std::size_t i) { return gapAt(curve, i) / gapAt(curve, *peak) >= 0.5; };
  auto first = peak;
  auto last = peak;
  while (first != shape.points.begin() && isWide(first[-1])) --first;
  while (last + 1 != shape.points.end() && isWide(last[1])) ++last;
  ThinGap gap{curve.s[*first], curve.s[*last]};
  countRows(sample, bandwidth, rows, gap);
  if (gap.share == 0 || gap.share > kThinShare) return std::nullopt;
  return gap;
}

}  // namespace qerdf
