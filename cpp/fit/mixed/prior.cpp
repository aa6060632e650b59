#include "fit/mixed/prior.hpp"

#include <algorithm>
#include <cmath>

#include "math/elementary.hpp"
#include "math/simd.hpp"

namespace qerdf {
namespace {

// Added to each variance, so that places which differ only by rounding still have a distribution.
constexpr double kJitter = 1e-10;

/// One effect's regression on its neighbours, through the Cholesky factor L of their correlations K.
class CliqueRegression {
 public:
  /// `correlations` and `distances` are strict lower triangles by rows, and K' is `rate` times their product.
  void solve(std::size_t size, const double* correlations, const double* distances, double rate,
             double* weights, double* slopes) {
    factor(size, correlations);
    std::fill_n(weights, size, 0);
    weights[size - 1] = 1;
    solveTransposed(size, weights);

    // The last row w of L^-1 has the derivative -L^-T P L^-1 K' w, where P halves the last entry.
    for (std::size_t i = 0, pair = 0; i < size; ++i) {
      double sum = 0;
      for (std::size_t j = 0; j < i; ++j, ++pair) {
        const double fall = -rate * correlations[pair] * distances[pair];
        sum += fall * weights[j];
        slopes[j] += fall * weights[i];
      }
      slopes[i] = sum;
    }
    for (std::size_t i = 0; i < size; ++i) slopes[i] = eliminated(i, slopes[i], slopes);
    slopes[size - 1] /= 2;
    solveTransposed(size, slopes);
  }

 private:
  /// One step of forward substitution.
  [[nodiscard]] double eliminated(std::size_t i, double value, const double* earlier) const {
    const double* row = &lower_[triangleSize(i)];
    return (value - dot(row, earlier, i)) * row[i];
  }

  void factor(std::size_t size, const double* correlations) {
    if (lower_.size() < triangleSize(size)) lower_.resize(triangleSize(size));
    for (std::size_t i = 0; i < size; ++i) {
      double* row = &lower_[triangleSize(i)];
      for (std::size_t j = 0; j < i; ++j) row[j] = eliminated(j, *correlations++, row);
      row[i] = 1 / std::sqrt(1 + kJitter - dot(row, row, i));
    }
  }

  void solveTransposed(std::size_t size, double* x) const {
    for (std::size_t i = size; i-- > 0;) {
      const double* row = &lower_[triangleSize(i)];
      const double known = x[i] *= row[i];
      for (std::size_t j = 0; j < i; ++j) x[j] -= row[j] * known;
    }
  }

  /// By rows, with the reciprocals of its diagonal.
  std::vector<double> lower_;
};

void setWeights(Prior::Field& field) {
  const Locations& locations = *field.term->locations;
  std::vector<double> correlations;
  const double rate = field.correlation.atDistances(field.theta, locations.distances(), correlations);
  CliqueRegression regression;
  std::vector<double> diagonal(locations.size());
  for (std::size_t k = 0, first = 0, pair = 0; k < locations.size(); ++k) {
    const std::size_t size = locations.clique(k).size();
    regression.solve(size, correlations.data() + pair, locations.distances().data() + pair, rate,
                     &field.weights[first], &field.slopes[first]);
    first += size;
    pair += triangleSize(size - 1);
    diagonal[k] = field.weights[first - 1];
  }
  logEach(diagonal.data(), diagonal.data(), diagonal.size());
  field.logDeterminant = 0;
  for (const double value : diagonal) field.logDeterminant += 2 * value;
}

}  // namespace

void Prior::add(const RandomTerm& term, std::size_t firstEffect, std::size_t sdAt,
                std::size_t correlationAt) {
  const Locations& locations = *term.locations;
  std::size_t members = 0;
  for (std::size_t k = 0; k < locations.size(); ++k) members += locations.clique(k).size();
  fields_.push_back({&term, Correlation(locations), firstEffect, sdAt, correlationAt, kMissing,
                     std::vector<double>(members), std::vector<double>(members)});
}

void Prior::setTheta(const double* theta) {
  for (Field& field : fields_) {
    if (field.theta == theta[field.correlationAt]) continue;
    field.theta = theta[field.correlationAt];
    setWeights(field);
  }
}

const Prior::Field* Prior::fieldOf(const RandomTerm& term) const {
  for (const Field& field : fields_) {
    if (field.term == &term) return &field;
  }
  return nullptr;
}

double Prior::logDeterminant() const {
  double sum = 0;
  for (const Field& field : fields_) sum += field.logDeterminant;
  return sum;
}

std::vector<double> Prior::whitened(const std::vector<double>& effects) const {
  std::vector<double> errors = effects;
  for (const Field& field : fields_) {
    field.forEachClique([&](auto members, const double* weights, const double* /*slopes*/) {
      double sum = 0;
      for (std::size_t j = 0; j < members.size(); ++j)
        sum += weights[j] * effects[field.firstEffect + members[j]];
      errors[field.firstEffect + members.back()] = sum;
    });
  }
  return errors;
}

std::vector<double> Prior::coloured(std::vector<double> noise) const {
  for (const Field& field : fields_) {
    double* effects = &noise[field.firstEffect];
    field.forEachClique([&](auto members, const double* weights, const double* /*slopes*/) {
      double& own = effects[members.back()];
      for (std::size_t j = 0; j + 1 < members.size(); ++j) own -= weights[j] * effects[members[j]];
      own /= weights[members.size() - 1];
    });
  }
  return noise;
}

std::vector<double> Prior::transposed(const std::vector<double>& noise) const {
  std::vector<double> result = noise;
  for (const Field& field : fields_) {
    double* sums = &result[field.firstEffect];
    field.forEachClique([&](auto members, const double* weights, const double* /*slopes*/) {
      const double own = noise[field.firstEffect + members.back()];
      sums[members.back()] = 0;
      for (std::size_t j = 0; j < members.size(); ++j) sums[members[j]] += weights[j] * own;
    });
  }
  return result;
}

}  // namespace qerdf
