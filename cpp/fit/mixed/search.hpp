#pragma once

#include "fit/estimate.hpp"
#include "fit/mixed/laplace.hpp"

namespace qerdf {

/// The outer search of a mixed model: Newton's method on the Laplace approximation.
class LaplaceSearch final : public Search {
 public:
  /// Refers to `modes`, and moves them.
  explicit LaplaceSearch(Modes& modes) : Search(modes.conditional.objective()), modes_(modes) {}

  [[nodiscard]] VectorXd start() const override;
  [[nodiscard]] Maximum climb(const Variant& variant, const VectorXd& from,
                              NewtonOptions options) const override;

  /// The regression's parameters, then a theta of moderate spreads and correlations.
  [[nodiscard]] VectorXd withStartingTheta(const VectorXd& coefficients) const;
  /// Lifts variances off 0 and correlations off their boundaries, where the gradient vanishes and a search
  /// would stay.
  void liftOffZero(VectorXd& parameters) const;

  /// A field that has faded, or lost its correlation, may do better at another range: tries two more.
  void challenge(Maximum& maximum) const;
  /// Moves to their boundary the entries of theta that do as well there, and replaces the evaluation by one
  /// with the whole observed information.
  void finish(Maximum& maximum) const;

 private:
  /// The parameters that are on the diagonal of a term's Lambda.
  [[nodiscard]] std::vector<Index> lambdaDiagonal() const;

  Modes& modes_;
};

}  // namespace qerdf
