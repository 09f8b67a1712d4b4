// What the heading and the cells of a column of orders say it is.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace samsp {

enum class OrderField { test, sample, count, release, due, deadline, weight, priority };

/// By field.
inline const std::vector<std::string> field_names{"test", "sample",   "count",  "release",
                                                  "due",  "deadline", "weight", "priority"};

inline const std::string& name_of(OrderField field) { return field_names[static_cast<int>(field)]; }

constexpr bool is_time(OrderField field) {
  return field >= OrderField::release && field <= OrderField::deadline;
}

/// By the field's own name, or `arrival`.
std::optional<OrderField> field_named(std::string_view heading);

struct UsualHeading {
  OrderField field = OrderField::test;
  /// Of two for one field, the lower is taken.
  int rank = 0;
};

/// As laboratory systems spell them, whatever stands between the words.
std::optional<UsualHeading> usual_heading(std::string_view heading);

/// The fields that a column with this heading and such a cell may well hold, the likeliest first.
std::vector<OrderField> fields_suspected(const std::string& heading, const std::string& cell);

}  // namespace samsp
