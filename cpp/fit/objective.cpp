#include "fit/objective.hpp"

#include <algorithm>
#include <cmath>

namespace qerdf {
namespace {

void applyFloor(double logFloor, std::size_t predictors, std::size_t count, Derivatives& rows) {
  for (std::size_t i = 0; i < count; ++i) {
    if (!(rows.value[i] < logFloor)) continue;
    rows.value[i] = logFloor;
    for (std::size_t b = 0; b < predictors; ++b) {
      rows.score[b][i] = 0;
      for (std::size_t a = 0; a <= b; ++a) rows.information(a, b)[i] = 0;
    }
  }
}

void applyBarrier(const Variant& variant, const Batch& batch, Derivatives& rows) {
  for (std::size_t i = 0; i < batch.count; ++i) {
    const double near = 1 / batch.eta[0][i];
    const double far = 1 / (batch.eta[0][i] + variant.barrierReach);
    rows.value[i] += variant.barrier * std::log(far / near);
    rows.score[0][i] += variant.barrier * (near - far);
    rows.information(0, 0)[i] += variant.barrier * (near * near - far * far);
  }
}

const double* weighted(Lane& lane, const double* weights, std::size_t count) {
  for (std::size_t i = 0; i < count; ++i) lane[i] *= weights[i];
  return lane.data();
}

}  // namespace

std::vector<std::int32_t> thresholdOfRows(const Outcomes& outcomes, std::int32_t shift) {
  std::vector<std::int32_t> thresholds(outcomes.size());
  const auto count = static_cast<std::int32_t>(outcomes.categories) - 1;
  for (std::size_t i = 0; i < thresholds.size(); ++i) {
    const std::int32_t threshold = static_cast<std::int32_t>(outcomes.y[i]) + shift;
    thresholds[i] = threshold < count ? threshold : -1;
  }
  return thresholds;
}

/// Totals over rows, in each predictor's slots.
struct Objective::Sums {
  double value = 0;
  /// The predictors of the parts that have not vanished.
  std::vector<std::size_t> active;
  std::array<VectorXd, kMostPredictors> scores;
  std::array<std::array<MatrixXd, kMostPredictors>, kMostPredictors> grams;

  Sums(const std::vector<Predictor>& predictors, VanishedParts vanished) {
    for (std::size_t b = 0; b < predictors.size(); ++b) {
      if (vanished[predictors[b].part]) continue;
      active.push_back(b);
      const Index slots = predictors[b].design->slots();
      scores[b].setZero(slots);
      for (const std::size_t a : active) grams[a][b].setZero(predictors[a].design->slots(), slots);
    }
  }

