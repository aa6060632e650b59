#pragma once

#include "fit/mixed/modes.hpp"

namespace qerdf {

/// The Laplace approximation to a mixed model's log-likelihood: the joint one at the modes, less half the log
/// determinant of its observed information there (Skaug and Fournier, Comput. Stat. Data Anal., 2006).
struct Laplace {
  double value = -kInfinity;
  /// In the regression's parameters, then theta.
  VectorXd gradient;
  /// By predictor and row, weighted: the derivative of `value`, with the modes following.
  Columns rowScores;
  /// By row: the Zb's variance, and how far its mean lies from its mode, to first order.
  std::vector<double> variances;
  std::vector<double> skews;
};

/// Leaves `modes` at these parameters. The gradient costs one solve and one selected inverse, however many
/// parameters there are. Where there are no modes the value is minus infinity, and the gradient NaN.
Laplace laplaceAt(Modes& modes, const VectorXd& parameters, VanishedParts vanished);

/// The information about the regression's parameters, with the effects projected out and with the
/// determinant's share in the parts after the mean alone. `modes` must be where `laplace` left them.
MatrixXd projectedInformation(Modes& modes, const Laplace& laplace, VanishedParts vanished);

}  // namespace qerdf
