#include "cli/output.hpp"

#include <unistd.h>

#include <algorithm>
#include <cstdio>
#include <map>
#include <mutex>
#include <set>

#include "cli/common.hpp"
#include "support/files.hpp"
#include "support/text.hpp"

namespace samsp::cli {

Output::Output(const Arguments& arguments, const std::vector<std::string>& inputs,
               const std::string& option)
    : path_(arguments.text(option).value_or("")) {
  if (path_ == "-") path_.clear();
  if (!is_file()) return;
  check_writable(path_);
  std::vector<std::string> read = arguments.texts("header");
  for (const auto& more : {inputs, arguments.operands, read_solver_options(arguments).solvers})
    read.insert(read.end(), more.begin(), more.end());
  for (const std::string& input : read) {
    std::error_code ignored;
    if (std::filesystem::equivalent(path_, input, ignored))
      throw InputError("--" + option + " would overwrite the input " + in_quotes(input));
  }
}

std::optional<Form> form_of_name(const std::string& name) {
  static const std::map<std::string, Form> forms{{".txt", Form::text},  {".csv", Form::csv},
                                                 {".json", Form::json}, {".html", Form::html},
                                                 {".htm", Form::html},  {".svg", Form::svg}};
  const auto form = forms.find(lower_case(std::filesystem::path(name).extension().string()));
  return form == forms.end() ? std::nullopt : std::optional(form->second);
}

Form Output::form(const Arguments& arguments, const Forms& forms) const {
  if (arguments.has("json") && arguments.has("csv"))
    throw InputError("give --json or --csv, not both");
  if (arguments.has("json") || arguments.has("csv"))
    return arguments.has("csv") ? Form::csv : Form::json;
  const Form named = form_of_name(path_).value_or(forms.front());
  if (std::ranges::count(forms, named) > 0) return named;
  if (named == Form::text) return forms.front();
  constexpr const char* extensions[] = {".txt", ".csv", ".json", ".html", ".svg"};
  std::string known;
  for (const Form each : forms)
    known.append(known.empty() ? "" : ", ") += extensions[static_cast<int>(each)];
  throw InputError("this result cannot be written as " + in_quotes(path_) +
                   "; its name may end in " + known);
}

void Output::write(std::string_view text) const {
  if (is_file())
    write_file(path_, text);
  else
    print(text);
}

void print(std::string_view text) { write_all(STDOUT_FILENO, text, "standard output"); }

void warn_once(const std::string& text) {
  static std::mutex mutex;
  static std::set<std::string> said;
  const std::scoped_lock lock(mutex);
  if (said.insert(text).second) say("warning: " + text);
}

void say(std::string_view line) {
  // One write keeps lines whole. A message that cannot be shown must not cost the result.
  const std::string text = std::string(line) + "\n";
  std::fwrite(text.data(), 1, text.size(), stderr);
}

}  // namespace samsp::cli
