#pragma once

#include "fit/regression.hpp"

namespace qerdf {

/// Starting values from the data alone. Under the identity and square-root links every row's predictor
/// is positive; if no coefficients achieve that, throws ModelError.
VectorXd coldStart(const Regression& regression);

/// The change of parameters that comes nearest to adding 1 to a part's predictor.
VectorXd unitShift(const Regression& regression, std::size_t part);

}  // namespace qerdf
