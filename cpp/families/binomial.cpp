// y successes in `trials`, each with probability G(eta).

#include <algorithm>
#include <cmath>

#include "distributions/count_rows.hpp"
#include "families/probabilities.hpp"
#include "families/registry.hpp"

namespace qerdf {
namespace {

class Binomial final : public BaseFamily {
 public:
  using BaseFamily::BaseFamily;

  void likelihood(const Batch& batch, Derivatives& out) const override {
    LinkTerms link;
    evaluateLink(batch.link, batch.eta[0].data(), batch.count, link);
    for (std::size_t i = 0; i < batch.count; ++i) {
      const double hits = batch.y[i];
      const double misses = batch.trials[i] - hits;
      const double up = hits * link.lowerHazard[i];
      const double down = misses * link.upperHazard[i];
      out.value[i] = hits * link.logLower[i] + misses * link.logUpper[i] + batch.constant[i];
      out.score[0][i] = up - down;
      out.information(0, 0)[i] =
          up * (link.lowerHazard[i] - link.slope[i]) + down * (link.upperHazard[i] + link.slope[i]);
    }
  }

  [[nodiscard]] std::vector<double> likelihoodConstants(const Outcomes& outcomes) const override {
    std::vector<double> constants(outcomes.size());
    for (std::size_t i = 0; i < constants.size(); ++i) {
      const double trials = outcomes.trials[i];
      constants[i] =
          logFactorial(trials) - logFactorial(outcomes.y[i]) - logFactorial(trials - outcomes.y[i]);
    }
    return constants;
  }

  [[nodiscard]] std::unique_ptr<ReshapableRows> baseRows(Link link, Columns& eta,
                                                         const Outcomes& outcomes) const override {
    std::vector<BaseCount> bases(outcomes.size());
    forEachProbability(link, eta[0], [&](std::size_t row, double success, double failure, double logFailure) {
      bases[row] = BaseCount::binomial(outcomes.trials[row], success, failure, logFailure);
    });
    return std::make_unique<CountRows>(std::move(bases));
  }

  [[nodiscard]] std::vector<StartTarget> startTargets(Link link, const Outcomes& outcomes,
                                                      const std::vector<double>& /*offset*/) const override {
    double hits = 0.5;
    double trials = 1;
    for (std::size_t i = 0; i < outcomes.size(); ++i) {
      hits += outcomes.weight[i] * outcomes.y[i];
      trials += outcomes.weight[i] * outcomes.trials[i];
    }
    return {{{applyLink(link, hits / trials)}, {}}};
  }

  void linkPredictions(Columns& predictions) const override { applyLinkEach(Link::Logit, predictions[0]); }
};

}  // namespace

std::unique_ptr<BaseFamily> binomialFamily(FamilyInfo entry) {
  entry.outcome = OutcomeKind::Binomial;
  entry.parts = {meanPart("Predicted probability")};
  return std::make_unique<Binomial>(std::move(entry));
}

}  // namespace qerdf
