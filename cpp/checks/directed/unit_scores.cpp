#include "checks/directed/unit_scores.hpp"

#include <algorithm>

#include "math/random.hpp"

namespace qerdf {
namespace {

// B probes leave the mean of a quadratic form off by at most its standard deviation over the root of B, and
// by far less where S is near its diagonal. Each costs a pass over the rows, so a large table gets few.
constexpr double kFewestProbes = 8;
constexpr double kMostProbes = 64;
constexpr double kProbedRows = 2e5;

double signOfUnit(Index unit) { return scramble(static_cast<std::uint64_t>(unit) + 1) % 2 == 0 ? 1 : -1; }

}  // namespace

UnitScores::UnitScores(const RowScores& rows, const Units& units)
    : rows_(rows),
      units_{gather(units.ofRow, rows.order()), units.count,
             units.values.empty() ? std::vector<double>(units.ofRow.size(), 1)
                                  : gather(units.values, rows.order()),
             units.part},
      scores_(sums(rows.scoresOf(units.part))) {
  std::vector<double> weighted = rows.informationsOf(units.part);
  for (std::size_t row = 0; row < weighted.size(); ++row) weighted[row] *= units_.values[row];
  scale_ = sums(weighted).cwiseAbs().mean();
  const double affordable = kProbedRows / rows.model().data().outcomes.rows();
  probes_ = std::min(units.count, static_cast<Index>(std::clamp(affordable, kFewestProbes, kMostProbes)));
}

VectorXd UnitScores::sums(const std::vector<double>& rowValues) const {
  VectorXd result = VectorXd::Zero(units_.count);
  for (std::size_t row = 0; row < rowValues.size(); ++row) {
    if (units_.ofRow[row] >= 0) result[units_.ofRow[row]] += units_.values[row] * rowValues[row];
  }
  return result;
}

VectorXd UnitScores::covarianceTimes(const VectorXd& effects) const {
  std::vector<double> column(units_.ofRow.size());
  for (std::size_t row = 0; row < column.size(); ++row) {
    if (units_.ofRow[row] >= 0) column[row] = units_.values[row] * effects[units_.ofRow[row]];
  }
  return sums(rows_.covarianceTimes(units_.part, column));
}

VectorXd UnitScores::probe(Index number) const {
  VectorXd signs = VectorXd::Zero(units_.count);
  for (Index unit = number; unit < units_.count; unit += probes_) signs[unit] = signOfUnit(unit);
  return signs;
}

std::vector<double> UnitScores::covariances(const std::vector<std::int32_t>& first,
                                            const std::vector<std::int32_t>& second) const {
  std::vector<double> entries(first.size());
  for (Index number = 0; number < probes_; ++number) {
    const VectorXd signs = probe(number);
    const VectorXd product = covarianceTimes(signs);
    for (std::size_t pair = 0; pair < entries.size(); ++pair)
      entries[pair] += product[first[pair]] * signs[second[pair]];
  }
  return entries;
}

}  // namespace qerdf
