#pragma once

#include <vector>

#include "data/design.hpp"

namespace qerdf {

/// How the coefficients that a fit works with relate to the user's.
struct Basis {
  /// The user's columns that are not aliased, ascending.
  std::vector<Index> kept;
  /// What each kept column was multiplied by, to bring its largest entry near 1.
  VectorXd unit;
  /// The coefficients of the scaled columns are `transform` times the working ones. Upper triangular.
  MatrixXd transform;
  /// The diagonal of (X' X)^-1 in the scaled columns: how collinear the design alone makes each one.
  VectorXd designVariance;
  /// One for each aliased column: a change of the user's coefficients that moves no row's predictor.
  std::vector<VectorXd> aliases;
};

/// Makes a design safe for the normal equations, whatever its units. Columns are scaled; one that is
/// nearly a combination of earlier ones (a year, its square) is replaced by what is new in it; one with
/// nothing new is dropped, as in R. All other columns stay as sparse as they were.
Basis condition(Design& design);

}  // namespace qerdf
