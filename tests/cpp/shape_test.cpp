#include "qerdf/shape.hpp"

#include <gtest/gtest.h>

#include <cmath>

namespace qerdf::testing {
namespace {

TEST(Shape, WeighsItsSizeByRowsAndSkipsWhatCannotBeRead) {
  // The third point has too few rows, and the fourth too few events.
  const Curve curve{.s = {0.8, 0.4, 0.6, 0.99},
                    .u = {0.81, 0.2, 0.1, 0.5},
                    .expected = {0.8, 0.4, 0.6, 0.99},
                    .sd = {0.004, 0.05, 0.12, 0.02},
                    .effectiveN = {9900, 100, 19, 25}};
  const Shape shape = measureShape(curve).value_or(Shape{});
  EXPECT_EQ(shape.points, (Indices{1, 0}));
  EXPECT_NEAR(shape.departure, std::sqrt(0.99 * (1e-4 - 16e-6) + 0.01 * (0.04 - 0.0025)), 1e-14);
  EXPECT_NEAR(shape.noise, std::sqrt(0.99 * 16e-6 + 0.01 * 0.0025), 1e-14);
  EXPECT_NEAR(shape.scale, 0.99 * 0.2 + 0.01 * 0.4, 1e-14);
  EXPECT_NEAR(shape.side, -0.19 / 0.21, 1e-14);
  EXPECT_NEAR(shape.tilt, 0.21 * 0.21 / 2 / 0.0401, 1e-14);
  EXPECT_NEAR(shape.largestZ, 4, 1e-13);
  EXPECT_FALSE(measureShape(curve.slice(2, 2)));
}

}  // namespace
}  // namespace qerdf::testing
