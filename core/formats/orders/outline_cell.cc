#include "core/formats/orders/outline_cell.h"

#include <algorithm>
#include <charconv>
#include <cmath>

#include "core/formats/limits.h"
#include "core/formats/text/findings.h"
#include "core/formats/text/strings.h"

namespace nestd::formats::lists {
namespace {

std::optional<Vertex> ParseCorner(std::string_view text) {
  const std::vector<std::string_view> words = Split(text, " \t\r\n");
  if (words.size() < 2 || words.size() > 3) return std::nullopt;
  double numbers[3] = {};
  for (size_t i = 0; i < words.size(); ++i) {
    const std::optional<double> number = ParseNumber(words[i]);
    if (!number || std::abs(*number) > kMaxCoordinate) return std::nullopt;
    numbers[i] = *number;
  }
  return Vertex{numbers[0], numbers[1], numbers[2]};
}

}  // namespace

absl::StatusOr<std::vector<Contour>> ParseContours(std::string_view text, const char* what) {
  std::vector<Contour> contours;
  for (text = Trim(text); contours.empty() || !text.empty();) {
    const size_t end = text.find(')');
    Contour& contour = contours.emplace_back();
    if (text.starts_with('(') && end != std::string_view::npos) {
      for (const std::string_view corner : Split(text.substr(1, end - 1), ",")) {
        const std::optional<Vertex> vertex = ParseCorner(corner);
        if (!vertex) {
          return Refusal("the %s has the corner %s; write its x and y, such as \"800 12.5\"", what,
                         Quoted(corner));
        }
        contour.points.push_back(*vertex);
      }
    }
    if (contour.points.size() < 2) {
      return Refusal("the %s has %s; write corners in brackets, such as (0 0, 800 0, 0 600)", what,
                     Quoted(text));
    }
    text = Trim(text.substr(end + 1));
  }
  return contours;
}

std::string SpeltContours(const std::vector<Contour>& contours) {
  std::string text;
  for (const Contour& contour : contours) {
    text += text.empty() ? "(" : " (";
    for (const Vertex& vertex : contour.points) {
      if (!text.ends_with('(')) text += ", ";
      text += SpeltExactly(vertex.x) + " " + SpeltExactly(vertex.y);
      if (vertex.bulge != 0) text += " " + SpeltExactly(vertex.bulge);
    }
    text += ")";
  }
  return text;
}

std::string SpeltExactly(double number) {
  char digits[400];  // The longest double has 327 characters without an exponent.
  std::string text(digits,
                   std::to_chars(digits, std::end(digits), number, std::chars_format::fixed).ptr);
  const size_t point = text.find('.');
  if (point != std::string::npos && text.size() - point == 4) text += '0';
  return text;
}

}  // namespace nestd::formats::lists
