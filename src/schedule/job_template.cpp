#include "schedule/job_template.hpp"

#include <numeric>
#include <set>

namespace samsp {
namespace {

class TemplateMaker {
 public:
  TemplateMaker(const Project& project, const Timetable& empty, const Group& group, Closure closure,
                std::vector<TrackInterval> intervals)
      : project_(project),
        empty_(empty),
        group_(group),
        closure_(std::move(closure)),
        intervals_(std::move(intervals)) {}

  JobTemplate make(std::vector<int> options, Random* dice) && {
    job_.options = std::move(options);
    pair_loose_ends();
    order_rivals(dice);
    std::ranges::stable_sort(intervals_, {}, [&](const Interval& each) {
      return each.begin ? head(each.begin->step) + each.begin->offset : 0;
    });
    space_changeovers();
    add_blocks();
    add_bookings();
    job_.length = head(group_.end());
    return std::move(job_);
  }

 private:
  Ticks head(int node) const { return closure_.length(group_.start(), node); }

  /// False, with nothing changed, if the lags forbid it.
  bool put_before(Event first, Event second, Ticks gap = 0) {
    if (distance(closure_, second, first) + gap > 0) return false;
    closure_.add({first.step, second.step, first.offset - second.offset + gap});
    return true;
  }

  void insist_on(Event first, Event second, Ticks gap = 0) {
    if (!put_before(first, second, gap)) job_.is_tangled = true;
  }

  bool ends_before(const Interval& first, const Interval& second) const {
    return first.end && second.begin && distance(closure_, *first.end, *second.begin) >= 0;
  }

  /// What the test puts in and takes out again in no fixed order becomes one stay. If there is no
  /// room for it, it runs backward: the test first makes the room.
  void pair_loose_ends() {
    for (TrackInterval& rise : intervals_) {
      for (TrackInterval& fall : intervals_) {
        if (rise.end || fall.begin || fall.track != rise.track || fall.amount != rise.amount)
          continue;
        if (rise.amount > empty_.room(rise.track) || !put_before(*rise.begin, *fall.end)) {
          if (!put_before(*fall.end, *rise.begin)) continue;
        }
        rise.end = fall.end;
        fall.amount = 0;
      }
    }
    std::erase_if(intervals_, [](const Interval& each) { return each.amount == 0; });
  }

  /// The more urgent comes first, if it can.
  void order_rivals(Random* dice) {
    std::vector<TrackInterval> rivals = intervals_;
    std::erase_if(rivals, [](const Interval& each) { return each.length == 0; });
    std::ranges::stable_sort(rivals, {}, [&](const Interval& each) {
      return -closure_.length(each.begin->step, group_.end());
    });
    if (dice != nullptr) dice->shuffle(rivals);
    for (auto b = rivals.begin(); b != rivals.end(); ++b) {
      for (auto a = rivals.begin(); a != b; ++a) {
        if (a->track == b->track && a->amount + b->amount > empty_.room(a->track) &&
            (a->batch < 0 || a->batch != b->batch) && !put_before(*a->end, *b->begin))
          insist_on(*b->end, *a->begin);
      }
    }
  }

  /// Uses that follow each other get their changeover, if the lags leave room.
  void space_changeovers() {
    for (auto next = intervals_.begin(); next != intervals_.end(); ++next) {
      const auto last =
          std::find_if(std::reverse_iterator(next), intervals_.rend(),
                       [&](const TrackInterval& each) { return each.track == next->track; });
      if (last != intervals_.rend() && ends_before(*last, *next))
        insist_on(*last->end, *next->begin, empty_.changeover(next->track, last->to, next->from));
    }
  }

