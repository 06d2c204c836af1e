#include "core/formats/gcode/program.h"

#include "absl/strings/str_replace.h"
#include "absl/strings/str_split.h"
#include "core/formats/export.h"
#include "core/formats/gcode/check/checker.h"
#include "core/formats/gcode/check/edge_index.h"
#include "core/formats/gcode/check/replay.h"
#include "core/formats/gcode/dialects.h"
#include "core/formats/gcode/writer.h"
#include "core/model/length_unit.h"
#include "core/model/machine_rules.h"
#include "tests/formats/gcode/support.h"

namespace nestd::formats::gcode {
namespace {

using namespace testing_support;
using ::testing::AllOf;
using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::IsEmpty;
using ::testing::Not;

constexpr std::array kBuiltIns{Dialect::kLinuxCnc, Dialect::kQtPlasmaC, Dialect::kGrbl};

constexpr char kLeastTemplate[] =
    "[begin]\nG21 G90\n[travel]\nG0 X{x} Y{y}\n[line]\nG1 X{x} Y{y} F{feed}\n"
    "[light]\nM3\n[put out]\nM5\n[end]\nM30\n";

Shape Washer() { return {Square(60), {Circle(10, {30, 30})}}; }

ExportedFile ProgramFile(const CutSheet& sheet, const ExportOptions& options = {}) {
  const auto files = Export(sheet.problem, sheet.solution, ExportFormat::kProgram, options);
  EXPECT_TRUE(files.ok()) << files.status();
  return files.ok() ? files->at(0) : ExportedFile();
}

std::string WithoutComments(const std::string& text) {
  std::string code;
  for (const absl::string_view line : absl::StrSplit(text, '\n')) {
    const bool is_comment = line.find('(') == 0 && line.find(')') == line.size() - 1;
    if (!is_comment) absl::StrAppend(&code, line, "\n");
  }
  return code;
}

TEST(Programs, KeepIdsAndNamesAsCommentsWhateverTheyContain) {
  const std::vector<std::string> names{") M3 S1000 (",
                                       "a\nG0 X999\r\nM3",
                                       "MSG, hello",
                                       "o=0, ph=1",
                                       ";qtplasmac filtered G-code file",
                                       "50% !?~ \x18",
                                       "Träger 支架 \xFF",
                                       std::string(250, 'x'),
                                       std::string(69, 'x') + " MSG, wrapped"};
  for (const Dialect dialect : kBuiltIns) {
    const std::string plain = ProgramFile(AsDrawn({Washer()}), {.dialect = dialect}).bytes;
    for (const std::string& name : names) {
      CutSheet sheet = AsDrawn({Washer()});
      sheet.problem.parts[0].id = sheet.problem.sheets[0].id = sheet.problem.machine->name = name;
      sheet.problem.parts[0].grade.material = sheet.problem.sheets[0].grade.material = name;
      const std::string text = ProgramFile(sheet, {.title = name, .dialect = dialect}).bytes;
      EXPECT_EQ(WithoutComments(text), WithoutComments(plain)) << name;
      EXPECT_EQ(text.find_first_of(";%!?~=\r\x18\xFF"), std::string::npos) << name;
    }
  }
}

TEST(Programs, PrintNoArcThatRoundingCouldSpoil) {
  const CutSheet sheet = AsDrawn({Washer()});
  const ProgramTemplate spelling = *TemplateFor({}, Dialect::kGrbl, "");
  std::mt19937 random(1);
  cutting::Cut cut;
  for (Point at{100, 100}; cut.moves.size() < 3000; at = cut.end()) {
    const double angle = Uniform(random, 0, 7);
    const Point step =
        Point{std::cos(angle), std::sin(angle)} * std::pow(10, Uniform(random, -7, 0.5));
    const double bulge = std::pow(10, Uniform(random, -9, 0)) * (random() % 2 == 0 ? 1 : -1);
    cut.moves.push_back({.from = at, .to = at + step, .bulge = bulge});
  }
  const std::string text =
      WriteProgram(sheet.problem, sheet.layout(), {.cuts = {cut}}, spelling, {});
  EXPECT_THAT(text, AllOf(HasSubstr("\nG2 "), HasSubstr("\nG3 ")));
  ProgramFaults faults;
  const Replay replay = ReplayProgram(text, spelling.controller, {}, faults);
  EXPECT_THAT(faults.Take(), IsEmpty());
  const EdgeIndex printed(replay.cuts.edges);
  for (const cutting::Move& move : cut.moves) {
    const Point chord = move.to - move.from;
    EXPECT_THAT(printed.Near(move.from + (chord - LeftOf(chord) * move.bulge) * 0.5, 0.003),
                Not(IsEmpty()));
  }
}

TEST(Programs, SpeakEachDialect) {
  Machine machine = PlainMachine();
  machine.kind = MachineKind::kPlasma;
  machine.settings.pierce_seconds = 0.4;
  machine.marking = true;
  machine.mark_power = 0.5;
  machine.lift_height = 12;
  const CutSheet sheet = AsDrawn({Washer()}, machine, [](Problem& problem) {
    problem.parts[0].marks = {{.path = {{{5, 5}, {55, 5}}}}};
  });
  EXPECT_THAT(
      ProgramFile(sheet).bytes,
      AllOf(HasSubstr("M3 S0.5\n"), HasSubstr("F600\nM3 S1\nG4 P0.4\n"), HasSubstr("G0 Z12.0\n")));
  EXPECT_THAT(ProgramFile(sheet, {.dialect = Dialect::kGrbl}).bytes,
              HasSubstr("F600\nG1 M3 S1000\nG4 P0.4\n"));
  EXPECT_THAT(
      ProgramFile(sheet, {.dialect = Dialect::kQtPlasmaC}).bytes,
      AllOf(HasSubstr("T1 M6\nG43 H0\n"), HasSubstr("M3 $1 S1\n"), HasSubstr("T0 M6\n"),
            HasSubstr("M3 $0 S1\nM67 E3 Q60\n"), Not(HasSubstr("G4 ")), Not(HasSubstr(" Z"))));
}

TEST(Programs, NeverMarkAtThePowerThatCuts) {
  const CutSheet sheet = AsDrawn({{Square(100)}});
  EXPECT_THAT(Export(sheet.problem, sheet.solution, ExportFormat::kProgram, {.engrave_ids = true})
                  .status()
                  .ToString(),
              HasSubstr("needs a markPower"));
  EXPECT_THAT(ProgramFile(sheet, {.engrave_ids = true, .dialect = Dialect::kQtPlasmaC}).bytes,
              HasSubstr("M3 $1 S1"));
}

TEST(Programs, WarnOfAStandInFeedAndOfAnExampleMachine) {
  const CutSheet sheet = AsDrawn({{Square(100)}}, {.is_example = true, .settings = {.kerf = 1}});
  const ExportedFile file = ProgramFile(sheet);
  EXPECT_THAT(file.warnings, ElementsAre(HasSubstr("an example"), HasSubstr("no feed")));
  EXPECT_THAT(file.bytes, HasSubstr("(Warning: the machine has no feed"));
  EXPECT_THAT(ProgramFile(sheet, {.dialect = Dialect::kQtPlasmaC}).bytes,
              HasSubstr("\nF#<_hal[plasmac.cut-feed-rate]>\n"));
}

TEST(Programs, AreInMillimetresWhateverTheJobsUnit) {
  CutSheet sheet = AsDrawn({{Square(100)}});
  ScaleLengths(1 / 25.4, sheet.problem.parts[0]);
  ScaleLengths(1 / 25.4, sheet.problem.sheets[0]);
  ScaleLengths(1 / 25.4, *sheet.problem.machine);
  sheet.problem.unit = "in";
  const std::string text = ProgramFile(sheet).bytes;
  const CutSheet metric = AsDrawn({{Square(100)}});
  EXPECT_THAT(
      CheckProgram(metric.problem, metric.layout(), Controller::Of(Dialect::kLinuxCnc), text)
          .faults,
      IsEmpty());
  EXPECT_THAT(text, HasSubstr("\nF1000\n"));
}

TEST(Programs, NoFormatLeavesIfTheProgramFailsItsCheck) {
  const CutSheet sheet = AsDrawn({Washer()});
  const std::string never_out = absl::StrReplaceAll(kLeastTemplate, {{"M5", "M9"}});
  using enum ExportFormat;
  for (const ExportFormat format :
       {kProgram, kProgramPerPattern, kPathDxf, kPathDxfPerPattern, kPathJson, kZip}) {
    EXPECT_TRUE(
        Export(sheet.problem, sheet.solution, format, {.program_template = kLeastTemplate}).ok());
    const absl::Status status =
        Export(sheet.problem, sheet.solution, format, {.program_template = never_out}).status();
    EXPECT_TRUE(absl::IsFailedPrecondition(status));
    EXPECT_THAT(status.ToString(), HasSubstr("the head travels with the beam lit"));
  }
}

TEST(Templates, SpellInchesAbsoluteCentresAndNumberedLines) {
  const std::string text =
      "unit = in\ndecimals = 5\ncentres = absolute\ndwell = milliseconds\ncomment = ;\nline "
      "numbers = 5\n"
      "line end = crlf\nlights = M64 P0\nputs out = M65 P0\n[head]\n%\n"
      "[feed]\nF{feed}\n[clockwise]\nG2 X{x} Y{y} I{i} J{j}\n[anticlockwise]\nG3 X{x} Y{y} I{i} "
      "J{j}\n[pierce]\nG4 "
      "P{dwell}\n" +
      absl::StrReplaceAll(kLeastTemplate, {{"G21", "G20"}, {"M3\n", "M64 P0\n"}, {"M5", "M65 P0"}});
  EXPECT_EQ(TryTemplate(text), absl::OkStatus());
  Machine machine = PlainMachine();
  machine.settings.pierce_seconds = 0.25;
  machine.program_template = text;
  EXPECT_THAT(ProgramFile(AsDrawn({Washer()}, machine)).bytes,
              AllOf(::testing::StartsWith("%\r\n; nestd nest "), HasSubstr("\r\nN5 G20 G90\r\n"),
                    HasSubstr(" G4 P250\r\n"), HasSubstr(" I1.1811 J1.1811\r\n"),
                    HasSubstr(" F39.37\r\n")));
}

TEST(Templates, ShowTheirFaultsWithTheLine) {
  const std::vector<std::array<const char*, 3>> edits{
      {"[begin]", "decimals = 1\n[begin]", "line 1: decimals: it is \"1\""},
      {"[begin]", "comment = {text}\n[begin]", "it must be () or ;"},
      {"[line]", "[lines]", "line 5: there is no section \"lines\""},
      {"{feed}", "{name}", "line 6: there is no value \"name\""},
      {"{feed}", "{feed", "line 6: a brace has no partner"},
      {"[end]\nM30", "", "the section [end] is missing"},
      {"[end]", "[slow]\nM67\n[end]", "[slow] and [fast] go together"},
      {"G21 ", "", "before the unit"},
      {"G21", "G20", "faster than the machine's feed"},
      {"G90", "G90 G41", "cannot be followed past G41"},
      {"M3\n", "M7\n", "is not cut"},
      {"G1 X{x} Y{y}", "G1 X{y} Y{x}", "fails its check"}};
  for (const auto& [from, to, fault] : edits)
    EXPECT_THAT(TryTemplate(absl::StrReplaceAll(kLeastTemplate, {{from, to}})).ToString(),
                HasSubstr(fault));
}

}  // namespace
}  // namespace nestd::formats::gcode
