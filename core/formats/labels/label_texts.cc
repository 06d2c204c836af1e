#include "core/formats/labels/label_texts.h"

#include <map>
#include <set>

#include "absl/strings/str_cat.h"
#include "core/formats/report/measures.h"
#include "core/formats/text/findings.h"
#include "core/model/due_dates.h"
#include "core/model/rules.h"

namespace nestd::formats {
namespace {

// A browser takes minutes to print more.
constexpr size_t kMostLabels = 20'000;

// A piece of stock: a whole sheet, or what is left of one.
LabelText LabelOfPiece(const Problem& problem, const Sheet& sheet, const std::string& id,
                       const Shape& shape) {
  const LengthUnit unit = UnitCalled(problem.unit);
  const double mass = Area(shape) * MassPerArea(problem, sheet.grade);
  return {.id = id,
          .shape = &shape,
          .facts = {{"", NameOf(sheet.grade, unit)},
                    {"", absl::StrCat(Measures(unit).Size(shape.outer), " ", unit.symbol)},
                    {"Heat", sheet.heat},
                    {"", mass > 0 ? absl::StrFormat("%.1f kg", mass) : ""}}};
}

class JobLabeller {
 public:
  JobLabeller(const Problem& problem, const Solution& solution, const ExportOptions& options)
      : problem_(problem),
        solution_(solution),
        options_(options),
        placed_(problem.parts.size()),
        counted_(problem.parts.size()) {
    for (const Layout& layout : solution.layouts) {
      for (const Placement& placement : layout.placements) ++placed_[placement.part];
    }
  }

  // Copies are numbered through the whole job, so a layout that is not printed counts too.
  void Pass(int index, bool is_printed) {
    const Layout& layout = solution_.layouts[index];
    std::map<int, int> copies;
    for (const Placement& placement : layout.placements) ++copies[placement.part];
    for (const auto& [part, count] : copies) {
      const int step = options_.labels.per_stack ? count : 1;
      for (int done = 0; is_printed && !options_.labels.omit_parts && done < count; done += step)
        AddPart(index, part, counted_[part] + done + 1, step);
      counted_[part] += count;
    }
    if (!is_printed || options_.labels.omit_remnants || layout.sheet == kStrip) return;
    for (size_t i = 0; i < std::min(layout.remnants.size(), layout.remnant_ids.size()); ++i) {
      labels.push_back(LabelOfPiece(problem_, problem_.sheets[layout.sheet], layout.remnant_ids[i],
                                    layout.remnants[i]));
      labels.back().footer = Footer(absl::StrCat("Remnant of sheet ", index + 1));
    }
  }

  std::vector<LabelText> labels;

 private:
  void AddPart(int layout, int index, int first_copy, int copies) {
    const Part& part = problem_.parts[index];
    const int sheet = solution_.layouts[layout].sheet;
    const std::string count =
        options_.labels.per_stack
            ? absl::StrFormat("%s of %d", Counted(copies, "piece"), placed_[index])
            : absl::StrFormat("%d of %d", first_copy, placed_[index]);
    // The part's number is the one that it has in the report's pictures.
    const std::string place = sheet == kStrip ? "" : absl::StrCat("Sheet ", layout + 1, " · ");
    labels.push_back({.id = part.id,
                      .shape = &part.shape,
                      .facts = {{"Order", part.order},
                                {"Due", SpeltDay(part.due)},
                                {"", NameOf(part.grade, UnitCalled(problem_.unit))},
                                {"Heat", sheet == kStrip ? "" : problem_.sheets[sheet].heat}},
                      .footer = Footer(absl::StrCat(place, "No. ", index + 1, " · ", count))});
  }

  std::string Footer(const std::string& text) const {
    return absl::StrCat(options_.is_draft ? "Draft · " : "", text,
                        options_.title.empty() ? "" : " · ", options_.title);
  }

  const Problem& problem_;
  const Solution& solution_;
  const ExportOptions& options_;
  std::vector<int> placed_;   // Of each part, on all layouts.
  std::vector<int> counted_;  // Of each part, on the layouts that have been passed.
};

}  // namespace

absl::StatusOr<std::vector<LabelText>> LabelsOfJob(const Problem& problem, const Solution& solution,
                                                   const ExportOptions& options) {
  const std::set<int> chosen(options.labels.layouts.begin(), options.labels.layouts.end());
  for (const int index : chosen) {
    if (index >= 0 && index < std::ssize(solution.layouts)) continue;
    return Refusal("labels are asked for layout %d, counted from 0, but the result has %s", index,
                   Counted(solution.layouts.size(), "layout"));
  }
  JobLabeller labeller(problem, solution, options);
  for (int index = 0; index < std::ssize(solution.layouts); ++index) {
    labeller.Pass(index, chosen.empty() || chosen.contains(index));
    if (labeller.labels.size() <= kMostLabels) continue;
    return Refusal("there are over %d labels; print one for each stack, or fewer sheets at a time",
                   kMostLabels);
  }
  return std::move(labeller.labels);
}

std::vector<LabelText> LabelsOfStock(const Problem& stock) {
  std::vector<LabelText> labels;
  for (const Sheet& sheet : stock.sheets) {
    labels.push_back(LabelOfPiece(stock, sheet, sheet.id, sheet.shape));
    labels.back().facts.back() = {"Place", sheet.place};
    labels.back().footer = sheet.is_remnant ? "Remnant" : "Sheet";
  }
  return labels;
}

}  // namespace nestd::formats
