#include "bindings/expose.hpp"

#include <new>
#include <stdexcept>

#include "math/error.hpp"

namespace qerdf::bindings {
namespace {

val errorOf(const char* code, const char* message, const val& row = val::undefined()) {
  return object({{"error", object({{"code", val(code)}, {"message", text(message)}, {"row", row}})}});
}

}  // namespace

val success(const val& value) { return object({{"value", value}}); }

val failure() {
  try {
    throw;
  } catch (const ModelError& error) {
    const std::optional<std::size_t> row = error.row();
    return errorOf("cannot-fit", error.what(), row ? val(*row) : val::undefined());
  } catch (const std::bad_alloc&) {
    return errorOf("out-of-memory", "");
  } catch (const std::length_error&) {
    return errorOf("out-of-memory", "");
  } catch (const std::exception& error) {
    return errorOf("internal", error.what());
  }
}

void unnamedValue() { throw std::logic_error("A value of an enum has no name."); }

}  // namespace qerdf::bindings
