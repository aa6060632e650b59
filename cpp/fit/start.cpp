#include "fit/start.hpp"

#include <algorithm>

#include "math/error.hpp"
#include "optimise/symmetric_solver.hpp"

namespace qerdf {
namespace {

VectorXd leastSquares(const Design& design, std::vector<double> target, const std::vector<double>& weights) {
  for (std::size_t i = 0; i < target.size(); ++i) target[i] *= weights[i];
  return SymmetricSolver(design.gram(weights)).solve(design.transposedProduct(target));
}

VectorXd constantFit(const Regression& regression, std::size_t part) {
  const Outcomes& outcomes = regression.outcomes();
  return leastSquares(regression.part(part).design, std::vector<double>(outcomes.size(), 1), outcomes.weight);
}

VectorXd towardTarget(const Regression& regression, std::size_t part, StartTarget target) {
  const Outcomes& outcomes = regression.outcomes();
  const auto& [design, offset] = regression.part(part);
  if (offset.empty() && target.values == std::vector<double>{0}) return VectorXd::Zero(design.columns());
  target.values.resize(outcomes.size(), target.values[0]);
  target.weights.resize(outcomes.size(), 1);
  for (std::size_t i = 0; i < offset.size(); ++i) target.values[i] -= offset[i];
  for (std::size_t i = 0; i < outcomes.size(); ++i) target.weights[i] *= outcomes.weight[i];
  return leastSquares(design, std::move(target.values), target.weights);
}

/// Finds coefficients that make every predictor positive, by Newton's method on the squared shortfalls
/// from a margin. Rows above the margin keep a little weight, which keeps the equations solvable.
void makeFeasible(const Regression& regression, double level, VectorXd& parameters) {
  const Design& design = regression.part(0).design;
  double margin = level;
  for (int attempt = 0;; ++attempt) {
    std::vector<double> shortfall = regression.predictor(parameters, 0);
    const auto lowest = std::min_element(shortfall.begin(), shortfall.end());
    if (*lowest > 0) return;
    if (attempt == 100) {
      throw ModelError(
          "This link needs a linear predictor above 0 in every row, and no coefficients were found that give "
          "one",
          lowest - shortfall.begin());
    }
    std::vector<double> weights(shortfall.size());
    for (std::size_t i = 0; i < shortfall.size(); ++i) {
      shortfall[i] = std::max(margin - shortfall[i], 0.0);
      weights[i] = shortfall[i] > 0 ? 1 : 1e-6;
    }
    parameters.head(design.columns()) += leastSquares(design, std::move(shortfall), weights);
    margin *= 0.8;
  }
}

}  // namespace

VectorXd coldStart(const Regression& regression) {
  const std::vector<double>& offset = regression.part(regression.meanPart()).offset;
  std::vector<StartTarget> targets =
      regression.family().startTargets(regression.link(), regression.outcomes(), offset);
  const double level = targets[0].values[0];
  VectorXd parameters = VectorXd::Zero(regression.size());
  for (std::size_t part = regression.meanPart(); part < regression.parts(); ++part) {
    parameters.segment(regression.first(part), regression.count(part)) =
        towardTarget(regression, part, std::move(targets[part]));
  }
  if (regression.hasThresholds()) {
    // The mean has no intercept, so the thresholds take up its level.
    const std::vector<double> mean = regression.predictor(parameters, regression.meanPart());
    const double shift = Eigen::Map<const VectorXd>(mean.data(), static_cast<Index>(mean.size())).mean();
    const Index copies = regression.copies(0);
    for (Index k = 0; k < copies; ++k) parameters[k] = targets[0].values[k] + shift;
  }
  if (needsPositivePredictor(regression.link())) makeFeasible(regression, level, parameters);
  return parameters;
}

VectorXd unitShift(const Regression& regression, std::size_t part) {
  VectorXd shift = VectorXd::Zero(regression.size());
  shift.segment(regression.first(part), regression.count(part)) = constantFit(regression, part);
  return shift;
}

}  // namespace qerdf
