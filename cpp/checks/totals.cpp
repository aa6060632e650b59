#include "checks/totals.hpp"

#include <algorithm>

namespace qerdf {

Totals computeTotals(Sample sample) {
  Totals totals;
  double squares = 0;
  for (std::size_t row = 0; row < sample.outcomes.size(); ++row) {
    const double y = sample.outcomes.y[row];
    const double weight = sample.outcomes.weight[row];
    const auto [mean, variance] = sample.model.moments(row);
    totals.rows += weight;
    totals.observed += weight * y;
    totals.expected += weight * mean;
    totals.observedZeros += weight * static_cast<int>(y == 0);
    totals.expectedZeros += weight * sample.model.stepAt(row, 0)[1];
    squares += weight * (y - mean) * (y - mean);
    totals.variance += weight * variance;
    if (y != mean && weight > 0) totals.pearsonSquares += weight * (y - mean) * (y - mean) / variance;
  }
  if (totals.variance > 0) totals.dispersionRatio = squares / totals.variance;
  return totals;
}

Likelihood computeLikelihood(Sample sample, double logFloor) {
  Likelihood likelihood;
  for (std::size_t row = 0; row < sample.outcomes.size(); ++row) {
    const double value = sample.model.logProbability(row, sample.outcomes.y[row]);
    if (value <= logFloor) likelihood.outlyingRows.push_back(static_cast<std::uint32_t>(row));
    likelihood.logLik += sample.outcomes.weight[row] * std::max(value, logFloor);
  }
  return likelihood;
}

}  // namespace qerdf
