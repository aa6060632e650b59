// y successes in `trials`, whose shared probability is a beta draw with shapes p phi and (1 - p) phi, for
// p = G(eta). The dispersion's predictor is log phi.

#include <algorithm>
#include <cmath>

#include "distributions/walked_rows.hpp"
#include "families/probabilities.hpp"
#include "families/registry.hpp"
#include "math/error.hpp"
#include "math/rising.hpp"

namespace qerdf {
namespace {

// Stands in for a probability of 0, and leaves its product with phi a normal number.
constexpr double kTiniest = 1e-250;
// Beyond these the distribution is the binomial, or all or nothing, in every digit.
constexpr double kLargestPhi = 1e40;
constexpr double kSmallestPhi = 1e-30;

// Past this, the likelihood's three large terms would cancel more digits than a line search can spare.
constexpr double kManyTrials = 200;

constexpr Part kPhi{
    .name = kDispersion,
    .vanishesAt = 1,
    .title = "Dispersion (log φ)",
    .key = "phi",
    .meaning = "Phi, the sum of the beta's two shapes",
    .symbol = "φ",
    .limits = {.vanished = "no overdispersion (phi is infinite)",
               .partlyVanished =
                   "Some rows show no overdispersion, so their phi is infinite, as in a binomial model.",
               .extreme = "Phi falls to 0 in some or all rows: their trials all succeed or all fail "
                          "together, so each such row counts as one trial."}};

double shapeOf(double probability, double phi) {
  return std::max(probability, kTiniest) * std::clamp(phi, kSmallestPhi, kLargestPhi);
}

struct BetaBinomial {
  double trials;
  double alpha;
  double beta;
  double mean = trials * (alpha / (alpha + beta));
  double logZero = logNone(alpha, beta);

  [[nodiscard]] double highest() const { return trials; }
  [[nodiscard]] double variance() const {
    const double phi = alpha + beta;
    return mean * (beta / phi) * ((phi + trials) / (phi + 1));
  }
  [[nodiscard]] bool isCertain() const { return std::min(alpha, beta) <= 2 * kTiniest * (alpha + beta); }
  [[nodiscard]] double ratio(double k) const {
    return (trials - k) / (k + 1) * ((k + alpha) / (trials - k - 1 + beta));
  }
  [[nodiscard]] Pair ratios(Pair k, Pair inverseNext) const {
    return (trials - k) * inverseNext * ((k + alpha) / (trials - k - 1 + beta));
  }
  /// With beta under 1, the probabilities rise again toward the top.
  [[nodiscard]] double negligible() const { return beta < 1 ? 0 : 1e-19 / trials; }
  /// The probability k / trials is not the one that makes k likeliest.
  [[nodiscard]] static std::optional<double> saturatedLogProbability(double /*k*/) { return std::nullopt; }

  [[nodiscard]] double logProbability(double k) const {
    if (k < 0 || k > trials) return -kInfinity;
    if (k == 0) return logZero;
    return k == trials ? logNone(beta, alpha) : bySaddlePoint(k, alpha, beta);
  }

  [[nodiscard]] double reach(double k) const {
    const double left = trials - k;
    if (std::min(k, left) < 4 * kShortestReach) return 0;
    const double curvature =
        std::abs(alpha - 1) / (k + alpha) / (k + 1) + std::abs(beta - 1) / (left - 1 + beta) / left;
    return reachWithin(k, trials,
                       0.75 / std::max({std::abs(ratio(k) - 1), std::sqrt(curvature), 1 / trials}));
  }

  // B(k) (p(k + 1) - p(k)) = C(k) p(k), with B quadratic and C linear. Leibniz's rule differences both sides.
  [[nodiscard]] Leap leap(double k, double length) const {
    return forwardSeries(length, [&](int j, double difference, double previous) {
      const double left = trials - k - j;
      const double next = k + j + 1;
      const double drift = left * (alpha - 1) - next * (beta - 1) - j * (left - next + beta);
      return (drift * difference + j * (j + 1 - alpha - beta) * length * previous) *
             (length / (next * (left - 1 + beta)));
    });
  }

 private:
  /// Bayes's rule at the posterior mean x: p(k) = binomial(k; x) prior(x) / posterior(x). Each of the three
  /// is a binomial term near its peak, so nothing large cancels.
  [[nodiscard]] double bySaddlePoint(double k, double a, double b) const {
    const double phi = a + b;
    const double hits = k + a;
    const double misses = trials - k + b;
    const double x = hits / (trials + phi);
    const double rest = misses / (trials + phi);
    const double gap = k * rest - (trials - k) * x;
    const double binomial = k == 0 ? trials * (x < 0.5 ? std::log1p(-x) : std::log(rest))
                                   : logBinomial(k, trials - k, trials * x, trials * rest, gap);
    return binomial + logBinomial(a, b, phi * x, phi * rest, -gap) -
           logBinomial(hits, misses, hits, misses, 0) + std::log(a / hits) + std::log(b / misses) +
           std::log1p(trials / phi);
  }

