#include "fit/mixed/covariance.hpp"

#include <algorithm>
#include <cmath>

#include "fit/mixed/groupings.hpp"
#include "math/error.hpp"

namespace qerdf {
namespace {

// Of a column's size: what must be new in it.
constexpr double kAliased = 1e-9;

void refuseTwins(const RandomTerm& a, const RandomTerm& b) {
  const auto isShared = [&](const std::vector<double>& column) {
    return std::find(b.columns.begin(), b.columns.end(), column) != b.columns.end();
  };
  if (a.locations || b.locations) return;
  if (!a.groups.isNestedIn(b.groups) || !b.groups.isNestedIn(a.groups)) return;
  if (std::none_of(a.columns.begin(), a.columns.end(), isShared)) return;
  throw ModelError(a.name == b.name
                       ? "Two random terms give " + a.name + " the same effect. Keep it in one of them"
                       : a.name + " and " + b.name +
                             " put the rows in the same groups, so their variances cannot be told apart. "
                             "Keep one of them");
}

MatrixXd standardise(RandomTerm& term, const std::vector<double>& weights) {
  const auto meanProduct = [&](const std::vector<double>& a, const std::vector<double>& b) {
    double sum = 0;
    double total = 0;
    for (std::size_t row = 0; row < a.size(); ++row) {
      sum += weights[row] * a[row] * b[row];
      total += weights[row];
    }
    return sum / total;
  };
  const auto width = static_cast<Index>(term.columns.size());
  MatrixXd transform = MatrixXd::Identity(width, width);
  for (Index j = 0; j < width; ++j) {
    std::vector<double>& column = term.columns[j];
    const double whole = std::sqrt(meanProduct(column, column));
    for (Index earlier = 0; earlier < j; ++earlier) {
      const double overlap = meanProduct(column, term.columns[earlier]);
      for (std::size_t row = 0; row < column.size(); ++row)
        column[row] -= overlap * term.columns[earlier][row];
      for (Index i = 0; i < j; ++i) transform(i, j) -= overlap * transform(i, earlier);
    }
    const double size = std::sqrt(meanProduct(column, column));
    if (!(size > kAliased * whole) || std::isinf(size)) {
      throw ModelError(
          "An effect that varies by " + term.name +
          " is constant, or a combination of the others in its term, so it has no variance to estimate");
    }
    for (double& value : column) value /= size;
    for (Index i = 0; i <= j; ++i) transform(i, j) /= size;
  }
  return transform;
}

}  // namespace

std::vector<MatrixXd> standardise(std::vector<RandomTerm>& terms, const std::vector<double>& weights) {
  for (std::size_t b = 0; b < terms.size(); ++b) {
    for (std::size_t a = 0; a < b; ++a) refuseTwins(terms[a], terms[b]);
  }
  std::vector<MatrixXd> transforms(terms.size());
  for (std::size_t t = 0; t < terms.size(); ++t) transforms[t] = standardise(terms[t], weights);
  return transforms;
}

MatrixXd userLambda(const MatrixXd& transform, const double* theta) {
  const Index width = transform.rows();
  MatrixXd product = MatrixXd::Zero(width, width);
  for (Index k = 0; k < width; ++k) {
    for (Index j = 0; j <= k; ++j, ++theta) {
      for (Index i = 0; i <= k; ++i) product(i, j) += transform(i, k) * *theta;
    }
  }
  return product;
}

void thetaFrom(const MatrixXd& transform, const std::vector<double>& covariance, double* theta) {
  const Index width = transform.rows();
  MatrixXd working = Eigen::Map<const MatrixXd>(covariance.data(), width, width);
  // T^-1 from the left, and after transposing from the left again.
  for (int side = 0; side < 2; ++side) {
    MatrixXd solved(width, width);
    for (Index j = 0; j < width; ++j) {
      for (Index i = width; i-- > 0;) {
        double sum = working(i, j);
        for (Index k = i + 1; k < width; ++k) sum -= transform(i, k) * solved(j, k);
        solved(j, i) = sum / transform(i, i);
      }
    }
    working.swap(solved);
  }
  const auto lambda = [&](Index i, Index j) -> double& { return theta[triangleSize(i) + j]; };
  for (Index i = 0; i < width; ++i) {
    for (Index j = 0; j <= i; ++j) {
      double rest = working(i, j);
      for (Index k = 0; k < j; ++k) rest -= lambda(i, k) * lambda(j, k);
      if (i == j) {
        lambda(i, i) = rest > 1e-12 * working(i, i) ? std::sqrt(rest) : 0;
      } else {
        lambda(i, j) = lambda(j, j) > 0 ? rest / lambda(j, j) : 0;
      }
    }
  }
}

}  // namespace qerdf
