#include "checks/statistics.hpp"

#include <cmath>
#include <numeric>

#include "checks/totals.hpp"
#include "qerdf/curve.hpp"
#include "qerdf/stretch.hpp"

namespace qerdf {
namespace {

constexpr std::size_t kTestPoints = 50;
// A narrower ramp is taken as a jump: its slope would leave a rounding error in the running total.
constexpr double kNarrowestRamp = 1e-9;

double standardisedSquares(const Curve& curve) {
  double sum = 0;
  for (std::size_t i = 0; i < curve.s.size(); ++i) {
    if (!(curve.sd[i] > 0)) continue;
    const double z = (curve.u[i] - curve.expected[i]) / curve.sd[i];
    sum += z * z;
  }
  return sum;
}

}  // namespace

TestRange testRange(Sample sample) {
  GridEnds ends = gridEnds(sample);
  return {weightedQuantile(ends.lowest, 0.01), weightedQuantile(ends.highest, 0.99)};
}

double rampStatistic(Sample sample) {
  struct Change {
    double slope;
    double jump;
  };
  const Outcomes& outcomes = sample.outcomes;
  const double rows = std::accumulate(outcomes.weight.begin(), outcomes.weight.end(), 0.0);
  std::vector<double> places{1};
  std::vector<Change> changes{{0, 0}};
  double slope = -1;
  for (std::size_t row = 0; row < outcomes.size(); ++row) {
    const auto [from, to] = sample.model.stepAt(row, outcomes.y[row]);
    const double share = outcomes.weight[row] / rows;
    const double rise = to - from < kNarrowestRamp ? 0 : share / (to - from);
    places.push_back(to);
    changes.push_back({-rise, rise == 0 ? share : 0});
    if (from == 0) {
      slope += rise;
    } else {
      places.push_back(from);
      changes.push_back({rise, 0});
    }
  }
  double integral = 0;
  double place = 0;
  double gap = 0;
  for (const std::size_t i : ascendingOrder(places)) {
    const double length = places[i] - place;
    const double next = gap + slope * length;
    integral += length * (gap * gap + gap * next + next * next);
    place = places[i];
    gap = next + changes[i].jump;
    slope += changes[i].slope;
  }
  return integral / 3;
}

Statistics testStatistics(Sample sample, TestRange range) {
  Statistics statistics{};
  const double width = range.to - range.from;
  // Where all rows share one grid point there is no curve to look at, and the other two statistics decide.
  if (width > 1e-8) {
    const std::array bandwidths{0.02 * width, 0.06 * width, 0.18 * width};
    const std::vector<Curve> curves =
        computeCurves(sample, midpoints(range.from, range.to, kTestPoints), Kernel::Epanechnikov, bandwidths);
    for (std::size_t b = 0; b < curves.size(); ++b)
      statistics[CurveFine + b] = standardisedSquares(curves[b]);
  }
  const Totals totals = computeTotals(sample);
  statistics[Ramp] = rampStatistic(sample);
  statistics[Dispersion] = totals.dispersionRatio;
  statistics[ExcessZeros] = totals.observedZeros - totals.expectedZeros;
  return statistics;
}

}  // namespace qerdf
