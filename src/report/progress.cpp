#include "report/progress.hpp"

#include <fmt/format.h>

#include "report/table.hpp"
#include "support/text.hpp"

namespace samsp {
namespace {

std::string aligned_row(const std::string& time, const std::string& horizon, const char* verdict,
                        const std::string& lower, const std::string& upper,
                        const std::string& source) {
  return fmt::format("{:>8} {:>8}  {:<7} {:>8} {:>8}  {}", time, horizon, verdict, lower, upper,
                     source);
}

std::string bounds_row(const BoundsRecord& bounds, const std::string& horizon, const char* verdict,
                       const std::string& source) {
  return aligned_row(fmt::format("{:.2f}s", bounds.seconds), horizon, verdict,
                     std::to_string(bounds.lower),
                     bounds.upper ? std::to_string(*bounds.upper) : "-", source);
}

}  // namespace

std::string progress_heading(Criterion criterion) {
  return aligned_row("time", criterion == Criterion::makespan ? "horizon" : "bound", "verdict",
                     "lower", "upper", "by");
}

std::string progress_row(const QueryRecord& query, const BoundsRecord& bounds) {
  return bounds_row(bounds, std::to_string(query.horizon), name_of(query.result),
                    fmt::format("{}, {} query, {} kB, {:.2f}s", printable(query.solver),
                                name_of(query.kind), (query.bytes + 999) / 1000, query.seconds));
}

std::string progress_row(const std::string& technique, const BoundsRecord& bounds) {
  return bounds_row(bounds, "", "", technique);
}

std::string workers_text(const Result& result) {
  Table table{{{"worker"}, {"kind"}}};
  for (const char* title : {"rounds", "seconds", "schedules", "lowered by", "raised by", "invalid"})
    table.columns.push_back({title, true});
  for (const WorkerRecord& each : result.workers)
    table.rows.push_back({each.name, each.kind, std::to_string(each.rounds),
                          fmt::format("{:.2f}", each.seconds), std::to_string(each.schedules),
                          std::to_string(each.lowered), std::to_string(each.raised),
                          std::to_string(each.invalid)});
  return table_text(table);
}

}  // namespace samsp
