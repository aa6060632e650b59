#pragma once

#include <span>
#include <vector>

#include "qerdf/curve.hpp"

namespace qerdf {

/// On fewer rows than this, the curve is too noisy to measure.
constexpr double kEnoughRows = 20;

/// The s at which the L2 distance is summed: the middles of 360 cells of [0.1, 1].
const std::vector<double>& distanceCells();

struct CurveAndCells {
  Curve curve;
  /// u at distanceCells().
  std::vector<double> cells;
};

CurveAndCells curveAndCells(Sample sample, std::vector<double> s, Kernel kernel, double bandwidth);

struct Distance {
  double value = kMissing;
  /// The ends of the stretch that was summed over, and its length without gaps.
  double from = kMissing;
  double to = kMissing;
  double length = 0;
};

/// The L2 distance of `u`, given at distanceCells(), from the diagonal: over the cells where it exists,
/// and where `within` is not NaN if that is given.
Distance l2Distance(std::span<const double> u, std::span<const double> within = {});

/// The root mean square of u - expected net of its noise, where the curve rests on 20 rows or more.
double departure(const Curve& curve);

/// The isotonic regression of u on s, weighted by effectiveN.
std::vector<double> monotoneCurve(const Curve& curve);

}  // namespace qerdf
