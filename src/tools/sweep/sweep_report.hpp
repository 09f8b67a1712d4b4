// The runs of a sweep, compared.
#pragma once

#include <nlohmann/json_fwd.hpp>
#include <string>
#include <vector>

#include "report/table.hpp"
#include "tools/sweep/sweep.hpp"

namespace samsp {

/// In the user's order.
std::vector<std::string> varied_ids(const Sweep& sweep);

/// "tests/h", or "tests/1000".
std::string rate_title(const Sweep& sweep);

/// For a person: the settings, value, bound, status, throughput and change against the first
/// row. It holds no running times, so the same proofs always give the same table.
Table sweep_table(const Sweep& sweep);

/// Which design reaches the target, in lines. Empty without one.
std::string target_text(const Sweep& sweep);
/// The table, and then that.
std::string sweep_text(const Sweep& sweep);

/// "Big (incubator=3)", or only the settings.
std::string design_name(const SweepRun& run);
/// "incubator=16, read=30 s".
std::string settings_text(const Instance& instance, const Combination& set);

/// The same with bare numbers, and throughput in tests per unit of time.
std::string sweep_csv(const Sweep& sweep);

/// A run without a result has the status "unknown".
nlohmann::ordered_json sweep_json(const Sweep& sweep);
std::string sweep_json_text(const Sweep& sweep);

/// One self-contained HTML page with the table and charts.
std::string sweep_page(const Sweep& sweep);

}  // namespace samsp
