#pragma once

#include <vector>

#include "fit/model.hpp"

namespace qerdf {

/// What is not known of a given model's parameters. Each column is a direction, in the rows of
/// CovarianceRoot.
struct Uncertainty {
  MatrixXd root;
  /// The coefficients could move along these, and fit as well.
  MatrixXd aliases;
  /// The root, in the parts with coefficients that have no regular estimate.
  MatrixXd irregular;
  /// A predictor with a larger standard error than this along `irregular` has no interval.
  double widestError = kInfinity;
  /// Half an interval's width, in standard errors.
  double z = 0;
  /// By random term: groups from this one on have no rows in the fit, and are averaged over.
  std::vector<double> groupsSeen;
};

/// By distinct row. NaN where aliasing leaves the mean open, or where it has no valid error.
struct Predictions {
  std::vector<double> mean;
  std::vector<double> lower;
  std::vector<double> upper;
  /// Of each ordinal category.
  Columns shares;
};

/// The expected outcome of each of a given model's rows; their own outcomes are not read. The interval is by
/// the delta method, and takes in the error of the effect of any group that the fit has seen.
Predictions predictRows(const Model& model, const Uncertainty& uncertainty);

}  // namespace qerdf
