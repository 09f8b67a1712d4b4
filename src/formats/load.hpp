// Reads an instance in any format.
#pragma once

#include <cstdint>
#include <filesystem>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "formats/orders.hpp"
#include "formats/quantity.hpp"
#include "formats/references.hpp"
#include "model/instance.hpp"

namespace samsp {

/// One `--set ID=N`.
struct Setting {
  std::string id;
  std::int64_t value = 0;
  /// If not empty, it stands for the value, and is worked out once the instance's unit is known.
  std::string text;
  /// Of a row in a file.
  Origin origin;

  /// `written` gives the instance's own value, of which the text may be a share.
  Quantity quantity(const QuantityScope& scope, const std::function<Quantity()>& written) const;
};

/// Throws `InputError` unless the text is `ID=` and then something.
Setting parse_setting(std::string_view text);

struct LoadOptions {
  std::vector<Setting> settings;  ///< A later one overrides an earlier one.
  std::string format;             ///< Empty: by the file's extension.
  /// If given, an `include` may not lead out of this folder. For files from strangers.
  std::filesystem::path include_folder;
  /// Told of what is read, but may not be what was meant. It may be left empty.
  Note warn;
  /// Nothing: the workload's `default_goal`.
  std::optional<Goal> goal = Goal();
  /// A result to start from, and the time before which it is the past.
  std::optional<std::filesystem::path> from;
  std::optional<std::string> now;
  bool keeps_order = false;
  /// `now` is all the past that there is, whatever the result says. A certificate states its
  /// question so.
  bool is_past_stated = false;
  /// Replaces the workload.
  std::optional<OrderOptions> orders;
  /// Controls that recur and refills are left as written, and do not become tests.
  bool keeps_housekeeping_rules = false;
  /// That of a result which is to be read against the instance.
  std::string time_zero;
  /// Stands for the file's contents.
  std::optional<std::string> text;
};

/// The instance is within `model/limits.hpp`. Throws `InputError` with file, line and cause.
Instance load_instance(const std::filesystem::path& file, const LoadOptions& options = {});
/// A time as an option gives it. Throws `InputError`.
Time parse_time(const Instance& instance, std::string_view text, IntegerRange range,
                std::string_view what);

/// Also notes where the file refers to parameters.
Instance load_instance(const std::filesystem::path& file, const LoadOptions& options,
                       References& references);

}  // namespace samsp
