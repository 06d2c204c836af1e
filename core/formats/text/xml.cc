#include "core/formats/text/xml.h"

#include <algorithm>
#include <map>

#include "core/formats/limits.h"
#include "core/formats/text.h"
#include "core/formats/text/code_page.h"
#include "core/formats/text/strings.h"

namespace nestd::formats {
namespace {

constexpr size_t kNowhere = std::string_view::npos;
constexpr size_t kLongestEntityName = 64;

// The text in the quotes that open `text`, and false if there are none.
bool InQuotes(std::string_view text, std::string_view& quoted) {
  if (!text.starts_with('"') && !text.starts_with('\'')) return false;
  const size_t end = text.find(text[0], 1);
  quoted = text.substr(1, end - 1);
  return end != kNowhere;
}

std::string_view DeclaredEncoding(std::string_view bytes) {
  const std::string_view head = Trim(bytes.substr(0, std::min<size_t>(bytes.find("?>"), 200)));
  const size_t equals = head.find('=', head.find("encoding"));
  std::string_view name;
  if (!head.starts_with("<?xml") || equals == kNowhere) return {};
  if (!InQuotes(Trim(head.substr(equals + 1)), name)) return {};
  // Editors change a file's encoding and leave its declaration, so a Unicode one proves nothing.
  return Lower(name).starts_with("utf") || !CodePage::Named(name) ? std::string_view() : name;
}

absl::Status ExpandEntities(std::string& text) {
  constexpr std::string_view kKeyword = "<!ENTITY";
  const std::string_view all = text;
  std::map<std::string_view, std::string_view> entities;
  for (size_t at = all.find(kKeyword); at != kNowhere; at = all.find(kKeyword, at)) {
    at = std::min(all.find_first_not_of(" \t\r\n", at + kKeyword.size()), all.size());
    const size_t end = std::min(all.find_first_of(" \t\r\n", at), all.size());
    const std::string_view name = all.substr(at, end - at);
    at = std::min(all.find_first_not_of(" \t\r\n", end), all.size());
    std::string_view value;
    if (!InQuotes(all.substr(at), value) || value.find_first_of("&<") != kNowhere) {
      return Refusal(
          "the XML entity %s stands for markup, other entities or another file, which is refused; "
          "save the file as plain SVG or XML",
          Quoted(name));
    }
    entities.emplace(name, value);
  }
  if (entities.empty()) return absl::OkStatus();
  std::string expanded;
  for (size_t i = 0; i < all.size(); ++i) {
    const size_t length =
        all[i] == '&' ? all.substr(i + 1, kLongestEntityName).find(';') : kNowhere;
    const auto found =
        length == kNowhere ? entities.end() : entities.find(all.substr(i + 1, length));
    if (found == entities.end()) {
      expanded += all[i];
      continue;
    }
    expanded += EscapeMarkup(found->second);
    i += length + 1;
    if (expanded.size() > std::min(kMaxTreeBytes, 20 * all.size())) {
      return Refusal("the XML entities expand to over 20 times the file's size, which is refused");
    }
  }
  text = std::move(expanded);
  return absl::OkStatus();
}

}  // namespace

absl::Status XmlFile::Parse(std::string_view bytes, std::string_view code_page,
                            Findings& findings) {
  absl::StatusOr<DecodedText> decoded =
      DecodeText(bytes, code_page.empty() ? DeclaredEncoding(bytes) : code_page);
  NESTD_TRY(decoded.status());
  if (!decoded->warning.empty()) findings.Warn("encodings", "%s", decoded->warning);
  text_ = std::move(decoded->text);
  head_ = text_.substr(0, 1000);
  NESTD_TRY(ExpandEntities(text_));
  for (size_t i = 0; i < text_.size(); ++i) {
    if (text_[i] == '\n' || (text_[i] == '\r' && text_[i + 1] != '\n')) line_ends_.push_back(i);
  }
  const pugi::xml_parse_result result = document_.load_buffer_inplace(
      text_.data(), text_.size(), pugi::parse_default, pugi::encoding_utf8);
  if (result) return absl::OkStatus();
  return Refusal("line %d: the XML is malformed or cut short (%s); save the file again",
                 LineAt(result.offset), Lower(result.description()));
}

int XmlFile::LineAt(ptrdiff_t offset) const {
  return 1 + (std::lower_bound(line_ends_.begin(), line_ends_.end(), offset) - line_ends_.begin());
}

std::string_view LocalName(const pugi::xml_node& node) {
  const std::string_view name = node.name();
  return name.substr(name.find(':') + 1);
}

}  // namespace nestd::formats
