#include "checks/totals.hpp"

#include <algorithm>

namespace qerdf {

Totals computeTotals(Sample sample) {
  Totals totals;
  for (std::size_t row = 0; row < sample.outcomes.size(); ++row) {
    totals.add(sample.outcomes.y[row], sample.outcomes.weight[row], sample.model.moments(row),
               sample.model.stepAt(row, 0)[1]);
  }
  return totals;
}

double pearsonSquares(Sample sample) {
  double sum = 0;
  for (std::size_t row = 0; row < sample.outcomes.size(); ++row) {
    const auto [mean, variance] = sample.model.moments(row);
    const double gap = sample.outcomes.y[row] - mean;
    const double square = sample.outcomes.weight[row] * gap * gap;
    if (square > 0) sum += square / variance;
  }
  return sum;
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
