#include "client/nestctl/job_flags.h"

#include <google/protobuf/util/time_util.h>

#include <cmath>

#include "absl/strings/str_replace.h"
#include "absl/strings/str_split.h"
#include "core/formats/answers.h"
#include "core/model/due_dates.h"
#include "core/model/length_unit.h"

namespace nestd::ctl {
namespace {

namespace api = nesting::v1;
using Request = api::NestRequest;

google::protobuf::Duration Time(Text text) {
  const int64_t nanoseconds = std::llround(Must(ParseSeconds(text)) * 1e9);
  if (nanoseconds == 0) throw BadValue{"the time must be above 0"};
  return google::protobuf::util::TimeUtil::NanosecondsToDuration(nanoseconds);
}

void SetIgaa(api::NestOptions& options, Text text) {
  const std::pair<std::string, std::string> setting = absl::StrSplit(text, absl::MaxSplits('=', 1));
  const auto* type = api::IgaaParameters::descriptor();
  const auto* field = type->FindFieldByName(absl::StrReplaceAll(setting.first, {{"-", "_"}}));
  if (field == nullptr) {
    std::string message = "there is no parameter \"" + setting.first + "\"; there are:";
    for (int i = 0; i < type->field_count(); ++i) message += " " + type->field(i)->name();
    throw BadValue{message};
  }
  const auto* reflection = api::IgaaParameters::GetReflection();
  if (field->cpp_type() == google::protobuf::FieldDescriptor::CPPTYPE_INT32) {
    reflection->SetInt32(options.mutable_igaa(), field, Whole<int>(setting.second));
  } else {
    reflection->SetDouble(options.mutable_igaa(), field, Number(setting.second));
  }
}

class JobFlagList {
 public:
  explicit JobFlagList(JobArguments& job) : job_(job) {}

  void Stock() {
    group_ = "Stock";
    JobArguments& job = job_;
    Value("--job-unit", "UNIT", "Of the job, its flags and its outputs: mm, cm, m, in or ft",
          [&job](Text text) { job.unit = Must(ParseLengthUnit(text)).symbol; });
    Value("--strip", "WIDTH", "Nest on a strip of this width",
          [&job](Text text) { job.strip_width = Number(text); });
    Value("--coil", "WIDTHS", "Repeat one layout on a coil: 1000,1250 or 600..1600 or any",
          [&job](Text text) { job.coil = Must(ParseCoil(text)); })
        .excludes = {"--strip"};
    Edit("--max-pitch", "LENGTH", "Of the repeat on a coil",
         [](Request& request, Text text) { request.mutable_coil()->set_max_pitch(Number(text)); });
    Edit(
        "--repeats", "N", "How many are to be cut from the coil, for the length to order",
        [](Request& request, Text text) { request.mutable_coil()->set_repeats(Whole<int>(text)); });
    Value("--sheet", "LENGTHxWIDTH[:QUANTITY[:COST]]", "Nest on sheets; repeat for other sizes",
          [&job](Text text) { job.sheets.push_back(Must(ParseSheet(text))); })
        .excludes = {"--strip", "--coil"};
    Value("--remnant", "FILE[:COST]", "Add one sheet a shape in a drawing, or a result's remnants",
          [&job](Text text) { job.remnant_files.push_back(Must(ParseRemnantFile(text))); })
        .excludes = {"--strip", "--coil"};
    Switch("--from-stock", "Nest on what the server's stock has available", job.from_stock)
        .excludes = {"--strip", "--coil", "--sheet", "--remnant"};
    Edit("--pattern-cost", "COST", "What each distinct pattern costs, as sheets are priced",
         [](Request& request, Text text) { request.set_pattern_cost(Number(text)); });
    Value("--spacing", "LENGTH", "Least distance between two parts; 4 mm without a job file",
          [&job](Text text) { job.spacing = Number(text); });
    Edit("--margin", "LENGTH", "Least distance from a part to the stock's edges",
         [](Request& request, Text text) { request.set_margin(Number(text)); });
    Edit(
        "--margins", "LEFT,RIGHT,BOTTOM,TOP", "The same for each side",
        [](Request& request, Text text) { *request.mutable_margins() = Must(ParseMargins(text)); });
    Value("--clamp", "X,Y,LENGTHxWIDTH", "A zone of every sheet that no part enters; may repeat",
          [&job](Text text) { job.clamps.push_back(Must(ParseClamp(text))); });
    Shear();
    Materials();
  }

