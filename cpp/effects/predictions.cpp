#include "effects/predictions.hpp"

#include <algorithm>
#include <cmath>

#include "effects/expectations.hpp"

namespace qerdf {
namespace {

// An alias moves a predictor by about 1 where it moves it at all.
constexpr double kAliasedMove = 1e-6;

/// Each row's expected outcome with its derivatives. The columns are those of Regression::predictors.
struct Linearised {
  std::vector<double> value;
  Columns slopes;
  /// The slopes' signs, summed over an ordinal model's thresholds: they measure a move of the predictor
  /// itself.
  Columns signs;
  std::vector<double> varianceSlope;
};

class RowPredictor {
 public:
  RowPredictor(const Model& model, const Uncertainty& uncertainty)
      : model_(model),
        uncertainty_(uncertainty),
        regression_(model.regression()),
        rows_(regression_.outcomes().size()),
        eta_(model.unfitted().predictors()),
        offsets_(regression_.predictors(VectorXd::Zero(regression_.size()), {})),
        meanColumn_(regression_.meanColumn()) {
    for (const auto& [mean, variance] : model.unfitted().predictedEffects()) {
      eta_[meanColumn_][variances_.size()] += mean;
      variances_.push_back(variance);
    }
    here_ = linearise(std::vector<double>(rows_));
  }

  [[nodiscard]] Predictions result() const {
    Predictions result = withIntervals(errors());
    const std::vector<double> aliased = squaresAlong(uncertainty_.aliases);
    const std::vector<double> irregular = squaresAlong(uncertainty_.irregular);
    const RowDistributions& distributions = model_.sample().model;
    const std::vector<double>& trials = regression_.outcomes().trials;
    result.shares.resize(regression_.outcomes().categories, std::vector<double>(rows_));
    for (std::size_t row = 0; row < rows_; ++row) {
      const bool isOpen = std::sqrt(aliased[row]) > kAliasedMove;
      const double mean = distributions.moments(row).mean / (trials.empty() ? 1 : trials[row]);
      result.mean.push_back(isOpen ? kMissing : mean + lowestCategory());
      if (isOpen || std::sqrt(irregular[row]) > uncertainty_.widestError)
        result.lower[row] = result.upper[row] = kMissing;
      for (std::size_t k = 0; k < result.shares.size(); ++k)
        result.shares[k][row] =
            isOpen ? kMissing : std::exp(distributions.logProbability(row, static_cast<double>(k)));
    }
    return result;
  }

 private:
  [[nodiscard]] double lowestCategory() const { return regression_.hasThresholds() ? 1 : 0; }

  /// With the mean's predictor moved by `moves`.
  [[nodiscard]] Linearised linearise(const std::vector<double>& moves) const {
    const Columns zeros(eta_.size(), std::vector<double>(rows_));
    Linearised sums{std::vector<double>(rows_, lowestCategory()), zeros, zeros, zeros[0]};
    Batch batch{.link = regression_.link()};
    AveragedExpectation rows{};
    for (Index copy = 0; copy < regression_.copies(0); ++copy) {
      const auto columnOf = [&](std::size_t part) {
        return part == 0 ? static_cast<std::size_t>(copy) : part + eta_.size() - regression_.parts();
      };
      forEachBatch(rows_, [&](RowRange range) {
        batch.count = range.count;
        for (std::size_t part = 0; part < regression_.parts(); ++part) {
          for (std::size_t i = 0, row = range.begin; i < range.count; ++i, ++row) {
            const double eta = eta_[columnOf(part)][row] + (columnOf(part) == meanColumn_ ? moves[row] : 0);
            batch.eta[part][i] = std::isinf(eta) ? std::copysign(kVanishedPredictor, eta) : eta;
          }
        }
        expectOverZb(regression_.family(), batch, variances_.empty() ? nullptr : &variances_[range.begin],
                     rows);
        for (std::size_t i = 0, row = range.begin; i < range.count; ++i, ++row) {
          sums.value[row] += rows.value[i];
          sums.varianceSlope[row] += rows.varianceSlope[i];
          for (std::size_t part = 0; part < regression_.parts(); ++part) {
            const double slope = rows.slope[part][i];
            sums.slopes[columnOf(part)][row] += slope;
            sums.signs[columnOf(part)][row] += slope == 0 ? 0 : std::copysign(1, slope);
          }
        }
      });
    }
    return sums;
  }

