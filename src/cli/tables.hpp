// Where the table of `sweep`, `merge`, `bottleneck` or `compare` goes, and in what form.
#pragma once

#include <functional>
#include <optional>

#include "cli/output.hpp"

namespace samsp::cli {

/// --json, --csv
Options table_options();

/// `--output`, unless its name ends as that of a table or a page does.
std::optional<std::string> output_folder(const Arguments& arguments);

/// The table in each form.
struct TableTexts {
  std::function<std::string()> text;
  std::function<std::string()> csv;
  std::function<std::string()> json;
  std::function<std::string()> page;
};

/// Make it before the work starts, as an `Output`.
class TableOutput {
 public:
  TableOutput(const Arguments& arguments, const std::vector<std::string>& inputs);

  /// Also writes the page of `--report`.
  void write(const TableTexts& texts) const;

 private:
  Output table_;
  Form form_;
  Output page_;
};

}  // namespace samsp::cli
