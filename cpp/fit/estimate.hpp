#pragma once

#include <optional>

#include "fit/climb.hpp"

namespace qerdf {

struct Maximum {
  NewtonRun run;
  Variant variant;
  /// Under an identity or square-root link, the maximum has a mean of 0 in some row.
  bool atEdge = false;

  /// A regular maximum, with every parameter finite and free.
  [[nodiscard]] bool isInterior() const {
    return run.stop == Stop::Converged && variant.vanished.none() && !atEdge;
  }
};

/// How one climb goes, and where it begins: here for a regression. A model with further parameters puts them
/// after the regression's.
class Search {
 public:
  explicit Search(const Objective& objective) : objective_(objective) {}
  virtual ~Search() = default;

  [[nodiscard]] const Objective& objective() const { return objective_; }
  /// From the data alone.
  [[nodiscard]] virtual VectorXd start() const;
  [[nodiscard]] virtual Maximum climb(const Variant& variant, const VectorXd& from,
                                      NewtonOptions options) const;

 private:
  const Objective& objective_;
};

/// Maximum likelihood with every safeguard: a part that vanishes is taken out, and a doubtful result is
/// challenged from other starting values, unless the user gave some.
Maximum estimate(const Search& search, double logFloor, const std::optional<VectorXd>& start);

/// A quicker fit of resampled data, from `nearby` if that is given. Only its distributions are of use.
Maximum reestimate(const Search& search, double logFloor, const std::optional<VectorXd>& nearby);

}  // namespace qerdf
