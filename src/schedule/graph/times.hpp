// The times of a schedule while its orders are edited, and what they cost.
//
// An edit happens in a *stretch*: the nodes from one rank to another, in the order of their times.
// Opening it slides them as early as the arcs allow. The nodes beyond it push nothing, so a trial
// costs the same in a schedule of any length. How far those next to the stretch must move is the
// *shift*, which stands for all that follows. Closing the stretch carries the change to the end.
#pragma once

#include <deque>

#include "schedule/annealing.hpp"
#include "temporal/analysis.hpp"
#include "temporal/network.hpp"

namespace samsp {

/// Its nodes are the activities, then the ends of tests that have no one last step, `@end` if some
/// lag leads from it, and last time 0, which has no rank.
class GraphTimes {
 public:
  using Port = Network::Port;
  /// What `undo` goes back to.
  struct Mark {
    int times = 0;
    int links = 0;
    int rules = 0;
    double cost = 0;
    Ticks shift = 0;
  };

  GraphTimes(const Project& project, const Analysis& analysis, const PenalisedObjective& goal);

  int origin() const { return network_.size() - 1; }
  /// Bounds a node's start for good. Call it before the stretch is opened.
  void confine(int node, Ticks earliest, Ticks latest);
  bool keeps_deadlines() const;
  /// By node, the latest times that the arcs allow. Empty if they are not found.
  Starts latest() const;

  Port add_port(int node, Direction direction) { return network_.add_port(node, direction); }
  Ticks operator[](int node) const { return paths_.times()[node]; }
  /// As the last `keep` left them.
  Ticks kept(int node) const { return nodes_[node].kept; }
  const std::vector<int>& by_time() const { return by_time_; }
  /// The first rank from this time on.
  int rank_at(Ticks time) const;
  bool is_beyond(int node) const { return nodes_[node].rank >= last_; }

  /// Takes the starts as they are.
  void load(const Starts& starts);
  /// No activity is there. No test may have arcs to another.
  void clear();
  /// Adds activities of one test, at their earliest starts from this time on.
  void admit(const std::vector<int>& activities, Ticks time);
  /// The number of nodes that are there. They have the first ranks.
  int present() const { return present_; }
  bool is_present(int node) const { return nodes_[node].rank < present_; }
  /// Sets an arc, and while the stretch is open, pushes along it. False if that fails.
  bool connect(Port from, Port to, Ticks lag);
  void disconnect(Port port, Direction direction);
  /// Gives a step the duration and the breaks of an option. With -1, it may have any.
  bool choose(const Group& group, int step, int option);
  /// Fails if `cause` would rise too, if a deadline is missed, or if the cost passes the limit.
  bool push(int node, Ticks time, int cause = -1);

  /// Opens the ranks [first, last).
  bool open(int first, int last);
  /// An estimate of how much the cost has risen.
  double rise() const { return cost_ + shift_price_ * shift_.real(); }
  void limit_rise(double most) { most_rise_ = most; }
  bool close();

  /// Of the whole schedule, with the stretch closed.
  Costs costs() const;
  /// Added to the makespan, it gives a search a slope: the weighted mean of the times.
  double slope_cost() const;

  std::int64_t work() const { return paths_.work(); }

  Mark mark() const {
    return {paths_.changes(), count_of(old_links_), count_of(old_rules_), cost_, shift_};
  }
  void undo(const Mark& mark);
  /// Ends an edit, and keeps it or takes it back.
  void keep();
  void drop();

 private:
  struct Node {
    Ticks earliest = 0;
    Ticks latest = far_off;
    Ticks kept = 0;
    double slope = 0;
    int rank = 0;
    /// The test whose cost it carries, or -1, and the time from it to that test's end.
    int carried = -1;
    Ticks to_end = 0;
  };
  struct Test {
    /// The node of its last step.
    int last = 0;
    Ticks to_end = 0;
    WeightAndDue weighting;
    EndCost cost;
  };
  /// Of a step with modes: the arcs to and from its end, and its rules by option, after none.
  struct Choice {
    std::vector<std::pair<Network::ArcPlace, Ticks>> arcs;
    std::vector<const AllowedStarts*> rules;
  };
  struct OldLink {
    Network::Link* link = nullptr;
    Network::Link was;
    /// The node that the new arc leaves, or -1.
    int from = -1;
  };

  void add_group(const Group& group, int& spare_node, const PenalisedObjective& goal);
  void add_end(int node);
  const AllowedStarts* rules_of(const Step& step, const Step& way);
  void weigh_nodes(const Analysis& analysis);
  void write(Port port, Direction direction, Network::Link link);
  void charge(int node, Ticks time);
  Rise judge(int node, Ticks time, int cause);
  bool propagate(int cause);
  /// The earliest start that the arcs from nodes below this rank allow.
  Ticks pulled(int node, int rank) const;
  void slide_left(int first, int last);
  void carry_costs();
  void end_edit();

  const Project& project_;
  double makespan_slope_;
  std::deque<AllowedStarts> rules_;
  Network network_;
  LongestPaths paths_;
  std::vector<Node> nodes_;
  std::vector<Test> tests_;
  /// By node.
  std::vector<int> test_of_;
  std::vector<Choice> choices_;
  std::vector<int> by_time_;
  int present_ = 0;
  Ticks makespan_ = 0;

  bool is_open_ = false;
  int first_ = 0;
  int last_ = 0;
  double cost_ = 0;
  Ticks shift_ = 0;
  double shift_price_ = 0;
  double most_rise_ = 0;
  std::int64_t rises_left_ = 0;
  /// The nodes that carry a cost in place of a test's last step, and by test, its carrier.
  std::vector<int> stand_ins_;
  std::vector<int> carriers_;
  std::vector<OldLink> old_links_;
  std::vector<std::pair<int, const AllowedStarts*>> old_rules_;
};

}  // namespace samsp