  void Shear() {
    group_ = "Shears and saws";
    Switch("--guillotine", "Cut only from edge to edge; --spacing is the blade's width",
           [&job = job_] {
             job.edits.emplace_back([](Request& request) { request.mutable_guillotine(); });
           });
    Edit("--stages", "N", "The same in at most so many stages; 0 is any number",
         [](Request& request, Text text) {
           request.mutable_guillotine()->set_stages(Whole<int>(text));
         });
    Edit("--trims", "LEFT,RIGHT,BOTTOM,TOP", "The same, with so much cut off each side first",
         [](Request& request, Text text) {
           *request.mutable_guillotine()->mutable_trims() = Must(ParseMargins(text));
         });
    Edit("--max-cut", "LENGTH", "The same, with no cut longer than this",
         [](Request& request, Text text) {
           request.mutable_guillotine()->set_max_cut_length(Number(text));
         });
  }

  void Materials() {
    group_ = "Materials and remnants";
    JobArguments& job = job_;
    Value("--material", "NAME[:DENSITY[:PRICE[:SCRAP]]]",
          "In kg/m3 and for a kg; may repeat; a lone one is that of parts without any",
          [&job](Text text) { job.materials.push_back(Must(ParseMaterial(Utf8(text)))); });
    Value("--thickness", "LENGTH", "Of parts that have none",
          [&job](Text text) { job.thickness = Number(text); });
    Value("--feed", "LENGTH/MIN", "For the cutting time of materials that have none",
          [&job](Text text) { job.cutting.set_feed(Number(text)); });
    Value("--pierce-time", "SECONDS", "Likewise", [&job](Text text) {
      job.cutting.set_pierce_seconds(Must(ParseSeconds(text)));
    }).needs = {"--feed"};
    Edit("--least-remnant", "LENGTHxWIDTH", "What is smaller is scrap; cut files get the crop line",
         [](Request& request, Text text) {
           const api::Sheet size = Must(ParseSheet(text));
           request.mutable_remnants()->set_min_length(size.length());
           request.mutable_remnants()->set_min_width(size.width());
         });
    Edit("--remnant-credit", "SHARE",
         "What a remnant is worth of its price as new stock, such as 70%",
         [](Request& request, Text text) {
           request.mutable_remnants()->set_credit(text == "0" ? 0 : Must(ParseUtilization(text)));
         });
    Switch("--keep-remnant-clear", "Place no filler in the last sheet's end", [&job] {
      job.edits.emplace_back(
          [](Request& request) { request.mutable_remnants()->set_keep_fillers_out(true); });
    });
  }

  void MachineFlags() {
    group_ = "Machine";
    MachineArguments& machine = job_.machine;
    Value("--machine", "FILE", "A machine file, or a list of its table; give both for both",
          [&machine](Text text) { machine.files.push_back(text); });
    Value("--kerf", "LENGTH", "The width of the cut, for all materials",
          [&machine](Text text) { machine.kerf = Number(text); });
    Value("--lead-in", "LENGTH", "The length of a lead-in, likewise",
          [&machine](Text text) { machine.lead_in = Number(text); });
    Switch("--common-cuts", "Let parts share straight cuts", machine.common_cuts);
  }

