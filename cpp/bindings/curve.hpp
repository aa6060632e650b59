#pragma once

#include "bindings/convert.hpp"
#include "qerdf/curve.hpp"

namespace qerdf::bindings {

/// With its monotone form and its departure.
val describeCurve(const Curve& curve);

}  // namespace qerdf::bindings
