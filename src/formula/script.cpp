#include "formula/script.hpp"

#include <algorithm>
#include <charconv>
#include <map>
#include <utility>

#include "formula/evaluator.hpp"
#include "formula/s_expression.hpp"
#include "formula/smt_writer.hpp"
#include "support/numbers.hpp"

namespace samsp {
namespace {

struct SourceCommand {
  std::string_view head;
  std::string_view text;
  int line = 0;
};

/// It does not recurse, so terms may nest as deeply as they like.
std::vector<SourceCommand> split_commands(std::string_view source, const std::string& file) {
  std::vector<SourceCommand> commands;
  int line = 1;
  int depth = 0;
  std::size_t begin = 0;
  for (std::size_t at = 0; at < source.size(); ++at) {
    const char c = source[at];
    if (c == ';' || c == '|' || c == '"') {
      const std::size_t end = source.find(c == ';' ? '\n' : c, at + 1);
      if (end == std::string_view::npos && c != ';')
        throw InputError({file, line}, std::string("a '") + c + "' is never closed");
      const std::string_view skipped =
          source.substr(at, end == std::string_view::npos ? end : end + 1 - at);
      line += static_cast<int>(std::ranges::count(skipped, '\n'));
      at += skipped.size() - 1;
    } else if (c == '(' && depth++ == 0) {
      begin = at;
      const std::string_view rest =
          source.substr(std::min(source.find_first_not_of(" \t\r\n", at + 1), source.size()));
      commands.push_back({rest.substr(0, rest.find_first_of(" \t\r\n()|\";")), {}, line});
    } else if (c == ')' && --depth <= 0) {
      if (depth < 0) throw InputError({file, line}, "a ')' closes nothing");
      commands.back().text = source.substr(begin, at + 1 - begin);
    }
    line += c == '\n' ? 1 : 0;
  }
  if (depth > 0) throw InputError({file, commands.back().line}, "a '(' is never closed");
  return commands;
}

SExpression parsed(std::string_view command) {
  return SExpressionReader(command, "", command.size()).next().value();
}

/// Of a command such as `(set-info :status sat)`: its word at this place, or nothing.
std::string_view word_of(std::string_view command, std::size_t place) {
  const SExpression whole = parsed(command);
  return place < whole.items.size() ? whole.items[place].atom : std::string_view();
}

bool is_check(std::string_view head) { return head == "check-sat" || head == "check-sat-assuming"; }

bool only_prints(const SourceCommand& command) {
  if (command.head != "set-option")
    return command.head == "set-info" || command.head == "echo" || command.head.starts_with("get-");
  const std::string_view option = word_of(command.text, 1);
  return option == ":print-success" || option == ":produce-models" ||
         option.ends_with("-output-channel");
}

std::size_t line_end(std::string_view text, std::size_t from) {
  return std::min(text.find('\n', from), text.size() - 1) + 1;
}

/// Where the first line from `from` on that is a verdict begins.
std::size_t next_verdict(std::string_view output, std::size_t from) {
  for (; from < output.size(); from = line_end(output, from)) {
    const std::string_view rest = output.substr(from);
    const std::string_view line = rest.substr(0, rest.find_first_of("\r\n"));
    if (line == "sat" || line == "unsat" || line == "unknown" || line == "timeout") break;
  }
  return from;
}

}  // namespace

Script::Script(std::string_view source, const std::string& file) : text_(source) {
  std::ranges::replace_if(
      text_, [](char c) { return c != '\n'; }, ' ');
  std::vector<SourceCommand> all = split_commands(source, file);
  all.erase(std::ranges::find(all, "exit", &SourceCommand::head), all.end());
  is_incremental_ = std::ranges::count_if(all, is_check, &SourceCommand::head) > 1;
  Verdict status = Verdict::unknown;
  for (const SourceCommand& command : all) {
    if (command.head == "set-info" && word_of(command.text, 1) == ":status") {
      const std::string_view word = word_of(command.text, 2);
      status = word == "sat" ? Verdict::sat : word == "unsat" ? Verdict::unsat : Verdict::unknown;
    }
    if (only_prints(command)) continue;
    const auto begin = static_cast<std::size_t>(command.text.data() - source.data());
    commands_.push_back({std::string(command.head), begin, command.text.size(), command.line});
    text_.replace(begin, command.text.size(), command.text);
    options_ += command.head == "set-option" ? 1 : 0;
    is_incremental_ = is_incremental_ || command.head == "push";
    if (is_check(command.head)) statuses_.push_back(std::exchange(status, Verdict::unknown));
  }
  text_.append("\n").append(smt::exit);
}

std::string Script::text_with_models(const std::set<int>& checks, bool ends_early) const {
  std::string text = "(set-option :produce-models true)\n";
  int check = 0;
  for (const Command& command : commands_) {
    if (ends_early && checks.lower_bound(check) == checks.end()) break;
    text.append(text_of(command)) += '\n';
    if (is_check(command.head) && checks.contains(check++)) text += value_request(check - 1);
  }
  return text + smt::exit;
}

int Script::declarations() const {
  return static_cast<int>(std::ranges::count_if(
      commands_, [](const Command& each) { return each.head.starts_with("declare-"); }));
}

std::vector<const Script::Command*> Script::scope_of(int check) const {
  std::vector<const Command*> scope;
  // The size of the scope at each push, by the depth that the push began at.
  std::map<Work, std::size_t> levels;
  Work depth = 0;
  for (const Command& command : commands_) {
    if (command.head == "push" || command.head == "pop") {
      const std::string_view word = word_of(text_of(command), 1);
      std::int64_t count = 1;
      std::from_chars(word.data(), word.data() + word.size(), count);
      if (count <= 0) continue;
      if (command.head == "push") {
        levels[std::exchange(depth, depth + count)] = scope.size();
      } else if (depth > 0) {
        depth = std::max<Work>(depth - count, 0);
        scope.resize(std::prev(levels.upper_bound(depth))->second);
        levels.erase(levels.lower_bound(depth), levels.end());
      }
    } else if (!is_check(command.head) || check-- == 0) {
      scope.push_back(&command);
      if (is_check(command.head)) break;
    }
  }
  return scope;
}

/// Nothing unless every declaration is of an integer or Boolean constant.
std::string Script::value_request(int check) const {
  std::string names;
  for (const Command* command : scope_of(check)) {
    if (command->head.starts_with("reset")) return "";
    if (!command->head.starts_with("declare-")) continue;
    const SExpression declaration = parsed(text_of(*command));
    const std::vector<SExpression>& items = declaration.items;
    const bool is_constant = command->head == "declare-const"
                                 ? items.size() == 3
                                 : items.size() == 4 && items[2].items.empty();
    if (!is_constant || items[1].is_list ||
        (items.back().atom != "Int" && items.back().atom != "Bool"))
      return "";

    (names += names.empty() ? "" : " ") +=
        items[1].is_quoted ? "|" + std::string(items[1].atom) + "|" : std::string(items[1].atom);
  }
  return names.empty() ? "" : "(get-value (" + names + "))\n";
}

std::vector<Reply> Script::replies_in(std::string_view output, const std::set<int>& modelled,
                                      std::string& fault) const {
  std::vector<Reply> replies;
  for (std::size_t from = 0; count_of(replies) < count_of(statuses_);) {
    const std::size_t verdict = next_verdict(output, from);
    const std::size_t after = verdict < output.size() ? line_end(output, verdict) : verdict;
    try {
      replies.push_back(parse_reply(output.substr(from, after - from), "", options_));
    } catch (const InputError& error) {
      fault = error.what();
      break;
    }
    from = after;
    // What follows is the model, if one was asked for; anything else precedes the next verdict.
    if (!modelled.contains(count_of(replies) - 1)) continue;
    from = next_verdict(output, after);
    try {
      replies.back().values = parse_reply(output.substr(verdict, from - verdict), "").values;
    } catch (const InputError&) {
      continue;
    }
  }
  return replies;
}

Script::ModelCheck Script::check_model(int check, const Values& values) const {
  if (values.empty()) return {};
  Evaluator evaluator(values);
  try {
    for (const Command* command : scope_of(check)) {
      if (command->head == "define-fun") evaluator.define(parsed(text_of(*command)));
      if (command->head != "assert" && command->head != "check-sat-assuming") continue;
      const SExpression whole = parsed(text_of(*command));
      if (whole.items.size() != 2) return {};
      const auto holds = [&](const SExpression& term) { return evaluator.value_of(term) != 0; };
      if (command->head == "assert" ? !holds(whole.items[1])
                                    : !std::ranges::all_of(whole.items[1].items, holds))
        return {true, command->line};
    }
  } catch (const InputError&) {
    return {};
  }
  return {true};
}

}  // namespace samsp
