// Judges a certificate against an instance, and believes nothing in it.
#pragma once

#include <functional>
#include <set>

#include "check/checker.hpp"
#include "formats/load.hpp"
#include "search/solve.hpp"
#include "tools/certify/folder.hpp"

namespace samsp {

struct ConfirmedBound {
  /// Nothing: there is no schedule at all.
  std::optional<Time> bound = 0;
  /// How it was confirmed, for people.
  std::string how;
  /// Of the schedule, if that is valid.
  std::optional<Time> value;
  /// Why the folder's own argument is not confirmed, if it is not.
  std::string failure;
};

struct Audit {
  Instance instance;
  Certificate certificate;
  bool has_schedule = false;
  Check check;
  Time period = 0;
  /// By criterion of the goal.
  std::vector<ConfirmedBound> bounds;
  /// The shortcuts that they rest on, and that only samsp's own search has derived again.
  std::set<std::string> assumes;
  /// The solvers whose word they rest on.
  std::set<std::string> solvers;
  /// What the folder says beyond that.
  std::vector<std::string> overclaims;

  bool is_valid() const { return has_schedule && check.valid(); }
  bool is_optimal() const;
  bool passes() const { return overclaims.empty() && check.valid(); }
};

/// Runs samsp's own search on a question. A test may put a faulty one in its place.
using Search = std::function<Result(const Instance&, const SolveOptions&, const Budget&)>;

/// Throws `InputError` if the folder is damaged. Without named solvers, it prefers one that has not
/// made the certificate.
Audit audit_certificate(const std::filesystem::path& file, LoadOptions load,
                        const std::filesystem::path& folder, const SolveOptions& options,
                        const Budget& budget, const Search& search = {});

std::string audit_text(const Audit& audit);
std::string audit_json(const Audit& audit);

}  // namespace samsp
