#include "effects/cluster_scores.hpp"

#include <algorithm>
#include <cmath>

#include "effects/covariance_root.hpp"

namespace qerdf {
namespace {

// A unit that alone determines some direction has a leverage of 1, and a score of 0 along it.
constexpr double kMostLeverage = 0.95;

}  // namespace

ClusterScores::ClusterScores(const Model& model, const Groups& groups)
    : model_(model),
      regression_(model.regression()),
      objective_(regression_),
      groups_(groups.count),
      scores_(objective_.predictors().size()),
      score_(VectorXd::Zero(regression_.size())),
      isTouched_(regression_.size()) {
  if (!groups.codes.empty()) members_.emplace(groups);
  for (const auto& [design, part] : objective_.predictors()) {
    VectorXd numbers = VectorXd::Zero(design->columns());
    for (Index j = 0; j < numbers.size() && !model.fitted().maximum().variant.vanished[part]; ++j)
      numbers[j] = static_cast<double>(regression_.first(part) + j + 1);
    for (double& number : parameterOfSlot_.emplace_back(design->toSlots(numbers))) number -= 1;
  }
  for (std::vector<double>& scores : scores_) scores.reserve(regression_.outcomes().size());
  model.fitted().visitRows([&](RowRange range, Derivatives& rows) {
    for (std::size_t p = 0; p < scores_.size(); ++p)
      scores_[p].insert(scores_[p].end(), rows.score[p].data(), rows.score[p].data() + range.count);
  });
}

template <typename Visit>
void ClusterScores::visitUnit(std::size_t unit, Visit visit) const {
  if (!members_) return visit(unit, 1.0);
  for (const std::uint32_t source : members_->of(unit))
    visit(model_.distinctRowOf()[source], model_.sourceWeights()[source]);
}

void ClusterScores::readRow(std::size_t row) {
  entries_.clear();
  for (std::size_t p = 0; p < scores_.size(); ++p) {
    objective_.predictors()[p].design->visitRow(row, [&](Index slot, double value) {
      const auto parameter = static_cast<Index>(parameterOfSlot_[p][slot]);
      if (parameter >= 0 && value != 0) entries_.push_back({parameter, p, value});
    });
  }
}

void ClusterScores::readUnit(std::size_t unit) {
  for (const Index parameter : touched_) {
    score_[parameter] = 0;
    isTouched_[parameter] = false;
  }
  touched_.clear();
  visitUnit(unit, [&](std::size_t row, double cases) {
    readRow(row);
    for (const auto& [parameter, predictor, value] : entries_) {
      if (!isTouched_[parameter]) touched_.push_back(parameter);
      isTouched_[parameter] = true;
      score_[parameter] += cases * value * scores_[predictor][row];
    }
  });
}

MatrixXd ClusterScores::meat() {
  const Outcomes& outcomes = regression_.outcomes();
  const double count = members_ ? static_cast<double>(groups_) : outcomes.rows();
  MatrixXd sum = MatrixXd::Zero(score_.size(), score_.size());
  for (std::size_t unit = 0; unit < units(); ++unit) {
    readUnit(unit);
    const double weight = (members_ ? 1 : outcomes.weight[unit]) * count / (count - 1);
    for (const Index b : touched_) {
      for (const Index a : touched_) sum(a, b) += weight * score_[a] * score_[b];
    }
  }
  return sum;
}

std::vector<double> ClusterScores::leverages(const MatrixXd& covariance) {
  std::vector<double> traces(regression_.outcomes().size());
  // Given the random effects, a row's information is far more than it has for the coefficients.
  if (!regression_.data().random.empty()) return traces;
  model_.fitted().visitRows([&](RowRange range, Derivatives& rows) {
    for (std::size_t i = 0; i < range.count; ++i) {
      readRow(range.begin + i);
      double trace = 0;
      for (const Entry& b : entries_) {
        for (const Entry* a = entries_.data(); a <= &b; ++a) {
          trace += (a == &b ? 1 : 2) * a->value * b.value * covariance(a->parameter, b.parameter) *
                   rows.information(a->predictor, b.predictor)[i];
        }
      }
      traces[range.begin + i] = trace;
    }
  });
  return traces;
}

std::vector<InfluentialUnit> ClusterScores::mostInfluential(const MatrixXd& root, std::size_t most,
                                                            double least) {
  const MatrixXd transposed = root.topRows(score_.size()).transpose();
  const MatrixXd covariance = product(transposed.transpose(), transposed);
  const std::vector<double> leverage = leverages(covariance);

  Indices found;
  std::vector<double> lengths;
  std::vector<double> inflations;
  for (std::uint32_t unit = 0; unit < units(); ++unit) {
    // A case that is repeated has its twins to stand in for it.
    if (!members_ && regression_.outcomes().weight[unit] != 1) continue;
    double trace = 0;
    visitUnit(unit, [&](std::size_t row, double cases) { trace += cases * leverage[row]; });
    const double inflation = 1 / (1 - std::clamp(trace, 0.0, kMostLeverage));
    readUnit(unit);
    double square = 0;
    for (const Index b : touched_) {
      for (const Index a : touched_) square += score_[a] * covariance(a, b) * score_[b];
    }
    if (!(inflation * std::sqrt(square) >= least)) continue;
    found.push_back(unit);
    lengths.push_back(-inflation * std::sqrt(square));
    inflations.push_back(inflation);
  }

  std::vector<InfluentialUnit> result;
  for (const std::uint32_t place : ascendingOrder(lengths)) {
    if (result.size() == most) break;
    readUnit(found[place]);
    const VectorXd whitened = transposed * score_;
    result.push_back(
        {members_ ? found[place] : model_.sourceRows({found[place]})[0], -inflations[place] * whitened});
  }
  return result;
}

}  // namespace qerdf
