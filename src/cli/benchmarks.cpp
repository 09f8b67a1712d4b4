#include <fmt/format.h>

#include <sstream>
#include <utility>

#include "cli/common.hpp"
#include "cli/output.hpp"
#include "model/limits.hpp"
#include "report/wording.hpp"
#include "support/files.hpp"
#include "support/text.hpp"
#include "tools/benchmarks/family_order.hpp"
#include "tools/benchmarks/manifest.hpp"

namespace samsp::cli {
namespace {

/// The arguments once for each item of an option that is repeated or lists several, as a,b,c.
std::vector<Arguments> with_each_item(const Arguments& arguments, const std::string& option) {
  std::vector<Arguments> each;
  for (const std::string& list : arguments.texts(option)) {
    std::istringstream items(list + ',');
    for (std::string item; std::getline(items, item, ',');) {
      each.emplace_back(arguments).options[option] = {item};
    }
  }
  return each;
}

BenchmarkOptions read_benchmark_options(const Arguments& arguments) {
  BenchmarkOptions options{.folder = arguments.text("output").value(),
                           .incremental = !arguments.has("no-incremental"),
                           .solver = solver_options_of(read_options(arguments)),
                           .confirming_solver = arguments.text("confirm"),
                           .least_seconds = arguments.seconds("min-seconds"),
                           .most_seconds = arguments.seconds("max-seconds"),
                           .jobs = read_options(arguments).jobs};
  options.query_seconds = arguments.seconds("query-limit").value_or(options.query_seconds);
  options.solve_seconds = arguments.seconds("solve-limit").value_or(options.solve_seconds);
  Submission& submission = options.submission;
  submission.name = arguments.text("name").value_or(submission.name);
  submission.author = arguments.text("author").value_or("");
  submission.date = arguments.text("date").value_or(today());
  submission.license = arguments.text("license").value_or(submission.license);
  submission.category = arguments.text("category").value_or(submission.category);

  for (const Arguments& one : with_each_item(arguments, "encoding")) {
    options.encodings.push_back(encoding_options_of(read_options(one)));
  }
  if (options.encodings.empty()) options.usual = encoding_options_of(read_options(arguments));
  submission.header = std::exchange(options.usual.header, std::nullopt);
  for (EncodingOptions& encoding : options.encodings) {
    submission.header = std::exchange(encoding.header, std::nullopt);
  }
  if (arguments.has("offset")) options.offsets.clear();
  for (const Arguments& one : with_each_item(arguments, "offset")) {
    options.offsets.push_back(one.integer("offset", -1'000'000, 1'000'000).value());
  }
  for (const Arguments& one : with_each_item(arguments, "at"))
    options.only_bounds.push_back(one.integer("at", 0, limits::value).value());
  if (std::ranges::adjacent_find(options.only_bounds, std::less_equal()) !=
      options.only_bounds.end())
    throw InputError("--at takes bounds that fall, such as 60,59,58");
  return options;
}

/// The command as it was given, with its date, and without the options that choose among files.
std::vector<std::string> command_again(std::vector<std::string> words, Arguments arguments,
                                       const BenchmarkOptions& options) {
  for (const char* name : {"shard", "offset", "no-incremental", "min-seconds", "max-seconds",
                           "quiet", "files", "incremental", "of-a-kind", "first-seed", "encoding",
                           "at", "only", "time-limit", "memory-limit", "jobs", "log-json"})
    arguments.options.erase(name);
  arguments.options["date"] = {options.submission.date};
  arguments.options["output"] = {"again"};
  for (const auto& [name, values] : arguments.options) {
    for (const std::string& value : values) {
      const std::string text = name == "author" ? replaced(replaced(value, "(", "["), ")", "]")
                               : name == "set" || name == "name" ? value
                                                                 : without_folders(value);
      words.push_back(fmt::format("--{}={}", name, text));
    }
    if (values.empty()) words.push_back("--" + name);
  }
  return words;
}

/// `fill` adds the instances. The status says whether at least `wanted` files came of them.
int write_family(const Arguments& arguments, const BenchmarkOptions& options, int wanted,
                 const std::function<void(FamilyWriter&)>& fill) {
  int written = 0;
  const auto record = [&](const BenchmarkRecord& each) {
    ++written;
    if (!arguments.has("quiet")) say(benchmark_line(each));
  };
  const auto left_out = [&](const std::string& text) {
    if (wanted == 1 || !arguments.has("quiet")) note(text);
  };
  FamilyWriter family(options, {record, left_out}, budget_of(read_options(arguments)));
  fill(family);
  if (written == 0) {
    say("samsp: every query was left out");
    return family.has_seen_a_crash() ? exit_status::solver_failed : exit_status::no_answer;
  }
  if (!arguments.has("author")) note("the headers name no author; give --author to submit");
  print(fmt::format("{} written, and listed in {}\n", counted(written, "file", "files"),
                    printable(family.manifest().path().string())));
  if (written < wanted)
    say(fmt::format("samsp: no kind yields more, so {} are missing; widen the band",
                    wanted - written));
  return written < wanted ? exit_status::no_answer : exit_status::answer;
}

int run_benchmarks(const Arguments& arguments) {
  const BenchmarkOptions options = read_benchmark_options(arguments);
  std::vector<Instance> instances;
  instances.reserve(arguments.operands.size());
  for (const std::string& file : arguments.operands)
    instances.push_back(load_instance(file, read_load_options(arguments)));
  const std::vector<int> runs = read_shard(arguments).deal(count_of(instances));
  if (runs.empty()) return exit_status::answer;
  return write_family(arguments, options, 1, [&](FamilyWriter& family) {
    for (const int run : runs) {
      std::string title = std::filesystem::path(instances[run].files.front()).stem();
      for (const std::string& setting : arguments.texts("set")) title += " " + setting;
      family.add(
          instances[run],
          {title, command_again({"samsp", "benchmarks", without_folders(arguments.operands[run])},
                                arguments, options)});
    }
  });
}

int run_family(const Arguments& arguments) {
  constexpr int most_files = 100'000;
  BenchmarkOptions options = read_benchmark_options(arguments);
  FamilyOrder order;
  order.command = command_again({"samsp", "family"}, arguments, options);
  if (arguments.has("only") != arguments.has("at")) throw InputError("--only and --at go together");
  if (const std::optional<std::string> only = arguments.text("only")) {
    options.solve_seconds = arguments.seconds("solve-limit").value_or(1);
    return write_family(arguments, options, 1,
                        [&](FamilyWriter& family) { add_only(*only, order, family); });
  }
  options.least_seconds = options.least_seconds.value_or(1);
  options.most_seconds = options.most_seconds.value_or(std::max(10 * *options.least_seconds, 1.0));
  options.query_seconds = arguments.seconds("query-limit").value_or(*options.most_seconds);
  options.solve_seconds =
      arguments.seconds("solve-limit").value_or(std::max(*options.least_seconds, 1.0));
  order.files = static_cast<int>(arguments.integer("files", 1, most_files).value_or(order.files));
  order.incremental =
      static_cast<int>(arguments.integer("incremental", 0, order.files).value_or(order.files / 5));
  order.most_of_a_kind = static_cast<int>(
      arguments.integer("of-a-kind", 1, most_files).value_or(order.most_of_a_kind));
  order.seed = arguments.integer("first-seed", 0, INT64_MAX / 2).value_or(1);
  order.shard = read_shard(arguments);
  order.files = count_of(order.shard.deal(order.files));
  order.incremental = count_of(order.shard.deal(order.incremental));
  if (order.files == 0) return exit_status::answer;
  return write_family(arguments, options, order.files,
                      [&](FamilyWriter& family) { fill_order(order, family); });
}

Options benchmark_encoding_options() {
  Options options = encoding_options();
  for (Option& option : options) {
    if (option.name == "header") option.help = "Use this in place of templates/benchmark.smt2";
    if (option.name != "encoding") continue;
    option.help = "One or several, as a,b,c, of those that encode takes. Default: linear";
    option.repeatable = true;
  }
  return options;
}

Options submission_options() {
  return {
      {"output,o", "DIR", "The root of the tree. A later run adds to it", false, true},
      {"shard", "K/N", "Write only the Kth of N shares. Shards may share the tree"},
      {"name", "NAME", "The family's name, in its folder YYYYMMDD-NAME. Default: samsp"},
      {"author", "TEXT", "For the header's 'Generated by'"},
      {"date", "YYYY-MM-DD", "For the header and the folder. Default: today"},
      {"license", "URL", "Default: Creative Commons Attribution 4.0"},
      {"category", "NAME",
       "industrial, crafted or random. Default: random for generated instances, else industrial"},
      {"at", "BOUNDS", "Write only the file whose checks have these bounds, as a,b,c", true}};
}

Options solver_extras() {
  Options options = solver_options();
  std::erase_if(options, [](const Option& option) {
    return option.name != "solver-arg" && option.name != "seed";
  });
  options.push_back(
      {"solver", "NAME", "The solvers to time, as a,b,c. Default: the best one installed", true});
  options.push_back(
      {"confirm", "SOLVER", "Keep only files whose status this second solver proves too"});
  return options;
}

Command benchmarks_command() {
  const Options own = {
      {"logic", "NAME",
       "QF_LIA, or narrowest: the smallest logic that holds each file. Default: QF_LIA"},
      {"offset", "N", "Horizons, in time steps from the optimum, as a,b,c. Default: 0,-1", true},
      {"no-incremental", "", "Write no incremental file of the descent"},
      {"min-seconds", "SECONDS", "Keep only files that take the first solver this long or longer"},
      {"max-seconds", "SECONDS", "Keep only files that the first solver decides in this time"},
      {"query-limit", "SECONDS", "For one solver on one file; 0 times none. Default: 60"},
      {"solve-limit", "SECONDS", "For finding one instance's optimum. Default: 60"},
      quiet_option()};
  return {.name = "benchmarks",
          .rank = 80,
          .operands = {"FILE..."},
          .summary = "Write a family of benchmarks for submission to SMT-LIB",
          .options = joined({submission_options(),
                             own,
                             solver_extras(),
                             instance_options(),
                             {objective_option(), cycle_option()},
                             benchmark_encoding_options(),
                             limit_options()}),
          .examples = {"samsp benchmarks instances/paper/t1-5.xml --encoding e-b,e-mu -o family",
                       "samsp benchmarks instances/paper/*.xml --encoding e-b-red -o family "
                       "--min-seconds 1 --confirm z3"},
          .run = run_benchmarks};
}

Command family_command() {
  const Options own = {
      {"files", "N", "How many. Default: 100"},
      {"incremental", "N", "How many of them are incremental. Default: a fifth"},
      {"of-a-kind", "N", "The most of one kind. Default: 10"},
      {"only", "KIND,SEED,TESTS", "With --at: write one file again, as its header says"},
      {"first-seed", "N", "Of the first machine. Default: 1"},
      {"min-seconds", "SECONDS", "The least that a file takes the first solver. Default: 1"},
      {"max-seconds", "SECONDS", "The most. Default: ten times that"},
      {"query-limit", "SECONDS", "For another solver on one file. Default: --max-seconds"},
      {"solve-limit", "SECONDS",
       "For finding one instance's optimum. Default: --min-seconds, or 1 if that is more"},
      quiet_option()};
  return {.name = "family",
          .rank = 80,
          .summary = "Generate a family of QF_LIA benchmarks within a band of difficulty",
          .options = joined({submission_options(), own, solver_extras(), limit_options()}),
          .examples = {"samsp family --files 50 --min-seconds 2 --solver yices,z3 -o family"},
          .run = run_family};
}

const Registration benchmarks_registration(benchmarks_command);
const Registration family_registration(family_command);

}  // namespace
}  // namespace samsp::cli
