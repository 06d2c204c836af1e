#include <nlohmann/json.hpp>

#include "core/formats/instances/readers.h"
#include "core/formats/limits.h"
#include "core/formats/text.h"
#include "core/formats/text/strings.h"

namespace nestd {
namespace formats {
namespace {

using Json = nlohmann::json;

// Null when there is no such member.
const Json& Member(const Json& object, const char* key) {
  static const Json kNull;
  const auto found = object.find(key);
  return found == object.end() ? kNull : *found;
}

absl::Status ReadRing(const Json& ring, Contour& contour) {
  if (!ring.is_array()) return Refusal("a polygon must be a list of [x, y] points");
  for (const Json& point : ring) {
    if (!point.is_array() || point.size() != 2 || !point[0].is_number() || !point[1].is_number()) {
      return Refusal("point %d is not [x, y]", contour.points.size() + 1);
    }
    contour.points.push_back({point[0].get<double>(), point[1].get<double>()});
  }
  return absl::OkStatus();
}

absl::Status ReadShape(const Json& json, Shape& shape) {
  const Json& type = Member(json, "type");
  const Json& data = Member(json, "data");
  if (type == "simple_polygon") return ReadRing(data, shape.outer);
  if (type == "polygon") {
    for (const Json& hole : Member(data, "inner")) {
      NESTD_TRY(ReadRing(hole, shape.holes.emplace_back()));
    }
    return ReadRing(Member(data, "outer"), shape.outer);
  }
  if (type != "rectangle") {
    return Refusal("the shape's \"type\" must be simple_polygon, polygon or rectangle");
  }
  if (!Member(data, "width").is_number() || !Member(data, "height").is_number()) {
    return Refusal("a rectangle needs a \"width\" and a \"height\"");
  }
  const auto corner = [&](const char* key) {
    return Member(data, key).is_number() ? data[key].get<double>() : 0.0;
  };
  shape.outer = Transform({corner("x_min"), corner("y_min")})(
      Rectangle(data["width"].get<double>(), data["height"].get<double>()));
  return absl::OkStatus();
}

absl::Status ReadItem(const Json& item, Part& part) {
  const Json& id = Member(item, "id");
  if (id.is_string()) part.id = id.get<std::string>();
  if (id.is_number_integer()) part.id = std::to_string(id.get<int64_t>());
  const Json& demand = Member(item, "demand");
  const double quantity = demand.is_number() ? demand.get<double>() : -1;
  if (quantity < 0 || quantity > 1e9 || quantity != std::floor(quantity)) {
    return Refusal("\"demand\" must be a whole number of copies");
  }
  part.quantity = static_cast<int>(quantity);
  const Json& angles = Member(item, "allowed_orientations");
  part.free_rotation = angles.is_null();
  for (const Json& angle : angles) {
    if (!angle.is_number()) return Refusal("\"allowed_orientations\" must list numbers");
    part.rotations.push_back(angle.get<double>());
  }
  return ReadShape(Member(item, "shape"), part.shape);
}

// Calls `visit(key, depth)` on each key, and returns the greatest depth of brackets.
template <typename Visit>
int ScanKeys(std::string_view text, Visit visit) {
  int depth = 0;
  int deepest = 0;
  for (size_t i = 0; i < text.size(); ++i) {
    if (text[i] == '{' || text[i] == '[') deepest = std::max(deepest, ++depth);
    if (text[i] == '}' || text[i] == ']') --depth;
    if (text[i] != '"') continue;
    const size_t start = ++i;
    while (i < text.size() && text[i] != '"') i += text[i] == '\\' ? 2 : 1;
    if (i >= text.size()) break;
    if (Trim(text.substr(i + 1)).starts_with(':')) visit(text.substr(start, i - start), depth);
  }
  return deepest;
}

}  // namespace

absl::StatusOr<Imported> ReadJagua(std::string_view text) {
  if (ScanKeys(Trim(text), [](std::string_view, int) {}) > kMaxDepth) {
    return Refusal("the JSON nests more than %d deep", kMaxDepth);
  }
  Json json;
  try {
    json = Json::parse(text.begin(), text.end(), nullptr, true, /*ignore_comments=*/true);
  } catch (const Json::exception& error) {
    const std::string_view what = error.what();  // "[json.exception.kind] cause"
    return Refusal("the JSON is malformed: %s",
                   OneLine(Trim(what.substr(what.find(']') + 1)), 200));
  }
  if (!Member(json, "items").is_array()) {
    return Refusal("this JSON has no list of \"items\", so it is not a jagua-rs instance");
  }
  const Json& height = Member(json, "strip_height");
  if (!height.is_number() || height.get<double>() <= 0) {
    return Refusal("\"strip_height\" must be a positive number; only strip instances are read");
  }
  Imported instance;
  instance.strip_width = height.get<double>();
  if (const Json& name = Member(json, "name"); name.is_string()) {
    instance.name = OneLine(name.get<std::string>(), kMaxNameBytes);
  }
  for (const Json& item : Member(json, "items")) {
    const std::string index = std::to_string(instance.parts.size());
    Part& part = instance.parts.emplace_back();
    part.id = index;
    NESTD_TRY(Within("items[" + index + "]", ReadItem(item, part)));
  }
  return instance;
}

}  // namespace formats

bool IsJaguaInstance(std::string_view bytes) {
  const absl::StatusOr<DecodedText> decoded = DecodeText(bytes);
  if (!decoded.ok()) return false;
  const std::string_view text = formats::Trim(decoded->text);
  bool items = false;
  bool parts = false;
  formats::ScanKeys(text, [&](std::string_view key, int depth) {
    items |= depth == 1 && key == "items";
    parts |= depth == 1 && key == "parts";
  });
  return items && !parts;
}

}  // namespace nestd
