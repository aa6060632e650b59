#pragma once

#include "distributions/base_count.hpp"

namespace qerdf {

/// A place in a count distribution that moves by single steps, or by leaps over many outcomes at the
/// cost of a few. It never moves below k = 1, so that wrappers can treat 0 and 1 as they like.
/// `probability` may carry any constant factor; `total` is its running sum.
struct CountCursor {
  const BaseCount* base;
  double k;
  double probability;
  double total;

  void stepUp() {
    probability *= base->ratio(k);
    total += probability;
    k += 1;
  }

  /// Moves up to outcome `target`, or until nothing of the distribution is left.
  void advanceTo(double target);

  /// Moves to the smallest outcome whose total is at least `target`, or until nothing is left.
  void seek(double target);

  /// log(p(1) + ... + p(k)), for 1 <= k <= the mean.
  static double logMassFromOne(const BaseCount& base, double k);
  /// log(p(k + 1) + p(k + 2) + ...), for k + 1 >= the mean.
  static double logMassAbove(const BaseCount& base, double k);

 private:
  void stepDown();
  /// The longest leap whose series converges quickly; 0 where single steps are cheaper.
  [[nodiscard]] double reach() const;
  void leap(double length);
  /// Moves toward `distance` outcomes away, by one leap or by a run of steps.
  void moveBy(double distance);
  [[nodiscard]] bool canDescend() const;
  [[nodiscard]] bool isExhausted(double scale) const;
};

}  // namespace qerdf
