#include "cli/results.hpp"

#include <fmt/format.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <cstdlib>

#include "cli/common.hpp"
#include "formats/json_text.hpp"
#include "formats/result_file.hpp"
#include "report/gantt_svg.hpp"
#include "report/markup.hpp"
#include "report/page.hpp"
#include "report/result_text.hpp"
#include "report/schedule_csv.hpp"
#include "report/wording.hpp"
#include "support/files.hpp"
#include "support/text.hpp"
#include "tools/explain/explanation.hpp"

namespace samsp::cli {
namespace {

std::string variable(const char* name) {
  const char* value = std::getenv(name);
  return value == nullptr ? "" : value;
}

TextStyle style_for(const Output& output, bool whole_schedule) {
  TextStyle style{.whole_schedule = whole_schedule || output.is_file()};
  if (output.is_file()) return style;
  winsize window{};
  const long columns = std::strtol(variable("COLUMNS").c_str(), nullptr, 10);
  if (columns > 0)
    style.columns = static_cast<int>(std::min(columns, 1000L));
  else if (ioctl(STDOUT_FILENO, TIOCGWINSZ, &window) == 0 && window.ws_col > 0)
    style.columns = window.ws_col;
  for (const char* name : {"LANG", "LC_CTYPE", "LC_ALL"}) {
    const std::string locale = lower_case(variable(name));
    if (!locale.empty()) style.is_ascii = locale.find("utf") == std::string::npos;
  }
  return style;
}

Result explained(const Instance& instance, Result result, const Arguments& arguments,
                 const Budget& budget) {
  constexpr double most_seconds = 20;
  if (result.status != Status::infeasible) return result;
  Instance asked = instance;
  asked.goal = result.goal();
  try {
    const Explanation found =
        explain(asked, std::nullopt, solve_options_of(read_options(arguments)),
                budget.within(most_seconds));
    if (found.status == Status::infeasible) result.reason += "\n\n" + explanation_text(found);
  } catch (const SolverError& error) {
    note(std::string("the page has no explanation: ") + error.what());
  }
  return result;
}

Table table_of(const nlohmann::ordered_json& rows) {
  Table table;
  for (const nlohmann::ordered_json& entry : rows) {
    std::vector<std::string>& row = table.rows.emplace_back();
    for (const auto& [key, value] : entry.items()) {
      if (table.rows.size() == 1) table.columns.push_back({key});
      row.push_back(value.is_string() ? value.get<std::string>()
                    : value.is_null() ? ""
                                      : value.dump());
    }
  }
  return table;
}

}  // namespace

Forms result_forms(Form usual) {
  return {usual, Form::text, Form::json, Form::csv, Form::html, Form::svg};
}

void write_result(const Output& output, Form form, const Instance& instance, const Result& result,
                  const Arguments& arguments, bool whole_schedule, const Budget& budget) {
  if (form == Form::text)
    output.write(result_text(instance, result, style_for(output, whole_schedule)));
  if (form == Form::json) output.write(json_text(result_json(instance, result)));
  if (form == Form::csv) output.write(schedule_csv(instance, result));
  if (form == Form::svg) output.write(result_svg(instance, result));
  if (form == Form::html)
    output.write(result_page(instance, explained(instance, result, arguments, budget)));
}

int FindingsOutput::write(const api::Findings& found, const char* rows) const {
  if (form_ == Form::text) output_.write(found.text);
  if (form_ == Form::json) output_.write(found.json);
  if (form_ == Form::csv)
    output_.write(table_csv(table_of(nlohmann::ordered_json::parse(found.json).at(rows))));
  if (form_ == Form::html)
    output_.write(text_page(found.name, without_folders(found.text, inputs_)));
  return found.is_answer ? exit_status::answer : exit_status::no_answer;
}

void require_own_form(const Output& output, const char* form) {
  if (form_of_name(output.path()).value_or(Form::text) != Form::text)
    throw InputError(fmt::format("this command writes {}, which {} does not name", form,
                                 in_quotes(output.path())));
}

}  // namespace samsp::cli