  /// Each row's sum of its predictors' moves along a direction, with these weights.
  [[nodiscard]] std::vector<double> moveAlong(const VectorXd& direction, const Columns& weights) const {
    const Columns moved = regression_.predictors(direction, {});
    std::vector<double> sums(rows_);
    for (std::size_t p = 0; p < moved.size(); ++p) {
      for (std::size_t row = 0; row < rows_; ++row)
        sums[row] += weights[p][row] * (moved[p][row] - offsets_[p][row]);
    }
    return sums;
  }

  [[nodiscard]] std::vector<double> squaresAlong(const MatrixXd& directions) const {
    std::vector<double> squares(rows_);
    for (Index j = 0; j < directions.cols(); ++j) {
      const std::vector<double> moves = moveAlong(directions.col(j), here_.signs);
      for (std::size_t row = 0; row < rows_; ++row) squares[row] += moves[row] * moves[row];
    }
    return squares;
  }

  /// Each row's variance from the terms in which its group is new. `entries` are all terms' covariances.
  [[nodiscard]] std::vector<double> unseenVariances(const double* entries) const {
    std::vector<double> variances(rows_);
    const std::vector<RandomTerm>& terms = model_.data().random;
    for (std::size_t t = 0; t < terms.size(); entries += model_.problem().covariances[t++].size()) {
      const Columns& columns = terms[t].columns;
      for (std::size_t row = 0; row < rows_; ++row) {
        if (terms[t].groups.codes[row] < uncertainty_.groupsSeen[t]) continue;
        for (std::size_t pair = 0; pair < columns.size() * columns.size(); ++pair)
          variances[row] +=
              entries[pair] * columns[pair / columns.size()][row] * columns[pair % columns.size()][row];
      }
    }
    return variances;
  }

  /// Of the expected outcomes. The effect of a group that was seen errs of itself, and takes up part of the
  /// coefficients' error (Booth and Hobert 1998).
  [[nodiscard]] std::vector<double> errors() const {
    const std::vector<double>& meanSlopes = here_.slopes[meanColumn_];
    std::vector<double> squares(rows_);
    for (Index j = 0; j < uncertainty_.root.cols(); ++j) {
      const VectorXd direction = uncertainty_.root.col(j);
      std::vector<double> moves = moveAlong(direction, here_.slopes);
      if (!variances_.empty()) {
        const std::vector<double> response = model_.unfitted().effectsResponse(direction);
        const std::vector<double> spread = unseenVariances(direction.data() + regression_.size());
        for (std::size_t row = 0; row < rows_; ++row)
          moves[row] += meanSlopes[row] * response[row] + here_.varianceSlope[row] * spread[row];
      }
      for (std::size_t row = 0; row < rows_; ++row) squares[row] += moves[row] * moves[row];
    }
    std::vector<double> entries;
    for (const std::vector<double>& covariance : model_.problem().covariances) extend(entries, covariance);
    const std::vector<double> unseen = unseenVariances(entries.data());
    for (std::size_t row = 0; row < variances_.size(); ++row)
      squares[row] += meanSlopes[row] * meanSlopes[row] * std::max(variances_[row] - unseen[row], 0.0);
    for (double& square : squares) square = std::sqrt(square);
    return squares;
  }

  /// On the link's scale. Where a further part moves the mean, on the log or logit scale of the mean itself.
  [[nodiscard]] Predictions withIntervals(const std::vector<double>& errors) const {
    const FamilyInfo& info = regression_.family().info();
    Predictions result;
    for (const double z : {-uncertainty_.z, uncertainty_.z}) {
      std::vector<double> limits(rows_);
      for (std::size_t row = 0; row < rows_; ++row) {
        const double mean = here_.value[row];
        const double move = z * errors[row];
        if (!info.isMixture && !info.isHurdle) {
          const double least = needsPositivePredictor(regression_.link()) ? -eta_[0][row] : -kInfinity;
          limits[row] = std::max(move / here_.slopes[meanColumn_][row], least);
        } else if (info.outcome == OutcomeKind::Count) {
          limits[row] = mean * std::exp(move / mean);
        } else {
          limits[row] = mean / (mean + (1 - mean) * std::exp(-move / (mean * (1 - mean))));
        }
      }
      (z < 0 ? result.lower : result.upper) =
          info.isMixture || info.isHurdle ? limits : linearise(limits).value;
    }
    return result;
  }

  const Model& model_;
  const Uncertainty& uncertainty_;
  Regression regression_;
  std::size_t rows_;
  Columns eta_;
  Columns offsets_;
  std::size_t meanColumn_;
  /// Of each row's random effects together, given the rows fitted. Empty without any.
  std::vector<double> variances_;
  Linearised here_;
};

}  // namespace

Predictions predictRows(const Model& model, const Uncertainty& uncertainty) {
  return RowPredictor(model, uncertainty).result();
}

}  // namespace qerdf
