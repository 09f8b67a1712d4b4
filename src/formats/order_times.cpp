#include "formats/order_times.hpp"

#include <fmt/format.h>

#include "formats/decimal.hpp"
#include "formats/midnight.hpp"
#include "formats/quantity.hpp"
#include "formats/time_zero.hpp"
#include "support/text.hpp"

namespace samsp {
namespace {

/// A number that is written as the times `0855` and `8.00` are, but is none, such as 0875 or
/// 120.00.
bool rules_out_times(const std::string& text) {
  if (text.size() < 4 || !(is_digits(text) || text[text.size() - 3] == '.')) return false;
  const auto moment = parse_date_time("1970-01-01 " + text, DateOrder::year_first);
  return !moment && !(is_digits(text) && text.size() == 4 && text < "48" && text[2] < '6');
}

}  // namespace

OrderTimes::OrderTimes(const OrderSheet& sheet, const DateOptions& dates, const Instance& instance,
                       const Note& note)
    : sheet_(sheet), dates_(dates), instance_(instance), time_zero_(instance.time_zero) {
  has_clock_times_ = std::ranges::any_of(sheet.rows(), [&](const SheetRow& row) {
    const std::string text = sheet.cell(row, OrderField::release);
    return text.find(':') <= 2 && !sheet.is_elapsed(row, OrderField::release);
  });
  collect(OrderField::release);
  arrivals_ = count_of(cells_);
  collect(OrderField::due);
  collect(OrderField::deadline);
  if (cells_.empty()) return;
  if (arrivals_ == 0 && time_zero_.empty())
    refuse(
        cells_[0],
        "is a date or a time of day, but no arrival is one, so there is nothing to count it from");
  std::vector<Reading> all = readings();
  for (Reading& reading : all) {
    find_zero(reading);
    count_from_zero(reading);
  }
  const Reading& reading = reading_ = settled(all);
  if (const auto apart = far_apart(reading))
    refuse(cells_[apart->first], fmt::format("lies over 300 days from {} of line {}; if it is no "
                                             "placeholder, say how to read it with --date-format",
                                             in_quotes(cells_[apart->second].text),
                                             cells_[apart->second].row->origin.line));
  require_one_day(reading, note);
  // A date that is still open stays as it was written, for later orders to settle.
  const bool is_open = std::ranges::any_of(
      all, [&](const Reading& other) { return other.zero.day != reading.zero.day; });
  time_zero_ = is_open ? reading.zero_as_written : iso_text(reading.zero);
  note_assumptions(
      reading, note ? note : [](const std::string&) {});
}

void OrderTimes::note_assumptions(const Reading& reading, const Note& note) const {
  const auto earlier = parse_date_time(instance_.time_zero, reading.order);
  if (earlier && arrivals_ > 0 && earlier->day.has_value() != reading.moments[0].day.has_value())
    note(fmt::format("{} no date, so time 0 and the arrivals count from {}",
                     earlier->day ? "the arrivals have" : "the earlier result's origin has",
                     printable(time_zero_)));
  const bool spans_days = std::any_of(reading.times.begin(), reading.times.begin() + arrivals_,
                                      [](Nanoseconds time) { return time > one_day; });
  std::set<std::string> said;
  const auto say_once = [&](const SheetRow& row, const std::string& text) {
    if (said.insert(text).second) note(printable(row.origin.text()) + ": " + text);
  };
  for (const SheetRow& row : sheet_.rows()) {
    const auto place = places_.find({&row, OrderField::release});
    if (place != places_.end() && reading.times[place->second] < 0)
      say_once(row, "an arrival before time 0, " + printable(time_zero_) + ", has the release 0");
    if (arrivals_ > 0 && sheet_.cell(row, OrderField::release).empty()) {
      if (spans_days)
        throw InputError(row.origin,
                         fmt::format("the order has no arrival, and the others span several days; "
                                     "--where {} leaves such rows out",
                                     in_quotes(sheet_.heading(OrderField::release) + "!=")));
      say_once(row, "an order without an arrival is there from time 0");
    }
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
    if (cell.text.empty() || (sheet_.is_elapsed(row, field) && !has_clock_times_)) continue;
    const bool is_moment = looks_like_date_time(cell.text) ||
                           (!dates_.pattern.empty() &&
                            (field == OrderField::release || may_be_a_date(cell.text) ||
                             parse_date_time(cell.text, DateOrder::day_first, dates_.pattern)));
    (is_moment ? moments : numbers).push_back(cell);
  }
  // Among other counts of milliseconds, 20260301 is some five hours.
  const auto is_count = [](const Cell& cell) {
    return is_digits(cell.text) && cell.text.size() <= 8;
  };
  if (length_of_unit(instance_.time_unit) < one_second && dates_.pattern.empty() &&
      std::ranges::any_of(numbers, is_count) && std::ranges::all_of(moments, is_count))
    return;
  // A round number is far more likely a length of time.
  const auto odd = std::ranges::find_if(
      numbers, [](const Cell& cell) { return cell.text.size() > 9 || !cell.text.ends_with("00"); });
  if (odd != numbers.end() && std::ranges::all_of(numbers, may_be_a_date, &Cell::text))
    refuse(*odd,
           "is a number that looks like a date, or a spreadsheet's count of days; format the "
           "column as dates, give its --date-format, or give the number its unit");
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
std::vector<OrderTimes::Reading> OrderTimes::readings() const {
  std::vector<Reading> all;
  const Cell* furthest = &cells_[0];
  for (const DateOrder order : date_orders) {
    if (order != dates_.order.value_or(order)) continue;
    Reading reading{order};
    for (const Cell& cell : cells_) {
      std::optional<DateTime> moment = parse_date_time(cell.text, order, dates_.pattern);
      furthest = std::max(furthest, &cell);
      if (!moment) break;
      round_to_unit(*moment, instance_, cell.field == OrderField::release);
      if (!place_in_zone(*moment, dates_.zone))
        refuse(cell, "is skipped or repeated when the clocks change; give it its offset");
      reading.moments.push_back(*moment);
    }
    if (reading.moments.size() == cells_.size() &&
        (time_zero_.empty() || parse_date_time(time_zero_, order)))
      all.push_back(std::move(reading));
  }
  if (!all.empty()) return all;
  if (!dates_.pattern.empty())
    refuse(*furthest, "does not have the form " + in_quotes(dates_.pattern) + " of --date-format");
  if (!parse_date_time(furthest->text))
    refuse(*furthest,
           "is no time of day, nor a date; write 08:15 or 2026-03-01 08:15, or give its form with "
           "--date-format, as in '%d%b%Y:%H:%M'");
  refuse(*furthest, dates_.order
                        ? fmt::format("is no {} date", name_of(*dates_.order))
                        : "has day and month in another order than the dates before it; write "
                          "them all as 2026-03-01");
}

void OrderTimes::find_zero(Reading& reading) const {
  const std::span<DateTime> arrivals = std::span(reading.moments).first(arrivals_);
  const bool has_eastern_offsets = std::ranges::any_of(
      reading.moments, [](const DateTime& each) { return each.offset > -5 * one_hour; });
  const auto timed =
      std::ranges::find_if(arrivals, [](const DateTime& each) { return each.time.has_value(); });
  for (int index = 0; index < arrivals_; ++index) {
    DateTime& arrival = arrivals[index];
    if (lower_case(cells_[index].text).ends_with("cst") && has_eastern_offsets)
      refuse(cells_[index], "may be of America or of China; write its offset");
    if (!arrival.time && !arrival.offset && timed != arrivals.end()) arrival.offset = timed->offset;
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
    const Nanoseconds arrived = time_since(zero, arrival, zero);
    if (index >= arrivals_ && (!moment.time || (!moment.day && time < arrived - one_day / 2)))
      time += one_day;
    if (index >= arrivals_ && moment.day && moment.day == arrival.day && moment.time == 0 &&
        time < arrived)
      refuse(cell,
             "is the midnight before its arrival; for the end of that day, give the date alone");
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
  prefer([&](const Reading& each) { return !far_apart(each); });
  prefer([&](const Reading& each) { return has_points && each.order == DateOrder::day_first; });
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

/// Two neighbours in time that no one laboratory's export has, the odd one first.
std::optional<std::pair<int, int>> OrderTimes::far_apart(const Reading& reading) const {
  std::multimap<Nanoseconds, int> in_order;
  for (const Nanoseconds time : reading.times) in_order.emplace(time, count_of(in_order));
  const auto gap = std::ranges::adjacent_find(in_order, [](const auto& early, const auto& late) {
    return late.first - early.first > 300 * one_day;
  });
  // A pattern without a year says nothing of which of two dates is the later.
  if (gap == in_order.end() || dates_.pattern.find_first_of("YyFDs") != std::string::npos)
    return std::nullopt;
  const std::pair both(gap->second, std::next(gap)->second);
  return 2 * std::distance(in_order.begin(), gap) < count_of(in_order) - 1
             ? both
             : std::pair(both.second, both.first);
}

DateTime OrderTimes::arrival_of(const SheetRow& row) const {
  const auto place = places_.find({&row, OrderField::release});
  return place == places_.end() ? DateTime() : reading_.moments[place->second];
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
  if (place == places_.end() && sheet_.is_elapsed(row, field)) {
    // Beside an arrival with a date, a length of time counts from that arrival.
    const std::vector<std::string_view> parts = split(text, ':');
    if (parts.size() == 3)
      return (arrival_of(row).day ? of(row, OrderField::release).value() : 0) +
             parse_quantity(fmt::format("{} h {} min {} s", parts[0], parts[1], parts[2]),
                            {instance_.time_unit}, range, heading, row.origin)
                 .value;
  }
  if (place == places_.end())
    return parse_quantity(text, {.time_unit = instance_.time_unit, .decimal_commas = true}, range,
                          heading, row.origin)
        .value;
  const Nanoseconds time = reading_.times[place->second];
  return require_in_range(in_time_unit(is_release && time < 0 ? 0 : time, instance_.time_unit,
                                       subject(cells_[place->second]), row.origin),
                          range, heading, row.origin);
}

}  // namespace samsp
