#include "formats/xml_writer.hpp"

#include <algorithm>
#include <pugixml.hpp>
#include <sstream>

namespace samsp {
namespace {

using pugi::xml_node;

void put_text(xml_node node, const char* attribute, const std::string& text) {
  if (!text.empty()) node.append_attribute(attribute) = text.c_str();
}

template <class Item>
xml_node append_described(xml_node parent, const char* tag, const Item& item) {
  const xml_node node = parent.append_child(tag);
  put_text(node, "id", item.id);
  put_text(node, "label", item.label);
  return node;
}

std::string end_point_id(const TestType& type, int activity) {
  if (activity == at_start) return "@start";
  return activity == at_end ? "@end" : type.activities[activity].id;
}

class XmlInstanceWriter {
 public:
  XmlInstanceWriter(const Instance& instance, const References& references)
      : instance_(instance), references_(references) {}

  void write(xml_node root) const {
    put_text(root, "version", "1");
    put_text(root, "name", instance_.name);
    put_text(root, "time-unit", instance_.time_unit);
    for (int index = 0; index < count_of(instance_.parameters); ++index) {
      const Parameter& parameter = instance_.parameters[index];
      put(append_described(root, "parameter", parameter), "value", {index}, parameter.value);
    }
    write_machine(root.append_child("machine"));
    for (int type = 0; type < count_of(instance_.types); ++type) write_type(root, type);
    if (!instance_.workload.empty()) write_workload(root.append_child("workload"));
  }

 private:
  /// Leaves out a plain number that equals the attribute's default, `implied`.
  void put(xml_node node, const char* attribute, ElementPlace place,
           std::optional<std::int64_t> value, std::optional<std::int64_t> implied = {}) const {
    const auto reference = references_.find({node.name(), attribute, place});
    if (reference != references_.end() && instance_.parameters[reference->second].value == value) {
      put_text(node, attribute, "$" + instance_.parameters[reference->second].id);
    } else if (value && value != implied) {
      put_text(node, attribute, std::to_string(*value));
    }
  }

  void write_machine(xml_node machine) const {
    for (int index = 0; index < count_of(instance_.resources); ++index) {
      const Resource& resource = instance_.resources[index];
      xml_node node = append_described(machine, "resource", resource);
      put(node, "capacity", {index}, resource.capacity);
      put(node, "pack", {index}, resource.pack, 1);
      put(node, "changeover", {index}, resource.changeover, 0);
      put_text(node, "initial", resource.initial);
      if (resource.samples != Samples::any)
        put_text(node, "samples", resource.samples == Samples::together ? "together" : "in-order");
      for (int rank = 0; rank < count_of(resource.stations); ++rank) {
        const xml_node child = node.append_child("station");
        put_text(child, "id", resource.stations[rank].id);
        put(child, "at", {index, rank}, resource.stations[rank].at);
      }
      for (int rank = 0; rank < count_of(resource.changeovers); ++rank) {
        const xml_node child = node.append_child("changeover");
        put_text(child, "from", resource.changeovers[rank].from);
        put_text(child, "to", resource.changeovers[rank].to);
        put(child, "time", {index, rank}, resource.changeovers[rank].time);
      }
      for (int rank = 0; rank < count_of(resource.breaks); ++rank) {
        const xml_node child = node.append_child("break");
        put(child, "start", {index, rank}, resource.breaks[rank].start);
        put(child, "end", {index, rank}, resource.breaks[rank].end);
      }
    }
    for (int index = 0; index < count_of(instance_.storages); ++index) {
      const Storage& storage = instance_.storages[index];
      const xml_node node = append_described(machine, "storage", storage);
      put(node, "capacity", {index}, storage.capacity);
      put(node, "initial", {index}, storage.initial, 0);
      put(node, "minimum", {index}, storage.minimum, 0);
      if (!storage.minimum) put_text(node, "minimum", "none");
      if (storage.refill >= 0) put_text(node, "refill", instance_.types[storage.refill].id);
    }
  }