  /// The log probability that no trial falls to shape `a`, with all its digits however near 0.
  [[nodiscard]] double logNone(double a, double b) const {
    const double phi = a + b;
    if (trials <= 24 && b > 1e-10 * phi) {
      double none = 1;
      double some = 0;
      for (int j = 0; j < static_cast<int>(trials); ++j) {
        const double share = none / (phi + j);
        some += share * a;
        none = share * (b + j);
      }
      return some < 0.5 ? std::log1p(-some) : std::log(none);
    }
    const double value = bySaddlePoint(0, a, b);
    // That is good to 1e-14 or so. Nearer to 0, the first term of a series in a / phi does better.
    return value < -1e-7 ? value : -a / phi * (trials + RisingCache().at(trials, phi).first);
  }
};

class BetaBinomialFamily final : public BaseFamily {
 public:
  using BaseFamily::BaseFamily;

  // The binomial's log probability, plus R(y, alpha) + R(trials - y, beta) - R(trials, phi) of RisingTerms.
  void likelihood(const Batch& batch, Derivatives& out) const override {
    binomial_->likelihood(batch, out);
    LinkTerms link;
    evaluateLink(batch.link, batch.eta[0].data(), batch.count, link);
    Lane success;
    Lane failure;
    Lane phi;
    expEach(link.logLower.data(), success.data(), batch.count);
    expEach(link.logUpper.data(), failure.data(), batch.count);
    expEach(batch.eta[1].data(), phi.data(), batch.count);
    std::array<RisingCache, 3> caches;
    for (std::size_t i = 0; i < batch.count; ++i) {
      const double alpha = shapeOf(success[i], phi[i]);
      const double beta = shapeOf(failure[i], phi[i]);
      const RisingTerms hits = caches[0].at(batch.y[i], alpha);
      const RisingTerms misses = caches[1].at(batch.trials[i] - batch.y[i], beta);
      const RisingTerms all = caches[2].at(batch.trials[i], shapeOf(1, phi[i]));
      const double up = link.lowerHazard[i];
      const double down = link.upperHazard[i];
      out.value[i] += hits.value + misses.value - all.value;
      if (batch.trials[i] > kManyTrials) {
        out.value[i] = BetaBinomial{batch.trials[i], alpha, beta}.logProbability(batch.y[i]);
      }
      out.score[0][i] += up * hits.first - down * misses.first;
      out.score[1][i] = hits.first + misses.first - all.first;
      out.information(0, 0)[i] += up * (hits.first * (up - link.slope[i]) - up * hits.second) +
                                  down * (misses.first * (down + link.slope[i]) - down * misses.second);
      out.information(0, 1)[i] = down * misses.second - up * hits.second;
      out.information(1, 1)[i] = all.second - hits.second - misses.second;
    }
  }

  [[nodiscard]] std::vector<double> likelihoodConstants(const Outcomes& outcomes) const override {
    return binomial_->likelihoodConstants(outcomes);
  }

  [[nodiscard]] std::unique_ptr<ReshapableRows> baseRows(Link link, Columns& eta,
                                                         const Outcomes& outcomes) const override {
    std::vector<BetaBinomial> rows;
    rows.reserve(outcomes.size());
    std::vector<double>& phi = eta[1];
    expEach(phi.data(), phi.data(), phi.size());
    forEachProbability(
        link, eta[0], [&](std::size_t row, double success, double failure, double /*logFailure*/) {
          rows.push_back({outcomes.trials[row], shapeOf(success, phi[row]), shapeOf(failure, phi[row])});
        });
    return std::make_unique<WalkedRows<BetaBinomial>>(std::move(rows));
  }

  [[nodiscard]] std::vector<StartTarget> startTargets(Link link, const Outcomes& outcomes,
                                                      const std::vector<double>& offset) const override {
    if (outcomes.isBinary()) {
      throw ModelError(
          "Every row has one trial, which cannot show overdispersion. Use the binomial family, or give each "
          "row's trials, as in cbind(successes, failures)");
    }
    std::vector<StartTarget> targets = binomial_->startTargets(link, outcomes, offset);
    targets.push_back({{1.5}, {}});
    return targets;
  }

  void linkPredictions(Columns& predictions) const override {
    binomial_->linkPredictions(predictions);
    applyLinkEach(Link::Log, predictions[1]);
  }

 private:
  std::unique_ptr<BaseFamily> binomial_ = binomialFamily({});
};

}  // namespace

std::unique_ptr<BaseFamily> betaBinomialFamily(FamilyInfo entry) {
  entry.outcome = OutcomeKind::Binomial;
  entry.parts = {meanPart("Predicted probability"), kPhi};
  return std::make_unique<BetaBinomialFamily>(std::move(entry));
}

}  // namespace qerdf
