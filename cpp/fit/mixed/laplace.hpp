#pragma once

#include "fit/mixed/modes.hpp"

namespace qerdf {

/// The Laplace approximation to a mixed model's log-likelihood: the joint one at the modes, less half the log
/// determinant of its observed information there.
struct Laplace {
  double value = -kInfinity;
  /// In the regression's parameters, then the factors.
  VectorXd gradient;
  /// By predictor and row, weighted: the derivative of `value`, with the modes following.
  Columns rowScores;
};

/// Leaves `modes` at these parameters. The gradient costs one solve and one selected inverse, however many
/// parameters there are. Where there are no modes the value is minus infinity, and the gradient NaN.
Laplace laplaceAt(Modes& modes, const VectorXd& parameters, VanishedParts vanished);

/// The information about the regression's parameters, with the effects projected out but without the
/// determinant's share. `modes` must be at these parameters.
MatrixXd projectedInformation(Modes& modes, VanishedParts vanished);

}  // namespace qerdf
