#include "formats/order_times.hpp"

#include <fmt/format.h>

#include "formats/decimal.hpp"
#include "formats/midnight.hpp"
#include "formats/quantity.hpp"
#include "formats/time_zero.hpp"
#include "support/text.hpp"

namespace samsp {
namespace {

/// Spreadsheets count days from 1900, so a date of our time without its format is like 46094.375.
bool looks_like_count_of_days(const std::string& text) {
  const std::optional<std::string> number = decimal_readings(text).by_point;
  return number && number->find('.') == 5 && *number >= "4" && *number < "6" &&
         number->find_first_not_of('0', 6) != std::string::npos;
}

/// A number that is written as the times `0855` and `8.00` are, but is none, such as 0875 or
/// 120.00.
bool rules_out_times(const std::string& text) {
  if (text.size() < 4 || !(is_digits(text) || text[text.size() - 3] == '.')) return false;
  const auto moment = parse_date_time("1970-01-01 " + text, DateOrder::year_first);
  return !moment || moment->time >= 2 * one_day;
}

}  // namespace

OrderTimes::OrderTimes(const OrderSheet& sheet, std::optional<DateOrder> dates,
                       const Instance& instance, const Note& note)
    : sheet_(sheet), instance_(instance), time_zero_(instance.time_zero) {
  collect(OrderField::release);
  arrivals_ = count_of(cells_);
  collect(OrderField::due);
  collect(OrderField::deadline);
  if (cells_.empty()) return;
  if (arrivals_ == 0 && time_zero_.empty())
    refuse(
        cells_[0],
        "is a date or a time of day, but no arrival is one, so there is nothing to count it from");
  std::vector<Reading> all = readings(dates);
  for (Reading& reading : all) {
    find_zero(reading);
    count_from_zero(reading);
  }
  const Reading& reading = settled(all);
  require_one_day(reading, note);
  times_ = reading.times;
  // A date that is still open stays as it was written, for later orders to settle.
  const bool is_open = std::ranges::any_of(
      all, [&](const Reading& other) { return other.zero.day != reading.zero.day; });
  time_zero_ = is_open ? reading.zero_as_written : iso_text(reading.zero);
  if (note) note_assumptions(reading, note);
}

void OrderTimes::note_assumptions(const Reading& reading, const Note& note) const {
  const auto earlier = parse_date_time(instance_.time_zero, reading.order);
  if (earlier && arrivals_ > 0 && earlier->day.has_value() != reading.moments[0].day.has_value())
    note(fmt::format("{} no date, so time 0 and the arrivals count from {}",
                     earlier->day ? "the arrivals have" : "the earlier result's origin has",
                     printable(time_zero_)));
  std::set<std::string> said;
  const auto say_once = [&](const SheetRow& row, const std::string& text) {
    if (said.insert(text).second) note(printable(row.origin.text()) + ": " + text);
  };
  for (const SheetRow& row : sheet_.rows()) {
    const auto place = places_.find({&row, OrderField::release});
    if (place != places_.end() && times_[place->second] < 0)
      say_once(row, "an arrival before time 0, " + printable(time_zero_) + ", has the release 0");
    if (arrivals_ > 0 && sheet_.cell(row, OrderField::release).empty())
      say_once(row, "an order without an arrival is there from time 0");
    for (const OrderField field : {OrderField::release, OrderField::due, OrderField::deadline}) {
      if (is_digits(sheet_.cell(row, field)) && !places_.contains({&row, field}))
        say_once(row, "a bare number counts units from time 0, and is no time of day");
    }
  }
}

std::string OrderTimes::subject(const Cell& cell) const {
  return fmt::format("{}: {}", printable(sheet_.heading(cell.field)), in_quotes(cell.text));
}

void OrderTimes::refuse(const Cell& cell, const std::string& cause) const {
  throw InputError(cell.row->origin, subject(cell) + " " + cause);
}

void OrderTimes::collect(OrderField field) {
  std::vector<Cell> numbers;
  std::vector<Cell> moments;
  for (const SheetRow& row : sheet_.rows()) {
    Cell cell{&row, field, sheet_.cell(row, field)};
    if (!cell.text.empty()) (looks_like_date_time(cell.text) ? moments : numbers).push_back(cell);
  }
  // Among other counts of milliseconds, 20260301 is some five hours.
  const auto is_count = [](const Cell& cell) {
    return is_digits(cell.text) && cell.text.size() <= 8;
  };
  if (length_of_unit(instance_.time_unit) < one_second && std::ranges::any_of(numbers, is_count) &&
      std::ranges::all_of(moments, is_count))
    return;
  for (const Cell& cell : numbers) {
    if (looks_like_count_of_days(cell.text))
      refuse(cell, "looks like a spreadsheet's count of days; format the column as dates");
  }
  for (const Cell& cell : moments) {
    places_[{cell.row, field}] = count_of(cells_);
    cells_.push_back(cell);
  }
  if ((field != OrderField::release && cells_.empty() && time_zero_.empty()) ||
      std::ranges::any_of(numbers, rules_out_times, &Cell::text))
    return;
  for (const Cell& cell : numbers) {
    if (time_in_number(cell.text) != 0 || field != OrderField::release)
      require_no_time_in_number(cell.text, printable(sheet_.heading(field)), cell.row->origin);
  }
}

/// One for each order of day, month and year under which every cell is a date that exists.
std::vector<OrderTimes::Reading> OrderTimes::readings(std::optional<DateOrder> dates) const {
  std::vector<Reading> all;
  const Cell* furthest = &cells_[0];
  for (const DateOrder order : date_orders) {
    if (order != dates.value_or(order)) continue;
    Reading reading{order};
    for (const Cell& cell : cells_) {
      const std::optional<DateTime> moment = parse_date_time(cell.text, order);
      furthest = std::max(furthest, &cell);
      if (!moment) break;
      reading.moments.push_back(*moment);
      // Starts are whole seconds here, so an arrival counts from the next and a due time to the
      // last.
      if (std::optional<Nanoseconds>& time = reading.moments.back().time;
          time && length_of_unit(instance_.time_unit) >= one_second)
        *time = (*time + (cell.field == OrderField::release ? one_second - 1 : 0)) / one_second *
                one_second;
    }
    if (reading.moments.size() == cells_.size() &&
        (time_zero_.empty() || parse_date_time(time_zero_, order)))
      all.push_back(std::move(reading));
  }
  if (!all.empty()) return all;
  const auto is_readable = [&](DateOrder order) { return parse_date_time(furthest->text, order); };
  if (std::ranges::none_of(date_orders,
                           [&](DateOrder order) { return is_readable(order).has_value(); }))
    refuse(*furthest, "is no time of day, nor a date; write 08:15, 08:15:30 or 2026-03-01 08:15");
  refuse(*furthest, dates ? fmt::format("is no {} date", name_of(*dates))
                          : "has day and month in another order than the dates before it; write "
                            "them all as 2026-03-01");
}

void OrderTimes::find_zero(Reading& reading) const {
  const std::span<DateTime> arrivals = std::span(reading.moments).first(arrivals_);
  const auto timed =
      std::ranges::find_if(arrivals, [](const DateTime& each) { return each.time.has_value(); });
  for (int index = 0; index < arrivals_; ++index) {
    DateTime& arrival = arrivals[index];
    if (!arrival.time && timed != arrivals.end()) arrival.offset = timed->offset;
    if (arrival.day.has_value() != arrivals[0].day.has_value())
      throw InputError(cells_[index].row->origin, "some arrivals have a date and some have none");
    if (arrival.offset.has_value() != arrivals[0].offset.has_value())
      throw InputError(cells_[index].row->origin,
                       "some arrivals have an offset from UTC and some have none");
  }
  const auto earliest = std::ranges::min_element(arrivals, {}, &DateTime::instant);
  reading.zero_as_written =
      time_zero_.empty() ? cells_[earliest - arrivals.begin()].text : time_zero_;
  DateTime& zero = reading.zero;
  zero = time_zero_.empty() ? *earliest : parse_date_time(time_zero_, reading.order).value();
  zero.time = zero.time.value_or(0);
  if (arrivals.empty()) return;
  if (!zero.offset) zero.offset = earliest->offset;
  if (zero.day || !earliest->day) return;
  zero.day = *earliest->day - (earliest->time.value_or(0) < *zero.time - one_day / 2 ? 1 : 0);
}

void OrderTimes::count_from_zero(Reading& reading) const {
  const DateTime& zero = reading.zero;
  for (int index = 0; index < count_of(cells_); ++index) {
    const Cell& cell = cells_[index];
    DateTime& moment = reading.moments[index];
    if (moment.day && !zero.day) refuse(cell, "has a date, but the arrivals have none");
    if (moment.offset && !zero.offset) refuse(cell, "has an offset, but the arrivals have none");
    const auto own = places_.find({cell.row, OrderField::release});
    DateTime arrival = own == places_.end() ? zero : reading.moments[own->second];
    if (!arrival.day) arrival.day = zero.day;
    if (!arrival.offset) arrival.offset = zero.offset;
    Nanoseconds time = time_since(zero, moment, arrival);
    // A date alone lasts to its end, and what would be due long before it arrives is due the next
    // day.
    if (index >= arrivals_ &&
        (!moment.time || (!moment.day && time < time_since(zero, arrival, zero) - one_day / 2)))
      time += one_day;
    reading.times.push_back(time);
  }
}

/// Drops the readings that nobody means, and returns one of the others if they all agree.
const OrderTimes::Reading& OrderTimes::settled(std::vector<Reading>& all) const {
  const auto prefer = [&](const auto& is_likely) {
    if (std::ranges::any_of(all, is_likely)) std::erase_if(all, std::not_fn(is_likely));
  };
  const bool has_points = std::ranges::any_of(cells_, [](const Cell& cell) {
    return cell.text.find('.') <= 2 && std::ranges::count(cell.text, '.') >= 2;
  });
  prefer([&](const Reading& each) { return has_points && each.order == DateOrder::day_first; });
  prefer([](const Reading& each) {
    const auto [first, last] = std::ranges::minmax(each.times);
    return last - first < 360 * one_day;
  });
  prefer([&](const Reading& each) { return is_near(std::ranges::min(each.times)); });
  for (const Reading& other : all) {
    const auto index = std::ranges::mismatch(all[0].times, other.times).in1 - all[0].times.begin();
    if (index == count_of(cells_)) continue;
    const bool is_own = all[0].moments[index].day != other.moments[index].day;
    const auto day_text = [&](const Reading& each) {
      return iso_text({is_own ? each.moments[index].day : each.zero.day});
    };
    throw InputError(
        cells_[index].row->origin,
        fmt::format("{} may be {} ({}) or {} ({}); write dates as {}, or say which with --dates {}",
                    is_own ? subject(cells_[index]) : in_quotes(other.zero_as_written),
                    day_text(all[0]), name_of(all[0].order), day_text(other), name_of(other.order),
                    day_text(all[0]), name_of(all[0].order)));
  }
  return all[0];
}

void OrderTimes::require_one_day(const Reading& reading, const Note& note) const {
  if (arrivals_ == 0 || reading.moments[0].day) return;
  std::vector<Nanoseconds> times;
  for (int index = 0; index < arrivals_; ++index) {
    times.push_back(reading.moments[index].time.value());
    if (reading.times[index] < -one_day / 2)
      refuse(cells_[index], fmt::format("may be before time 0, {}, or on the next day; give the "
                                        "arrivals their dates, as in 2026-03-01 08:15",
                                        printable(time_zero_)));
  }
  const std::optional<MidnightDoubt> doubt = doubt_about_midnight(times);
  if (!doubt) return;
  const Cell& early = cells_[doubt->early];
  const Cell& late = cells_[doubt->late];
  const std::string both = fmt::format("before {} of line {} on the same day", in_quotes(late.text),
                                       late.row->origin.line);
  if (doubt->is_serious)
    refuse(early, "may be " + both +
                      ", or after it on the next; give the arrivals their dates, as "
                      "in 2026-03-01 23:55");
  if (note)
    note(fmt::format("{}: {} is taken to be {}; dates would say otherwise",
                     printable(early.row->origin.text()), subject(early), both));
}

std::optional<Time> OrderTimes::of(const SheetRow& row, OrderField field) const {
  const std::string text = sheet_.cell(row, field);
  if (text.empty()) return std::nullopt;
  const std::string heading = printable(sheet_.heading(field));
  const bool is_release = field == OrderField::release;
  const IntegerRange range = is_release ? range_of::time : range_of::lag;
  const auto place = places_.find({&row, field});
  if (place == places_.end())
    return parse_quantity(text, {.time_unit = instance_.time_unit, .decimal_commas = true}, range,
                          heading, row.origin)
        .value;
  const Nanoseconds time = times_[place->second];
  return require_in_range(in_time_unit(is_release && time < 0 ? 0 : time, instance_.time_unit,
                                       subject(cells_[place->second]), row.origin),
                          range, heading, row.origin);
}

}  // namespace samsp
