// Encodes a request, puts it to the solvers, and enters the answer in the bounds.
#pragma once

#include <optional>
#include <string>

#include "encoding/encoder.hpp"
#include "search/bounds.hpp"
#include "solver/portfolio.hpp"
#include "support/tuning.hpp"

namespace samsp {

/// Time that a solver is allowed for reading a query.
constexpr double reading_seconds_per_mb = 0.1;
/// Largest query about a part of a schedule.
constexpr double neighbourhood_mb = 40;

/// A query is called off, with verdict unknown, as soon as the bounds answer it. Asking throws
/// `Stopped` when the oracle's own budget is spent.
struct Oracle {
  const Encoder& encoder;
  Bounds& bounds;
  Portfolio& portfolio;
  Budget budget;
  int jobs = 1;
  /// Whether one solver process may serve several horizons.
  bool incremental = true;
  std::uint64_t seed = 0;
  /// The worker that asks.
  std::string name = "solver";
  /// Set if the solver shares its core.
  Turn* turn = nullptr;

  const Project& project() const { return encoder.project(); }
  const Tuning& tuning() const { return *project().tuning; }
  /// It must exist.
  Solution incumbent() const { return solution_of(project(), bounds.incumbent().value()); }

  /// The whole question. Throws `Stopped` if the solver gives up of its own accord, since asking
  /// again would not help.
  Verdict decide(Ticks horizon) const { return decide(Request{horizon}); }
  Verdict decide(const Request& request) const;

  struct Outcome {
    Verdict verdict = Verdict::unknown;
    /// After sat, unless the request is merely relaxed. Within a relaxed span it means nothing.
    std::optional<Solution> solution;
  };
  /// Unknown also after `seconds`, and if the solver gives up.
  Outcome ask(const Request& request, double seconds) const;

  /// Asks for the incumbent itself, which only a faulty solver or encoding refutes. A result that
  /// rests on refutations alone would otherwise trust a solver that always says unsat.
  void ask_control() const;

  /// Where the core is shared, a large query waits for as long as it will take to read.
  void wait_to_write(const Request& request) const;
  /// Throws `Stopped` if the oracle's budget is spent, or if the solver gave up within `limit`.
  void accept_unknown(Ticks horizon, const Budget& limit) const;
  /// Enters an answer to the query at this horizon.
  Outcome enter(const Query& query, Ticks horizon, std::size_t bytes, const Answer& answer) const;

 private:
  Outcome put(Request request, const Budget& limit) const;
  Budget while_open(Ticks horizon) const;
};

/// Says what is wrong with a model of the query. Null where a model is no schedule.
std::function<std::string(const Values&)> judge_of(const Query& query, Ticks horizon);

}  // namespace samsp
