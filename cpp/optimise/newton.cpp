#include "optimise/newton.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "math/special.hpp"
#include "optimise/symmetric_solver.hpp"

namespace qerdf {
namespace {

using Eigen::MatrixXd;
using Eigen::VectorXd;

// At a true maximum the steps shrink quadratically, far below this. Toward a limit they stay near 1
// (log and logit links), 0.1 (probit) or 0.03 (cloglog).
constexpr double kLongMove = 1e-3;
constexpr int kConfirmations = 3;
// Some limits are approached ever more slowly, as a predictor steepens into a step.
constexpr int kPatience = 100;
constexpr double kCrawlingSlope = 1e-5;
// Below this share of the total, a direction's information is lost in rounding.
constexpr double kResolvableShare = 1e-13;
// Armijo's rule: a step must gain this share of what its slope promises.
constexpr double kSufficientGain = 1e-4;
// A refused step is cut to between these shares, so that it neither vanishes nor barely changes. So many cuts
// leave nothing of it.
constexpr double kDeepestCut = 0.1;
constexpr double kMildestCut = 0.5;
constexpr int kMostCuts = 50;

/// Moves along the step as far as raises the likelihood enough; false if no length does.
bool lineSearch(NewtonObjective& objective, double slope, NewtonRun& run) {
  const double value = run.evaluation.value;
  double length = objective.safeLength(run.parameters, run.step);
  for (int attempt = 0; attempt < kMostCuts && !objective.isExhausted(); ++attempt) {
    VectorXd trial = run.parameters + length * run.step;
    const double least = value + kSufficientGain * length * slope - objective.noise(value);
    Evaluation there = objective.evaluateAbove(trial, least);
    if (!there.isFinite()) {
      length *= attempt < 3 ? kMildestCut : kDeepestCut;
    } else if (there.value >= least) {
      run.parameters = std::move(trial);
      run.evaluation = std::move(there);
      return true;
    } else {
      // The top of the parabola through both values and the slope.
      length *=
          std::clamp(0.5 * length * slope / (value + length * slope - there.value), kDeepestCut, kMildestCut);
    }
  }
  return false;
}

}  // namespace

bool NewtonRun::recedesIn(std::size_t part) const {
  return stop == Stop::Receding && moves[part].size() > kLongMove;
}

NewtonRun maximise(NewtonObjective& objective, VectorXd start, const NewtonOptions& options) {
  NewtonRun run{.parameters = std::move(start)};
  run.evaluation = objective.evaluate(run.parameters);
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
      run.moves = objective.moves(run.parameters, run.step);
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
    if (confirmations == kConfirmations || !lineSearch(objective, slope, run)) {
      if (level) run.stop = Stop::Receding;
      break;
    }
  }
  return run;
}

}  // namespace qerdf
