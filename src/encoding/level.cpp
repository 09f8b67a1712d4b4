#include "encoding/level.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace samsp {

std::pair<int, int> copies_between(const Context& context, const Hold& hold, Time earliest,
                                   Time latest) {
  const Windows& windows = context.windows;
  const auto over = [&](int copy) {
    return hold.end &&
           windows.latest[context.activity(hold, *hold.end, copy)] + hold.end->offset <= earliest;
  };
  const auto may_begin = [&](int copy) {
    return !hold.begin ||
           windows.earliest[context.activity(hold, *hold.begin, copy)] + hold.begin->offset <=
               latest;
  };
  return {prefix_length(context.copies(hold), over),
          prefix_length(context.copies(hold), may_begin)};
}

std::string span_name(const Context& context, const Hold& hold) {
  const std::string& first = context.names.chain(hold.group, hold.begin->step);
  const std::string& last = context.names.chain(hold.group, hold.end->step);
  const Time duration = context.project.groups[hold.group].duration(hold.end->step);
  const bool whole = hold.begin->offset == 0 && hold.end->offset == duration;
  if (hold.begin->step == hold.end->step) {
    return whole ? "running." + first
                 : fmt::format("within.{}.{}.of.{}", hold.begin->offset, hold.end->offset, first);
  }
  return fmt::format("{}.{}.{}", whole ? "stay" : "between", first, last);
}

Level::Level(const Context& context, const Hold& hold, const Moment& moment,
             const std::function<std::string()>& stem) {
  const auto [first, last] = copies_between(context, hold, moment.earliest, moment.latest);
  for (int copy = first; copy < last; ++copy) {
    const auto reached = [&](const std::optional<Event>& event, bool otherwise) {
      return event ? moment.reached(context.activity(hold, *event, copy), event->offset)
                   : Lit::constant(otherwise);
    };
    begun_.push_back(reached(hold.begin, true));
    ended_.push_back(reached(hold.end, false));
  }
  std::vector<std::pair<Lit, Lit>> ways;
  for (int count = 1; count <= std::min(hold.most_at_once, count_of(begun_)); ++count) {
    ways.clear();
    for (int k = 0; k + count <= count_of(begun_) && !ended(k - 1).is_false(); ++k) {
      const bool impossible = begun(k + count - 1).is_false() || ended(k).is_true();
      const bool covered = begun(k + count).is_true() && !ended(k).is_false();
      if (!impossible && !covered) ways.emplace_back(begun(k + count - 1), !ended(k));
    }
    if (ways.empty()) break;
    if (ways.size() == 1 && (ways[0].first.is_true() || ways[0].second.is_true())) {
      at_least_.push_back(ways[0].first.is_true() ? ways[0].second : ways[0].first);
      continue;
    }
    Script& script = context.script;
    const Lit level =
        hold.most_at_once == 1 ? script.declare_bool(stem()) : script.declare_bool(stem(), {count});
    for (const auto& [came, stays] : ways) script.clause({!came, !stays, level});
    at_least_.push_back(level);
    loose_.push_back(count);
  }
}

Lit Level::begun(int index) const {
  return index < count_of(begun_) ? begun_[index] : Lit::constant(false);
}

Lit Level::ended(int index) const { return index < 0 ? Lit::constant(true) : ended_[index]; }

void Level::make_exact(Script& script) {
  for (const int count : loose_) {
    for (int k = 0; k + count <= count_of(begun_) + 1; ++k) {
      script.clause({!at_least(count), !ended(k - 1), begun(k + count - 1)});
    }
  }
  loose_.clear();
}

Addend Level::times(Amount weight) const {
  Addend addend;
  for (const Lit literal : at_least_) addend.push_back({weight * (count_of(addend) + 1), literal});
  return addend;
}

}  // namespace samsp
