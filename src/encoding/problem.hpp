// An instance made ready for queries in one encoding. Times here are the instance's own.
#pragma once

#include <memory>
#include <string>
#include <vector>

#include "encoding/encoding.hpp"
#include "encoding/names.hpp"
#include "encoding/recipe.hpp"
#include "smtlib/reply.hpp"

namespace samsp {

struct Analysis;
struct Focus;

/// "Is there a schedule within the horizon?" It refers to its `Problem`.
struct Query {
  Time horizon = 0;
  /// Declarations and assertions, one per line: no header, options or `check-sat`.
  std::string body;
  std::vector<Family> families;
  /// Preprocessing alone shows that it is unsatisfiable.
  bool settled = false;
  /// It leaves constraints out, so a model is no schedule.
  bool relaxed = false;
  /// It adds bounds on the starts, so unsat says nothing of the horizon.
  bool restricted = false;
  /// Its encoding, where that is not simply the problem's.
  std::string variant;
  /// Its times are steps of the project's scale.
  Written written;
};

/// Refers to its instance, which must outlive it. Its const members are safe from several threads.
class Problem {
 public:
  /// Preprocesses. Throws `InputError` if the encoding cannot express the instance, or `Stopped`.
  Problem(const Instance& instance, const EncodingOptions& options, const Budget& budget = {});
  Problem(const Problem&) = delete;
  Problem& operator=(const Problem&) = delete;
  ~Problem();

  const Instance& instance() const { return *project_.instance; }
  const Project& project() const { return project_; }
  const Names& names() const { return *names_; }
  /// Its frame is never `automatic`.
  const Recipe& recipe() const { return recipe_; }
  /// The options that select this encoding, such as "tuned".
  std::string encoding_name() const { return describe(recipe_, options_); }
  /// Null for the paper's encodings, which use only their own preprocessing.
  const Analysis* analysis() const { return analysis_.get(); }

  const std::optional<std::string>& contradiction() const;
  const std::vector<std::string>& notes() const { return notes_; }
  Time lower_bound() const;
  /// If any schedule exists, one ends by this time.
  Time upper_bound() const;

  Work estimated_bytes(Time horizon) const;
  /// Throws `QueryTooLarge`, before writing if the estimate shows it.
  Query encode(Time horizon, const Budget& budget = {}) const;
  /// A part of the question, for the tuned frame only.
  Query encode(Time horizon, const Focus& focus, const Budget& budget) const;
  Work estimated_bytes(Time horizon, const Focus& focus) const;

  /// Adds a last family that fixes every start. Copies are renumbered into the order that symmetry
  /// breaking expects, which keeps a valid schedule valid.
  void pin(const Schedule& schedule, Query& query) const;

  /// Header, options, logic and body: all that comes before `check-sat`.
  std::string opening(const Query& query) const;
  /// The `get-value` command for the starts; empty where a model would be of no use.
  std::string value_request(const Query& query) const;
  /// The whole file.
  std::string script(const Query& query) const;
  /// The commands that bring an open query down to a smaller horizon.
  std::string tighten(const Query& query, Time horizon) const;

  /// The schedule that a model stands for, not yet checked. Throws `SolverError` if a value is
  /// far out of range.
  Schedule schedule(const Query& query, const Values& values) const;
  /// What is wrong with a model by the checker or the horizon; empty if nothing is.
  std::string find_fault(const Query& query, const Values& values, Time horizon) const;

 private:
  /// With the size that its query is expected to have.
  std::pair<const Encoding*, Work> encoding_for(Time steps) const;
  Time steps_within(Time horizon) const;
  std::string header(const Query& query) const;

  EncodingOptions options_;
  Recipe recipe_;
  Project project_;
  std::unique_ptr<const Names> names_;
  std::unique_ptr<const Analysis> analysis_;
  std::unique_ptr<const Encoding> encoding_;
  /// With `auto`, takes over from a time index at horizons where that would be too large.
  std::unique_ptr<const Encoding> fallback_;
  Work fallback_bytes_ = 0;
  std::vector<std::string> notes_;
};

}  // namespace samsp
