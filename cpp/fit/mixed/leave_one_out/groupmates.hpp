#pragma once

#include <vector>

#include "fit/mixed/leave_one_out/sites.hpp"

namespace qerdf {

/// A row that shares an effect with another. Given that one's Zb, its own is normal under the sites.
struct Groupmate {
  std::uint32_t row;
  double repeats;
  /// How its mean moves with the other's Zb, and its standard deviation about that.
  double slope;
  double spread;
};

/// Finds the groupmates that can keep a row's Zb from being normal: those in its small groups.
class Groupmates {
 public:
  /// Refers to both. `modes.precision` must be factored at the sites.
  Groupmates(const Modes& modes, const NormalPosterior& posterior);

  struct Found {
    /// Those that each pass on much roughness. They last until the next call.
    std::span<Groupmate> strong;
    /// What the others pass on together.
    Roughness rest;
  };

  /// The row's other repeats are among them.
  Found of(std::uint32_t row, double much);

  /// All rows, with mates together. Asked for in this order, they are read from memory once, not by each
  /// mate.
  [[nodiscard]] Indices order() const;

 private:
  using Slots = std::uint32_t;

  struct Term {
    const Groups& groups;
    GroupMembers members;
    Slots slots;
  };

  [[nodiscard]] Slots sharedSlots(std::uint32_t row, std::uint32_t other) const;
  /// The covariance of two rows' Zb through the effects that they share. For nested terms that is all
  /// of it.
  double covariance(std::uint32_t row, std::uint32_t other, Slots shared);
  void regressOnEffects(std::uint32_t row, Slots shared);
  void limitSlopes(std::uint32_t row);

  const Modes& modes_;
  const NormalPosterior& posterior_;
  Precision::Inverse inverse_;
  Columns withEffects_;
  std::vector<Term> terms_;

  std::vector<Groupmate> strong_;
  /// By slot: the regression of the row's Zb on its effects in `regressed_`.
  std::vector<double> coefficients_;
  Slots regressed_ = 0;
  std::vector<double> system_;
};

}  // namespace qerdf
