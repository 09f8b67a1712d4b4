#include "formula/excerpt.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <set>

#include "support/text.hpp"

namespace samsp {
namespace {

using Act = Formula::Act;
using Op = Formula::Op;
using Nodes = std::set<std::uint32_t>;

bool introduces_a_name(const Formula::Command& command) {
  return command.act == Act::declare_bool || command.act == Act::declare_int ||
         command.act == Act::define;
}

void add_names(const Formula& formula, std::span<const Lit> terms, Nodes& names) {
  for (const Lit term : terms) {
    const Op op = formula.op(term.node());
    if (op == Op::name) names.insert(term.node());
    if (op > Op::number) add_names(formula, formula.operands(term.node()), names);
  }
}

/// `defined` has the names that stand for such a term.
bool holds_a_sum(const Formula& formula, std::span<const Lit> terms, const Nodes& defined) {
  return std::ranges::any_of(terms, [&](Lit term) {
    const Op op = formula.op(term.node());
    if (op <= Op::number) return defined.contains(term.node());
    const std::span<const Lit> parts = formula.operands(term.node());
    if (op > Op::equal) return holds_a_sum(formula, parts, defined);
    const auto is_sum = [&](Lit a, Lit b) { return !formula.difference(a, b); };
    return std::ranges::adjacent_find(parts, is_sum) != parts.end();
  });
}

}  // namespace

std::vector<std::string> group_names(const Formula& formula) {
  std::vector<std::string> names;
  for (const Formula::ConstraintGroup& group : formula.groups()) {
    if (std::ranges::count(names, group.name) == 0) names.push_back(group.name);
  }
  return names;
}

std::vector<bool> groups_named(const Formula& formula, const std::vector<std::string>& names) {
  std::vector<bool> named(formula.groups().size());
  for (const std::string& name : names) {
    bool is_known = false;
    for (int index = 0; index < count_of(named); ++index) {
      const std::string& group = formula.groups()[index].name;
      if (group == name || group.starts_with(name + '.')) named[index] = is_known = true;
    }
    if (!is_known)
      throw InputError(fmt::format("this query has no group {}; its groups are: {}",
                                   in_quotes(name), fmt::join(group_names(formula), ", ")));
  }
  return named;
}

void leave_out(Formula& formula, const std::vector<bool>& groups) {
  formula.filter([&](int group, const Formula::Command& command) {
    return !groups[group] || introduces_a_name(command);
  });
}

void keep_only(Formula& formula, const std::vector<bool>& groups) {
  Nodes needed;
  std::vector<Formula::Command> definitions;
  for (int group = 0; group < count_of(groups); ++group) {
    formula.for_each_command(group, [&](const Formula::Command& command) {
      if (groups[group]) add_names(formula, command.operands, needed);
      if (command.act == Act::define) definitions.push_back(command);
    });
  }
  std::ranges::reverse(definitions);
  for (const Formula::Command& definition : definitions) {
    if (needed.contains(definition.operands[0].node()))
      add_names(formula, definition.operands, needed);
  }
  formula.filter([&](int group, const Formula::Command& command) {
    return groups[group] ||
           (introduces_a_name(command) && needed.contains(command.operands[0].node()));
  });
}

bool leave_out_sums(Formula& formula) {
  Nodes defined;
  bool has_sums = false;
  formula.filter([&](int, const Formula::Command& command) {
    if (!holds_a_sum(formula, command.operands, defined)) return true;
    if (command.act == Act::define) defined.insert(command.operands[0].node());
    has_sums = has_sums || command.act != Act::define;
    return false;
  });
  return has_sums;
}

}  // namespace samsp
