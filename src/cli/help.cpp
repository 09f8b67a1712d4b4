#include "cli/help.hpp"

#include <fmt/format.h>

#include <sstream>

#include "report/table.hpp"
#include "search/parts.hpp"
#include "support/tuning.hpp"

namespace samsp::cli {
namespace {

/// A term, and its meaning wrapped in a column beside it.
std::string help_row(const std::string& term, const std::string& meaning, std::size_t column) {
  constexpr std::size_t width = 100;
  std::string text;
  std::string line = "  " + term + " ";
  std::istringstream words(meaning);
  bool first = true;
  for (std::string word; words >> word; first = false) {
    if (first ? line.size() >= column : line.size() + word.size() >= width) {
      text += line.substr(0, line.find_last_not_of(' ') + 1) + "\n";
      line.clear();
    }
    line = fmt::format("{:{}} {}", line, column - 1, word);
  }
  return text + line + "\n";
}

}  // namespace

std::string synopsis(const Command& command) {
  std::string text = "samsp " + command.name;
  for (const std::string& operand : command.operands) text += " " + operand;
  for (const Option& option : command.options)
    if (option.required) text += fmt::format(" --{} {}", option.long_name(), option.value);
  return text + " [OPTION...]";
}

std::string option_heading(const Option& option) {
  std::string text = "--" + option.long_name();
  if (!option.value.empty()) text += " " + option.value;
  if (!option.short_form().empty()) text += ", " + option.short_form();
  return text;
}

std::string option_help(const Option& option) {
  return option.help + (option.repeatable ? " (repeatable)" : "");
}

std::string program_help() {
  std::string text =
      "samsp finds provably shortest schedules for sample analysis machines, with SMT solvers.\n\n"
      "Usage: samsp COMMAND [ARGUMENT...]\n\nCommands:\n";
  std::string examples;
  for (const Command& command : commands()) {
    text += help_row(command.name, command.summary, 15);
    if (!command.examples.empty()) examples += "  " + command.examples.front() + "\n";
  }
  return text + "\nExamples:\n" + examples +
         "\n'samsp COMMAND --help' lists a command's options; 'samsp --version' gives the "
         "version.\n";
}

std::string command_help(const Command& command) {
  std::string text =
      fmt::format("{}\n\nUsage: {}\n\nOptions:\n", command.summary, synopsis(command));
  for (const Option& option : command.options)
    text += help_row(option_heading(option), option_help(option), 28);
  if (!command.examples.empty()) text += "\nExamples:\n";
  for (const std::string& example : command.examples) text += "  " + example + "\n";
  return text;
}

std::string parts_table() {
  std::string text = "| Part | Kind | Does not run with |\n| --- | --- | --- |\n";
  for (const Part& part : all_parts())
    text += fmt::format("| `{}` | {} | {} |\n", part.name, part.kind,
                        describe((any_run | Feature::repetition).without(part.supports)));
  return text;
}

std::string tuning_table() {
  Table table{{{"Name"}, {"Default", true}, {"Least", true}, {"Most", true}, {"Meaning"}}};
  for (const TuningNumber& each : tuning_numbers()) {
    table.rows.push_back({each.name, fmt::to_string(each.value), fmt::to_string(each.least),
                          fmt::to_string(each.most), each.meaning});
  }
  return table_text(table);
}

}  // namespace samsp::cli
