#include "formula/s_expression.hpp"

#include <algorithm>
#include <iterator>

namespace samsp {

SExpression::~SExpression() {
  std::vector<SExpression> left = std::move(items);
  while (!left.empty()) {
    std::vector<SExpression> inner = std::move(left.back().items);
    left.pop_back();
    std::ranges::move(inner, std::back_inserter(left));
  }
}

SExpressionReader::SExpressionReader(std::string_view text, std::string file, std::size_t deepest)
    : rest_(text), origin_{std::move(file), 1}, deepest_(deepest) {}

std::optional<SExpression> SExpressionReader::next() {
  std::vector<SExpression> open;
  for (skip_blanks(); !rest_.empty(); skip_blanks()) {
    if (open.size() > deepest_)
      throw InputError(origin_,
                       "brackets nest deeper than the limit of " + std::to_string(deepest_));
    SExpression read;
    read.line = origin_.line;
    if (rest_.front() == '(') {
      take(1);
      read.is_list = true;
      open.push_back(std::move(read));
      continue;
    }
    if (rest_.front() == ')') {
      if (open.empty()) throw InputError(origin_, "a ')' closes nothing");
      take(1);
      read = std::move(open.back());
      open.pop_back();
    } else {
      read.is_quoted = rest_.front() == '|';
      read.atom = take_atom();
    }
    if (open.empty()) return read;
    open.back().items.push_back(std::move(read));
  }
  if (open.empty()) return std::nullopt;
  throw UnfinishedExpression({origin_.file, open.back().line}, "a '(' is never closed");
}

std::string_view SExpressionReader::take_atom() {
  if (rest_.front() == '"') return take_quoted();
  if (rest_.front() != '|') return take(rest_.find_first_of(" \t\r\n()|\";"));
  const std::string_view quoted = take_quoted();
  return quoted.substr(1, quoted.size() - 2);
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
