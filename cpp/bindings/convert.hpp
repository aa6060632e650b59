#pragma once

#include <emscripten/val.h>

#include <initializer_list>
#include <span>
#include <string_view>
#include <utility>
#include <vector>

#include "fit/model.hpp"
#include "qerdf/kernel.hpp"

// Copies between JavaScript values and the core's types. web/compute/engine/core-types.ts is the other side.
namespace qerdf::bindings {

using emscripten::val;

/// 0 for `undefined`.
double readNumber(const val& number);
/// From a typed array; empty for `undefined`.
std::vector<double> readNumbers(const val& array);
std::vector<std::int32_t> readCodes(const val& array);
Block readBlock(const val& block);
Design readDesign(const val& blocks, std::size_t rows);
Kernel readKernel(const val& name);
Problem readProblem(const val& problem);
Groups readGroups(const val& groups);
std::vector<val> itemsOf(const val& array);

/// A Float64Array that owns its memory.
val numbers(std::span<const double> values);
val vectorNumbers(const VectorXd& values);
val text(std::string_view value);
val object(std::initializer_list<std::pair<const char*, val>> fields);

template <typename Items, typename Convert>
val list(const Items& items, Convert convert) {
  val array = val::array();
  for (const auto& item : items) array.call<void>("push", convert(item));
  return array;
}

}  // namespace qerdf::bindings
