#include "distributions/category_rows.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace qerdf {

CategoryRows::CategoryRows(std::vector<double> probabilities, std::size_t categories)
    : probabilities_(std::move(probabilities)), categories_(categories) {}

Support CategoryRows::support(std::size_t row) const {
  const auto p = of(row);
  std::size_t lowest = 0;
  std::size_t highest = categories_ - 1;
  while (lowest < highest && p[lowest] == 0) ++lowest;
  while (highest > lowest && p[highest] == 0) --highest;
  return {static_cast<double>(lowest), static_cast<double>(highest)};
}

Moments CategoryRows::moments(std::size_t row) const {
  const auto p = of(row);
  Moments result{0, 0};
  for (std::size_t k = 0; k < categories_; ++k) result.mean += static_cast<double>(k) * p[k];
  for (std::size_t k = 0; k < categories_; ++k) {
    const double gap = static_cast<double>(k) - result.mean;
    result.variance += gap * gap * p[k];
  }
  return result;
}

std::span<const GridPoint> CategoryRows::grid(std::size_t row, const SortedPoints& /*targets*/,
                                              std::vector<GridPoint>& buffer) const {
  if (buffer.size() < categories_) buffer.resize(categories_);
  const auto p = of(row);
  const auto [lowest, highest] = support(row);
  GridPoint* out = buffer.data();
  double total = 0;
  for (auto k = static_cast<int>(lowest); k < static_cast<int>(highest); ++k) {
    total += p[k];
    *out++ = {static_cast<double>(k), total};
  }
  return {buffer.data(), out};
}

void CategoryRows::cumulative(std::size_t row, std::span<const double> outcomes,
                              std::span<double> values) const {
  const auto p = of(row);
  std::size_t next = 0;
  double total = 0;
  for (std::size_t i = 0; i < outcomes.size(); ++i) {
    for (; next < categories_ && static_cast<double>(next) <= outcomes[i]; ++next) total += p[next];
    values[i] = next == categories_ ? 1 : std::min(total, 1.0);
  }
}

LogTails CategoryRows::logTails(std::size_t row, double k) const {
  const auto p = of(row);
  double lower = 0;
  double upper = 0;
  for (std::size_t j = 0; j < categories_; ++j) (static_cast<double>(j) <= k ? lower : upper) += p[j];
  return {std::log(lower / (lower + upper)), std::log(upper / (lower + upper))};
}

double CategoryRows::logProbability(std::size_t row, double k) const {
  return k < 0 || k >= static_cast<double>(categories_) ? -kInfinity
                                                        : std::log(of(row)[static_cast<std::size_t>(k)]);
}

double CategoryRows::quantile(std::size_t row, double probability) const {
  const auto p = of(row);
  const auto [lowest, highest] = support(row);
  auto k = static_cast<int>(lowest);
  double total = p[k];
  while (total < probability && k < highest) total += p[++k];
  return k;
}

std::optional<double> CategoryRows::saturatedLogProbability(std::size_t /*row*/, double /*k*/) const {
  return std::nullopt;
}

}  // namespace qerdf
