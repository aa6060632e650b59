// Variance equal to the mean.

#include <algorithm>

#include "distributions/count_rows.hpp"
#include "families/registry.hpp"
#include "math/elementary.hpp"

namespace qerdf {
namespace {

class Poisson final : public CountBase {
 public:
  [[nodiscard]] std::optional<Part> dispersion() const override { return std::nullopt; }

  void density(const double* y, const Lane& logMean, const Lane& /*logDispersion*/, std::size_t count,
               Derivatives& out) const override {
    Lane& mean = out.information(0, 0);
    expEach(logMean.data(), mean.data(), count);
    for (std::size_t i = 0; i < count; ++i) {
      out.value[i] = y[i] * logMean[i] - mean[i];
      out.score[0][i] = y[i] - mean[i];
    }
  }

  [[nodiscard]] std::unique_ptr<ReshapableRows> rows(std::vector<double> mean,
                                                     std::vector<double> /*logDispersion*/) const override {
    std::vector<BaseCount> counts(mean.size());
    std::transform(mean.begin(), mean.end(), counts.begin(), BaseCount::poisson);
    return std::make_unique<CountRows>(std::move(counts));
  }
};

}  // namespace

const CountBase& poissonBase() {
  static const Poisson base;
  return base;
}

}  // namespace qerdf
