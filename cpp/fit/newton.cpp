#include "fit/newton.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <utility>

#include "optimise/symmetric_solver.hpp"

namespace qerdf {
namespace {

// At a true maximum the steps shrink quadratically, far below this. Toward a limit they stay near 1
// (log and logit links), 0.1 (probit) or 0.03 (cloglog).
constexpr double kLongMove = 1e-3;
constexpr int kConfirmations = 3;
// Some limits are approached ever more slowly, as a predictor steepens into a step.
constexpr int kPatience = 100;
constexpr double kCrawlingSlope = 1e-5;
// Below this share of the total, a direction's information is lost in rounding.
constexpr double kResolvableShare = 1e-13;

/// Under a link that needs a positive predictor, the mean's move is relative to where it stands.
std::vector<Span> movesOf(const Objective& objective, const VectorXd& parameters, const VectorXd& step) {
  const Regression& regression = objective.regression();
  std::vector<Span> moves = objective.spans(step, std::numeric_limits<std::size_t>::max());
  if (!needsPositivePredictor(regression.link())) return moves;
  const std::vector<double> before = regression.predictor(parameters, 0);
  const std::vector<double> after = regression.predictor(parameters + step, 0);
  moves[0] = {};
  for (std::size_t i = 0; i < before.size(); ++i) {
    const double change = after[i] / before[i] - 1;
    moves[0] = {std::min(moves[0].lowest, change), std::max(moves[0].highest, change)};
  }
  return moves;
}

/// Where the likelihood is all but linear, Newton's step is absurdly long; no step may much more than
/// double the parameters. A part that can vanish is held tighter, or it could land on the plateau of the
/// simpler model. Rows are in hashed order, so the first batch is a fair sample of its predictor.
double safeLength(const Objective& objective, const VectorXd& parameters, const VectorXd& step) {
  const Regression& regression = objective.regression();
  double length = 1;
  const auto limit = [&](double move, double longest) {
    if (length * move > longest) length = longest / move;
  };
  limit(step.lpNorm<Eigen::Infinity>(), std::max(100.0, parameters.lpNorm<Eigen::Infinity>()));
  if (regression.parts() == 1) return length;
  const std::vector<Span> moves = objective.spans(step, kBatchRows);
  const std::vector<Span> places = objective.spans(parameters, kBatchRows);
  for (std::size_t part = 0; part < regression.parts(); ++part) {
    if (regression.vanishesAt(part) != 0) limit(moves[part].size(), std::max(3.0, places[part].size()));
  }
  return length;
}

/// Moves along the step as far as raises the likelihood enough; false if no length does.
bool lineSearch(const Objective& objective, const Variant& variant, double slope, NewtonRun& run) {
  const double value = run.evaluation.value;
  double length = safeLength(objective, run.parameters, run.step);
  for (int attempt = 0; attempt < 50; ++attempt) {
    VectorXd trial = run.parameters + length * run.step;
    Evaluation there = objective.evaluate(trial, variant);
    if (!there.isFinite()) {
      length *= attempt < 3 ? 0.5 : 0.1;
    } else if (there.value >= value + 1e-4 * length * slope - objective.noise(value)) {
      run.parameters = std::move(trial);
      run.evaluation = std::move(there);
      return true;
    } else {
      // The top of the parabola through both values and the slope.
      length *= std::clamp(0.5 * length * slope / (value + length * slope - there.value), 0.1, 0.5);
    }
  }
  return false;
}

}  // namespace

bool NewtonRun::recedesIn(std::size_t part) const {
  return stop == Stop::Receding && moves[part].size() > kLongMove;
}

NewtonRun maximise(const Objective& objective, const Variant& variant, VectorXd start,
                   const NewtonOptions& options) {
  NewtonRun run{.parameters = std::move(start)};
  run.evaluation = objective.evaluate(run.parameters, variant);
  if (!run.evaluation.isFinite()) return run;

  int confirmations = 0;
  double lastSlope = kInfinity;
  run.stop = Stop::Unfinished;
  while (run.iterations < options.maxIterations) {
    ++run.iterations;
    const MatrixXd& information = run.evaluation.information;
    run.step = SymmetricSolver(information).solve(run.evaluation.gradient);
    const double slope = run.step.dot(run.evaluation.gradient);
    const double largest = information.size() == 0 ? 0 : information.diagonal().maxCoeff();
    const double resolvable = kResolvableShare * std::min(largest, objective.mass());
    const double crawling = run.iterations > kPatience ? kCrawlingSlope : 0;
    const bool level = slope < std::max({options.recedingTolerance, resolvable, crawling});

    if (level) {
      run.moves = movesOf(objective, run.parameters, run.step);
      const bool settled =
          std::all_of(run.moves.begin(), run.moves.end(), [](Span move) { return move.size() <= kLongMove; });
      if (settled && slope < std::max(options.tolerance, resolvable)) {
        run.parameters += run.step;
        run.stop = Stop::Converged;
        break;
      }
      // A growing slope means that the fit is leaving a plateau, not approaching one.
      confirmations = !settled && slope <= std::max(lastSlope, 1e-3 * resolvable) ? confirmations + 1 : 0;
    }
    lastSlope = slope;
    if (confirmations == kConfirmations || !lineSearch(objective, variant, slope, run)) {
      if (level) run.stop = Stop::Receding;
      break;
    }
  }
  return run;
}

}  // namespace qerdf
