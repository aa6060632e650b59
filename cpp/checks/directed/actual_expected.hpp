#pragma once

#include <cstdint>
#include <vector>

#include "fit/model.hpp"
#include "qerdf/curve.hpp"

namespace qerdf {

/// A bin for each of the problem's rows, from 0; -1 for none.
struct Bins {
  std::vector<std::int32_t> ofRow;
  std::size_t count = 0;
};

struct Measure {
  enum class Kind {
    /// The outcome, per unit of `exposure`.
    Mean,
    /// How often the outcome is `outcome`.
    Share,
    /// The squared Pearson residual, which a right model expects to be 1.
    Spread,
  };
  Kind kind = Kind::Mean;
  double outcome = 0;
  /// One per row of the problem. Empty: all 1.
  std::vector<double> exposure;
};

struct BinFigures {
  double rows = 0;
  double observed = kMissing;
  /// A 95% score interval. For a mean or a share, it leaves out `expected` just when the two are 1.96 of
  /// the model's standard deviations apart. The spread's variance is taken from the rows themselves.
  double lower = kMissing;
  double upper = kMissing;
  double expected = kMissing;
  double remedy = kMissing;
};

/// `remedy` is null, or another model of the same rows.
std::vector<BinFigures> actualExpected(const Model& model, const Model* remedy, const Bins& bins,
                                       const Measure& measure);

/// The QERDF of the rows of one bin.
Curve curveWithin(const Model& model, const Bins& bins, std::int32_t bin, const std::vector<double>& s,
                  Kernel kernel, double bandwidth);

}  // namespace qerdf
