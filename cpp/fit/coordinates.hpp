#pragma once

#include <vector>

#include "data/basis.hpp"
#include "data/dataset.hpp"

namespace qerdf {

/// The map between a fit's working parameters and the user's coefficients, over all parts.
class Coordinates {
 public:
  /// Conditions the designs in `data`, in place.
  Coordinates(const Family& family, Dataset& data);

  /// The user's coefficients, the aliased ones included.
  [[nodiscard]] Index userCount() const { return userCount_; }
  /// The user's coefficient that each working parameter stands for.
  [[nodiscard]] const std::vector<Index>& kept() const { return basis_.kept; }
  [[nodiscard]] const Basis& basis() const { return basis_; }

  /// The aliased coefficients are 0.
  [[nodiscard]] VectorXd toUser(const VectorXd& working) const;
  /// Working parameters from the user's coefficients. Where those are NaN, `fallback` has its say.
  [[nodiscard]] VectorXd toWorking(const std::vector<double>& coefficients, const VectorXd& fallback) const;

 private:
  /// Adds a conditioned design whose first `repeated` user columns have `copies` parameters each.
  void add(const Basis& basis, Index userColumns, Index repeated, Index copies);
  void addAlias(const VectorXd& alias, Index repeated, Index copies);

  Basis basis_;
  Index userCount_ = 0;
};

}  // namespace qerdf
