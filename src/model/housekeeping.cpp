#include "model/housekeeping.hpp"

#include <fmt/format.h>

#include <numeric>
#include <utility>

#include "model/limits.hpp"
#include "model/repeatable.hpp"
#include "model/validate.hpp"
#include "support/text.hpp"

namespace samsp {

void repeat_recurring_tests(Instance& instance) {
  Time last = 0;
  for (const Tests& tests : instance.workload) {
    if (tests.every == 0 && tests.count > 0) last = std::max(last, tests.release);
  }
  for (int index = 0; index < count_of(instance.workload); ++index) {
    const Time every = std::exchange(instance.workload[index].every, 0);
    Tests again = instance.workload[index];
    if (every > 0 && instance.goal.is_cycle())
      throw InputError(again.origin, "a cycle has no releases, so its tests take no 'every'");
    while (every > 0 && again.count > 0 && (again.release += every) <= last) {
      if (again.due) *again.due += every;
      if (again.deadline) *again.deadline += every;
      instance.workload.push_back(again);
      require_within_limit(count_of(instance.workload), limits::activities, "tests", again.origin);
    }
  }
}

bool is_refill(const Instance& instance, const Tests& tests) {
  return tests.terms() == Terms{.weight = 0} && !tests.is_history &&
         std::ranges::count(instance.storages, tests.type, &Storage::refill) > 0;
}

Stocks::Stocks(const Instance& instance) {
  for (int index = 0; index < count_of(instance.storages); ++index) {
    const Storage& storage = instance.storages[index];
    if (storage.refill < 0) continue;
    const auto refusal = [&](const std::string& cause) {
      return InputError(storage.origin, fmt::format("the refill {} of {} {}",
                                                    in_quotes(instance.types[storage.refill].id),
                                                    in_quotes(storage.id), cause));
    };
    const auto [least, most] = gain_per_test(instance.types[storage.refill], index);
    if (least <= 0 && most >= 0) throw refusal("may leave its level as it is");
    const bool fills = least > 0;
    if (fills && !storage.minimum) continue;
    Stock& stock =
        stocks_.emplace_back(Stock{storage.refill, fills ? storage.initial - *storage.minimum
                                                         : storage.capacity - storage.initial});
    // The level moves in steps of the common divisor.
    Amount step = 0;
    Amount greatest = 0;
    for (int type = 0; type < count_of(instance.types); ++type) {
      const auto [low, high] = gain_per_test(instance.types[type], index);
      stock.uses.push_back(fills ? -low : high);
      if (instance.copies(type) == 0 && type != storage.refill) continue;
      step = low == high ? std::gcd(step, low) : 1;
      greatest = std::max(greatest, stock.uses.back());
    }
    const Amount too_low = greatest - step + static_cast<Amount>(stock.spare % step);
    if (greatest > 0 && storage.minimum &&
        too_low + std::max(most, -least) > storage.capacity - *storage.minimum)
      throw refusal(
          fmt::format("may not fit when the {} that are left are too few for a test that takes {}; "
                      "raise the capacity, or refill less",
                      too_low, greatest));
  }
}

void Stocks::add(int type, Amount count) {
  for (Stock& stock : stocks_) stock.spare -= Work{count} * stock.uses[type];
}

int Stocks::refill_for(int type, Amount count) const {
  const auto stock = std::ranges::find_if(
      stocks_, [&](const Stock& each) { return each.spare < Work{count} * each.uses[type]; });
  return stock == stocks_.end() ? -1 : stock->refill;
}

std::vector<int> missing_refills(const Instance& instance) {
  if (instance.goal.is_cycle() || instance.types.empty()) return {};
  Stocks stocks(instance);
  for (const Tests& tests : instance.workload) stocks.add(tests.type, tests.count);
  std::vector<int> types;
  // One storage's refill may draw on another.
  for (int type = 0; (type = stocks.refill_for(0, 0)) >= 0; stocks.add(type)) {
    types.push_back(type);
    require_within_limit(count_of(types), limits::activities, "refills",
                         instance.types[type].origin);
  }
  return types;
}

void add_refills(Instance& instance, const std::vector<int>& types) {
  for (const int type : types) {
    Tests* last = instance.workload.empty() ? nullptr : &instance.workload.back();
    if (last != nullptr && last->type == type && is_refill(instance, *last))
      ++last->count;
    else
      instance.workload.push_back(
          {.type = type, .origin = instance.types[type].origin, .weight = 0});
  }
}

}  // namespace samsp
