#include "core/formats/text/strings.h"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>

namespace nestd::formats {
namespace {

constexpr char32_t kReplacement = 0xFFFD;

char32_t Decode(std::string_view text, int length) {
  char32_t character = static_cast<unsigned char>(text[0]);
  if (length > 1) character &= 0x7FU >> length;
  for (int i = 1; i < length; ++i) character = character << 6 | (text[i] & 0x3F);
  return character;
}

char32_t LowerCharacter(char32_t c) {
  const bool capital = (c >= 'A' && c <= 'Z') || (c >= 0xC0 && c <= 0xDE && c != 0xD7) ||
                       (c >= 0x391 && c <= 0x3A9) || (c >= 0x410 && c <= 0x42F);
  if (capital) return c + 0x20;
  // Latin Extended-A pairs each capital with the next code, and has two places where pairs shift.
  const bool is_odd_capital = (c >= 0x139 && c <= 0x148) || (c >= 0x179 && c <= 0x17E);
  if (c == 0x130) return 'i';
  if (c == 0x178) return 0xFF;
  if (is_odd_capital) return c + c % 2;
  if ((c >= 0x100 && c <= 0x177 && c != 0x138) || (c >= 0x218 && c <= 0x21B)) return c | 1;
  return c >= 0x400 && c <= 0x40F ? c + 0x50 : c;
}

}  // namespace

std::string Lower(std::string_view text) {
  std::string lower;
  while (!text.empty()) {
    const int length = Utf8Length(text);
    if (length == 0) {
      lower += text[0];
    } else {
      AppendUtf8(LowerCharacter(Decode(text, length)), lower);
    }
    text.remove_prefix(std::max(length, 1));
  }
  return lower;
}

std::string OtherAccentForm(std::string_view text) {
  struct Accent {
    std::string_view mark;
    std::string_view letters;
    std::string_view composed;  // Two bytes for each of the letters.
  };
  static constexpr std::array<Accent, 8> kAccents{{
      {"\u0300", "AaEeIiOoUu", "ÀàÈèÌìÒòÙù"},
      {"\u0301", "AaCcEeIiNnOoRrSsUuYyZz", "ÁáĆćÉéÍíŃńÓóŔŕŚśÚúÝýŹź"},
      {"\u0302", "AaEeIiOoUu", "ÂâÊêÎîÔôÛû"},
      {"\u0303", "AaNnOo", "ÃãÑñÕõ"},
      {"\u0308", "AaEeIiOoUuy", "ÄäËëÏïÖöÜüÿ"},
      {"\u030A", "Aa", "Åå"},
      {"\u030C", "CcDdEeNnRrSsTtZz", "ČčĎďĚěŇňŘřŠšŤťŽž"},
      {"\u0327", "CcNnRrSsTt", "ÇçŅņŖŗŞşŢţ"},
  }};
  std::string other;
  while (!text.empty()) {
    std::string piece(1, text[0]);
    size_t taken = 1;
    for (const auto& [mark, letters, composed] : kAccents) {
      for (size_t i = 0; i < letters.size(); ++i) {
        if (text.starts_with(composed.substr(2 * i, 2))) {
          piece = letters[i] + std::string(mark);
          taken = 2;
        } else if (text[0] == letters[i] && text.substr(1).starts_with(mark)) {
          piece = composed.substr(2 * i, 2);
          taken = 1 + mark.size();
        }
      }
    }
    other += piece;
    text.remove_prefix(taken);
  }
  return other;
}

std::vector<std::string_view> Split(std::string_view text, std::string_view separators) {
  std::vector<std::string_view> pieces;
  while (!text.empty()) {
    const size_t end = std::min(text.find_first_of(separators), text.size());
    if (const auto piece = Trim(text.substr(0, end)); !piece.empty()) pieces.push_back(piece);
    text.remove_prefix(std::min(end + 1, text.size()));
  }
  return pieces;
}

bool IsAmong(std::string_view word, std::string_view list) {
  while (!list.empty()) {
    const size_t end = std::min(list.find(' '), list.size());
    if (list.substr(0, end) == word) return true;
    list.remove_prefix(std::min(end + 1, list.size()));
  }
  return false;
}

bool MatchesWildcards(std::string_view pattern, std::string_view text) {
  size_t p = 0;
  size_t t = 0;
  size_t after_star = std::string_view::npos;
  size_t retry = 0;
  while (t < text.size()) {
    if (p < pattern.size() && pattern[p] == '*') {
      after_star = ++p;
      retry = t;
    } else if (p < pattern.size() && (pattern[p] == '?' || pattern[p] == text[t])) {
      t += pattern[p++] == '?' ? std::max(1, Utf8Length(text.substr(t))) : 1;
    } else if (after_star != std::string_view::npos) {
      p = after_star;
      t = ++retry;
    } else {
      return false;
    }
  }
  return pattern.find_first_not_of('*', p) == std::string_view::npos;
}

std::optional<double> TakeNumber(std::string_view& text) {
  std::string_view rest = text;
  if (rest.starts_with('+') && !rest.starts_with("+-")) rest.remove_prefix(1);
  double value = 0;
  const auto [end, error] = std::from_chars(rest.data(), rest.data() + rest.size(), value);
  if (error != std::errc() || !std::isfinite(value)) return std::nullopt;
  text = rest.substr(end - rest.data());
  return value;
}

std::optional<double> ParseNumber(std::string_view text) {
  text = Trim(text);
  const std::optional<double> value = TakeNumber(text);
  return text.empty() ? value : std::nullopt;
}

void AppendNumber(double value, int decimals, std::string& out) {
  std::array<char, 400> buffer;  // The largest double has 309 digits.
  const char* end =
      std::to_chars(buffer.begin(), buffer.end(), value, std::chars_format::fixed, decimals).ptr;
  std::string_view text(buffer.data(), end);
  if (decimals > 0) {
    while (text.ends_with('0')) text.remove_suffix(1);
    if (text.ends_with('.')) text.remove_suffix(1);
  }
  out += text == "-0" ? "0" : text;
}

int Utf8Length(std::string_view text) {
  if (text.empty()) return 0;
  const auto lead = static_cast<unsigned char>(text[0]);
  if (lead < 0x80) return 1;
  if (lead < 0xC2 || lead > 0xF4) return 0;
  const int length = lead < 0xE0 ? 2 : lead < 0xF0 ? 3 : 4;
  if (text.size() < length) return 0;
  for (int i = 1; i < length; ++i) {
    if ((text[i] & 0xC0) != 0x80) return 0;
  }
  const char32_t c = Decode(text, length);
  const bool overlong = (length == 3 && c < 0x800) || (length == 4 && c < 0x10000);
  return overlong || c > 0x10FFFF || (c >= 0xD800 && c <= 0xDFFF) ? 0 : length;
}

bool IsUtf8(std::string_view text) {
  while (!text.empty()) {
    const int length = Utf8Length(text);
    if (length == 0) return false;
    text.remove_prefix(length);
  }
  return true;
}

bool IsAscii(std::string_view text) {
  return std::all_of(text.begin(), text.end(), [](char c) { return (c & 0x80) == 0; });
}

void AppendUtf8(char32_t c, std::string& out) {
  if (c > 0x10FFFF || (c >= 0xD800 && c <= 0xDFFF)) c = kReplacement;
  if (c < 0x80) {
    out += static_cast<char>(c);
    return;
  }
  const int tail = c < 0x800 ? 1 : c < 0x10000 ? 2 : 3;
  out += static_cast<char>((0xFF80U >> tail) | (c >> (6 * tail)));
  for (int i = tail - 1; i >= 0; --i) out += static_cast<char>(0x80 | ((c >> (6 * i)) & 0x3F));
}

std::string OneLine(std::string_view text, size_t most_bytes) {
  std::string line;
  while (!text.empty()) {
    const int length = Utf8Length(text);
    char32_t c = length == 0 ? kReplacement : Decode(text, length);
    if (c < 0x20 || (c >= 0x7F && c < 0xA0) || c == 0x2028 || c == 0x2029) c = ' ';
    if (c == 0xFFFE || c == 0xFFFF) c = kReplacement;  // XML forbids these.
    const size_t before = line.size();
    AppendUtf8(c, line);
    if (line.size() > most_bytes) {
      line.resize(before);
      break;
    }
    text.remove_prefix(std::max(length, 1));
  }
  return line;
}

std::string EscapeMarkup(std::string_view text) {
  std::string escaped;
  for (const char c : OneLine(text, std::string::npos)) {
    switch (c) {
      case '&':
        escaped += "&amp;";
        break;
      case '<':
        escaped += "&lt;";
        break;
      case '>':
        escaped += "&gt;";
        break;
      case '"':
        escaped += "&quot;";
        break;
      case '\'':
        escaped += "&#39;";
        break;
      default:
        escaped += c;
    }
  }
  return escaped;
}

}  // namespace nestd::formats
