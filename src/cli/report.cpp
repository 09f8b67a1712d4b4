#include <filesystem>

#include "cli/common.hpp"
#include "cli/output.hpp"
#include "cli/results.hpp"
#include "formats/checked_result.hpp"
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

int run_report(const Arguments& arguments) {
  ResultFile file = read_result(arguments.operands[1]);
  const Instance instance =
      load_for_result(arguments.operands[0], read_load_options(arguments), file);
  const Output output(arguments, instance.files);
  const Form form = chosen_form(arguments, output);
  const Result result =
      read_checked_result(instance, file, [](const std::string& note) { say("note: " + note); });
  write_result(output, form, instance, result, arguments);
  return exit_status::answer;
}

Command report_command() {
  const Option as{"as", "KIND", "html, svg, csv, json or txt. Default: by the output's extension"};
  return {"report",
          80,
          {"FILE", "RESULT.json"},
          "Draw a schedule as a page, a picture, a spreadsheet or text",
          joined({instance_options(), {output_option(), as}}),
          {"samsp report instances/analyser.xml result.json --set t1=5 --output page.html",
           "samsp report instances/analyser.xml result.json --set t1=5 --as csv"},
          run_report};
}

const Registration report_registration(report_command);

}  // namespace
}  // namespace samsp::cli
