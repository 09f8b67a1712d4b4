#include "tools/benchmarks/benchmarks.hpp"

#include <fmt/format.h>
#include <boost/crc.hpp>
#include <deque>

#include "bounds/period.hpp"
#include "encoding/configuration.hpp"
#include "formula/smt_writer.hpp"
#include "model/costs.hpp"
#include "search/solve.hpp"
#include "support/files.hpp"
#include "support/text.hpp"
#include "tools/generate/generate.hpp"

namespace samsp {
namespace {

constexpr const char* too_large_to_submit = "it is larger than SMT-LIB allows";

/// The estimate may be a few times too high.
bool is_far_too_large(const Encoder& encoder, Time bound) {
  return encoder.estimated_bytes({encoder.project().value_scale().ticks(bound)}) >
         Work{4} * most_benchmark_bytes;
}

/// What a file for these bounds would be like.
struct Preview {
  Logic logic = Logic::linear;
  /// Preprocessing refutes its last bound.
  bool ends_trivially = false;
};

Preview preview(const Encoder& encoder, const std::vector<Time>& bounds, const Budget& budget) {
  if (bounds.back() < 0 || is_far_too_large(encoder, bounds.front())) return {};
  Query query = encoder.encode_within(bounds.front(), budget);
  for (const Time bound : std::span(bounds).subspan(1))
    tightening_text(query, encoder.project().value_scale().ticks(bound));
  return {query.formula.logic(), query.is_trivial()};
}

/// An encoding as a file has it, and without the integers that a time index does not need.
struct Encoders {
  Encoders(const Instance& instance, EncodingOptions options, const Budget& budget)
      : written(instance, options, budget) {
    options.start_values = StartValues::literals;
    if (written.has_time_index()) bare.emplace(instance, options, budget);
  }

  const Encoder& narrowest() const { return bare ? *bare : written; }

