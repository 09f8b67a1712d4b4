// What the HTML pages and the SVG pictures share.
#pragma once

#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "report/table.hpp"

namespace samsp {

/// A user's text as it may stand in an element or a quoted attribute, of HTML or XML.
std::string markup_text(std::string_view text);

/// The same for several lines, with line breaks between them.
std::string markup_lines(const std::vector<std::string>& lines);

/// The text, cut to so many characters with an ellipsis.
std::string shortened(std::string_view text, int most_characters);

/// A colour of Okabe and Ito's palette, which the colour-blind can tell apart. They repeat.
const char* series_colour(int series);
constexpr int series_colours = 7;

/// A swatch and a name for each series.
std::string legend_html(const std::vector<std::string>& names);

/// Each row ends in a meter, if there are any. Its parts are given as HTML.
std::string table_html(const Table& table, const std::vector<std::string>& meters);

/// One part of a meter. Its length is a share of the whole.
std::string meter_part(double share, bool hatched = false);

/// A titled part of a page. Empty if the body is.
std::string section_html(const std::string& title, const std::string& body);

/// One large figure under its name.
std::string figure_html(const std::string& name, const std::string& value);

/// Fills a file of `templates/`, and puts it in the frame of `templates/page.html`.
std::string framed_page(const std::string& title, const std::string& body_template,
                        const std::map<std::string, std::string>& values);
/// A page of what a terminal would show.
std::string text_page(const std::string& title, const std::string& text);

}  // namespace samsp
