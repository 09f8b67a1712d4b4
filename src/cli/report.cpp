#include <filesystem>

#include "cli/common.hpp"
#include "cli/output.hpp"
#include "cli/results.hpp"
#include "formats/checked_result.hpp"
#include "report/timing_table.hpp"
#include "support/text.hpp"

namespace samsp::cli {
namespace {

Form chosen_form(const Arguments& arguments, const Output& output) {
  const std::string extension = std::filesystem::path(output.path()).extension().string();
  const std::optional<std::string> kind = arguments.text("as");
  if (const std::optional<Form> form = form_of_name(kind ? "as." + *kind : output.path()))
    return *form;
  if (kind) throw InputError("--as takes html, svg, csv, json or txt, not " + in_quotes(*kind));
  if (extension.empty()) return output.is_file() ? Form::html : Form::text;
  throw InputError("a report is .html, .svg, .csv, .json or .txt, not " + in_quotes(extension) +
                   "; --as chooses one under any name");
}

void write_timing(const Output& output, Form form, const Instance& instance, const Result& result) {
  if (!result.is_cycle() || !result.schedule)
    throw InputError("--timing needs a cycle, as `samsp cycle` finds one");
  if (form != Form::csv && form != Form::text)
    throw InputError("--timing writes csv or txt; the page of a cycle has the table anyway");
  const Table table = timing_table(instance, *result.schedule, form == Form::text);
  output.write(form == Form::csv ? table_csv(table) : table_text(table));
}

int run_report(const Arguments& arguments) {
  ResultFile file = read_result(arguments.operands[1]);
  const Instance instance =
      load_for_result(arguments.operands[0], read_load_options(arguments), file);
  const Output output(arguments, instance.files);
  const Form form = chosen_form(arguments, output);
  const Result result = read_checked_result(instance, file, note);
  if (arguments.has("timing"))
    write_timing(output, form, instance, result);
  else
    write_result(output, form, instance, result, arguments);
  return exit_status::answer;
}

Command report_command() {
  const Option as{"as", "KIND", "html, svg, csv, json or txt. Default: by the output's extension"};
  const Option timing{"timing", "",
                      "Write a cycle's timing table: each resource's uses in order of phase"};
  return {"report",
          80,
          {"FILE", "RESULT.json"},
          "Draw a schedule as a page, a picture, a spreadsheet or text",
          joined({instance_options(), {output_option(), as, timing}}),
          {"samsp report instances/analyser.xml result.json --set t1=5 --output page.html",
           "samsp report instances/analyser.xml result.json --set t1=5 --as csv"},
          run_report};
}

const Registration report_registration(report_command);

}  // namespace
}  // namespace samsp::cli
