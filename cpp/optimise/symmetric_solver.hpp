#pragma once

#include <Eigen/Core>

namespace qerdf {

/// Solves with an information matrix that may be badly scaled, singular or indefinite. Where it is not
/// positive definite its eigenvalues are replaced by their sizes, so that a Newton step still climbs.
class SymmetricSolver {
 public:
  explicit SymmetricSolver(const Eigen::MatrixXd& matrix);

  /// False where the matrix has a clearly negative eigenvalue.
  [[nodiscard]] bool isDefinite() const { return definite_; }
  [[nodiscard]] Eigen::VectorXd solve(const Eigen::VectorXd& right) const;
  /// A square matrix R for which R R' is the inverse.
  [[nodiscard]] Eigen::MatrixXd inverseRoot() const;

 private:
  Eigen::VectorXd scale_;
  /// A Cholesky factor; or, where there are `eigenvalues_`, the eigenvectors.
  Eigen::MatrixXd factor_;
  Eigen::VectorXd eigenvalues_;
  bool definite_ = true;
};

}  // namespace qerdf
