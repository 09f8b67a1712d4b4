#include "encoding/encoder.hpp"

#include <fmt/format.h>

#include "formula/symbols.hpp"

#include "encoding/glossary.hpp"
#include "model/costs.hpp"
#include "support/built_in.hpp"
#include "support/invariant.hpp"
#include "support/text.hpp"

namespace samsp {
namespace {

/// The paper's encodings do their own preprocessing.
Reduction reduction_for(const Instance& instance, const EncodingOptions& options,
                        const Configuration& configuration, const Budget& budget) {
  Project project = expand(instance, options.tuned());
  if (configuration.formulation == FormulationName::paper) return {std::move(project)};
  return reduce(std::move(project),
                {configuration.symmetry != Symmetry::none,
                 {configuration.resource_symmetry(), configuration.storage_symmetry(),
                  configuration.tight_windows}},
                budget);
}

std::string workload_text(const Instance& instance) {
  std::vector<std::string> parts;
  for (int type = 0; type < count_of(instance.types); ++type) {
    const int copies = instance.copies(type);
    if (copies > 0) parts.push_back(fmt::format("{}={}", prose(instance.types[type].id), copies));
  }
  return parts.empty() ? "no tests" : fmt::format("{}", fmt::join(parts, " "));
}

}  // namespace

Encoder::Encoder(const Instance& instance, const EncodingOptions& options, const Budget& budget)
    : options_(options),
      configuration_(configuration_for(options)),
      reduction_(reduction_for(instance, options, configuration_, budget)),
      names_(reduction_.project),
      choice_(reduction_, names_, configuration_, budget) {
  if (project().features.has(Feature::objectives)) worst_value(project());
  header(0, false, "");  // A fault in a user's template is reported before any query.
}

Query Encoder::encode(const Request& request, Time bound, const Budget& budget) const {
  const auto activities = static_cast<std::size_t>(project().activity_count);
  invariant(request.earliest.size() == request.latest.size() &&
                (request.earliest.empty() || request.earliest.size() == activities),
            "a restriction bounds every activity");
  const Choice::Pick pick = choice_.pick(request);
  const auto most_bytes = static_cast<std::size_t>(choice_.most_bytes());
  if (pick.estimate.bytes > choice_.most_bytes())
    throw QueryTooLarge(pick.estimate.bytes, most_bytes);
  std::string encoding = pick.exception.empty() ? name() : pick.exception;
  if (!request.relaxed.empty()) {
    encoding += fmt::format(", relaxed from step {} to {}", request.relaxed.begin.count(),
                            request.relaxed.end.count());
  } else if (request.fixes_period) {
    encoding += ", for this period alone";
  } else if (project().features.has(Feature::repetition) &&
             request.proven > findings().lower_bound) {
    encoding += fmt::format(", with the periods below {} refuted before", request.proven.count());
  } else if (request.restricted()) {
    encoding += ", near a known schedule";
  }
  Query query{&project(), request, Formula(budget, most_bytes),
              header(bound, request.fixes_period, encoding), std::vector<Term>(activities + 2)};
  query.earliest.resize(activities);
  query.formula.explain_symbols(symbol_meanings());
  query.formula.explain_refutation(why_refuted(request));
  if (options_.start_values == StartValues::clauses) query.formula.forbid_arithmetic();
  pick.estimate.encode(query);
  // The paper's makespan is a variable as it is.
  if (request.minimises && configuration_.formulation == FormulationName::paper)
    query.define_value({query.starts[project().end()]});
  return query;
}

std::string Encoder::why_refuted(const Request& request) const {
  const Findings& known = findings();
  if (known.contradiction) return prose("No schedule exists: " + *known.contradiction + '.');
  const char* criterion = name_of(project().criterion());
  const Ticks least = std::max(known.lower_bound, request.proven);
  if (request.bound >= least)
    return fmt::format(
        "The lags and limits, propagated under this {}, leave no start times that keep the rules "
        "of this group.",
        criterion);
  return fmt::format(
      "The {} is at least {}, by {}.", criterion, project().value_scale().time(least),
      least > known.lower_bound ? "an earlier refutation" : "the bound '" + known.bound_by + "'");
}

std::string Encoder::header(Time bound, bool fixes_period, const std::string& encoding) const {
  constexpr const char* built_in = "templates/query.smt2";
  const Instance& instance = *project().instance;
  const HeaderTemplate header = options_.header.value_or(
      HeaderTemplate{std::string(built_in_files().at(built_in)), built_in});
  const std::string condition = fixes_period
                                    ? fmt::format("whose period is exactly {}", bound)
                                    : condition_text(instance.goal.first(), std::to_string(bound));
  std::string text =
      fill_template(header.text,
                    {{"instance", instance.name.empty() ? "this instance" : prose(instance.name)},
                     {"horizon", std::to_string(bound)},
                     {"condition", condition},
                     {"workload", workload_text(instance)},
                     {"encoding", encoding},
                     {"scale", std::to_string(project().scale.tick)},
                     {"version", std::string(version())}},
                    header.file);
  if (!text.empty() && text.back() != '\n') text += '\n';
  return text;
}

}  // namespace samsp
