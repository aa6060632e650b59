#pragma once

#include <vector>

#include "fit/mixed/correlation.hpp"
#include "math/special.hpp"

namespace qerdf {

/// The distribution of the effects u before any outcome is known: normal, with variances of 1 and the sparse
/// precision Q = V' V. A row of V gives an effect's standardised error given its neighbours; for an effect
/// that has none, it is that of the identity.
class Prior {
 public:
  /// The effects of one term that has locations.
  struct Field {
    const RandomTerm* term;
    Correlation correlation;
    std::size_t firstEffect;
    /// The places in theta of its standard deviation and its correlation.
    std::size_t sdAt;
    std::size_t correlationAt;

    /// Clique by clique: its rows of V at this entry of theta, and their derivatives in it.
    double theta = kMissing;
    std::vector<double> weights;
    std::vector<double> slopes;
    double logDeterminant = 0;

    /// Calls visit(members, weights, slopes) for each clique in order. Members count from `firstEffect`.
    template <typename Visit>
    void forEachClique(Visit visit) const {
      const Locations& locations = *term->locations;
      for (std::size_t k = 0, first = 0; k < locations.size(); first += locations.clique(k++).size())
        visit(locations.clique(k), &weights[first], &slopes[first]);
    }
  };

  /// Refers to `term`.
  void add(const RandomTerm& term, std::size_t firstEffect, std::size_t sdAt, std::size_t correlationAt);
  void setTheta(const double* theta);

  [[nodiscard]] const std::vector<Field>& fields() const { return fields_; }
  /// Null for a term whose effects are independent.
  [[nodiscard]] const Field* fieldOf(const RandomTerm& term) const;

  [[nodiscard]] double logDeterminant() const;
  /// V u, which is standard normal; V^-1 z, which has the prior's distribution; and V' z.
  [[nodiscard]] std::vector<double> whitened(const std::vector<double>& effects) const;
  [[nodiscard]] std::vector<double> coloured(std::vector<double> noise) const;
  [[nodiscard]] std::vector<double> transposed(const std::vector<double>& noise) const;

 private:
  std::vector<Field> fields_;
};

}  // namespace qerdf
