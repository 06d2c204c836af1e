// Bounded XML parsing, for SVG and ESICUP files. Nothing outside the bytes is ever read.

#pragma once

#include <pugixml.hpp>
#include <string>
#include <string_view>
#include <vector>

#include "core/formats/text/findings.h"

namespace nestd::formats {

class XmlFile {
 public:
  // Entities that stand for plain text are expanded, as Illustrator needs. Those that refer to
  // other entities or to other files are refused.
  absl::Status Parse(std::string_view bytes, std::string_view code_page, Findings& findings);

  pugi::xml_node root() const { return document_.document_element(); }
  // The start of the text, where programs leave their name in a comment.
  const std::string& head() const { return head_; }
  int LineOf(const pugi::xml_node& node) const { return LineAt(node.offset_debug()); }

 private:
  int LineAt(ptrdiff_t offset) const;

  std::string text_;  // The document points into it.
  std::string head_;
  std::vector<int> line_ends_;
  pugi::xml_document document_;
};

// Without its namespace prefix.
std::string_view LocalName(const pugi::xml_node& node);

}  // namespace nestd::formats
