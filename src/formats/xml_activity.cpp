#include "formats/xml_activity.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "model/validate.hpp"
#include "support/text.hpp"

namespace samsp {
namespace {

Use described_use(const XmlElement& element, const Resource& resource, int index) {
  Use use{index, 0, bounded_name(element, "route"), bounded_name(element, "from"),
          bounded_name(element, "to")};
  if (element.find("state")) {
    if (element.find("from") || element.find("to"))
      throw InputError(element.origin("state"), "<use> takes 'state', or else 'from' and 'to'");
    use.from = use.to = bounded_name(element, "state");
  }
  if (use.from.empty() != use.to.empty())
    throw InputError(element.origin(), "<use> needs both 'from' and 'to', or 'state' for both");
  if (use.from.empty() && resource.has_changeovers()) {
    throw InputError(element.origin(),
                     in_quotes(resource.id) +
                         " has changeovers, so each <use> of it needs 'state', or 'from' and 'to'");
  }
  return use;
}

/// Demands of one kind on one target add up.
class DemandReader {
 public:
  DemandReader(const Instance& instance, const XmlNames& names, XmlNumbers& numbers)
      : instance_(instance), names_(names), numbers_(numbers) {}

  void read(Activity& way, const XmlElement& parent, ElementPlace place) {
    for (const XmlElement& child : parent.children()) {
      if (child.tag() == "mode") continue;
      const std::string_view target = child.tag() == "use" ? "resource" : "storage";
      place[2] = names_.index(target, child.text(target), child, target);
      if (child.tag() != "use") {
        add_to(child.tag() == "occupy" ? way.occupies : way.vacates, Move{place[2], 0}, child,
               place);
        continue;
      }
      const Use use = described_use(child, instance_.resources[place[2]], place[2]);
      const Use& sum = add_to(way.uses, use, child, place);
      if (sum.route == use.route && sum.from == use.from && sum.to == use.to) continue;
      throw InputError(
          child.origin(),
          fmt::format("the activity uses {} again, with {}", in_quotes(child.text(target)),
                      sum.route == use.route ? "other states" : "another route"));
    }
  }

 private:
  template <class Demand>
  const Demand& add_to(std::vector<Demand>& demands, const Demand& empty, const XmlElement& element,
                       ElementPlace place) {
    const auto [position, fresh] =
        positions_.try_emplace({element.tag(), place[2]}, demands.size());
    Demand& demand = fresh ? demands.emplace_back(empty) : demands[position->second];
    demand.amount += numbers_.read(element, "amount", range_of::amount, place).value_or(1);
    require_in_range(demand.amount, range_of::amount, "the sum of the amounts", element.origin());
    return demand;
  }

  const Instance& instance_;
  const XmlNames& names_;
  XmlNumbers& numbers_;
  /// Of each demand in its list.
  std::map<std::pair<std::string_view, int>, std::size_t> positions_;
};

}  // namespace

void read_activity(Activity& activity, const XmlElement& element, ElementPlace place,
                   const Instance& instance, const XmlNames& names, XmlNumbers& numbers) {
  const std::optional<Time> duration = numbers.read(element, "duration", range_of::time, place);
  activity.duration = duration.value_or(0);
  DemandReader outer(instance, names, numbers);
  outer.read(activity, element, place);
  XmlNames modes;
  for (const XmlElement& child : element.children()) {
    if (child.tag() != "mode") continue;
    modes.declare(child);
    require_within_limit(modes.size(), limits::modes, "modes of one activity", child.origin());
    place[3] = modes.size();
    const std::optional<Time> own = numbers.read(child, "duration", range_of::time, place);
    if (!own && !duration)
      throw InputError(child.origin(),
                       "<mode> needs the attribute 'duration', since its <activity> has none");
    Activity& mode = activity.modes.emplace_back(
        Activity{child.text("id"), own.value_or(activity.duration), activity.uses,
                 activity.occupies, activity.vacates, child.text("label"), child.origin()});
    DemandReader(outer).read(mode, child, place);
  }
  if (!duration && activity.modes.empty())
    throw InputError(element.origin(), "<activity> needs the attribute 'duration'");
}

}  // namespace samsp
