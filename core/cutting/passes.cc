#include "core/cutting/passes.h"

namespace nestd::cutting {
namespace {

// The first contact after `held_at` with a rim that is cut. A path that closes in on a kerf has
// several in a row, and the nearest counts.
const Contact* FirstContact(const Bed& bed, const Chain& path, const Contacts& contacts,
                            absl::FunctionRef<bool(int)> is_cut, double held_at) {
  const std::vector<Contact>& points = contacts.points;
  const size_t first =
      std::ranges::upper_bound(points, held_at, {}, &Contact::place) - points.begin();
  const Contact* found = nullptr;
  for (size_t i = 0; i < points.size(); ++i) {
    const Contact& contact = points[(first + i) % points.size()];
    if (!is_cut(contact.other)) continue;
    if (found != nullptr && path.Wrapped(contact.place - found->place) > 2 * bed.touching()) break;
    if (found == nullptr || contact.gap < found->gap - kHair) found = &contact;
  }
  return found;
}

}  // namespace

std::vector<Pass> PassesFromKerfs(const Bed& bed, int rim, const Contacts& contacts,
                                  absl::FunctionRef<bool(int)> is_cut, double held_at) {
  const Chain& path = bed.rims[rim].path;
  const Contact* start = FirstContact(bed, path, contacts, is_cut, held_at);
  if (start == nullptr) return {};

  // Measured from the start. One that runs through the start is here twice.
  std::vector<std::pair<double, double>> done{{path.length(), path.length()}};
  for (const CommonStretch& common : contacts.common) {
    if (!is_cut(common.other)) continue;
    const double from = path.Wrapped(common.from - start->place);
    const double to = from + common.to - common.from;
    done.emplace_back(from, to);
    if (to > path.length()) done.emplace_back(0, to - path.length());
  }
  std::ranges::sort(done);

  std::vector<Pass> passes;
  double reached = 0;
  for (const auto& [from, to] : done) {
    if (from - reached > 2 * kSameLine) {
      Pass& pass = passes.emplace_back(Pass{start->place + reached, from - reached});
      if (reached == 0 && start->gap > kSameLine)
        pass.lead_in = Curve(start->there, path.At(start->place));
    }
    reached = Max(reached, to);
  }
  return passes;
}

}  // namespace nestd::cutting
