// The structure of a DXF file: its header, its layers, and where its blocks and entities are.
// Entities stay in the bytes, and are read from there each time that they are drawn.

#pragma once

#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "core/formats/dxf/tags.h"
#include "core/formats/text/code_page.h"
#include "core/formats/text/findings.h"

namespace nestd::formats {

class DxfDocument {
 public:
  struct Layer {
    std::string name;
    std::string line_type;
    bool off = false;
    bool frozen = false;
    Stroke colour;
  };

  struct Block {
    std::string name;
    Vector3 base;
    bool external = false;
    std::vector<RecordReader> starts;  // Each at a first entity. Only the model has several.
    int64_t records = 0;
    std::map<std::string, double> inserts;  // Copies of other blocks, by key.
  };

  // The bytes must outlive the document. Refuses a file that is cut short, and blocks that hold
  // themselves or expand past the limits.
  absl::Status Read(std::string_view bytes, std::string_view code_page, Findings& findings);

  // To UTF-8, with \U+ and \M+ escapes resolved.
  std::string Decode(std::string_view raw) const;
  // What a name is looked up by, as names ignore letter case.
  std::string Key(std::string_view raw) const;

  const Layer* FindLayer(const std::string& key) const;
  const Block* FindBlock(const std::string& key) const;
  // Its name and its dashes, in the drawing's units. Both are empty for a solid line.
  Stroke LineType(const std::string& key) const;
  const std::map<std::string, Block>& blocks() const { return blocks_; }

  const Block& model() const { return model_; }
  int unit_code() const { return unit_code_; }  // $INSUNITS.
  bool imperial() const { return imperial_; }
  bool guessed_code_page() const { return guessed_code_page_; }

 private:
  struct Expansion {
    double records = -1;  // Negative while it is being counted.
    int depth = 0;
  };

  void ReadHeader(const Record& record, std::string_view code_page);
  void ReadTableEntry(const Record& record);
  void Count(const Record& record, Block& block) const;
  absl::Status Expand(const Block& block, int depth,
                      std::map<const Block*, Expansion>& known) const;

  std::optional<CodePage> code_page_;
  bool code_page_stated_ = false;
  bool header_named_code_page_ = false;
  bool unicode_ = false;
  mutable bool guessed_code_page_ = false;
  mutable std::map<char, std::optional<CodePage>> escape_pages_;
  int unit_code_ = 0;
  bool imperial_ = false;
  std::map<std::string, Layer> layers_;
  double line_type_scale_ = 1;
  std::map<std::string, Stroke> line_types_;
  std::map<std::string, Block> blocks_;
  Block model_;
};

// Of a layer or an entity that has a colour of its own. Only the colour is set.
Stroke ColourOf(const Record& record);

}  // namespace nestd::formats
