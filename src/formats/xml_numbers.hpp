// The numeric attributes of an XML instance: integers, or `$id` for a parameter's value.
#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "formats/integer.hpp"
#include "formats/load.hpp"
#include "formats/references.hpp"
#include "formats/xml_names.hpp"

namespace samsp {

class XmlNumbers {
 public:
  /// Finds the value of each parameter in `names`; a setting overrides the file. Every `$id` that
  /// is read, now or later, is noted in `references`.
  XmlNumbers(const XmlNames& names, const std::vector<Setting>& settings, References& references);

  std::int64_t parameter(int index) const { return values_[index].value(); }
  /// Empty if the attribute is absent. Throws `InputError`.
  std::optional<std::int64_t> read(const XmlElement& element, std::string_view attribute,
                                   IntegerRange range, ElementPlace place);

 private:
  std::optional<int> referenced(const XmlElement& element, std::string_view attribute) const;
  void resolve(int parameter);

  const XmlNames& names_;
  References& references_;
  std::vector<std::optional<std::int64_t>> values_;
};

}  // namespace samsp
