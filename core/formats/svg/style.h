// As much of CSS as drawing programs write: attributes, `style`, and sheets whose selectors are
// types, classes and ids, alone or as descendants of each other.

#pragma once

#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "core/formats/drawing/drawing.h"
#include "core/formats/text/xml.h"

namespace nestd::formats {

// The properties that decide whether and how an element is read. Values are in small letters.
using Properties = std::map<std::string, std::string, std::less<>>;

class StyleSheet {
 public:
  // Warns of a rule that could hide or move elements and is not understood.
  void Add(std::string_view css, Findings& findings);

  // What is set on the element itself, without what it inherits.
  Properties Of(const pugi::xml_node& node, Effort& effort) const;

 private:
  struct Rule {
    std::vector<std::string> selector;  // Ancestors first.
    std::pair<int, int> rank;           // Specificity, then order.
    size_t declarations;                // An index into declarations_.
  };

  // By the first class or id of the element selected (".a", "#b"), or else its type or "*".
  std::multimap<std::string, Rule, std::less<>> rules_;
  std::vector<Properties> declarations_;
};

// "#rrggbb" where the colour is a usual one, and otherwise as it was.
std::string CanonicalColour(const std::string& colour);

}  // namespace nestd::formats
