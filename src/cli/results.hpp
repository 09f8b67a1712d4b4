// Writes what a command has found, in the form that the output's name asks for.
#pragma once

#include "cli/output.hpp"
#include "model/instance.hpp"
#include "model/result.hpp"
#include "support/budget.hpp"

namespace samsp::cli {

/// Every form, with this one first.
Forms result_forms(Form usual);

/// The page of an infeasible instance holds the explanation, as far as the budget lets it be found.
void write_result(const Output& output, Form form, const Instance& instance, const Result& result,
                  const Arguments& arguments, bool whole_schedule = true,
                  const Budget& budget = {});

/// What a command finds that is no schedule. Make it before the work starts, as an `Output`.
class FindingsOutput {
 public:
  FindingsOutput(const Arguments& arguments, const std::vector<std::string>& inputs)
      : inputs_(inputs),
        output_(arguments, inputs),
        form_(output_.form(arguments, {Form::text, Form::json, Form::csv, Form::html})) {}

  /// `rows` names the list in the JSON that a spreadsheet gets. Returns the exit status.
  int write(const api::Findings& found, const char* rows) const;

 private:
  std::vector<std::string> inputs_;
  Output output_;
  Form form_;
};

/// For XML or SMT-LIB. Throws `InputError` if the output's name promises another form.
void require_own_form(const Output& output, const char* form);

}  // namespace samsp::cli
