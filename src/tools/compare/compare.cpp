#include "tools/compare/compare.hpp"

#include <fmt/format.h>

#include <set>

#include "campaign/pool.hpp"
#include "model/limits.hpp"
#include "support/files.hpp"
#include "support/numbers.hpp"
#include "support/text.hpp"
#include "tools/compare/disputes.hpp"
#include "tools/compare/run_store.hpp"

namespace samsp {
namespace {

namespace fs = std::filesystem;

/// The kept scripts of an earlier comparison are not among them.
std::vector<std::string> scripts_under(const std::vector<fs::path>& paths,
                                       const std::optional<fs::path>& kept) {
  std::set<std::string> files;
  for (const fs::path& path : paths) {
    std::error_code error;
    if (!fs::is_directory(path, error)) {
      if (error) throw InputError({path.string()}, error.message());
      files.insert(path.lexically_normal().string());
      continue;
    }
    for (fs::recursive_directory_iterator entry(path, error), end; !error && entry != end;
         entry.increment(error)) {
      if (std::error_code absent; kept && fs::equivalent(entry->path(), *kept, absent))
        entry.disable_recursion_pending();
      if (std::error_code unknown; lower_case(entry->path().extension().string()) == ".smt2" &&
                                   !entry->is_directory(unknown))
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

ComparedSolver described(const Solver& solver, const SolverOptions& options) {
  const Profile& profile = solver.profile;
  ComparedSolver shown{profile.name,
                       solver_version(solver),
                       solver.program.string(),
                       solver_arguments(profile, "FILE", options.seed, options.extra_arguments),
                       std::nullopt,
                       profile.tuned_arguments,
                       !options.extra_arguments.empty()};
  if (profile.incremental_arguments)
    shown.incremental_arguments =
        solver_arguments(profile, {}, options.seed, options.extra_arguments);
  return shown;
}

std::string statuses_text(const Script& script) {
  std::string text;
  for (const Verdict status : script.statuses()) text += name_of(status);
  return text;
}

/// As earlier releases hashed a file: with the requests for models that they timed.
std::string former_hash(const Script& script) {
  std::set<int> modelled{count_of(script.statuses()) - 1};
  for (int check = 0; check < count_of(script.statuses()); ++check) {
    if (script.statuses()[check] == Verdict::sat) modelled.insert(check);
  }
  return hash_text(script.text_with_models(modelled)) + statuses_text(script);
}

class Competition {
 public:
  Competition(const std::vector<fs::path>& paths, const CompareOptions& options)
      : options_(options),
        solvers_(options.solver.solvers.empty() ? installed_solvers()
                                                : chosen_solvers(options.solver)),
        workspace_(options.solver.keep) {
    comparison_.time_limit = options.limits.seconds;
    for (const Solver& solver : solvers_) {
      comparison_.solvers.push_back(described(solver, options.solver));
      identities_.push_back(solver_identity(solver, options.solver.extra_arguments));
    }
    for (const std::string& file : scripts_under(paths, options.solver.keep)) enter(file);
    if (comparison_.files.empty()) throw InputError(comparison_.skipped[0].reason);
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
      if (!options_.only_stored || resume(runs_[run]) || resume_former(runs_[run]))
        campaign.runs.push_back(run);
    }
    try {
      run_campaign(campaign);
    } catch (const Stopped&) {  // NOLINT(bugprone-empty-catch): the runs that have ended will do.
    }
    std::ranges::sort(comparison_.runs, {},
                      [](const ComparedRun& run) { return std::pair(run.file, run.solver); });
    hold_against_each_other(comparison_);
    return std::move(comparison_);
  }

 private:
  void enter(const std::string& file) {
    try {
      const Script script = script_in(file);
      comparison_.files.push_back({file, script.is_incremental(), script.statuses()});
      hashes_.push_back(hash_text(script.text()) + statuses_text(script));
    } catch (const InputError& error) {
      comparison_.skipped.push_back({file, error.what()});
    }
  }

  std::string key_of(const ComparedRun& run, const std::string& file,
                     const std::string& solver) const {
    const AttemptLimits& limits = options_.limits;
    return hash_text(fmt::format(
        "{} {} {} {} {} {} {}", fs::path(comparison_.files[run.file].path).filename().string(),
        file, comparison_.solvers[run.solver].name, solver, options_.solver.seed.value_or(-1),
        limits.seconds.value_or(-1), limits.bytes.value_or(-1)));
  }

  std::string key_of(const ComparedRun& run) const {
    return key_of(run, hashes_[run.file], identities_[run.solver]);
  }

  bool load(ComparedRun& run, const std::string& key) const {
    const auto read = [&](const fs::path& file) { run.attempt = read_attempt(file); };
    run.resumed = run.resumed || store_.value().load(key, read);
    return run.resumed;
  }

  bool resume(ComparedRun& run) const { return load(run, key_of(run)); }

  /// Such a run may be of another build, so it is only shown, and never saves a new one.
  bool resume_former(ComparedRun& run) const {
    return load(run,
                key_of(run, former_hash(script_in(comparison_.files[run.file].path)),
                       identity_by_path(solvers_[run.solver], options_.solver.extra_arguments)));
  }

  void make(ComparedRun& run) {
    const std::string& file = comparison_.files[run.file].path;
    run.attempt = attempt({solvers_[run.solver], options_.solver, options_.limits, workspace_},
                          script_in(file), file);
    if (store_) store_->save(key_of(run), attempt_text(run.attempt));
  }

  const CompareOptions& options_;
  std::vector<Solver> solvers_;
  Workspace workspace_;
  Comparison comparison_;
  /// By solver.
  std::vector<std::string> identities_;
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
