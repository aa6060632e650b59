// Extra zeros, and perhaps extra ones, mixed into a count or a number of successes. The predictor of each is
// its log odds against the base.

#include <algorithm>
#include <cmath>

#include "families/registry.hpp"
#include "math/elementary.hpp"
#include "math/error.hpp"

namespace qerdf {
namespace {

constexpr std::size_t kMostPoints = 2;

/// The mixing probabilities, scaled by the largest odds so that nothing overflows.
struct Shares {
  std::array<Lane, kMostPoints> extra;
  Lane base;
  Lane logBase;

  Shares(const std::array<const double*, kMostPoints>& logOdds, std::size_t points, std::size_t count) {
    Lane largest{};
    for (std::size_t j = 0; j < points; ++j) {
      for (std::size_t i = 0; i < count; ++i) largest[i] = std::max(largest[i], logOdds[j][i]);
    }
    for (std::size_t i = 0; i < count; ++i) base[i] = -largest[i];
    expEach(base.data(), base.data(), count);
    Lane total = base;
    for (std::size_t j = 0; j < points; ++j) {
      for (std::size_t i = 0; i < count; ++i) extra[j][i] = logOdds[j][i] - largest[i];
      expEach(extra[j].data(), extra[j].data(), count);
      for (std::size_t i = 0; i < count; ++i) total[i] += extra[j][i];
    }
    logEach(total.data(), logBase.data(), count);
    for (std::size_t i = 0; i < count; ++i) {
      logBase[i] = -logBase[i] - largest[i];
      total[i] = 1 / total[i];
      base[i] *= total[i];
    }
    for (std::size_t j = 0; j < points; ++j) {
      for (std::size_t i = 0; i < count; ++i) extra[j][i] *= total[i];
    }
  }
};

constexpr std::array<Part, kMostPoints> kExtraParts{{
    {.name = "zero",
     .vanishesAt = -1,
     .title = "Extra zeros (log odds)",
     .key = "zero",
     .meaning = "Probability of an extra zero",
     .limits = {.vanished = "no extra zeros"}},
    {.name = "one",
     .vanishesAt = -1,
     .title = "Extra ones (log odds)",
     .key = "one",
     .meaning = "Probability of an extra one",
     .limits = {.vanished = "no extra ones"}},
}};

class Inflated final : public Family {
 public:
  Inflated(FamilyInfo info, std::unique_ptr<BaseFamily> base, std::size_t points)
      : Family(std::move(info)), base_(std::move(base)), points_(points) {}

  void likelihood(const Batch& batch, Derivatives& out) const override {
    base_->likelihood(batch, out);
    const std::size_t count = batch.count;
    const std::size_t first = baseParts();
    const Shares shares({batch.eta[first].data(), batch.eta[first + 1].data()}, points_, count);

    // The log odds that the row's outcome is an extra one, given that outcome.
    Lane logOdds;
    logOdds.fill(-kInfinity);
    for (std::size_t j = 0; j < points_; ++j) {
      for (std::size_t i = 0; i < count; ++i) {
        logOdds[i] =
            batch.y[i] == static_cast<double>(j) ? batch.eta[first + j][i] - out.value[i] : logOdds[i];
      }
    }
    LinkTerms posterior;
    evaluateLink(Link::Logit, logOdds.data(), count, posterior);
    const Lane& fromBase = posterior.lowerHazard;
    const Lane& fromExtra = posterior.upperHazard;
    for (std::size_t i = 0; i < count; ++i) out.value[i] += shares.logBase[i] - posterior.logUpper[i];

    for (std::size_t j = 0; j < points_; ++j) {
      // Where the base all but cannot give the outcome, the sum above has cancelled.
      Lane doubt;
      for (std::size_t i = 0; i < count; ++i) {
        const bool here = batch.y[i] == static_cast<double>(j);
        const double share = shares.extra[j][i];
        const double asExtra = batch.eta[first + j][i] + shares.logBase[i] - posterior.logLower[i];
        out.value[i] = here && logOdds[i] > 0 ? asExtra : out.value[i];
        doubt[i] = here ? fromBase[i] * fromExtra[i] : 0;
        out.score[first + j][i] = (here ? fromExtra[i] : 0) - share;
        out.information(first + j, first + j)[i] = share * (1 - share) - doubt[i];
      }
      for (std::size_t a = 0; a < first; ++a) {
        for (std::size_t i = 0; i < count; ++i) out.information(a, first + j)[i] = doubt[i] * out.score[a][i];
      }
    }
    if (points_ == 2) {
      Lane& across = out.information(first, first + 1);
      for (std::size_t i = 0; i < count; ++i) across[i] = -shares.extra[0][i] * shares.extra[1][i];
    }
    weightBase(fromBase, fromExtra, count, out);
  }

  [[nodiscard]] std::vector<double> likelihoodConstants(const Outcomes& outcomes) const override {
    return base_->likelihoodConstants(outcomes);
  }

