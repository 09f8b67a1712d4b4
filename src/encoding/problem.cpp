#include "encoding/problem.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "encoding/choice.hpp"
#include "encoding/horizon_free/horizon_free.hpp"
#include "encoding/paper/paper.hpp"
#include "encoding/tuned/tuned.hpp"
#include "model/checker.hpp"
#include "model/limits.hpp"
#include "presolve/symmetry.hpp"
#include "presolve/time_scale.hpp"
#include "smtlib/terms.hpp"
#include "support/built_in.hpp"
#include "support/text.hpp"

namespace samsp {
namespace {

Project project_for(const Instance& instance, const Recipe& recipe, const Budget& budget) {
  Project project = expand(instance);
  if (recipe.frame == Frame::paper) {
    if (!project.has_packs()) return project;
    throw InputError(
        fmt::format("encoding {} knows nothing of packs; use --encoding auto", recipe.name));
  }
  divide_times(project);
  if (recipe.symmetry == Symmetry::none) {
    split_groups(project);
  } else {
    merge_similar_groups(project, budget);
    order_twin_steps(project, budget);
  }
  return project;
}

std::string workload_text(const Instance& instance) {
  std::vector<std::string> parts;
  for (int type = 0; type < count_of(instance.types); ++type) {
    const int copies = instance.copies(type);
    if (copies > 0) parts.push_back(fmt::format("{}={}", prose(instance.types[type].id), copies));
  }
  return parts.empty() ? "no tests" : fmt::format("{}", fmt::join(parts, " "));
}

/// The frame is chosen for this horizon.
Time likely_horizon(const Analysis& analysis) {
  return analysis.lower_bound + analysis.lower_bound / 20;
}

template <class Write>
Query written_query(Time horizon, Work estimate, const Budget& budget, Write write) {
  if (estimate > static_cast<Work>(limits::query_bytes))
    throw QueryTooLarge(estimate, limits::query_bytes);
  Script script(budget, limits::query_bytes);
  Query query{horizon};
  query.written = write(script);
  query.families = script.families();
  query.settled = script.refuted();
  query.body = script.take_text();
  return query;
}

}  // namespace

Problem::Problem(const Instance& instance, const EncodingOptions& options, const Budget& budget)
    : options_(options),
      recipe_(recipe_for(options)),
      project_(project_for(instance, recipe_, budget)),
      names_(std::make_unique<Names>(project_)) {
  header(Query{});  // A fault in a user's template is reported before any work.
  if (recipe_.frame == Frame::paper) {
    encoding_ = paper_encoding(project_, *names_, recipe_, budget);
    notes_ = encoding_->findings().notes;
    return;
  }
  analysis_ = std::make_unique<Analysis>(analyse(
      project_, {recipe_.resource_symmetry(), recipe_.storage_symmetry(), recipe_.tight_windows},
      budget));
  if (project_.scale > 1) {
    notes_.push_back(fmt::format("queries count time in steps of {}", project_.scale));
  }
  const Subject subject{project_, *analysis_, *names_, recipe_};
  encoding_ = std::make_unique<TunedEncoding>(subject);
  fallback_ = std::make_unique<HorizonFreeEncoding>(subject);
  const bool chosen = recipe_.frame == Frame::automatic;
  if (chosen) {
    const Time horizon = likely_horizon(*analysis_);
    fallback_bytes_ = fallback_->estimated_bytes(horizon);
    const Choice choice =
        choose_frame(project_, encoding_->estimated_bytes(horizon), fallback_bytes_);
    recipe_.frame = choice.frame;
    recipe_.name = choice.frame == Frame::tuned ? "tuned" : "horizon-free";
    if (!contradiction())
      notes_.push_back(fmt::format("encoding {}, since {}", recipe_.name, choice.why));
  }
  if (recipe_.frame == Frame::horizon_free) encoding_ = std::move(fallback_);
  if (!chosen) fallback_.reset();
}

Problem::~Problem() = default;

const std::optional<std::string>& Problem::contradiction() const {
  return encoding_->findings().contradiction;
}

Time Problem::lower_bound() const { return encoding_->findings().lower_bound * project_.scale; }

Time Problem::upper_bound() const { return trivial_upper_bound(project_) * project_.scale; }

Time Problem::steps_within(Time horizon) const { return divide_down(horizon, project_.scale); }

std::pair<const Encoding*, Work> Problem::encoding_for(Time steps) const {
  const Work bytes = encoding_->estimated_bytes(steps);
  const bool as_chosen = fallback_ && steps <= likely_horizon(*analysis_) &&
                         bytes <= static_cast<Work>(limits::query_bytes);
  if (fallback_ && !as_chosen && outgrown(bytes, fallback_bytes_))
    return {fallback_.get(), fallback_bytes_};
  return {encoding_.get(), bytes};
}

Work Problem::estimated_bytes(Time horizon) const {
  return encoding_for(steps_within(horizon)).second;
}

Query Problem::encode(Time horizon, const Budget& budget) const {
  const Time steps = steps_within(horizon);
  const auto chosen = encoding_for(steps);
  Query query = written_query(horizon, chosen.second, budget,
                              [&](Script& script) { return chosen.first->write(script, steps); });
  if (chosen.first == fallback_.get()) query.variant = "horizon-free, since this horizon is long";
  return query;
}

Query Problem::encode(Time horizon, const Focus& focus, const Budget& budget) const {
  const auto& tuned = dynamic_cast<const TunedEncoding&>(*encoding_);
  const Time steps = steps_within(horizon);
  const Blueprint blueprint = tuned.blueprint(steps, focus);
  Query query = written_query(horizon, blueprint.bytes, budget, [&](Script& script) {
    return tuned.write(script, blueprint, focus);
  });
  query.relaxed = focus.gap.begin < focus.gap.end;
  query.restricted = !focus.earliest.empty();
  query.variant = query.relaxed ? fmt::format("{}, relaxed from step {} to {}", encoding_name(),
                                              focus.gap.begin, focus.gap.end)
                                : encoding_name() + ", near a known schedule";
  return query;
}

Work Problem::estimated_bytes(Time horizon, const Focus& focus) const {
  return dynamic_cast<const TunedEncoding&>(*encoding_)
      .blueprint(steps_within(horizon), focus)
      .bytes;
}

void Problem::pin(const Schedule& schedule, Query& query) const {
  const Starts starts = starts_of(project_, schedule);
  Family pins{
      .name = "pinned schedule", .begin = query.body.size(), .assertions = count_of(starts)};
  query.body += "\n;; The pinned schedule.\n";
  for (int activity = 0; activity < count_of(starts); ++activity) {
    query.body +=
        fmt::format("(assert (= {} {}))\n", names_->start(activity), numeral(starts[activity]));
  }
  pins.end = query.body.size();
  query.families.push_back(pins);
}

std::string Problem::header(const Query& query) const {
  constexpr const char* built_in = "templates/query.smt2";
  const HeaderTemplate header = options_.header.value_or(
      HeaderTemplate{std::string(built_in_files().at(built_in)), built_in});
  std::string text = fill_template(
      header.text,
      {{"instance", instance().name.empty() ? "this instance" : prose(instance().name)},
       {"horizon", std::to_string(query.horizon)},
       {"workload", workload_text(instance())},
       {"encoding", query.variant.empty() ? encoding_name() : query.variant},
       {"scale", std::to_string(project_.scale)},
       {"version", std::string(version())}},
      header.file);
  if (!text.empty() && text.back() != '\n') text += '\n';
  return text;
}

std::string Problem::opening(const Query& query) const {
  return header(query) + "(set-option :produce-models true)\n(set-logic QF_LIA)\n" + query.body;
}

std::string Problem::value_request(const Query& query) const {
  if (query.relaxed && !query.restricted) return "";
  std::string request = "(get-value (";
  for (int activity = 0; activity < project_.activity_count; ++activity) {
    request += names_->start(activity) + " ";
  }
  return request + names_->start(project_.end()) + "))\n";
}

std::string Problem::script(const Query& query) const {
  return opening(query) + "\n(check-sat)\n" + value_request(query) + "(exit)\n";
}

std::string Problem::tighten(const Query& query, Time horizon) const {
  return query.written.tighten(steps_within(horizon));
}

Schedule Problem::schedule(const Query& query, const Values& values) const {
  Starts starts = query.written.earliest;
  starts.resize(project_.activity_count);
  for (int activity = 0; activity < project_.activity_count; ++activity) {
    const auto value = values.find(names_->start(activity));
    if (value == values.end()) continue;
    const Time most = 2 * limits::time / project_.scale;
    if (value->second < -most || value->second > most) {
      throw SolverError(fmt::format("the model puts {} at {}, far outside the horizon",
                                    value->first, value->second));
    }
    starts[activity] = value->second;
  }
  return schedule_of(project_, starts);
}

std::string Problem::find_fault(const Query& query, const Values& values, Time horizon) const {
  const Check check = check_schedule(instance(), schedule(query, values));
  if (!check.valid()) return check.violations.front().message;
  if (check.makespan <= horizon) return "";
  return fmt::format("its schedule ends at {}, after the horizon {}", check.makespan, horizon);
}

}  // namespace samsp