  void Parts() {
    group_ = "Parts";
    JobArguments& job = job_;
    Value("--rotations", "DEGREES", "Allowed angles, such as 0,90,180,270 or -5..5, or \"free\"",
          [&job](Text text) {
            job.free_rotation = text == "free" || text == "any";
            if (!job.free_rotation) job.rotations = Must(ParseAngles(text));
          });
    Switch("--free-rotation", "Allow any angle", job.free_rotation).excludes = {"--rotations"};
    Switch("--mirror,--allow-mirror", "Allow flipping parts over", [&job] { job.mirror = true; });
    Switch("--no-mirror", "Forbid it", [&job] { job.mirror = false; }).excludes = {"--mirror"};
    Switch("--keep-holes-empty", "Place no part in another's holes", [&job] {
      job.edits.emplace_back([](Request& request) {
        for (api::Part& part : *request.mutable_parts()) part.set_keep_holes_empty(true);
      });
    });
    Switch("--same-axis", "Lay all copies of a part along one axis", [&job] {
      job.edits.emplace_back([](Request& request) {
        for (api::Part& part : *request.mutable_parts()) part.set_same_axis(true);
      });
    });
    Edit("--due", "DATE", "Of parts that have no due date, as 2027-01-04",
         [](Request& request, Text text) {
           if (!ParseDay(text)) throw BadValue{"write a date of the calendar as 2027-01-04"};
           for (api::Part& part : *request.mutable_parts()) {
             if (part.due().empty()) part.set_due(text);
           }
         });
  }

  void Search() {
    group_ = "Search";
    using Options = api::NestOptions;
    Option("--time", "SECONDS", "Time limit; 10 s when no other limit is given",
           [](Options& options, Text text) { *options.mutable_time_limit() = Time(text); });
    Option("--stall,--stall-time", "SECONDS", "Stop after this long without a better layout",
           [](Options& options, Text text) { *options.mutable_stall_time() = Time(text); });
    Option("--target", "UTILIZATION", "Stop at this utilization, such as 85%",
           [](Options& options, Text text) {
             options.set_target_utilization(Must(ParseUtilization(text)));
           });
    Option("--generations", "N", "Stop IGAA after this many generations",
           [](Options& options, Text text) { options.set_generations(Whole<int>(text)); });
    Option("--moves,--move-limit", "N", "Stop after this many compaction moves",
           [](Options& options, Text text) { options.set_move_limit(Whole<int64_t>(text)); });
    Option("--seed", "N", "Seed of the random numbers",
           [](Options& options, Text text) { options.set_seed(Whole<uint64_t>(text)); });
    Option("--threads", "N", "Most threads to use; all by default",
           [](Options& options, Text text) { options.set_threads(Whole<int>(text)); });
    Option("--algorithm", "auto|igaa", "auto is the densest; igaa is the paper's method alone",
           [](Options& options, Text text) {
             options.set_algorithm(Named<api::Algorithm>("ALGORITHM_", text, "auto or igaa"));
           });
    Option("--igaa", "NAME=VALUE", "Set an IGAA parameter, such as population=20", SetIgaa);
    Value("--warm-start", "FILE", "Start from an earlier result, and never end worse",
          job_.warm_start_file);
    Switch("--keep-remnant-ids", "That result will not be cut, so its remnants' ids may stay",
           [&job = job_] {
             job.edits.emplace_back([](Request& request) { request.set_keep_remnant_ids(true); });
           });

    group_ = "Job";
    Value("--rest-of", "JOB_ID", "Nest what a server's job has still to make, and any inputs too",
          [&job = job_](Text text) {
            if (text.empty()) throw BadValue{"the value is empty"};
            job.rest_of = Utf8(text);
          });
    Switch("--keep-layouts", "Only its spoilt and left-over copies; its uncut sheets stay planned",
           job_.keep_layouts)
        .needs = {"--rest-of"};
    Edit("--name", "TEXT", "For people, and the report's title",
         [](Request& request, Text text) { request.set_name(Utf8(text)); });
    Edit("--request-id", "ID", "The same id joins the same job, so a rerun is safe",
         [](Request& request, Text text) { request.set_request_id(Utf8(text)); });
    Edit("--priority", "N", "Higher leaves a server's queue first",
         [](Request& request, Text text) { request.set_priority(Whole<int>(text)); });
  }

