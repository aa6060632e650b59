#pragma once

#include <vector>

#include "optimise/newton_objective.hpp"

namespace qerdf {

struct NewtonOptions {
  /// Stop when a full step promises less than half this gain in log-likelihood.
  double tolerance = 1e-9;
  /// The same for a likelihood that keeps rising toward a limit.
  double recedingTolerance = 1e-9;
  int maxIterations = 300;
};

enum class Stop {
  Converged,
  /// The likelihood has levelled off, yet steps stay long: its supremum lies at infinity, or at the edge
  /// of what the link allows.
  Receding,
  /// No step raises the likelihood, or the iterations or the work ran out.
  Unfinished,
  /// The starting values have no finite likelihood.
  Infeasible,
};

struct NewtonRun {
  Stop stop = Stop::Infeasible;
  Eigen::VectorXd parameters;
  Evaluation evaluation;
  int iterations = 0;
  /// The last Newton step, and the objective's measure of it.
  Eigen::VectorXd step;
  std::vector<Span> moves;

  [[nodiscard]] bool recedesIn(std::size_t part) const;
};

/// Newton's method with a backtracking line search.
NewtonRun maximise(NewtonObjective& objective, Eigen::VectorXd start, const NewtonOptions& options);

}  // namespace qerdf
