// The changeover between any two states of a resource: as listed, or else by the stations, or else
// the resource's own.
#pragma once

#include <map>
#include <string>
#include <string_view>
#include <utility>

#include "model/instance.hpp"

namespace samsp {

/// Refers to the resource.
class Changeovers {
 public:
  explicit Changeovers(const Resource& resource);

  Time time(std::string_view from, std::string_view to) const { return find(from, to).first; }
  Changeover between(const std::string& from, const std::string& to) const;

  /// None takes longer.
  Time longest() const;

 private:
  std::pair<Time, const Origin*> find(std::string_view from, std::string_view to) const;

  const Resource& resource_;
  std::map<std::pair<std::string_view, std::string_view>, const Changeover*> listed_;
  std::map<std::string_view, const Station*> stations_;
};

}  // namespace samsp
