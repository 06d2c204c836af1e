#include "core/formats/svg/values.h"

#include <array>

#include "core/formats/text/findings.h"
#include "core/formats/text/strings.h"
#include "core/formats/units.h"

namespace nestd::formats {
namespace {

constexpr std::string_view kPhysicalUnits = "mm cm in pt pc";

void SkipSeparators(std::string_view& text) {
  while (!text.empty() && (IsSpace(text[0]) || text[0] == ',')) text.remove_prefix(1);
}

std::string_view TakeLetters(std::string_view& text) {
  size_t count = 0;
  while (count < text.size() && IsLetter(text[count])) ++count;
  const std::string_view letters = text.substr(0, count);
  text.remove_prefix(count);
  return letters;
}

std::optional<Affine> NamedTransform(const std::string& name, const std::vector<double>& v) {
  const size_t count = v.size();
  if (name == "matrix" && count == 6) return Affine{{v[0], v[1]}, {v[2], v[3]}, {v[4], v[5]}};
  if (count == 0) return std::nullopt;
  if (name == "translate" && count <= 2) return Affine::Moving({v[0], count == 2 ? v[1] : 0});
  if (name == "scale" && count <= 2) return Affine::Scaling(v[0], v.back());
  if (name == "rotate" && (count == 1 || count == 3)) {
    const Point pivot = count == 3 ? Point{v[1], v[2]} : Point{};
    return Affine{Heading(v[0]), LeftOf(Heading(v[0])), pivot} * Affine::Moving(-pivot);
  }
  if (count != 1) return std::nullopt;
  if (name == "skewx") return Affine{{1, 0}, {std::tan(v[0] * kDegree), 1}, {}};
  if (name == "skewy") return Affine{{1, std::tan(v[0] * kDegree)}, {0, 1}, {}};
  if (name == "translatex") return Affine::Moving({v[0], 0});
  if (name == "translatey") return Affine::Moving({0, v[0]});
  if (name == "scalex") return Affine::Scaling(v[0], 1);
  if (name == "scaley") return Affine::Scaling(1, v[0]);
  return std::nullopt;
}

// From the ends to the centre, as in the specification's implementation notes.
void DrawArc(Point radii, double degrees, bool large, bool positive, Point end, Pen& pen) {
  const Point start = pen.position();
  if (start == end) return;
  if (radii.x == 0 || radii.y == 0) return pen.LineTo(end);
  const Point axis = Heading(degrees);
  // Half the chord, in a space where the ellipse is the unit circle.
  const Point half_chord = (start - end) * 0.5;
  Point half{Dot(half_chord, axis) / std::abs(radii.x),
             Cross(axis, half_chord) / std::abs(radii.y)};
  const double reach = Length(half);
  if (!(reach > 1e-9)) return pen.LineTo(end);
  const double growth = reach > 1 - 1e-9 ? reach : 1;
  half = half * (1 / growth);
  const double depth = growth != 1 ? 0 : std::sqrt(std::max(0.0, 1 / Dot(half, half) - 1));
  const Point centre = LeftOf(half) * (large == positive ? depth : -depth);
  const double small = 2 * std::atan2(1, depth);
  const Point u = axis * (std::abs(radii.x) * growth);
  const Point v = LeftOf(axis) * (std::abs(radii.y) * growth);
  pen.ConicTo(end, (start + end) * 0.5 + u * centre.x + v * centre.y, u, v,
              std::atan2(half.y - centre.y, half.x - centre.x),
              (large ? 2 * kPi - small : small) * (positive ? 1 : -1));
}

class PathReader {
 public:
  PathReader(std::string_view data, bool filled, Pen& pen)
      : rest_(data), filled_(filled), pen_(pen) {}

  absl::Status Run() {
    char command = 0;
    for (SkipSeparators(rest_); !rest_.empty(); SkipSeparators(rest_)) {
      const std::string_view here = rest_;
      const bool first = command == 0;
      if (IsLetter(rest_[0])) {
        command = rest_[0];
        rest_.remove_prefix(1);
      } else if (command == 'M' || command == 'm') {
        command = command == 'M' ? 'L' : 'l';
      } else if (command == 'Z' || command == 'z') {
        command = '?';
      }
      if ((first && command != 'M' && command != 'm') || !Draw(command)) {
        return Refusal("the path data is malformed at %s", Quoted(here.substr(0, 24)));
      }
    }
    pen_.Finish(filled_);
    return absl::OkStatus();
  }

 private:
  double Number() {
    SkipSeparators(rest_);
    const std::optional<double> number = TakeNumber(rest_);
    ok_ &= number.has_value();
    return number.value_or(0);
  }

  // Flags need nothing between them: "a1 1 0 011 1".
  bool Flag() {
    SkipSeparators(rest_);
    const bool set = rest_.starts_with('1');
    ok_ &= set || rest_.starts_with('0');
    if (ok_) rest_.remove_prefix(1);
    return set;
  }

