#include "formats/priorities.hpp"

#include <fmt/format.h>

#include "formats/integer.hpp"
#include "support/text.hpp"

namespace samsp {

Priorities::Priorities(const std::vector<std::string>& own) {
  constexpr Amount urgent_weight = 10;
  for (const std::string_view word :
       split("stat s urgent u emergency asap cito critical high", ' '))
    weights_[case_folded(word)] = urgent_weight;
  for (const std::string_view word : split(" routine r normal standard timed t low", ' '))
    weights_[case_folded(word)] = 1;
  for (const std::string& text : own) {
    const std::size_t equals = text.rfind('=');
    if (equals == std::string::npos)
      throw InputError("--priority takes WORD=WEIGHT, not " + in_quotes(text));
    weights_[case_folded(trimmed(text.substr(0, equals)))] =
        parse_integer(text.substr(equals + 1), range_of::amount, "--priority", {});
  }
}

Amount Priorities::weight_of(const std::string& word, const Origin& origin) const {
  if (const auto known = weights_.find(case_folded(word)); known != weights_.end())
    return known->second;
  throw InputError(origin, fmt::format("the priority {} is not known; give its weight with "
                                       "--priority {}, where routine is 1 and urgent 10",
                                       in_quotes(word), in_quotes(word + "=WEIGHT")));
}

}  // namespace samsp
