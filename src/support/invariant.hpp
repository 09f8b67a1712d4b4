// Conditions that a proof rests on. They are checked in every build: a crash is better than a wrong
// "optimal".
#pragma once

#include <stdexcept>
#include <string>

namespace samsp {

inline void invariant(bool holds, const char* condition) {
  if (!holds) throw std::logic_error(std::string("broken invariant: ") + condition);
}

}  // namespace samsp