  void write_type(xml_node root, int index) const {
    const TestType& type = instance_.types[index];
    xml_node parent = append_described(root, "test-type", type);
    put_text(parent, "codes", type.codes);
    for (int activity = 0; activity < count_of(type.activities); ++activity) {
      write_activity(parent, index, activity);
    }
    for (int rank = 0; rank < count_of(type.lags); ++rank) {
      const Lag& lag = type.lags[rank];
      const xml_node node = parent.append_child(lag.from_end ? "precedence" : "lag");
      put_text(node, "from", end_point_id(type, lag.from));
      put_text(node, "to", end_point_id(type, lag.to));
      put(node, "min", {index, rank}, lag.min, lag.from_end ? std::optional(0) : std::nullopt);
      put(node, "max", {index, rank}, lag.max);
    }
    for (const SameMode& same : type.same_modes) {
      const xml_node node = parent.append_child("same-mode");
      put_text(node, "from", type.activities[same.from].id);
      put_text(node, "to", type.activities[same.to].id);
    }
    for (int rank = 0; rank < count_of(type.clocks); ++rank) {
      const Clock& clock = type.clocks[rank];
      const xml_node node = parent.append_child("clock");
      put_text(node, "activity", type.activities[clock.activity].id);
      put(node, "period", {index, rank}, clock.period);
      put(node, "min", {index, rank}, clock.min, 0);
      put(node, "max", {index, rank}, clock.max, clock.min);
    }
  }

  void write_activity(xml_node parent, int type, int index) const {
    const Activity& activity = instance_.types[type].activities[index];
    const xml_node node = append_described(parent, "activity", activity);
    const bool inherited = activity.modes.empty() || activity.duration > 0 ||
                           references_.contains({"activity", "duration", {type, index}});
    if (inherited) put(node, "duration", {type, index}, activity.duration);
    write_demands(node, activity, {}, {type, index});
    for (int rank = 1; rank <= count_of(activity.modes); ++rank) {
      const Activity& mode = activity.modes[rank - 1];
      const xml_node child = append_described(node, "mode", mode);
      put(child, "duration", {type, index, 0, rank}, mode.duration,
          inherited ? std::optional(activity.duration) : std::nullopt);
      write_demands(child, mode, activity, {type, index, 0, rank});
    }
  }

  /// Those that go beyond what `outer` has.
  void write_demands(xml_node node, const Activity& way, const Activity& outer,
                     ElementPlace place) const {
    const auto append = [&](const char* tag, const auto& demand, const auto& outers, auto target,
                            const char* kind, const auto& parts) {
      place[2] = demand.*target;
      const auto same = std::ranges::find(outers, place[2], target);
      if (same != outers.end() && same->amount == demand.amount) return xml_node();
      const xml_node child = node.append_child(tag);
      put_text(child, kind, parts[place[2]].id);
      put(child, "amount", place, demand.amount - (same == outers.end() ? 0 : same->amount), 1);
      return child;
    };
    for (const Use& use : way.uses) {
      const xml_node child =
          append("use", use, outer.uses, &Use::resource, "resource", instance_.resources);
      if (child.empty()) continue;
      put_text(child, "route", use.route);
      put_text(child, use.from == use.to ? "state" : "from", use.from);
      if (use.from != use.to) put_text(child, "to", use.to);
    }
    for (const Move& move : way.vacates)
      append("vacate", move, outer.vacates, &Move::storage, "storage", instance_.storages);
    for (const Move& move : way.occupies)
      append("occupy", move, outer.occupies, &Move::storage, "storage", instance_.storages);
  }

  void write_workload(xml_node workload) const {
    std::vector<int> entries_of_type(instance_.types.size());
    for (const Tests& tests : instance_.workload) {
      const ElementPlace place{tests.type, entries_of_type[tests.type]++};
      const xml_node node = workload.append_child("tests");
      put_text(node, "type", instance_.types[tests.type].id);
      put(node, "count", place, tests.count);
      put(node, "release", place, tests.release, 0);
      put(node, "deadline", place, tests.deadline);
      put(node, "due", place, tests.due);
      put(node, "weight", place, tests.weight, 1);
      put_text(node, "sample", tests.sample);
      put(node, "every", place, tests.every, 0);
    }
  }

  const Instance& instance_;
  const References& references_;
};

}  // namespace

std::string instance_xml(const Instance& instance, const References& references) {
  pugi::xml_document document;
  XmlInstanceWriter(instance, references).write(document.append_child("instance"));
  std::ostringstream text;
  text << "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n";
  document.save(text, "  ", pugi::format_indent | pugi::format_no_declaration, pugi::encoding_utf8);
  return text.str();
}

}  // namespace samsp
