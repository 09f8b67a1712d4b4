// Puts together a machine whose one gripper runs along a rail, and tests that are chains of steps.
//
// The gripper picks a cuvette up where it set it down, and a clock binds only a step that may wait
// for a whole turn. So the tests can run one after another, once the last break is over.
#pragma once

#include "support/random.hpp"
#include "tools/generate/generate.hpp"

namespace samsp {

class MachineBuilder {
 public:
  /// One place, or several among which a test chooses.
  using Places = std::vector<std::string>;

  explicit MachineBuilder(const GenerateOptions& options);

  Random& random() { return random_; }
  Time between(Time least, Time most) { return random_.between(least, most); }
  int types() const { return options_.types; }

  /// The next place on the rail. With positions, it is a storage. `grip` is the time that every
  /// move takes beside its travel.
  void add_station(const std::string& id, Amount positions = 0);
  void set_grip(Time grip) { grip_ = grip; }
  Resource& add_resource(const std::string& id);

  /// Its cuvette is at the first station.
  void begin_type();
  /// The next step follows after this time, and with a slack, no more than that later.
  void wait(Time time, std::optional<Time> slack = {});
  void carry_to(const Places& places);
  /// With several resources, each later one is slower.
  void process(const Places& resources, Time duration, const std::string& state = "");
  /// For the last step. It lengthens that step's wait to a whole turn, if it must.
  void clock(Time period, Time open);

  Instance finish() &&;

 private:
  TestType& type() { return instance_.types.back(); }
  void add_step(const std::string& name, std::vector<Activity> ways);
  double time_per_test() const;
  void add_day(const std::vector<int>& types);

  const GenerateOptions& options_;
  Random random_;
  Instance instance_;
  std::vector<std::pair<std::string, Time>> rail_;
  Time grip_ = 2;
  Places places_;
  /// The move that brought the cuvette there.
  int last_move_ = -1;
  Lag next_wait_;
};

}  // namespace samsp
