// Anything but `success` before the verdict is a failure: Z3 skips a command that it cannot read,
// and answers for the rest. An error after the verdict is none: a script asks for values before it
// is known whether there are any.
#include "formula/reply.hpp"

#include <charconv>

#include "formula/s_expression.hpp"
#include "support/text.hpp"

namespace samsp {
namespace {

std::optional<Verdict> verdict_in(const SExpression& response) {
  if (response.atom == "sat") return Verdict::sat;
  if (response.atom == "unsat") return Verdict::unsat;
  // Z3 says "timeout" at the limit of its option -T.
  if (response.atom == "unknown" || response.atom == "timeout") return Verdict::unknown;
  return std::nullopt;
}

Reply read_verdict(SExpressionReader& reader, const std::string& file, int options) {
  int unsupported = 0;
  while (const std::optional<SExpression> response = reader.next()) {
    if (response->atom == "success" ||
        (response->atom == "unsupported" && ++unsupported <= options))
      continue;
    if (const std::optional<Verdict> verdict = verdict_in(*response))
      return {.verdict = *verdict, .unsupported = unsupported};
    const Origin origin{file, response->line};
    if (response->starts_with("error"))
      throw InputError(origin,
                       "an error precedes the verdict: " + in_quotes(response->items.back().atom));
    throw InputError(origin, "expected sat, unsat or unknown, found " +
                                 (response->is_list ? "a list" : in_quotes(response->atom)));
  }
  throw InputError(Origin{file}, "there is no verdict (sat, unsat or unknown)");
}

/// Nothing for a value of another sort.
std::optional<std::int64_t> integer_in(const SExpression& value, const std::string& file) {
  if (value.atom == "true" || value.atom == "false") return value.atom == "true" ? 1 : 0;
  const bool negated = value.starts_with("-") && value.items.size() == 2;
  const std::string digits =
      negated ? "-" + std::string(value.items[1].atom) : std::string(value.atom);
  const char* const end = digits.data() + digits.size();
  std::int64_t number = 0;
  const std::from_chars_result read = std::from_chars(digits.data(), end, number);
  if (read.ec == std::errc::result_out_of_range)
    throw InputError({file, value.line}, "the value " + in_quotes(digits) + " is out of range");
  if (read.ec != std::errc() || read.ptr != end) return std::nullopt;
  return number;
}

/// Takes `(x 3)`, `(= x 3)` and `(define-fun x () Int 3)`, and passes over anything else.
void read_binding(const SExpression& binding, const std::string& file, Values& values) {
  const std::vector<SExpression>& items = binding.items;
  const bool has_keyword =
      (items.size() == 3 && binding.starts_with("=")) ||
      (items.size() == 5 && binding.starts_with("define-fun") && items[2].items.empty());
  if (!has_keyword && items.size() != 2) return;
  const SExpression& name = items[has_keyword ? 1 : 0];
  const std::optional<std::int64_t> value = integer_in(items.back(), file);
  if (name.is_list || !value) return;
  if (values.emplace(name.atom, *value).first->second != *value)
    throw InputError({file, binding.line}, in_quotes(name.atom) + " is given two values");
}

bool is_statistics(const SExpression& response) {
  return !response.items.empty() && response.items[0].atom.starts_with(':');
}

}  // namespace

Reply parse_reply(std::string_view text, const std::string& file, int options) {
  SExpressionReader reader(text, file);
  Reply reply = read_verdict(reader, file, options);
  // After unknown, cvc5 prints values that are no model.
  if (reply.verdict == Verdict::unknown) return reply;

  while (const std::optional<SExpression> response = reader.next()) {
    if (response->atom == "success" || response->atom == "unsupported" ||
        response->starts_with("error") || is_statistics(*response))
      continue;
    if (!response->is_list)
      throw InputError({file, response->line}, in_quotes(response->atom) + " follows the verdict");
    if (reply.verdict == Verdict::unsat) {
      for (const SExpression& name : response->items)
        if (!name.is_list) reply.core.emplace_back(name.atom);
    } else if (response->starts_with("=") || response->starts_with("define-fun")) {
      read_binding(*response, file, reply.values);
    } else {
      for (const SExpression& binding : response->items) read_binding(binding, file, reply.values);
    }
  }
  return reply;
}

std::optional<int> count_responses(std::string_view text) {
  SExpressionReader reader(text, "");
  int count = 0;
  try {
    while (const std::optional<SExpression> expression = reader.next())
      if (expression->atom != "success" && (expression->atom != "unsupported" || count > 0))
        ++count;
  } catch (const UnfinishedExpression&) {
    return count;
  } catch (const InputError&) {
    return std::nullopt;
  }
  return count;
}

}  // namespace samsp
