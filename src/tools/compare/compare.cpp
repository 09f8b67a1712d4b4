#include "tools/compare/compare.hpp"

#include <fmt/format.h>
#include <map>
#include <set>

#include "campaign/pool.hpp"
#include "model/limits.hpp"
#include "support/files.hpp"
#include "support/numbers.hpp"
#include "support/text.hpp"
#include "tools/compare/run_store.hpp"

namespace samsp {
namespace {

namespace fs = std::filesystem;

std::vector<std::string> scripts_under(const std::vector<fs::path>& paths) {
  std::set<std::string> files;
  for (const fs::path& path : paths) {
    std::error_code error;
    if (!fs::is_directory(path, error)) {
      files.insert(path.lexically_normal().string());
      continue;
    }
    for (fs::recursive_directory_iterator entry(path, error), end; !error && entry != end;
         entry.increment(error)) {
      if (lower_case(entry->path().extension().string()) == ".smt2" && !entry->is_directory(error))
        files.insert(entry->path().lexically_normal().string());
    }
    if (error) throw InputError({path.string()}, error.message());
  }
  if (files.empty())
    throw InputError("there is no .smt2 file under " + in_quotes(paths.at(0).string()));
  return {files.begin(), files.end()};
}

Script script_in(const std::string& file) {
  Script script(read_file(file, limits::query_bytes), file);
  if (script.statuses().empty()) throw InputError({file}, "the script has no check-sat");
  return script;
}

/// A model that holds refutes another solver's unsat, whatever the file says of its status.
void hold_against_models(std::vector<ComparedRun>& runs, const std::vector<std::string>& solvers) {
  std::map<std::pair<int, int>, int> modeller;
  for (const ComparedRun& run : runs) {
    for (const int check : run.attempt.checked_models)
      modeller.try_emplace({run.file, check}, run.solver);
  }
  for (ComparedRun& run : runs) {
    for (int check = 0;
         check < count_of(run.attempt.answers) && run.attempt.outcome != Attempt::Outcome::wrong;
         ++check) {
      const auto other = modeller.find({run.file, check});
      if (run.attempt.answers[check] != Verdict::unsat || other == modeller.end()) continue;
      run.attempt.outcome = Attempt::Outcome::wrong;
      run.attempt.reason =
          fmt::format("it said unsat, but a model of {} holds", in_quotes(solvers[other->second]));
    }
  }
}

class Competition {
 public:
  Competition(const std::vector<fs::path>& paths, const CompareOptions& options)
      : options_(options),
        solvers_(options.solver.solvers.empty() ? installed_solvers()
                                                : chosen_solvers(options.solver)),
        comparison_{.files = scripts_under(paths), .time_limit = options.limits.seconds} {
    for (const Solver& solver : solvers_) comparison_.solvers.push_back(solver.profile.name);
    for (int file = 0; file < count_of(comparison_.files); ++file) {
      // A file that is no script shows now, and not after hours.
      const Script script = script_in(comparison_.files[file]);
      std::string statuses;
      for (const Verdict status : script.statuses()) statuses += name_of(status);
      hashes_.push_back(hash_text(script.text()) + statuses);
    }
    for (const int file : options.shard.deal(count_of(comparison_.files))) {
      for (int solver = 0; solver < count_of(solvers_); ++solver) runs_.push_back({file, solver});
    }
    comparison_.planned = count_of(runs_);
    if (options.folder) make_folder(store_.emplace(*options.folder).folder() / "runs");
  }

  Comparison run(const std::function<void(const Comparison&, const ComparedRun&)>& ended) && {
    Campaign campaign{.jobs = options_.jobs, .store = store_ ? &*store_ : nullptr};
    campaign.key = [&](int run) { return key_of(runs_[run]); };
    campaign.resume = [&](int run) { return resume(runs_[run]); };
    campaign.make = [&](int run, int) { make(runs_[run]); };
    campaign.ended = [&](int run, int) {
      comparison_.runs.push_back(runs_[run]);
      if (ended) ended(comparison_, runs_[run]);
    };
    for (int run = 0; run < count_of(runs_); ++run) {
      if (!options_.only_stored || (store_ && resume(runs_[run]))) campaign.runs.push_back(run);
    }
    try {
      run_campaign(campaign);
    } catch (const Stopped&) {  // NOLINT(bugprone-empty-catch): the runs that have ended will do.
    }
    std::ranges::sort(comparison_.runs, {},
                      [](const ComparedRun& run) { return std::pair(run.file, run.solver); });
    hold_against_models(comparison_.runs, comparison_.solvers);
    return std::move(comparison_);
  }

 private:
  std::string key_of(const ComparedRun& run) const {
    const AttemptLimits& limits = options_.limits;
    return hash_text(fmt::format(
        "{} {} {} {} {} {} {}", fs::path(comparison_.files[run.file]).filename().string(),
        hashes_[run.file], comparison_.solvers[run.solver],
        solver_identity(solvers_[run.solver], options_.solver.extra_arguments),
        options_.solver.seed.value_or(-1), limits.seconds.value_or(-1), limits.bytes.value_or(-1)));
  }

  bool resume(ComparedRun& run) const {
    const auto read = [&](const fs::path& file) { run.attempt = read_attempt(file); };
    run.resumed = run.resumed || store_->load(key_of(run), read);
    return run.resumed;
  }

  void make(ComparedRun& run) const {
    const std::string& file = comparison_.files[run.file];
    run.attempt = attempt(solvers_[run.solver], options_.solver, script_in(file),
                          fs::path(file).stem().string() + ".smt2", options_.limits);
    if (store_) store_->save(key_of(run), attempt_text(run.attempt));
  }

  const CompareOptions& options_;
  std::vector<Solver> solvers_;
  Comparison comparison_;
  /// By file.
  std::vector<std::string> hashes_;
  std::vector<ComparedRun> runs_;
  std::optional<Store> store_;
};

}  // namespace

Comparison compare(const std::vector<fs::path>& paths, const CompareOptions& options,
                   const std::function<void(const Comparison&, const ComparedRun&)>& ended) {
  return Competition(paths, options).run(ended);
}

}  // namespace samsp
