// What the tests of the readers share.
#pragma once

#include <doctest/doctest.h>

#include <optional>
#include <sstream>
#include <string>

#include "formats/load.hpp"
#include "harness/sandbox.hpp"

namespace samsp::test {

inline std::string sample_path(const std::string& name) {
  return source_path("tests/formats/samples/" + name).string();
}

inline std::string sample_text(const std::string& name) { return contents(sample_path(name)); }

/// Replaces each `old`, of which there must be one.
inline std::string edited(std::string text, const std::string& old, const std::string& fresh) {
  REQUIRE_MESSAGE(contains(text, old), old);
  for (auto at = text.find(old); at != std::string::npos; at = text.find(old, at + fresh.size())) {
    text.replace(at, old.size(), fresh);
  }
  return text;
}

inline std::string repeated_text(const std::string& text, std::size_t times) {
  std::string all;
  for (std::size_t i = 0; i < times; ++i) all += text;
  return all;
}

template <class Action>
void check_refusal(Action action, const std::string& expected) {
  std::string message = "accepted";
  try {
    action();
  } catch (const InputError& error) {
    message = error.what();
  }
  CHECK_MESSAGE(contains(message, expected), message, "\n  expected: ", expected);
}

inline Instance load_text(const std::string& name, const std::string& text,
                          const LoadOptions& options = {}) {
  return load_instance(Sandbox().write(name, text), options);
}

/// One edit to a sample, and a part of the message that it must bring.
struct Fault {
  const char* old;
  const char* fresh;
  const char* message;
};

inline void check_faults(const std::string& sample, std::initializer_list<Fault> faults) {
  for (const Fault& fault : faults) {
    const std::string text = edited(sample_text(sample), fault.old, fault.fresh);
    check_refusal([&] { load_text(sample, text); }, fault.message);
  }
}

/// All that an instance means, without its name and origins, and without the product's writer.
inline std::string outline(const Instance& instance) {
  const auto maybe = [](std::optional<Time> value) { return value ? std::to_string(*value) : "-"; };
  const auto named = [](const auto& item) {
    return item.id + (item.label.empty() ? "" : " (" + item.label + ")");
  };
  std::ostringstream out;
  for (const Parameter& each : instance.parameters) out << named(each) << '=' << each.value << '\n';
  for (const Resource& each : instance.resources) {
    out << named(each) << ' ' << each.capacity << " pack " << each.pack << '\n';
  }
  for (const Storage& each : instance.storages) {
    out << named(each) << ' ' << maybe(each.minimum) << ".." << each.capacity << " from "
        << each.initial << '\n';
  }
  for (const TestType& type : instance.types) {
    out << named(type) << ":\n";
    for (const Activity& each : type.activities) {
      out << named(each) << " lasts " << each.duration;
      for (const Use& use : each.uses)
        out << " u" << use.resource << '*' << use.amount << use.route;
      for (const Move& move : each.occupies) out << " o" << move.storage << '*' << move.amount;
      for (const Move& move : each.vacates) out << " v" << move.storage << '*' << move.amount;
      out << '\n';
    }
    for (const Lag& lag : type.lags) {
      out << lag.from << (lag.from_end ? " before " : " lag ") << lag.to << ' ' << maybe(lag.min)
          << ".." << maybe(lag.max) << '\n';
    }
  }
  for (const Tests& tests : instance.workload) {
    out << tests.count << " of " << tests.type << " in " << tests.release << ".."
        << maybe(tests.deadline) << '\n';
  }
  return out.str();
}

}  // namespace samsp::test
