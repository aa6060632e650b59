#include "effects/covariance_root.hpp"

#include <cmath>

#include "optimise/symmetric_solver.hpp"

namespace qerdf {
namespace {

// Few clusters make the meat singular. A pivot below this share of the largest is what rounding leaves of 0.
constexpr double kLeastPivot = 1e-13;
// In standard errors. Covariances are quadratic in the working parameters, so the differences are exact.
constexpr double kCovarianceStep = 1e-4;

/// Cholesky's factorisation with pivoting, of a matrix that may be singular. Its last columns are then 0.
MatrixXd semidefiniteRoot(MatrixXd rest) {
  MatrixXd root = MatrixXd::Zero(rest.rows(), rest.cols());
  double first = 0;
  for (Index j = 0; j < root.cols(); ++j) {
    Index pivot = 0;
    for (Index i = 1; i < rest.rows(); ++i) pivot = rest(i, i) > rest(pivot, pivot) ? i : pivot;
    if (j == 0) first = rest(pivot, pivot);
    if (!(rest(pivot, pivot) > kLeastPivot * first)) break;
    root.col(j) = rest.col(pivot) / std::sqrt(rest(pivot, pivot));
    for (Index i = 0; i < rest.cols(); ++i) rest.col(i) -= root(i, j) * root.col(j);
  }
  return root;
}

}  // namespace

MatrixXd product(const MatrixXd& left, const MatrixXd& right) {
  MatrixXd result(left.rows(), right.cols());
  for (Index j = 0; j < right.cols(); ++j) result.col(j) = VectorXd(left * VectorXd(right.col(j)));
  return result;
}

CovarianceRoot::CovarianceRoot(const Model& model) : model_(model) {
  const Regression regression = model.regression();
  MatrixXd information = model.fitted().information();
  std::vector<Index> fixed;
  for (std::size_t part = 0; part < regression.parts(); ++part) {
    if (!model.fitted().maximum().variant.vanished[part]) continue;
    for (Index a = regression.first(part); a < regression.first(part + 1); ++a) fixed.push_back(a);
  }
  for (const Index a : fixed) {
    for (Index b = 0; b < information.rows(); ++b) information(a, b) = information(b, a) = a == b ? 1 : 0;
  }
  working_ = SymmetricSolver(information).inverseRoot();
  for (const Index a : fixed) working_.row(a).setZero();
}

MatrixXd CovarianceRoot::sandwich(const MatrixXd& meat) const {
  const MatrixXd whitened = product(working_.transpose(), product(meat, working_));
  return toUser(product(working_, semidefiniteRoot(whitened)));
}

MatrixXd CovarianceRoot::toUser(const MatrixXd& root) const {
  const Coordinates& coordinates = model_.fitted().coordinates();
  const VectorXd& parameters = model_.fitted().maximum().run.parameters;
  const auto fixed = static_cast<Index>(coordinates.kept().size());
  const Index first = coordinates.userCount();
  const auto entries = static_cast<Index>(model_.fitted().randomCovariances(parameters).size());
  MatrixXd user(first + entries, root.cols());
  for (Index j = 0; j < root.cols(); ++j) {
    user.col(j).head(first) = coordinates.toUser(root.col(j).head(fixed));
    const std::vector<double> above =
        model_.fitted().randomCovariances(parameters + kCovarianceStep * root.col(j));
    const std::vector<double> below =
        model_.fitted().randomCovariances(parameters - kCovarianceStep * root.col(j));
    for (Index i = 0; i < entries; ++i) {
      const double slope = (above[i] - below[i]) / (2 * kCovarianceStep);
      // A range may be infinite.
      user(first + i, j) = std::isfinite(slope) ? slope : 0;
    }
  }
  return user;
}

}  // namespace qerdf