  void Drawings() {
    group_ = "Drawings";
    ImportOptions& options = job_.import;
    Value("--units", "UNIT", "mm, cm, m, in, ft, px..., whatever the files say", options.units);
    List("--cut-layers,--layers", "NAMES",
         "Cut only these layers, or colours such as #ff0000 or #1", options.cut_layers);
    List("--mark-layers", "NAMES", "Keep these as bend lines and engraving", options.mark_layers);
    List("--ignore-layers", "NAMES", "Do not read these", options.ignored_layers);
    List("--slit-layers", "NAMES", "Cut the open lines on these; * is all layers of cuts",
         options.slit_layers);
    Value("--accept", "KIND[:FILE]", "Take the reading that a question proposes; may repeat",
          [&options](Text text) {
            const size_t colon = std::min(text.find(':'), text.size());
            options.answers.push_back({text.substr(std::min(colon + 1, text.size())),
                                       formats::kAccept, text.substr(0, colon)});
          });
    Value("--answer", "[FILE:]OPTION=VALUE", "Say how one file is read: lid.dxf:units=in",
          [&options](Text text) { options.answers.push_back(Must(formats::ParseAnswer(text))); });
    Value("--from-names", "auto|none|PATTERN",
          "Read doubtful quantities in names too, no name, or by a rule: *_{quantity}db*",
          [&options](Text text) { options.answers.push_back({"", "from-names", text}); });
    Value("--parts", "FILE", "A list whose rows are rectangles to cut, and not stock; may repeat",
          [&lists = job_.part_lists](Text text) { lists.push_back(text); });
    Switch("--save-answers", "Save the answers beside the drawings, for a repeat order",
           job_.save_answers);
    Switch("--strict", "Also stop on what the evidence decided", options.strict);
    Switch("--skip-refused", "Go on without a file that is refused, and exit 3",
           options.skip_refused);
    Value("--join-tolerance", "MM", "Ends this close are one point",
          [&options](Text text) { options.join_tolerance = Number(text); });
    Value("--curve-tolerance", "MM", "Fit splines and ellipses this closely",
          [&options](Text text) { options.curve_tolerance = Number(text); });
    Value("--code-page", "NAME", "Of text that is not Unicode: windows-1250, gbk...",
          options.code_page);
  }

  std::vector<Flag> flags;

 private:
  Flag& Value(Text name, Text type, Text help, std::function<void(Text)> handle) {
    return flags.emplace_back(Flag{group_, name, type, help, std::move(handle)});
  }

  void Value(Text name, Text type, Text help, std::string& value) {
    Value(name, type, help, [&value](Text text) { value = text; });
  }

  void List(Text name, Text type, Text help, std::vector<std::string>& values) {
    Value(name, type, help, [&values](Text text) {
      for (const absl::string_view item : absl::StrSplit(text, ',', absl::SkipWhitespace())) {
        values.emplace_back(absl::StripAsciiWhitespace(item));
      }
    });
  }

  // Tries the value at once, so that a bad one is a usage error, and applies it later.
  void Edit(Text name, Text type, Text help, const std::function<void(Request&, Text)>& edit) {
    Value(name, type, help, [&edits = job_.edits, edit](Text text) {
      Request trial;
      edit(trial, text);
      edits.emplace_back([edit, text](Request& request) { edit(request, text); });
    });
  }

  void Option(Text name, Text type, Text help, void (*edit)(api::NestOptions&, Text)) {
    Edit(name, type, help,
         [edit](Request& request, Text text) { edit(*request.mutable_options(), text); });
  }

  Flag& Switch(Text name, Text help, const std::function<void()>& handle) {
    return Value(name, "", help, [handle](Text /*none*/) { handle(); });
  }

  Flag& Switch(Text name, Text help, bool& value) {
    return Switch(name, help, [&value] { value = true; });
  }

  JobArguments& job_;
  std::string group_;
};

}  // namespace

std::vector<Flag> JobFlags(JobArguments& job, bool with_search) {
  JobFlagList list(job);
  list.Stock();
  list.MachineFlags();
  list.Parts();
  if (with_search) list.Search();
  list.Drawings();
  return std::move(list.flags);
}

}  // namespace nestd::ctl
