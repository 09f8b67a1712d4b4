#include <filesystem>

#include "cli/common.hpp"
#include "cli/output.hpp"
#include "formats/checked_result.hpp"
#include "report/gantt_svg.hpp"
#include "report/page.hpp"
#include "report/result_text.hpp"
#include "report/schedule_csv.hpp"
#include "support/text.hpp"

namespace samsp::cli {
namespace {

using Drawing = std::string (*)(const Instance&, const Result&);

std::string whole_result_text(const Instance& instance, const Result& result) {
  return result_text(instance, result, {.whole_schedule = true});
}

Drawing chosen_drawing(const Arguments& arguments, const Output& output) {
  const std::map<std::string, Drawing> drawings{{"html", result_page},
                                                {"svg", result_svg},
                                                {"csv", schedule_csv},
                                                {"txt", whole_result_text}};
  const std::string extension = std::filesystem::path(output.path()).extension().string();
  const std::string kind =
      lower_case(arguments.text("as").value_or(extension.empty() ? "" : extension.substr(1)));
  if (drawings.contains(kind)) return drawings.at(kind);
  if (arguments.has("as"))
    throw InputError("--as takes html, svg, csv or txt, not " + in_quotes(kind));
  if (kind.empty() || kind == "htm") return output.is_file() ? result_page : whole_result_text;
  throw InputError("a report is .html, .svg, .csv or .txt, not " + in_quotes(extension) +
                   "; --as chooses one under any name");
}

int run_report(const Arguments& arguments) {
  const Instance instance = read_instance(arguments);
  const Output output(arguments, instance.files);
  const Drawing draw = chosen_drawing(arguments, output);
  output.write(draw(instance, read_checked_result(instance, arguments.operands[1])));
  return exit_status::answer;
}

Command report_command() {
  const Option as{"as", "KIND", "html, svg, csv or txt. Default: by the output's extension"};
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
