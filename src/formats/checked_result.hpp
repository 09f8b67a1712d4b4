// A stored result, held against its instance before anyone sees it.
#pragma once

#include <filesystem>
#include <functional>

#include "check/checker.hpp"
#include "formats/load.hpp"
#include "formats/result_file.hpp"
#include "model/instance.hpp"
#include "model/result.hpp"

namespace samsp {

/// Loads the instance as the result sees it: with its time 0 and its history. The result's copies
/// are renumbered where the orders have been sorted otherwise since.
Instance load_for_result(const std::filesystem::path& file, LoadOptions options, ResultFile& read);

/// Where the result's `--set` values or time unit are not the instance's, a sentence each.
std::vector<std::string> differences(const Instance& instance, const ResultFile& read);

/// Checks its schedule, as a cycle if it has a period.
CheckedEntries check_result(Instance instance, const ResultFile& read);

/// Its schedule, if it has one, has passed the checker, and its makespan is the checker's. Throws
/// `InputError` at a violation.
///
/// No checker can confirm a bound or a proof. They stand only if the file has this instance's
/// fingerprint and its schedule does not contradict them. Without that fingerprint, `reason` gives
/// them as the file's word. `note` is told of the `differences`.
Result read_checked_result(const Instance& instance, const ResultFile& read, const Note& note = {});

/// For a file that was stored under this instance's name, and so needs no fingerprint. One of
/// another instance is an `InputError`.
Result read_own_result(const Instance& instance, const std::filesystem::path& file);

}  // namespace samsp
