#include "tools/debug/saved_reply.hpp"

#include "cli/common.hpp"
#include "cli/output.hpp"
#include "cli/results.hpp"
#include "model/limits.hpp"

namespace samsp::cli {
namespace {

int run_decode(const Arguments& arguments) {
  const Instance instance = load_instance(arguments.operands[0], read_load_options(arguments));
  const std::optional<Time> bound = bound_of(read_question(arguments), instance);
  if (!bound && !arguments.has("minimize"))
    throw InputError("--horizon H is missing, or the query's --period or --bound");
  const Output output(arguments, instance.files);
  const Result result = decode_reply(instance, encoding_options_of(read_options(arguments)), bound,
                                     arguments.operands[1], note);
  write_result(output, output.form(arguments, result_forms(Form::text)), instance, result,
               arguments);
  return result.status == Status::unknown ? exit_status::no_answer : exit_status::answer;
}

Command decode_command() {
  return {.name = "decode",
          .rank = 25,
          .operands = {"FILE", "REPLY"},
          .summary = "Turn a solver's saved reply into a checked schedule",
          .options = joined({question_options(),
                             {{"minimize", "", "The reply is to the script of encode --minimize"},
                              cycle_option(),
                              json_option(),
                              output_option()},
                             instance_options(),
                             encoding_options()}),
          .examples = {"samsp decode instances/analyser.xml --set t1=5 --horizon 59 reply.txt"},
          .run = run_decode};
}

const Registration decode_registration(decode_command);

}  // namespace
}  // namespace samsp::cli
