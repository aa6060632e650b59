#include "optimise/symmetric_solver.hpp"

#include <Eigen/Cholesky>
#include <cmath>

#include "optimise/spectrum.hpp"

namespace qerdf {
namespace {

// Relative to a unit diagonal: just above what rounding leaves of an exactly singular direction.
constexpr double kRidge = 1e-14;
constexpr double kLeastEigenvalue = 1e-12;
constexpr double kClearlyNegative = -1e-7;

}  // namespace

SymmetricSolver::SymmetricSolver(const Eigen::MatrixXd& matrix) : scale_(matrix.rows()) {
  for (Eigen::Index j = 0; j < matrix.rows(); ++j) {
    const double size = std::abs(matrix(j, j));
    scale_[j] = size > 1e-200 ? 1 / std::sqrt(size) : 1;
  }
  Eigen::MatrixXd scaled = scale_.asDiagonal() * matrix * scale_.asDiagonal();
  scaled.diagonal().array() += kRidge;
  const Eigen::LLT<Eigen::MatrixXd> cholesky(scaled);
  if (cholesky.info() == Eigen::Success) {
    factor_ = cholesky.matrixLLT();
    return;
  }
  const Spectrum spectrum = spectrumOf(scaled);
  factor_ = spectrum.vectors;
  definite_ = spectrum.values.minCoeff() > kClearlyNegative;
  eigenvalues_ = spectrum.values.cwiseAbs().cwiseMax(kLeastEigenvalue);
}

Eigen::VectorXd SymmetricSolver::solve(const Eigen::VectorXd& right) const {
  Eigen::VectorXd x = scale_.cwiseProduct(right);
  if (eigenvalues_.size() > 0) {
    const Eigen::VectorXd rotated = (factor_.transpose() * x).cwiseQuotient(eigenvalues_);
    x = factor_ * rotated;
  } else {
    factor_.triangularView<Eigen::Lower>().solveInPlace(x);
    factor_.triangularView<Eigen::Lower>().transpose().solveInPlace(x);
  }
  return scale_.cwiseProduct(x);
}

Eigen::MatrixXd SymmetricSolver::inverseRoot() const {
  Eigen::MatrixXd root(scale_.size(), scale_.size());
  for (Eigen::Index j = 0; j < root.cols(); ++j) {
    Eigen::VectorXd x = Eigen::VectorXd::Unit(root.rows(), j);
    if (eigenvalues_.size() > 0) {
      x = factor_.col(j) / std::sqrt(eigenvalues_[j]);
    } else {
      factor_.triangularView<Eigen::Lower>().transpose().solveInPlace(x);
    }
    root.col(j) = scale_.cwiseProduct(x);
  }
  return root;
}

}  // namespace qerdf
