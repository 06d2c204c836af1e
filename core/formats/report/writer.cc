// The printable report. It has no script and loads nothing, and its content security policy says
// so, which is a second guard behind the escaping of users' text.

#include "core/formats/report/writer.h"

#include <map>
#include <set>

#include "absl/strings/str_join.h"
#include "core/formats/drawing/arrangement.h"
#include "core/formats/drawing/stock_names.h"
#include "core/formats/report/bookings.h"
#include "core/formats/report/coil_figures.h"
#include "core/formats/report/cut_pages.h"
#include "core/formats/report/measures.h"
#include "core/formats/report/pictures.h"
#include "core/formats/text/findings.h"
#include "core/formats/text/strings.h"
#include "core/model/accounts.h"
#include "core/model/coil_order.h"
#include "core/model/due_dates.h"
#include "core/model/machine_rules.h"
#include "core/model/rules.h"
#include "core/model/value.h"

namespace nestd::formats {
namespace {

constexpr char kStyle[] = R"(
*{box-sizing:border-box;print-color-adjust:exact;-webkit-print-color-adjust:exact}
body{font:14px/1.45 system-ui,Helvetica,Arial,sans-serif;color:#1d2733;background:#fff;
max-width:1080px;margin:0 auto;padding:32px 24px;overflow-wrap:break-word}
h1{font-size:26px;margin:0}h2{font-size:18px;margin:28px 0 8px;break-after:avoid}
p,figcaption{margin:4px 0 10px;color:#566273}
dl{display:grid;grid-template-columns:repeat(auto-fill,minmax(9em,1fr));gap:8px;margin:16px 0}
dl div{border:1px solid #d5dbe3;border-radius:8px;padding:8px 10px}
dt{color:#566273;font-size:.85em}dd{margin:0;font-size:1.35em;font-weight:600;white-space:nowrap}
table{width:100%;border-collapse:collapse;font-variant-numeric:tabular-nums}
th,td{padding:4px 6px;border-bottom:1px solid #e3e7ed;text-align:right;white-space:nowrap}
th{font-size:.85em;color:#566273;border-color:#b5bfcc;white-space:normal}tr{break-inside:avoid}
.text{text-align:left;white-space:normal;max-width:24em}td svg{display:block;width:64px;height:36px}
small{display:block;color:#566273}figure{margin:12px 0;break-inside:avoid}
.pattern{break-inside:avoid}.pattern>svg,figure svg,.chart{display:block;width:100%;max-height:150mm}
figure svg{width:auto;max-width:100%;min-width:50%;outline:1px solid #b5bfcc}.chart{font-size:12px;fill:#566273}
.numbers{text-anchor:middle;fill:#1d2733;stroke:#fff;stroke-opacity:.7;stroke-linejoin:round;paint-order:stroke}
.detail rect{fill:none;stroke:#c8452f}.detail text{fill:#c8452f;font-weight:700;stroke:#fff;paint-order:stroke}
.left-over{border-left:4px solid #c8452f;background:#fdf3f1;padding:1px 16px 12px}
time{white-space:nowrap}.facts{color:inherit;font-size:1.1em}.facts span{margin-right:1.2em}
.left-over h2{margin-top:12px}
ul{list-style:none;padding:0;margin:10px 0;columns:19em}li{break-inside:avoid}
li b{display:inline-block;min-width:2em;border-radius:4px;text-align:center;margin:1px 4px 1px 0}
@page{margin:14mm 14mm 18mm;font:9px sans-serif;@bottom-right{content:"Page " counter(page) " of " counter(pages)}}
@media print{body{padding:0;font-size:11px}}
)";

std::string Fixed(double value, int decimals) { return absl::StrFormat("%.*f", decimals, value); }
std::string PerCent(double share) { return Fixed(100 * share, 1) + "%"; }
std::string Known(double value, int decimals) { return value != 0 ? Fixed(value, decimals) : "–"; }
std::string Sheets(const std::vector<int>& layouts) { return SpeltRanges(layouts, "–", ", "); }

std::string Duration(double seconds) {
  if (seconds < 90) return seconds > 0 ? Fixed(seconds, 1) + " s" : "–";
  const double minutes = std::round(seconds / 60);
  return minutes < 60 ? Fixed(minutes, 0) + " min"
                      : absl::StrFormat("%.0f h %02.0f min", std::floor(minutes / 60),
                                        std::fmod(minutes, 60));
}

const char* Explain(UnplacedReason reason) {
  switch (reason) {
    case UnplacedReason::kTooLarge:
      return "Too large for the stock at every allowed rotation";
    case UnplacedReason::kStockUsedUp:
      return "The stock is used up";
    case UnplacedReason::kOutOfTime:
      return "The time ran out";
    case UnplacedReason::kNoStock:
      return "No sheet has its material and thickness";
    case UnplacedReason::kNoPlaceFound:
      return "No place was found for it, though it may just fit";
  }
  return "";
}

struct Column {
  std::string heading;
  bool is_shown = true;
  bool is_text = false;
};

Column TextColumn(const std::string& heading, bool is_shown = true) {
  return {heading, is_shown, true};
}

class ReportWriter {
 public:
  ReportWriter(const Problem& problem, const Solution& solution)
      : problem_(problem),
        solution_(solution),
        accounts_(AccountsOf(problem, solution)),
        remnant_ids_(RemnantIdsByLayout(accounts_, solution.layouts.size())),
        pictures_(problem),
        unit_(UnitCalled(problem.unit)),
        measures_(unit_),
        size_heading_(measures_.Length(0).Heading("Size")),
        has_grades_(std::ranges::any_of(problem.parts,
                                        [](const Part& part) { return part.grade != Grade(); })),
        has_mass_(accounts_.totals.stock_mass > 0),
        has_cost_(accounts_.totals.stock_cost > 0 || accounts_.totals.material_cost != 0),
        has_time_(accounts_.totals.cutting_seconds > 0),
        has_price_(accounts_.totals.price > Max(0, accounts_.totals.material_cost)) {}

  std::string Write(const ExportOptions& options) {
    Heading(options);
    Summary();
    out_ += GuillotineNote(problem_, unit_);
    CoilToOrder();
    LeftOver();
    Accepted("Left out on import", /*are_losses=*/true);
    DueDates();
    SheetsToFetch();
    Materials();
    MachineSection();
    for (const Accounts::OfPattern& pattern : accounts_.patterns) PatternSection(pattern);
    CoilSection();
    Remnants();
    Orders();
    PartList();
    Accepted("Accepted on import", /*are_losses=*/false);
    return absl::StrFormat(
        "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n"
        "<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; style-src "
        "'unsafe-inline'\">\n"
        "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
        "<title>%1$s</title>\n<style>%2$s@page{@bottom-left{content:\"%5$s\"}}</style>\n</"
        "head>\n<body>\n"
        "<svg width=\"0\" height=\"0\" style=\"position:absolute\" "
        "aria-hidden=\"true\">%3$s</svg>\n"
        "<h1>%1$s</h1>\n%4$s</body>\n</html>\n",
        EscapeMarkup(TitleOf(options, "Nesting report")), kStyle, pictures_.Definitions(), out_,
        Footer(options));
  }

 private:
  template <typename... Args>
  void Add(const absl::FormatSpec<Args...>& format, const Args&... args) {
    absl::StrAppendFormat(&out_, format, args...);
  }

  // As a string in CSS.
  static std::string Footer(const ExportOptions& options) {
    std::string text;
    for (const char c : OneLine(TitleOf(options, ""), 80) + "  " +
                            OneLine(options.job_id + "  " + options.date, 100)) {
      text += IsLetter(c) || IsDigit(c) || (c & 0x80) != 0 ? std::string(1, c)
                                                           : absl::StrFormat("\\%x ", c);
    }
    return text;
  }

  // Cells are markup. It writes nothing without rows.
  void Table(const char* title, const std::vector<Column>& columns,
             const std::vector<std::vector<std::string>>& rows) {
    if (rows.empty()) return;
    const auto add_row = [&](const char* tag, const auto& cell_of) {
      Add("<tr>");
      for (size_t i = 0; i < columns.size(); ++i) {
        if (columns[i].is_shown)
          Add("<%s%s>%s</%s>", tag, columns[i].is_text ? " class=\"text\"" : "", cell_of(i), tag);
      }
      Add("</tr>\n");
    };
    Add("<h2>%s</h2>\n<table><thead>", title);
    add_row("th", [&](size_t i) { return columns[i].heading; });
    Add("</thead>\n");
    for (const std::vector<std::string>& row : rows)
      add_row("td", [&](size_t i) { return row[i]; });
    Add("</table>\n");
  }

  // A long name breaks between its words, and not inside one.
  static std::string Name(const std::string& text) {
    std::string name;
    for (const char c : EscapeMarkup(text))
      name.append(1, c).append(text.size() > 16 && (c == '_' || c == '/') ? "<wbr>" : "");
    return name;
  }
  std::string Name(const Grade& grade) const { return Name(NameOf(grade, unit_)); }

  void Heading(const ExportOptions& options) {
    Add("<p>");
    if (!options.date.empty()) Add("%s · ", EscapeMarkup(options.date));
    if (!options.job_id.empty()) Add("Job %s · ", EscapeMarkup(options.job_id));
    if (problem_.machine && accounts_.materials.size() > 1) {
      Add("Spacing and margin by material");
    } else {
      Add("Spacing %g %s · margin %g %s", problem_.spacing, unit_.symbol, problem_.margin,
          unit_.symbol);
    }
    const auto [left, right, bottom, top] = problem_.margins;
    if (left + right + bottom + top > 0)
      Add(" (left %g, right %g, bottom %g, top %g)", left, right, bottom, top);
    Add("%s</p>\n", problem_.coil ? " · figures are for one repeat" : "");
  }

  void Summary() {
    const Totals& totals = accounts_.totals;
    int64_t placed = 0;
    int64_t left_over = 0;
    for (const Accounts::OfPart& part : accounts_.parts) placed += part.placed;
    for (const Unplaced& unplaced : solution_.unplaced) left_over += unplaced.quantity;
    const auto figure = [&](const char* name, const std::string& value, bool is_shown = true) {
      if (is_shown) Add("<div><dt>%s</dt><dd>%s</dd></div>\n", name, value);
    };
    const bool on_sheets = !problem_.sheets.empty();
    const Layout first = solution_.layouts.empty() || on_sheets ? Layout() : solution_.layouts[0];
    Add("<dl>\n");
    figure("Net utilization", PerCent(solution_.net_utilization),
           on_sheets && solution_.net_utilization > 0);
    figure("Utilization", PerCent(solution_.utilization));
    figure("Strip length", measures_.LongLength(2).WithSymbol(first.length),
           problem_.strip_width.has_value());
    figure("Pitch", measures_.Length(2).WithSymbol(first.pitch), problem_.coil.has_value());
    figure("Coil width", measures_.Length(2).WithSymbol(first.width), problem_.coil.has_value());
    figure("Sheets", std::to_string(solution_.layouts.size()), on_sheets);
    figure("Lower bound", std::to_string(solution_.least_sheets), solution_.least_sheets > 0);
    figure("Patterns", std::to_string(accounts_.patterns.size()), on_sheets);
    figure("Stock mass", Fixed(totals.stock_mass, problem_.coil ? 3 : 1) + " kg", has_mass_);
    figure("Stock cost", Fixed(totals.stock_cost, 2), has_cost_);
    figure("Net material cost", Fixed(totals.material_cost, 2),
           has_cost_ && totals.material_cost != totals.stock_cost);
    figure("Value placed", Fixed(solution_.value, 2), HasValues(problem_));
    figure("Upper bound on it", Fixed(solution_.value_bound, 2), solution_.value_bound > 0);
    figure("Parts placed", std::to_string(placed));
    figure("Left over", std::to_string(left_over));
    figure("Cut length", measures_.LongLength(2).WithSymbol(totals.cut_length), !is_sheared_);
    figure("Pierces", Fixed(totals.pierces, 0), !is_sheared_);
    size_t cuts = 0;
    for (const Layout& layout : solution_.layouts) cuts += layout.cuts.size();
    figure("Cuts", std::to_string(cuts), is_sheared_);
    figure("Cutting time", Duration(totals.cutting_seconds), has_time_);
    figure("Price", Fixed(totals.price, 2), has_price_);
    Add("</dl>\n");
    if (has_time_ && totals.time_is_estimated)
      Add("<p><strong>Times are estimated from the outlines, without leads and "
          "travel.</strong></p>\n");
    for (const std::string& sentence : WhatIsLeftOut(accounts_.materials, unit_))
      Add("<p><strong>%s</strong></p>\n", EscapeMarkup(sentence));
  }

  void CoilToOrder() {
    if (!problem_.coil || solution_.layouts.empty()) return;
    const Layout& layout = solution_.layouts[0];
    const int repeats = problem_.coil->repeats;
    const CoilOrder order = CoilOrderOf(problem_, layout, repeats);
    const Measure side = measures_.Length(2);
    const Measure length = measures_.LongLength(1);
    const bool is_one_blank = problem_.parts.size() == 1 || layout.placements.size() <= 2;
    Table(repeats > 0 ? "Die, and coil to order" : "Die and coil",
          {TextColumn("Material", has_grades_),
           TextColumn("Angles", is_one_blank),
           {side.Heading("Pitch")},
           {side.Heading("Width")},
           {"Repeats", repeats > 0},
           {length.Heading("Length"), repeats > 0},
           {"Mass, kg", order.mass > 0}},
          {{Name(StockGrade(problem_, layout)), SpeltAngles(layout), side.Number(layout.pitch),
            side.Number(layout.width), std::to_string(repeats), length.Number(order.length),
            Fixed(order.mass, 1)}});
  }

  void LeftOver() {
    if (solution_.unplaced.empty()) return;
    std::vector<std::vector<std::string>> rows;
    rows.reserve(solution_.unplaced.size());
    for (const auto& [index, quantity, reason] : solution_.unplaced) {
      const Part& part = problem_.parts[index];
      rows.push_back({Name(part.id), Name(part.order), Name(part.grade), SpeltDay(part.due),
                      std::to_string(quantity), Explain(reason)});
    }
    Add("<section class=\"left-over\">");
    Table("Left over",
          {TextColumn("Part"),
           TextColumn("Order", !accounts_.orders.empty()),
           TextColumn("Material", has_grades_),
           {"Due", !accounts_.dates.empty()},
           {"Quantity"},
           TextColumn("Why")},
          rows);
    Add("</section>\n");
  }

  // What was left out of the order stands out as what is left over does.
  void Accepted(const char* title, bool are_losses) {
    std::vector<std::vector<std::string>> rows;
    for (const auto& [kind, file, text, is_loss] : problem_.accepted) {
      if (is_loss == are_losses) rows.push_back({Name(file), EscapeMarkup(text), Name(kind)});
    }
    if (rows.empty()) return;
    Add("<section%s>", are_losses ? " class=\"left-over\"" : "");
    Table(title, {TextColumn("File"), TextColumn("What was accepted"), TextColumn("Kind")}, rows);
    Add("</section>\n");
  }

  void DueDates() {
    if (problem_.sheets.empty()) return;
    std::vector<std::vector<std::string>> rows;
    rows.reserve(accounts_.dates.size());
    for (const Accounts::OfDate& date : accounts_.dates) {
      rows.push_back({SpeltDay(date.due), date.layouts.empty() ? "None" : Sheets(date.layouts),
                      std::to_string(date.sheets_by_then), std::to_string(date.placed),
                      std::to_string(date.unplaced)});
    }
    Table("Due dates",
          {TextColumn("Due"),
           TextColumn("On sheets"),
           {"Sheets to cut by then"},
           {"Parts"},
           {"Left over", !solution_.unplaced.empty()}},
          rows);
  }

  void SheetsToFetch() {
    std::vector<std::vector<std::string>> rows;
    bool has_heats = false;
    bool has_places = false;
    for (size_t i = 0; i < problem_.sheets.size(); ++i) {
      const Sheet& sheet = problem_.sheets[i];
      const int used = accounts_.sheets_used[i];
      if (used == 0) continue;
      has_heats |= !sheet.heat.empty();
      has_places |= !sheet.place.empty();
      rows.push_back({Name(sheet.grade), measures_.Size(sheet.shape.outer), Name(sheet.id),
                      Name(sheet.heat), Name(sheet.place), std::to_string(used),
                      Known(used * Area(sheet.shape) * MassPerArea(problem_, sheet.grade), 1)});
    }
    std::ranges::stable_sort(rows, {}, [](const auto& row) { return row[0]; });
    Table("Sheets to fetch",
          {TextColumn("Material", has_grades_),
           TextColumn(size_heading_),
           TextColumn("Name"),
           TextColumn("Heat", has_heats),
           TextColumn("Place", has_places),
           {"Sheets"},
           {"Mass, kg", has_mass_}},
          rows);
  }

  void Materials() {
    std::vector<std::vector<std::string>> rows;
    for (const auto& [grade, sheets, of] : accounts_.materials) {
      if (!has_grades_ || of.stock_area == 0) continue;
      rows.push_back({Name(grade), PerCent(of.part_area / (of.stock_area - of.remnant_area)),
                      Known(of.stock_mass, 1), Known(of.part_mass, 1), Known(of.remnant_mass, 1),
                      Known(of.scrap_mass, 1), Known(of.material_cost, 2),
                      measures_.LongLength(1).Number(of.cut_length), Fixed(of.pierces, 0),
                      Duration(of.cutting_seconds)});
    }
    Table("Materials",
          {TextColumn("Material"),
           {"Used, less remnants"},
           {"Stock, kg", has_mass_},
           {"Parts, kg", has_mass_},
           {"Remnants, kg", has_mass_},
           {"Scrap, kg", has_mass_},
           {"Net cost", has_cost_},
           {measures_.LongLength(1).Heading("Cut"), !is_sheared_},
           {"Pierces", !is_sheared_},
           {"Time", has_time_}},
          rows);
  }

  void MachineSection() {
    if (!problem_.machine) return;
    const Machine& machine = *problem_.machine;
    const auto figure = [](double value) {
      return value > 0 ? absl::StrFormat("%.5g", value) : "–";
    };
    const Measure length = measures_.Length(2);
    std::vector<std::vector<std::string>> rows;
    for (const auto& [grade, sheets, of] : accounts_.materials) {
      const CutSettings cut = SettingsFor(problem_, grade);
      rows.push_back({Name(grade), figure(cut.kerf), figure(cut.spacing), figure(cut.margin),
                      figure(cut.feed), measures_.LongLength(1).Number(of.travel_length),
                      Duration(of.cutting_seconds), Known(of.machine_cost, 2),
                      Known(of.setup_cost, 2), Known(of.price, 2)});
    }
    const std::string title =
        machine.name.empty() ? "Machine" : "Machine: " + EscapeMarkup(machine.name);
    Table(title.c_str(),
          {TextColumn("Material", has_grades_),
           {length.Heading("Kerf")},
           {length.Heading("Spacing")},
           {length.Heading("Margin")},
           {length.Heading("Feed") + "/min", has_time_},
           {measures_.LongLength(1).Heading("Travel"), accounts_.totals.travel_length > 0},
           {"Time", has_time_},
           {"Machine cost", has_price_},
           {"Set-up", has_price_},
           {"Price", has_price_}},
          rows);
    if (machine.markup > 0) Add("<p>Prices include a markup of %s.</p>\n", PerCent(machine.markup));
    if (machine.is_example)
      Add("<p><strong>The machine is an example. Its figures were measured on "
          "none.</strong></p>\n");
  }

  // When to cut a pattern, from what, and for whom.
  void FloorFacts(const Accounts::OfPattern& pattern) {
    const Layout& layout = solution_.layouts[pattern.layouts[0]];
    std::optional<Day> due;
    for (const int sheet : pattern.layouts) {
      const std::optional<Day> own = accounts_.layout_dues[sheet];
      if (own && (!due || own < due)) due = own;
    }
    std::set<std::string> orders;
    for (const Placement& placement : layout.placements)
      orders.insert(problem_.parts[placement.part].order);
    orders.erase("");
    std::string facts;
    const auto add = [&](const char* name, const std::string& value) {
      if (!value.empty())
        absl::StrAppendFormat(&facts, "<span>%s <b>%s</b></span> ", name, EscapeMarkup(value));
    };
    add("Due", SpeltDay(due));
    if (layout.sheet != kStrip) {
      add("Heat", problem_.sheets[layout.sheet].heat);
      add("Place", problem_.sheets[layout.sheet].place);
    }
    add(orders.size() == 1 ? "Order" : "Orders", absl::StrJoin(orders, ", "));
    if (!facts.empty()) Add("<p class=\"facts\">%s</p>\n", facts);
  }

  void PatternSection(const Accounts::OfPattern& pattern) {
    const Layout& layout = solution_.layouts[pattern.layouts[0]];
    const size_t times = pattern.layouts.size();
    std::map<int, int> counts;
    for (const Placement& placement : layout.placements) ++counts[placement.part];
    std::string grade = Name(StockGrade(problem_, layout));
    if (!grade.empty()) grade.insert(0, " · ");
    Add("<section class=\"pattern\">");
    if (layout.sheet == kStrip) {
      Add("<h2>%s%s</h2>\n<p>", problem_.coil ? "Coil" : "Strip", grade);
    } else {
      const Sheet& sheet = problem_.sheets[layout.sheet];
      Add("<h2>Pattern %d · cut %s%s</h2>\n<p>Sheet%s %s · %s%s", pattern.number,
          times == 1 ? "once" : Counted(times, "time"), grade, times == 1 ? "" : "s",
          Sheets(pattern.layouts), Name(sheet.id), sheet.id.empty() ? "" : " · ");
    }
    Add("%s %s · %s used · %s · %s",
        measures_.Size(problem_.coil ? Rectangle(layout.pitch, layout.width)
                                     : StockOf(problem_, layout).outer),
        unit_.symbol, PerCent(layout.utilization), Counted(layout.placements.size(), "part"),
        is_sheared_ ? Counted(layout.cuts.size(), "cut")
                    : measures_.LongLength(2).WithSymbol(pattern.totals.cut_length / times) +
                          " of cut · " + Counted(pattern.totals.pierces / times, "pierce"));
    if (pattern.totals.cutting_seconds > 0)
      Add(" · %s", Duration(pattern.totals.cutting_seconds / times));
    for (const int sheet : pattern.layouts) {
      const std::vector<std::string>& ids = remnant_ids_[sheet];
      if (ids.empty()) continue;
      Add("<br>Sheet %d leaves the remnant%s %s", sheet + 1, ids.size() == 1 ? "" : "s",
          EscapeMarkup(absl::StrJoin(ids, ", ")));
    }
    Add("</p>\n");
    FloorFacts(pattern);
    Add("%s<ul>\n", pictures_.Overview(layout));
    for (const auto& [index, count] : counts) {
      const Part& part = problem_.parts[index];
      std::string about = Name(part.order);
      if (part.due)
        about += (about.empty() ? "due <time>" : ", due <time>") + SpeltDay(part.due) + "</time>";
      Add("<li><b style=\"background:%s\">%d</b>%d × %s%s%s</li>\n", ColourOfPart(index), index + 1,
          count, Name(part.id), about.empty() ? "" : " (" + about + ")",
          problem_.coil ? " at " + SpeltAngles(layout, index) : "");
    }
    Add("</ul></section>\n%s%s", pictures_.Details(layout), CutTable(problem_, layout, measures_));
  }

  void CoilSection() {
    const CoilChoices& choices = solution_.coil;
    const Measure length = measures_.Length(2);
    std::vector<std::vector<std::string>> rows;
    const auto add = [&](const char* name, const auto& choice) {
      if (choice.utilization > 0)
        rows.push_back({name, length.Number(choice.width), length.Number(choice.pitch),
                        PerCent(choice.utilization)});
    };
    for (const Layout& layout : choices.by_width) add("Nested", layout);
    add("A sheared rectangle", choices.rectangle);
    add("A sheared trapezoid", choices.trapezoid);
    Table("Choices",
          {TextColumn("Layout"),
           {length.Heading("Width")},
           {length.Heading("Pitch")},
           {"Utilization"}},
          rows);
    if (choices.by_angle.empty() || accounts_.patterns.empty()) return;
    Add("<section class=\"pattern\"><h2>Utilization against angle</h2>\n%s</section>",
        GrainChart(
            choices.by_angle,
            solution_.layouts[accounts_.patterns[0].layouts[0]].placements[0].pose.rotation));
  }

  void Remnants() {
    std::vector<std::vector<std::string>> rows;
    for (const auto& [id, layout, shape, mass, credit, is_free] : accounts_.remnants) {
      const Sheet& sheet = problem_.sheets[solution_.layouts[layout].sheet];
      rows.push_back({id, Name(sheet.grade), std::to_string(layout + 1),
                      measures_.Size(shape->outer), measures_.LargeArea().Number(Area(*shape)),
                      Known(mass, 1), Known(credit, 2)});
    }
    Table("Remnants",
          {TextColumn("Id"),
           TextColumn("Material", has_grades_),
           {"From sheet"},
           {size_heading_},
           {measures_.LargeArea().Heading("Area")},
           {"Mass, kg", has_mass_},
           {"Credit", accounts_.totals.remnant_credit > 0}},
          rows);
  }

  void Orders() {
    std::vector<std::vector<std::string>> rows;
    for (const auto& [order, layouts, totals] : accounts_.orders) {
      if (problem_.sheets.empty() && !has_price_) continue;
      rows.push_back({Name(order), layouts.empty() ? "None" : Sheets(layouts),
                      Duration(totals.cutting_seconds), Known(totals.price, 2)});
    }
    Table("Orders",
          {TextColumn("Order"),
           TextColumn("Sheets", !problem_.sheets.empty()),
           {"Time", problem_.machine && has_time_},
           {"Price", has_price_}},
          rows);
  }

  void PartList() {
    std::vector<std::vector<std::string>> rows;
    for (size_t i = 0; i < problem_.parts.size(); ++i) {
      const Part& part = problem_.parts[i];
      const Accounts::OfPart& account = accounts_.parts[i];
      const std::string about = Name(part.order) +
                                (part.order.empty() || part.grade == Grade() ? "" : " · ") +
                                Name(part.grade);
      rows.push_back({std::to_string(i + 1), pictures_.Thumbnail(i),
                      Name(part.id) + "<small>" + about + "</small>",
                      measures_.Size(part.shape.outer),
                      measures_.SmallArea().Number(Area(part.shape)),
                      Known(Area(part.shape) * MassPerArea(problem_, part.grade), 3),
                      Known(account.totals.material_cost / std::max(1, account.placed), 2),
                      Duration(account.totals.cutting_seconds / std::max(1, account.placed)),
                      Known(account.totals.price / std::max(1, account.placed), 2),
                      measures_.Length(0).Number(account.cut_length),
                      std::to_string(account.pierces), Known(part.value, 2), SpeltDay(part.due),
                      std::to_string(part.quantity), std::to_string(account.placed)});
    }
    Table("Parts",
          {{"No."},
           {""},
           TextColumn("Part"),
           {size_heading_},
           {measures_.SmallArea().Heading("Area"), !has_mass_},
           {"Mass, kg", has_mass_},
           {has_price_ ? "Material each" : "Cost each", has_cost_},
           {"Time each", problem_.machine && has_time_},
           {"Price each", has_price_},
           {measures_.Length(0).Heading("Cut"), !is_sheared_},
           {"Pierces", !is_sheared_},
           {"Value each", HasValues(problem_)},
           {"Due", HasDueDates(problem_)},
           {"Ordered"},
           {"Placed"}},
          rows);
  }

  const Problem& problem_;
  const Solution& solution_;
  const Accounts accounts_;
  const std::vector<std::vector<std::string>> remnant_ids_;
  ReportPictures pictures_;
  const LengthUnit unit_;
  const Measures measures_;
  const std::string size_heading_;
  const bool has_grades_;
  const bool has_mass_;
  const bool has_cost_;
  const bool has_time_;
  const bool is_sheared_ = problem_.guillotine.has_value();
  const bool has_price_;  // The machine adds something to what the material costs.
  std::string out_;
};

}  // namespace

std::string WriteReport(const Problem& problem, const Solution& solution,
                        const ExportOptions& options) {
  return ReportWriter(problem, solution).Write(options);
}

}  // namespace nestd::formats
