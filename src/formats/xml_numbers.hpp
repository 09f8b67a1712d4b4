// The numeric attributes of an XML instance: quantities, in which `$id` is a parameter's value.
#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "formats/load.hpp"
#include "formats/quantity.hpp"
#include "formats/references.hpp"
#include "formats/xml_names.hpp"

namespace samsp {

class XmlNumbers {
 public:
  /// Finds the value of each parameter in `names`; a setting overrides the file. Every lone `$id`
  /// that is read, now or later, is noted in `references`.
  XmlNumbers(const XmlNames& names, std::string time_unit, const std::vector<Setting>& settings,
             References& references);

  /// Empty if the attribute is absent. Throws `InputError`.
  std::optional<std::int64_t> read(const XmlElement& element, std::string_view attribute,
                                   IntegerRange range, ElementPlace place);

  /// Calls `read` while these `<set>` elements, in order, give parameters other values. Those that
  /// are defined by them follow.
  void while_set(const std::vector<XmlElement>& sets, const std::function<void()>& read);

  /// With their values, and with what has been read of them so far.
  std::vector<Parameter> parameters() const;

 private:
  struct Definition {
    Parameter parameter;
    const Setting* setting = nullptr;
    /// The parameters that its value refers to.
    std::vector<int> needs;
    bool is_known = false;
    /// A `<set>` gives its value, and one does so directly or through others.
    bool is_set = false;
    bool is_local = false;
  };

  /// The value of one parameter goes into that of another, and so has its effects.
  struct StandIn {
    int source = 0;
    int target = 0;
    bool rises = true;
  };

  std::vector<int> referred_to(std::string_view text) const;
  QuantityScope scope_for(const XmlElement& element, std::string_view attribute,
                          bool is_time) const;
  /// The sum does not fall as the parameter rises.
  bool rises_with(int parameter, std::string_view sum, QuantityScope scope) const;
  Quantity defined_value(int parameter) const;
  void resolve(int parameter);
  void set(const XmlElement& element);

  const XmlNames& names_;
  std::string time_unit_;
  References& references_;
  std::vector<Definition> definitions_;
  /// Sorted.
  std::vector<std::string> ids_;
  /// The parameters, each after those that it refers to.
  std::vector<int> order_;
  /// Those of `<set>` elements.
  std::vector<StandIn> stand_ins_;
};

}  // namespace samsp
