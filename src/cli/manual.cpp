#include "cli/manual.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "cli/help.hpp"
#include "support/built_in.hpp"

namespace samsp::cli {
namespace {

/// One line of text that roff takes literally.
std::string roff_line(const std::string& text) {
  std::string line = "\\&";
  for (const char c : text) {
    if (c == '\\')
      line += "\\e";
    else if (c == '-')
      line += "\\-";
    else if (c == '\'')
      line += "\\(aq";
    else
      line += c;
  }
  return line + "\n";
}

std::string man_section(const Command& command) {
  std::string text = ".SS " + roff_line(synopsis(command)) + roff_line(command.summary + ".");
  for (const Option& option : command.options)
    text += ".TP\n.B " + roff_line(option_heading(option)) + roff_line(option_help(option));
  text += ".PP\n.EX\n";
  for (const std::string& example : command.examples) text += roff_line(example);
  return text + ".EE\n";
}

}  // namespace

std::string man_page() {
  std::string sections;
  for (const Command& command : commands()) sections += man_section(command);
  sections.pop_back();
  return filled_built_in("samsp.1", {{"version", std::string(version())}, {"commands", sections}});
}

std::string bash_completion() {
  std::vector<std::string> names;
  std::vector<std::string> cases;
  for (const Command& command : commands()) {
    std::vector<std::string> options;
    for (const Option& option : command.options) options.push_back("--" + option.long_name());
    names.push_back(command.name);
    cases.push_back(fmt::format("    {}) options='{}' ;;", command.name, fmt::join(options, " ")));
  }
  return filled_built_in("completion.bash", {{"commands", fmt::to_string(fmt::join(names, " "))},
                                             {"options", fmt::to_string(fmt::join(cases, "\n"))}});
}

}  // namespace samsp::cli
