#include <zip.h>

#include "fuzz/scratch.hpp"
#include "support/text.hpp"

/// Checksums would stop nearly every change to an archive. So an input that is none holds the parts
/// of a workbook, between form feeds, and is packed here.
void samsp::fuzz::parse(std::string_view bytes) {
  const bool is_archive = bytes.starts_with("PK");
  const std::filesystem::path file = scratch_file("orders.xlsx", is_archive ? bytes : "");
  if (!is_archive) {
    constexpr const char* names[] = {"xl/workbook.xml", "xl/_rels/workbook.xml.rels",
                                     "xl/styles.xml", "xl/strings.xml", "xl/sheet.xml"};
    const std::vector<std::string_view> parts = split(bytes, '\f');
    zip_t* archive = zip_open(file.c_str(), ZIP_CREATE | ZIP_TRUNCATE, nullptr);
    for (std::size_t index = 0; index < std::min(parts.size(), std::size(names)); ++index) {
      zip_source_t* part = zip_source_buffer(archive, parts[index].data(), parts[index].size(), 0);
      zip_set_file_compression(archive, zip_file_add(archive, names[index], part, 0), ZIP_CM_STORE,
                               0);
    }
    constexpr std::string_view root =
        R"(<R><R Type="/officeDocument" Target="xl/workbook.xml"/></R>)";
    zip_file_add(archive, "_rels/.rels", zip_source_buffer(archive, root.data(), root.size(), 0),
                 0);
    zip_close(archive);
  }
  read_as_sheet(file, "", "8:00");
}
