#pragma once

#include <vector>

#include "data/dataset.hpp"
#include "fit/mixed/prior.hpp"

namespace qerdf {

/// Beside the grouping with the most groups, and those that it nests in, this many effects may be linked
/// through shared rows. Their block of the Cholesky factor is dense, and costs the cube of this.
constexpr std::size_t kMostCrossedEffects = 1000;

/// Where the effects u of all random terms lie, and the sparse matrix A = Z Lambda that turns them into each
/// row's Zb: what the effects add to the mean's predictor. The notation is lme4's (Bates et al., J. Stat.
/// Softw., 2015): a term's effects b are Lambda u, for a lower triangular Lambda. Theta holds every term's
/// Lambda, row by row, and then the correlations of the prior's fields. Lambda's signs are free, so a
/// variance of 0 is no edge.
class Groupings {
 public:
  /// One column of one term. A row has one non-zero of A per slot, and its effects ascend with the slots.
  struct Slot {
    const RandomTerm* term;
    std::size_t column;
    /// Of the term: where its theta begins, and its effects, which run group by group.
    std::size_t firstTheta;
    std::size_t firstEffect;
    /// By row.
    std::vector<std::int32_t> effect;
    std::vector<double> loading;

    /// The place in theta of what joins this slot's effect to an own or later column of its term.
    [[nodiscard]] std::size_t thetaAt(std::size_t later) const {
      return firstTheta + triangleSize(later) + column;
    }
  };

  /// Refers to `terms`. Throws ModelError if too many effects are crossed.
  explicit Groupings(const std::vector<RandomTerm>& terms);

  void setTheta(const double* theta);

  [[nodiscard]] std::size_t rows() const { return slots_[0].effect.size(); }
  [[nodiscard]] std::size_t effects() const { return blockOf_.size(); }
  /// How many entries of theta belong to a Lambda, and how many there are.
  [[nodiscard]] std::size_t lambdaSize() const { return lambdaSize_; }
  [[nodiscard]] std::size_t thetaSize() const { return lambdaSize_ + prior_.fields().size(); }
  [[nodiscard]] const Prior& prior() const { return prior_; }
  [[nodiscard]] const std::vector<Slot>& slots() const { return slots_; }

  /// Blocks share no row and are independent, so each has a posterior of its own.
  [[nodiscard]] std::size_t blocks() const { return blocks_; }
  [[nodiscard]] std::size_t blockOfEffect(std::size_t effect) const { return blockOf_[effect]; }
  [[nodiscard]] std::size_t blockOfRow(std::size_t row) const { return blockOfRow_[row]; }

  /// Of the row's Zb, before any outcome is known.
  [[nodiscard]] double priorVariance(std::size_t row) const;
  /// A u, and A' v.
  [[nodiscard]] std::vector<double> zb(const std::vector<double>& effects) const;
  [[nodiscard]] std::vector<double> sums(const std::vector<double>& rowValues) const;

 private:
  void findBlocks(std::size_t effects);
  void limitCrossing(std::size_t firstCrossedSlot) const;

  std::vector<Slot> slots_;
  std::size_t lambdaSize_ = 0;
  Prior prior_;
  Indices blockOf_;
  Indices blockOfRow_;
  std::size_t blocks_ = 0;
};

/// The independent groups that those of all terms nest in. None if they are crossed, or all one series.
Groups outermostGroups(const std::vector<RandomTerm>& terms);

}  // namespace qerdf
