// Where results and messages go.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include <nlohmann/json.hpp>

#include "cli/command.hpp"
#include "samsp/samsp.hpp"

namespace samsp::cli {

enum class Form { text, csv, json, html, svg };
using Forms = std::vector<Form>;

/// By its extension, in any letter case.
std::optional<Form> form_of_name(const std::string& name);

/// Where a command's result goes. Make it before the work starts: it refuses at once a path that
/// cannot be written or that is one of the inputs.
class Output {
 public:
  /// The file that `option` names, or standard output without it.
  Output(const Arguments& arguments, const std::vector<std::string>& inputs,
         const std::string& option = "output");

  bool is_file() const { return !path_.empty(); }
  const std::string& path() const { return path_; }
  /// What `--json` or `--csv` asks for, or else the file's name, or else the first of the forms
  /// that
  /// the command has. Throws `InputError` if the name asks for one that it lacks.
  Form form(const Arguments& arguments, const Forms& forms) const;

  /// Whole or not at all. Throws `InputError`; on a full disk, only after it has printed the text.
  void write(std::string_view text) const;

 private:
  std::string path_;
  bool is_main_;
};

/// Writes to standard output. Throws `InputError` if that fails.
void print(std::string_view text);
/// Says a warning, unless it has been said. Safe from several threads.
void warn_once(const std::string& text);

/// From now on, each message is a line of JSON, for a program to read.
void log_as_json();

void note(const std::string& text);
/// As its kind is shown.
void show(const api::Message& message);

/// Writes a line to standard error, or its data.
void say(std::string_view line, const nlohmann::ordered_json& data);
void say(std::string_view line);

}  // namespace samsp::cli
