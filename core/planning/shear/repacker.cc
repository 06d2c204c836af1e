#include "core/planning/shear/repacker.h"

#include <numeric>
#include <tuple>
#include <utility>

namespace nestd::shear {
namespace {

constexpr int kMostRuinedSheets = 3;
constexpr int kMostRuinedPieces = 3;  // Of one sheet.
constexpr int kMostTaken = 24;        // Of one piece's blanks.
constexpr double kTurnChance = 0.3;
constexpr double kBlink = 0.1;  // The chance to overlook a gap.
constexpr double kOrderNoise = 0.6;
constexpr double kGatherWeight = 0.15;
constexpr int64_t kWorkPerLook = 200'000;

}  // namespace

Repacker::Repacker(const Blanks& blanks, std::vector<CutTree> sheets, std::vector<Lot> lots,
                   Aim aim, uint64_t seed, Alarm alarm)
    : blanks_(blanks),
      lots_(std::move(lots)),
      lot_of_(blanks.catalog().parts().size()),
      aim_(aim),
      random_(seed),
      alarm_(std::move(alarm)),
      sheets_(std::move(sheets)) {
  std::ranges::stable_sort(lots_, {}, &Lot::rank);
  double price = 0;
  double area = 0;
  int ranks = 0;
  int rank_before = -1;
  for (int lot = 0; lot < std::ssize(lots_); ++lot) {
    Lot& own = lots_[lot];
    if (std::exchange(rank_before, own.rank) != own.rank) ++ranks;
    own.rank = ranks - 1;
    lot_of_[own.part] = lot;
    price += own.price;
    area += blanks.area(own.part);
    if (own.count > 0) queue_.push_back({lot, own.count, 0, true});
  }
  for (const CutTree& tree : sheets_) sheetful_ += AreaOf(tree.room()) / sheets_.size();
  sheetful_ *= area > 0 ? price / area : 0;
  next_.losses.resize(std::max(1, ranks));
  Start();
}

// Places what it can of the queue, and takes the result for the best so far.
void Repacker::Start() {
  touched_.clear();
  Queue();
  Recreate(kInfinity);
  next_.disorder = 0;
  for (const CutTree& tree : sheets_) next_.disorder += DisorderOf(tree);
  best_ = standing_ = next_;
  best_sheets_ = sheets_;
  differs_from_best_.assign(sheets_.size(), false);
}

CutTree& Repacker::Touch(int sheet) {
  if (std::ranges::find(touched_, sheet) == touched_.end()) {
    if (touched_.size() == saved_.size()) {
      saved_.push_back(sheets_[sheet]);
    } else {
      saved_[touched_.size()] = sheets_[sheet];
    }
    touched_.push_back(sheet);
    work_ += sheets_[sheet].pieces().size();
  }
  return sheets_[sheet];
}

void Repacker::TakeOff(CutTree& tree, int begin, int end) {
  for (const Leaf& leaf : std::span(tree.leaves()).subspan(begin, end - begin)) {
    queue_.push_back({lot_of_[leaf.part], 1, 0, true});
  }
  tree.Remove(begin, end);
}

void Repacker::Ruin() {
  const int count = sheets_.size();
  for (int i = random_.Below(std::min(kMostRuinedSheets, count)); i >= 0; --i) {
    int sheet = random_.Below(count);
    if (const int other = random_.Below(count);
        i == 0 && sheets_[other].free_area() > sheets_[sheet].free_area()) {
      sheet = other;
    }
    CutTree& tree = Touch(sheet);
    for (int k = random_.Below(kMostRuinedPieces); k >= 0; --k) {
      const Piece& piece = random_.Pick(tree.pieces());
      const int taken = std::min(kMostTaken, piece.end - piece.begin);
      const int begin = piece.begin + random_.Below(piece.end - piece.begin - taken + 1);
      TakeOff(tree, begin, begin + taken);
      if (k == 0 && random_.Chance(kTurnChance)) tree.Turn();
      tree.Measure();
      work_ += 2 * tree.pieces().size();
    }
  }
}

// Orders the queue roughly by price, or by price for the area, or by something between.
void Repacker::Queue() {
  const double noise = kOrderNoise * random_.Unit();
  const bool is_by_rate = aim_ == Aim::kGatherRoom && sheets_.size() == 1 && random_.Chance(0.5);
  // A lot's copies come in two turns, or it would take all the room that suits it.
  for (size_t i = queue_.size(); i-- > 0;) {
    if (queue_[i].count == 1) continue;
    Copies few = queue_[i];
    few.count = 1 + random_.Below(std::min(few.count - 1, 4));
    queue_[i].count -= few.count;
    queue_.push_back(few);
  }
  for (Copies& copies : queue_) {
    const Lot& lot = lots_[copies.lot];
    copies.urgency = is_by_rate
                         ? lot.price / blanks_.area(lot.part) * (1 + noise / 4 * random_.Unit())
                         : lot.price * random_.Between(1 - noise, 1 + noise);
  }
  std::ranges::sort(queue_, {}, [&](const Copies& copies) {
    return std::pair(lots_[copies.lot].rank, -copies.urgency);
  });
  work_ += 6 * queue_.size();
}

// Returns how many it has put in one row.
int Repacker::Insert(const Copies& copies) {
  const int part = lots_[copies.lot].part;
  const std::span<const Blank> blanks = blanks_.Of(part);
  const double least_area = blanks_.area(part) * (1 - 1e-6);
  const int count = copies.is_fresh ? sheets_.size() : touched_.size();
  Spot best;
  int best_sheet = 0;
  for (int i = 0; i < count; ++i) {
    const int sheet = copies.is_fresh ? i : touched_[i];
    const CutTree& tree = sheets_[sheet];
    if (tree.free_area() < least_area && !tree.leaves().empty()) continue;
    const double before = best.misfit;
    work_ += tree.FindSpot(blanks, best, [&] { return random_.Chance(kBlink); });
    if (best.misfit < before) best_sheet = sheet;
  }
  work_ += count + 2;
  if (!best.is_found()) return 0;
  CutTree& tree = Touch(best_sheet);
  work_ += 2 * tree.pieces().size() + 4;
  return tree.Insert(best, copies.count);
}

// False as soon as the loss in the first rank is over the most.
bool Repacker::Recreate(double most_loss) {
  next_.absent.clear();
  std::ranges::fill(next_.losses, 0);
  for (Copies copies : queue_) {
    while (copies.count > 0) {
      if (work_ >= next_look_) {
        if (alarm_.Rang()) break;
        next_look_ = work_ + kWorkPerLook;
      }
      const int placed = Insert(copies);
      if (placed == 0) break;
      copies.count -= placed;
    }
    if (copies.count == 0) continue;
    const Lot& lot = lots_[copies.lot];
    next_.losses[lot.rank] += copies.count * lot.price;
    if (next_.losses[0] > most_loss) return false;
    next_.absent.push_back({copies.lot, copies.count});
  }
  // Joins the entries of each lot.
  std::ranges::sort(next_.absent, {}, &Copies::lot);
  for (size_t i = 1; i < next_.absent.size(); ++i) {
    if (next_.absent[i].lot != next_.absent[i - 1].lot) continue;
    next_.absent[i].count += std::exchange(next_.absent[i - 1].count, 0);
  }
  std::erase_if(next_.absent, [](const Copies& copies) { return copies.count == 0; });
  return true;
}

double Repacker::DisorderOf(const CutTree& tree) const {
  const double room = AreaOf(tree.room());
  if (!(room > 0)) return 0;
  if (aim_ == Aim::kGatherRoom) return -kGatherWeight * sheetful_ * std::pow(tree.area() / room, 2);
  const std::vector<Piece>& pieces = tree.pieces();
  const double slack = tree.bed().slack;
  int trims = 0;
  double offcut = 0;
  for (const int axis : {0, 1}) {
    const double rest = tree.room()[axis] - pieces[0].size[axis];
    trims += rest > slack ? 1 : 0;
    offcut = Max(offcut, rest * tree.bed().room[1 - axis]);
  }
  for (const Piece& piece : std::span(pieces).subspan(1)) {
    const int axis = tree.AxisOf(piece.stage);
    const double rest = pieces[piece.parent].size[axis] - piece.size[axis];
    trims += rest > slack ? 1 : 0;
    offcut = Max(offcut, rest * piece.size[1 - axis]);
  }
  return sheetful_ * (kOffcutPerCut * trims - offcut / room);
}

// Whether the step's result is worse than `other` by less than the allowance. That applies only to
// the first rank in which `other` leaves something out, or else to the disorder.
bool Repacker::IsWithin(const Standing& other, double allowance) const {
  for (size_t rank = 0; rank < other.losses.size(); ++rank) {
    const double loss = next_.losses[rank] - other.losses[rank];
    if (std::abs(loss) <= 1e-10 * other.losses[rank]) continue;
    if (allowance == 0 || other.losses[rank] == 0 || rank + 1 < other.losses.size()) {
      return loss < (other.losses[rank] > 0 ? allowance : 0);
    }
    return loss + next_.disorder - other.disorder < allowance;
  }
  return next_.disorder - other.disorder < allowance - 1e-10 * sheetful_;
}

void Repacker::Keep() {
  const bool is_best = IsWithin(best_, 0);
  std::swap(standing_, next_);
  for (const int sheet : touched_) differs_from_best_[sheet] = true;
  if (!is_best) return;
  best_ = standing_;
  for (size_t sheet = 0; sheet < sheets_.size(); ++sheet) {
    if (differs_from_best_[sheet]) best_sheets_[sheet] = sheets_[sheet];
    differs_from_best_[sheet] = false;
  }
}

void Repacker::Step(double heat) {
  touched_.clear();
  queue_ = standing_.absent;
  Ruin();
  Queue();
  const double allowance = -heat * sheetful_ * std::log1p(-random_.Unit());
  const double loss = standing_.losses[0];
  bool is_kept = Recreate(loss > 0 ? loss + allowance + 1e-2 * kGatherWeight * sheetful_ : 0);
  if (is_kept) {
    next_.disorder = standing_.disorder;
    for (size_t i = 0; i < touched_.size(); ++i) {
      next_.disorder += DisorderOf(sheets_[touched_[i]]) - DisorderOf(saved_[i]);
    }
    is_kept = IsWithin(standing_, allowance) || IsWithin(best_, 0);
  }
  work_ += 20;
  if (is_kept) {
    Keep();
    return;
  }
  for (size_t i = 0; i < touched_.size(); ++i) std::swap(sheets_[touched_[i]], saved_[i]);
}

void Repacker::Run(double heat, int64_t until) {
  for (int64_t look = work_; work_ < until && !(holds_all() && aim_ == Aim::kGatherRoom);) {
    if (work_ >= look) {
      if (alarm_.Rang()) return;
      look = work_ + kWorkPerLook;
    }
    Step(heat);
  }
}

void Repacker::Shorten(int sheet, double length) {
  sheets_ = best_sheets_;
  queue_ = best_.absent;
  CutTree& tree = sheets_[sheet];
  tree.Limit(length);
  // The last of the pieces that set the length goes, until the rest is short enough.
  while (!tree.fits() && !tree.leaves().empty()) {
    const int strips_stage = tree.AxisOf(1) == 0 ? 2 : 3;
    Piece victim = tree.pieces()[0];
    for (const Piece& piece : tree.pieces()) {
      const Piece& row = piece.stage == strips_stage ? tree.pieces()[piece.parent] : piece;
      if (piece.stage <= strips_stage && row.size[0] > length) victim = piece;
    }
    TakeOff(tree, victim.begin, victim.end);
    tree.Measure();
    work_ += 3 * tree.pieces().size();
  }
  Start();
}

std::vector<Lot> Repacker::LeftOut() const {
  std::vector<Lot> left;
  left.reserve(best_.absent.size());
  for (const Copies& copies : best_.absent)
    left.emplace_back(lots_[copies.lot]).count = copies.count;
  return left;
}

}  // namespace nestd::shear
