// Variance mean (1 + phi): the negative binomial whose theta is mean / phi. The dispersion's predictor is
// log phi.

#include <algorithm>

#include "families/registry.hpp"
#include "math/elementary.hpp"

namespace qerdf {
namespace {

// Keeps theta above 0 where a mean has all but vanished.
constexpr double kLowestLogTheta = -600;

constexpr Part kLinearPhi{
    .name = kDispersion,
    .vanishesAt = -1,
    .title = "Dispersion (log φ)",
    .key = "phi",
    .meaning = "Phi, the variance over the mean less 1",
    .symbol = "φ",
    .limits = {
        .vanished = "no overdispersion (phi is 0)",
        .partlyVanished = "Some rows show no overdispersion, so their phi is 0, as in a Poisson model."}};

class Negbin1 final : public CountBase {
 public:
  [[nodiscard]] std::optional<Part> dispersion() const override { return kLinearPhi; }

  void density(const double* y, const Lane& logMean, const Lane& logPhi, std::size_t count,
               Derivatives& out) const override {
    Lane logTheta;
    for (std::size_t i = 0; i < count; ++i) logTheta[i] = std::max(logMean[i] - logPhi[i], kLowestLogTheta);
    negbinBase().density(y, logMean, logTheta, count, out);
    for (std::size_t i = 0; i < count; ++i) {
      const double across = out.information(0, 1)[i] + out.information(1, 1)[i];
      out.information(0, 0)[i] += out.information(0, 1)[i] + across;
      out.information(0, 1)[i] = -across;
      out.score[0][i] += out.score[1][i];
      out.score[1][i] = -out.score[1][i];
    }
  }

  [[nodiscard]] std::unique_ptr<ReshapableRows> rows(std::vector<double> mean,
                                                     std::vector<double> logPhi) const override {
    std::vector<double> logTheta(mean.size());
    logEach(mean.data(), logTheta.data(), mean.size());
    for (std::size_t i = 0; i < mean.size(); ++i) logTheta[i] -= logPhi[i];
    return negbinBase().rows(std::move(mean), std::move(logTheta));
  }
};

}  // namespace

const CountBase& negbin1Base() {
  static const Negbin1 base;
  return base;
}

}  // namespace qerdf
