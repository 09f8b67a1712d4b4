// The moment from which times of day are counted.
#pragma once

#include "formats/date_time.hpp"
#include "model/instance.hpp"

namespace samsp {

/// From `zero` to `moment`. What the latter lacks of day and offset it takes from `near`, which has
/// the same parts as `zero`.
Nanoseconds time_since(const DateTime& zero, DateTime moment, const DateTime& near);

/// A running machine's times lie within days of each other, and two readings of a date four weeks
/// or more apart. So a reading that is near in this sense is the one that is meant.
bool is_near(Nanoseconds distance);

/// Rounds away a fraction of a second that is finer than the instance's unit.
void round_to_unit(DateTime& moment, const Instance& instance, bool upward);

/// Throws an `InputError` that names both readings, if the text is such as `0855` or `8.00`.
void require_no_time_in_number(const std::string& text, const std::string& what,
                               const Origin& origin);

/// The time that `--now`, or what else `name` says, gives as a date or a time of day. Nothing is
/// planned or released after `last`. Throws `InputError`, also if two days fit.
Time parse_moment(const Instance& instance, const std::string& text, const std::string& name,
                  const DateOptions& dates, Time last);

}  // namespace samsp