  void expectation(const Batch& batch, Expectation& out) const override {
    base_->expectation(batch, out);
    const std::size_t first = baseParts();
    const Shares shares({batch.eta[first].data(), batch.eta[first + 1].data()}, points_, batch.count);
    for (std::size_t i = 0; i < batch.count; ++i) {
      out.value[i] = shares.base[i] * out.value[i] + (points_ == 2 ? shares.extra[1][i] : 0);
      for (std::size_t a = 0; a < first; ++a) out.slope[a][i] *= shares.base[i];
      for (std::size_t j = 0; j < points_; ++j)
        out.slope[first + j][i] = shares.extra[j][i] * (static_cast<double>(j) - out.value[i]);
    }
  }

  [[nodiscard]] bool isLogLinear(Link link) const override {
    return points_ == 1 && base_->isLogLinear(link);
  }

  [[nodiscard]] std::unique_ptr<RowDistributions> distributions(Link link, Columns eta,
                                                                const Outcomes& outcomes) const override {
    std::unique_ptr<ReshapableRows> counts = base_->baseRows(link, eta, outcomes);
    std::vector<Reshaping> reshapings(counts->size());
    for (std::size_t begin = 0; begin < counts->size(); begin += kBatchRows) {
      const std::size_t count = std::min(kBatchRows, counts->size() - begin);
      const Shares shares({&eta[baseParts()][begin], &eta.back()[begin]}, points_, count);
      for (std::size_t i = 0; i < count; ++i) {
        reshapings[begin + i] = {.zero = shares.extra[0][i] + shares.base[i] * counts->baseZero(begin + i),
                                 .extraOne = points_ == 2 ? shares.extra[1][i] : 0,
                                 .scale = shares.base[i]};
      }
    }
    counts->reshape(std::move(reshapings));
    return counts;
  }

  [[nodiscard]] std::vector<StartTarget> startTargets(Link link, const Outcomes& outcomes,
                                                      const std::vector<double>& offset) const override {
    if (outcomes.isBinary()) {
      throw ModelError(
          "Every row has one trial, so an extra zero cannot be told from a failure. Use the binomial family, "
          "or give each row's trials, as in cbind(successes, failures)");
    }
    std::vector<StartTarget> targets = base_->startTargets(link, outcomes, offset);
    // Half of the zeros and ones are taken to be extra, and count for half in the mean's start.
    for (std::size_t i = 0; i < targets[0].weights.size(); ++i) {
      if (outcomes.y[i] < static_cast<double>(points_)) targets[0].weights[i] *= 0.5;
    }
    for (std::size_t j = 0; j < points_; ++j) {
      targets.push_back(
          {{applyLink(Link::Logit, 0.5 * smoothedShare(outcomes, static_cast<double>(j)))}, {}});
    }
    return targets;
  }

  void linkPredictions(Columns& predictions) const override {
    base_->linkPredictions(predictions);
    const auto extras = std::span(predictions).subspan(baseParts());
    for (std::size_t row = 0; row < extras[0].size(); ++row) {
      double base = 1;
      for (const auto& extra : extras) base -= extra[row];
      for (auto& extra : extras)
        extra[row] = std::log(extra[row]) - std::log(base > 1e-15 ? base : 1e-3 * kNoShare);
    }
  }

 private:
  [[nodiscard]] std::size_t baseParts() const { return base_->info().parts.size(); }

  /// The base's derivatives count as far as the row belongs to the base.
  void weightBase(const Lane& fromBase, const Lane& fromExtra, std::size_t count, Derivatives& out) const {
    for (std::size_t b = 0; b < baseParts(); ++b) {
      for (std::size_t a = 0; a <= b; ++a) {
        Lane& information = out.information(a, b);
        for (std::size_t i = 0; i < count; ++i) {
          information[i] = fromBase[i] * (information[i] - fromExtra[i] * out.score[a][i] * out.score[b][i]);
        }
      }
    }
    for (std::size_t a = 0; a < baseParts(); ++a) {
      for (std::size_t i = 0; i < count; ++i) out.score[a][i] *= fromBase[i];
    }
  }

  std::unique_ptr<BaseFamily> base_;
  std::size_t points_;
};

}  // namespace

std::unique_ptr<Family> inflatedFamily(FamilyInfo entry, std::unique_ptr<BaseFamily> base,
                                       std::size_t points) {
  entry.outcome = base->info().outcome;
  entry.parts = base->info().parts;
  entry.parts[0].meaning = entry.outcome == OutcomeKind::Count
                               ? kCountComponent
                               : "Probability of a success, apart from extra zeros";
  entry.parts.insert(entry.parts.end(), kExtraParts.begin(), kExtraParts.begin() + points);
  entry.isMixture = true;
  return std::make_unique<Inflated>(std::move(entry), std::move(base), points);
}

}  // namespace qerdf
