// Variance mean + mean^2 / theta. The dispersion's predictor is log theta.

#include <algorithm>
#include <cmath>

#include "distributions/count_rows.hpp"
#include "families/registry.hpp"
#include "math/elementary.hpp"
#include "math/rising.hpp"

namespace qerdf {
namespace {

// A diverging fit can extrapolate past this, in rows that have no say in it.
constexpr double kSmallestTheta = 1e-30;

constexpr Part kTheta{
    .name = kDispersion,
    .vanishesAt = 1,
    .title = "Dispersion (log θ)",
    .key = "theta",
    .meaning = "Theta",
    .symbol = "θ",
    .limits = {.vanished = "no overdispersion (theta is infinite)",
               .partlyVanished =
                   "Some rows show no overdispersion, so their theta is infinite, as in a Poisson model.",
               .collapsed = "Theta falls to 0, so the counts above zero reduce to a logarithmic series "
                            "distribution; its slopes still hold."}};

class Negbin final : public CountBase {
 public:
  [[nodiscard]] std::optional<Part> dispersion() const override { return kTheta; }

  void density(const double* y, const Lane& logMean, const Lane& logTheta, std::size_t count,
               Derivatives& out) const override {
    Lane theta;
    Lane mean;
    Lane excess;
    Lane logExcess;
    if (std::equal(logTheta.begin() + 1, logTheta.begin() + count, logTheta.begin())) {
      std::fill_n(theta.begin(), count, std::min(std::exp(logTheta[0]), kPoissonTheta));
    } else {
      expEach(logTheta.data(), theta.data(), count);
      for (std::size_t i = 0; i < count; ++i) theta[i] = std::min(theta[i], kPoissonTheta);
    }
    expEach(logMean.data(), mean.data(), count);
    for (std::size_t i = 0; i < count; ++i) excess[i] = mean[i] / theta[i];
    log1pEach(excess.data(), logExcess.data(), count);

    Lane value;
    Lane first;
    Lane second;
    RisingCache cache;
    for (std::size_t i = 0; i < count; ++i) {
      const RisingTerms terms = cache.at(y[i], theta[i]);
      value[i] = terms.value;
      first[i] = terms.first;
      second[i] = terms.second;
    }
    for (std::size_t i = 0; i < count; ++i) {
      const double observed = y[i];
      const double thetaShare = 1 / (1 + excess[i]);
      const double meanShare = excess[i] * thetaShare;
      const double meanScore = (observed - mean[i]) * thetaShare;
      // This difference cancels as theta grows, and its series takes over.
      const double series = -meanShare * meanShare * (0.5 + meanShare * (1.0 / 3 + meanShare / 4));
      const double direct = meanShare - logExcess[i];
      const double atZero = theta[i] * (meanShare < 1e-4 ? series : direct);
      out.value[i] = value[i] + observed * logMean[i] - (observed + theta[i]) * logExcess[i];
      out.score[0][i] = meanScore;
      out.score[1][i] = first[i] + observed * meanShare + atZero;
      out.information(0, 0)[i] = (observed + theta[i]) * meanShare * thetaShare;
      out.information(0, 1)[i] = -meanScore * meanShare;
      out.information(1, 1)[i] = meanScore * meanShare - second[i] - atZero;
    }
  }

  [[nodiscard]] std::unique_ptr<ReshapableRows> rows(std::vector<double> mean,
                                                     std::vector<double> logTheta) const override {
    const std::size_t n = mean.size();
    std::vector<double> theta = std::move(logTheta);
    expEach(theta.data(), theta.data(), n);
    std::vector<double> logExcess(n);
    for (std::size_t i = 0; i < n; ++i) {
      if (theta[i] < kSmallestTheta) theta[i] = kSmallestTheta;
      logExcess[i] = mean[i] / theta[i];
    }
    log1pEach(logExcess.data(), logExcess.data(), n);
    std::vector<BaseCount> counts(n);
    for (std::size_t i = 0; i < n; ++i)
      counts[i] = BaseCount::negativeBinomial(mean[i], theta[i], logExcess[i]);
    return std::make_unique<CountRows>(std::move(counts));
  }
};

}  // namespace

const CountBase& negbinBase() {
  static const Negbin base;
  return base;
}

}  // namespace qerdf
