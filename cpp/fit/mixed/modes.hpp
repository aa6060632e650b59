#pragma once

#include <vector>

#include "fit/mixed/conditional.hpp"
#include "fit/mixed/precision.hpp"

namespace qerdf {

/// The most likely effects at given parameters, by Newton's method, and the rows' derivatives there.
struct Modes {
  /// Refers to both.
  Modes(const Objective& objective, const std::vector<RandomTerm>& terms);
  Modes(const Modes&) = delete;
  Modes& operator=(const Modes&) = delete;

  /// The parameters are the regression's, then theta. The search begins at the present `effects`.
  /// False if it finds no maximum; all but `effects` is then of no use.
  bool find(const VectorXd& at, VanishedParts without);

  /// The weighted information of each row about its Zb.
  [[nodiscard]] const std::vector<double>& weights() const { return informations[conditional.mean()]; }

  Conditional conditional;
  Groupings groupings;
  /// Factored at the modes.
  Precision precision;

  /// Where they were last sought.
  VectorXd parameters;
  VanishedParts vanished;

  /// u, and V u for the prior's V.
  std::vector<double> effects;
  std::vector<double> whitened;
  /// The Newton step that was too short to take.
  std::vector<double> remainder;
  std::vector<double> zb;
  /// The log-likelihood of the rows and of the effects, less the normal's constant.
  double joint = 0;
  /// By predictor and row, weighted: the score, and the information shared with the mean.
  Columns scores;
  Columns informations;

  /// How many more times the rows may be evaluated. After that no modes are found.
  double passesLeft = kInfinity;

 private:
  bool climb();
  /// With the precision as it was last factored. Returns its largest entry.
  double findRemainder();
  /// Fills in the rows' values at `effects`, and returns each block's share of `joint`.
  std::vector<double> evaluate();
  bool advance(std::vector<double>& values);
};

}  // namespace qerdf
