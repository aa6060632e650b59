#include "effects/averages.hpp"

#include <cmath>
#include <numeric>
#include <optional>
#include <utility>

#include "effects/expectations.hpp"
#include "fit/objective.hpp"
#include "math/elementary.hpp"

namespace qerdf {

void ColumnPool::append(Block block) {
  for (Index column = 0; column < block.width; ++column)
    places_.push_back({blocks_.size(), column, block.codes.empty() && block.values.empty()});
  blocks_.emplace_back(rows_).append(std::move(block));
}

std::vector<double> ColumnPool::sums(const std::vector<double>& weights) const {
  std::vector<double> all;
  for (const Design& block : blocks_) {
    const VectorXd own = block.transposedProduct(weights);
    all.insert(all.end(), own.data(), own.data() + own.size());
  }
  return all;
}

/// Some of a setting's columns times their coefficients. It reads only the blocks that they come from.
class PooledPredictor {
 public:
  /// Column `first + j` has the coefficient `coefficients[j * stride]`.
  PooledPredictor(const ColumnPool& pool, const Setting& setting, std::size_t first, std::size_t count,
                  const double* coefficients, std::size_t stride) {
    std::vector<int> placeOfBlock(pool.blocks_.size(), -1);
    for (std::size_t j = 0; j < count; ++j) {
      const std::int32_t source = setting.sources[first + j];
      if (source < 0) continue;
      const auto [block, column, isAllOnes] = pool.places_[source];
      const Design& design = pool.blocks_[block];
      if (placeOfBlock[block] < 0) {
        placeOfBlock[block] = static_cast<int>(blocks_.size());
        blocks_.push_back({&design, VectorXd::Zero(design.slots()), VectorXd::Zero(design.slots())});
      }
      const Use use{j * stride, placeOfBlock[block], design.slots() - design.columns() + column,
                    setting.factors[first + j]};
      blocks_[use.block].coefficients[use.slot] += use.factor * coefficients[use.coefficient];
      uses_.push_back(use);
    }
  }

  [[nodiscard]] bool isEmpty() const { return uses_.empty(); }

  void addProduct(RowRange range, Lane& out) const {
    for (const UsedBlock& block : blocks_) block.design->addProduct(block.coefficients, range, out.data());
  }

  /// Takes in a batch's derivatives in this predictor.
  void addSlopes(RowRange range, const Lane& slopes) {
    for (UsedBlock& block : blocks_) block.design->addTransposedProduct(slopes.data(), range, block.slopes);
  }

  /// In the places of the coefficients.
  void writeGradient(double* gradient) const {
    for (const Use& use : uses_) gradient[use.coefficient] = use.factor * blocks_[use.block].slopes[use.slot];
  }

 private:
  struct UsedBlock {
    const Design* design;
    VectorXd coefficients;
    VectorXd slopes;
  };
  struct Use {
    std::size_t coefficient;
    int block;
    Index slot;
    double factor;
  };

  std::vector<UsedBlock> blocks_;
  std::vector<Use> uses_;
};

namespace {

/// One pass over the rows, for one setting and one of an ordinal model's thresholds.
class Averaging {
 public:
  Averaging(const Parameters& parameters, const ColumnPool& pool, const Setting& setting, std::size_t copy)
      : parameters_(parameters), batch_{.link = parameters.link} {
    static constexpr double kOne = 1;
    std::size_t column = 0;
    std::size_t size = 0;
    for (const auto& [coefficients, copies, vanished] : parameters.parts) {
      const std::size_t own = copies > 1 ? copy : 0;
      const std::size_t count = coefficients.size() / copies;
      designs_.emplace_back(pool, setting, column, vanished ? 0 : count, coefficients.data() + own, copies);
      firsts_.push_back(size + own);
      column += count;
      size += coefficients.size();
    }
    for (std::size_t part = 0; part < designs_.size(); ++part)
      offsets_.emplace_back(pool, setting, column++, 1, &kOne, 1);
    for (const auto& [covariance, width] : parameters.random) {
      const std::size_t first = randomColumns_.size();
      for (std::size_t a = 0; a < width; ++a) {
        randomColumns_.emplace_back(pool, setting, column++, 1, &kOne, 1);
        for (std::size_t b = 0; b < width; ++b)
          pairs_.push_back({first + a, first + b, covariance[a * width + b], size + a * width + b});
      }
      size += covariance.size();
    }
    randomValues_.resize(randomColumns_.size());
    sum_.gradient.resize(size);
  }

  void add(RowRange range, const double* weights) {
    const std::size_t count = range.count;
    batch_.count = count;
    setPredictors(range, weights);
    const Lane variances = variancesOf(range);
    AveragedExpectation rows;
    expectOverZb(*parameters_.family, batch_, pairs_.empty() ? nullptr : variances.data(), rows);
    sum_.value += std::inner_product(weights, weights + count, rows.value.begin(), 0.0);
    for (std::size_t part = 0; part < designs_.size(); ++part) {
      for (std::size_t i = 0; i < count; ++i) rows.slope[part][i] *= weights[i];
      designs_[part].addSlopes(range, rows.slope[part]);
    }
    for (const auto& [a, b, covariance, parameter] : pairs_) {
      double slope = 0;
      for (std::size_t i = 0; i < count; ++i)
        slope += weights[i] * rows.varianceSlope[i] * randomValues_[a][i] * randomValues_[b][i];
      sum_.gradient[parameter] += slope;
    }
  }

