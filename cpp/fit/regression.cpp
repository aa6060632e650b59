#include "fit/regression.hpp"

#include <cmath>
#include <utility>

#include "math/error.hpp"

namespace qerdf {

Regression::Regression(const Family& family, Link link, const Dataset& data)
    : family_(family), link_(link), data_(data), firsts_{0} {
  for (std::size_t p = 0; p < parts(); ++p)
    firsts_.push_back(firsts_.back() + part(p).design.columns() * copies(p));
}

Index Regression::copies(std::size_t part) const {
  return hasThresholds() && part == 0 ? static_cast<Index>(outcomes().categories) - 1 : 1;
}

std::vector<double> Regression::predictor(const VectorXd& parameters, std::size_t part, Index copy) const {
  const auto& [design, offset] = this->part(part);
  VectorXd coefficients(design.columns());
  for (Index j = 0; j < design.columns(); ++j)
    coefficients[j] = parameters[first(part) + j * copies(part) + copy];
  std::vector<double> eta = design.product(coefficients);
  for (std::size_t i = 0; i < offset.size(); ++i) eta[i] += offset[i];
  return eta;
}

Columns Regression::predictors(const VectorXd& parameters, VanishedParts vanished) const {
  Columns eta;
  for (std::size_t p = 0; p < parts(); ++p) {
    if (vanished[p]) {
      eta.emplace_back(outcomes().size(), vanishesAt(p) * kInfinity);
      continue;
    }
    for (Index copy = 0; copy < copies(p); ++copy) {
      eta.push_back(predictor(parameters, p, copy));
      for (std::size_t row = 0; row < outcomes().size(); ++row) {
        if (!std::isfinite(eta.back()[row]))
          throw ModelError("The coefficients give no finite prediction", row);
      }
    }
  }
  return eta;
}

std::unique_ptr<RowDistributions> Regression::distributions(const VectorXd& parameters,
                                                            VanishedParts vanished) const {
  return family_.distributions(link_, predictors(parameters, vanished), outcomes());
}

}  // namespace qerdf
