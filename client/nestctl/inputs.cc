#include "client/nestctl/inputs.h"

#include <algorithm>
#include <set>

#include "absl/strings/str_cat.h"
#include "client/nestctl/console.h"
#include "client/nestctl/files.h"
#include "client/nestctl/json_files.h"
#include "client/nestctl/machine_input.h"
#include "client/nestctl/order.h"
#include "client/nestctl/stock.h"
#include "core/formats/answers.h"
#include "core/formats/text/findings.h"
#include "core/formats/units.h"
#include "core/model/length_unit.h"
#include "proto/wire/convert.h"
#include "proto/wire/errors.h"

namespace nestd::ctl {
namespace {

// In millimetres. It is wider than the kerf of a laser, a water jet or a plasma torch on sheet, and
// the dashboard starts with the same.
constexpr double kDefaultSpacing = 4;

bool IsAboutDrawings(const ImportOptions& options) {
  return !options.units.empty() || !options.cut_layers.empty() || !options.mark_layers.empty() ||
         !options.ignored_layers.empty() || !options.slit_layers.empty() ||
         options.join_tolerance != 0 || options.curve_tolerance != 0;
}

// Of what was imported, or of a problem.
void ScaleAll(double factor, auto& whole) {
  for (Part& part : whole.parts) ScaleLengths(factor, part);
  for (Sheet& sheet : whole.sheets) ScaleLengths(factor, sheet);
  for (Material& material : whole.materials) ScaleLengths(factor, material);
  if (whole.strip_width) *whole.strip_width *= factor;
}

class Loader {
 public:
  Loader(const JobArguments& arguments, Order order, bool quiet)
      : arguments_(arguments), quiet_(quiet), order_(std::move(order)) {}

  absl::StatusOr<LoadedJob> Load() && {
    if (order_.job_file) request() = std::move(*order_.job_file);
    job_.sources = std::move(order_.sources);
    job_.answer_drafts = std::move(order_.answer_drafts);
    NESTD_RETURN_IF_ERROR(Assemble());
    return std::move(job_);
  }

 private:
  absl::Status Assemble() {
    NESTD_RETURN_IF_ERROR(SetUnit());
    for (pb::Part& part : *request().mutable_parts()) {
      SetRotations(part);
      SetMirror(part);
    }
    AddImportedParts();
    AddAccepted();
    NESTD_RETURN_IF_ERROR(AddStock());
    NESTD_RETURN_IF_ERROR(SetMachine(arguments_.machine, arguments_.import.code_page, request()));
    std::ranges::copy(arguments_.machine.files, std::back_inserter(job_.sources));
    SetSpacing();
    if (!arguments_.warm_start_file.empty()) {
      absl::StatusOr<pb::NestResult> earlier = LoadResult(arguments_.warm_start_file);
      NESTD_RETURN_IF_ERROR(earlier.status());
      *request().mutable_warm_start() = *std::move(earlier);
    }
    for (const auto& edit : arguments_.edits) edit(request());
    // With any other width than the true one, the last part of each strip would come out wrong.
    if (request().has_guillotine() && !order_.job_file && !arguments_.spacing) {
      return absl::InvalidArgumentError(
          "a guillotine needs --spacing: the width of a saw's blade, or 0 for a shear");
    }
    if (order_.has_drawings) {
      HintAtUnits();
    } else if (arguments_.remnant_files.empty() && IsAboutDrawings(arguments_.import)) {
      return absl::InvalidArgumentError(
          "units, layers and tolerances apply to drawings, and no input is one");
    }
    return absl::OkStatus();
  }

  pb::NestRequest& request() { return job_.request; }

  void Note(const std::string& note) const {
    if (!quiet_) PrintNote(note);
  }

  // Drawings and lists are read into millimetres, and join the job in its own unit.
  absl::Status SetUnit() {
    if (request().unit().empty()) request().set_unit(arguments_.unit);
    const absl::StatusOr<LengthUnit> unit = ParseLengthUnit(request().unit());
    NESTD_RETURN_IF_ERROR(unit.status());
    unit_ = *unit;
    if (!arguments_.unit.empty() && arguments_.unit != unit_.symbol) {
      return absl::InvalidArgumentError(absl::StrCat("--job-unit is ", arguments_.unit,
                                                     ", but the job file states ", unit_.symbol));
    }
    if (unit_.millimetres == 1) return absl::OkStatus();
    Note(absl::StrCat("the job's unit is \"", unit_.symbol,
                      "\": flags' lengths are in it, and other inputs are converted to it"));
    ScaleAll(1 / unit_.millimetres, order_.imported);
    return absl::OkStatus();
  }

  // A job file means what it says, even by saying nothing.
  void SetSpacing() {
    if (arguments_.spacing) {
      request().set_spacing(*arguments_.spacing);
    } else if (order_.has_drawings && !order_.job_file) {
      const double spacing = kDefaultSpacing / unit_.millimetres;
      if (!SetFallbackSpacing(spacing, request())) return;
      job_.spacing_note = absl::StrCat("Spacing ", spacing, " ", unit_.symbol,
                                       ", the default for drawings; --spacing sets another\n");
    }
  }

