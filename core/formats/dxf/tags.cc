#include "core/formats/dxf/tags.h"

#include <algorithm>
#include <bit>
#include <charconv>
#include <cmath>

#include "core/formats/limits.h"
#include "core/formats/text/findings.h"
#include "core/formats/text/strings.h"

namespace nestd::formats {
namespace {

constexpr std::string_view kBinaryMark("AutoCAD Binary DXF\r\n\x1A\0", 22);
constexpr int kComment = 999;
constexpr int kLastCode = 1071;
constexpr size_t kMaxTagsPerRecord = 3 * kMaxPoints;

enum class Kind { kText, kChunk, kReal, kInt8, kInt16, kInt32, kInt64 };

Kind KindOf(int code) {
  const auto in = [code](int first, int last) { return code >= first && code <= last; };
  if (in(10, 59) || in(110, 149) || in(210, 239) || in(460, 469) || in(1010, 1059))
    return Kind::kReal;
  if (in(60, 79) || in(170, 179) || in(270, 289) || in(370, 389) || in(400, 409) ||
      in(1060, 1070)) {
    return Kind::kInt16;
  }
  if (in(90, 99) || in(420, 429) || in(440, 459) || code == 1071) return Kind::kInt32;
  if (in(160, 169)) return Kind::kInt64;
  if (in(290, 299)) return Kind::kInt8;
  return in(310, 319) || code == 1004 ? Kind::kChunk : Kind::kText;
}

// Programs that follow the computer's language write decimal commas.
std::optional<double> ParseReal(std::string_view text) {
  const std::optional<double> number = ParseNumber(text);
  if (number || text.size() > 40) return number;
  std::string mended(text);
  std::replace(mended.begin(), mended.end(), ',', '.');
  return ParseNumber(mended);
}

absl::Status CutShort() { return Refusal("the file is cut short; copy or export it again"); }

}  // namespace

int ToInteger(double number) {
  return std::isfinite(number) ? static_cast<int>(std::clamp(number, -2e9, 2e9)) : 0;
}

const Tag* Record::Find(int code) const {
  for (const Tag& tag : tags) {
    if (tag.code == code) return &tag;
  }
  return nullptr;
}

double Record::Number(int code, double fallback) const {
  const Tag* tag = Find(code);
  return tag != nullptr ? tag->number : fallback;
}

int Record::Integer(int code, int fallback) const { return ToInteger(Number(code, fallback)); }

std::string_view Record::Text(int code) const {
  const Tag* tag = Find(code);
  return tag != nullptr ? tag->text : std::string_view();
}

Vector3 Record::Point3(int code, Vector3 fallback) const {
  return {Number(code, fallback.x), Number(code + 10, fallback.y), Number(code + 20, fallback.z)};
}

bool IsBinaryDxf(std::string_view bytes) { return bytes.starts_with(kBinaryMark); }

RecordReader::RecordReader(std::string_view bytes) : bytes_(bytes) {
  if (IsBinaryDxf(bytes)) {
    offset_ = kBinaryMark.size();
    // The first code is 0. It takes one byte up to release 12, and two after.
    code_bytes_ = bytes.size() > offset_ + 1 && bytes[offset_ + 1] == 0 ? 2 : 1;
  } else if (bytes.substr(0, 4096).find('\n') == std::string_view::npos &&
             bytes.substr(0, 4096).find('\r') != std::string_view::npos) {
    line_end_ = '\r';
  }
}

std::string_view RecordReader::TakeLine() {
  const size_t end = std::min(bytes_.find(line_end_, offset_), bytes_.size());
  std::string_view line = bytes_.substr(offset_, end - offset_);
  offset_ = std::min(end + 1, bytes_.size());
  ++line_;
  while (line.ends_with('\r')) line.remove_suffix(1);
  return line;
}

// Passes over blank lines.
bool RecordReader::AtEnd() {
  while (code_bytes_ == 0 && offset_ < bytes_.size() && IsSpace(bytes_[offset_])) {
    line_ += bytes_[offset_++] == line_end_;
  }
  return offset_ == bytes_.size();
}

absl::Status RecordReader::ReadTextTag(Tag& tag) {
  const std::string_view code = Trim(TakeLine());
  const auto [end, error] = std::from_chars(code.data(), code.data() + code.size(), tag.code);
  if (error != std::errc() || end != code.data() + code.size() || tag.code < -5 ||
      tag.code > kLastCode) {
    return Refusal("line %d: %s is not a group code, so the file is damaged; export it again",
                   line_, Quoted(code));
  }
  if (offset_ == bytes_.size()) return CutShort();
  tag.text = TakeLine();
  if (KindOf(tag.code) != Kind::kText && KindOf(tag.code) != Kind::kChunk) {
    tag.number = ParseReal(tag.text).value_or(NAN);
  }
  return absl::OkStatus();
}

absl::Status RecordReader::ReadBinaryTag(Tag& tag) {
  bool complete = true;
  const auto take = [&](size_t count) {
    complete &= count <= bytes_.size() - offset_;
    const std::string_view taken = bytes_.substr(offset_, count);
    offset_ += taken.size();
    return taken;
  };
  const auto little_endian = [&](size_t count) {
    uint64_t value = 0;
    int shift = 0;
    for (const unsigned char byte : take(count)) {
      value |= uint64_t{byte} << shift;
      shift += 8;
    }
    return value;
  };
  tag.code = little_endian(code_bytes_);
  if (code_bytes_ == 1 && tag.code == 255) tag.code = little_endian(2);
  if (tag.code > kLastCode) {
    return Refusal("byte %d: %d is not a group code, so the file is damaged; export it again",
                   offset_, tag.code);
  }
  switch (KindOf(tag.code)) {
    case Kind::kText:
      tag.text = take(bytes_.find('\0', offset_) - offset_);
      take(1);
      break;
    case Kind::kChunk:
      take(little_endian(1));
      break;
    case Kind::kReal:
      tag.number = std::bit_cast<double>(little_endian(8));
      break;
    case Kind::kInt8:
      tag.number = little_endian(1);
      break;
    case Kind::kInt16:
      tag.number = static_cast<int16_t>(little_endian(2));
      break;
    case Kind::kInt32:
      tag.number = static_cast<int32_t>(little_endian(4));
      break;
    case Kind::kInt64:
      tag.number = static_cast<int64_t>(little_endian(8));
      break;
  }
  return complete ? absl::OkStatus() : CutShort();
}

absl::Status RecordReader::ReadTag(Tag& tag) {
  tag = {};
  return code_bytes_ == 0 ? ReadTextTag(tag) : ReadBinaryTag(tag);
}

absl::Status RecordReader::Next(Record& record) {
  record.type.clear();
  record.tags.clear();
  const size_t start = offset_;
  Tag tag;
  while (record.type != "EOF" && !AtEnd()) {
    const size_t offset = offset_;
    const int line = line_;
    NESTD_TRY(ReadTag(tag));
    if (tag.code == 0 && !record.type.empty()) {
      offset_ = offset;
      line_ = line;
      break;
    }
    if (tag.code == 0) {
      record.type =
          Trim(tag.text.substr(0, std::min<size_t>(tag.text.find_first_of({"\0\x1A", 2}), 64)));
      for (char& c : record.type) c = c >= 'a' && c <= 'z' ? static_cast<char>(c - 'a' + 'A') : c;
      if (record.type.empty()) record.type = "?";
      record.line = code_bytes_ == 0 ? line_ : static_cast<int>(offset);
    } else if (tag.code != kComment && !record.type.empty()) {
      record.tags.push_back(tag);
      if (record.tags.size() > kMaxTagsPerRecord) {
        return Refusal("one entity has over %d values; split it", kMaxTagsPerRecord);
      }
    }
  }
  record.bytes = offset_ - start;
  return absl::OkStatus();
}

}  // namespace nestd::formats
