#include "encoding/context.hpp"

#include <fmt/format.h>

#include "formula/symbols.hpp"

namespace samsp {

void open_arc_group(Formula& formula, bool across_copies) {
  if (across_copies) {
    formula.open_group(
        "symmetry", "Symmetry. Copies start in order, and wait for earlier copies to make room.");
  } else {
    formula.open_group("lags", "Lags within a test, with the orders that they force.");
  }
}

std::string guard_name(const Subject& subject, const Guard& guard) {
  if (guard.always()) return "";
  return (guard.negated ? ".unless." : ".as.") + subject.names.option(guard.decision, guard.option);
}

std::string cumulative_name(const Cumulative& cumulative) {
  if (cumulative.kind == Cumulative::Kind::implied) return "implied";
  constexpr const char* kinds[] = {"resource", "storage", "minimum"};
  return fmt::format("{}.{}", kinds[static_cast<int>(cumulative.kind)], symbol(cumulative.id));
}

void open_cumulative_group(const Context& context, const Cumulative& cumulative,
                           const std::string& when) {
  const std::string id = symbol(cumulative.id);
  std::string rule;
  switch (cumulative.kind) {
    case Cumulative::Kind::resource:
      rule = fmt::format("Resource {}: at most {} in use", id, cumulative.capacity);
      break;
    case Cumulative::Kind::storage:
      rule = fmt::format("Storage {}: no more than its capacity", id);
      break;
    case Cumulative::Kind::minimum:
      rule = fmt::format("Storage {}: no less than its minimum", id);
      break;
    case Cumulative::Kind::implied:
      rule =
          fmt::format("A resource that the others imply: at most {} in use", cumulative.capacity);
      break;
  }
  context.formula.open_group(
      cumulative_name(cumulative),
      fmt::format("{} {}.{}", rule, when,
                  cumulative.restated ? "\nAmounts and capacity are smaller than the instance's, "
                                        "and let the same activities overlap."
                                      : ""));
}

}  // namespace samsp
