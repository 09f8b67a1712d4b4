// A certificate's folder: `result.json`, `certificate.json`, and where a past or an order is kept,
// `plan.json`.
#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "certificate/judge.hpp"
#include "formats/result_file.hpp"

namespace samsp {

/// Why no schedule is better in one criterion.
struct CertifiedBound {
  /// Nothing: there is no schedule at all.
  std::optional<Time> bound;
  /// Nothing: it rests on samsp's own search.
  std::optional<certificate::Argument> argument;
  /// What it took to confirm, or else to find.
  double seconds = 0;
};

struct Certificate {
  Goal goal;
  std::optional<Time> now;
  bool keeps_order = false;
  /// The solvers that have confirmed it before.
  std::vector<std::string> solvers;
  /// By criterion. A second one speaks of the schedules that meet the first bound.
  std::vector<CertifiedBound> bounds;

  bool has_plan() const { return now || keeps_order; }
};

/// Makes the folder. Throws `InputError` if it cannot be written, or holds anything but a
/// certificate.
void prepare_certificate_folder(const std::filesystem::path& folder, const Instance& instance);

/// The result goes first, and an earlier certificate with it.
void save_certified_result(const std::filesystem::path& folder, const Instance& instance,
                           const Result& result);
void save_certificate(const std::filesystem::path& folder, const Certificate& certificate);

/// Throws `InputError` with file and cause.
Certificate read_certificate(const std::filesystem::path& folder);

/// The instance with the goal of one of the certificate's bounds.
Instance asked_in(Instance instance, const Certificate& certificate, int index);

}  // namespace samsp
