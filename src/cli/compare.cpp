#include "tools/compare/compare.hpp"

#include <fmt/format.h>

#include "cli/common.hpp"
#include "cli/tables.hpp"
#include "support/numbers.hpp"
#include "support/text.hpp"
#include "tools/compare/standings.hpp"

namespace samsp::cli {
namespace {

void say_attempt_ended(const Comparison& so_far, const ComparedRun& run) {
  say(printable(fmt::format(
      "[{}/{}] {} on {}: {} ({})", so_far.runs.size(), so_far.planned,
      so_far.solvers[run.solver].name, so_far.files[run.file].path, name_of(run.attempt.outcome),
      run.resumed ? "stored" : fmt::format("{:.2f} s", run.attempt.seconds))));
}

int run_compare(const Arguments& arguments) {
  const api::Options given = read_options(arguments);
  const CompareOptions options{solver_options_of(given),
                               {given.time_limit, given.memory_limit},
                               given.jobs,
                               output_folder(arguments),
                               read_shard(arguments),
                               arguments.has("stored")};
  if (options.only_stored && !options.folder) throw InputError("--stored needs --output DIR");
  const ScriptFiles files =
      files_to_compare({arguments.operands.begin(), arguments.operands.end()}, options);
  const TableOutput output(arguments, files.scripts);
  for (const std::string& file : files.others)
    note(printable(file) + " is left out: it is no file that ends in .smt2 or .smt");
  const Comparison comparison =
      compare(files, options, arguments.has("quiet") ? nullptr : say_attempt_ended);
  output.write(
      {[&] { return comparison_text(comparison); }, [&] { return comparison_csv(comparison); },
       [&] { return comparison_json(comparison); }, [&] { return comparison_page(comparison); }});
  for (const SkippedFile& each : comparison.skipped) warn_once("skipped: " + each.reason);
  const int missing = comparison.planned - count_of(comparison.runs);
  if (missing > 0) note(fmt::format("{} of {} runs are missing", missing, comparison.planned));
  return missing > 0 ? exit_status::no_answer : exit_status::answer;
}

Command compare_command() {
  const Options own{
      {"solver", "NAME",
       "Names, profiles or programs, as a,b,c; z3:tuned is z3 with samsp's arguments. Default: "
       "all that are installed",
       true},
      {"solver-arg", "WORD", "Pass one more argument to every solver", true},
      {"seed", "N", "The solvers' random seed"},
      {"time-limit", "SECONDS", "Wall time for each run. Default: none"},
      {"memory-limit", "SIZE",
       "Memory for each run: 2G, 500M, or a number of megabytes. Default: none"},
      {"jobs,j", "N", "Runs at once. Default: the cores"},
      {"output,o", "DIR",
       "Store each run here as it ends, and resume from here. A name such as x.csv gets the table "
       "instead"},
      {"keep", "DIR", "Keep what each solver saw and said"},
      {"shard", "K/N", "Run only the Kth of N shares of the files"},
      {"stored", "", "Run nothing, and show the runs that are stored"},
      {"report", "PAGE.html", "Also write a page with a cactus plot and scatter plots"},
      quiet_option()};
  return {"compare",
          82,
          {"PATH..."},
          "Run solvers against each other on any .smt2 files",
          joined({own, table_options()}),
          {"samsp compare family --solver yices,z3,cvc5 --time-limit 10 --report solvers.html"},
          run_compare};
}

const Registration compare_registration(compare_command);

}  // namespace
}  // namespace samsp::cli
