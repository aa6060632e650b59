#include "fit/estimate.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "fit/start.hpp"
#include "math/error.hpp"

namespace qerdf {
namespace {

constexpr NewtonOptions kQuick{.tolerance = 1e-6, .recedingTolerance = 1e-4, .maxIterations = 100};
constexpr NewtonOptions kRough{.tolerance = 0.1, .recedingTolerance = 0.1, .maxIterations = 30};
// In log-likelihood.
constexpr double kNearlyAsWell = 15;
// Mixtures of few rows often have several maxima, and are cheap to fit again.
constexpr std::size_t kFewRows = 2000;
constexpr double kSameLikelihood = 1e-6;
// A mixture can often gain a little by sending a part to infinity around a row or two. That must gain
// this much to replace a finite maximum.
constexpr double kWorthDiverging = 2;
// Rival starts move a part's predictor by these, and put a missing part back this far toward its limit.
constexpr std::array kRivalShifts{-3.0, 2.0};
constexpr double kSmallPart = 2;
// The barrier falls tenfold at each stage, and so ends at 1e-9, where it no longer moves a printed digit.
constexpr double kBarrierShare = 0.1;
constexpr int kBarrierStages = 9;

bool canVanish(const Regression& regression, std::size_t part) {
  return regression.vanishesAt(part) != 0 && regression.count(part) > 0;
}

bool hasEnded(const NewtonRun& run) { return run.stop == Stop::Converged || run.stop == Stop::Receding; }

/// Newton's method stalls against the edge of a link that needs a positive predictor. A logarithmic
/// barrier, lowered by stages, slides along it.
Maximum climbWithinLink(const Objective& objective, const Variant& variant, const VectorXd& start,
                        NewtonOptions options) {
  if (!needsPositivePredictor(objective.regression().link()))
    return {maximise(objective, variant, start, options), variant};
  const auto isInside = [](const NewtonRun& run) { return hasEnded(run) && !run.recedesIn(0); };
  NewtonOptions brief = options;
  brief.maxIterations = 50;
  NewtonRun plain = maximise(objective, variant, start, brief);
  if (plain.stop == Stop::Infeasible || isInside(plain)) return {std::move(plain), variant};

  const std::vector<double> eta = objective.regression().predictor(start, 0);
  Variant barred = variant;
  barred.barrierReach = 0.1 * std::accumulate(eta.begin(), eta.end(), 0.0) / static_cast<double>(eta.size());
  NewtonRun run{.parameters = start};
  int iterations = plain.iterations;
  for (int stage = 0; stage < kBarrierStages; ++stage) {
    barred.barrier = kBarrierShare * (stage == 0 ? 1 : barred.barrier);
    run = maximise(objective, barred, run.parameters, options);
    iterations += run.iterations;
  }
  brief.maxIterations = 5;
  plain = maximise(objective, variant, run.parameters, brief);
  const bool inside = isInside(plain);
  Maximum result{inside ? std::move(plain) : std::move(run), variant, !inside};
  result.run.iterations = iterations;
  return result;
}

/// Climbs, then takes out each part without which the likelihood is as high.
Maximum climbAndReduce(const Search& search, const Variant& variant, const VectorXd& start) {
  const Regression& regression = search.objective().regression();
  Maximum best = search.climb(variant, start, {});
  for (std::size_t part = 0; part < regression.parts(); ++part) {
    const bool suspect = best.run.stop == Stop::Receding || best.run.stop == Stop::Unfinished;
    if (!suspect || !canVanish(regression, part)) continue;
    Variant reduced = best.variant;
    reduced.vanished.set(part);
    const double value = best.run.evaluation.value;
    const NewtonRun rough = search.climb(reduced, best.run.parameters, kRough).run;
    if (hasEnded(rough) && rough.evaluation.value < value - kNearlyAsWell) continue;
    Maximum simpler = search.climb(reduced, best.run.parameters, {});
    if (hasEnded(simpler.run) &&
        simpler.run.evaluation.value >= value - kSameLikelihood - search.objective().noise(value)) {
      simpler.run.iterations += best.run.iterations;
      best = std::move(simpler);
    }
  }
  return best;
}

bool isBetter(const Objective& objective, const NewtonRun& challenger, const NewtonRun& holder) {
  if (!hasEnded(challenger)) return false;
  const double gain = challenger.evaluation.value - holder.evaluation.value;
  const double same = kSameLikelihood + objective.noise(holder.evaluation.value);
  if (!hasEnded(holder)) return holder.stop == Stop::Infeasible || gain > -same;
  return gain >
         same + (challenger.stop == Stop::Receding && holder.stop == Stop::Converged ? kWorthDiverging : 0);
}

VectorXd shifted(const Regression& regression, VectorXd parameters, std::size_t part, double distance) {
  parameters.head(regression.size()) += distance * unitShift(regression, part);
  return parameters;
}

/// Starts from each simpler model that fits nearly as well as `best`, with the missing part put back
/// small. Where there is such a model that part is weakly determined, and other maxima are likely.
std::vector<VectorXd> nestedStarts(const Search& search, const VectorXd& start, const NewtonRun& best) {
  const Regression& regression = search.objective().regression();
  std::vector<VectorXd> starts;
  for (std::size_t part = 0; part < regression.parts(); ++part) {
    if (!canVanish(regression, part)) continue;
    Variant reduced;
    reduced.vanished.set(part);
    const NewtonRun simpler = search.climb(reduced, start, kRough).run;
    if (simpler.stop == Stop::Infeasible || simpler.evaluation.value < best.evaluation.value - kNearlyAsWell)
      continue;
    starts.emplace_back(
        shifted(regression, simpler.parameters, part, kSmallPart * regression.vanishesAt(part)));
  }
  return starts;
}

Maximum bestOfStarts(const Search& search) {
  const Regression& regression = search.objective().regression();
  const VectorXd start = search.start();
  Maximum best = climbAndReduce(search, {}, start);
  const bool isMixture = regression.family().info().isMixture;
  std::vector<VectorXd> rivals = isMixture ? nestedStarts(search, start, best.run) : std::vector<VectorXd>();
  const bool doubtful =
      !best.isInterior() || !rivals.empty() || (isMixture && regression.outcomes().size() <= kFewRows);
  for (std::size_t part = 0; doubtful && part < regression.parts(); ++part) {
    if (!canVanish(regression, part)) continue;
    for (const double distance : kRivalShifts)
      rivals.emplace_back(shifted(regression, start, part, distance));
  }
  for (const VectorXd& from : rivals) {
    Maximum rival = climbAndReduce(search, {}, from);
    if (isBetter(search.objective(), rival.run, best.run)) best = std::move(rival);
  }
  return best;
}

}  // namespace

VectorXd Search::start() const { return coldStart(objective_.regression()); }

Maximum Search::climb(const Variant& variant, const VectorXd& from, NewtonOptions options) const {
  return climbWithinLink(objective_, variant, from, options);
}

Maximum estimate(const Search& search, double logFloor, const std::optional<VectorXd>& start) {
  const Variant variant{.logFloor = logFloor};
  Maximum result = start ? climbAndReduce(search, variant, *start) : bestOfStarts(search);
  if (result.run.stop == Stop::Infeasible) {
    if (start) throw ModelError("The starting values give no finite likelihood");
    const Regression& regression = search.objective().regression();
    const std::vector<double>& y = regression.outcomes().y;
    throw regression.part(regression.meanPart()).offset.empty()
        ? ModelError(
              "No starting values with a finite likelihood were found. Check the largest outcome for a slip",
              std::max_element(y.begin(), y.end()) - y.begin())
        : ModelError(
              "The offset is too large for a finite likelihood. It is added to the linear predictor, so an "
              "exposure needs its logarithm: offset(log(exposure))");
  }
  if (!start && logFloor > -kInfinity) result = climbAndReduce(search, variant, result.run.parameters);
  return result;
}

Maximum reestimate(const Search& search, double logFloor, const std::optional<VectorXd>& nearby) {
  const Variant variant{.logFloor = logFloor};
  if (nearby) {
    Maximum warm = search.climb(variant, *nearby, kQuick);
    if (hasEnded(warm.run)) return warm;
  }
  Maximum cold = search.climb(variant, search.start(), kQuick);
  if (!hasEnded(cold.run)) throw ModelError("The refit did not converge");
  return cold;
}

}  // namespace qerdf
