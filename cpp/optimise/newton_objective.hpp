#pragma once

#include <Eigen/Core>
#include <algorithm>
#include <cmath>
#include <vector>

namespace qerdf {

struct Evaluation {
  double value = 0;
  Eigen::VectorXd gradient;
  /// The negated Hessian, or a matrix near it.
  Eigen::MatrixXd information;

  [[nodiscard]] bool isFinite() const { return std::isfinite(value + gradient.sum() + information.sum()); }
};

/// The least and greatest of some values, such as a linear predictor over the rows.
struct Span {
  double lowest = 0;
  double highest = 0;

  [[nodiscard]] double size() const { return std::max(-lowest, highest); }
};

/// All that Newton's method knows of the function that it maximises.
class NewtonObjective {
 public:
  virtual ~NewtonObjective() = default;

  /// Not finite where the parameters are out of bounds.
  [[nodiscard]] virtual Evaluation evaluate(const Eigen::VectorXd& parameters) = 0;
  /// The same, of use only if its value reaches `least`. If not, the derivatives may be spared.
  [[nodiscard]] virtual Evaluation evaluateAbove(const Eigen::VectorXd& parameters, double /*least*/) {
    return evaluate(parameters);
  }
  /// Whether the search has had all the work that it is worth.
  [[nodiscard]] virtual bool isExhausted() const { return false; }

  /// How far a step moves each group of parameters, on a scale where 0.001 is negligible.
  [[nodiscard]] virtual std::vector<Span> moves(const Eigen::VectorXd& parameters,
                                                const Eigen::VectorXd& step) const = 0;
  /// The share of a step, at most 1, that is worth trying first.
  [[nodiscard]] virtual double safeLength(const Eigen::VectorXd& parameters,
                                          const Eigen::VectorXd& step) const = 0;

  /// How much rounding alone can change a value of this size.
  [[nodiscard]] virtual double noise(double value) const = 0;
  /// About the largest information that is not an artefact of a bound.
  [[nodiscard]] virtual double mass() const = 0;
};

}  // namespace qerdf
