#include "families/family.hpp"

namespace qerdf {

double smoothedShare(const Outcomes& outcomes, double k) {
  double hits = 0.5;
  double total = 1;
  for (std::size_t i = 0; i < outcomes.size(); ++i) {
    hits += outcomes.y[i] == k ? outcomes.weight[i] : 0;
    total += outcomes.weight[i];
  }
  return hits / total;
}

void applyLinkEach(Link link, std::vector<double>& values) {
  for (double& value : values) value = applyLink(link, value);
}

}  // namespace qerdf
