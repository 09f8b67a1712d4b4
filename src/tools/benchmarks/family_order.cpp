#include "tools/benchmarks/family_order.hpp"

#include <fmt/format.h>
#include <array>

#include "formats/integer.hpp"
#include "support/text.hpp"
#include "tools/generate/generate.hpp"
#include "tools/generate/machine.hpp"

namespace samsp {
namespace {

/// Neither status may take more of the files with one check-sat than this share.
constexpr double most_of_a_status = 0.6;
/// A kind is given up after so many instances in a row that yield nothing.
constexpr int most_barren_instances = 40;
constexpr double size_growth = 1.15;

struct FamilyKind {
  std::string name;
  Criterion criterion;
  /// With the number of tests to begin from.
  GenerateOptions machine;
  int files = 0;
  int barren = 0;
};

std::vector<FamilyKind> family_kinds() {
  using enum Criterion;
  std::vector<FamilyKind> kinds{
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
  for (const MachineDesign& design : machine_designs()) {
    const std::string name = design.name;
    kinds.push_back({name, makespan, {.types = 3, .tests = 6, .design = &design}});
    kinds.push_back(
        {"turnaround-" + name, turnaround, {.types = 3, .tests = 4, .design = &design}});
  }
  return kinds;
}

Yield add_instance(const FamilyKind& kind, const FamilyOrder& order, FamilyWriter& writer,
                   std::function<bool(FileKind)> is_wanted) {
  const GenerateOptions& machine = kind.machine;
  Instance instance = generate_instance(machine).instance;
  instance.goal = {{kind.criterion}};
  std::vector<std::string> command = order.command;
  command.push_back(fmt::format("--only={},{},{}", kind.name, machine.seed, machine.tests));
  return writer.add(instance,
                    {fmt::format("{} seed={} tests={}", kind.name, machine.seed, machine.tests),
                     command, kind.name, std::move(is_wanted)});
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

void add_only(const std::string& name, const FamilyOrder& order, FamilyWriter& writer) {
  const std::vector<std::string_view> parts = split(name, ',');
  std::vector<FamilyKind> kinds = family_kinds();
  const auto kind = std::ranges::find(kinds, parts[0], &FamilyKind::name);
  if (parts.size() != 3 || kind == kinds.end())
    throw InputError("--only takes KIND,SEED,TESTS, as a file's header gives them, not " +
                     in_quotes(name));
  kind->machine.seed = parse_integer(parts[1], {0, INT64_MAX}, "the seed of --only", {});
  kind->machine.tests =
      static_cast<int>(parse_integer(parts[2], {1, INT32_MAX}, "the tests of --only", {}));
  add_instance(*kind, order, writer, nullptr);
}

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
      const Yield yield = add_instance(kind, order, writer,
                                       [&](FileKind file) { return book.reserve(file, kind); });
      book.settle(yield, kind);
      resize(kind.machine.tests, yield);
    }
    std::erase_if(kinds, [&](const FamilyKind& kind) {
      return kind.files >= order.most_of_a_kind || kind.barren >= most_barren_instances;
    });
  }
}

}  // namespace samsp
