// What a fitted mixed model reports.

#include <algorithm>
#include <cmath>

#include "fit/mixed/covariance.hpp"
#include "fit/mixed/mixed_model.hpp"
#include "optimise/symmetric_solver.hpp"

namespace qerdf {
namespace {

// A singular Lambda can turn without changing the model. This keeps that direction solvable.
constexpr double kThetaRidge = 1e-3;
// Theta's information is differenced, so where it is large the ridge must also outweigh its error.
constexpr double kRelativeThetaRidge = 1e-4;

}  // namespace

MatrixXd MixedModel::information() const {
  MatrixXd whole = maximum_.run.evaluation.information;
  for (Index j = regression_.size(); j < whole.rows(); ++j)
    whole(j, j) += kThetaRidge + kRelativeThetaRidge * std::abs(whole(j, j));
  return whole;
}

FitSummary MixedModel::summary(const Coordinates& coordinates) const {
  const MatrixXd whole = information();
  const Index fixed = regression_.size();
  const Index thetas = whole.rows() - fixed;
  const SymmetricSolver solver(whole.bottomRightCorner(thetas, thetas));

  // The coefficients' errors allow for the variances having been estimated.
  MatrixXd profiled = whole.topLeftCorner(fixed, fixed);
  for (Index j = 0; j < fixed; ++j) {
    const VectorXd taken = solver.solve(whole.col(j).tail(thetas));
    for (Index i = 0; i < fixed; ++i) profiled(i, j) -= whole.col(i).tail(thetas).dot(taken);
  }
  Maximum coefficients = maximum_;
  coefficients.run.parameters = maximum_.run.parameters.head(fixed);
  coefficients.run.step = maximum_.run.step.head(fixed);
  if (!solver.isDefinite()) coefficients.run.stop = Stop::Unfinished;

  FitSummary summary = summarise(regression_, coordinates, coefficients, profiled);
  summary.df += thetas;
  for (std::size_t term = 0; term < terms(); ++term) {
    if (summary.status == Status::Converged && isSingular(term)) summary.status = Status::Boundary;
  }
  return summary;
}

std::vector<double> MixedModel::covariance(std::size_t term, const VectorXd& parameters) const {
  const MatrixXd lambda = userLambda(transforms_[term], &parameters[firstTheta(term)]);
  std::vector<double> entries;
  for (Index j = 0; j < lambda.rows(); ++j) {
    for (Index i = 0; i < lambda.rows(); ++i) entries.push_back(lambda.row(i).dot(lambda.row(j)));
  }
  if (const Prior::Field* field = fieldOf(term))
    entries.push_back(field->correlation.reported(parameters[correlationAt(*field)]));
  return entries;
}

bool MixedModel::isSingular(std::size_t term) const {
  const double* theta = &maximum_.run.parameters[firstTheta(term)];
  for (std::size_t column = 0; column < data_.random[term].columns.size(); ++column) {
    if (theta[triangleSize(column) + column] == 0) return true;
  }
  const Prior::Field* field = fieldOf(term);
  return field != nullptr && field->correlation.isAtBoundary(maximum_.run.parameters[correlationAt(*field)]);
}

std::vector<GroupEffects> MixedModel::groupEffects(std::size_t term) const {
  const RandomTerm& own = data_.random[term];
  const std::vector<Groupings::Slot>& slots = modes_.groupings.slots();
  std::size_t first = 0;
  while (slots[first].term != &own) ++first;
  const MatrixXd lambda = userLambda(transforms_[term], &maximum_.run.parameters[firstTheta(term)]);
  const Index width = lambda.rows();
  const std::vector<double> zeros(own.groups.count);
  std::vector<GroupEffects> result(width, {zeros, zeros});

  const Precision::Inverse inverse(modes_.precision);
  std::vector<double> covariances(own.groups.count);
  for (Index b = 0; b < width; ++b) {
    for (Index a = 0; a <= b; ++a) {
      for (std::size_t row = 0; row < own.groups.codes.size(); ++row)
        covariances[own.groups.codes[row]] = inverse.between(row, first + a, first + b);
      for (Index column = 0; column < width; ++column) {
        for (std::size_t group = 0; group < own.groups.count; ++group) {
          result[column].sd[group] +=
              (a == b ? 1 : 2) * lambda(column, a) * lambda(column, b) * covariances[group];
          if (a == b)
            result[column].mode[group] +=
                lambda(column, b) * modes_.effects[slots[first].firstEffect + group * width + b];
        }
      }
    }
  }
  for (GroupEffects& effects : result) {
    for (double& value : effects.sd) value = std::sqrt(std::max(value, 0.0));
  }
  return result;
}

void MixedModel::visitRows(const Objective::BatchVisitor& visit) const {
  Conditional conditional = modes_.conditional;
  forEachBatch(modes_.zb.size(), [&](RowRange range) {
    Derivatives& rows = conditional.at(range, &modes_.zb[range.begin]);
    for (std::size_t p = 0; p < rowScores_.size(); ++p) {
      for (std::size_t i = 0; i < range.count; ++i)
        rows.score[p][i] = rowScores_[p][range.begin + i] / data_.outcomes.weight[range.begin + i];
    }
    visit(range, rows);
  });
}

}  // namespace qerdf
