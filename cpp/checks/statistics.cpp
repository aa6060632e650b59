#include "checks/statistics.hpp"

#include <numeric>
#include <optional>
#include <utility>

#include "qerdf/curve.hpp"
#include "qerdf/lean_curves.hpp"
#include "qerdf/stretch.hpp"

namespace qerdf {
namespace {

constexpr std::array kRegistry{&kCurveFine, &kCurveMedium,     &kCurveCoarse,
                               &kRamp,      &kDispersionRatio, &kExcessZeros};

// These define the test, as docs/method.md gives it: a change alters every seeded p-value. The range leaves
// out a share of the rows at either end, and the bandwidths are shares of it.
constexpr std::size_t kTestPoints = 50;
constexpr double kTrimmedShare = 0.01;
constexpr LeanGaps::Bandwidths kTestBandwidths{0.02, 0.06, 0.18};

constexpr std::size_t kCachedRows = 4096;

/// F(y - 1) and F(y), from the grid if it has come that far without a leap.
std::array<double, 2> stepOf(Sample sample, std::size_t row, std::span<const GridPoint> grid) {
  const double y = sample.outcomes.y[row];
  if (y < static_cast<int>(grid.size()) && grid[0].outcome == 0) {
    const auto k = static_cast<int>(y);
    if (grid[k].outcome == y) return {grid[std::max(k - 1, 0)].value * std::min(k, 1), grid[k].value};
  }
  return sample.model.stepAt(row, y);
}

/// The rows from `begin` on, as many as there are `moments`, roughly by their mean.
void orderByMean(std::size_t begin, std::span<const Moments> moments, Indices& rows) {
  // Eight bins to each doubling of the mean, from the leading bits of its representation.
  constexpr std::size_t kBins = 256;
  const auto binOf = [](Moments of) { return (__builtin_bit_cast(std::uint64_t, of.mean) >> 49U) % kBins; };
  std::array<std::uint32_t, kBins + 1> next{};
  for (const Moments of : moments) ++next[binOf(of) + 1];
  std::partial_sum(next.begin(), next.end(), next.begin());
  rows.resize(moments.size());
  for (std::size_t i = 0; i < moments.size(); ++i)
    rows[next[binOf(moments[i])]++] = static_cast<std::uint32_t>(begin + i);
}

/// Feeds every row to those of the curves that exist, and gathers the steps and totals on the way. Rows with
/// like means have like grids, and taking them together lets the processor foresee the walk's branches.
Tested walkGrids(Sample sample, const std::vector<double>& s, std::optional<LeanGaps>& gaps,
                 std::optional<LeanShares>& shares) {
  const SortedPoints targets(gather(s, ascendingOrder(s)));
  const Outcomes& outcomes = sample.outcomes;
  std::vector<std::array<double, 2>> steps(outcomes.size());
  Totals totals;
  std::vector<GridPoint> buffer;
  std::vector<Moments> moments;
  Indices rows;
  for (std::size_t begin = 0; begin < outcomes.size(); begin += kCachedRows) {
    moments.resize(std::min(kCachedRows, outcomes.size() - begin));
    for (std::size_t i = 0; i < moments.size(); ++i) moments[i] = sample.model.moments(begin + i);
    orderByMean(begin, moments, rows);
    for (const std::size_t row : rows) {
      const std::span<const GridPoint> grid = sample.model.grid(row, targets, buffer);
      const double y = outcomes.y[row];
      const double weight = outcomes.weight[row];
      if (gaps) gaps->add(grid, y, weight);
      if (shares) shares->add(grid, y, weight);
      steps[row] = stepOf(sample, row, grid);
      const bool startsAtZero = !grid.empty() && grid[0].outcome == 0;
      totals.add(y, weight, moments[row - begin],
                 startsAtZero ? grid[0].value : sample.model.stepAt(row, 0)[1]);
    }
  }
  return {sample, gaps ? gaps->finish(sample) : std::vector<std::vector<double>>(), std::move(steps), totals};
}

}  // namespace

std::span<const Statistic* const> allStatistics() { return kRegistry; }

TestRange testRange(Sample sample) {
  GridEnds ends = gridEnds(sample);
  return {weightedQuantile(ends.lowest, kTrimmedShare), weightedQuantile(ends.highest, 1 - kTrimmedShare)};
}

StatisticsAndCurve statisticsAndCurve(Sample sample, TestRange range, const std::vector<double>& s,
                                      Kernel kernel, double bandwidth) {
  std::vector<double> targets = midpoints(range.from, range.to, kTestPoints);
  const double width = range.to - range.from;
  std::optional<LeanGaps> gaps;
  if (width > 1e-8)
    gaps.emplace(EvenPoints{targets[0], width / kTestPoints, kTestPoints},
                 LeanGaps::Bandwidths{kTestBandwidths[0] * width, kTestBandwidths[1] * width,
                                      kTestBandwidths[2] * width});
  std::optional<LeanShares> shares;
  if (const std::optional<EvenPoints> even = EvenPoints::of(s); even && kernel == Kernel::Epanechnikov) {
    shares.emplace(*even, bandwidth);
    targets.insert(targets.end(), s.begin(), s.end());
  }
  const Tested tested = walkGrids(sample, targets, gaps, shares);

  StatisticsAndCurve result;
  for (const Statistic* statistic : kRegistry) result.statistics.push_back(statistic->compute(tested));
  if (!s.empty()) result.u = shares ? shares->finish(sample) : computeCurve(sample, s, kernel, bandwidth).u;
  return result;
}

Statistics testStatistics(Sample sample, TestRange range) {
  return statisticsAndCurve(sample, range, {}, Kernel::Epanechnikov, 0).statistics;
}

}  // namespace qerdf
