#include <algorithm>
#include <array>
#include <cmath>

#include "checks/faults/faults.hpp"
#include "checks/faults/thresholds.hpp"

namespace qerdf {
namespace {

// So many rows settle the question. They are in the order of their hashes, so any stride is a fair sample.
constexpr std::size_t kRowsForZeros = 20'000;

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
  std::array<double, 3> logLiks{};
  for (std::size_t row = 0; row < outcomes.size(); row += stride) {
    // The Poisson mean that has this row's chance of 0.
    const double lambda = -std::log(std::clamp(sample.model.stepAt(row, 0)[1], 1e-300, 1 - 1e-12));
    const std::array zeros{(alpha + std::exp(-lambda * (1 + alpha))) / (1 + alpha),
                           std::exp(-std::log1p(alpha * lambda) / alpha),
                           std::exp(-lambda * std::log1p(phi) / phi)};
    for (std::size_t cause = 0; cause < zeros.size(); ++cause) {
      const double chance = outcomes.y[row] == 0 ? zeros[cause] : 1 - zeros[cause];
      logLiks[cause] += outcomes.weight[row] * std::log(std::max(chance, 1e-300));
    }
  }
  return logLiks[0] - std::max(logLiks[1], logLiks[2]);
}

}  // namespace qerdf
