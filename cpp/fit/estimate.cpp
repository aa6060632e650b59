#include "fit/estimate.hpp"

#include <numeric>
#include <utility>

#include "error.hpp"
#include "fit/start.hpp"

namespace qerdf {
namespace {

constexpr NewtonOptions kQuick{.tolerance = 1e-6, .recedingTolerance = 1e-4, .maxIterations = 100};
// Mixtures of few rows often have several maxima, and are cheap to fit again.
constexpr std::size_t kFewRows = 2000;
constexpr double kSameLikelihood = 1e-6;
// A mixture can often gain a little by sending a part to infinity around a row or two. That must gain
// this much to replace a finite maximum.
constexpr double kWorthDiverging = 2;

bool hasEnded(const Climb& climb) { return climb.stop == Stop::Converged || climb.stop == Stop::Receding; }

/// Newton's method stalls against the edge of a link that needs a positive predictor. A logarithmic
/// barrier, lowered by stages, slides along it.
Estimate climbWithinLink(const Objective& objective, const Variant& variant, const VectorXd& start,
                         NewtonOptions options) {
  if (!needsPositivePredictor(objective.regression().link()))
    return {maximise(objective, variant, start, options), variant};
  const auto isInside = [](const Climb& climb) { return hasEnded(climb) && !climb.recedesIn(0); };
  NewtonOptions brief = options;
  brief.maxIterations = 50;
  Climb plain = maximise(objective, variant, start, brief);
  if (plain.stop == Stop::Infeasible || isInside(plain)) return {std::move(plain), variant};

  const std::vector<double> eta = objective.regression().predictor(start, 0);
  Variant barred = variant;
  barred.barrierReach = 0.1 * std::accumulate(eta.begin(), eta.end(), 0.0) / static_cast<double>(eta.size());
  Climb climb{.parameters = start};
  int iterations = plain.iterations;
  for (int stage = 0; stage < 9; ++stage) {
    barred.barrier = stage == 0 ? 0.1 : 0.1 * barred.barrier;
    climb = maximise(objective, barred, climb.parameters, options);
    iterations += climb.iterations;
  }
  brief.maxIterations = 5;
  plain = maximise(objective, variant, climb.parameters, brief);
  const bool inside = isInside(plain);
  Estimate result{inside ? std::move(plain) : std::move(climb), variant, !inside};
  result.climb.iterations = iterations;
  return result;
}

/// Climbs, then takes out each part without which the likelihood is as high.
Estimate climbAndReduce(const Objective& objective, const Variant& variant, const VectorXd& start) {
  const Regression& regression = objective.regression();
  Estimate best = climbWithinLink(objective, variant, start, {});
  for (std::size_t part = 0; part < regression.parts(); ++part) {
    const bool suspect = best.climb.stop == Stop::Receding || best.climb.stop == Stop::Unfinished;
    if (!suspect || regression.vanishesAt(part) == 0 || regression.count(part) == 0) continue;
    Variant reduced = best.variant;
    reduced.vanished.set(part);
    Estimate simpler = climbWithinLink(objective, reduced, best.climb.parameters, {});
    const double value = best.climb.evaluation.value;
    if (hasEnded(simpler.climb) &&
        simpler.climb.evaluation.value >= value - kSameLikelihood - objective.noise(value)) {
      simpler.climb.iterations += best.climb.iterations;
      best = std::move(simpler);
    }
  }
  return best;
}

bool isBetter(const Objective& objective, const Climb& challenger, const Climb& holder) {
  if (!hasEnded(challenger)) return false;
  const double gain = challenger.evaluation.value - holder.evaluation.value;
  const double same = kSameLikelihood + objective.noise(holder.evaluation.value);
  if (!hasEnded(holder)) return holder.stop == Stop::Infeasible || gain > -same;
  return gain >
         same + (challenger.stop == Stop::Receding && holder.stop == Stop::Converged ? kWorthDiverging : 0);
}

Estimate bestOfStarts(const Objective& objective) {
  const Regression& regression = objective.regression();
  const VectorXd start = coldStart(regression);
  Estimate best = climbAndReduce(objective, {}, start);
  const bool mayHaveRivals = regression.family().info().isMixture && regression.outcomes().size() <= kFewRows;
  if (best.isInterior() && !mayHaveRivals) return best;
  for (std::size_t part = 0; part < regression.parts(); ++part) {
    if (regression.vanishesAt(part) == 0) continue;
    const VectorXd shift = unitShift(regression, part);
    for (const double distance : {-3.0, 2.0}) {
      Estimate rival = climbAndReduce(objective, {}, start + distance * shift);
      if (isBetter(objective, rival.climb, best.climb)) best = std::move(rival);
    }
  }
  return best;
}

}  // namespace

Estimate estimate(const Objective& objective, double logFloor, const std::optional<VectorXd>& start) {
  const Variant variant{.logFloor = logFloor};
  Estimate result = start ? climbAndReduce(objective, variant, *start) : bestOfStarts(objective);
  if (result.climb.stop == Stop::Infeasible) {
    throw ModelError(start ? "The starting values give no finite likelihood"
                           : "No starting values with a finite likelihood were found");
  }
  if (!start && logFloor > -kInfinity) result = climbAndReduce(objective, variant, result.climb.parameters);
  return result;
}

Estimate reestimate(const Objective& objective, double logFloor, const std::optional<VectorXd>& nearby) {
  const Variant variant{.logFloor = logFloor};
  if (nearby) {
    Estimate warm = climbWithinLink(objective, variant, *nearby, kQuick);
    if (hasEnded(warm.climb)) return warm;
  }
  Estimate cold = climbWithinLink(objective, variant, coldStart(objective.regression()), kQuick);
  if (!hasEnded(cold.climb)) throw ModelError("The refit did not converge");
  return cold;
}

}  // namespace qerdf
