#include "checks/calibration.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "checks/resample.hpp"
#include "distributions/picked_rows.hpp"
#include "effects/cluster_scores.hpp"
#include "effects/covariance_root.hpp"
#include "families/registry.hpp"
#include "math/error.hpp"

namespace qerdf {
namespace {

// A further part's predictor counts as infinite here: a probability of 1e-13, or a theta of 1e13.
constexpr double kFarPredictor = 30;
// Predictors that differ by less are one value, but for rounding.
constexpr double kSamePredictor = 1e-9;
// They give a standard error to within a tenth.
constexpr std::uint32_t kGroupedDraws = 50;

struct Predicted {
  Outcomes outcomes;
  std::vector<double> mean;
  /// The other parts' predictors; or, for categories, the linked F(k) at each threshold.
  Columns others;
  std::optional<Groups> robust;
};

/// Keeps the rows with a finite predictor of the mean.
void keepFinite(Predicted& predicted) {
  Indices rows;
  for (std::uint32_t row = 0; row < predicted.mean.size(); ++row) {
    if (std::isfinite(predicted.mean[row])) rows.push_back(row);
  }
  Outcomes& outcomes = predicted.outcomes;
  for (auto* column : {&outcomes.y, &outcomes.weight, &outcomes.trials, &predicted.mean})
    *column = gather(*column, rows);
  for (std::vector<double>& column : predicted.others) column = gather(column, rows);
  if (predicted.robust) predicted.robust->codes = gather(predicted.robust->codes, rows);
}

bool varies(const std::vector<double>& values) {
  const auto [least, most] = std::minmax_element(values.begin(), values.end());
  return *most - *least > kSamePredictor;
}

PartData partOf(std::size_t rows, std::vector<Block> blocks, std::vector<double> offset = {}) {
  PartData part{Design(rows), std::move(offset)};
  for (Block& block : blocks) part.design.append(std::move(block));
  return part;
}

/// One coefficient of a fit.
Estimated estimated(Problem problem, Index index, const std::optional<Groups>& robust) {
  // Unstated starting values ask for one climb, where a mixture would otherwise try several.
  problem.coefficients.assign(Regression(*problem.family, problem.link, problem.data).size(), kMissing);
  try {
    const Model model(std::move(problem));
    const Coefficient found = model.summary().coefficients[index];
    if (found.withheld != Withheld::No) return {};
    if (!robust) return {found.estimate, found.se};
    const MatrixXd root = CovarianceRoot(model).sandwich(ClusterScores(model, *robust).meat());
    return {found.estimate, std::max(found.se, root.row(index).norm())};
  } catch (const ModelError&) {
    return {};
  }
}

/// The family again, with this mean. Each other part keeps its pattern and finds its own level, as theta does
/// in `glm.nb(y ~ offset(eta))`: a wrong dispersion then does not make the errors too small.
Problem refitOf(const Problem& original, const Predicted& predicted, PartData mean) {
  Problem problem{.family = original.family, .link = original.link, .data = {.outcomes = predicted.outcomes}};
  problem.data.parts->push_back(std::move(mean));
  for (std::vector<double> offset : predicted.others) {
    for (double& value : offset) value = std::clamp(value, -kFarPredictor, kFarPredictor);
    if (!varies(offset)) offset.clear();
    problem.data.parts->push_back(partOf(predicted.mean.size(), {Block{}}, std::move(offset)));
  }
  return problem;
}

Calibration calibrateParts(const Problem& original, const Predicted& predicted) {
  const std::size_t rows = predicted.mean.size();
  const auto coefficient = [&](PartData mean, Index index) {
    return estimated(refitOf(original, predicted, std::move(mean)), index, predicted.robust);
  };
  Calibration found{coefficient(partOf(rows, {Block{}}, predicted.mean), 0)};
  if (varies(predicted.mean))
    found.slope = coefficient(partOf(rows, {Block{}, Block{.values = predicted.mean}}), 1);
  return found;
}

/// From both tails, so that a probability near 1 keeps its digits.
double linkOfTails(Link link, LogTails tails) {
  if (link == Link::Probit) return normalQuantile(tails);
  return link == Link::Cloglog ? std::log(-tails.upper) : tails.lower - tails.upper;
}

/// Categories have no mean of their own when they are supplied, or under nominal terms. The thresholds'
/// average stands in: under proportional odds it is the linear predictor, up to a constant.
Predicted fromCategories(Sample sample, Link link) {
  const std::size_t rows = sample.outcomes.size();
  Columns cuts(sample.outcomes.categories - 1, std::vector<double>(rows));
  std::vector<double> mean(rows);
  for (std::size_t k = 0; k < cuts.size(); ++k) {
    for (std::size_t row = 0; row < rows; ++row) {
      cuts[k][row] = linkOfTails(link, sample.model.logTails(row, static_cast<double>(k)));
      mean[row] -= cuts[k][row] / static_cast<double>(cuts.size());
    }
  }
  return {sample.outcomes, std::move(mean), std::move(cuts)};
}

/// The log-likelihood's first and negated second derivative, when all of each row's thresholds fall by
/// `shift`. Each row's own score goes into `scores`.
std::array<double, 2> shiftDerivatives(const Predicted& predicted, Link link, double shift,
                                       std::vector<double>& scores) {
  constexpr std::size_t kShift = 2;
  const Outcomes& outcomes = predicted.outcomes;
  const std::size_t top = outcomes.categories - 1;
  std::array<double, 2> sums{};
  Batch batch{.link = link, .categories = outcomes.categories};
  Derivatives derivatives;
  batch.eta[kShift].fill(shift);
  forEachBatch(outcomes.size(), [&](RowRange range) {
    batch.count = range.count;
    batch.y = &outcomes.y[range.begin];
    for (std::size_t i = 0; i < range.count; ++i) {
      const auto y = static_cast<std::size_t>(batch.y[i]);
      batch.eta[0][i] = predicted.others[std::min(y, top - 1)][range.begin + i];
      batch.eta[1][i] = predicted.others[std::max<std::size_t>(y, 1) - 1][range.begin + i];
    }
    familyNamed("ordinal").likelihood(batch, derivatives);
    for (std::size_t i = 0; i < range.count; ++i) {
      // An outcome that the model rules out stays so at any shift.
      if (!std::isfinite(derivatives.value[i])) continue;
      scores[range.begin + i] = derivatives.score[kShift][i];
      sums[0] += outcomes.weight[range.begin + i] * derivatives.score[kShift][i];
      sums[1] += outcomes.weight[range.begin + i] * derivatives.information(kShift, kShift)[i];
    }
  });
  return sums;
}

/// As ClusterScores::meat, for one parameter.
double meatOf(const std::vector<double>& scores, const Outcomes& outcomes, const Groups& units) {
  std::vector<double> sums(units.codes.empty() ? 0 : units.count);
  double squares = 0;
  for (std::size_t row = 0; row < scores.size(); ++row) {
    if (sums.empty()) {
      squares += outcomes.weight[row] * scores[row] * scores[row];
    } else {
      sums[units.codes[row]] += outcomes.weight[row] * scores[row];
    }
  }
  for (const double sum : sums) squares += sum * sum;
  const auto count = static_cast<double>(units.count);
  return squares * count / (count - 1);
}

/// Free thresholds would absorb an intercept, so they stay as predicted. The likelihood is concave in the
/// shift, and a bound on the step, halved at each turn, keeps Newton's method from swinging.
Estimated commonShift(const Predicted& predicted, Link link) {
  double shift = 0;
  double reach = 1;
  double last = 0;
  std::vector<double> scores(predicted.mean.size());
  for (int iteration = 0; iteration < 100 && std::abs(shift) < kFarPredictor; ++iteration) {
    const auto [score, information] = shiftDerivatives(predicted, link, shift, scores);
    if (!(information > 0)) break;
    if (score * last < 0) reach /= 2;
    last = std::clamp(score / information, -reach, reach);
    shift += last;
    if (!(std::abs(last) < kSamePredictor)) continue;
    const double meat = predicted.robust ? meatOf(scores, predicted.outcomes, *predicted.robust) : 0;
    return {shift, std::sqrt(std::max(meat / information, 1.0)) / std::sqrt(information)};
  }
  return {};
}

Calibration calibrateCategories(const Predicted& predicted, Link link) {
  Calibration found{commonShift(predicted, link)};
  const auto [lowest, highest] =
      std::minmax_element(predicted.outcomes.y.begin(), predicted.outcomes.y.end());
  if (!varies(predicted.mean) || *lowest == *highest) return found;
  Problem problem{.family = &familyNamed("ordinal"), .link = link, .data = {.outcomes = predicted.outcomes}};
  Outcomes& outcomes = problem.data.outcomes;
  outcomes.trials.clear();
  dropEmptyCategories(outcomes);
  const auto thresholds = static_cast<Index>(outcomes.categories) - 1;
  problem.data.parts->push_back(partOf(outcomes.size(), {Block{}}));
  problem.data.parts->push_back(partOf(outcomes.size(), {Block{.values = predicted.mean}}));
  found.slope = estimated(std::move(problem), thresholds, predicted.robust);
  return found;
}

/// For a mixed model, the mean's predictor is the one that gives the predicted mean.
Columns predictorsOf(const Model& model) {
  Columns predictors = model.unfitted().predictors();
  const std::vector<double> zb = model.unfitted().equivalentZb();
  for (std::size_t row = 0; row < zb.size(); ++row) predictors[0][row] += zb[row];
  return predictors;
}

Predicted fromParts(const Outcomes& outcomes, Columns others) {
  std::vector<double> mean = std::move(others.front());
  others.erase(others.begin());
  return {outcomes, std::move(mean), std::move(others)};
}

/// Without `predictors`, the outcome is in categories.
Calibration calibrateRows(const Problem& problem, Sample sample, Columns predictors,
                          std::optional<Groups> robust) {
  const bool hasCategories = predictors.empty();
  Predicted predicted = hasCategories ? fromCategories(sample, problem.link)
                                      : fromParts(sample.outcomes, std::move(predictors));
  predicted.robust = std::move(robust);
  keepFinite(predicted);
  Calibration found;
  if (!predicted.mean.empty()) {
    found = hasCategories ? calibrateCategories(predicted, problem.link) : calibrateParts(problem, predicted);
  }
  found.certainRows = sample.outcomes.rows() - predicted.outcomes.rows();
  return found;
}

/// For rows that were resampled from the model's.
Calibration calibrateResampled(const Model& model, const Dataset& data, Columns predictors,
                               std::optional<Groups> robust) {
  for (std::vector<double>& column : predictors) column = gather(column, data.origin);
  const PickedRows rows(model.sample().model, data.origin);
  return calibrateRows(model.problem(), {rows, data.outcomes}, std::move(predictors), std::move(robust));
}

/// Rows of one group err together, which the refits do not know. Outcomes drawn from the model show how much.
void widenErrors(const Model& model, const Columns& predictors, Calibration& found) {
  std::array<double, 2> squares{};
  std::array<double, 2> counts{};
  for (std::uint32_t index = 0; index < kGroupedDraws; ++index) {
    Random random(0, Purpose::Test, index);
    const Calibration drawn = calibrateResampled(model, simulateOutcomes(model, random), predictors, {});
    const std::array errors{drawn.intercept.value, drawn.slope.value - 1};
    for (std::size_t j = 0; j < errors.size(); ++j) {
      if (std::isnan(errors[j])) continue;
      squares[j] += errors[j] * errors[j];
      counts[j] += 1;
    }
  }
  found.intercept.se = std::max(found.intercept.se, std::sqrt(squares[0] / counts[0]));
  found.slope.se = std::max(found.slope.se, std::sqrt(squares[1] / counts[1]));
}

}  // namespace

Calibration calibrate(const Model& model, const std::optional<Groups>& robust) {
  Columns predictors = model.data().outcomes.categories > 0 ? Columns() : predictorsOf(model);
  if (robust && !robust->codes.empty()) {
    // Rows that were merged may lie in different clusters.
    const Indices& rows = model.distinctRowOf();
    const Dataset unmerged =
        model.data().resampled(rows, gather(model.data().outcomes.y, rows), model.sourceWeights());
    return calibrateResampled(model, unmerged, std::move(predictors), robust);
  }
  if (model.data().random.empty())
    return calibrateRows(model.problem(), model.sample(), std::move(predictors), robust);
  Calibration found = calibrateRows(model.problem(), model.sample(), predictors, {});
  widenErrors(model, predictors, found);
  return found;
}

}  // namespace qerdf
