#pragma once

#include "families/base_family.hpp"
#include "families/count_base.hpp"

namespace qerdf {

/// The regression of a base count, which hurdles and truncation extend.
/// The mean is part 0, and the base's dispersion, if it has one, part 1; a wrapper's parts follow.
class CountFamily : public BaseFamily {
 public:
  /// `info.parts` lists a wrapper's own parts.
  CountFamily(FamilyInfo info, const CountBase& base);

  void likelihood(const Batch& batch, Derivatives& out) const override;
  [[nodiscard]] std::vector<double> likelihoodConstants(const Outcomes& outcomes) const override;
  [[nodiscard]] std::unique_ptr<ReshapableRows> baseRows(Link link, Columns& eta,
                                                         const Outcomes& outcomes) const override;
  [[nodiscard]] std::vector<StartTarget> startTargets(Link link, const Outcomes& outcomes,
                                                      const std::vector<double>& offset) const override;
  void linkPredictions(Columns& predictions) const override;

 protected:
  [[nodiscard]] std::size_t baseParts() const { return baseParts_; }
  /// The base's log density at `y`, less its constant, under the log link.
  void baseDensity(const Batch& batch, const double* y, const Lane& logMean, Derivatives& out) const {
    base_.density(y, logMean, batch.eta[1], batch.count, out);
  }

 private:
  const CountBase& base_;
  std::size_t baseParts_;
};

}  // namespace qerdf
