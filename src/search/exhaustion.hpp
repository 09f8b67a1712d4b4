// Work that is too large for the machine ends, and the run goes on without it.
#pragma once

#include <new>
#include <optional>
#include <string>
#include <system_error>

#include "formula/formula.hpp"

namespace samsp {

/// Does the work. Returns what ran out, if something did.
template <class Task>
std::optional<std::string> exhaustion_in(const Task& work) {
  try {
    work();
  } catch (const QueryTooLarge& error) {
    return error.what();
  } catch (const OutOfSpace& error) {
    const std::string_view text = error.what();
    return "there is no room for the solver's queries" + std::string(text.substr(text.rfind(':')));
  } catch (const SolverOutOfMemory&) {
    return "the solver ran out of memory";
  } catch (const std::bad_alloc&) {
    return "out of memory";
  } catch (const std::system_error& error) {
    if (error.code() != std::errc::resource_unavailable_try_again) throw;
    return "out of memory or threads";
  }
  return std::nullopt;
}

inline bool is_exhaustion(const std::exception_ptr& failure) {
  try {
    return exhaustion_in([&] { std::rethrow_exception(failure); }).has_value();
  } catch (...) {
    return false;
  }
}

}  // namespace samsp