  bool Draw(char command) {
    const Point at = pen_.position();
    const Point base = command >= 'a' ? at : Point{};
    const auto point = [&] { return base + Point{Number(), Number()}; };
    const char kind = static_cast<char>(command | 0x20);
    const auto reflection = [&](std::string_view after) {
      return after.find(last_kind_) != std::string_view::npos ? at * 2 - control_ : at;
    };
    if (kind == 'm') {
      pen_.Finish(filled_);
      start_ = point();
      pen_.MoveTo(start_);
    } else if (kind == 'z') {
      pen_.Close();
      pen_.MoveTo(start_);
    } else if (kind == 'l' || kind == 'h' || kind == 'v') {
      pen_.LineTo({kind == 'v' ? at.x : base.x + Number(), kind == 'h' ? at.y : base.y + Number()});
    } else if (kind == 'c' || kind == 's') {
      const Point first = kind == 'c' ? point() : reflection("cs");
      control_ = point();
      pen_.CubicTo(first, control_, point());
    } else if (kind == 'q' || kind == 't') {
      control_ = kind == 'q' ? point() : reflection("qt");
      const Point end = point();
      pen_.CubicTo((at + control_ * 2) * (1.0 / 3), (end + control_ * 2) * (1.0 / 3), end);
    } else if (kind == 'a') {
      const std::array<double, 3> shape{Number(), Number(), Number()};
      const std::array<bool, 2> flags{Flag(), Flag()};
      DrawArc({shape[0], shape[1]}, shape[2], flags[0], flags[1], point(), pen_);
    } else {
      return false;
    }
    last_kind_ = kind;
    return ok_;
  }

  std::string_view rest_;
  bool filled_;
  Pen& pen_;
  bool ok_ = true;
  char last_kind_ = 'm';
  Point start_;
  Point control_;
};

}  // namespace

bool SvgLength::is_physical() const { return IsAmong(Lower(unit), kPhysicalUnits); }

double SvgLength::InPixels(double whole) const {
  constexpr double kUsualFontSize = 16;
  if (unit.empty()) return value;
  if (unit == "%") return value * whole / 100;
  if (unit == "em" || unit == "ex") return value * kUsualFontSize / (unit == "em" ? 1 : 2);
  return is_physical() ? value * *MillimetresPer(unit) * kPixelsPerInch / 25.4 : value;
}

std::optional<SvgLength> ParseLength(std::string_view text) {
  text = Trim(text);
  const std::optional<double> value = TakeNumber(text);
  if (!value) return std::nullopt;
  const SvgLength length{*value, Trim(text)};
  const bool known =
      length.unit.empty() || IsAmong(length.unit, "px % em ex") || length.is_physical();
  return known ? std::optional(length) : std::nullopt;
}

std::optional<std::vector<double>> ParseNumbers(std::string_view text) {
  std::vector<double> numbers;
  for (SkipSeparators(text); !text.empty(); SkipSeparators(text)) {
    const std::optional<double> number = TakeNumber(text);
    if (!number) return std::nullopt;
    numbers.push_back(*number);
    // As CSS writes a transform's numbers.
    if (text.starts_with("px") || text.starts_with("deg")) TakeLetters(text);
  }
  return numbers;
}

std::optional<Affine> ParseTransform(std::string_view text) {
  Affine transform;
  if (Trim(text) == "none") return transform;
  for (SkipSeparators(text); !text.empty(); SkipSeparators(text)) {
    const std::string name = Lower(TakeLetters(text));
    text = Trim(text);
    const size_t end = text.find(')');
    if (!text.starts_with('(') || end == std::string_view::npos) return std::nullopt;
    const std::optional<std::vector<double>> numbers = ParseNumbers(text.substr(1, end - 1));
    const std::optional<Affine> step = numbers ? NamedTransform(name, *numbers) : std::nullopt;
    if (!step) return std::nullopt;
    transform = transform * *step;
    text.remove_prefix(end + 1);
  }
  return transform;
}

Affine FitViewBox(const std::vector<double>& view, Point size, std::string_view aspect) {
  const auto says = [&](std::string_view word) {
    return aspect.find(word) != std::string_view::npos;
  };
  Point scale{size.x / view[2], size.y / view[3]};
  if (!says("none")) {
    scale.x = scale.y = says("slice") ? std::max(scale.x, scale.y) : std::min(scale.x, scale.y);
  }
  const Point slack{(size.x - view[2] * scale.x) * (says("xMin")   ? 0
                                                    : says("xMax") ? 1
                                                                   : 0.5),
                    (size.y - view[3] * scale.y) * (says("YMin")   ? 0
                                                    : says("YMax") ? 1
                                                                   : 0.5)};
  return Affine{{scale.x, 0}, {0, scale.y}, slack} * Affine::Moving({-view[0], -view[1]});
}

absl::Status DrawPathData(std::string_view data, bool filled, Pen& pen) {
  return Trim(data) == "none" ? absl::OkStatus() : PathReader(data, filled, pen).Run();
}

}  // namespace nestd::formats
