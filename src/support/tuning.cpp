#include "support/tuning.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <type_traits>

#include "support/errors.hpp"
#include "support/text.hpp"

namespace samsp {
namespace {

std::string with_dashes(std::string name) {
  std::ranges::replace(name, '_', '-');
  return name;
}

template <auto member>
void set_number(Tuning& tuning, double value) {
  tuning.*member = static_cast<std::remove_reference_t<decltype(tuning.*member)>>(value);
}

}  // namespace

const std::vector<TuningNumber>& tuning_numbers() {
  static const std::vector<TuningNumber> numbers{
#define TUNE(type, name, value, least, most, meaning)                               \
  {with_dashes(#name),       std::is_integral_v<type>, value, least, most, meaning, \
   set_number<&Tuning::name>},
#include "support/tuning.def"  // NOLINT(readability-duplicate-include)
#undef TUNE
  };
  return numbers;
}

Tuning tuning_with(const std::map<std::string, double>& settings) {
  Tuning tuning;
  for (const auto& [name, value] : settings) {
    const auto number = std::ranges::find(tuning_numbers(), name, &TuningNumber::name);
    if (number == tuning_numbers().end()) {
      std::vector<std::string> names;
      for (const TuningNumber& each : tuning_numbers()) names.push_back(each.name);
      throw InputError("--tune knows no " + in_quotes(name) + did_you_mean(name, names));
    }
    if (!(value >= number->least && value <= number->most) ||
        (number->whole && value != std::floor(value))) {
      throw InputError(fmt::format("--tune {} takes {} from {} to {}, not {}", name,
                                   number->whole ? "an integer" : "a number", number->least,
                                   number->most, value));
    }
    number->set(tuning, value);
  }
  return tuning;
}

}  // namespace samsp
