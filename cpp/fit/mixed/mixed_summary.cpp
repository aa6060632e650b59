// What a fitted mixed model reports.

#include <algorithm>
#include <cmath>

#include "fit/mixed/covariance.hpp"
#include "fit/mixed/mixed_model.hpp"
#include "optimise/symmetric_solver.hpp"

namespace qerdf {
namespace {

// A singular Lambda can turn without changing the model. This keeps that direction solvable.
constexpr double kFactorRidge = 1e-3;

}  // namespace

MatrixXd MixedModel::information() const {
  MatrixXd whole = maximum_.run.evaluation.information;
  for (Index j = regression_.size(); j < whole.rows(); ++j)
    whole(j, j) += kFactorRidge + 1e-4 * std::abs(whole(j, j));
  return whole;
}

std::vector<double> MixedModel::randomVariances(const std::vector<RandomTerm>& rows,
                                                const VectorXd& parameters) const {
  std::vector<double> variances(rows[0].columns[0].size());
  for (std::size_t term = 0; term < terms(); ++term) {
    const MatrixXd factor = userFactor(transforms_[term], &parameters[firstFactor(term)]);
    for (std::size_t row = 0; row < variances.size(); ++row) {
      for (Index j = 0; j < factor.cols(); ++j) {
        double loading = 0;
        for (Index i = 0; i < factor.rows(); ++i) loading += rows[term].columns[i][row] * factor(i, j);
        variances[row] += loading * loading;
      }
    }
  }
  return variances;
}

FitSummary MixedModel::summary(const Coordinates& coordinates) const {
  const MatrixXd whole = information();
  const Index fixed = regression_.size();
  const Index factors = whole.rows() - fixed;
  const SymmetricSolver solver(whole.bottomRightCorner(factors, factors));

  // The coefficients' errors allow for the variances having been estimated.
  MatrixXd profiled = whole.topLeftCorner(fixed, fixed);
  for (Index j = 0; j < fixed; ++j) {
    const VectorXd taken = solver.solve(whole.col(j).tail(factors));
    for (Index i = 0; i < fixed; ++i) profiled(i, j) -= whole.col(i).tail(factors).dot(taken);
  }
  Maximum coefficients = maximum_;
  coefficients.run.parameters = maximum_.run.parameters.head(fixed);
  coefficients.run.step = maximum_.run.step.head(fixed);
  if (!solver.isDefinite()) coefficients.run.stop = Stop::Unfinished;

  FitSummary summary = summarise(regression_, coordinates, coefficients, profiled);
  summary.df += factors;
  for (std::size_t term = 0; term < terms(); ++term) {
    if (summary.status == Status::Converged && isSingular(term)) summary.status = Status::Boundary;
  }
  return summary;
}

std::vector<double> MixedModel::covariance(std::size_t term) const {
  const MatrixXd factor = userFactor(transforms_[term], &maximum_.run.parameters[firstFactor(term)]);
  std::vector<double> entries;
  for (Index j = 0; j < factor.rows(); ++j) {
    for (Index i = 0; i < factor.rows(); ++i) entries.push_back(factor.row(i).dot(factor.row(j)));
  }
  return entries;
}

bool MixedModel::isSingular(std::size_t term) const {
  const double* factors = &maximum_.run.parameters[firstFactor(term)];
  for (std::size_t column = 0; column < data_.random[term].columns.size(); ++column) {
    if (factors[factorCount(column) + column] == 0) return true;
  }
  return false;
}

std::vector<GroupEffects> MixedModel::groupEffects(std::size_t term) const {
  const RandomTerm& own = data_.random[term];
  const std::vector<Groupings::Slot>& slots = modes_.groupings.slots();
  std::size_t first = 0;
  while (slots[first].term != &own) ++first;
  const MatrixXd factor = userFactor(transforms_[term], &maximum_.run.parameters[firstFactor(term)]);
  const Index width = factor.rows();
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
              (a == b ? 1 : 2) * factor(column, a) * factor(column, b) * covariances[group];
          if (a == b)
            result[column].mode[group] +=
                factor(column, b) * modes_.effects[slots[first].firstEffect + group * width + b];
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
  forEachBatch(modes_.shifts.size(), [&](RowRange range) {
    Derivatives& rows = conditional.at(range, &modes_.shifts[range.begin]);
    for (std::size_t p = 0; p < rowScores_.size(); ++p) {
      for (std::size_t i = 0; i < range.count; ++i)
        rows.score[p][i] = rowScores_[p][range.begin + i] / data_.outcomes.weight[range.begin + i];
    }
    visit(range, conditional.batch(), rows);
  });
}

}  // namespace qerdf
