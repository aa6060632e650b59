#include "fit/mixed/conditional_rows.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "math/error.hpp"

namespace qerdf {
namespace {

// The trapezoid rule errs by exp(-2 pi^2 / h^2) on a normal curve, for h in standard deviations: 1e-6 here
// (Trefethen and Weideman, SIAM Review, 2014).
constexpr double kSpacingInSds = 1.2;
// On exp(-exp(eta)), the steepest shape that a link gives a small count, it errs by exp(-pi^2 / h).
constexpr double kWidestSpacing = 0.8;
constexpr double kNudge = 1e-3;

}  // namespace

double widestSpacing(Gaussian rowZb, double sharpness) {
  return std::min(kWidestSpacing, kSpacingInSds / std::sqrt(1 / rowZb.variance + sharpness * sharpness));
}

ConditionalRows::ConditionalRows(const Regression& regression, const VectorXd& parameters,
                                 VanishedParts vanished)
    : family_(&regression.family()),
      link_(regression.link()),
      eta_(regression.predictors(parameters, vanished)),
      meanColumn_(regression.meanColumn()),
      trials_(regression.outcomes().trials),
      categories_(regression.outcomes().categories) {}

std::unique_ptr<RowDistributions> ConditionalRows::at(const Indices& rows,
                                                      const std::vector<double>& zb) const {
  Columns eta;
  for (const std::vector<double>& column : eta_) eta.push_back(gather(column, rows));
  for (std::size_t i = 0; i < rows.size(); ++i) eta[meanColumn_][i] += zb[i];
  const Outcomes outcomes{std::vector<double>(rows.size()), {}, gather(trials_, rows), categories_};
  try {
    return family_->distributions(link_, std::move(eta), outcomes);
  } catch (const ModelError& error) {
    const std::optional<std::size_t> place = error.row();
    if (!place) throw;
    throw ModelError(error.what(), rows[*place]);
  }
}

// How fast the normal score of a high outcome moves with the Zb: 1 / sd, for a family that is a normal
// curve sliding along. A high outcome sees past the spike of an inflated family.
void ConditionalRows::addSharpness(const std::vector<Gaussian>& zb, double side,
                                   std::vector<double>& sharpness) const {
  forEachBatch(size(), [&](RowRange range) {
    Indices rows;
    std::vector<double> places;
    for (auto row = static_cast<std::uint32_t>(range.begin); row < range.begin + range.count; ++row) {
      if (!trials_.empty() && trials_[row] == 1) continue;
      const double place = zb[row].mean + side * std::sqrt(zb[row].variance);
      rows.insert(rows.end(), {row, row});
      places.insert(places.end(), {place, place + kNudge});
    }
    if (rows.empty()) return;
    const auto pairs = at(rows, places);
    for (std::size_t i = 0; i < rows.size(); i += 2) {
      const double k = std::min(pairs->quantile(i, 0.99), pairs->support(i).highest - 1);
      const auto score = [&](std::size_t which) {
        double below = 0;
        pairs->cumulative(which, {&k, 1}, {&below, 1});
        below = std::clamp(below, 1e-12, 1 - 1e-12);
        return normalQuantile({std::log(below), std::log1p(-below)});
      };
      sharpness[rows[i]] = std::max(sharpness[rows[i]], (score(i) - score(i + 1)) / kNudge);
    }
  });
}

std::vector<double> ConditionalRows::spacings(const std::vector<Gaussian>& zb) const {
  std::vector<double> sharpness(size());
  if (categories_ == 0) addSharpness(zb, 1, sharpness);
  if (!trials_.empty()) addSharpness(zb, -1, sharpness);
  std::vector<double> result(size());
  for (std::size_t row = 0; row < size(); ++row) result[row] = widestSpacing(zb[row], sharpness[row]);
  return result;
}

void ConditionalRows::matchMeans(const RowDistributions& target, std::vector<double>& zb) const {
  Indices rows(zb.size());
  std::iota(rows.begin(), rows.end(), 0);
  for (int step = 0; step < 6; ++step) {
    const auto here = at(rows, zb);
    std::vector<double> nudged = zb;
    for (double& rowZb : nudged) rowZb += kNudge;
    const auto there = at(rows, nudged);
    for (const std::uint32_t row : rows) {
      const double mean = here->moments(row).mean;
      const double change =
          kNudge * std::log(target.moments(row).mean / mean) / std::log(there->moments(row).mean / mean);
      if (std::isfinite(change)) zb[row] += std::clamp(change, -1.0, 1.0);
    }
  }
}

}  // namespace qerdf
