#include <algorithm>
#include <cmath>
#include <utility>
#include <vector>

#include "checks/faults/faults.hpp"
#include "checks/faults/thresholds.hpp"
#include "math/elementary.hpp"

namespace qerdf {
namespace {

// So many rows settle the question. They are in the order of their hashes, so any stride is a fair sample.
constexpr std::size_t kRowsForZeros = 5000;

}  // namespace

double zerosOverSpread(Sample sample) {
  const Outcomes& outcomes = sample.outcomes;
  if (outcomes.categories > 0) return kMissing;
  const std::size_t stride = 1 + (outcomes.size() / kRowsForZeros);
  double rows = 0;
  double excess = 0;
  double reach = 0;
  for (std::size_t row = 0; row < outcomes.size(); row += stride) {
    const auto [mean, variance] = sample.model.moments(row);
    if (!(variance > 0)) continue;
    const double gap = outcomes.y[row] - mean;
    rows += outcomes.weight[row];
    excess += outcomes.weight[row] * ((gap * gap / variance) - 1);
    reach += outcomes.weight[row] * mean * mean / variance;
  }
  if (!(excess > (spread::kLeastDispersion - 1) * rows)) return kMissing;

  // Each cause is sized to give the whole excess: variance v + alpha mean^2 for the first two, (1 + phi) v
  // for the last.
  const double alpha = excess / reach;
  const double phi = excess / rows;
  // The Poisson mean that has each row's chance of 0.
  std::vector<double> lambda;
  for (std::size_t row = 0; row < outcomes.size(); row += stride)
    lambda.push_back(std::clamp(sample.model.stepAt(row, 0)[1], 1e-300, 1 - 1e-12));
  const std::size_t count = lambda.size();
  logEach(lambda.data(), lambda.data(), count);
  for (double& value : lambda) value = -value;

  const auto scaled = [&](double factor) {
    std::vector<double> values = lambda;
    for (double& value : values) value *= factor;
    return values;
  };
  // Where a row's chance of 0 is `share` + (1 - `share`) exp(exponent).
  const auto logLik = [&](std::vector<double> exponents, double share) {
    double* chances = exponents.data();
    expEach(chances, chances, count);
    for (std::size_t i = 0; i < count; ++i) {
      const double zero = share + ((1 - share) * chances[i]);
      chances[i] = std::max(outcomes.y[i * stride] == 0 ? zero : 1 - zero, 1e-300);
    }
    logEach(chances, chances, count);
    double sum = 0;
    for (std::size_t i = 0; i < count; ++i) sum += outcomes.weight[i * stride] * chances[i];
    return sum;
  };
  std::vector<double> quadratic = scaled(alpha);
  log1pEach(quadratic.data(), quadratic.data(), count);
  for (double& value : quadratic) value /= -alpha;
  return logLik(scaled(-1 - alpha), alpha / (1 + alpha)) -
         std::max(logLik(std::move(quadratic), 0), logLik(scaled(-std::log1p(phi) / phi), 0));
}

}  // namespace qerdf
