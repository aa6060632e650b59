#pragma once

#include <array>
#include <cstddef>

namespace qerdf {

/// The log of the term rate^k / k!^nu over that at a whole `pivot` of 1 or more, as
///   slope (k - pivot) - nu bend(k).
/// Both pieces are small near the pivot, however large the counts.
struct ComTerms {
  double nu;
  double pivot;
  /// log rate - nu log pivot.
  double slope;

  /// log k! less its value at the pivot and (k - pivot) log pivot.
  [[nodiscard]] double bend(double k) const;
  [[nodiscard]] double logTerm(double k) const { return slope * (k - pivot) - nu * bend(k); }
};

/// The series of the Conway-Maxwell-Poisson distribution, whose rate has to be found from its mean.
/// A sum takes some tens of terms, and at most a thousand, whatever the mean and nu. One object serves many
/// rows, and keeps what they share.
class ComSeries {
 public:
  static constexpr double kLargestMean = 1e13;

  struct Solution {
    ComTerms terms;
    /// The log probabilities of the pivot and of 0.
    double logPivot;
    double logZero;
    double variance;
  };

  /// With D = Y - mean, and R the residual of bend(Y) from its regression on Y.
  struct Residuals {
    double intercept;
    double slope;
    /// The expectations of D^3, R^2, D^2 R and D R^2.
    double ddd;
    double rr;
    double ddr;
    double drr;
  };

  /// For 0 < mean <= kLargestMean, and nu >= 0. So large a nu that only the two nearest counts are left is
  /// lowered, which changes no digit of their probabilities.
  Solution solve(double mean, double nu);
  /// Of the last solution.
  [[nodiscard]] Residuals residuals() const;

 private:
  static constexpr std::size_t kMostNodes = 1024;
  static constexpr std::size_t kMostWhole = 256;
  using Nodes = std::array<double, kMostNodes>;

  void placeAroundPivot();
  void placeOnLadder();
  [[nodiscard]] bool endsEarly() const;
  void weighPlaced();
  void weighWhole();
  void findSlope(bool whole);

  double mean_ = 0;
  ComTerms terms_{};
  /// The sum's nodes, an even number of them: each one's k, its bend, the log of how many outcomes it stands
  /// for, and its term times that number.
  std::size_t count_ = 0;
  Nodes k_;
  Nodes bend_;
  Nodes logWidth_;
  Nodes weight_;
  double total_ = 0;
  double variance_ = 0;

  /// k^-nu, as far as it has been needed for `powersNu_`.
  std::array<double, kMostWhole> powers_;
  std::size_t knownPowers_ = 0;
  double powersNu_ = -1;
};

}  // namespace qerdf
