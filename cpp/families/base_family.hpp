#pragma once

#include "distributions/reshapable_rows.hpp"
#include "families/family.hpp"

namespace qerdf {

/// What the mean's prediction is, once a count has been wrapped.
constexpr std::string_view kCountComponent = "Mean of the count component";

/// A family of counts or successes, which inflation can wrap.
class BaseFamily : public Family {
 public:
  using Family::Family;

  /// Uses up the leading columns of `eta`, which are those of this family's parts.
  [[nodiscard]] virtual std::unique_ptr<ReshapableRows> baseRows(Link link, Columns& eta,
                                                                 const Outcomes& outcomes) const = 0;

  [[nodiscard]] std::unique_ptr<RowDistributions> distributions(Link link, Columns eta,
                                                                const Outcomes& outcomes) const override {
    return baseRows(link, eta, outcomes);
  }
};

}  // namespace qerdf
