#include "formula/smt_writer.hpp"

#include <fmt/format.h>

#include <array>
#include <utility>

#include "support/invariant.hpp"

namespace samsp {
namespace {

constexpr const char* zero_variable = "zero";

const char* function_of(Formula::Op op) {
  constexpr const char* functions[] = {
      "", "", "+", "-", "*", "ite", "<=", "<", ">=", "=", "and", "or", "=>", "="};
  return functions[static_cast<int>(op)];
}

}  // namespace

const char* name_of(Logic logic) {
  constexpr const char* names[] = {"QF_UF", "QF_IDL", "QF_LIA"};
  return names[static_cast<int>(logic)];
}

std::string smt::seed(std::int64_t value) {
  return fmt::format("(set-option :random-seed {})\n", value);
}

std::string smt::status(Verdict verdict) {
  return fmt::format("(set-info :status {})\n", name_of(verdict));
}

std::string smt::with_logic(std::string header, Logic logic) {
  const std::string_view linear = "(set-logic QF_LIA)";
  const std::size_t at = header.find(linear);
  return at == std::string::npos
             ? header
             : header.replace(at, linear.size(), fmt::format("(set-logic {})", name_of(logic)));
}

SmtWriter::SmtWriter(const Formula& formula, Logic logic, Budget budget)
    : formula_(formula), logic_(logic), budget_(std::move(budget)) {
  invariant(logic >= formula.logic(), "the logic holds the formula");
}

SmtWriter& SmtWriter::text(std::string_view commands) {
  text_ += commands;
  return *this;
}

SmtWriter& SmtWriter::open(Produce produce) {
  return text(fmt::format("(set-option :produce-{} true)\n(set-logic {})\n",
                          produce == Produce::models ? "models" : "unsat-cores", name_of(logic_)));
}

SmtWriter& SmtWriter::body(const std::vector<bool>& asserted) {
  // Growing by copying would hold the text twice. What is reserved and never written costs nothing.
  text_.reserve(text_.size() + 2 * formula_.bytes());
  if (logic_ == Logic::difference) {
    text_ += fmt::format("\n;; Every value counts from this one.\n(declare-const {} Int)\n",
                         zero_variable);
  }
  for (int index = 0; index < count_of(formula_.groups()); ++index)
    group(index, asserted.empty() || asserted[index]);
  return *this;
}

SmtWriter& SmtWriter::group(int index, bool asserted) {
  constexpr unsigned commands_between_polls = 4096;
  text_.append("\n;; Group: ").append(formula_.groups()[index].name).append("\n;; ");
  for (const char c : formula_.groups()[index].comment) {
    text_ += c;
    if (c == '\n') text_ += ";; ";
  }
  text_ += '\n';
  unsigned written = 0;
  formula_.for_each_command(index, [&](const Formula::Command& command) {
    if (++written % commands_between_polls == 0) budget_.check();
    if (asserted || command.act < Formula::Act::clause) write(command);
  });
  return *this;
}

SmtWriter& SmtWriter::require(std::span<const Lit> literals) {
  for (const Lit& literal : literals) {
    if (literal.is_false()) text_ += "; Preprocessing leaves no start times under this bound.\n";
    if (!literal.is_true()) write({Formula::Act::clause, {&literal, 1}});
  }
  return *this;
}

SmtWriter& SmtWriter::get_values(std::span<const Term> terms, std::span<const Lit> booleans) {
  std::vector<std::string_view> names;
  for (const Term term : terms) {
    if (!term.number()) names.push_back(formula_.name(term.node()));
  }
  for (const Lit boolean : booleans) names.push_back(formula_.name(boolean.node()));
  if (names.empty()) return *this;
  if (logic_ == Logic::difference) names.emplace_back(zero_variable);
  return text(fmt::format("(get-value ({}))\n", fmt::join(names, " ")));
}

SmtWriter& SmtWriter::minimise(Term term) {
  return term.number() ? *this : text(fmt::format("(minimize {})\n", formula_.name(term.node())));
}

void SmtWriter::write(const Formula::Command& command) {
  using enum Formula::Act;
  const std::span<const Lit> operands = command.operands;
  const auto name = [&] { return formula_.name(operands[0].node()); };
  if (command.act == clause) {
    text_ += "(assert ";
    if (operands.size() > 1) {
      write_application("or", operands);
    } else {
      write(operands.empty() ? Lit() : operands[0]);
    }
  } else if (command.act == declare_bool || command.act == declare_int) {
    text_.append("(declare-const ").append(name()) += command.act == declare_int ? " Int" : " Bool";
  } else if (command.act == define) {
    text_.append("(define-fun ").append(name()).append(" () Bool ");
    write(operands[1]);
  } else if (command.act == named) {
    text_ += "(assert (! ";
    write(operands[1]);
    text_.append(" :named ").append(name()).append(")");
  } else {
    text_.append("; ").append(name());
  }
  text_ += command.act == comment ? "\n" : ")\n";
}

void SmtWriter::write(Lit literal) {
  if (literal.is_constant()) {
    text_ += literal.is_true() ? "true" : "false";
    return;
  }
  if (literal.negated() && logic_ == Logic::linear && write_opposite(literal.node())) return;
  if (literal.negated()) text_ += "(not ";
  write_node(literal.node());
  if (literal.negated()) text_ += ')';
}

bool SmtWriter::write_opposite(std::uint32_t node) {
  using enum Formula::Op;
  const Formula::Op op = formula_.op(node);
  if (op != at_least && op != at_most) return false;
  const std::span<const Lit> sides = formula_.operands(node);
  if (sides.size() != 2 || formula_.op(sides[1].node()) != number) return false;
  const std::uint32_t left = sides[0].node();
  const std::int64_t limit = formula_.number(sides[1].node());
  if (op == at_least && formula_.op(left) == minus && formula_.operands(left).size() == 2) {
    text_ += "(>= ";
    write_application("-", std::array{formula_.operands(left)[1], formula_.operands(left)[0]});
    text_ += ' ';
    write_number(1 - limit);
  } else {
    text_ += op == at_least ? "(<= " : "(>= ";
    write_node(left);
    text_ += ' ';
    write_number(op == at_least ? limit - 1 : limit + 1);
  }
  text_ += ')';
  return true;
}

void SmtWriter::write_node(std::uint32_t node) {
  using enum Formula::Op;
  const Formula::Op op = formula_.op(node);
  if (op == name) {
    text_ += formula_.name(node);
  } else if (op == number) {
    write_number(formula_.number(node));
  } else if (logic_ == Logic::difference && op >= at_most && op <= equal) {
    write_differences(node);
  } else {
    write_application(function_of(op), formula_.operands(node));
  }
}

void SmtWriter::write_application(const char* function, std::span<const Lit> operands) {
  (text_ += '(') += function;
  for (const Lit operand : operands) {
    text_ += ' ';
    write(operand);
  }
  text_ += ')';
}

void SmtWriter::write_differences(std::uint32_t node) {
  const std::span<const Lit> sides = formula_.operands(node);
  const auto name = [&](std::uint32_t each) {
    return each == 0 ? zero_variable : formula_.name(each);
  };
  if (sides.size() > 2) text_ += "(and ";
  for (std::size_t i = 1; i < sides.size(); ++i) {
    const Formula::Difference difference = formula_.difference(sides[i - 1], sides[i]).value();
    text_.append(i > 1 ? " (" : "(").append(function_of(formula_.op(node))).append(" (- ");
    text_.append(name(difference.plus)).append(" ").append(name(difference.minus)).append(") ");
    write_number(-difference.constant);
    text_ += ')';
  }
  if (sides.size() > 2) text_ += ')';
}

void SmtWriter::write_number(std::int64_t number) {
  const fmt::format_int digits(number);
  if (number >= 0) {
    text_.append(digits.data(), digits.size());
  } else {
    text_.append("(- ").append(digits.data() + 1, digits.size() - 1) += ')';
  }
}

std::optional<Work> value_in(const Values& values, const Formula& formula, Term term) {
  if (term.number()) return *term.number();
  const auto value = values.find(std::string(formula.name(term.node())));
  if (value == values.end()) return std::nullopt;
  const auto zero = values.find(zero_variable);
  return Work{value->second} - (zero == values.end() ? 0 : zero->second);
}

}  // namespace samsp