  void add_blocks() {
    std::vector<int> steps(group_.size());
    std::iota(steps.begin(), steps.end(), 0);
    std::ranges::stable_sort(steps, {}, [&](int step) { return head(step); });
    std::vector<int> leaders;
    job_.steps.resize(group_.size());
    for (const int index : steps) {
      auto leader = std::ranges::find_if(leaders, [&](int other) {
        return closure_.length(other, index) + closure_.length(index, other) == 0;
      });
      if (leader == leaders.end()) {
        leader = leaders.insert(leader, index);
        job_.blocks.push_back({head(index), -closure_.length(index, group_.start()),
                               closure_.length(index, group_.end())});
      }
      const Anchor anchor{static_cast<int>(leader - leaders.begin()),
                          closure_.length(*leader, index)};
      const Step& step = group_.steps[index];
      const Step& way = step.modes.empty() ? step : step.modes[job_.options[step.decision]];
      JobTemplate::Block& block = job_.blocks[anchor.block];
      block.length = std::max(block.length, anchor.offset + way.duration);
      block.allowed.add(project_, step, way, anchor.offset);
      job_.steps[index] = anchor;
    }
    for (const int from : leaders) {
      for (const int to : leaders) job_.lags.push_back(closure_.length(from, to));
    }
  }

  void add_bookings() {
    const auto anchor = [&](const std::optional<Event>& event, const std::optional<Event>& other) {
      const Anchor step = job_.steps[(event ? event : other)->step];
      return Anchor{step.block, event ? step.offset + event->offset : forever};
    };
    for (auto each = intervals_.begin(); each != intervals_.end(); ++each) {
      const bool may_meet_own =
          std::any_of(intervals_.begin(), each, [&](const TrackInterval& other) {
            return other.track == each->track &&
                   (empty_.has_changeovers(each->track) ||
                    !(ends_before(*each, other) || ends_before(other, *each)));
          });
      const Ticks length = each->bounded()
                               ? std::max<Ticks>(distance(closure_, *each->begin, *each->end), 0)
                               : forever;
      job_.bookings.push_back({Reservation::of(each->track, *each, length),
                               anchor(each->begin, each->end), anchor(each->end, each->begin),
                               may_meet_own});
    }
    for (const bool is_end : {false, true}) {
      for (const JobTemplate::Booking& each : job_.bookings) {
        if (!each.is_rigid())
          job_.blocks[(is_end ? each.end : each.begin).block].only_fills = !is_end;
      }
    }
  }

  const Project& project_;
  const Timetable& empty_;
  const Group& group_;
  Closure closure_;
  std::vector<TrackInterval> intervals_;
  JobTemplate job_;
};

/// Of a storage's minimum: those that take out only what they have put in, and so cannot break it.
std::set<int> groups_that_only_stay(const Project& project, const Analysis& analysis,
                                    const Cumulative& limit) {
  std::set<int> groups;
  if (limit.kind != Cumulative::Kind::minimum) return groups;
  const std::vector<Storage>& storages = project.instance->storages;
  const auto storage = std::ranges::find(storages, limit.id, &Storage::id) - storages.begin();
  const Cumulative stays =
      storage_cumulative(project, analysis.closures, static_cast<int>(storage));
  for (int group = 0; group < count_of(project.groups); ++group) {
    if (std::ranges::all_of(intervals_of(stays, group), &Interval::bounded)) groups.insert(group);
  }
  return groups;
}

}  // namespace

std::optional<JobTemplate> job_template(const Project& project, const Timetable& empty,
                                        const Group& group, std::vector<Arc> arcs,
                                        std::vector<TrackInterval> intervals,
                                        std::vector<int> options, Random* dice) {
  Closure closure(group.size() + 2, with_durations(group, std::move(arcs), options), 0, {});
  if (closure.contradictory()) return std::nullopt;
  std::erase_if(intervals, [&](const Interval& each) {
    return !each.guard.always() &&
           options[each.guard.decision - group.first_decision] != each.guard.option;
  });
  return TemplateMaker(project, empty, group, std::move(closure), std::move(intervals))
      .make(std::move(options), dice);
}

std::vector<std::vector<TrackInterval>> intervals_by_group(const Project& project,
                                                           const Analysis& analysis) {
  std::vector<std::vector<TrackInterval>> all(project.groups.size());
  for (int track = 0; const Cumulative* limit : analysis.tracks()) {
    const std::set<int> harmless = groups_that_only_stay(project, analysis, *limit);
    for (const Interval& interval : limit->intervals) {
      if (harmless.contains(interval.group)) continue;
      // The timetable counts what is there from the start, so what only stays needs nothing.
      if (interval.begin || interval.end) all[interval.group].push_back({interval, track});
    }
    ++track;
  }
  return all;
}

}  // namespace samsp
