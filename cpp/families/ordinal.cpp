// Cumulative link models: P(y <= k) = G(threshold k - mean).

#include <algorithm>
#include <cmath>
#include <stdexcept>

#include "distributions/category_rows.hpp"
#include "families/registry.hpp"
#include "math/elementary.hpp"
#include "math/error.hpp"

namespace qerdf {
namespace {

constexpr std::size_t kAbove = 0;
constexpr std::size_t kBelow = 1;
constexpr std::size_t kMean = 2;
// No category of a fitted model is impossible, however far its probability underflows.
constexpr double kLeastProbability = 1e-300;

bool isConstant(const std::vector<double>& values) {
  return std::equal(values.begin() + 1, values.end(), values.begin());
}

class Ordinal final : public Family {
 public:
  using Family::Family;

  // A category's probability is a difference of two tails. It is taken on the side where both are small,
  // as the larger tail times the share of it that is kept.
  void likelihood(const Batch& batch, Derivatives& out) const override {
    const std::size_t count = batch.count;
    const auto top = static_cast<double>(batch.categories - 1);
    Lane cut;
    LinkTerms above;
    LinkTerms below;
    for (std::size_t i = 0; i < count; ++i) cut[i] = batch.eta[kAbove][i] - batch.eta[kMean][i];
    evaluateLink(batch.link, cut.data(), count, above);
    for (std::size_t i = 0; i < count; ++i) cut[i] = batch.eta[kBelow][i] - batch.eta[kMean][i];
    evaluateLink(batch.link, cut.data(), count, below);

    Lane logTail;
    Lane kept;
    Lane fromLeft;
    for (std::size_t i = 0; i < count; ++i) {
      const double y = batch.y[i];
      const double left = y == 0 ? 1 : (above.logLower[i] < below.logUpper[i] ? 1 : 0);
      fromLeft[i] = y == top ? 0 : left;
      logTail[i] = fromLeft[i] > 0 ? above.logLower[i] : below.logUpper[i];
      const double logCut = (fromLeft[i] > 0 ? below.logLower[i] : above.logUpper[i]) - logTail[i];
      kept[i] = y * (top - y) == 0 ? -kInfinity : logCut;
    }
    expm1Each(kept.data(), kept.data(), count);
    for (std::size_t i = 0; i < count; ++i) kept[i] = -kept[i];
    logEach(kept.data(), out.value.data(), count);

    for (std::size_t i = 0; i < count; ++i) {
      const double inverse = 1 / kept[i];
      const bool left = fromLeft[i] > 0;
      const double up = left ? above.lowerHazard[i] * inverse : above.upperHazard[i] * (inverse - 1);
      const double down = left ? below.lowerHazard[i] * (inverse - 1) : below.upperHazard[i] * inverse;
      const double upUp = up * (up - above.slope[i]);
      const double downDown = down * (down + below.slope[i]);
      const double upDown = -up * down;
      out.value[i] += logTail[i];
      out.score[kAbove][i] = up;
      out.score[kBelow][i] = -down;
      out.score[kMean][i] = down - up;
      out.information(kAbove, kAbove)[i] = upUp;
      out.information(kAbove, kBelow)[i] = upDown;
      out.information(kBelow, kBelow)[i] = downDown;
      out.information(kAbove, kMean)[i] = -(upUp + upDown);
      out.information(kBelow, kMean)[i] = -(downDown + upDown);
      out.information(kMean, kMean)[i] = upUp + downDown + 2 * upDown;
    }
  }

  [[nodiscard]] std::vector<double> likelihoodConstants(const Outcomes& outcomes) const override {
    return std::vector<double>(outcomes.size());
  }

  void expectation(const Batch& batch, Expectation& out) const override {
    Lane cut;
    for (std::size_t i = 0; i < batch.count; ++i) cut[i] = batch.eta[0][i] - batch.eta[1][i];
    linkProbabilities(batch.link, cut.data(), batch.count, out.value, out.slope[1]);
    for (std::size_t i = 0; i < batch.count; ++i) {
      out.value[i] = 1 - out.value[i];
      out.slope[0][i] = -out.slope[1][i];
    }
  }

