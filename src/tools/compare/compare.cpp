#include "tools/compare/compare.hpp"

#include <fmt/format.h>

#include <cstring>
#include <mutex>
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
  Competition(const ScriptFiles& files, const CompareOptions& options)
      : options_(options),
        solvers_(options.solver.solvers.empty() ? installed_solvers()
                                                : chosen_solvers(options.solver)),
        workspace_(options.solver.keep) {
    comparison_.time_limit = options.limits.seconds;
    comparison_.ignored = files.others;
    for (Solver& solver : solvers_) {
      Profile& profile = solver.profile;
      // In a folder, the plain name has always meant the tuned arguments.
      std::string& stored = stored_names_.emplace_back(replaced(profile.name, ":tuned", ""));
      if (stored == profile.name && !profile.tuned_arguments.empty()) {
        profile = with_own_defaults(profile);
        stored += ":defaults";
      }
      comparison_.solvers.push_back(described(solver, options.solver));
      identities_.push_back(solver_identity(solver, options.solver.extra_arguments));
    }
    for (const std::string& file : files.scripts) enter(file);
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
        file, stored_names_[run.solver], solver, options_.solver.seed.value_or(-1),
        limits.seconds.value_or(-1), limits.bytes.value_or(-1)));
  }

  std::string key_of(const ComparedRun& run) const {
    return key_of(run, hashes_[run.file], identities_[run.solver]);
  }

  std::string hash_of(const std::string& code) const {
    const std::scoped_lock lock(mutex_);
    const auto [known, is_new] = code_hashes_.try_emplace(code);
    if (is_new) known->second = code_hash(code);
    return known->second;
  }

  bool load(ComparedRun& run, const std::string& key) const {
    store_.value().load(key, [&](const fs::path& file) {
      run.attempt = read_attempt(file);
      run.resumed =
          options_.only_stored || std::ranges::all_of(run.attempt.loaded, [&](const auto& each) {
            return hash_of(each.first) == each.second;
          });
    });
    return run.resumed;
  }

  bool resume(ComparedRun& run) const { return run.resumed || load(run, key_of(run)); }

  /// Such a run may be of another build, so it is only shown, and never saves a new one.
  bool resume_former(ComparedRun& run) const {
    return load(run,
                key_of(run, former_hash(script_in(comparison_.files[run.file].path)),
                       identity_by_path(solvers_[run.solver], options_.solver.extra_arguments)));
  }

  void make(ComparedRun& run) {
    const std::string& file = comparison_.files[run.file].path;
    run.attempt = attempt(
        {solvers_[run.solver], options_.solver, options_.limits, workspace_, store_.has_value()},
        script_in(file), file);
    for (auto& [code, hash] : run.attempt.loaded) hash = hash_of(code);
    try {
      if (store_) store_->save(key_of(run), attempt_text(run.attempt));
    } catch (const OutOfSpace& error) {
      options_.solver.warn("runs are not stored" + std::string(std::strrchr(error.what(), ':')));
    }
  }

  const CompareOptions& options_;
  std::vector<Solver> solvers_;
  Workspace workspace_;
  Comparison comparison_;
  /// By solver.
  std::vector<std::string> stored_names_;
  std::vector<std::string> identities_;
  mutable std::mutex mutex_;
  mutable std::map<std::string, std::string> code_hashes_;
  /// By file.
  std::vector<std::string> hashes_;
  std::vector<ComparedRun> runs_;
  std::optional<Store> store_;
};

}  // namespace

ScriptFiles files_to_compare(const std::vector<fs::path>& paths, const CompareOptions& options) {
  std::vector<fs::path> own{options.solver.keep.value_or("")};
  if (options.folder) own.insert(own.end(), {*options.folder / "runs", *options.folder / "locks"});
  // A family's own bookkeeping is no file that anyone would miss.
  for (const fs::path& path : paths) own.insert(own.end(), {path / "locks", path / "manifest.csv"});
  return files_under(paths, own);
}

Comparison compare(const ScriptFiles& files, const CompareOptions& options,
                   const std::function<void(const Comparison&, const ComparedRun&)>& ended) {
  return Competition(files, options).run(ended);
}

}  // namespace samsp
