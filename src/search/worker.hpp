// A way to narrow the gap in short rounds. `workers.cpp` has the table of them.
#pragma once

#include <memory>
#include <mutex>
#include <span>

#include "search/oracle.hpp"
#include "support/random.hpp"

namespace samsp {

/// Factor by which a worker waits longer after a try that has failed.
constexpr double patience_growth = 1.5;

/// The latest order of groups that the Lagrangian relaxation suggests, for the order searches.
class OrderHint {
 public:
  void post(std::vector<int> groups);
  /// Nothing if `seen`, which it sets, counts all that were posted.
  std::optional<std::vector<int>> news(int& seen) const;

 private:
  mutable std::mutex mutex_;
  std::vector<int> groups_;
  int posted_ = 0;
};

struct WorkerContext {
  /// It has the worker's name, and its budget ends when the bounds meet.
  Oracle oracle;
  const Analysis& analysis;
  /// Which of the cores' copies of the worker this is, and how many cores there are.
  int copy = 0;
  int cores = 1;
  std::shared_ptr<OrderHint> hint = std::make_shared<OrderHint>();

  /// Of the last schedule that it offered.
  mutable Ticks last_value{limits::value};

  std::uint64_t seed() const { return scramble(oracle.seed) + copy; }
  const Project& project() const { return oracle.project(); }
  const Tuning& tuning() const { return oracle.tuning(); }
  /// Offers a schedule as it is, if it may be the best. One that the checker refuses counts as the
  /// worker's fault.
  void offer(const Solution& solution) const;
  /// Offers the earliest schedule in the orders of one that need not be valid, and returns it.
  /// Nothing if there is none.
  std::optional<Solution> offer_draft(const Solution& draft) const;
  /// Offers what a timetable has placed, and then the same as early as its orders allow.
  void offer_placed(const Solution& placed) const;
};

/// It is made, and later called, by any one thread at a time.
class Worker {
 public:
  virtual ~Worker() = default;
  /// It has something new to try.
  virtual bool ready() const { return true; }
  /// It raises the bound at less cost than a query, and so takes the prover's place.
  virtual bool urgent() const { return false; }
  /// The size of a query that its next round begins to write.
  virtual Work next_bytes() const { return 0; }
  /// Throws `Stopped`.
  virtual void round() = 0;
};

enum class WorkerKind { prover, bound, local_search, neighbourhood };

struct WorkerRow {
  const char* name = nullptr;
  WorkerKind kind = WorkerKind::local_search;
  Features supports;
  /// Null where it does not suit the project.
  std::unique_ptr<Worker> (*make)(const WorkerContext&) = nullptr;
  /// Its part of what the prover leaves, while none gains anything. Null stands for 1.
  double Tuning::*weight = nullptr;
  /// There is a copy for each core, with its own seed.
  bool is_per_core = false;
  /// It never starts from the incumbent, so its weight falls as its own best lags behind that.
  bool is_independent = false;

  Part part() const;
  bool needs_solver() const;
};

std::span<const WorkerRow> worker_table();

std::unique_ptr<Worker> prover_from_below(const WorkerContext& context);
std::unique_ptr<Worker> lagrangian_bound(const WorkerContext& context);
std::unique_ptr<Worker> probes(const WorkerContext& context);
std::unique_ptr<Worker> feasibility(const WorkerContext& context);
std::unique_ptr<Worker> order_search(const WorkerContext& context);
std::unique_ptr<Worker> sliding_search(const WorkerContext& context);
std::unique_ptr<Worker> list_search(const WorkerContext& context);
std::unique_ptr<Worker> beam_search(const WorkerContext& context);
std::unique_ptr<Worker> unrolling(const WorkerContext& context);
std::unique_ptr<Worker> folding(const WorkerContext& context);
std::unique_ptr<Worker> repair(const WorkerContext& context);
std::unique_ptr<Worker> corridor(const WorkerContext& context);
std::unique_ptr<Worker> periods(const WorkerContext& context);

}  // namespace samsp
