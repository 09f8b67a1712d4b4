// Which column of a sheet of orders holds what.
#pragma once

#include <array>
#include <set>

#include "formats/order_headings.hpp"
#include "formats/orders.hpp"
#include "formats/sheet.hpp"
#include "formats/test_names.hpp"

namespace samsp {

class OrderSheet {
 public:
  /// Leaves out the rows that the options exclude. Tells `note` which column is taken for what, and
  /// which are ignored. Throws `InputError`.
  OrderSheet(const OrderOptions& options, TestNames& names, const Note& note);

  /// Without the headings and the empty rows.
  std::span<const SheetRow> rows() const { return std::span(rows_).subspan(1); }
  bool has(OrderField field) const { return !columns(field).empty(); }
  /// Empty if there is no such column. A date and a time in two columns come joined.
  std::string cell(const SheetRow& row, OrderField field) const;
  /// The workbook shows the cell as a length of time.
  bool is_elapsed(const SheetRow& row, OrderField field) const;
  std::string heading(OrderField field) const { return cell(rows_[0], field); }

 private:
  const std::vector<int>& columns(OrderField field) const {
    return columns_[static_cast<int>(field)];
  }
  std::vector<int>& columns(OrderField field) { return columns_[static_cast<int>(field)]; }
  bool is_taken(int column) const;
  void skip_unknown_tests(const Note& note);
  void take_own(OrderField field);
  void take_usual(OrderField field);
  void require_none_overlooked(const std::set<OrderField>& named) const;
  void describe(const Note& note) const;

  TestNames& names_;
  std::vector<SheetRow> rows_;
  std::array<std::vector<int>, 8> columns_;
};

}  // namespace samsp
