#include "proto/wire/machine.h"

namespace nestd {
namespace {

static_assert(static_cast<int>(Dialect::kTemplate) == pb::DIALECT_TEMPLATE);
static_assert(static_cast<int>(MachineKind::kWaterjet) + 1 == pb::MACHINE_KIND_WATERJET);

// Of a machine or a row of its table.
CutSettings ReadSettings(const auto& message) {
  return {.kerf = message.kerf(),
          .lead_in = message.lead_in(),
          .lead_out = message.lead_out(),
          .feed = message.feed(),
          .pierce_seconds = message.pierce_seconds(),
          .spacing = message.spacing(),
          .margin = message.margin(),
          .power = message.power()};
}

void FillSettings(const CutSettings& settings, auto& message) {
  message.set_kerf(settings.kerf);
  message.set_lead_in(settings.lead_in);
  message.set_lead_out(settings.lead_out);
  message.set_feed(settings.feed);
  message.set_pierce_seconds(settings.pierce_seconds);
  message.set_spacing(settings.spacing);
  message.set_margin(settings.margin);
  message.set_power(settings.power);
}

}  // namespace

// A number that is no dialect or no kind stays as it is, for Validate to refuse.
Dialect FromProto(pb::Dialect dialect) { return static_cast<Dialect>(dialect); }

Machine FromProto(const pb::Machine& message) {
  const pb::Tabs& tabs = message.tabs();
  const int kind = message.kind();
  Machine machine{.name = message.name(),
                  .kind = static_cast<MachineKind>(kind > 0 ? kind - 1 : kind),
                  .unit = message.unit(),
                  .is_example = message.example(),
                  .settings = ReadSettings(message),
                  .common_cuts = message.common_cuts(),
                  .tabs = {tabs.width(), tabs.spacing(), tabs.max_part_size()},
                  .marking = message.marking(),
                  .crop_cuts = message.crop_cuts(),
                  .skeleton_spacing = message.skeleton_spacing(),
                  .travel_feed = message.travel_feed(),
                  .mark_feed = message.mark_feed(),
                  .mark_power = message.mark_power(),
                  .lift_height = message.lift_height(),
                  .lift_seconds = message.lift_seconds(),
                  .small_hole_size = message.small_hole_size(),
                  .small_hole_feed_share = message.small_hole_feed_share(),
                  .dialect = FromProto(message.dialect()),
                  .program_template = message.program_template(),
                  .rate_per_hour = message.rate_per_hour(),
                  .setup_cost = message.setup_cost(),
                  .sheet_handling_cost = message.sheet_handling_cost(),
                  .markup = message.markup()};
  for (const pb::MachineRow& row : message.table())
    machine.table.push_back({row.material(), row.thickness(), ReadSettings(row)});
  return machine;
}

pb::Machine ToProto(const Machine& machine) {
  pb::Machine message;
  message.set_name(machine.name);
  message.set_kind(static_cast<pb::MachineKind>(static_cast<int>(machine.kind) + 1));
  message.set_unit(machine.unit);
  message.set_example(machine.is_example);
  FillSettings(machine.settings, message);
  for (const MachineRow& row : machine.table) {
    pb::MachineRow& added = *message.add_table();
    added.set_material(row.material);
    added.set_thickness(row.thickness);
    FillSettings(row.settings, added);
  }
  message.set_common_cuts(machine.common_cuts);
  if (machine.tabs.width != 0) {
    message.mutable_tabs()->set_width(machine.tabs.width);
    message.mutable_tabs()->set_spacing(machine.tabs.spacing);
    message.mutable_tabs()->set_max_part_size(machine.tabs.max_part_size);
  }
  message.set_marking(machine.marking);
  message.set_crop_cuts(machine.crop_cuts);
  message.set_skeleton_spacing(machine.skeleton_spacing);
  message.set_travel_feed(machine.travel_feed);
  message.set_mark_feed(machine.mark_feed);
  message.set_mark_power(machine.mark_power);
  message.set_lift_height(machine.lift_height);
  message.set_lift_seconds(machine.lift_seconds);
  message.set_small_hole_size(machine.small_hole_size);
  message.set_small_hole_feed_share(machine.small_hole_feed_share);
  message.set_dialect(static_cast<pb::Dialect>(machine.dialect));
  message.set_program_template(machine.program_template);
  message.set_rate_per_hour(machine.rate_per_hour);
  message.set_setup_cost(machine.setup_cost);
  message.set_sheet_handling_cost(machine.sheet_handling_cost);
  message.set_markup(machine.markup);
  return message;
}

}  // namespace nestd
