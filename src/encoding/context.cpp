#include "encoding/context.hpp"

#include <fmt/format.h>

#include "smtlib/terms.hpp"

namespace samsp {

void open_arc_family(Script& script, bool across_copies) {
  if (across_copies) {
    script.family("symmetry",
                  "Symmetry. Copies start in order, and wait for earlier copies to make room.");
  } else {
    script.family("lags", "Lags within a test, with the orders that they force.");
  }
}

std::string facility_name(const Facility& facility) {
  if (facility.kind == Facility::Kind::implied) return "implied";
  constexpr const char* kinds[] = {"resource", "storage", "minimum"};
  return fmt::format("{}.{}", kinds[static_cast<int>(facility.kind)], symbol(facility.id));
}

void open_facility_family(const Context& context, const Facility& facility,
                          const std::string& when) {
  const std::string id = symbol(facility.id);
  std::string rule;
  switch (facility.kind) {
    case Facility::Kind::resource:
      rule = fmt::format("Resource {}: at most {} in use", id, facility.capacity);
      break;
    case Facility::Kind::storage:
      rule = fmt::format("Storage {}: no more than its capacity", id);
      break;
    case Facility::Kind::minimum:
      rule = fmt::format("Storage {}: no less than its minimum", id);
      break;
    case Facility::Kind::implied:
      rule = fmt::format("A resource that the others imply: at most {} in use", facility.capacity);
      break;
  }
  context.script.family(facility_name(facility), fmt::format("{} {}.", rule, when));
}

}  // namespace samsp
