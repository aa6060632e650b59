#include "fit/mixed/modes.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace qerdf {
namespace {

constexpr int kMostSteps = 200;
// The Laplace gradient is differenced over steps of 1e-6 and more, so the modes need far more digits.
constexpr double kSettled = 1e-10;
// Below this, a step that no longer shrinks is rounding.
constexpr double kNearlySettled = 1e-7;
// In the predictor. A longer step is cut; a shorter one than kSafeMove cannot overshoot, and its gain
// may be lost in rounding.
constexpr double kLongestMove = 3;
constexpr double kSafeMove = 0.01;
// A refused step is cut to this share. So many cuts leave a step within rounding.
constexpr double kCut = 0.4;
constexpr int kMostCuts = 30;
// A costly factor serves again, as in the chord method, for as long as steps shrink to this share.
constexpr double kChordShrinkage = 0.2;

}  // namespace

Modes::Modes(const Objective& objective, const std::vector<RandomTerm>& terms)
    : conditional(objective),
      groupings(terms),
      precision(groupings),
      effects(groupings.effects()),
      scores(objective.predictors().size(), std::vector<double>(groupings.rows())),
      informations(scores) {}

bool Modes::find(const VectorXd& at, VanishedParts without) {
  parameters = at;
  vanished = without;
  conditional.setParameters(parameters, vanished);
  groupings.setTheta(&parameters[conditional.objective().regression().size()]);
  std::vector<double> start = effects;
  if (climb()) return true;
  std::fill(effects.begin(), effects.end(), 0);
  if (effects != start && climb()) return true;
  effects = std::move(start);
  return false;
}

std::vector<double> Modes::evaluate() {
  passesLeft -= 1;
  zb = groupings.zb(effects);
  std::vector<double> values(groupings.blocks());
  forEachBatch(zb.size(), [&](RowRange range) {
    Derivatives& rows = conditional.at(range, &zb[range.begin]);
    const double* repeats = &conditional.weights()[range.begin];
    for (std::size_t i = 0; i < range.count; ++i)
      values[groupings.blockOfRow(range.begin + i)] += repeats[i] * rows.value[i];
    for (std::size_t p = 0; p < scores.size(); ++p) {
      const Lane& shared = rows.information(p, conditional.mean());
      double* score = &scores[p][range.begin];
      double* information = &informations[p][range.begin];
      for (std::size_t i = 0; i < range.count; ++i) score[i] = repeats[i] * rows.score[p][i];
      for (std::size_t i = 0; i < range.count; ++i) information[i] = repeats[i] * shared[i];
    }
  });
  whitened = groupings.prior().whitened(effects);
  for (std::size_t e = 0; e < effects.size(); ++e)
    values[groupings.blockOfEffect(e)] -= 0.5 * whitened[e] * whitened[e];
  joint = std::accumulate(values.begin(), values.end(), 0.0);
  return values;
}

double Modes::findRemainder() {
  std::vector<double> gradient = groupings.sums(scores[conditional.mean()]);
  const std::vector<double> pull = groupings.prior().transposed(whitened);
  for (std::size_t e = 0; e < effects.size(); ++e) gradient[e] -= pull[e];
  remainder = precision.solve(std::move(gradient));
  double size = 0;
  for (const double change : remainder) {
    if (std::isnan(change)) return change;
    size = std::max(size, std::abs(change));
  }
  return size;
}

bool Modes::climb() {
  std::vector<double> values = evaluate();
  double lastSize = kInfinity;
  double lastNewtonSize = kInfinity;
  for (int step = 0; step < kMostSteps && passesLeft > 0 && std::isfinite(joint); ++step) {
    double size = precision.isWorthReusing() ? findRemainder() : 0;
    if (!(size >= kSettled && size < kChordShrinkage * lastSize)) {
      // A mixture's rows can curve upward. Without them the step still climbs.
      const bool isConcave = precision.factor(weights());
      if (!isConcave) {
        std::vector<double> clipped = weights();
        for (double& weight : clipped) weight = std::max(weight, 0.0);
        if (!precision.factor(clipped)) return false;
      }
      size = findRemainder();
      if (std::isnan(size)) return false;
      if (size < kSettled || (size < kNearlySettled && size > 0.5 * lastNewtonSize)) return isConcave;
      lastNewtonSize = size;
    }
    lastSize = size;
    if (!advance(values)) return false;
  }
  return false;
}

// Each block has a line search of its own, so that one awkward group does not hold back thousands.
bool Modes::advance(std::vector<double>& values) {
  std::vector<double> moves(groupings.blocks());
  const std::vector<double> rowMoves = groupings.zb(remainder);
  for (std::size_t row = 0; row < rowMoves.size(); ++row) {
    double& move = moves[groupings.blockOfRow(row)];
    move = std::max(move, std::abs(rowMoves[row]));
  }
  std::vector<double> lengths(moves.size());
  for (std::size_t b = 0; b < moves.size(); ++b)
    lengths[b] = moves[b] > kLongestMove ? kLongestMove / moves[b] : 1;

  const std::vector<double> from = effects;
  for (int attempt = 0; attempt < kMostCuts; ++attempt) {
    for (std::size_t e = 0; e < effects.size(); ++e)
      effects[e] = from[e] + lengths[groupings.blockOfEffect(e)] * remainder[e];
    std::vector<double> reached = evaluate();
    bool allRose = true;
    for (std::size_t b = 0; b < moves.size(); ++b) {
      if (reached[b] >= values[b] || (lengths[b] * moves[b] < kSafeMove && std::isfinite(reached[b])))
        continue;
      lengths[b] *= kCut;
      allRose = false;
    }
    if (allRose) {
      values = std::move(reached);
      return true;
    }
  }
  return false;
}

}  // namespace qerdf
