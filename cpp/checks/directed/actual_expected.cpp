#include "checks/directed/actual_expected.hpp"

#include <algorithm>
#include <cmath>

#include "checks/directed/row_order.hpp"

namespace qerdf {
namespace {

constexpr double kSquaredZ = 3.841458820694124;

/// One row's part in a measure, or the sum of many.
struct Terms {
  double observed = 0;
  double expected = 0;
  double remedy = 0;
  double variance = 0;
  /// The most that `observed` can be.
  double ceiling = kInfinity;
};

Terms termsOf(const Model& model, const Model* remedy, std::size_t source, const Measure& measure) {
  const Sample sample = model.sample();
  const std::size_t row = model.distinctRowOf()[source];
  const double y = sample.outcomes.y[row];
  const RowDistributions& mended = remedy == nullptr ? sample.model : remedy->sample().model;
  const std::size_t mendedRow = remedy == nullptr ? row : remedy->distinctRowOf()[source];
  if (measure.kind == Measure::Kind::Share) {
    const double p = std::exp(sample.model.logProbability(row, measure.outcome));
    return {y == measure.outcome ? 1.0 : 0.0, p, std::exp(mended.logProbability(mendedRow, measure.outcome)),
            p * (1 - p), 1};
  }
  const Moments own = sample.model.moments(row);
  const Moments other = remedy == nullptr ? own : mended.moments(mendedRow);
  if (measure.kind == Measure::Kind::Mean)
    return {y, own.mean, other.mean, own.variance, sample.model.support(row).highest};
  if (!(own.variance > 0)) return {1, 1, 1, 1};
  const double square = (y - own.mean) * (y - own.mean) / own.variance;
  const double bias = other.mean - own.mean;
  return {square, 1, (other.variance + bias * bias) / own.variance, square * square};
}

/// The totals t with (observed - t)^2 <= z^2 c t (1 - t / ceiling), where c matches the variance at `centre`.
/// That is Wilson's interval for a share, and the score interval for a Poisson count.
std::array<double, 2> scoreInterval(const Terms& sum, double centre) {
  const double room = centre * (1 - centre / sum.ceiling);
  const double c = room > 0 ? kSquaredZ * std::max(sum.variance, 0.0) / room : 0;
  const double a = 1 + c / sum.ceiling;
  const double middle = sum.observed + c / 2;
  const double half = std::sqrt(std::max(c * (sum.observed * (1 - sum.observed / sum.ceiling) + c / 4), 0.0));
  return {std::clamp((middle - half) / a, 0.0, sum.observed), std::max((middle + half) / a, sum.observed)};
}

}  // namespace

std::vector<BinFigures> actualExpected(const Model& model, const Model* remedy, const Bins& bins,
                                       const Measure& measure) {
  std::vector<Terms> sums(bins.count, Terms{.ceiling = 0});
  std::vector<double> exposures(bins.count);
  std::vector<BinFigures> figures(bins.count);
  for (const std::size_t source : inDistinctOrder(model)) {
    const std::int32_t bin = bins.ofRow[source];
    if (bin < 0) continue;
    const double weight = model.sourceWeights()[source];
    const Terms row = termsOf(model, remedy, source, measure);
    Terms& sum = sums[bin];
    sum = {sum.observed + weight * row.observed, sum.expected + weight * row.expected,
           sum.remedy + weight * row.remedy, sum.variance + weight * row.variance,
           sum.ceiling + weight * row.ceiling};
    exposures[bin] += weight * (measure.exposure.empty() ? 1 : measure.exposure[source]);
    figures[bin].rows += weight;
  }
  for (std::size_t bin = 0; bin < bins.count; ++bin) {
    Terms& sum = sums[bin];
    const double rows = figures[bin].rows;
    if (rows == 0) continue;
    const bool isSpread = measure.kind == Measure::Kind::Spread;
    if (isSpread) sum.variance -= sum.observed * sum.observed / rows;
    const auto [lower, upper] = scoreInterval(sum, isSpread ? sum.observed : sum.expected);
    const double per = 1 / exposures[bin];
    figures[bin] = {rows,        per * sum.observed, per * lower,
                    per * upper, per * sum.expected, remedy == nullptr ? kMissing : per * sum.remedy};
  }
  return figures;
}

Curve curveWithin(const Model& model, const Bins& bins, std::int32_t bin, const std::vector<double>& s,
                  Kernel kernel, double bandwidth) {
  const Sample all = model.sample();
  Outcomes within = all.outcomes;
  std::fill(within.weight.begin(), within.weight.end(), 0);
  for (std::size_t source = 0; source < bins.ofRow.size(); ++source) {
    if (bins.ofRow[source] == bin)
      within.weight[model.distinctRowOf()[source]] += model.sourceWeights()[source];
  }
  return computeCurve({all.model, within}, s, kernel, bandwidth);
}

}  // namespace qerdf
