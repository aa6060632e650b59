#pragma once

#include "fit/model.hpp"
#include "math/random.hpp"

namespace qerdf {

/// As many rows as there are, drawn with replacement.
Dataset bootstrapRows(const Dataset& data, Random& random);

/// The same covariates, with outcomes drawn from the model. Each repeat of a row has its own draw.
/// A mixed model first draws new random effects.
Dataset simulateOutcomes(const Model& model, Random& random);

}  // namespace qerdf
