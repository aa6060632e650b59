#include "qerdf/stretch.hpp"

#include <algorithm>
#include <cmath>

#include "math/error.hpp"

namespace qerdf {

GridEnds gridEnds(Sample sample) {
  GridEnds ends;
  ends.lowest.reserve(sample.outcomes.size());
  ends.highest.reserve(sample.outcomes.size());
  const SortedPoints zero({0});
  std::vector<GridPoint> buffer;
  for (std::size_t row = 0; row < sample.outcomes.size(); ++row) {
    const std::span<const GridPoint> grid = sample.model.grid(row, zero, buffer);
    if (grid.empty()) continue;
    const double top = sample.model.support(row).highest;
    ends.lowest.push_back({grid[0].value, sample.outcomes.weight[row]});
    ends.highest.push_back(
        {std::isinf(top) ? 1 : sample.model.stepAt(row, top)[0], sample.outcomes.weight[row]});
  }
  if (ends.lowest.empty())
    throw ModelError("The model is certain of every row's outcome, so there is no curve");
  return ends;
}

std::vector<double> defaultPoints(Sample sample, double reach) {
  const GridEnds ends = gridEnds(sample);
  const auto byValue = [](const Weighted& a, const Weighted& b) { return a.value < b.value; };
  const double from =
      std::max(std::min_element(ends.lowest.begin(), ends.lowest.end(), byValue)->value - reach, 0.0);
  const double to =
      std::min(std::max_element(ends.highest.begin(), ends.highest.end(), byValue)->value + reach, 1.0);
  // A narrow kernel needs closer points, or the curve's wiggles would fall between them.
  const double count = std::clamp(std::ceil(2 * (to - from) / reach), 200.0, 1000.0);
  return midpoints(from, to, static_cast<std::size_t>(count));
}

}  // namespace qerdf
