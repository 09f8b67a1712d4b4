// An abbreviated option is refused: a script that used one would break when an option is added.
#include "cli/command_line.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <boost/program_options/options_description.hpp>
#include <boost/program_options/parsers.hpp>

#include "cli/help.hpp"
#include "support/errors.hpp"
#include "support/text.hpp"

namespace samsp::cli {
namespace {

namespace po = boost::program_options;

[[noreturn]] void refuse_usage(const Command& command, const std::string& cause) {
  throw InputError(
      fmt::format("{}\nUsage: {}\nSee 'samsp {} --help'.", cause, synopsis(command), command.name));
}

std::vector<po::option> split_options(const Command& command,
                                      const std::vector<std::string>& words) {
  po::options_description description;
  for (const Option& option : command.options)
    description.add_options()(option.name.c_str(), new po::untyped_value(option.value.empty()));
  try {
    return po::command_line_parser(words)
        .options(description)
        .style(po::command_line_style::unix_style ^ po::command_line_style::allow_guessing)
        .allow_unregistered()
        .run()
        .options;
  } catch (const po::error& error) {
    refuse_usage(command, printable(error.what()));
  }
}

void add_given_option(const Command& command, const po::option& given, Arguments& arguments) {
  std::vector<std::string> known;
  for (const Option& option : command.options) known.push_back("--" + option.long_name());
  const std::string name = (given.string_key.starts_with('-') ? "" : "--") + given.string_key;
  const auto place = std::find(known.begin(), known.end(), name);
  if (place == known.end())
    refuse_usage(command, "unknown option " + in_quotes(name) + did_you_mean(name, known));

  const Option& option = command.options[static_cast<std::size_t>(place - known.begin())];
  std::vector<std::string>& values = arguments.options[given.string_key];
  for (const std::string& value : given.value) {
    const bool is_next_option = given.original_tokens.size() > 1 &&
                                std::find(known.begin(), known.end(), value) != known.end();
    if (value.empty() || is_next_option) refuse_usage(command, name + " needs its " + option.value);
    if (!option.repeatable && !values.empty() && values.back() != value)
      refuse_usage(command, name + " is given twice");
    values.push_back(value);
  }
}

void check_complete(const Command& command, const Arguments& arguments) {
  const std::size_t wanted = command.operands.size();
  const std::size_t given = arguments.operands.size();
  if (given < wanted) refuse_usage(command, command.operands[given] + " is missing");
  if (given > wanted && (wanted == 0 || !command.operands.back().ends_with("...")))
    refuse_usage(command, "unexpected argument " + in_quotes(arguments.operands[wanted]));
  for (const Option& option : command.options)
    if (option.required && !arguments.has(option.long_name()))
      refuse_usage(command, fmt::format("--{} {} is missing", option.long_name(), option.value));
}

}  // namespace

Arguments parse_arguments(const Command& command, const std::vector<std::string>& words) {
  Arguments arguments;
  for (const po::option& given : split_options(command, words)) {
    if (given.string_key.empty())
      arguments.operands.insert(arguments.operands.end(), given.value.begin(), given.value.end());
    else
      add_given_option(command, given, arguments);
  }
  if (!arguments.has("help")) check_complete(command, arguments);
  return arguments;
}

}  // namespace samsp::cli
