#pragma once

#include <vector>

#include "data/random_term.hpp"

namespace qerdf {

/// Where each effect of a term lies: at a time, in steps, or at a place.
struct Positions {
  /// One for times. Two for a plane, or three for a sphere about the origin, along which distances then run.
  Columns axes;
  /// Effects of different series are independent.
  Groups series;
  /// So many come first, and belong to the rows fitted. The others are only predicted.
  std::size_t fitted = 0;
  /// Whether all gaps are whole steps, so that their correlation may be negative.
  bool hasWholeSteps = false;
};

/// The ranges that positions can tell apart, and a moderate one. Over its range, a correlation falls to 1/e.
struct Ranges {
  double least = 0;
  double moderate = 0;
  double most = 0;
};

/// Positions in an order in which each is taken given its nearest earlier ones (Vecchia, JRSS B, 1988).
/// In time one neighbour is exact. Places are in maximin order (Guinness, Technometrics, 2018).
class Locations {
 public:
  explicit Locations(Positions positions);

  /// These positions, in new series. They keep `ranges`, so that a fit's parameters keep their meaning.
  [[nodiscard]] Locations picked(const Indices& effects, Groups series) const;

  [[nodiscard]] const Positions& positions() const { return positions_; }
  [[nodiscard]] const Ranges& ranges() const { return ranges_; }

  [[nodiscard]] std::size_t size() const { return firsts_.size() - 1; }
  /// The neighbours of the k-th effect in the order, and last that effect.
  [[nodiscard]] std::span<const std::uint32_t> clique(std::size_t k) const {
    return std::span(members_).subspan(firsts_[k], firsts_[k + 1] - firsts_[k]);
  }
  /// Clique by clique: from each member to those before it.
  [[nodiscard]] const std::vector<double>& distances() const { return distances_; }

 private:
  struct Spacing;

  void addTimes(Indices effects, Spacing& spacing);
  void addPlaces(Indices effects, Spacing& spacing);
  void addClique(std::span<const std::uint32_t> members);
  [[nodiscard]] double distance(std::uint32_t a, std::uint32_t b) const;

  Positions positions_;
  Ranges ranges_;
  Indices firsts_{0};
  Indices members_;
  std::vector<double> distances_;
};

}  // namespace qerdf
