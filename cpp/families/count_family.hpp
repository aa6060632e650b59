#pragma once

#include "distributions/base_count.hpp"
#include "families/family.hpp"

namespace qerdf {

enum class CountBase { Poisson, NegativeBinomial };

/// Poisson and negative binomial regression, and the base that inflation, hurdles and truncation wrap.
/// The mean is part 0, and the negative binomial's log theta part 1; a wrapper's parts follow.
class CountFamily : public Family {
 public:
  CountFamily(std::string_view name, std::string_view label, CountBase base);

  void likelihood(const Batch& batch, Derivatives& out) const override;
  [[nodiscard]] std::vector<double> likelihoodConstants(const Outcomes& outcomes) const override;
  [[nodiscard]] std::unique_ptr<RowDistributions> distributions(Link link, Columns eta,
                                                                const Outcomes& outcomes) const override;
  [[nodiscard]] std::vector<StartTarget> startTargets(Link link, const Outcomes& outcomes,
                                                      const std::vector<double>& offset) const override;
  void linkPredictions(Columns& predictions) const override;

 protected:
  /// `info.parts` lists the wrapper's own parts.
  CountFamily(FamilyInfo info, CountBase base);

  [[nodiscard]] std::size_t baseParts() const { return base_ == CountBase::Poisson ? 1 : 2; }
  /// The base's log density at `y`, less its constant, under the log link.
  void baseDensity(const Batch& batch, const double* y, const Lane& logMean, Derivatives& out) const;
  /// Uses up the base's columns of `eta`.
  [[nodiscard]] std::vector<BaseCount> bases(Link link, Columns& eta) const;

 private:
  CountBase base_;
};

}  // namespace qerdf