  [[nodiscard]] std::unique_ptr<RowDistributions> distributions(Link link, Columns eta,
                                                                const Outcomes& outcomes) const override {
    const std::size_t n = outcomes.size();
    const std::size_t categories = outcomes.categories;
    requireOrderedThresholds(eta);
    std::vector<double> probabilities(n * categories);
    LinkTerms terms;
    for (std::size_t begin = 0; begin < n; begin += kBatchRows) {
      const std::size_t count = std::min(kBatchRows, n - begin);
      Lane lowerBefore{};
      Lane upperBefore;
      upperBefore.fill(1);
      for (std::size_t k = 0; k < categories; ++k) {
        Lane lower;
        Lane upper{};
        lower.fill(1);
        if (k + 1 < categories) {
          for (std::size_t i = 0; i < count; ++i) lower[i] = eta[k][begin + i] - eta.back()[begin + i];
          evaluateLink(link, lower.data(), count, terms);
          expEach(terms.logLower.data(), lower.data(), count);
          expEach(terms.logUpper.data(), upper.data(), count);
        }
        for (std::size_t i = 0; i < count; ++i) {
          const double p = lower[i] < upperBefore[i] ? lower[i] - lowerBefore[i] : upperBefore[i] - upper[i];
          probabilities[(begin + i) * categories + k] = std::max(p, kLeastProbability);
        }
        lowerBefore = lower;
        upperBefore = upper;
      }
    }
    return std::make_unique<CategoryRows>(std::move(probabilities), categories);
  }

  [[nodiscard]] std::vector<StartTarget> startTargets(Link link, const Outcomes& outcomes,
                                                      const std::vector<double>& /*offset*/) const override {
    std::vector<double> thresholds(outcomes.categories, 0.1);
    for (std::size_t i = 0; i < outcomes.size(); ++i) {
      thresholds[static_cast<std::size_t>(outcomes.y[i])] += outcomes.weight[i];
    }
    for (std::size_t k = 1; k < thresholds.size(); ++k) thresholds[k] += thresholds[k - 1];
    const double total = thresholds.back();
    thresholds.pop_back();
    for (double& threshold : thresholds) threshold = applyLink(link, threshold / total);
    return {{std::move(thresholds), {}}, {{0}, {}}};
  }

  void linkPredictions(Columns& /*predictions*/) const override {
    throw std::invalid_argument("An ordinal model fitted elsewhere is given by its probabilities");
  }

 private:
  static void requireOrderedThresholds(const Columns& eta) {
    for (std::size_t k = 1; k + 1 < eta.size(); ++k) {
      for (std::size_t row = 0; row < eta[k].size(); ++row) {
        if (eta[k][row] >= eta[k - 1][row]) continue;
        const std::string fault =
            "Thresholds " + std::to_string(k) + " and " + std::to_string(k + 1) + " cross";
        if (isConstant(eta[k]) && isConstant(eta[k - 1]))
          throw ModelError(fault + ". Give them in ascending order");
        throw ModelError(fault +
                             " in some rows. Move a term from nominal to the formula, cut a numeric one into "
                             "bands, or merge the category between them with a neighbour. As it stands, that "
                             "category has a negative probability",
                         row);
      }
    }
  }
};

}  // namespace

std::unique_ptr<Family> ordinalFamily(FamilyInfo entry) {
  entry.outcome = OutcomeKind::Ordinal;
  entry.parts = {{.name = "threshold",
                  .title = "Thresholds",
                  .key = "probabilities",
                  .meaning = "Probability of each category"},
                 meanPart("Latent mean")};
  return std::make_unique<Ordinal>(std::move(entry));
}

}  // namespace qerdf
