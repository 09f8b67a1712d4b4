#include <fmt/format.h>

#include "cli/common.hpp"
#include "cli/results.hpp"

namespace samsp::cli {
namespace {

int run_encode(const Arguments& arguments) {
  const bool wants_json = arguments.has("json");
  if (wants_json && !arguments.has("stats") && !arguments.has("core"))
    throw InputError("--json needs --stats or --core");
  for (const char* other : {"fix", "stats"}) {
    if (arguments.has("core") && arguments.has(other))
      throw InputError(fmt::format("--core takes no --{}", other));
  }
  const auto instance = api::Instance::read(arguments.operands[0], read_input(arguments));
  const api::Question question = read_question(arguments);
  api::Options options = read_options(arguments);
  std::vector<std::string> inputs = instance.files();
  inputs.push_back(question.fix);
  const Output output(arguments, inputs);
  require_own_form(output, "SMT-LIB or DIMACS");
  if (arguments.has("core")) {
    const api::Findings core = instance.core(question, options);
    if (wants_json || core.is_answer) print(wants_json ? core.json : core.text);
    if (!core.is_answer) say(core.text);
    if (core.is_answer && output.is_file()) output.write(core.script);
    return core.is_answer ? exit_status::answer : exit_status::no_answer;
  }
  // The query may be built several times, and its notes are shown once.
  const auto once = [&] {
    api::Options own = options;
    options.log = nullptr;
    return own;
  };
  if (!arguments.has("stats") || output.is_file()) output.write(instance.encode(question, once()));
  if (arguments.has("stats")) {
    const api::Findings sizes = instance.sizes(question, once());
    print(wants_json ? sizes.json : sizes.text);
  }
  if (question.fix.empty()) return exit_status::answer;
  const api::Findings verdict = instance.core(question, options);
  say(verdict.text);
  return verdict.is_answer ? exit_status::answer : exit_status::no_answer;
}

Command encode_command() {
  const Options own = {

      {"minimize", "",
       "Write one script that minimises the objective, for Z3. The bound is optional"},
      cycle_option(),
      {"group", "NAME",
       "Write only the groups of this name, or that begin with it and a dot, with the declarations "
       "that they need",
       true},
      {"without", "NAME", "Leave out the assertions of such groups. --stats lists the names", true},
      {"core", "",
       "Ask a solver, and name groups that refute the query, of which none can be spared. --output "
       "gets their script"},
      {"no-values", "", "Leave out get-value, which is an error after unsat"},
      {"stats", "", "Print each group's variables, assertions and bytes instead of the query"},
      {"json", "", "Print --stats or --core as JSON"},
      {"fix", "RESULT.json",
       "Pin this schedule, ask a solver, and name the groups that refute it. The horizon defaults "
       "to its makespan"},
      {"time-limit", "SECONDS", "Wall time for the whole run. Default: none"},
      output_option()};
  return {.name = "encode",
          .rank = 15,
          .operands = {"FILE"},
          .summary = "Write one feasibility query in SMT-LIB, or with -o NAME.cnf in DIMACS",
          .options = joined(
              {question_options(), own, instance_options(), encoding_options(), solver_options()}),
          .examples = {"samsp encode instances/analyser.xml --set t1=5 --horizon 59 -o query.smt2",
                       "samsp encode instances/paper/t1-5.xml --horizon 59 --encoding e-b --stats",
                       "samsp encode instances/paper/t1-5.xml --fix result.json -o pinned.smt2"},
          .run = run_encode};
}

const Registration encode_registration(encode_command);

}  // namespace
}  // namespace samsp::cli
