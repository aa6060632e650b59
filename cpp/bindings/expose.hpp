#pragma once

#include <emscripten/bind.h>

#include "bindings/convert.hpp"

// The core's JavaScript face converts and forwards; web/compute/engine/core-types.ts describes it.
// Each file of this folder exposes one subject's functions, in an EMSCRIPTEN_BINDINGS block of its own.
namespace qerdf::bindings {

val success(const val& value);
/// Describes the exception being handled: the one place where C++ exceptions end.
val failure();

/// Ends a `switch` that names every value of an enum. A value without a case does not compile.
[[noreturn]] void unnamedValue();

template <auto Function, typename... Arguments>
val guarded(Arguments... arguments) {
  try {
    return success(Function(arguments...));
  } catch (const std::exception&) {
    return failure();
  }
}

template <auto Function, typename... Arguments>
void expose(const char* name, val (* /*signature*/)(Arguments...)) {
  emscripten::function(name, &guarded<Function, Arguments...>);
}

/// In JavaScript the function returns `{ value }` or `{ error }`.
template <auto Function>
void expose(const char* name) {
  expose<Function>(name, Function);
}

}  // namespace qerdf::bindings
