#include "formula/s_expression.hpp"

#include <algorithm>

namespace samsp {

SExpressionReader::SExpressionReader(std::string_view text, std::string file)
    : rest_(text), origin_{std::move(file), 1} {}

std::optional<SExpression> SExpressionReader::next() {
  skip_blanks();
  if (rest_.empty()) return std::nullopt;
  return read(0);
}

SExpression SExpressionReader::read(int depth) {
  constexpr int deepest = 500;
  if (depth > deepest)
    throw InputError(origin_, "brackets nest deeper than the limit of " + std::to_string(deepest));
  SExpression expression{.line = origin_.line};
  switch (rest_.front()) {
    case ')':
      throw InputError(origin_, "a ')' closes nothing");
    case '(':
      expression.is_list = true;
      take(1);
      for (skip_blanks(); !rest_.starts_with(')'); skip_blanks()) {
        if (rest_.empty())
          throw UnfinishedExpression({origin_.file, expression.line}, "a '(' is never closed");
        expression.items.push_back(read(depth + 1));
      }
      take(1);
      break;
    case '|':
      expression.atom = take_quoted().substr(1);
      expression.atom.remove_suffix(1);
      break;
    case '"':
      expression.atom = take_quoted();
      break;
    default:
      expression.atom = take(rest_.find_first_of(" \t\r\n()|\";"));
  }
  return expression;
}

void SExpressionReader::skip_blanks() {
  take(rest_.find_first_not_of(" \t\r\n"));
  while (rest_.starts_with(';')) {
    take(rest_.find('\n'));
    take(rest_.find_first_not_of(" \t\r\n"));
  }
}

std::string_view SExpressionReader::take(std::size_t count) {
  const std::string_view taken = rest_.substr(0, count);
  rest_.remove_prefix(taken.size());
  origin_.line += static_cast<int>(std::count(taken.begin(), taken.end(), '\n'));
  return taken;
}

std::string_view SExpressionReader::take_quoted() {
  const char quote = rest_.front();
  std::size_t end = rest_.find(quote, 1);
  // Within a string, two quotes stand for one.
  while (end != std::string_view::npos && rest_.substr(end).starts_with("\"\""))
    end = rest_.find(quote, end + 2);
  if (end == std::string_view::npos)
    throw UnfinishedExpression(origin_, std::string("a '") + quote + "' is never closed");
  return take(end + 1);
}

}  // namespace samsp
