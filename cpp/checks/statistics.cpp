#include "checks/statistics.hpp"

#include "qerdf/stretch.hpp"

namespace qerdf {
namespace {

constexpr std::array kRegistry{&kCurveFine, &kCurveMedium,     &kCurveCoarse,
                               &kRamp,      &kDispersionRatio, &kExcessZeros};

constexpr std::size_t kTestPoints = 50;

std::vector<Curve> testCurves(Sample sample, TestRange range) {
  const double width = range.to - range.from;
  if (!(width > 1e-8)) return {};
  std::array bandwidths = kTestBandwidths;
  for (double& bandwidth : bandwidths) bandwidth *= width;
  return computeCurves(sample, midpoints(range.from, range.to, kTestPoints), Kernel::Epanechnikov,
                       bandwidths);
}

}  // namespace

std::span<const Statistic* const> allStatistics() { return kRegistry; }

TestRange testRange(Sample sample) {
  GridEnds ends = gridEnds(sample);
  return {weightedQuantile(ends.lowest, 0.01), weightedQuantile(ends.highest, 0.99)};
}

Statistics testStatistics(Sample sample, TestRange range) {
  const Tested tested{sample, testCurves(sample, range), computeTotals(sample)};
  Statistics values;
  for (const Statistic* statistic : kRegistry) values.push_back(statistic->compute(tested));
  return values;
}

}  // namespace qerdf
