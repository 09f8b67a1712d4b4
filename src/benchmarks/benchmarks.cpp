#include "benchmarks/benchmarks.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <boost/crc.hpp>

#include "formula/smt_writer.hpp"
#include "model/costs.hpp"
#include "search/solve.hpp"
#include "support/files.hpp"
#include "support/text.hpp"

namespace samsp {
namespace {

/// An incremental file descends from this many ticks above the optimum to one below it.
constexpr Time descent_steps = 4;
constexpr const char* too_large_to_submit = "it is larger than SMT-LIB allows";

std::vector<std::unique_ptr<Portfolio>> one_portfolio_each(const BenchmarkOptions& options) {
  std::vector<std::string> names = options.solver.solvers;
  if (names.empty()) names = Portfolio(options.solver).names();
  if (options.confirming_solver) {
    if (names.size() > 1) std::erase(names, *options.confirming_solver);
    names.push_back(*options.confirming_solver);
  }
  std::vector<std::unique_ptr<Portfolio>> portfolios;
  for (const std::string& name : names) {
    SolverOptions alone = options.solver;
    alone.solvers = {name};
    portfolios.push_back(std::make_unique<Portfolio>(alone));
  }
  if (options.confirming_solver && portfolios.front()->names() == portfolios.back()->names()) {
    throw InputError("a second solver must confirm, and not the first one again");
  }
  return portfolios;
}

}  // namespace

struct FamilyWriter::Subject {
  std::string title;
  /// The best that was found. None if the instance is infeasible.
  std::optional<Time> value;
  Evidence evidence;
};

FamilyWriter::FamilyWriter(BenchmarkOptions options, BenchmarkListener listener, Budget budget)
    : options_(std::move(options)),
      listener_(std::move(listener)),
      budget_(std::move(budget)),
      portfolios_(one_portfolio_each(options_)) {
  options_.submission.solver = portfolios_.front()->names().front();
  check_submission(options_.submission);
  for (const EncodingOptions& encoding : options_.encodings) configuration_for(encoding);
  if (options_.most_seconds && options_.least_seconds > options_.most_seconds) {
    throw InputError("the band of difficulty is empty: its minimum is above its maximum");
  }
  if (options_.least_seconds > options_.query_seconds) {
    throw InputError("no file can reach the band of difficulty within the limit on a query");
  }
  make_folder(options_.folder);
}

std::optional<FamilyWriter::Subject> FamilyWriter::find_optimum(const Instance& instance,
                                                                const std::string& title) const {
  SolveOptions search{.solver = options_.solver, .jobs = options_.jobs};
  search.solver.solvers.resize(std::min<std::size_t>(search.solver.solvers.size(), 1));
  const Result result = solve(instance, search, budget_.within(options_.solve_seconds));
  budget_.check();
  if (!result.proven()) {
    listener_.note(fmt::format("{}: {}", printable(title),
                               result.makespan ? "the best schedule found is not proven optimal"
                                               : "left out: no schedule was found in time"));
  }
  if (result.status == Status::unknown) return std::nullopt;
  Subject subject{title, result.first().value, {.scheduled = result.first().value}};
  for (const QueryRecord& query : result.queries) {
    if (query.criterion == instance.goal.first() && query.verdict_on_horizon() == Verdict::unsat) {
      subject.evidence.add(query.horizon, query.result, query.solver);
    }
  }
  return subject;
}

void FamilyWriter::add(const Instance& instance, const std::string& title) {
  std::optional<Subject> subject = find_optimum(instance, title);
  if (!subject) return;
  for (const EncodingOptions& encoding : options_.encodings) {
    const std::string pair = fmt::format("{} in {}", printable(title), encoding.name);
    std::optional<Encoder> encoder;
    try {
      encoder.emplace(instance, encoding, budget_);
    } catch (const InputError& refusal) {
      listener_.note(fmt::format("{}: left out: {}", pair, refusal.what()));
      continue;
    }
    for (const std::string& note : encoder->findings().notes) listener_.note(pair + ": " + note);
    add_encoding(*subject, *encoder);
  }
}

void FamilyWriter::add_encoding(Subject& subject, const Encoder& encoder) {
  const TimeScale scale = encoder.project().value_scale();
  std::vector<std::vector<Time>> files;
  if (subject.value) {
    const auto horizon = [&](Time offset) { return *subject.value + offset * scale.tick; };
    for (const Time offset : options_.offsets) files.push_back({horizon(offset)});
    if (options_.incremental) {
      std::vector<Time>& descent = files.emplace_back();
      for (Time offset = descent_steps; offset >= -1; --offset) descent.push_back(horizon(offset));
    }
  } else {
    files.push_back({scale.time(worst_value(encoder.project()))});
  }
  for (const std::vector<Time>& horizons : files) {
    const std::string reason = add_file(subject, encoder, horizons);
    if (reason.empty()) continue;
    listener_.note(fmt::format("{} in {} at {}: left out: {}", printable(subject.title),
                               encoder.name(), fmt::join(horizons, ", "), reason));
  }
}

std::string FamilyWriter::add_file(Subject& subject, const Encoder& encoder,
                                   const std::vector<Time>& horizons) {
  if (horizons.back() < 0 || encoder.project().activity_count == 0) return "it is trivial";
  const TimeScale scale = encoder.project().value_scale();
  // The estimate may be a few times too high.
  if (encoder.estimated_bytes({scale.ticks(horizons.front())}) > Work{4} * most_benchmark_bytes) {
    return too_large_to_submit;
  }
  Query query = encoder.encode_within(horizons.front(), budget_);
  if (query.formula.refuted()) return "preprocessing alone refutes it";
  const std::string body = SmtWriter(query.formula).body().take();
  if (body.size() >= most_benchmark_bytes) return too_large_to_submit;
  const std::size_t hash = std::hash<std::string>()(body) + horizons.size();
  if (!formula_hashes_.insert(hash).second) return "an earlier file has the same formula";

  BenchmarkRecord record{
      .benchmark = {subject.title, encoder.name(), encoder.project().criterion()}};
  std::vector<Probe>& probes = record.benchmark.probes;
  for (const Time horizon : horizons) {
    probes.push_back(
        {horizon, probes.empty() ? body : tightening_text(query, scale.ticks(horizon))});
  }
  if (std::string reason = curate(subject, query, record); !reason.empty()) return reason;
  for (Probe& probe : probes) probe.status = subject.evidence.status(probe.horizon);
  return write(record);
}

std::string FamilyWriter::curate(Subject& subject, const Query& query, BenchmarkRecord& record) {
  for (const std::unique_ptr<Portfolio>& portfolio : portfolios_) {
    std::optional<TimedRun> run;
    if (options_.query_seconds > 0) {
      const Stopwatch watch;
      run = try_solver(*portfolio, query, record.benchmark, subject.evidence,
                       budget_.within(options_.query_seconds));
      budget_.check();
      if (run && !run->decided) run->seconds = watch.seconds();
      if (run) record.runs.push_back(*run);
    }
    const bool decided = run && run->decided;
    const std::string solver = portfolio->names().front();
    if (options_.confirming_solver && !decided &&
        (portfolio == portfolios_.front() || portfolio == portfolios_.back())) {
      return solver + " does not confirm its status in time";
    }
    if (portfolio != portfolios_.front()) continue;
    if (options_.least_seconds && (!run || run->seconds < *options_.least_seconds)) {
      return "it is too easy for " + solver;
    }
    if (options_.most_seconds && (!decided || run->seconds > *options_.most_seconds)) {
      return "it is too hard for " + solver;
    }
  }
  return "";
}

std::string FamilyWriter::write(BenchmarkRecord& record) {
  const std::string text = benchmark_text(options_.submission, record.benchmark);
  if (text.size() >= most_benchmark_bytes) return too_large_to_submit;
  const std::string stem = benchmark_stem(options_.submission, record.benchmark);
  record.file = stem + ".smt2";
  for (int namesake = 2; !files_.insert(record.file).second; ++namesake) {
    record.file = fmt::format("{}_{}.smt2", stem, namesake);
  }
  const std::filesystem::path path = options_.folder / record.file;
  make_folder(path.parent_path());
  write_file(path, text);
  boost::crc_32_type checksum;
  checksum.process_bytes(text.data(), text.size());
  record.bytes = text.size();
  record.crc32 = checksum.checksum();
  listener_.written(record);
  return "";
}

}  // namespace samsp
