#include "fit/climb.hpp"

#include <algorithm>
#include <limits>
#include <utility>

namespace qerdf {
namespace {

// A sound climb seldom cuts a step more than a few times. One that is caught on a kink, as where a row's nu
// runs to infinity, cuts every step a dozen times and gets nowhere. So many further cuts end it.
constexpr int kUsualCuts = 3;
constexpr int kMostDeepCuts = 100;
// Parameters near 0 cannot be held to doubling. They may move this far, and a vanishing part's predictor
// this.
constexpr double kLongestStep = 100;
constexpr double kLongestVanishingMove = 3;

}  // namespace

Evaluation RegressionClimb::evaluateAbove(const VectorXd& parameters, double least) {
  Evaluation there = evaluate(parameters);
  refusedInARow_ = there.isFinite() && there.value >= least ? 0 : refusedInARow_ + 1;
  if (refusedInARow_ > kUsualCuts) ++deepCuts_;
  return there;
}

bool RegressionClimb::isExhausted() const { return deepCuts_ > kMostDeepCuts; }

// Under a link that needs a positive predictor, the mean's move is relative to where it stands.
std::vector<Span> RegressionClimb::moves(const VectorXd& parameters, const VectorXd& step) const {
  const Regression& regression = objective_.regression();
  std::vector<Span> moves = objective_.spans(step, std::numeric_limits<std::size_t>::max());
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

// Where the likelihood is all but linear, Newton's step is absurdly long; no step may much more than
// double the parameters. A part that can vanish is held tighter, or it could land on the plateau of the
// simpler model. Without groups the rows are in hashed order, so the first batch is a fair sample.
double RegressionClimb::safeLength(const VectorXd& parameters, const VectorXd& step) const {
  const Regression& regression = objective_.regression();
  double length = 1;
  const auto limit = [&](double move, double longest) {
    if (length * move > longest) length = longest / move;
  };
  limit(step.lpNorm<Eigen::Infinity>(), std::max(kLongestStep, parameters.lpNorm<Eigen::Infinity>()));
  if (regression.parts() == 1) return length;
  const std::size_t rows = regression.data().random.empty() ? kBatchRows : regression.outcomes().size();
  const std::vector<Span> moves = objective_.spans(step, rows);
  const std::vector<Span> places = objective_.spans(parameters, rows);
  for (std::size_t part = 0; part < regression.parts(); ++part) {
    if (regression.vanishesAt(part) != 0)
      limit(moves[part].size(), std::max(kLongestVanishingMove, places[part].size()));
  }
  return length;
}

NewtonRun maximise(const Objective& objective, const Variant& variant, VectorXd start,
                   const NewtonOptions& options) {
  RegressionClimb climb(objective, variant);
  return maximise(climb, std::move(start), options);
}

}  // namespace qerdf
