// The arrivals, due times and deadlines of a sheet of orders. No cell is read alone: the form of
// the dates, and the day of a time without one, follow from all of them.
#pragma once

#include <map>
#include "formats/order_sheet.hpp"
#include "model/instance.hpp"

namespace samsp {

class OrderTimes {
 public:
  /// Throws `InputError` if a cell is no time, or if two readings give different schedules.
  OrderTimes(const OrderSheet& sheet, const DateOptions& dates, const Instance& instance,
             const Note& note);

  /// In the instance's unit, or nothing if the cell is empty. Throws `InputError`.
  std::optional<Time> of(const SheetRow& row, OrderField field) const;
  /// See `Instance::time_zero`.
  const std::string& time_zero() const { return time_zero_; }

  /// As written. It has no part if it is a number.
  DateTime arrival_of(const SheetRow& row) const;

 private:
  struct Cell {
    const SheetRow* row = nullptr;
    OrderField field = OrderField::release;
    std::string text;
  };
  struct Reading {
    DateOrder order = DateOrder::day_first;
    /// By cell, as written and then since time 0.
    std::vector<DateTime> moments;
    std::vector<Nanoseconds> times;
    DateTime zero;
    std::string zero_as_written;
  };

  std::string subject(const Cell& cell) const;
  [[noreturn]] void refuse(const Cell& cell, const std::string& cause) const;
  void collect(OrderField field);
  std::vector<Reading> readings() const;
  void find_zero(Reading& reading) const;
  void count_from_zero(Reading& reading) const;
  const Reading& settled(std::vector<Reading>& readings) const;
  void require_one_day(const Reading& reading, const Note& note) const;
  std::optional<std::pair<int, int>> far_apart(const Reading& reading) const;
  void note_assumptions(const Reading& reading, const Note& note) const;

  const OrderSheet& sheet_;
  const DateOptions& dates_;
  const Instance& instance_;
  /// Some arrival is a time of day without a date, so `[h]:mm` is one too.
  bool has_clock_times_ = false;
  /// Those that hold a date or a time of day. The arrivals come first.
  std::vector<Cell> cells_;
  int arrivals_ = 0;
  std::map<std::pair<const SheetRow*, OrderField>, int> places_;
  Reading reading_;
  std::string time_zero_;
};

}  // namespace samsp
