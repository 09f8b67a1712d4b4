#include "formula/dimacs.hpp"

#include <fmt/format.h>
#include <charconv>
#include <sstream>

#include "support/invariant.hpp"
#include "support/text.hpp"

namespace samsp {
namespace {

/// They are numbered from 1 in this order.
std::vector<std::uint32_t> declared_booleans(const Formula& formula) {
  std::vector<std::uint32_t> nodes;
  for (int group = 0; group < count_of(formula.groups()); ++group) {
    formula.for_each_command(group, [&](const Formula::Command& command) {
      if (command.act == Formula::Act::declare_bool) nodes.push_back(command.operands[0].node());
    });
  }
  return nodes;
}

class ClauseWriter {
 public:
  explicit ClauseWriter(const Formula& formula) : formula_(formula) {
    for (const std::uint32_t node : declared_booleans(formula)) {
      numbers_[node] = ++variables_;
      names_ += fmt::format("c {} {}\n", variables_, formula.name(node));
    }
  }

  void write(const Formula::Command& command) {
    if (command.act == Formula::Act::define)
      numbers_[command.operands[0].node()] = number_of(command.operands[1]);
    if (command.act == Formula::Act::clause) add(numbers_of(command.operands));
  }

  std::string text() const {
    return fmt::format("{}p cnf {} {}\n{}", names_, variables_, count_, clauses_);
  }

 private:
  void add(const std::vector<int>& clause) {
    for (const int literal : clause) clauses_.append(fmt::format_int(literal).c_str()) += ' ';
    clauses_ += "0\n";
    ++count_;
  }

  std::vector<int> numbers_of(std::span<const Lit> literals) {
    std::vector<int> numbers;
    for (const Lit literal : literals) numbers.push_back(number_of(literal));
    return numbers;
  }

  /// A new variable that is true exactly if one of these is.
  int any_of(std::vector<int> parts) {
    const int whole = ++variables_;
    for (const int part : parts) add({-part, whole});
    parts.push_back(-whole);
    add(parts);
    return whole;
  }

  int define(std::uint32_t node) {
    using enum Formula::Op;
    if (node == Lit().node()) return -any_of({});
    const Formula::Op op = formula_.op(node);
    std::vector<int> parts = numbers_of(formula_.operands(node));
    if (op == any) return any_of(parts);
    if (op == implies) return any_of({-parts[0], parts[1]});
    if (op == equivalent) return any_of({-any_of(parts), -any_of({-parts[0], -parts[1]})});
    for (int& part : parts) part = -part;
    return -any_of(parts);
  }

  int number_of(Lit literal) {
    const auto known = numbers_.find(literal.node());
    const int number = known != numbers_.end()
                           ? known->second
                           : numbers_.emplace(literal.node(), define(literal.node())).first->second;
    return literal.negated() ? -number : number;
  }

  const Formula& formula_;
  std::unordered_map<std::uint32_t, int> numbers_;
  int variables_ = 0;
  std::int64_t count_ = 0;
  std::string names_;
  std::string clauses_;
};

std::optional<Verdict> verdict_in_line(std::string_view line) {
  line = trimmed(line);
  if (line == "s SATISFIABLE" || line == "SAT") return Verdict::sat;
  if (line == "s UNSATISFIABLE" || line == "UNSAT") return Verdict::unsat;
  if (line == "s UNKNOWN" || line == "c UNKNOWN" || line == "INDET") return Verdict::unknown;
  return std::nullopt;
}

}  // namespace

std::string dimacs_text(const Formula& formula, std::string_view heading) {
  invariant(formula.logic() == Logic::boolean, "only a Boolean formula is DIMACS");
  ClauseWriter writer(formula);
  for (int group = 0; group < count_of(formula.groups()); ++group)
    formula.for_each_command(group,
                             [&](const Formula::Command& command) { writer.write(command); });
  std::string text;
  std::istringstream lines{std::string(heading)};
  for (std::string line; std::getline(lines, line);) {
    if (line.starts_with(';'))
      text += "c" + line.substr(std::min(line.find_first_not_of(';'), line.size())) + '\n';
  }
  return text + writer.text();
}

bool is_dimacs_reply(std::string_view text) {
  std::istringstream lines{std::string(text)};
  for (std::string line; std::getline(lines, line);) {
    if (verdict_in_line(line)) return true;
  }
  return false;
}

Reply parse_dimacs_reply(std::string_view text, const Formula& formula, const std::string& file) {
  const std::vector<std::uint32_t> nodes = declared_booleans(formula);
  Reply reply;
  Origin origin{file};
  std::istringstream lines{std::string(text)};
  for (std::string line; std::getline(lines, line);) {
    ++origin.line;
    if (const std::optional<Verdict> verdict = verdict_in_line(line)) reply.verdict = *verdict;
    if (reply.verdict != Verdict::sat || verdict_in_line(line) || line.starts_with('c')) continue;
    std::istringstream words(line.substr(line.starts_with('v') ? 1 : 0));
    for (std::string word; words >> word;) {
      int literal = 0;
      const std::from_chars_result read =
          std::from_chars(word.data(), word.data() + word.size(), literal);
      if (read.ec != std::errc() || read.ptr != word.data() + word.size())
        throw InputError(origin, "expected a literal, found " + in_quotes(word));
      const std::int64_t variable = std::abs(std::int64_t{literal});
      if (variable > 0 && variable <= count_of(nodes))
        reply.values[std::string(formula.name(nodes[variable - 1]))] = literal > 0 ? 1 : 0;
    }
  }
  return reply;
}

}  // namespace samsp
