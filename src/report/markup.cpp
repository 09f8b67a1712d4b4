#include "report/markup.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "support/built_in.hpp"
#include "support/numbers.hpp"
#include "support/text.hpp"

namespace samsp {

std::string markup_text(std::string_view text) {
  std::string safe;
  for (const char c : printable(text)) {
    const std::size_t special = std::string_view("&<>\"'").find(c);
    constexpr std::array entities{"&amp;", "&lt;", "&gt;", "&quot;", "&#39;"};
    if (special == std::string_view::npos) {
      safe += c;
    } else {
      safe += entities[special];
    }
  }
  return safe;
}

std::string markup_lines(const std::vector<std::string>& lines) {
  std::string safe;
  for (const std::string& line : lines) safe += (safe.empty() ? "" : "&#10;") + markup_text(line);
  return safe;
}

std::string shortened(std::string_view text, int most_characters) {
  if (display_width(text) <= most_characters) return std::string(text);
  std::size_t fits = 0;
  for (std::size_t end = 1; end < text.size(); ++end) {
    const bool inside_character = (static_cast<unsigned char>(text[end]) & 0xC0U) == 0x80U;
    if (inside_character) continue;
    if (display_width(text.substr(0, end)) >= most_characters) break;
    fits = end;
  }
  return std::string(text.substr(0, fits)) + "…";
}

const char* series_colour(int series) {
  constexpr std::array<const char*, series_colours> colours{
      "#56b4e9", "#e69f00", "#009e73", "#cc79a7", "#f0e442", "#0072b2", "#d55e00"};
  return colours[series % series_colours];
}

std::string legend_html(const std::vector<std::string>& names) {
  std::string html = "<ul class=\"legend\">";
  for (int series = 0; series < count_of(names); ++series) {
    html += fmt::format(R"(<li><i class="c{}"></i>{}</li>)", series % series_colours,
                        markup_text(names[series]));
  }
  return html + "</ul>\n";
}

std::string table_html(const Table& table, const std::vector<std::string>& meters) {
  std::string html = "<div class=\"wide\"><table><thead><tr>";
  const auto cell = [&](const char* tag, int column, const std::string& text) {
    html +=
        fmt::format("<{0}{1}>{2}</{0}>", tag,
                    table.columns[column].numeric ? " class=\"number\"" : "", markup_text(text));
  };
  for (int c = 0; c < count_of(table.columns); ++c) cell("th", c, table.columns[c].title);
  html += meters.empty() ? "</tr></thead><tbody>\n" : "<th></th></tr></thead><tbody>\n";
  for (int r = 0; r < count_of(table.rows); ++r) {
    html += table.tentative.contains(r) ? "<tr class=\"tentative\">" : "<tr>";
    for (int c = 0; c < count_of(table.columns); ++c) cell("td", c, table.rows[r][c]);
    html +=
        meters.empty() ? "</tr>\n" : "<td class=\"meter\"><div>" + meters[r] + "</div></td></tr>\n";
  }
  return html + "</tbody></table></div>\n";
}

std::string meter_part(double share, bool hatched) {
  return fmt::format(R"(<div{} style="width:{:.2f}%"></div>)", hatched ? " class=\"gap\"" : "",
                     100 * std::max(share, 0.0));
}

std::string section_html(const std::string& title, const std::string& body) {
  if (body.empty()) return "";
  return fmt::format("<section>\n<h2>{}</h2>\n{}</section>\n", markup_text(title), body);
}

std::string figure_html(const std::string& name, const std::string& value) {
  return fmt::format("<div><dt>{}</dt><dd>{}</dd></div>", markup_text(name), markup_text(value));
}

std::string framed_page(const std::string& title, const std::string& body_template,
                        const std::map<std::string, std::string>& values) {
  std::string palette;
  for (int series = 0; series < series_colours; ++series) {
    palette +=
        fmt::format(".c{0} {{ --colour: {1}; --tint: color-mix(in srgb, {1} 70%, white); }}\n",
                    series, series_colour(series));
  }
  return filled_built_in("page.html", {{"title", markup_text(title)},
                                       {"style", filled_built_in("page.css", {}) + palette},
                                       {"body", filled_built_in(body_template, values)},
                                       {"script", filled_built_in("page.js", {})},
                                       {"version", std::string(version())}});
}

std::string text_page(const std::string& title, const std::string& text) {
  return framed_page(title, "text.html", {{"text", markup_lines(lines_of(text))}});
}

}  // namespace samsp
