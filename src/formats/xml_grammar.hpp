// Which elements an instance has, where each stands, and with which attributes.
// `instances/samsp.xsd` says the same to editors.
#pragma once

#include <functional>
#include <map>
#include <string>
#include <vector>

namespace samsp {

struct XmlRule {
  std::string parent;  ///< Empty for the root.
  std::vector<std::string> required;
  std::vector<std::string> optional;
};

/// By tag. No element can hold its own kind, so nesting ends at the fourth level.
inline const std::map<std::string, XmlRule, std::less<>>& xml_grammar() {
  static const std::map<std::string, XmlRule, std::less<>> rules = {
      {"instance", {"", {}, {"version", "name", "time-unit"}}},
      {"include", {"instance", {"href"}, {}}},
      {"parameter", {"instance", {"id", "value"}, {"label"}}},
      {"machine", {"instance", {}, {}}},
      {"resource", {"machine", {"id"}, {"capacity", "pack", "label"}}},
      {"storage", {"machine", {"id", "capacity"}, {"initial", "minimum", "label"}}},
      {"test-type", {"instance", {"id"}, {"label"}}},
      {"activity", {"test-type", {"id", "duration"}, {"label"}}},
      {"use", {"activity", {"resource"}, {"amount", "route"}}},
      {"occupy", {"activity", {"storage"}, {"amount"}}},
      {"vacate", {"activity", {"storage"}, {"amount"}}},
      {"precedence", {"test-type", {"from", "to"}, {"min", "max"}}},
      {"lag", {"test-type", {"from", "to"}, {"min", "max"}}},
      {"workload", {"instance", {}, {}}},
      {"tests", {"workload", {"type"}, {"count", "release", "deadline"}}},
  };
  return rules;
}

}  // namespace samsp
