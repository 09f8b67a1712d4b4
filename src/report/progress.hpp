// The rows that show a search at work.
#pragma once

#include <string>

#include "model/result.hpp"

namespace samsp {

std::string progress_heading(Criterion criterion);
std::string progress_row(const QueryRecord& query, const BoundsRecord& bounds);
/// For a bound that moved without a query.
std::string progress_row(const std::string& technique, const BoundsRecord& bounds);

/// What `--stats` shows: each worker's time and gains.
std::string workers_text(const Result& result);

}  // namespace samsp
