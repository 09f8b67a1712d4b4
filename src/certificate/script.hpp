// SMT-LIB as plain text. Terms are strings, and `true` and `false` are folded away.
#pragma once

#include <fmt/format.h>

#include <string>
#include <vector>

#include "model/limits.hpp"
#include "support/budget.hpp"
#include "support/errors.hpp"

namespace samsp::certificate {

using Text = std::string;
using Texts = std::vector<Text>;

inline Text number(Work value) {
  return value < 0 ? fmt::format("(- {})", -value) : fmt::to_string(value);
}

inline Text negation(const Text& term) {
  if (term == "true" || term == "false") return term == "true" ? "false" : "true";
  return "(not " + term + ")";
}

/// Leaves out the `neutral` terms, and is the `decisive` one if that is among them.
inline Text join(const char* op, const Texts& terms, const char* neutral, const char* decisive) {
  Texts kept;
  for (const Text& term : terms) {
    if (term == decisive) return term;
    if (term != neutral) kept.push_back(term);
  }
  if (kept.size() < 2) return kept.empty() ? neutral : kept[0];
  return fmt::format("({} {})", op, fmt::join(kept, " "));
}

inline Text all(const Texts& terms) { return join("and", terms, "true", "false"); }
inline Text any(const Texts& terms) { return join("or", terms, "false", "true"); }
inline Text sum(const Texts& terms) { return join("+", terms, "0", ""); }

inline Text only_if(const Text& condition, const Text& term) {
  if (condition == "true" || condition == "false") return condition == "true" ? term : "0";
  return fmt::format("(ite {} {} 0)", condition, term);
}

/// `to` is at least `least` more than `from`.
inline Text apart(const Text& from, const Text& to, Work least) {
  if (from == to) return least <= 0 ? "true" : "false";
  return fmt::format("(>= (- {} {}) {})", to, from, number(least));
}

class Script {
 public:
  Script(const Text& question, const char* logic, const Budget& budget)
      : text_(fmt::format("; {}\n(set-logic {})\n", question, logic)), budget_(budget) {}

  void comment(const Text& line) { add("; " + line); }
  Text declare(const Text& name, const char* sort) {
    add(fmt::format("(declare-fun {} () {})", name, sort));
    return name;
  }
  /// For a term that is held, and not yet written.
  void reserve() {
    if (++reserved_ > limits::query_bytes / 64) throw Stopped("the plain query is too large");
  }
  void require(const Text& term) {
    budget_.check();
    if (term != "true") add("(assert " + term + ")");
  }
  /// A short name for a Boolean term.
  Text define(const Text& term) {
    budget_.check();
    if (!term.starts_with('(')) return term;
    add(fmt::format("(define-fun d{} () Bool {})", ++definitions_, term));
    return fmt::format("d{}", definitions_);
  }

  Text finish() && { return std::move(text_) + "(check-sat)\n(exit)\n"; }

 private:
  void add(const Text& line) {
    budget_.check();
    (text_ += line) += '\n';
    if (text_.size() > limits::query_bytes / 8) throw Stopped("the plain query is too large");
  }

  Text text_;
  const Budget& budget_;
  int definitions_ = 0;
  std::size_t reserved_ = 0;
};

}  // namespace samsp::certificate
