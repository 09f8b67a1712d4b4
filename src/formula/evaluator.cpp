#include "formula/evaluator.hpp"

#include <algorithm>
#include <charconv>
#include <functional>
#include <set>
#include <utility>

#include "support/text.hpp"

namespace samsp {
namespace {

[[noreturn]] void give_up_evaluating() { throw InputError("the term cannot be evaluated"); }

Work within_64_bits(Work value) {
  if (value > INT64_MAX || value < -INT64_MAX) give_up_evaluating();
  return value;
}

Work numeral(std::string_view atom) {
  std::int64_t number = 0;
  const std::from_chars_result read =
      std::from_chars(atom.data(), atom.data() + atom.size(), number);
  if (read.ec != std::errc() || read.ptr != atom.data() + atom.size()) give_up_evaluating();
  return number;
}

Work euclidean_remainder(Work dividend, Work divisor) {
  if (divisor == 0) give_up_evaluating();
  const Work remainder = dividend % divisor;
  return remainder < 0 ? remainder + std::max(divisor, -divisor) : remainder;
}

Work combined(std::string_view function, Work a, Work b) {
  if (function == "+") return a + b;
  if (function == "-") return a - b;
  if (function == "*") return a * b;
  if (function == "and") return std::min(a, b);
  if (function == "or") return std::max(a, b);
  if (function == "xor") return a != b ? 1 : 0;
  if (function == "mod") return euclidean_remainder(a, b);
  if (function == "div") return (a - euclidean_remainder(a, b)) / b;
  give_up_evaluating();
}

Work applied(std::string_view function, std::span<const Work> operands) {
  if (operands.empty()) give_up_evaluating();
  const auto chained = [&](auto breaks) {
    return std::ranges::adjacent_find(operands, breaks) == operands.end() ? 1 : 0;
  };
  if (function == "=") return chained(std::not_equal_to());
  if (function == "<=") return chained(std::greater());
  if (function == "<") return chained(std::greater_equal());
  if (function == ">=") return chained(std::less());
  if (function == ">") return chained(std::less_equal());
  if (function == "distinct")
    return std::set(operands.begin(), operands.end()).size() == operands.size() ? 1 : 0;
  if (function == "=>")
    return std::ranges::count(operands.first(operands.size() - 1), 0) > 0 ? 1 : operands.back();
  if (function == "ite" && operands.size() == 3) return operands[operands[0] != 0 ? 1 : 2];
  Work value = operands[0];
  if (operands.size() == 1) {
    if (function == "not") return 1 - value;
    if (function == "-") return -value;
    if (function == "abs") return std::max(value, -value);
    if (function != "and" && function != "or" && function != "+") give_up_evaluating();
  }
  for (const Work operand : operands.subspan(1))
    value = within_64_bits(combined(function, value, operand));
  return value;
}

}  // namespace

void Evaluator::define(SExpression command) {
  if (command.items.size() != 5) give_up_evaluating();
  const std::string_view name = command.items[1].atom;
  if (command.items[2].items.empty())
    constants_[name] = value_of(command.items[4]);
  else
    definitions_[name] = std::move(command);
}

Work Evaluator::value_of_atom(const SExpression& term) {
  const std::string_view atom = term.atom;
  if (!term.is_quoted && is_digits(atom)) return numeral(atom);
  if (const auto bound = bindings_.find(atom); bound != bindings_.end() && !bound->second.empty())
    return bound->second.back();
  if (const auto constant = constants_.find(atom); constant != constants_.end())
    return constant->second;
  if (const auto value = values_.find(std::string(atom)); value != values_.end())
    return value->second;
  if (atom == "true" || atom == "false") return atom == "true" ? 1 : 0;
  return numeral(atom);
}

const SExpression* Evaluator::advance_let(Frame& frame) {
  const std::vector<SExpression>& bound = frame.term->items[1].items;
  if (frame.operands.size() < bound.size()) {
    const SExpression& binding = bound[frame.operands.size()];
    if (binding.items.size() != 2) give_up_evaluating();
    return &binding.items[1];
  }
  const bool has_ended = std::exchange(frame.is_in_body, true);
  for (std::size_t i = 0; i < bound.size(); ++i) {
    std::vector<Work>& values = bindings_[bound[i].items[0].atom];
    has_ended ? values.pop_back() : values.push_back(frame.operands[i]);
  }
  return has_ended ? nullptr : &frame.term->items[2];
}

const SExpression* Evaluator::advance_call(Frame& frame, const SExpression& definition) {
  std::vector<Work>& operands = frame.operands;
  if (std::exchange(frame.is_in_body, true)) {
    bindings_ = std::move(frame.outer);
    --depth_;
    calls_[{&definition, {operands.begin(), operands.end() - 1}}] = operands.back();
    return nullptr;
  }
  const std::vector<SExpression>& parameters = definition.items[2].items;
  if (const auto call = calls_.find({&definition, operands}); call != calls_.end()) {
    operands.push_back(call->second);
    return nullptr;
  }
  // No function may call itself, so calls nest no deeper than there are definitions.
  if (parameters.size() != operands.size() || ++depth_ > definitions_.size()) give_up_evaluating();
  frame.outer = std::exchange(bindings_, {});
  for (std::size_t i = 0; i < operands.size(); ++i) {
    if (parameters[i].items.empty()) give_up_evaluating();
    bindings_[parameters[i].items[0].atom] = {operands[i]};
  }
  return &definition.items[4];
}

const SExpression* Evaluator::advance(Frame& frame) {
  const std::vector<SExpression>& items = frame.term->items;
  if (items.size() < 2 || items[0].is_list) give_up_evaluating();
  const std::string_view function = items[0].atom;
  if (function == "!") return frame.operands.empty() ? &items[1] : nullptr;
  if (function == "let" && items.size() == 3) return advance_let(frame);
  if (frame.operands.size() + 1 < items.size()) return &items[frame.operands.size() + 1];
  if (const auto definition = definitions_.find(function); definition != definitions_.end())
    return advance_call(frame, definition->second);
  frame.operands.push_back(applied(function, frame.operands));
  return nullptr;
}

Work Evaluator::value_of(const SExpression& term) {
  if (!term.is_list) return value_of_atom(term);
  for (std::vector<Frame> frames{{&term}};;) {
    const SExpression* next = advance(frames.back());
    if (next != nullptr && next->is_list) {
      frames.push_back({next});
      continue;
    }
    const Work value = next != nullptr ? value_of_atom(*next) : frames.back().operands.back();
    if (next == nullptr) frames.pop_back();
    if (frames.empty()) return value;
    frames.back().operands.push_back(value);
  }
}

}  // namespace samsp
