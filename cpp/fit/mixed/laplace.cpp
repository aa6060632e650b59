#include "fit/mixed/laplace.hpp"

#include <algorithm>
#include <memory>
#include <utility>

namespace qerdf {
namespace {

// A central difference over this step errs by under 1e-8, and rounds at 1e-12.
constexpr double kDifferenceStep = 2e-4;

/// By predictor and row: the derivative of minus half the log determinant, with the modes held. It needs
/// third derivatives, but each has the mean in it, so differencing in the mean alone gives them all.
Columns determinantScores(Modes& modes, const std::vector<double>& variances) {
  Conditional& conditional = modes.conditional;
  Columns result(conditional.predictors(), std::vector<double>(variances.size()));
  forEachBatch(variances.size(), [&](RowRange range) {
    Lane scale;
    for (std::size_t i = 0; i < range.count; ++i)
      scale[i] =
          -0.25 / kDifferenceStep * variances[range.begin + i] * conditional.weights()[range.begin + i];
    for (const double side : {-1.0, 1.0}) {
      Lane zb;
      for (std::size_t i = 0; i < range.count; ++i)
        zb[i] = modes.zb[range.begin + i] + side * kDifferenceStep;
      Derivatives& rows = conditional.at(range, zb.data());
      for (std::size_t p = 0; p < result.size(); ++p) {
        const Lane& shared = rows.information(p, conditional.mean());
        double* out = &result[p][range.begin];
        for (std::size_t i = 0; i < range.count; ++i) out[i] += side * scale[i] * shared[i];
      }
    }
  });
  return result;
}

/// The rows' derivatives at the modes. Between the parts after the mean, the information gains the
/// determinant's share: half the variance times its second derivative in the Zb, and the skew times its
/// first. Effects and a dispersion explain the same spread, and without it Newton's steps would be far too
/// short.
Derivatives& withDeterminant(Modes& modes, const Laplace& laplace, RowRange range, Derivatives& sums) {
  constexpr double kStep = 0.01;
  Conditional& conditional = modes.conditional;
  const std::size_t first = conditional.mean() + 1;
  if (first == conditional.predictors()) return conditional.at(range, &modes.zb[range.begin]);
  sums = conditional.at(range, &modes.zb[range.begin]);
  const Derivatives centre = sums;
  for (const double step : {-kStep, kStep}) {
    Lane zb;
    for (std::size_t i = 0; i < range.count; ++i) zb[i] = modes.zb[range.begin + i] + step;
    const Derivatives& moved = conditional.at(range, zb.data());
    for (std::size_t b = first; b < conditional.predictors(); ++b) {
      for (std::size_t pair = triangleSize(b) + first; pair <= triangleSize(b) + b; ++pair) {
        for (std::size_t i = 0; i < range.count; ++i) {
          const std::size_t row = range.begin + i;
          sums.triangle[pair][i] += 0.5 / step * (laplace.variances[row] / step + laplace.skews[row]) *
                                    (moved.triangle[pair][i] - centre.triangle[pair][i]);
        }
      }
    }
  }
  return sums;
}

/// Adds X' v to the parameters of the predictor's part.
void addTransposed(const Objective& objective, std::size_t predictor, const std::vector<double>& rowValues,
                   double* sums) {
  const auto& [design, part] = objective.predictors()[predictor];
  const VectorXd product = design->transposedProduct(rowValues);
  for (Index j = 0; j < product.size(); ++j) sums[objective.regression().first(part) + j] += product[j];
}

/// The derivative, in a field's correlation, of the log prior at the modes u, less adjoint' Q' u for their
/// move.
double priorScore(const Prior::Field& field, const std::vector<double>& effects,
                  const std::vector<double>& adjoint) {
  double sum = 0;
  field.forEachClique([&](auto members, const double* weights, const double* slopes) {
    const auto product = [&](const double* row, const std::vector<double>& values) {
      double total = 0;
      for (std::size_t j = 0; j < members.size(); ++j)
        total += row[j] * values[field.firstEffect + members[j]];
      return total;
    };
    const double error = product(weights, effects);
    sum += slopes[members.size() - 1] / weights[members.size() - 1] -
           (error + product(weights, adjoint)) * product(slopes, effects) - error * product(slopes, adjoint);
  });
  return sum;
}

}  // namespace

Laplace laplaceAt(Modes& modes, const VectorXd& parameters, VanishedParts vanished) {
  if (!modes.find(parameters, vanished)) return {.gradient = VectorXd::Constant(parameters.size(), kMissing)};
  const Objective& objective = modes.conditional.objective();
  const std::size_t mean = objective.meanPredictor();
  const Prior& prior = modes.groupings.prior();
  const Precision::Inverse inverse(modes.precision);
  Precision::RowCovariances covariances = inverse.rowCovariances();
  Laplace result{modes.joint - 0.5 * (modes.precision.logDeterminant() - prior.logDeterminant()),
                 VectorXd::Zero(parameters.size()), determinantScores(modes, covariances.variances)};

  // The modes move with every parameter, and the determinant with them. One adjoint solve prices all those
  // moves. The remainder joins it, which makes up to first order for the step not taken.
  const std::vector<double> pull = modes.groupings.sums(result.rowScores[mean]);
  std::vector<double> adjoint = modes.precision.solve(pull);
  for (std::size_t e = 0; e < adjoint.size(); ++e) {
    result.value += pull[e] * modes.remainder[e];
    adjoint[e] += modes.remainder[e];
  }
  result.skews = modes.groupings.zb(adjoint);
  for (std::size_t p = 0; p < result.rowScores.size(); ++p) {
    std::vector<double>& scores = result.rowScores[p];
    for (std::size_t row = 0; row < scores.size(); ++row)
      scores[row] += modes.scores[p][row] - modes.informations[p][row] * result.skews[row];
    if (!vanished[objective.predictors()[p].part])
      addTransposed(objective, p, scores, result.gradient.data());
  }

  double* thetaScores = &result.gradient[objective.regression().size()];
  for (std::size_t s = 0; s < modes.groupings.slots().size(); ++s) {
    const Groupings::Slot& slot = modes.groupings.slots()[s];
    for (std::size_t later = slot.column; later < slot.term->columns.size(); ++later) {
      const std::vector<double>& column = slot.term->columns[later];
      double sum = 0;
      for (std::size_t row = 0; row < column.size(); ++row) {
        const std::int32_t effect = slot.effect[row];
        sum += column[row] * (result.rowScores[mean][row] * modes.effects[effect] +
                              modes.scores[mean][row] * adjoint[effect] -
                              modes.informations[mean][row] * covariances.withEffects[s][row]);
      }
      thetaScores[slot.thetaAt(later)] = sum;
    }
  }
  for (std::size_t f = 0; f < prior.fields().size(); ++f) {
    const Prior::Field& field = prior.fields()[f];
    thetaScores[field.correlationAt] =
        priorScore(field, modes.effects, adjoint) - inverse.determinantSlope(f);
  }
  result.variances = std::move(covariances.variances);
  return result;
}

MatrixXd projectedInformation(Modes& modes, const Laplace& laplace, VanishedParts vanished) {
  const Objective& objective = modes.conditional.objective();
  const Regression& regression = objective.regression();
  const std::vector<Objective::Predictor>& predictors = objective.predictors();
  const auto rows = std::make_unique<Derivatives>();
  MatrixXd information = objective
                             .total(vanished,
                                    [&](RowRange range) -> Derivatives& {
                                      return withDeterminant(modes, laplace, range, *rows);
                                    })
                             .information;

  std::vector<double> weighted(modes.zb.size());
  for (std::size_t part = 0; part < regression.parts(); ++part) {
    for (Index j = 0; j < regression.count(part) && !vanished[part]; ++j) {
      std::fill(weighted.begin(), weighted.end(), 0);
      for (std::size_t p = 0; p < predictors.size(); ++p) {
        if (predictors[p].part == part) predictors[p].design->addColumn(j, modes.informations[p], weighted);
      }
      const std::vector<double> explained = modes.precision.explained(weighted);
      for (std::size_t p = 0; p < predictors.size(); ++p) {
        if (vanished[predictors[p].part]) continue;
        for (std::size_t row = 0; row < weighted.size(); ++row)
          weighted[row] = -modes.informations[p][row] * explained[row];
        addTransposed(objective, p, weighted, &information(0, regression.first(part) + j));
      }
    }
  }
  return information;
}

}  // namespace qerdf
