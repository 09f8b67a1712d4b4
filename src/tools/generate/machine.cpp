// No expression draws two random numbers, since compilers order such draws differently.
#include "tools/generate/machine.hpp"

#include <fmt/format.h>

#include "tools/generate/machine_builder.hpp"

namespace samsp {
namespace {

/// Two incubators, a washer that takes cuvettes on a clock, and a probe that is washed after a
/// strong sample.
void build_immunoassay(MachineBuilder& machine) {
  machine.add_station("supply");
  machine.add_station("near", machine.between(8, 16));
  machine.add_station("washer", machine.between(4, 7));
  machine.add_station("reader", machine.between(1, 2));
  machine.add_station("far", machine.between(16, 30));
  machine.add_station("waste");
  machine.add_resource("sample-probe").changeovers = {
      {"strong", "sensitive", machine.between(20, 50)}};
  machine.add_resource("reagent-probe");
  const Time turn = machine.between(10, 18);
  const Time wash = machine.between(40, 70);
  for (int type = 0; type < machine.types(); ++type) {
    machine.begin_type();
    machine.carry_to({"near", "far"});
    machine.wait(0, 60);
    constexpr const char* samples[] = {"routine", "strong", "sensitive"};
    machine.process({"sample-probe"}, machine.between(6, 10), samples[type % 3]);
    machine.wait(0, 40);
    for (auto reagents = machine.between(1, 2); reagents > 0; --reagents) {
      machine.process({"reagent-probe"}, machine.between(5, 9));
      const Time incubation = 60 * machine.between(3, 11);
      machine.wait(incubation, incubation / 10);
    }
    machine.carry_to({"washer"});
    machine.clock(turn, turn / 3);
    machine.wait(wash, 30);
    machine.carry_to({"reader"});
    machine.wait(machine.between(6, 12));
    machine.carry_to({"waste"});
  }
}

/// Short reactions with tight waits, two sample arms, and a wash between reagents.
void build_coagulation(MachineBuilder& machine) {
  machine.add_station("supply");
  machine.add_station("cold", machine.between(4, 6));
  machine.add_station("hot", machine.between(10, 16));
  machine.add_station("optics", machine.between(7, 11));
  machine.add_station("waste");
  machine.add_resource("arm-1");
  machine.add_resource("arm-2");
  machine.add_resource("reagent-probe").changeover = machine.between(3, 12);
  for (int type = 0; type < machine.types(); ++type) {
    machine.begin_type();
    const bool is_diluted = machine.random().chance(35);
    machine.carry_to({is_diluted ? "cold" : "hot"});
    machine.process({"arm-1", "arm-2"}, machine.between(12, 22));
    if (is_diluted) machine.carry_to({"hot"});
    machine.wait(30 * machine.between(2, 8), 15);
    machine.carry_to({"optics"});
    machine.wait(0, 15);
    machine.process({"reagent-probe"}, machine.between(4, 7), fmt::format("r{}", type % 3));
    machine.wait(30 * machine.between(2, 6));
    machine.carry_to({"waste"});
  }
}

/// A hoist over a row of baths, of which each protocol visits most.
void build_stainer(MachineBuilder& machine) {
  machine.add_station("load");
  const auto baths = machine.between(9, 14);
  for (int bath = 1; bath <= baths; ++bath)
    machine.add_station(fmt::format("bath-{}", bath), machine.random().chance(30) ? 2 : 1);
  machine.add_station("unload");
  for (int type = 0; type < machine.types(); ++type) {
    machine.begin_type();
    for (int bath = 1; bath <= baths; ++bath) {
      if (bath > 1 && machine.random().chance(25)) continue;
      machine.carry_to({fmt::format("bath-{}", bath)});
      const Time longest = machine.between(3, 18);
      const Time dip = 10 * machine.between(2, longest);
      machine.wait(dip, dip / machine.between(2, 5));
    }
    machine.carry_to({"unload"});
  }
}

/// Plates that come back to one dispenser, two washers, and a reader that has a break.
void build_workcell(MachineBuilder& machine) {
  machine.set_grip(machine.between(8, 12));
  machine.add_station("stack");
  machine.add_station("dispenser", 1);
  machine.add_station("washer-1", 1);
  machine.add_station("hotel", machine.between(8, 14));
  machine.add_station("washer-2", 1);
  machine.add_station("reader", 1);
  const Time pause = machine.between(2500, 4500);
  machine.add_resource("optics").breaks = {{pause, pause + 300}};
  for (int type = 0; type < machine.types(); ++type) {
    machine.begin_type();
    for (auto rounds = machine.between(1, 2); rounds > 0; --rounds) {
      machine.carry_to({"dispenser"});
      machine.wait(machine.between(20, 40), 60);
      machine.carry_to({"hotel"});
      const Time incubation = 300 * machine.between(2, 6);
      machine.wait(incubation, incubation / 10);
      machine.carry_to({"washer-1", "washer-2"});
      machine.wait(machine.between(60, 120), 120);
    }
    machine.carry_to({"reader"});
    machine.wait(0, 30);
    machine.process({"optics"}, machine.between(30, 70));
    machine.carry_to({"stack"});
  }
}

/// One beat for the whole machine: a test enters on it, and returns to one station for each
/// reagent.
void build_carousel(MachineBuilder& machine) {
  machine.set_grip(1);
  machine.add_station("supply");
  machine.add_station("station", 2);
  machine.add_station("incubator", machine.between(24, 40));
  machine.add_station("cell", 1);
  machine.add_station("waste");
  machine.add_resource("probe");
  machine.add_resource("detector");
  const Time beat = 2 * machine.between(18, 26);
  for (int type = 0; type < machine.types(); ++type) {
    machine.begin_type();
    const Time incubation = 130 * machine.between(2, 4);
    const auto reagents = machine.between(1, 2);
    for (int visit = 0; visit <= reagents; ++visit) {
      machine.carry_to({"station"});
      machine.wait(0, beat / 3);
      machine.process({"probe"}, beat / (visit == 0 ? 2 : 4) - 1);
      if (visit == 0) machine.clock(beat, 0);
      machine.wait(0, 6);
      machine.carry_to({"incubator"});
      machine.wait(incubation, beat);
    }
    machine.carry_to({"cell"});
    machine.wait(0, 10);
    machine.process({"detector"}, beat / 2);
    machine.wait(0, 10);
    machine.carry_to({"waste"});
  }
}

constexpr MachineDesign design_rows[] = {{"immunoassay", 100, build_immunoassay},
                                         {"coagulation", 100, build_coagulation},
                                         {"stainer", 30, build_stainer},
                                         {"workcell", 30, build_workcell},
                                         {"carousel", 100, build_carousel}};

}  // namespace

std::span<const MachineDesign> machine_designs() { return design_rows; }

Generated generate_machine(const GenerateOptions& options) {
  MachineBuilder machine(options);
  options.design->build(machine);
  Instance instance = std::move(machine).finish();
  instance.name = fmt::format("generated-{}-{}", options.design->name, options.seed);
  return {std::move(instance)};
}

}  // namespace samsp
