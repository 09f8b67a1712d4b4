#include "formats/quantity.hpp"

#include <fmt/format.h>
#include <algorithm>

#include "formats/date_time.hpp"
#include "support/text.hpp"

namespace samsp {
namespace {

constexpr std::string_view quantity_operators = "+-*";

/// An id may hold anything, so it is the longest one that the text begins with, and that an
/// operator or the end follows.
std::optional<std::string> parameter_at(std::string_view text,
                                        const std::vector<std::string>& parameters) {
  for (std::size_t size = std::min(text.size(), limits::name_bytes); size > 0; --size) {
    const std::string_view rest = trimmed(text.substr(size));
    if ((rest.empty() || quantity_operators.find(rest[0]) != std::string_view::npos) &&
        std::binary_search(parameters.begin(), parameters.end(), text.substr(0, size)))
      return std::string(text.substr(0, size));
  }
  return std::nullopt;
}

class QuantityReader {
 public:
  QuantityReader(std::string_view text, const QuantityScope& scope, std::string_view what,
                 const Origin& origin)
      : text_(text), rest_(trimmed(text)), scope_(scope), what_(what), origin_(origin) {}

  Quantity read(IntegerRange range) {
    Sum sum;
    bool is_negative = false;
    for (bool first = true; first || !rest_.empty(); first = false) {
      const bool has_minus = take("-") || take("\u2212");
      const bool is_signed = has_minus || take("+") || first;
      if (is_signed) is_negative = has_minus;
      const Sum term = read_term();
      if (!is_signed && !(term.time && sum.time)) refuse("is not an integer");
      if (term.time)
        sum.time = bounded(sum.time.value_or(0) + (is_negative ? -*term.time : *term.time));
      sum.units = bounded(sum.units + (is_negative ? -term.units : term.units));
    }
    if (sum.time)
      sum.units += in_time_unit(*sum.time, scope_.time_unit.value(), subject(), origin_);
    if (sum.units > INT64_MAX || sum.units < -INT64_MAX) refuse("is above the limit");
    return {require_in_range(static_cast<std::int64_t>(sum.units), range, what_, origin_),
            sum.time.has_value()};
  }

 private:
  /// What has a unit of its own, and what is bare.
  struct Sum {
    Work units = 0;
    std::optional<Nanoseconds> time;
  };

  std::string subject() const { return fmt::format("{}: {}", what_, in_quotes(text_)); }
  [[noreturn]] void refuse(const std::string& cause) const {
    throw InputError(origin_, subject() + " " + cause);
  }

  Work bounded(Work value) const {
    constexpr Work most = Work{1} << 100U;
    if (value > most || value < -most) refuse("is above the limit");
    return value;
  }

  bool take(std::string_view sign) {
    const bool is_there = rest_.starts_with(sign);
    if (is_there) rest_ = trimmed(rest_.substr(sign.size()));
    return is_there;
  }

  std::string_view take_until(std::size_t end) {
    const std::string_view taken = rest_.substr(0, end);
    rest_ = trimmed(rest_.substr(taken.size()));
    return trimmed(taken);
  }

  Sum read_term() {
    Sum product = read_compound();
    for (int parameters = is_parameter_ ? 1 : 0; take("*");) {
      Sum other = read_compound();
      parameters += is_parameter_ ? 1 : 0;
      if ((product.time && other.time) || parameters > 1) refuse("is no sum of integer multiples");
      if (other.time) std::swap(product, other);
      Work& value = product.time ? *product.time : product.units;
      if (__builtin_mul_overflow(value, other.units, &value)) refuse("is above the limit");
      bounded(value);
    }
    return product;
  }

  /// "1 h 30 min" is one time, so a sign or a factor holds for all of its parts.
  Sum read_compound() {
    Sum whole = read_factor();
    while (whole.time && is_digits(rest_.substr(0, 1))) {
      const std::string_view before = rest_;
      const Sum part = read_factor();
      if (!part.time) {
        rest_ = before;
        break;
      }
      whole.time = bounded(*whole.time + *part.time);
    }
    return whole;
  }

  const std::vector<std::string>& parameters() const {
    static const std::vector<std::string> none;
    return scope_.parameters != nullptr ? *scope_.parameters : none;
  }

