#pragma once

#include <cmath>

namespace qerdf {

/// K(t) = (1 - t^2)^power on |t| < 1, with power 1 or 2.
enum class Kernel { Epanechnikov, Quartic };

/// How far the kernel reaches when its standard deviation, the bandwidth, is h.
inline double reachOf(Kernel kernel, double h) {
  return std::sqrt(kernel == Kernel::Quartic ? 7.0 : 5.0) * h;
}

}  // namespace qerdf
