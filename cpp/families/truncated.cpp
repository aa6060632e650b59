// A base count without its zeros: alone, or behind a hurdle whose predictor is the logit of y > 0.

#include <algorithm>
#include <cmath>

#include "families/registry.hpp"
#include "math/elementary.hpp"

namespace qerdf {
namespace {

constexpr Lane kZeros{};

class Truncated : public CountFamily {
 public:
  using CountFamily::CountFamily;

  // log p(y) - log(1 - p(0)).
  void likelihood(const Batch& batch, Derivatives& out) const override {
    const std::size_t count = batch.count;
    CountFamily::likelihood(batch, out);
    Derivatives zero;
    baseDensity(batch, kZeros.data(), batch.eta[0], zero);
    Lane positive;
    Lane odds;
    expm1Each(zero.value.data(), positive.data(), count);
    for (std::size_t i = 0; i < count; ++i) {
      positive[i] = -positive[i];
      odds[i] = (1 - positive[i]) / positive[i];
    }
    logEach(positive.data(), positive.data(), count);
    for (std::size_t i = 0; i < count; ++i) out.value[i] -= positive[i];
    for (std::size_t b = 0; b < baseParts(); ++b) {
      for (std::size_t i = 0; i < count; ++i) out.score[b][i] += odds[i] * zero.score[b][i];
      for (std::size_t a = 0; a <= b; ++a) {
        for (std::size_t i = 0; i < count; ++i) {
          out.information(a, b)[i] += odds[i] * zero.information(a, b)[i] -
                                      (odds[i] * zero.score[a][i]) * ((1 + odds[i]) * zero.score[b][i]);
        }
      }
    }
  }

  // The base's mean over 1 - p(0).
  void expectation(const Batch& batch, Expectation& out) const override {
    CountFamily::expectation(batch, out);
    Derivatives zero;
    baseDensity(batch, kZeros.data(), batch.eta[0], zero);
    Lane lessOne;
    expm1Each(zero.value.data(), lessOne.data(), batch.count);
    for (std::size_t i = 0; i < batch.count; ++i) {
      out.value[i] /= -lessOne[i];
      const double odds = -(1 + lessOne[i]) / lessOne[i];
      for (std::size_t a = 0; a < baseParts(); ++a)
        out.slope[a][i] = out.value[i] * ((a == 0 ? 1 : 0) + odds * zero.score[a][i]);
    }
  }

  [[nodiscard]] bool isLogLinear(Link /*link*/) const override { return false; }

  [[nodiscard]] std::unique_ptr<RowDistributions> distributions(Link link, Columns eta,
                                                                const Outcomes& outcomes) const override {
    std::unique_ptr<ReshapableRows> counts = baseRows(link, eta, outcomes);
    counts->reshape(truncations(*counts), 1);
    return counts;
  }

 protected:
  static std::vector<Reshaping> truncations(const ReshapableRows& counts) {
    std::vector<Reshaping> reshapings(counts.size());
    for (std::size_t i = 0; i < counts.size(); ++i) {
      reshapings[i] = {.zero = 0, .extraOne = 0, .scale = -1 / std::expm1(counts.baseLogZero(i))};
    }
    return reshapings;
  }
};

class Hurdle final : public Truncated {
 public:
  using Truncated::Truncated;

  void likelihood(const Batch& batch, Derivatives& out) const override {
    Truncated::likelihood(batch, out);
    const std::size_t count = batch.count;
    const std::size_t hurdle = baseParts();
    const auto clearZeroRows = [&](Lane& lane) {
      for (std::size_t i = 0; i < count; ++i) lane[i] = batch.y[i] > 0 ? lane[i] : 0;
    };
    for (std::size_t b = 0; b < hurdle; ++b) {
      clearZeroRows(out.score[b]);
      for (std::size_t a = 0; a <= b; ++a) clearZeroRows(out.information(a, b));
      out.information(b, hurdle).fill(0);
    }
    LinkTerms link;
    evaluateLink(Link::Logit, batch.eta[hurdle].data(), count, link);
    for (std::size_t i = 0; i < count; ++i) {
      const bool crossed = batch.y[i] > 0;
      out.value[i] = crossed ? out.value[i] + link.logLower[i] : link.logUpper[i];
      out.score[hurdle][i] = crossed ? link.lowerHazard[i] : -link.upperHazard[i];
      out.information(hurdle, hurdle)[i] = link.lowerHazard[i] * link.upperHazard[i];
    }
  }

  void expectation(const Batch& batch, Expectation& out) const override {
    Truncated::expectation(batch, out);
    const std::size_t hurdle = baseParts();
    Lane crosses;
    linkProbabilities(Link::Logit, batch.eta[hurdle].data(), batch.count, crosses, out.slope[hurdle]);
    for (std::size_t i = 0; i < batch.count; ++i) {
      out.slope[hurdle][i] *= out.value[i];
      out.value[i] *= crosses[i];
      for (std::size_t a = 0; a < hurdle; ++a) out.slope[a][i] *= crosses[i];
    }
  }

  [[nodiscard]] std::unique_ptr<RowDistributions> distributions(Link link, Columns eta,
                                                                const Outcomes& outcomes) const override {
    std::unique_ptr<ReshapableRows> counts = baseRows(link, eta, outcomes);
    std::vector<Reshaping> reshapings = truncations(*counts);
    for (std::size_t i = 0; i < reshapings.size(); ++i) {
      const double odds = std::exp(eta.back()[i]);
      reshapings[i].zero = 1 / (1 + odds);
      reshapings[i].scale /= 1 + 1 / odds;
    }
    counts->reshape(std::move(reshapings));
    return counts;
  }

  [[nodiscard]] std::vector<StartTarget> startTargets(Link link, const Outcomes& outcomes,
                                                      const std::vector<double>& offset) const override {
    std::vector<StartTarget> targets = Truncated::startTargets(link, outcomes, offset);
    // Zeros say nothing about the mean. They keep a little weight for terms that only they have.
    for (std::size_t i = 0; i < outcomes.size(); ++i) {
      if (outcomes.y[i] == 0) targets[0].weights[i] *= 0.01;
    }
    targets.push_back({{-applyLink(Link::Logit, smoothedShare(outcomes, 0))}, {}});
    return targets;
  }

  void linkPredictions(Columns& predictions) const override {
    Truncated::linkPredictions(predictions);
    applyLinkEach(Link::Logit, predictions.back());
  }
};

}  // namespace

std::unique_ptr<Family> truncatedFamily(FamilyInfo entry, const CountBase& base) {
  entry.lowest = 1;
  return std::make_unique<Truncated>(std::move(entry), base);
}

std::unique_ptr<Family> hurdleFamily(FamilyInfo entry, const CountBase& base) {
  entry.parts = {{.name = "zero",
                  .title = "Hurdle (log odds of a count above zero)",
                  .key = "zero",
                  .meaning = "Probability of a count above zero"}};
  entry.isHurdle = true;
  return std::make_unique<Hurdle>(std::move(entry), base);
}

}  // namespace qerdf
