#include "checks/scores.hpp"

#include "checks/totals.hpp"

namespace qerdf {
namespace {

double areaUnderCurve(const std::vector<double>& risks, const Outcomes& outcomes) {
  const Indices order = ascendingOrder(risks);
  double events = 0;
  double others = 0;
  double ordered = 0;
  for (std::size_t i = 0; i < order.size();) {
    std::array<double, 2> tied{};
    for (const double risk = risks[order[i]]; i < order.size() && risks[order[i]] == risk; ++i) {
      tied[static_cast<std::size_t>(outcomes.y[order[i]])] += outcomes.weight[order[i]];
    }
    ordered += tied[1] * (others + tied[0] / 2);
    others += tied[0];
    events += tied[1];
  }
  return events > 0 && others > 0 ? ordered / (events * others) : kMissing;
}

}  // namespace

Scores computeScores(const Model& model, const std::optional<Groups>& robust) {
  const Sample sample = model.sample();
  const Outcomes& outcomes = sample.outcomes;
  const double rows = outcomes.rows();
  Scores scores{.logScore = -computeLikelihood(sample, -kInfinity).logLik / rows,
                .calibration = calibrate(model, robust)};
  if (!outcomes.isBinary()) return scores;

  std::vector<double> risks(outcomes.size());
  double squares = 0;
  for (std::size_t row = 0; row < risks.size(); ++row) {
    risks[row] = sample.model.moments(row).mean;
    const double error = outcomes.y[row] - risks[row];
    squares += outcomes.weight[row] * error * error;
  }
  scores.brier = squares / rows;
  scores.auc = areaUnderCurve(risks, outcomes);
  return scores;
}

}  // namespace qerdf
