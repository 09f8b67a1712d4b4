// Which elements an instance has, where each stands, and with which attributes.
// `instances/samsp.xsd` says the same to editors.
#pragma once

#include <functional>
#include <map>
#include <string>
#include <vector>

namespace samsp {

struct XmlRule {
  std::vector<std::string> parents;  ///< One empty name for the root.
  std::vector<std::string> required;
  std::vector<std::string> optional;
};

/// By tag. No element can hold its own kind, so nesting ends at the fifth level.
inline const std::map<std::string, XmlRule, std::less<>>& xml_grammar() {
  static const std::map<std::string, XmlRule, std::less<>> rules = {
      {"instance", {{""}, {}, {"version", "name", "time-unit"}}},
      {"include", {{"instance"}, {"href"}, {}}},
      {"parameter", {{"instance"}, {"id", "value"}, {"label"}}},
      {"machine", {{"instance"}, {}, {}}},
      {"resource",
       {{"machine"}, {"id"}, {"capacity", "pack", "changeover", "initial", "samples", "label"}}},
      {"station", {{"resource"}, {"id", "at"}, {}}},
      {"changeover", {{"resource"}, {"from", "to", "time"}, {}}},
      {"break", {{"resource"}, {"start", "end"}, {}}},
      {"storage", {{"machine"}, {"id", "capacity"}, {"initial", "minimum", "refill", "label"}}},
      {"test-type", {{"instance"}, {"id"}, {"label", "like", "codes"}}},
      {"set", {{"test-type"}, {"parameter", "value"}, {}}},
      {"activity", {{"test-type"}, {"id"}, {"duration", "label"}}},
      {"mode", {{"activity"}, {"id"}, {"duration", "label"}}},
      {"use", {{"activity", "mode"}, {"resource"}, {"amount", "route", "from", "to", "state"}}},
      {"occupy", {{"activity", "mode"}, {"storage"}, {"amount"}}},
      {"vacate", {{"activity", "mode"}, {"storage"}, {"amount"}}},
      {"precedence", {{"test-type"}, {"from", "to"}, {"min", "max"}}},
      {"lag", {{"test-type"}, {"from", "to"}, {"min", "max"}}},
      {"same-mode", {{"test-type"}, {"from", "to"}, {}}},
      {"clock", {{"test-type"}, {"activity", "period"}, {"min", "max"}}},
      {"workload", {{"instance"}, {}, {}}},
      {"tests",
       {{"workload"},
        {"type"},
        {"count", "release", "deadline", "due", "weight", "sample", "every"}}},
  };
  return rules;
}

}  // namespace samsp
