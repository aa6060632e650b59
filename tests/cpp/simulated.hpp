#pragma once

#include <random>
#include <string>
#include <vector>

#include "families/registry.hpp"
#include "fit/model.hpp"

namespace qerdf::testing {

/// A family with one of its links.
struct Kind {
  const Family* family;
  Link link;

  [[nodiscard]] std::string name() const;
};

std::vector<Kind> everyKind();
Kind kindOf(std::string_view family);

std::vector<double> uniforms(std::size_t count, double from, double to, std::mt19937& engine);

/// An intercept and these dense columns.
Design designOf(std::size_t rows, const Columns& columns);

/// A model with given coefficients, each part on a uniform covariate and the mean on a factor too, with
/// outcomes drawn from it. `level` is added to the mean's intercept.
Problem simulatedProblem(Kind kind, std::size_t rows, unsigned seed, double level = 0);

/// The same rows, to be fitted.
Problem toFit(Problem problem);

/// A problem to be fitted, with these columns in the mean and an intercept alone in the other parts.
Problem problemOf(std::string_view family, std::vector<double> y, const Columns& columns);

/// The row's whole grid, from the probabilities one by one, up to 1 - 1e-13.
std::vector<GridPoint> wholeGrid(const RowDistributions& model, std::size_t row);

/// The point of `grid` nearest to s; midway, the upper one.
GridPoint nearestPoint(std::span<const GridPoint> grid, double s);

}  // namespace qerdf::testing
