#pragma once

#include <vector>

#include "data/design.hpp"
#include "families/family.hpp"

// Average predictions with their gradients, for the delta method: Stata's `margins`.
namespace qerdf {

/// The columns that the rows have under any of several settings. A setting copies none of them.
class ColumnPool {
 public:
  explicit ColumnPool(std::size_t rows) : rows_(rows) {}

  void append(Block block);

  [[nodiscard]] std::size_t rows() const { return rows_; }
  [[nodiscard]] bool isAllOnes(std::size_t column) const { return places_[column].isAllOnes; }
  /// Of each column, with these weights.
  [[nodiscard]] std::vector<double> sums(const std::vector<double>& weights) const;

 private:
  friend class PooledPredictor;
  struct Place {
    std::size_t block;
    Index column;
    bool isAllOnes;
  };

  std::size_t rows_;
  std::vector<Design> blocks_;
  std::vector<Place> places_;
};

/// A model's rows with some variables set: each of its columns is one of the pool's, times a number.
/// They run through the parts' designs, then one offset per part, then the random terms' columns.
struct Setting {
  /// -1 for a column of zeros.
  std::vector<std::int32_t> sources;
  std::vector<double> factors;
};

/// A model's parameters in the user's own columns. Together they run part by part, and then term by term.
struct Parameters {
  struct OfPart {
    /// `copies` for each column: an ordinal model's thresholds.
    std::vector<double> coefficients;
    std::size_t copies = 1;
    bool vanished = false;
  };
  struct OfRandomTerm {
    /// Column by column. Any further entries, such as a correlation in time, do not move a mean.
    std::vector<double> covariance;
    std::size_t width = 1;
  };

  const Family* family = nullptr;
  Link link = Link::Log;
  std::vector<OfPart> parts;
  std::vector<OfRandomTerm> random;
};

struct Average {
  double value = 0;
  std::vector<double> gradient;
};

/// For each setting, the expected outcomes' sum over that of the trials, or under a log link of the
/// exposures. `weights` are the rows' frequencies times their trials. An ordinal model gives the share above
/// each threshold.
std::vector<std::vector<Average>> averageExpectations(const Parameters& parameters, const ColumnPool& pool,
                                                      const std::vector<double>& weights,
                                                      const std::vector<Setting>& settings);

}  // namespace qerdf
