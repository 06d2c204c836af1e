// Reads an order list: a table of drawings or rectangles, and how many of each to make. A table of
// sheets is a stock list.

#pragma once

#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "absl/status/statusor.h"
#include "core/formats/orders/workbook.h"
#include "core/formats/text/findings.h"

namespace nestd::formats {

// A CSV list of a shop's whole stock.
inline constexpr int kMaxInventoryRows = 100'000;
inline constexpr size_t kMaxInventoryBytes = size_t{32} << 20;

struct OrderLine {
  int line = 0;
  std::string file;  // Empty for a rectangle. From a part number, it has no ending.
  int quantity = 0;
  std::string id;
  std::optional<std::vector<double>> rotations;  // Empty, without ranges, allows any angle.
  std::optional<bool> mirror;
  int priority = 0;
  std::string units;
  std::vector<AngleRange> ranges;
  int fillers = 0;
  Grade grade;
  std::string order;
  Metadata metadata;
  double clearance = 0;
  bool same_axis = false;
  std::optional<Point> rectangle;  // Its length and width in millimetres, in place of a file.
  // The size in a row whose drawing was found by the row's name alone. It may be a namesake's.
  std::optional<Point> listed_size;
  std::string worksheet;  // Empty unless its workbook has several lists.
  // The part's id, where `id` is empty and the file's name will not do. Unlike `id` it may repeat,
  // and then gains a suffix. A rectangle always has one of the two.
  std::string name;
  std::optional<Day> due;
  double value = 0;  // Of one copy.

  // Such as "line 4".
  Place place() const;
};

struct ListContent {
  std::vector<OrderLine> orders;
  std::vector<std::string> unordered_files;  // Of the rows that order none.
  std::vector<Sheet> sheets;
  std::vector<Sheet> sheets_out_of_stock;
  std::vector<Material> materials;
  // A table has a column of files, so it is surely an order. One that has only part numbers or
  // sizes may be a list of something else.
  bool has_file_column = false;
};

// What the reader of a list knows beside its cells.
struct ListContext {
  std::string_view name;  // For finding its answers.
  const ImportOptions& options;
  // Whether a drawing of this name, which may lack its ending, came with the list. It is asked of
  // part numbers, and of names that turn out to be none, so it should not claim the file.
  std::function<bool(const std::string& file)> has_drawing;
  bool is_inventory = false;  // It is read for ReadInventory, and not for a job.

  size_t most_rows() const { return is_inventory ? kMaxInventoryRows : kMaxOrderRows; }
};

// `text` is UTF-8. Lines with a quantity of 0 are left out, with a note. So are the rows of a bill
// of materials that have no drawing, each with a note or a question.
absl::StatusOr<ListContent> ReadOrderList(std::string_view text, const ListContext& context,
                                          Findings& findings);
absl::StatusOr<ListContent> ReadOrderList(std::vector<Worksheet> sheets, const ListContext& context,
                                          Findings& findings);

// Whether a refusal says that the file has no list at all. A table of part numbers of which none
// has a drawing, such as a purchasing list, is no list, and nor are the figures that we export.
bool IsNoList(const absl::Status& refusal);

}  // namespace nestd::formats
