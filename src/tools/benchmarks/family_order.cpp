#include "tools/benchmarks/family_order.hpp"

#include <fmt/format.h>
#include <array>

#include "tools/generate/generate.hpp"

namespace samsp {
namespace {

/// Neither status may take more of the files with one check-sat than this share.
constexpr double most_of_a_status = 0.6;
/// A kind is given up after so many instances in a row that yield nothing.
constexpr int most_barren_instances = 40;
constexpr double size_growth = 1.15;

struct FamilyKind {
  const char* name;
  Criterion criterion;
  /// With the number of tests to begin from.
  GenerateOptions machine;
  int files = 0;
  int barren = 0;
};

std::vector<FamilyKind> family_kinds() {
  using enum Criterion;
  return {
      {"storage", makespan, {.tests = 8, .storage_pressure = 70}},
      {"two-shuttles", makespan, {.tests = 8, .shuttles = 2}},
      {"wheel", makespan, {.tests = 8, .clock = 7}},
      {"alternatives", makespan, {.tests = 7, .alternatives = 60}},
      {"travel", makespan, {.tests = 6, .travel = 3}},
      {"breaks", makespan, {.tests = 8, .breaks = 3}},
      {"seconds", makespan, {.types = 3, .tests = 16, .real_scale = true}},
      {"cycle", period, {.tests = 5}},
      {"cycle-two-shuttles", period, {.tests = 5, .shuttles = 2}},
      {"cycle-travel", period, {.tests = 4, .travel = 3}},
      {"cycle-alternatives", period, {.tests = 5, .alternatives = 60}},
      {"cycle-wheel", period, {.tests = 5, .clock = 5}},
      {"cycle-seconds", period, {.types = 3, .tests = 5, .real_scale = true}},
      {"turnaround", turnaround, {.tests = 7}},
      {"turnaround-alternatives", turnaround, {.tests = 6, .alternatives = 60}},
      {"turnaround-travel", turnaround, {.tests = 6, .travel = 3}},
      {"turnaround-seconds", turnaround, {.types = 3, .tests = 9, .real_scale = true}},
  };
}

class OrderBook {
 public:
  explicit OrderBook(const FamilyOrder& order) : order_(order) {}

  bool is_open() const {
    return count(FileKind::incremental) < order_.incremental ||
           singles() < order_.files - order_.incremental;
  }

  /// A yes counts as a file until `settle` says what was written.
  bool reserve(FileKind file, const FamilyKind& kind) {
    const int wanted = order_.files - order_.incremental;
    const bool is_needed =
        file == FileKind::incremental
            ? count(file) < order_.incremental
            : singles() + reserved_singles_ < wanted && count(file) < wanted * most_of_a_status;
    if (!is_needed || kind.files + reserved_ >= order_.most_of_a_kind) return false;
    ++reserved_;
    reserved_singles_ += file == FileKind::incremental ? 0 : 1;
    return true;
  }

  void settle(const Yield& yield, FamilyKind& kind) {
    reserved_ = reserved_singles_ = 0;
    for (const FileKind file : yield.written) ++counts_[static_cast<int>(file)];
    kind.files += count_of(yield.written);
    kind.barren = yield.written.empty() ? kind.barren + 1 : 0;
  }

 private:
  int count(FileKind file) const { return counts_[static_cast<int>(file)]; }
  int singles() const { return count(FileKind::satisfiable) + count(FileKind::refutable); }

  const FamilyOrder& order_;
  std::array<int, 3> counts_{};
  int reserved_ = 0;
  int reserved_singles_ = 0;
};

void resize(int& tests, const Yield& yield) {
  const int step = std::max(static_cast<int>(tests * (size_growth - 1)), 1);
  if (yield.too_hard > yield.too_easy) tests = std::max(tests - step, 1);
  if (yield.too_easy > yield.too_hard + count_of(yield.written)) tests += step;
}

}  // namespace

void fill_order(const FamilyOrder& order, FamilyWriter& writer) {
  const std::vector<FamilyKind> all = family_kinds();
  std::vector<FamilyKind> kinds;
  for (const int kind : order.shard.deal(count_of(all))) kinds.push_back(all[kind]);
  OrderBook book(order);
  std::uint64_t seed = order.seed;
  while (!kinds.empty()) {
    for (FamilyKind& kind : kinds) {
      if (!book.is_open()) return;
      kind.machine.seed = seed++;
      Instance instance = generate_instance(kind.machine).instance;
      instance.goal = {{kind.criterion}};
      const Yield yield = writer.add(
          instance,
          {fmt::format("{} seed={} tests={}", kind.name, kind.machine.seed, kind.machine.tests),
           kind.name, [&](FileKind file) { return book.reserve(file, kind); }});
      book.settle(yield, kind);
      resize(kind.machine.tests, yield);
    }
    std::erase_if(kinds, [&](const FamilyKind& kind) {
      return kind.files >= order.most_of_a_kind || kind.barren >= most_barren_instances;
    });
  }
}

}  // namespace samsp
