// The public interface: one query, its sizes, and the groups that refute it.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include "check/checker.hpp"
#include "encoding/encoder.hpp"
#include "formats/json_text.hpp"
#include "formats/result_file.hpp"
#include "formula/dimacs.hpp"
#include "formula/excerpt.hpp"
#include "formula/smt_writer.hpp"
#include "model/costs.hpp"
#include "model/limits.hpp"
#include "samsp/request.hpp"
#include "support/text.hpp"
#include "tools/debug/fix.hpp"
#include "tools/debug/group_core.hpp"
#include "tools/debug/group_sizes.hpp"

namespace samsp {
namespace {

CheckedEntries read_pinned(const Instance& instance, const std::string& file) {
  if (file.empty()) return {};
  if (instance.goal.first() != Criterion::makespan)
    throw InputError("--fix asks about a horizon, and takes no period or other objective");
  CheckedEntries pinned = check_entries(instance, read_result(file).entries);
  if (!pinned.schedule) {
    throw InputError(Origin{file}, "--fix needs one start for each activity: " +
                                       pinned.check.violations.front().message);
  }
  return pinned;
}

EncodingOptions options_of_query(const api::Question& question, const api::Options& given) {
  EncodingOptions options = encoding_options_of(given);
  const bool needs_integers = !question.fix.empty() || question.minimize;
  if (!needs_integers && (question.horizon + question.period + question.bound).empty())
    throw InputError("encode needs --horizon H, --period P, or --objective with --bound V");
  if (question.dimacs && needs_integers)
    throw InputError("DIMACS has no integers, which --fix and --minimize need");
  if (question.minimize && given.logic == "narrowest")
    throw InputError("--minimize is in no standard logic, and takes no --logic narrowest");
  if (needs_integers) options.start_values = StartValues::integers;
  // Without a bound, a time index would reach to the trivial upper bound.
  if (question.minimize && options.name == "auto") options.name = "horizon-free";
  return question.dimacs ? as_clauses(std::move(options)) : options;
}

/// A question, with its query.
class Asked {
 public:
  Asked(Instance instance, const api::Question& question, const api::Options& options)
      : question_(question),
        solver_(solver_options_of(options)),
        budget_(budget_of(options)),
        instance_(std::move(instance)),
        pinned_(read_pinned(instance_, question.fix)),
        encoder_(instance_, options_of_query(question, options), budget_),
        bound_(bound()),
        query_(encoder_.encode_within(bound_, budget_, question.minimize)) {
    const Note note = logging(options.log);
    std::ranges::for_each(encoder_.findings().notes, note);
    if (query_.formula.refuted())
      note(fmt::format("preprocessing alone refutes this {}",
                       instance_.goal.first() == Criterion::makespan ? "horizon" : "bound"));
    if (pinned_.schedule) pin(*pinned_.schedule, query_);
    choose_groups();
  }

  std::string script(bool is_part = false) const {
    const Logic logic = query_.logic(solver_.label == Label::narrowest);
    if (question_.dimacs) return dimacs_text(query_.formula, query_.header);
    if (is_part || !question_.group.empty())
      return opening_text(query_, logic) + smt::check + smt::exit;
    if (!question_.no_values) return script_text(query_, logic);
    return opening_text(query_, logic) +
           SmtWriter(query_.formula, logic).minimise(query_.value).take() + smt::check + smt::exit;
  }

  api::Findings sizes() const {
    return {true, group_sizes_text(query_.formula), group_sizes_json(query_.formula)};
  }

  api::Findings core() {
    if (question_.minimize) throw InputError("--core takes no --minimize");
    Portfolio portfolio(solver_);
    const auto core =
        refuting_groups(query_, std::vector<std::string>(pinned_.schedule ? 1 : 0, pinned_group),
                        portfolio, budget_);
    const std::string json = json_text({{"version", 1}, {"core", or_null(core)}});
    if (pinned_.schedule) return verdict_on_pinned(core.value_or(Words()), json);
    if (!core) return {false, "The query is satisfiable, so no groups refute it.", json};
    std::vector<bool> kept;
    for (const Formula::ConstraintGroup& group : query_.formula.groups())
      kept.push_back(std::ranges::count(*core, group.name) > 0);
    keep_only(query_.formula, kept);
    return {
        .text = fmt::format("{}\n", fmt::join(*core, "\n")), .json = json, .script = script(true)};
  }

 private:
  Time bound() const {
    if (const std::optional<Time> given = bound_of(question_, instance_)) return *given;
    if (pinned_.schedule) return std::min(pinned_.check.makespan, limits::time);
    return encoder_.project().value_scale().time(worst_value(encoder_.project()));
  }

  void choose_groups() {
    for (const auto& [option, names] :
         {std::pair("group", question_.group), {"without", question_.without}}) {
      for (const std::string& name : names)
        query_.header +=
            fmt::format(";; This is only a part of the query: --{} {}\n", option, printable(name));
    }
    // A name may stand in both options.
    const std::vector<bool> unwanted = groups_named(query_.formula, question_.without);
    std::vector<bool> wanted = groups_named(query_.formula, question_.group);
    for (int index = 0; index < count_of(wanted); ++index)
      wanted[index] = wanted[index] && !unwanted[index];
    if (!question_.group.empty())
      keep_only(query_.formula, wanted);
    else if (!question_.without.empty())
      leave_out(query_.formula, unwanted);
  }

  api::Findings verdict_on_pinned(const Words& groups, const std::string& json) const {
    const Check& check = pinned_.check;
    const bool fits = check.valid() && check.makespan <= bound_;
    std::string text;
    if (!check.valid())
      text = "The schedule is not valid: " + check.violations.front().message + '\n';
    else if (!fits)
      text = fmt::format("The schedule ends at {}, after the horizon.\n", check.makespan);
    text +=
        groups.empty()
            ? "The encoding accepts the schedule, with its copies in order."
            : fmt::format(
                  "The encoding {}. Without any one of these groups, the others accept it:\n  {}",
                  fits ? "cuts off a valid schedule" : "rejects it", fmt::join(groups, "\n  "));
    return {fits && groups.empty(), text, json};
  }

  const api::Question& question_;
  SolverOptions solver_;
  Budget budget_;
  Instance instance_;
  CheckedEntries pinned_;
  Encoder encoder_;
  Time bound_;
  Query query_;
};

}  // namespace

std::string api::Instance::encode(const Question& question, const Options& options) const {
  return with_public_errors(
      [&] { return Asked(data_->as_questioned(), question, options).script(); });
}

api::Findings api::Instance::sizes(const Question& question, const Options& options) const {
  return with_public_errors(
      [&] { return Asked(data_->as_questioned(), question, options).sizes(); });
}

api::Findings api::Instance::core(const Question& question, const Options& options) const {
  Question whole = question;
  // The verdict on a schedule is that of the encoding, of which `group` only shows a part.
  if (!whole.fix.empty()) whole.group.clear();
  return with_public_errors([&] { return Asked(data_->as_questioned(), whole, options).core(); });
}

}  // namespace samsp
