#include "core/formats/dxf/entities.h"
#include "core/formats/text/strings.h"

namespace nestd::formats {

std::string PlainText(std::string_view text) {
  std::string plain;
  while (!text.empty()) {
    size_t taken = 1;
    if (text.starts_with("%%") && text.size() > 2) {
      const std::string code = Lower(text.substr(2, 1));
      taken = 3;
      if (IsAmong(code, "c d p %")) {
        plain += code == "c" ? "Ø" : code == "d" ? "°" : code == "p" ? "±" : "%";
      } else if (!IsAmong(code, "u o k")) {  // Those only turn lines through the text on and off.
        plain += '%';
        taken = 1;
      }
    } else if (text.starts_with("^ ") || text.starts_with("^I") || text.starts_with("^J")) {
      plain += text[1] == ' ' ? '^' : ' ';
      taken = 2;
    } else {
      plain += text[0];
    }
    text.remove_prefix(taken);
  }
  return plain;
}

std::vector<std::string> PlainLines(std::string_view mtext) {
  std::vector<std::string> lines(1);
  for (size_t i = 0; i < mtext.size(); ++i) {
    if (mtext[i] == '{' || mtext[i] == '}') continue;
    if (mtext[i] != '\\' || i + 1 == mtext.size()) {
      lines.back() += mtext[i];
      continue;
    }
    const char code = mtext[++i];
    const auto is_any = [code](std::string_view codes) { return codes.find(code) != codes.npos; };
    if (is_any("PNX")) {
      if (lines.size() > kMaxPoints) break;
      lines.emplace_back();
    } else if (is_any("ACcFfHQTWpS")) {  // These run to a semicolon.
      const size_t end = std::min(mtext.find(';', i), mtext.size());
      if (code == 'S') {  // A stacked fraction.
        for (const char c : mtext.substr(i + 1, end - i - 1))
          lines.back() += c == '#' || c == '^' ? '/' : c;
      }
      i = end;
    } else if (!is_any("LlOoKk")) {
      lines.back() += code == '~' ? ' ' : code;
    }
  }
  for (std::string& line : lines) line = PlainText(line);
  return lines;
}

}  // namespace nestd::formats