  Sum read_factor() {
    is_parameter_ = rest_.starts_with('$');
    if (is_parameter_) {
      const std::optional<std::string> id = parameter_at(rest_.substr(1), parameters());
      if (id) return {scope_.value_of(std::string(take_until(id->size() + 1).substr(1)))};
      const std::string word(take_until(rest_.find_first_of("+*")).substr(1));
      if (scope_.value_of) scope_.value_of(word);
      refuse("names a parameter, which cannot stand here");
    }
    if (const std::optional<std::string> id = parameter_at(rest_, parameters());
        id && std::isdigit(static_cast<unsigned char>(rest_[0])) == 0)
      refuse("is not an integer; did you mean " + in_quotes("$" + *id) + "?");
    std::string number(take_until(rest_.find_first_not_of("0123456789.,")));
    const std::string_view word = take_until(rest_.find_first_of("+-*$0123456789"));
    const std::size_t comma = number.find(',');
    const bool maybe_thousands = comma + 4 == number.size() && comma <= 3 && number[0] != '0';
    if (comma != std::string::npos && scope_.decimal_commas && !maybe_thousands)
      number[comma] = '.';
    if (number.empty()) refuse("is not an integer");
    if (word.empty()) return {parse_integer(number, {}, what_, origin_)};
    const std::optional<Nanoseconds> length = length_of_word(word);
    if (!length)
      refuse(scope_.time_unit ? "is not an integer, nor a time in ms, s, min, h or d"
                              : "is not an integer");
    if (!scope_.time_unit) refuse("is not an integer; this is no time, and takes no unit");
    const std::optional<Nanoseconds> time = multiple_of(number, *length);
    if (!time)
      refuse(number.find(',') == std::string::npos
                 ? "is no time that can be counted"
                 : "holds a comma; write a fraction with a point, and thousands with nothing");
    return {0, time};
  }

  std::string_view text_;
  std::string_view rest_;
  const QuantityScope& scope_;
  std::string_view what_;
  const Origin& origin_;
  /// Of the factor that was read last.
  bool is_parameter_ = false;
};

}  // namespace

Quantity parse_quantity(std::string_view text, const QuantityScope& scope, IntegerRange range,
                        std::string_view what, const Origin& origin) {
  if (text.find_first_not_of("0123456789", text.starts_with('-') ? 1 : 0) == std::string_view::npos)
    return {parse_integer(text, range, what, origin)};
  return QuantityReader(text, scope, what, origin).read(range);
}

Quantity parse_cell(std::string_view text, QuantityScope scope, IntegerRange range,
                    std::string_view what, const Origin& origin) {
  const bool is_count = is_digits(text) && text.size() <= 8;
  if (!is_count && text.find('$') == std::string_view::npos && looks_like_date_time(text))
    throw InputError(origin,
                     fmt::format("{}: {} is a date or a time of day, where a number belongs", what,
                                 in_quotes(text)));
  scope.decimal_commas = true;
  return parse_quantity(text, scope, range, what, origin);
}

bool looks_like_range(std::string_view text) {
  const std::vector<std::string_view> ends = split(text, '-');
  return ends.size() == 2 && text.find_first_of("+*$") == std::string_view::npos &&
         std::ranges::all_of(
             ends, [](std::string_view end) { return is_digits(trimmed(end).substr(0, 1)); });
}

std::vector<std::string> parameters_in(std::string_view text,
                                       const std::vector<std::string>& parameters) {
  std::vector<std::string> ids;
  for (std::size_t at = text.find('$'); at != std::string_view::npos; at = text.find('$', at + 1)) {
    if (const std::optional<std::string> id = parameter_at(text.substr(at + 1), parameters))
      at += ids.emplace_back(*id).size();
  }
  return ids;
}

Time in_time_unit(Nanoseconds time, const std::string& time_unit, std::string_view what,
                  const Origin& origin) {
  const std::optional<Nanoseconds> unit = length_of_unit(time_unit);
  if (!unit) {
    throw InputError(
        origin,
        fmt::format(
            R"({} has a unit, but the instance's time-unit is {}; write one such as time-unit="s" in <instance>)",
            what, time_unit.empty() ? "not given" : in_quotes(time_unit)));
  }
  if (time % *unit == 0 && time / *unit <= INT64_MAX && time / *unit >= -INT64_MAX)
    return static_cast<Time>(time / *unit);
  if (time % *unit == 0) throw InputError(origin, fmt::format("{} is above the limit", what));
  const char* finer = "us";
  for (const char* each : {"ms", "100 ms", "s", "min"}) {
    const Nanoseconds length = length_of_unit(each).value();
    finer = time % length == 0 && *unit % length == 0 ? each : finer;
  }
  throw InputError(
      origin,
      fmt::format(
          R"({} is no whole number of the time unit {}; round it, or write time-unit="{}" and give every bare time its unit)",
          what, in_quotes(time_unit), finer));
}

}  // namespace samsp
