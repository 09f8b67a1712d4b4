#include "smtlib/script.hpp"

#include <fmt/format.h>

#include "smtlib/terms.hpp"

namespace samsp {

Script::Script(Budget budget, std::size_t most_bytes)
    : budget_(std::move(budget)), most_bytes_(most_bytes) {}

void Script::family(std::string name, std::string comment) {
  pending_name_ = std::move(name);
  pending_comment_ = std::move(comment);
}

void Script::open_command() {
  if (pending_name_.empty()) return;
  families_.push_back({std::move(pending_name_), text_.size()});
  pending_name_.clear();
  text_ += "\n;; ";
  for (const char c : pending_comment_) {
    text_ += c;
    if (c == '\n') text_ += ";; ";
  }
  text_ += '\n';
}

void Script::close_command() {
  text_ += ")\n";
  families_.back().end = text_.size();
  if (text_.size() < next_poll_) return;
  next_poll_ = text_.size() + (std::size_t{1} << 16U);
  budget_.check();
  if (text_.size() > most_bytes_) throw QueryTooLarge(text_.size(), most_bytes_);
}

Lit Script::last_name() {
  name_ends_.push_back(names_.size());
  return Lit(static_cast<std::uint32_t>(2 * name_ends_.size() - 1));
}

Lit Script::declare_last_name() {
  const Lit literal = last_name();
  open_command();
  text_ += "(declare-const ";
  append(text_, literal);
  text_ += " Bool";
  ++families_.back().variables;
  close_command();
  return literal;
}

void Script::comment(std::string_view text) {
  open_command();
  text_.append("; ").append(text).append("\n");
  families_.back().end = text_.size();
}

void Script::declare_int(std::string_view name) {
  open_command();
  text_.append("(declare-const ").append(name).append(" Int");
  ++families_.back().variables;
  close_command();
}

Lit Script::declare_bool(std::string_view name) { return declare_bool(name, {}); }

Lit Script::declare_bool(std::string_view stem, std::initializer_list<std::int64_t> numbers) {
  names_ += stem;
  for (const std::int64_t number : numbers) {
    const fmt::format_int digits(number);
    names_ += '.';
    names_.append(digits.data(), digits.size());
  }
  return declare_last_name();
}

Lit Script::define_bool(std::string_view name, std::string_view term) {
  open_command();
  text_.append("(define-fun ").append(name).append(" () Bool ").append(term);
  close_command();
  return atom(name);
}

Lit Script::atom(std::string_view term) {
  names_ += term;
  return last_name();
}

void Script::append(std::string& text, Lit literal) const {
  if (literal.is_constant()) {
    text += literal.is_true() ? "true" : "false";
    return;
  }
  const std::size_t index = literal.code_ / 2;
  const bool negated = literal.code_ % 2 == 0;
  if (negated) text += "(not ";
  text.append(names_, name_ends_[index - 1], name_ends_[index] - name_ends_[index - 1]);
  if (negated) text += ')';
}

std::string Script::term(Lit literal) const {
  std::string text;
  append(text, literal);
  return text;
}

void Script::clause(std::span<const Lit> literals) {
  int open = 0;
  for (const Lit literal : literals) {
    if (literal.is_true()) return;
    open += literal.is_false() ? 0 : 1;
  }
  if (open == 0 && refuted_) return;
  refuted_ = refuted_ || open == 0;
  open_command();
  text_ += open > 1 ? "(assert (or" : "(assert";
  for (const Lit literal : literals) {
    if (literal.is_false()) continue;
    text_ += ' ';
    append(text_, literal);
  }
  if (open == 0) text_ += " false";
  if (open > 1) text_ += ')';
  ++families_.back().assertions;
  close_command();
}

void Script::assert_term(std::string_view term) {
  open_command();
  text_.append("(assert ").append(term);
  ++families_.back().assertions;
  close_command();
}

}  // namespace samsp
