#include "fit/mixed/conditional.hpp"

#include <algorithm>

namespace qerdf {

Conditional::Conditional(const Objective& objective)
    : objective_(objective),
      outcomes_(objective.regression().outcomes()),
      batch_{.link = objective.regression().link(), .categories = outcomes_.categories} {}

void Conditional::setParameters(const VectorXd& parameters, VanishedParts vanished) {
  eta_ = objective_.predictorValues(parameters, vanished);
}

Derivatives& Conditional::at(RowRange range, const double* zb) {
  batch_.y = &outcomes_.y[range.begin];
  batch_.trials = outcomes_.trials.empty() ? nullptr : &outcomes_.trials[range.begin];
  batch_.constant = &objective_.constants()[range.begin];
  for (std::size_t p = 0; p < eta_.size(); ++p)
    std::copy_n(&eta_[p][range.begin], range.count, batch_.eta[p].begin());
  return evaluate(range.count, zb);
}

Derivatives& Conditional::at(std::span<const std::uint32_t> rows, const double* zb) {
  const auto pick = [&](const std::vector<double>& values, Lane& lane) -> const double* {
    if (values.empty()) return nullptr;
    for (std::size_t i = 0; i < rows.size(); ++i) lane[i] = values[rows[i]];
    return lane.data();
  };
  batch_.y = pick(outcomes_.y, y_);
  batch_.trials = pick(outcomes_.trials, trials_);
  batch_.constant = pick(objective_.constants(), constants_);
  for (std::size_t p = 0; p < eta_.size(); ++p) pick(eta_[p], batch_.eta[p]);
  return evaluate(rows.size(), zb);
}

Derivatives& Conditional::evaluate(std::size_t count, const double* zb) {
  batch_.count = count;
  Lane& eta = batch_.eta[mean()];
  for (std::size_t i = 0; i < count; ++i) eta[i] += zb[i];
  objective_.regression().family().likelihood(batch_, derivatives_);
  return derivatives_;
}

}  // namespace qerdf