  void add(const std::vector<Predictor>& predictors, Derivatives& rows, const double* weights,
           RowRange range) {
    double batchValue = 0;
    for (std::size_t i = 0; i < range.count; ++i) batchValue += weights[i] * rows.value[i];
    value += batchValue;
    for (const std::size_t b : active) {
      const Design& right = *predictors[b].design;
      right.addTransposedProduct(weighted(rows.score[b], weights, range.count), range, scores[b]);
      for (const std::size_t a : active) {
        if (a > b) break;
        const double* information = weighted(rows.information(a, b), weights, range.count);
        predictors[a].design->addGram(right, a == b, information, range, grams[a][b]);
      }
    }
  }
};

Objective::Objective(const Regression& regression)
    : regression_(regression), constants_(regression.family().likelihoodConstants(regression.outcomes())) {
  const Outcomes& outcomes = regression.outcomes();
  for (std::size_t i = 0; i < outcomes.size(); ++i) {
    mass_ += outcomes.weight[i] * (1 + outcomes.y[i]);
    constantMass_ += outcomes.weight[i] * std::abs(constants_[i]);
  }
  if (regression.hasThresholds()) {
    for (const std::int32_t shift : {0, -1}) {
      thresholdDesigns_.push_back(
          regression.part(0).design.byLevel(thresholdOfRows(outcomes, shift), regression.copies(0)));
    }
    for (const Design& design : thresholdDesigns_) predictors_.push_back({&design, 0});
  }
  for (std::size_t part = regression.meanPart(); part < regression.parts(); ++part) {
    predictors_.push_back({&regression.part(part).design, part});
  }
}

double Objective::noise(double value) const { return 1e-15 * constantMass_ + 1e-14 * std::abs(value); }

VectorXd Objective::slotsOf(const Predictor& predictor, const VectorXd& parameters) const {
  return predictor.design->toSlots(
      parameters.segment(regression_.first(predictor.part), regression_.count(predictor.part)));
}

Evaluation Objective::evaluate(const VectorXd& parameters, const Variant& variant) const {
  return evaluate(regression_.outcomes().y, parameters, variant);
}

MatrixXd Objective::informationAt(const std::vector<double>& y, const VectorXd& parameters,
                                  const Variant& variant) const {
  return evaluate(y, parameters, variant).information;
}

Evaluation Objective::evaluate(const std::vector<double>& y, const VectorXd& parameters,
                               const Variant& variant) const {
  Sums sums(predictors_, variant.vanished);
  visitRows(y, parameters, variant, [&](RowRange range, Derivatives& rows) {
    sums.add(predictors_, rows, &regression_.outcomes().weight[range.begin], range);
  });
  return assemble(sums);
}

void Objective::visitRows(const VectorXd& parameters, const Variant& variant,
                          const BatchVisitor& visit) const {
  visitRows(regression_.outcomes().y, parameters, variant, visit);
}

void Objective::visitRows(const std::vector<double>& y, const VectorXd& parameters, const Variant& variant,
                          const BatchVisitor& visit) const {
  const Outcomes& outcomes = regression_.outcomes();
  std::vector<VectorXd> coefficients;
  Batch batch{.link = regression_.link(), .categories = outcomes.categories};
  for (std::size_t p = 0; p < predictors_.size(); ++p) {
    coefficients.push_back(slotsOf(predictors_[p], parameters));
    batch.eta[p].fill(regression_.vanishesAt(predictors_[p].part) * kVanishedPredictor);
  }
  Derivatives rows;
  forEachBatch(outcomes.size(), [&](RowRange range) {
    batch.count = range.count;
    batch.y = &y[range.begin];
    batch.trials = outcomes.trials.empty() ? nullptr : &outcomes.trials[range.begin];
    batch.constant = &constants_[range.begin];
    for (std::size_t p = 0; p < predictors_.size(); ++p) {
      if (variant.vanished[predictors_[p].part]) continue;
      const std::vector<double>& offset = regression_.part(predictors_[p].part).offset;
      for (std::size_t i = 0; i < range.count; ++i)
        batch.eta[p][i] = offset.empty() ? 0 : offset[range.begin + i];
      predictors_[p].design->addProduct(coefficients[p], range, batch.eta[p].data());
    }
    regression_.family().likelihood(batch, rows);
    if (variant.logFloor > -kInfinity) applyFloor(variant.logFloor, predictors_.size(), range.count, rows);
    if (variant.barrier > 0) applyBarrier(variant, batch, rows);
    visit(range, rows);
  });
}

Columns Objective::predictorValues(const VectorXd& parameters, VanishedParts vanished) const {
  Columns values;
  for (const auto& [design, part] : predictors_) {
    if (vanished[part]) {
      values.emplace_back(design->rows(), regression_.vanishesAt(part) * kVanishedPredictor);
      continue;
    }
    values.push_back(design->product(parameters.segment(regression_.first(part), regression_.count(part))));
    const std::vector<double>& offset = regression_.part(part).offset;
    for (std::size_t row = 0; row < offset.size(); ++row) values.back()[row] += offset[row];
  }
  return values;
}

Evaluation Objective::total(VanishedParts vanished,
                            const std::function<Derivatives&(RowRange)>& rowsOf) const {
  const Outcomes& outcomes = regression_.outcomes();
  Sums sums(predictors_, vanished);
  forEachBatch(outcomes.size(), [&](RowRange range) {
    sums.add(predictors_, rowsOf(range), &outcomes.weight[range.begin], range);
  });
  return assemble(sums);
}

Evaluation Objective::assemble(const Sums& sums) const {
  const Index size = regression_.size();
  Evaluation result{sums.value, VectorXd::Zero(size), MatrixXd::Zero(size, size)};
  for (const std::size_t b : sums.active) {
    const Design& right = *predictors_[b].design;
    const Index column = regression_.first(predictors_[b].part);
    result.gradient.segment(column, right.columns()) += right.fromSlots(sums.scores[b]);
    for (const std::size_t a : sums.active) {
      if (a > b) break;
      const MatrixXd block = predictors_[a].design->fromSlots(right, a == b, sums.grams[a][b]);
      const Index row = regression_.first(predictors_[a].part);
      result.information.block(row, column, block.rows(), block.cols()) += block;
      if (a != b) result.information.block(column, row, block.cols(), block.rows()) += block.transpose();
    }
  }
  return result;
}

std::vector<Span> Objective::spans(const VectorXd& direction, std::size_t rows) const {
  std::vector<Span> result(regression_.parts(), {kInfinity, -kInfinity});
  for (const Predictor& predictor : predictors_) {
    const VectorXd coefficients = slotsOf(predictor, direction);
    Span& span = result[predictor.part];
    forEachBatch(std::min(rows, regression_.outcomes().size()), [&](RowRange range) {
      Lane eta{};
      predictor.design->addProduct(coefficients, range, eta.data());
      for (std::size_t i = 0; i < range.count; ++i) {
        if (eta[i] < span.lowest) span.lowest = eta[i];
        if (eta[i] > span.highest) span.highest = eta[i];
      }
    });
  }
  return result;
}

}  // namespace qerdf
