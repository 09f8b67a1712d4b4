#include "formula/evaluator.hpp"

#include <algorithm>
#include <charconv>
#include <functional>
#include <set>
#include <utility>

namespace samsp {
namespace {

[[noreturn]] void give_up_evaluating() { throw InputError("the term cannot be evaluated"); }

Work within_64_bits(Work value) {
  if (value > INT64_MAX || value < -INT64_MAX) give_up_evaluating();
  return value;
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

Work Evaluator::value_of_atom(std::string_view atom) {
  if (const auto bound = bindings_.find(atom); bound != bindings_.end() && !bound->second.empty())
    return bound->second.back();
  if (const auto constant = constants_.find(atom); constant != constants_.end())
    return constant->second;
  if (const auto value = values_.find(std::string(atom)); value != values_.end())
    return value->second;
  if (atom == "true" || atom == "false") return atom == "true" ? 1 : 0;
  std::int64_t number = 0;
  const std::from_chars_result read =
      std::from_chars(atom.data(), atom.data() + atom.size(), number);
  if (read.ec != std::errc() || read.ptr != atom.data() + atom.size()) give_up_evaluating();
  return number;
}

Work Evaluator::value_of_let(const SExpression& term) {
  std::vector<std::pair<std::string_view, Work>> bound;
  for (const SExpression& binding : term.items[1].items) {
    if (binding.items.size() != 2) give_up_evaluating();
    bound.emplace_back(binding.items[0].atom, value_of(binding.items[1]));
  }
  for (const auto& [name, value] : bound) bindings_[name].push_back(value);
  const Work result = value_of(term.items[2]);
  for (const auto& [name, value] : bound) bindings_[name].pop_back();
  return result;
}

Work Evaluator::call(const SExpression& definition, std::span<const Work> arguments) {
  constexpr int deepest_calls = 16;
  const std::vector<SExpression>& parameters = definition.items[2].items;
  if (parameters.size() != arguments.size() || ++calls_ > deepest_calls) give_up_evaluating();
  Bindings outer = std::exchange(bindings_, {});
  for (std::size_t i = 0; i < arguments.size(); ++i) {
    if (parameters[i].items.empty()) give_up_evaluating();
    bindings_[parameters[i].items[0].atom] = {arguments[i]};
  }
  const Work result = value_of(definition.items[4]);
  bindings_ = std::move(outer);
  --calls_;
  return result;
}

Work Evaluator::value_of(const SExpression& term) {
  if (!term.is_list) return value_of_atom(term.atom);
  if (term.items.size() < 2 || term.items[0].is_list) give_up_evaluating();
  const std::string_view function = term.items[0].atom;
  if (function == "!") return value_of(term.items[1]);
  if (function == "let" && term.items.size() == 3) return value_of_let(term);
  std::vector<Work> operands;
  for (const SExpression& operand : std::span(term.items).subspan(1))
    operands.push_back(value_of(operand));
  const auto definition = definitions_.find(function);
  return definition == definitions_.end() ? applied(function, operands)
                                          : call(definition->second, operands);
}

}  // namespace samsp
