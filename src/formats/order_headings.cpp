#include "formats/order_headings.hpp"

#include <algorithm>
#include <map>

#include "formats/date_time.hpp"
#include "support/numbers.hpp"
#include "support/text.hpp"

namespace samsp {
namespace {

/// Some word of the heading is among these. `NeededBy` has two words.
bool speaks_of(const std::string& heading, std::string_view words) {
  std::string spaced;
  for (char last = 0; const char letter : heading) {
    if (letter >= 'A' && letter <= 'Z' && last >= 'a') spaced += ' ';
    spaced += std::ispunct(static_cast<unsigned char>(last = letter)) != 0 ? ' ' : letter;
  }
  spaced = lower_case(spaced);
  return std::ranges::any_of(split(spaced, ' '), [&](std::string_view word) {
    return std::ranges::count(split(words, ' '), word) > 0;
  });
}

}  // namespace

std::optional<OrderField> field_named(std::string_view heading) {
  const std::string name = lower_case(heading);
  const auto found = std::ranges::find(field_names, name == "arrival" ? "release" : name);
  if (found == field_names.end()) return std::nullopt;
  return static_cast<OrderField>(found - field_names.begin());
}

std::optional<UsualHeading> usual_heading(std::string_view heading) {
  using enum OrderField;
  static const std::map<std::string, UsualHeading> known = [] {
    std::map<std::string, UsualHeading> all;
    const auto add = [&](OrderField field, std::string_view stems, std::string_view qualifiers) {
      for (const std::string_view stem : split(stems, ' ')) {
        for (const std::string_view qualifier : split(qualifiers, ' ')) {
          all.emplace(std::string(stem).append(qualifier), UsualHeading{field, count_of(all)});
          all.emplace(std::string(qualifier).append(stem), UsualHeading{field, count_of(all)});
        }
      }
    };
    // A space at either end stands for no qualifier.
    add(test, "test tests assay assays analyte", " id code name type ordered");
    add(sample, "sample specimen barcode accession", "id number no ");
    const char* moments = " date time datetime timestamp at on";
    add(release, "arrival arrived received receipt", moments);
    add(due, "due dueby", moments);
    add(deadline, "deadline", moments);
    add(priority, "priority urgency", " order code");
    return all;
  }();
  std::string word = lower_case(heading);
  std::erase_if(word, [](char c) {
    return std::string_view(" _-./#:&()").find(c) != std::string_view::npos;
  });
  const auto found = known.find(word);
  return found == known.end() ? std::nullopt : std::optional(found->second);
}

std::vector<OrderField> fields_suspected(const std::string& heading, const std::string& cell) {
  using enum OrderField;
  const bool is_number = is_digits(cell.substr(0, 1));
  const std::size_t colon = cell.find(':');
  // A whole number is more likely the name of an order, unless the heading says otherwise.
  const bool is_moment =
      is_digits(cell) && cell.size() <= 10
          ? (time_in_number(cell) && cell.size() == 4) ||
                ((may_be_a_date(cell) || parse_date_time(cell)) &&
                 speaks_of(heading, "date time timestamp dt dttm ts"))
          : parse_date_time(cell) || (may_be_a_date(cell) && !is_digits(cell)) ||
                (is_number && colon < cell.size() && is_digits(cell.substr(colon + 1, 2)));
  std::vector<OrderField> fields;
  const auto suspect = [&](OrderField field, bool is_likely) {
    // A height is no slip for a weight, nor a country for a count.
    const std::string name = field == release ? "arrival" : name_of(field);
    const bool is_slip = is_number && heading.size() <= name.size() + 1 &&
                         lower_case(heading)[0] == name[0] &&
                         !did_you_mean(heading, {name}).empty();
    if (is_likely || is_slip) fields.push_back(field);
  };
  suspect(deadline, is_number && speaks_of(heading, "deadline"));
  suspect(due,
          (is_number && speaks_of(heading, "due tat sla")) ||
              (is_moment &&
               (lower_case(heading).find("due") != std::string::npos ||
                speaks_of(heading, "by target promised needed required expected latest fällig"))));
  suspect(release, is_moment || (is_number &&
                                 speaks_of(heading, "arrival arrived received receipt release")));
  suspect(priority, speaks_of(heading, "priority prio pri urgency urgent stat cito asap rush") ||
                        std::ranges::count(split("stat urgent emergency asap cito", ' '),
                                           lower_case(cell)) > 0);
  suspect(count, is_number && speaks_of(heading, "quantity qty replicates copies"));
  suspect(weight, false);
  return fields;
}

}  // namespace samsp
