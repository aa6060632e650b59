#pragma once

#include <emscripten/val.h>

#include <vector>

// Large columns come into the core one at a time, ahead of the call that uses them, so that a whole design
// never stands in a message too. web/compute/engine/handover.ts is the other side.
namespace qerdf::bindings {

/// From a typed array, or from the `{ staged }` that stands for one.
template <typename T>
std::vector<T> copyOrUnstage(const emscripten::val& array);

}  // namespace qerdf::bindings
