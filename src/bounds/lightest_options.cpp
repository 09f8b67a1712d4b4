#include "bounds/lightest_options.hpp"

namespace samsp {

LightestOptions::LightestOptions(const Project& project, LinearProgramme& programme)
    : project_(project), programme_(programme), tests_(project.groups.size()) {
  std::map<int, int> first_of_type;
  for (int g = 0; g < count_of(project.groups); ++g) {
    const Group& group = project.groups[g];
    tests_[group.has_begun ? g : first_of_type.try_emplace(group.tests[0].type, g).first->second] +=
        group.copies();
  }
}

void LightestOptions::add(const Interval& interval, LinearProgramme::Term term) {
  if (tests_[interval.group] == 0) return;
  if (interval.guard.always())
    return programme_.reward({term.variable, term.factor * tests_[interval.group]});
  auto& options = options_[{interval.group, interval.guard.decision}];
  options.resize(interval.guard.options(project_.groups[interval.group]));
  options[interval.guard.option].push_back({term.variable, -term.factor});
}

void LightestOptions::state() {
  for (auto& [decision, options] : options_) {
    const int least = programme_.add_variable();
    programme_.reward({least, static_cast<double>(tests_[decision.first])});
    for (std::vector<LinearProgramme::Term>& terms : options) {
      terms.push_back({least, 1});
      programme_.limit(std::move(terms), 0);
    }
  }
}

}  // namespace samsp
