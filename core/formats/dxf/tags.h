// Reads the group codes and values of a text or binary DXF file, one record at a time. The format
// is that of Autodesk's DXF Reference.

#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "absl/status/status.h"

namespace nestd::formats {

struct Tag {
  int code = 0;
  double number = 0;
  std::string_view text;  // In the file's own encoding.
};

struct Vector3 {
  double x = 0;
  double y = 0;
  double z = 0;
};

// A tag of code 0, which gives the type, and the tags up to the next such.
struct Record {
  std::string type;  // In capitals.
  int line = 0;      // In a binary file, the byte.
  size_t bytes = 0;
  std::vector<Tag> tags;

  // Of the first tag with the code.
  const Tag* Find(int code) const;
  double Number(int code, double fallback = 0) const;
  int Integer(int code, int fallback = 0) const;
  std::string_view Text(int code) const;
  Vector3 Point3(int code, Vector3 fallback = {}) const;
};

int ToInteger(double number);

bool IsBinaryDxf(std::string_view bytes);

// A place in a file. Copy it to come back there.
class RecordReader {
 public:
  explicit RecordReader(std::string_view bytes);

  // At the end of the bytes, the record's type is empty.
  absl::Status Next(Record& record);

 private:
  bool AtEnd();
  absl::Status ReadTag(Tag& tag);
  absl::Status ReadTextTag(Tag& tag);
  absl::Status ReadBinaryTag(Tag& tag);
  std::string_view TakeLine();

  std::string_view bytes_;
  size_t offset_ = 0;
  int line_ = 0;  // The last one taken.
  char line_end_ = '\n';
  int code_bytes_ = 0;  // 0 in a text file.
};

}  // namespace nestd::formats
