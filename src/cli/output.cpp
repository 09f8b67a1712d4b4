#include "cli/output.hpp"

#include <unistd.h>
#include <nlohmann/json.hpp>

#include <algorithm>
#include <cstdio>
#include <map>
#include <mutex>
#include <set>

#include "cli/common.hpp"
#include "formats/json_text.hpp"
#include "support/files.hpp"
#include "support/text.hpp"

namespace samsp::cli {

namespace {

namespace fs = std::filesystem;

/// It is part of what a sweep, a comparison, a family or a certificate has stored.
bool belongs_to_a_folder(const fs::path& given) {
  std::error_code unknown;
  const fs::path file = fs::canonical(given, unknown);
  const fs::path folder = file.parent_path();
  const auto has = [&](const fs::path& name) { return fs::exists(folder / name, unknown); };
  const std::string name = file.filename();
  return (name == "sweep.json" && has("runs")) || (name == "manifest.csv" && has("locks")) ||
         ((name == "certificate.json" || name == "plan.json" || name == "result.json") &&
          has("certificate.json") && has("result.json")) ||
         (folder.filename() == "runs" &&
          file.stem().string().find_first_not_of("0123456789abcdef") >= 16 &&
          file.stem().string().size() >= 16);
}

bool is_logging_json = false;

}  // namespace

Output::Output(const Arguments& arguments, const std::vector<std::string>& inputs,
               const std::string& option)
    : path_(arguments.text(option).value_or("")), is_main_(option == "output") {
  if (path_ == "-") path_.clear();
  if (!is_file()) return;
  check_writable(path_);
  std::vector<std::string> read = arguments.texts("header");
  for (const auto& more : {inputs, arguments.operands, read_options(arguments).solvers})
    read.insert(read.end(), more.begin(), more.end());
  for (const std::string& input : read) {
    std::error_code ignored;
    if (fs::equivalent(path_, input == "-" ? "/dev/stdin" : input, ignored) &&
        fs::is_regular_file(path_, ignored))
      throw InputError("--" + option + " would overwrite the input " + in_quotes(input));
  }
  const auto is_in_certificate = [&](const char* name) {
    return arguments.has("certificate") &&
           fs::weakly_canonical(fs::absolute(path_)) ==
               fs::weakly_canonical(fs::absolute(arguments["certificate"]) / name);
  };
  for (const char* name : {"certificate.json", "plan.json"}) {
    if (is_in_certificate(name))
      throw InputError(fmt::format("--{} names the {} of --certificate", option, name));
  }
  const bool is_rewritten = is_in_certificate("result.json");
  if (belongs_to_a_folder(path_) && !is_rewritten)
    throw InputError(
        fmt::format("--{} would overwrite {}, which its folder needs", option, in_quotes(path_)));
  if (const std::optional<std::string> other = arguments.text("output");
      other && option != "output" &&
      fs::weakly_canonical(fs::absolute(*other)) == fs::weakly_canonical(fs::absolute(path_)))
    throw InputError(fmt::format("--{} and --output name the same file", option));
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
  if (!is_file()) return print(text);
  try {
    write_file(path_, text);
  } catch (const OutOfSpace& error) {
    if (!is_main_) throw;
    print(text);
    throw OutOfSpace(std::string(error.what()) + "; the result is on standard output instead");
  }
}

void print(std::string_view text) { write_all(STDOUT_FILENO, text, "standard output"); }

void log_as_json() { is_logging_json = true; }

void say(std::string_view line, const nlohmann::ordered_json& data) {
  // One write keeps lines whole. A message that cannot be shown must not cost the result.
  const std::string text =
      (is_logging_json ? data.dump(-1, ' ', false, nlohmann::json::error_handler_t::replace)
                       : std::string(line)) +
      "\n";
  std::fwrite(text.data(), 1, text.size(), stderr);
}

void note(const std::string& text) { say("note: " + text, {{"note", text}}); }

void show(const api::Message& message) {
  using enum api::Message::Kind;
  const auto& [kind, text, seconds, bound, value] = message;
  if (kind == progress)
    say(text, {{"text", text}, {"seconds", seconds}, {"bound", bound}, {"value", or_null(value)}});
  if (kind == aside) say("note: " + text, {{"note", text}, {"aside", true}});
  if (kind == api::Message::Kind::note) cli::note(text);
  if (kind == warning) warn_once(text);
}

void warn_once(const std::string& text) {
  static std::mutex mutex;
  static std::set<std::string> said;
  const std::scoped_lock lock(mutex);
  if (said.insert(text).second) say("warning: " + text, {{"warning", text}});
}

void say(std::string_view line) { say(line, {{"text", line}}); }

}  // namespace samsp::cli