  Encoder written;
  std::optional<Encoder> bare;
};

/// Of the encodings, the first whose file is in QF_LIA and not refuted by preprocessing; or else
/// the first whose file is not refuted.
std::pair<const Encoder*, Logic> best_for(const std::deque<Encoders>& encodings,
                                          const std::vector<Time>& bounds, const Budget& budget) {
  std::optional<std::pair<const Encoder*, Preview>> best;
  for (const Encoders& each : encodings) {
    const Preview seen = preview(each.narrowest(), bounds, budget);
    if (!seen.ends_trivially && seen.logic == Logic::linear) return {&each.written, seen.logic};
    if (!best || (best->second.ends_trivially && !seen.ends_trivially))
      best = {&each.written, seen};
  }
  return {best.value().first, best.value().second.logic};
}

/// Each leaves more to the solver than the one before. The user's own switches stay.
std::vector<EncodingOptions> ever_weaker(const EncodingOptions& usual) {
  std::vector<EncodingOptions> all(3, usual);
  all[1].switches.emplace("windows", "closure");
  all[2].switches.insert({{"windows", "closure"}, {"symmetry", "none"}});
  return all;
}

}  // namespace

struct FamilyWriter::Subject {
  const Instance& instance;
  const Contribution& contribution;
  /// It has no value if the instance is infeasible.
  Score score;
  Evidence evidence;
  Yield yield;
  /// The contribution's, with the encoding at hand.
  std::vector<std::string> command;
};

FamilyWriter::FamilyWriter(BenchmarkOptions options, BenchmarkListener listener, Budget budget)
    : options_(std::move(options)),
      listener_(std::move(listener)),
      budget_(std::move(budget)),
      manifest_(options_.folder) {
  enter_solvers();
  check_submission(options_.submission);
  options_.usual.name = "linear";
  if (options_.encodings.empty()) configuration_for(options_.usual);
  for (const EncodingOptions& encoding : options_.encodings) configuration_for(encoding);
  if (options_.most_seconds && options_.least_seconds > options_.most_seconds) {
    throw InputError("the band of difficulty is empty: its minimum is above its maximum");
  }
  if (options_.least_seconds > options_.query_seconds) {
    throw InputError("no file can reach the band of difficulty within the limit on a query");
  }
  make_folder(options_.folder);
}

void FamilyWriter::enter_solvers() {
  std::vector<std::string>& names = options_.solver.solvers;
  if (names.empty()) names = Portfolio(options_.solver).names();
  if (options_.confirming_solver) {
    if (names.size() > 1) std::erase(names, *options_.confirming_solver);
    names.push_back(*options_.confirming_solver);
  }
  for (const std::string& name : names) {
    SolverOptions alone = options_.solver;
    alone.solvers = {name};
    entrants_.push_back({manifest_.label_for(find_solver(name), alone.extra_arguments),
                         std::make_unique<Portfolio>(alone)});
  }
  if (options_.confirming_solver && entrants_.front().label == entrants_.back().label) {
    throw InputError("a second solver must confirm, and not the first one again");
  }
}

void FamilyWriter::note_crash(const std::string& what, const std::string& failure) {
  has_seen_a_crash_ = true;
  listener_.note(fmt::format("{}: {}", printable(what), failure));
}

/// With the first solver that does not crash.
std::optional<Result> FamilyWriter::search(const Instance& instance, const std::string& title) {
  for (const std::string& name : options_.solver.solvers) {
    SolveOptions options{.solver = options_.solver, .jobs = options_.jobs};
    options.solver.solvers = {name};
    options.solver.label = Label::by_profile;
    try {
      return solve(instance, options, budget_.within(options_.solve_seconds));
    } catch (const SolverFailure& failure) {
      note_crash(title, failure.what());
    }
  }
  return std::nullopt;
}

Yield FamilyWriter::add(const Instance& instance, const Contribution& contribution) {
  const Result result = search(instance, contribution.title).value_or(Result());
  budget_.check();
  if (!result.proven() && !contribution.is_wanted) {
    listener_.note(fmt::format("{}: {}", printable(contribution.title),
                               result.makespan ? "the best schedule found is not proven optimal"
                                               : "left out: no schedule was found"));
  }
  if (result.status == Status::unknown && options_.only_bounds.empty()) return {.too_hard = 1};
  Subject subject{instance, contribution, result.first(), {.scheduled = result.first().value}};
  for (const QueryRecord& query : result.queries) {
    if (!query.is_trivial && query.criterion == instance.goal.first() &&
        query.verdict_on_horizon() == Verdict::unsat)
      subject.evidence.add(query.horizon, query.result, query.solver);
  }
  if (options_.encodings.empty())
    add_encoding(subject, instance.goal.is_cycle() ? std::vector{options_.usual}
                                                   : ever_weaker(options_.usual));
  for (const EncodingOptions& encoding : options_.encodings) add_encoding(subject, {encoding});
  return subject.yield;
}

std::vector<FileRequest> FamilyWriter::requests_for(const Subject& subject,
                                                    const Encoder& encoder) const {
  if (!options_.only_bounds.empty()) return {{FileKind::satisfiable, {options_.only_bounds}}};
  const Project& project = encoder.project();
  const TimeScale scale = project.value_scale();
  if (!subject.score.value) return {{FileKind::refutable, {{scale.time(worst_value(project))}}}};
  const ValueRange range{scale.time(encoder.findings().lower_bound), subject.score.bound,
                         *subject.score.value,
                         scale.time(subject.instance.goal.is_cycle() ? common_turn(project) : 1)};
  return subject.contribution.is_wanted
             ? towards_the_optimum(range)
             : around_the_optimum(range, options_.offsets, options_.incremental);
}

void FamilyWriter::add_encoding(Subject& subject, const std::vector<EncodingOptions>& choices) {
  const Contribution& contribution = subject.contribution;
  const std::string pair = fmt::format("{} in {}", printable(contribution.title), choices[0].name);
  subject.command = contribution.command;
  if (!options_.encodings.empty()) subject.command.push_back("--encoding=" + choices[0].name);
  std::deque<Encoders> encodings;
  try {
    for (const EncodingOptions& choice : choices)
      encodings.emplace_back(subject.instance, choice, budget_);
  } catch (const InputError& refusal) {
    return listener_.note(fmt::format("{}: left out: {}", pair, refusal.what()));
  }
  for (const std::string& note : encodings[0].written.findings().notes)
    listener_.note(pair + ": " + note);
  using enum Refusal::Cause;
  for (const auto& [kind, candidates] : requests_for(subject, encodings[0].written)) {
    if (contribution.is_wanted && !contribution.is_wanted(kind)) continue;
    for (const std::vector<Time>& bounds : candidates) {
      const auto [encoder, narrowest] = best_for(encodings, bounds, budget_);
      const auto [reason, cause] = add_file(subject, *encoder, bounds, narrowest);
      if (cause == too_easy && &bounds != &candidates.back()) continue;
      subject.yield.too_easy += cause == too_easy ? 1 : 0;
      subject.yield.too_hard += cause == too_hard && &bounds == &candidates.front() ? 1 : 0;
      if (reason.empty())
        subject.yield.written.push_back(kind);
      else
        listener_.note(fmt::format("{} in {} at {}: left out: {}", printable(contribution.title),
                                   encoder->name(), fmt::join(bounds, ", "), reason));
      break;
    }
  }
}

FamilyWriter::Refusal FamilyWriter::add_file(Subject& subject, const Encoder& encoder,
                                             const std::vector<Time>& bounds, Logic narrowest) {
  if (bounds.back() < 0 || encoder.project().activity_count == 0) return {"it is trivial"};
  if (is_far_too_large(encoder, bounds.front())) return {too_large_to_submit};
  Query query = encoder.encode_within(bounds.front(), budget_);
  if (query.formula.refuted()) return {"preprocessing alone refutes it", Refusal::Cause::too_easy};
  if (subject.contribution.is_wanted && narrowest != Logic::linear) {
    return {"it needs no linear arithmetic", Refusal::Cause::too_easy};
  }
  const Logic logic = options_.solver.label == Label::narrowest ? narrowest : Logic::linear;
  BenchmarkRecord record{
      .benchmark = {.instance = subject.contribution.title,
                    .encoding = encoder.name(),
                    .criterion = encoder.project().criterion(),
                    .probes = {{bounds.front(), SmtWriter(query.formula, logic).body().take()}},
                    .logic = logic,
                    .narrowest = narrowest,
                    .folder = subject.contribution.folder,
                    .is_generated = is_generated(subject.instance)}};
  record.benchmark.command = subject.command;
  record.benchmark.command.push_back(fmt::format("--at={}", fmt::join(bounds, ",")));
  std::vector<Probe>& probes = record.benchmark.probes;
  if (probes[0].commands.size() >= most_benchmark_bytes) return {too_large_to_submit};
  for (const Time bound : std::span(bounds).subspan(1)) {
    std::string commands =
        tightening_text(query, encoder.project().value_scale().ticks(bound), logic);
    if (query.is_trivial()) break;
    if (!commands.empty()) probes.push_back({bound, std::move(commands)});
  }
  if (bounds.size() > 1 && probes.size() == 1)
    return {"preprocessing alone settles its later steps"};
  const bool is_ordered = subject.contribution.is_wanted != nullptr;
  if (is_ordered && probes.back().horizon != bounds.back())
    return {"preprocessing alone refutes its last step", Refusal::Cause::too_easy};
  const std::size_t hash = std::hash<std::string>()(probes[0].commands) + probes.size();
  if (formula_hashes_.contains(hash)) return {"an earlier file has the same formula"};
  if (Refusal refusal = curate(subject, query, record); !refusal.reason.empty()) return refusal;
  for (Probe& probe : probes) probe.status = subject.evidence.status(probe.horizon);
  if (is_ordered && probes.size() > 1 && probes.back().status != Verdict::unsat)
    return {"its last step is not refuted"};
  if (Refusal refusal = try_without_sums(subject, encoder, record); !refusal.reason.empty())
    return refusal;
  formula_hashes_.insert(hash);
  return write(record);
}

FamilyWriter::Refusal FamilyWriter::curate(Subject& subject, const Query& query,
                                           BenchmarkRecord& record) {
  for (const Entrant& entrant : entrants_) {
    const bool is_first = &entrant == &entrants_.front();
    const double limit = is_first ? std::min(options_.query_seconds,
                                             options_.most_seconds.value_or(options_.query_seconds))
                                  : options_.query_seconds;
    std::optional<TimedRun> run;
    if (limit > 0)
      run = try_solver(*entrant.portfolio, entrant.label, query, record.benchmark, subject.evidence,
                       budget_.within(limit));
    budget_.check();
    if (run) record.runs.push_back(*run);
    if (run && !run->failure.empty()) note_crash(record.benchmark.instance, run->failure);
    const bool decided = run && run->decided;
    if (options_.confirming_solver && !decided && (is_first || &entrant == &entrants_.back()))
      return {entrant.label + " does not confirm its status in time"};
    if (!is_first) continue;
    if (run && run->failure.empty()) record.seconds = run->seconds;
    if (options_.least_seconds && record.seconds < options_.least_seconds) {
      return {record.seconds ? "it is too easy for " + entrant.label
                             : entrant.label + " has no time for it",
              Refusal::Cause::too_easy};
    }
    if (options_.most_seconds && !decided) {
      return {"it is too hard for " + entrant.label, Refusal::Cause::too_hard};
    }
  }
  return {};
}

FamilyWriter::Refusal FamilyWriter::try_without_sums(const Subject& subject, const Encoder& encoder,
                                                     BenchmarkRecord& record) {
  const std::vector<Probe>& probes = record.benchmark.probes;
  if (probes.back().status != Verdict::unsat || options_.query_seconds == 0) return {};
  record.needs_sums = is_sat_without_sums(*entrants_.front().portfolio,
                                          encoder.encode_within(probes.back().horizon, budget_),
                                          budget_.within(options_.query_seconds));
  budget_.check();
  if (!subject.contribution.is_wanted || probes.size() > 1) return {};
  const bool needs_sums = record.needs_sums.value_or(false);
  if (!needs_sums && lead_of_sums_ <= 1)
    return {"it is not shown to need its sums", Refusal::Cause::too_easy};
  lead_of_sums_ += needs_sums ? 1 : -1;
  return {};
}

FamilyWriter::Refusal FamilyWriter::write(BenchmarkRecord& record) {
  Benchmark& benchmark = record.benchmark;
  const std::string stem = benchmark_stem(options_.submission, benchmark);
  const std::string draft = benchmark_text(options_.submission, benchmark);
  // A file of that name that asks something else is not this run's to replace.
  const auto is_taken = [&] {
    const std::filesystem::path path = options_.folder / record.file;
    std::error_code ignored;
    return !files_.insert(record.file).second ||
           (std::filesystem::exists(path, ignored) &&
            !is_same_benchmark(read_file(path, most_benchmark_bytes), draft));
  };
  record.file = stem + ".smt2";
  for (int namesake = 2; is_taken(); ++namesake)
    record.file = fmt::format("{}_{}.smt2", stem, namesake);
  const std::filesystem::path path = options_.folder / record.file;
  manifest_.recall(record);
  for (const TimedRun& run : record.runs) benchmark.solvers.push_back(run.solver);
  if (record.runs.empty()) benchmark.solvers = {entrants_.front().label};
  const std::string text = benchmark_text(options_.submission, benchmark);
  if (text.size() >= most_benchmark_bytes) return {too_large_to_submit};
  make_folder(path.parent_path());
  write_file(path, text);
  boost::crc_32_type checksum;
  checksum.process_bytes(text.data(), text.size());
  record.bytes = text.size();
  record.crc32 = checksum.checksum();
  manifest_.add(record);
  listener_.written(record);
  if (command_text(benchmark).empty())
    listener_.note(
        record.file +
        R"( does not give its command: a header holds only ASCII without |, \ and round brackets)");
  if (benchmark.narrowest < benchmark.logic)
    listener_.note(fmt::format(
        "{} needs no more than {}, where SMT-LIB would move it; --logic narrowest files it there",
        record.file, name_of(benchmark.narrowest)));
  return {};
}

}  // namespace samsp
