#pragma once

#include <memory>
#include <utility>
#include <vector>

#include "distributions/distribution.hpp"
#include "families/info.hpp"
#include "math/order.hpp"
#include "math/simd.hpp"

namespace qerdf {

using Columns = std::vector<std::vector<double>>;

constexpr std::size_t kMostPredictors = 4;

/// A batch of rows with their linear predictors, one per part of the family.
/// An ordinal row has three: the thresholds above and below its category, and the mean.
struct Batch {
  std::size_t count = 0;
  Link link = Link::Log;
  const double* y = nullptr;
  const double* trials = nullptr;
  /// The part of each row's log-likelihood that no parameter changes.
  const double* constant = nullptr;
  std::size_t categories = 0;
  std::array<Lane, kMostPredictors> eta{};
};

/// Each row's log-likelihood, with its first and negated second derivatives in the linear predictors.
struct Derivatives {
  Lane value;
  std::array<Lane, kMostPredictors> score;
  std::array<Lane, triangleSize(kMostPredictors)> triangle;

  Lane& information(std::size_t a, std::size_t b) { return triangle[pairOf(a, b)]; }
};

/// Each row's expected outcome, with its derivative in each part's predictor.
struct Expectation {
  Lane value;
  std::array<Lane, kMostPredictors> slope;
};

/// Values that a part's linear predictor should come near at the start of a fit: one per row, or one
/// for all rows. For thresholds, one per threshold. No weights means equal ones.
struct StartTarget {
  std::vector<double> values;
  std::vector<double> weights;
};

/// What a family must provide. Everything else is written once, against this and RowDistributions.
class Family {
 public:
  explicit Family(FamilyInfo info) : info_(std::move(info)) {}
  virtual ~Family() = default;

  [[nodiscard]] const FamilyInfo& info() const { return info_; }

  virtual void likelihood(const Batch& batch, Derivatives& out) const = 0;
  [[nodiscard]] virtual std::vector<double> likelihoodConstants(const Outcomes& outcomes) const = 0;

  /// Reads the link and one predictor per part. It is per trial, and for an ordinal outcome the probability
  /// of lying above the one threshold given. Unless overridden, the mean's predictor with its link undone.
  virtual void expectation(const Batch& batch, Expectation& out) const;
  /// Whether that is a multiple of exp(the mean's predictor), which spares averages an integral.
  [[nodiscard]] virtual bool isLogLinear(Link link) const { return link == Link::Log; }

  /// `eta` has a column per part; for an ordinal model, one per threshold and then the mean.
  /// Throws ModelError for a row where they give no distribution.
  [[nodiscard]] virtual std::unique_ptr<RowDistributions> distributions(Link link, Columns eta,
                                                                        const Outcomes& outcomes) const = 0;

  /// One per part. `offset` is the mean's, and may be empty.
  [[nodiscard]] virtual std::vector<StartTarget> startTargets(Link link, const Outcomes& outcomes,
                                                              const std::vector<double>& offset) const = 0;

  /// Turns predictions made elsewhere, a column per part, into linear predictors under the default link.
  virtual void linkPredictions(Columns& predictions) const = 0;

 private:
  FamilyInfo info_;
};

/// The weighted share of rows with outcome k, kept away from 0 and 1.
double smoothedShare(const Outcomes& outcomes, double k);

void applyLinkEach(Link link, std::vector<double>& values);

}  // namespace qerdf
