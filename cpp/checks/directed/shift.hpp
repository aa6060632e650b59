#pragma once

#include "fit/model.hpp"

namespace qerdf {

/// What is compared between two models' distributions of a row.
enum class Prediction { Mean, StandardDeviation, ChanceOfOutcome };

/// Over the rows, the size of the relative change in a prediction: its median, and its 90% point.
struct Shift {
  double typical;
  double tenth;
};

Shift predictionShift(const Model& model, const Model& remedy, Prediction prediction);

}  // namespace qerdf
