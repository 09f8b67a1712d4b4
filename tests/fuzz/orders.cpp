#include "fuzz/scratch.hpp"

/// The first line is an earlier result's origin and `--now`, and the rest a sheet of orders or
/// rows.
void samsp::fuzz::parse(std::string_view bytes) {
  const std::string_view head = bytes.substr(0, bytes.find('\n'));
  const std::string now(head.substr(head.find('|') + 1));
  std::string time_zero(head.substr(0, head.find('|')));
  if (!looks_like_date_time(time_zero)) time_zero.clear();
  read_as_sheet(scratch_file("orders.csv", bytes.substr(head.size())), time_zero, now);
}
