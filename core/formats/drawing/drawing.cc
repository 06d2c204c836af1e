#include "core/formats/drawing/drawing.h"

#include "core/formats/text/strings.h"

namespace nestd::formats {

Purpose StatedPurpose(std::string_view word) {
  return word == "mark" ? Purpose::kMark : word == "slit" ? Purpose::kSlit : Purpose::kCut;
}

std::vector<double> ScaledDashes(std::vector<double> dashes, double scale) {
  for (double& dash : dashes) {
    const double scaled = std::round(dash * std::abs(scale) * 1e4) / 1e4;
    dash = std::abs(scaled) < kMaxCoordinate ? scaled + 0.0 : 0;
  }
  return dashes;
}

int Drawing::StyleIndex(const Style& style) {
  const auto [entry, added] = style_indices_.try_emplace(style, styles_.size());
  if (added) styles_.push_back(style);
  return entry->second;
}

void Drawing::Add(Path path) {
  if (path.points.size() < 2 || !status_.ok()) return;
  for (const Vertex& vertex : path.points) bounds_.Add(vertex.point());
  paths_.push_back(std::move(path));
}

void Drawing::Add(Text text) {
  text.label.text = std::string(Trim(OneLine(text.label.text, kMaxNameBytes)));
  const Label& label = text.label;
  const bool sound = label.height > 0 && label.height < kMaxCoordinate &&
                     Length(label.position) + Length(text.middle) < kMaxCoordinate &&
                     std::isfinite(label.rotation);
  if (label.text.empty()) return;
  if (!sound) return Skip("text", text.style, 0, false);
  if (CountPoint(label.position, 0)) texts_.push_back(std::move(text));
}

void Drawing::Skip(const std::string& type, int style, int line, bool could_be_geometry) {
  ++skipped_.try_emplace({type, style}, Skipped{0, line, could_be_geometry}).first->second.count;
}

void Drawing::CountEntity(size_t bytes) {
  effort.Spend(bytes / 2);
  if (++entities_ > kMaxEntities && status_.ok()) {
    status_ = Refusal("the drawing expands to over %d entities; split it", kMaxEntities);
  }
}

bool Drawing::CountPoint(Point point, int line) {
  if (!status_.ok()) return false;
  effort.Allow(kStepsPerPoint);
  if (!(std::abs(point.x) <= kMaxCoordinate && std::abs(point.y) <= kMaxCoordinate)) {
    status_ = Refusal("%s: a point lies over %g mm from the origin; check the units and the scale",
                      Where(line), kMaxCoordinate);
  } else if (++points_ > kMaxPoints) {
    status_ = Refusal(
        "the drawing has over %d points; split it, check its units or raise the curve tolerance",
        kMaxPoints);
  }
  return status_.ok() && !effort.used_up();
}

absl::Status Drawing::status() const {
  if (!status_.ok() || !effort.used_up()) return status_;
  return Refusal(
      "too much of the drawing repeats or overlaps to sort it out; simplify or split it");
}

Place Drawing::Where(int line) const {
  return {absl::StrFormat("%s %d", binary ? "byte" : "line", line), line};
}

}  // namespace nestd::formats
