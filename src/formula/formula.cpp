#include "formula/formula.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <utility>

namespace samsp {
namespace {

/// What brackets, keywords and blanks add to the text.
constexpr std::size_t bytes_per_command = 14;
constexpr std::size_t bytes_per_operand = 4;
constexpr std::size_t bytes_between_polls = std::size_t{1} << 16U;

}  // namespace

QueryTooLarge::QueryTooLarge(Work bytes, std::size_t limit)
    : InputError(fmt::format("the query would take about {} MB, past the limit of {} MB on query "
                             "size. A time index grows with the horizon; --encoding horizon-free "
                             "does not, but grows with the square of the number of activities",
                             divide_up(bytes, Work{1} << 20U), limit >> 20U)) {}

Formula::Formula(Budget budget, std::size_t most_bytes)
    : budget_(std::move(budget)), most_bytes_(most_bytes) {}

void Formula::open_group(std::string name, std::string comment) {
  pending_ = {std::move(name), std::move(comment)};
}

void Formula::add_command(Act act, std::span<const Lit> operands) {
  if (pending_) groups_.emplace_back(*std::exchange(pending_, std::nullopt)).begin = code_.size();
  groups_.back().variables += act == Act::declare_bool || act == Act::declare_int ? 1 : 0;
  groups_.back().assertions += act == Act::clause || act == Act::named ? 1 : 0;
  code_.push_back(Lit(count_of(operands) * acts + static_cast<std::uint32_t>(act)));
  bytes_ += bytes_per_command;
  for (const Lit operand : operands) {
    code_.push_back(operand);
    bytes_ += nodes_[operand.node()].bytes + bytes_per_operand;
  }
  if (bytes_ < next_poll_) return;
  next_poll_ = bytes_ + bytes_between_polls;
  budget_.check();
  if (bytes_ > most_bytes_) throw QueryTooLarge(bytes_, most_bytes_);
}

Lit Formula::push_node(Op op, std::size_t first, std::size_t count, std::size_t bytes) {
  if (bytes > most_bytes_) throw QueryTooLarge(bytes, most_bytes_);
  nodes_.push_back({op, static_cast<std::uint32_t>(first), static_cast<std::uint32_t>(count),
                    static_cast<std::uint32_t>(bytes)});
  return Lit(static_cast<std::uint32_t>(2 * nodes_.size() - 1));
}

Lit Formula::add_name(std::string_view stem, std::initializer_list<std::int64_t> numbers) {
  const std::size_t first = names_.size();
  names_ += stem;
  for (const std::int64_t number : numbers) {
    const fmt::format_int digits(number);
    names_ += '.';
    names_.append(digits.data(), digits.size());
  }
  return push_node(Op::name, first, names_.size() - first, names_.size() - first);
}

Lit Formula::add_node(Op op, std::span<const Lit> operands) {
  std::size_t bytes = 0;
  for (const Lit operand : operands) bytes += nodes_[operand.node()].bytes + bytes_per_operand;
  operands_.insert(operands_.end(), operands.begin(), operands.end());
  return push_node(op, operands_.size() - operands.size(), operands.size(), bytes);
}

Lit Formula::node_of(Term term) {
  if (!term.number()) return term.node_;
  numbers_.push_back(term.number_);
  return push_node(Op::number, numbers_.size() - 1, 1, 1);
}

Lit Formula::apply(Op op, std::initializer_list<Term> terms) {
  scratch_.clear();
  for (const Term term : terms) scratch_.push_back(node_of(term));
  return add_node(op, scratch_);
}

void Formula::explain(Lit symbol) {
  const std::string_view whole = name(symbol.node());
  const auto meaning = unexplained_.find(whole.substr(0, whole.find('.')));
  if (meaning == unexplained_.end()) return;
  groups_.back().comment.append("\n  ").append(meaning->second);
  unexplained_.erase(meaning);
}

void Formula::comment(std::string_view text) {
  add_command(Act::comment, std::array{add_name(text)});
}

Term Formula::declare_int(std::string_view name) {
  const Lit variable = add_name(name);
  add_command(Act::declare_int, std::array{variable});
  explain(variable);
  logic_ = std::max(logic_, Logic::difference);
  return Term(variable);
}

Lit Formula::declare_bool(std::string_view stem, std::initializer_list<std::int64_t> numbers) {
  const Lit variable = add_name(stem, numbers);
  add_command(Act::declare_bool, std::array{variable});
  explain(variable);
  return variable;
}

Lit Formula::define_bool(std::string_view name, Lit meaning) {
  const Lit defined = add_name(name);
  add_command(Act::define, std::array{defined, meaning});
  explain(defined);
  return defined;
}

Term Formula::sum(std::span<const Term> terms) {
  if (terms.size() < 2) return terms.empty() ? Term(0) : terms[0];
  scratch_.clear();
  for (const Term term : terms) scratch_.push_back(node_of(term));
  return Term(add_node(Op::plus, scratch_));
}

Term Formula::times(std::int64_t factor, Term term) {
  if (factor == 1) return term;
  return Term(factor == -1 ? apply(Op::minus, {term}) : apply(Op::times, {factor, term}));
}

Term Formula::choice(Lit condition, Term then, Term otherwise) {
  return Term(add_node(Op::choice, std::array{condition, node_of(then), node_of(otherwise)}));
}

bool Formula::gather(std::uint32_t node, bool negated, Difference& sum) const {
  const Op kind = op(node);
  if (kind == Op::name) return std::exchange(negated ? sum.minus : sum.plus, node) == 0;
  if (kind == Op::number) {
    sum.constant += negated ? -number(node) : number(node);
    return true;
  }
  if (kind != Op::plus && kind != Op::minus) return false;
  const std::span<const Lit> parts = operands(node);
  return std::ranges::all_of(parts, [&](const Lit& part) {
    return gather(part.node(), negated != (kind == Op::minus && &part == &parts.back()), sum);
  });
}

std::optional<Formula::Difference> Formula::difference(Lit a, Lit b) const {
  Difference sum;
  if (gather(a.node(), false, sum) && gather(b.node(), true, sum)) return sum;
  return std::nullopt;
}

Lit Formula::compare(Op op, std::initializer_list<Term> terms) {
  const Lit atom = apply(op, terms);
  const std::span<const Lit> sides = operands(atom.node());
  for (std::size_t i = 1; i < sides.size() && logic_ != Logic::linear; ++i)
    logic_ = difference(sides[i - 1], sides[i]) ? Logic::difference : Logic::linear;
  return atom;
}

Lit Formula::all_of(std::vector<Lit> literals) {
  if (std::ranges::any_of(literals, &Lit::is_false)) return Lit::constant(false);
  std::erase(literals, Lit::constant(true));
  if (literals.size() > 1) return add_node(Op::all, literals);
  return literals.empty() ? Lit::constant(true) : literals[0];
}

Lit Formula::any_of(const std::vector<Lit>& literals) {
  if (literals.size() > 1) return add_node(Op::any, literals);
  return literals.empty() ? Lit::constant(false) : literals[0];
}

void Formula::clause(std::span<const Lit> literals) {
  scratch_.clear();
  for (const Lit literal : literals) {
    if (literal.is_true()) return;
    if (!literal.is_false()) scratch_.push_back(literal);
  }
  if (scratch_.empty() && std::exchange(refuted_, true)) return;
  if (scratch_.empty() && !why_refuted_.empty()) comment(why_refuted_);
  add_command(Act::clause, scratch_);
}

void Formula::filter(const std::function<bool(int group, const Command&)>& keeps) {
  const Formula whole = *this;
  code_.clear();
  groups_.clear();
  bytes_ = 0;
  refuted_ = false;
  for (int group = 0; group < count_of(whole.groups_); ++group) {
    open_group(whole.groups_[group].name, whole.groups_[group].comment);
    whole.for_each_command(group, [&](const Command& command) {
      if (!keeps(group, command)) return;
      refuted_ = refuted_ || command.operands.empty();
      add_command(command.act, command.operands);
    });
  }
}

void Formula::require_named(std::string_view name, Lit literal) {
  add_command(Act::named, std::array{add_name(name), literal});
}

}  // namespace samsp
