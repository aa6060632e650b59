#pragma once

#include <algorithm>
#include <vector>

#include "families/links.hpp"
#include "math/elementary.hpp"

namespace qerdf {

/// Calls `visit(row, G, 1 - G, log(1 - G))` for each predictor.
template <typename Visit>
void forEachProbability(Link link, const std::vector<double>& eta, Visit visit) {
  LinkTerms terms;
  Lane success;
  Lane failure;
  for (std::size_t begin = 0; begin < eta.size(); begin += kBatchRows) {
    const std::size_t count = std::min(kBatchRows, eta.size() - begin);
    evaluateLink(link, &eta[begin], count, terms);
    expEach(terms.logLower.data(), success.data(), count);
    expEach(terms.logUpper.data(), failure.data(), count);
    for (std::size_t i = 0; i < count; ++i) visit(begin + i, success[i], failure[i], terms.logUpper[i]);
  }
}

}  // namespace qerdf
