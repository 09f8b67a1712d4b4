#include "cli/tables.hpp"

#include "cli/common.hpp"
#include "support/files.hpp"

namespace samsp::cli {
namespace {

/// The page may be meant for the folder, so that is made first.
Arguments without_folder(Arguments arguments) {
  if (const std::optional<std::string> folder = output_folder(arguments)) {
    if (arguments.has("report")) make_folder(*folder);
    arguments.options.erase("output");
  }
  return arguments;
}

}  // namespace

Options table_options() { return {json_option(), {"csv", "", "Print the table as CSV"}}; }

std::optional<std::string> output_folder(const Arguments& arguments) {
  std::optional<std::string> name = arguments.text("output");
  std::error_code ignored;
  if (name && (name == "-" || form_of_name(*name)) &&
      !std::filesystem::is_directory(*name, ignored))
    name.reset();
  return name;
}

TableOutput::TableOutput(const Arguments& arguments, const std::vector<std::string>& inputs)
    : table_(without_folder(arguments), inputs),
      form_(table_.form(arguments, {Form::text, Form::csv, Form::json, Form::html})),
      page_(arguments, inputs, "report") {
  page_.form({}, {Form::html});
}

void TableOutput::write(const TableTexts& texts) const {
  if (form_ == Form::text) table_.write(texts.text());
  if (form_ == Form::csv) table_.write(texts.csv());
  if (form_ == Form::json) table_.write(texts.json());
  if (form_ == Form::html) table_.write(texts.page());
  if (page_.is_file()) page_.write(texts.page());
}

}  // namespace samsp::cli
