// A solver's answer to one question.
#pragma once

namespace samsp {

enum class Verdict { sat, unsat, unknown };

constexpr const char* name_of(Verdict verdict) {
  constexpr const char* names[] = {"sat", "unsat", "unknown"};
  return names[static_cast<int>(verdict)];
}

}  // namespace samsp