  void SetRotations(pb::Part& part) const {
    if (!arguments_.free_rotation && !arguments_.rotations) return;
    part.set_free_rotation(arguments_.free_rotation);
    part.clear_rotations();
    part.clear_rotation_ranges();
    if (!arguments_.free_rotation) part.MergeFrom(*arguments_.rotations);
  }

  void SetMirror(pb::Part& part) const {
    if (arguments_.mirror) part.set_allow_mirror(*arguments_.mirror);
  }

  void AddImportedParts() {
    const Imported& all = order_.imported;
    const std::set<std::string> turned(all.rotations_stated.begin(), all.rotations_stated.end());
    const std::set<std::string> flipped(all.mirror_stated.begin(), all.mirror_stated.end());
    bool some_cannot_turn = false;
    for (const Part& imported : all.parts) {
      pb::Part& part = *request().add_parts() = ToProto(imported);
      if (!flipped.contains(part.id())) SetMirror(part);
      if (turned.contains(part.id())) continue;
      SetRotations(part);
      const bool has_angles =
          !part.rotations().empty() || !part.rotation_ranges().empty() || part.free_rotation();
      if (!has_angles && arguments_.turns_by_default) part.set_free_rotation(true);
      some_cannot_turn |= !has_angles && !arguments_.turns_by_default;
    }
    if (order_.has_drawings && some_cannot_turn) {
      Note(
          "parts keep their drawn direction; if grain allows, --rotations 0,90,180,270 saves "
          "stock");
    }
    if (!turned.empty() && (arguments_.rotations || arguments_.free_rotation)) {
      Note("the file's own rotations hold for " + Count(turned.size(), "part"));
    }
    if (!flipped.empty() && arguments_.mirror) {
      Note("the order list's own mirroring holds for " + Count(flipped.size(), "part"));
    }

    listed_stock_ = ToProto(Problem{.sheets = all.sheets, .materials = all.materials});
    if (all.strip_width && !request().has_strip() && !request().has_coil() &&
        request().sheets().empty()) {
      request().mutable_strip()->set_width(*all.strip_width);
    }
    if (!order_.job_file) request().set_name(all.name.empty() ? DefaultName() : all.name);
  }

  std::string DefaultName() const {
    if (order_.part_inputs.empty()) return StemOf(job_.sources[0]);
    const std::string& first = order_.part_inputs[0];
    const size_t more = order_.part_inputs.size() - 1;
    return StemOf(first.substr(0, first.find_last_not_of('/') + 1)) +
           (more > 0 ? absl::StrCat(" and ", more, " more") : "");
  }

  // A job that was saved with a loss tells of it again, since that sets the exit code.
  void AddAccepted() {
    for (const pb::Acceptance& earlier : request().accepted()) {
      if (earlier.loss())
        PrintWarning(absl::StrCat("the job was imported with a loss: ", earlier.file(), ": ",
                                  earlier.text()));
    }
    request().mutable_accepted()->MergeFrom(
        ToProto(Problem{.accepted = formats::AcceptedAmong(order_.imported.findings)}).accepted());
  }

  absl::Status AddStock() {
    const absl::StatusOr<std::vector<pb::Sheet>> remnants =
        RemnantSheets(std::move(order_.remnants), unit_, quiet_);
    NESTD_RETURN_IF_ERROR(remnants.status());
    if (arguments_.from_stock && !listed_stock_.sheets().empty()) {
      return absl::InvalidArgumentError(
          "--from-stock takes the place of a stock list; load the list with `nestctl put`");
    }
    SetStock(arguments_, listed_stock_, *remnants, quiet_, request());
    if (arguments_.clamps.empty() || !request().sheets().empty() || request().from_stock())
      return absl::OkStatus();
    return absl::InvalidArgumentError("--clamp applies to sheets, and the job has none");
  }

  void HintAtUnits() {
    if (!request().has_strip() && request().sheets().empty()) return;
    absl::StatusOr<Problem> problem = ToProblem(request());
    if (!problem.ok()) return;
    ScaleAll(unit_.millimetres, *problem);
    std::ranges::for_each(UnitsHints(*problem), PrintWarning);
  }

  const JobArguments& arguments_;
  const bool quiet_;
  Order order_;
  LoadedJob job_;
  LengthUnit unit_;
  pb::NestRequest listed_stock_;
};

}  // namespace

absl::StatusOr<LoadedJob> LoadJob(const JobArguments& arguments, bool quiet) {
  absl::StatusOr<Order> order = ReadOrder(arguments, quiet);
  NESTD_RETURN_IF_ERROR(order.status());
  return Loader(arguments, *std::move(order), quiet).Load();
}

}  // namespace nestd::ctl
