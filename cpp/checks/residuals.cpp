#include "checks/residuals.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <optional>

#include "checks/dpit.hpp"
#include "math/random.hpp"

namespace qerdf {
namespace {

constexpr int kPlotSteps = 200;
// A row of a higher frequency is represented by this many draws.
constexpr double kMostDraws = 10000;

double pearsonResidual(Sample sample, std::size_t row) {
  const auto [mean, variance] = sample.model.moments(row);
  return (sample.outcomes.y[row] - mean) / std::sqrt(std::max(variance, 1e-300));
}

std::optional<double> devianceResidual(Sample sample, std::size_t row) {
  const double y = sample.outcomes.y[row];
  const std::optional<double> saturated = sample.model.saturatedLogProbability(row, y);
  if (!saturated) return std::nullopt;
  const double deviance = 2 * (*saturated - sample.model.logProbability(row, y));
  return std::copysign(std::sqrt(std::max(deviance, 0.0)), y - sample.model.moments(row).mean);
}

/// The point `share` of the way up the row's step from F(y - 1) to F(y), on the normal scale.
double quantileResidual(Sample sample, std::size_t row, double share) {
  const double y = sample.outcomes.y[row];
  const double logStep = sample.model.logProbability(row, y);
  return normalQuantile({logSum(sample.model.logTails(row, y - 1).lower, logStep + std::log(share)),
                         logSum(sample.model.logTails(row, y).upper, logStep + std::log1p(-share))});
}

class Histogram {
 public:
  void add(double probability, double weight) {
    weights_[static_cast<int>(std::ceil(std::clamp(probability, 1e-300, 1.0) * kPlotSteps))] += weight;
  }

  /// Empty if nothing was added.
  [[nodiscard]] std::vector<double> shares() const {
    std::vector<double> result(weights_.size());
    std::partial_sum(weights_.begin(), weights_.end(), result.begin());
    const double total = result.back();
    if (total == 0) return {};
    for (double& share : result) share /= total;
    return result;
  }

 private:
  std::array<double, kPlotSteps + 1> weights_{};
};

}  // namespace

Residuals computeResiduals(const ResidualRows& rows, std::uint32_t seed) {
  const Sample sample{*rows.distributions, rows.outcomes};
  const std::vector<LogTails> dpit = dpitResiduals(sample);
  std::vector<Random> streams;
  streams.reserve(dpit.size());
  for (std::size_t row = 0; row < dpit.size(); ++row) streams.emplace_back(seed, Purpose::Residuals, row);

  Residuals residuals;
  // Growing by doubling would leave as much memory again behind.
  for (auto* column : {&residuals.fitted, &residuals.coxSnell, &residuals.pearson, &residuals.deviance,
                       &residuals.randomizedQuantile, &residuals.dpit, &residuals.dpitNormal}) {
    column->reserve(rows.distinctRowOf.size());
  }
  for (const std::size_t row : rows.distinctRowOf) {
    residuals.fitted.push_back(sample.model.moments(row).mean);
    residuals.coxSnell.push_back(sample.model.stepAt(row, sample.outcomes.y[row])[1]);
    residuals.pearson.push_back(pearsonResidual(sample, row));
    if (const auto deviance = devianceResidual(sample, row)) residuals.deviance.push_back(*deviance);
    residuals.randomizedQuantile.push_back(quantileResidual(sample, row, streams[row].uniform()));
    residuals.dpit.push_back(std::exp(dpit[row].lower));
    residuals.dpitNormal.push_back(normalQuantile(dpit[row]));
  }
  return residuals;
}

ProbabilityPlots probabilityPlots(Sample sample, std::uint32_t seed) {
  Histogram coxSnell;
  Histogram pearson;
  Histogram deviance;
  Histogram randomized;
  for (std::size_t row = 0; row < sample.outcomes.size(); ++row) {
    const double weight = sample.outcomes.weight[row];
    const auto [below, upTo] = sample.model.stepAt(row, sample.outcomes.y[row]);
    coxSnell.add(upTo, weight);
    pearson.add(normalCdf(pearsonResidual(sample, row)), weight);
    if (const auto residual = devianceResidual(sample, row)) deviance.add(normalCdf(*residual), weight);
    Random stream(seed, Purpose::Residuals, row);
    const auto draws = static_cast<int>(std::min(weight, kMostDraws));
    for (int draw = 0; draw < draws; ++draw)
      randomized.add(below + stream.uniform() * (upTo - below), weight / draws);
  }
  std::vector<double> p(kPlotSteps + 1);
  for (int i = 0; i <= kPlotSteps; ++i) p[i] = static_cast<double>(i) / kPlotSteps;
  return {p, coxSnell.shares(), pearson.shares(), deviance.shares(), randomized.shares()};
}

}  // namespace qerdf
