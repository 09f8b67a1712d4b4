// The symbols of a query. They say type, copy and activity in the user's own words.
#pragma once

#include <string>
#include <vector>

#include "model/project.hpp"

namespace samsp {

class Names {
 public:
  explicit Names(const Project& project);

  /// Of a flat node: "t1.2.sample", "origin" or "makespan".
  const std::string& node(int node) const { return nodes_[node]; }
  /// The integer variable of a flat node: "start.t1.2.sample", "end.t1.2.sample", "origin" or
  /// "makespan".
  const std::string& start(int node) const { return starts_[node]; }
  /// "t1.sample"; "t1.from4.sample" for a later group of the same type.
  const std::string& chain(int group, int step) const { return chains_[group][step]; }

  /// The id of an option of a decision, such as "near".
  const std::string& option(int decision, int option) const { return options_[decision][option]; }

 private:
  std::vector<std::string> starts_;
  std::vector<std::vector<std::string>> options_;
  std::vector<std::string> nodes_;
  std::vector<std::vector<std::string>> chains_;
};

}  // namespace samsp
