#pragma once

#include <cstddef>

namespace qerdf {

// Elementary functions over arrays, two values at a time, accurate to 2 ulp. `in` and `out` may be the
// same array. Results below the smallest normal number are 0.

void expEach(const double* in, double* out, std::size_t count);
void expm1Each(const double* in, double* out, std::size_t count);
void logEach(const double* in, double* out, std::size_t count);
void log1pEach(const double* in, double* out, std::size_t count);

}  // namespace qerdf