  Average result() && {
    for (std::size_t part = 0; part < designs_.size(); ++part)
      designs_[part].writeGradient(sum_.gradient.data() + firsts_[part]);
    sum_.value /= exposure_;
    for (double& slope : sum_.gradient) slope /= exposure_;
    return std::move(sum_);
  }

 private:
  /// Two columns of one random term.
  struct ColumnPair {
    std::size_t a;
    std::size_t b;
    double covariance;
    std::size_t parameter;
  };

  void setPredictors(RowRange range, const double* weights) {
    for (std::size_t part = 0; part < designs_.size(); ++part) {
      const int limit =
          parameters_.parts[part].vanished ? parameters_.family->info().parts[part].vanishesAt : 0;
      batch_.eta[part].fill(limit * kVanishedPredictor);
      offsets_[part].addProduct(range, batch_.eta[part]);
    }
    Lane exposures;
    exposures.fill(1);
    if (batch_.link == Link::Log && !offsets_[0].isEmpty())
      expEach(batch_.eta[0].data(), exposures.data(), range.count);
    exposure_ += std::inner_product(weights, weights + range.count, exposures.begin(), 0.0);
    for (std::size_t part = 0; part < designs_.size(); ++part)
      designs_[part].addProduct(range, batch_.eta[part]);
  }

  Lane variancesOf(RowRange range) {
    for (std::size_t j = 0; j < randomColumns_.size(); ++j) {
      randomValues_[j].fill(0);
      randomColumns_[j].addProduct(range, randomValues_[j]);
    }
    Lane variances{};
    for (const auto& [a, b, covariance, parameter] : pairs_) {
      for (std::size_t i = 0; i < range.count; ++i)
        variances[i] += covariance * randomValues_[a][i] * randomValues_[b][i];
    }
    return variances;
  }

  const Parameters& parameters_;
  /// By part. `firsts_` are their places in the gradient.
  std::vector<PooledPredictor> designs_;
  std::vector<PooledPredictor> offsets_;
  std::vector<std::size_t> firsts_;
  std::vector<PooledPredictor> randomColumns_;
  std::vector<Lane> randomValues_;
  std::vector<ColumnPair> pairs_;
  Batch batch_;
  Average sum_;
  double exposure_ = 0;
};

/// In a log-linear model, a setting that adds the same to every row's predictor as another does only scales
/// that one's average. So a column that is in no product needs one pass, however many values it takes.
std::optional<Average> scaledFrom(Average average, const Setting& known, const Setting& setting,
                                  const Parameters& parameters, const ColumnPool& pool) {
  if (!parameters.family->isLogLinear(parameters.link)) return std::nullopt;
  const std::vector<double>& coefficients = parameters.parts[0].coefficients;
  const auto constantIn = [&](const Setting& one, std::size_t j) {
    if (one.sources[j] < 0) return 0.0;
    return pool.isAllOnes(one.sources[j]) ? one.factors[j] : kMissing;
  };
  double shift = 0;
  for (std::size_t j = 0; j < setting.sources.size(); ++j) {
    if (setting.sources[j] == known.sources[j] && setting.factors[j] == known.factors[j]) continue;
    if (j >= coefficients.size()) return std::nullopt;
    shift += coefficients[j] * (constantIn(setting, j) - constantIn(known, j));
  }
  if (!std::isnormal(average.value) || !std::isnormal(std::exp(shift))) return std::nullopt;
  average.value *= std::exp(shift);
  for (double& slope : average.gradient) slope *= std::exp(shift);
  for (std::size_t j = 0; j < coefficients.size(); ++j) {
    if (!std::isnan(constantIn(setting, j))) average.gradient[j] = constantIn(setting, j) * average.value;
  }
  return average;
}

}  // namespace

std::vector<std::vector<Average>> averageExpectations(const Parameters& parameters, const ColumnPool& pool,
                                                      const std::vector<double>& weights,
                                                      const std::vector<Setting>& settings) {
  std::vector<std::vector<Average>> averages(settings.size());
  std::size_t passed = 0;
  for (std::size_t s = 0; s < settings.size(); ++s) {
    if (std::optional<Average> scaled =
            s == 0 ? std::nullopt
                   : scaledFrom(averages[passed][0], settings[passed], settings[s], parameters, pool)) {
      averages[s].push_back(std::move(*scaled));
      continue;
    }
    passed = s;
    for (std::size_t copy = 0; copy < parameters.parts[0].copies; ++copy) {
      Averaging averaging(parameters, pool, settings[s], copy);
      forEachBatch(pool.rows(), [&](RowRange range) { averaging.add(range, &weights[range.begin]); });
      averages[s].push_back(std::move(averaging).result());
    }
  }
  return averages;
}

}  // namespace qerdf
