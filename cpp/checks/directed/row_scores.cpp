#include "checks/directed/row_scores.hpp"

#include <algorithm>
#include <cmath>

#include "optimise/spectrum.hpp"

namespace qerdf {
namespace {

// As shares of a column's own information: below the first it is aliased, and below the second the
// likelihood curves the wrong way, so that the statistic has no variance.
constexpr double kAliased = 1e-9;
constexpr double kNegative = -1e-6;

/// score' variance^-1 score, over the directions that `own`, the diagonal before projecting, leaves.
Significance quadraticForm(const VectorXd& score, const MatrixXd& variance, const VectorXd& own,
                           double excess) {
  const VectorXd scale =
      own.unaryExpr([](double value) { return value == 0 ? 0 : 1 / std::sqrt(std::abs(value)); });
  const MatrixXd scaled = scale.asDiagonal() * variance * scale.asDiagonal();
  if (!std::isfinite(scaled.sum() + score.sum())) return {.df = static_cast<int>(score.size())};
  const Spectrum spectrum = spectrumOf(scaled);
  const VectorXd scaledScore = scale.cwiseProduct(score);
  double statistic = 0;
  int df = 0;
  for (Index j = 0; j < score.size(); ++j) {
    const double value = spectrum.values[j];
    if (value >= kNegative && value <= kAliased) continue;
    const double along = spectrum.vectors.col(j).dot(scaledScore);
    statistic += value > 0 ? along * along / value : kMissing;
    ++df;
  }
  return chiSquareTest(statistic, df, excess);
}

}  // namespace

RowScores::RowScores(const Model& model) : model_(model) {
  order_ = model.merged().inDistinctOrder();
  distinct_ = gather(model.distinctRowOf(), order_);

  const Regression regression = model.regression();
  const Objective objective(regression);
  const std::size_t predictors = objective.predictors().size();
  scores_.resize(predictors);
  informations_.resize(triangleSize(predictors));
  const Objective::BatchVisitor keep = [&](RowRange range, Derivatives& rows) {
    const auto append = [&](std::vector<double>& column, const Lane& lane) {
      column.insert(column.end(), lane.data(), lane.data() + range.count);
    };
    for (std::size_t p = 0; p < scores_.size(); ++p) append(scores_[p], rows.score[p]);
    for (std::size_t pair = 0; pair < informations_.size(); ++pair)
      append(informations_[pair], rows.triangle[pair]);
  };
  model.fitted().visitRows(keep);

  mean_ = objective.meanPredictor();
  const std::vector<double> weights = gather(model.sourceWeights(), order_);
  double squares = 0;
  double variances = 0;
  for (std::size_t row = 0; row < weights.size(); ++row) {
    const double score = scores_[mean_][distinct_[row]];
    squares += weights[row] * score * score;
    variances += weights[row] * informations_[pairOf(mean_, mean_)][distinct_[row]];
  }
  if (variances > 0) excess_ = std::max(squares / variances, 1.0);
  for (Columns* columns : {&scores_, &informations_}) {
    for (std::vector<double>& column : *columns) {
      column = gather(column, distinct_);
      for (std::size_t row = 0; row < column.size(); ++row) column[row] *= weights[row];
    }
  }
  const bool merged = distinct_.size() > regression.outcomes().size();
  for (std::size_t part = 0; part < regression.parts(); ++part) {
    const Design& design = regression.part(part).design;
    addPart(part, merged ? fitted_.owned.emplace_back(design.withRows(distinct_)) : design, fitted_);
  }
  solver_.emplace(information(fitted_, fitted_));
}

std::size_t RowScores::predictorOf(std::size_t part) const {
  return model_.regression().hasThresholds() ? part + 1 : part;
}

const std::vector<double>& RowScores::informationsOf(std::size_t part) const {
  return informations_[pairOf(predictorOf(part), predictorOf(part))];
}

std::vector<double> RowScores::explained(const std::vector<double>& scores) const {
  std::vector<double> sums(model_.data().outcomes.size());
  for (std::size_t row = 0; row < scores.size(); ++row) sums[distinct_[row]] += scores[row];
  return gather(model_.fitted().explained(sums), distinct_);
}

std::vector<double> RowScores::covarianceTimes(std::size_t part, const std::vector<double>& column) const {
  const std::size_t own = predictorOf(part);
  // By predictor: the move that the column makes, and then the moves with which the fit answers it.
  Columns moves(scores_.size());
  moves[own] = column;
  const auto subtract = [&](std::size_t predictor, const std::vector<double>& move) {
    moves[predictor].resize(move.size());
    for (std::size_t row = 0; row < move.size(); ++row) moves[predictor][row] -= move[row];
  };
  const auto pullOn = [&](std::size_t predictor) {
    std::vector<double> pull(column.size());
    for (std::size_t moved = 0; moved < moves.size(); ++moved) {
      const std::vector<double>& weights = informations_[pairOf(predictor, moved)];
      for (std::size_t row = 0; row < moves[moved].size(); ++row)
        pull[row] += weights[row] * moves[moved][row];
    }
    return pull;
  };
  const bool isMixed = !model_.data().random.empty();
  const std::vector<double> before = moves[mean_];
  if (isMixed) subtract(mean_, explained(pullOn(mean_)));
  VectorXd pulls = VectorXd::Zero(fitted_.size);
  for (const auto& [design, predictor, first] : fitted_.list)
    pulls.segment(first, design.columns()) += design.transposedProduct(pullOn(predictor));
  const VectorXd coefficients = solver_.value().solve(pulls);
  moves[mean_] = before;
  for (const auto& [design, predictor, first] : fitted_.list)
    subtract(predictor, design.product(coefficients.segment(first, design.columns())));
  if (isMixed) subtract(mean_, explained(pullOn(mean_)));
  return pullOn(own);
}

void RowScores::addPart(std::size_t part, const Design& design, Terms& terms) const {
  const Regression regression = model_.regression();
  if (model_.fitted().maximum().variant.vanished[part]) return;
  const Index first = terms.size;
  terms.size += design.columns() * regression.copies(part);
  if (!regression.hasThresholds() || part > 0) {
    terms.list.push_back({design, predictorOf(part), first});
    return;
  }
  for (const std::size_t below : {0, 1}) {
    const auto thresholds = thresholdOfRows(regression.outcomes(), -static_cast<std::int32_t>(below));
    terms.list.push_back(
        {terms.owned.emplace_back(design.byLevel(gather(thresholds, distinct_), regression.copies(0))), below,
         first});
  }
}

VectorXd RowScores::gradient(const Terms& terms) const {
  VectorXd sum = VectorXd::Zero(terms.size);
  for (const auto& [design, predictor, first] : terms.list)
    sum.segment(first, design.columns()) += design.transposedProduct(scores_[predictor]);
  return sum;
}

MatrixXd RowScores::information(const Terms& left, const Terms& right) const {
  MatrixXd sum = MatrixXd::Zero(left.size, right.size);
  for (const Term& a : left.list) {
    for (const Term& b : right.list) {
      const std::vector<double>& weights = informations_[pairOf(a.predictor, b.predictor)];
      const bool same = &a == &b;
      MatrixXd slots = MatrixXd::Zero(a.design.slots(), b.design.slots());
      forEachBatch(weights.size(), [&](RowRange range) {
        a.design.addGram(b.design, same, &weights[range.begin], range, slots);
      });
      sum.block(a.first, b.first, a.design.columns(), b.design.columns()) +=
          a.design.fromSlots(b.design, same, slots);
    }
  }
  if (!model_.data().random.empty()) sum -= takenByEffects(left, right);
  return sum;
}

MatrixXd RowScores::takenByEffects(const Terms& left, const Terms& right) const {
  MatrixXd taken = MatrixXd::Zero(left.size, right.size);
  for (const Term& b : right.list) {
    const std::vector<double>& withMean = informations_[pairOf(mean_, b.predictor)];
    for (Index j = 0; j < b.design.columns(); ++j) {
      std::vector<double> weighted = b.design.product(VectorXd::Unit(b.design.columns(), j));
      for (std::size_t row = 0; row < weighted.size(); ++row) weighted[row] *= withMean[row];
      const std::vector<double> zb = explained(weighted);
      for (const Term& a : left.list) {
        std::vector<double> overlap = informations_[pairOf(mean_, a.predictor)];
        for (std::size_t row = 0; row < overlap.size(); ++row) overlap[row] *= zb[row];
        taken.col(b.first + j).segment(a.first, a.design.columns()) += a.design.transposedProduct(overlap);
      }
    }
  }
  return taken;
}

Significance RowScores::scoreTest(const std::vector<AddedPart>& added) const {
  Terms terms;
  for (const auto& [part, design] : added)
    addPart(part, terms.owned.emplace_back(design.withRows(order_)), terms);
  if (terms.size == 0) return {};
  const MatrixXd across = information(fitted_, terms);
  MatrixXd variance = information(terms, terms);
  const VectorXd own = variance.diagonal();
  for (Index j = 0; j < terms.size; ++j) {
    const VectorXd explained = solver_.value().solve(across.col(j));
    for (Index k = 0; k < terms.size; ++k) variance(k, j) -= across.col(k).dot(explained);
  }
  return quadraticForm(gradient(terms), variance, own, excess_);
}

Significance RowScores::clusterTest(const std::vector<std::int32_t>& groups) const {
  // Each pair is of a score and a variance.
  std::vector<Pair> earlier(*std::max_element(groups.begin(), groups.end()) + 1);
  Pair products{};
  for (std::size_t row = 0; row < order_.size(); ++row) {
    const std::int32_t group = groups[order_[row]];
    if (group < 0) continue;
    const double repeats = model_.sourceWeights()[order_[row]];
    const Pair own{scores_[mean_][row], informations_[pairOf(mean_, mean_)][row]};
    products += own * (earlier[group] + own * (0.5 * (repeats - 1) / repeats));
    earlier[group] += own;
  }
  return upperTailTest(products[0] / std::sqrt(products[1]), excess_);
}

}  // namespace qerdf
