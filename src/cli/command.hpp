// A subcommand, its options, and the arguments that it was given.
#pragma once

#include <cstdint>
#include <functional>
#include <initializer_list>
#include <map>
#include <optional>
#include <string>
#include <vector>

namespace samsp::cli {

namespace exit_status {
constexpr int answer = 0;
constexpr int no_answer = 1;
constexpr int bad_input = 2;
constexpr int solver_failed = 3;
/// A fault in this program: EX_SOFTWARE of sysexits.h.
constexpr int internal_error = 70;
}  // namespace exit_status

struct Option {
  std::string name;   ///< "time-limit", or "output,o" with a short form.
  std::string value;  ///< "SECONDS"; empty for a flag.
  std::string help;
  bool repeatable = false;
  bool required = false;

  std::string long_name() const { return name.substr(0, name.find(',')); }
  /// "-o", or empty.
  std::string short_form() const;
};
using Options = std::vector<Option>;

Options joined(std::initializer_list<Options> groups);

/// Every accessor throws an `InputError` that names the option if its value is bad.
struct Arguments {
  std::vector<std::string> operands;
  std::map<std::string, std::vector<std::string>> options;

  bool has(const std::string& name) const;
  std::optional<std::string> text(const std::string& name) const;
  /// Empty if it is not given.
  std::string operator[](const std::string& name) const { return text(name).value_or(""); }
  std::vector<std::string> texts(const std::string& name) const;
  std::optional<std::int64_t> integer(const std::string& name, std::int64_t least,
                                      std::int64_t most) const;
  /// Not negative; fractions allowed.
  std::optional<double> seconds(const std::string& name) const;
};

struct Command {
  std::string name;
  int rank = 0;  ///< Its place in the help.
  /// Such as {"FILE", "RESULT.json"}. A last one that ends in "..." stands for one or more.
  std::vector<std::string> operands;
  std::string summary;
  Options options;
  std::vector<std::string> examples;
  /// Returns the exit status. After an interrupt, `main` replaces it with 130 or 143.
  std::function<int(const Arguments&)> run;
};

/// Each command's file defines one of these at namespace scope.
struct Registration {
  explicit Registration(Command (*describe)()) noexcept;
};

/// By rank. Each has --help as its last option.
std::vector<Command> commands();

/// Throws `InputError` with the nearest name.
Command find_command(const std::string& name);

}  // namespace samsp::cli
