#include "proto/wire/shear.h"

namespace nestd {

Guillotine FromProto(const pb::Guillotine& guillotine) {
  const pb::Margins& trims = guillotine.trims();
  return {guillotine.stages(),
          {trims.left(), trims.right(), trims.bottom(), trims.top()},
          guillotine.max_cut_length()};
}

pb::Guillotine ToProto(const Guillotine& guillotine) {
  pb::Guillotine message;
  message.set_stages(guillotine.stages);
  message.set_max_cut_length(guillotine.max_cut_length);
  if (const auto [left, right, bottom, top] = guillotine.trims; left + right + bottom + top != 0) {
    pb::Margins& trims = *message.mutable_trims();
    trims.set_left(left);
    trims.set_right(right);
    trims.set_bottom(bottom);
    trims.set_top(top);
  }
  return message;
}

// Both list the sides in the same order.
std::optional<ShearCut> FromProto(const pb::Cut& cut) {
  if (cut.gauge_side() < pb::SIDE_LEFT || cut.gauge_side() > pb::SIDE_TOP) return std::nullopt;
  return ShearCut{cut.piece(),
                  cut.turn(),
                  static_cast<PieceSide>(cut.gauge_side() - pb::SIDE_LEFT),
                  cut.gauge(),
                  {cut.start().x(), cut.start().y()},
                  {cut.end().x(), cut.end().y()},
                  cut.stage(),
                  {cut.placements().begin(), cut.placements().end()}};
}

pb::Cut ToProto(const ShearCut& cut) {
  pb::Cut message;
  message.set_piece(cut.piece);
  message.set_turn(cut.turn);
  message.set_gauge_side(static_cast<pb::Side>(static_cast<int>(cut.gauge_side) + pb::SIDE_LEFT));
  message.set_gauge(cut.gauge);
  message.mutable_start()->set_x(cut.start.x);
  message.mutable_start()->set_y(cut.start.y);
  message.mutable_end()->set_x(cut.end.x);
  message.mutable_end()->set_y(cut.end.y);
  message.set_stage(cut.stage);
  message.mutable_placements()->Assign(cut.placements.begin(), cut.placements.end());
  return message;
}

}  // namespace nestd
