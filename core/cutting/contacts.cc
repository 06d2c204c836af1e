#include "core/cutting/contacts.h"

namespace nestd::cutting {
namespace {

// The places on `curve` between which `other` runs along it the opposite way.
std::optional<std::pair<double, double>> Overlap(const Curve& curve, const Curve& other) {
  const double low = curve.NearestPlace(other.to());
  const double high = curve.NearestPlace(other.from());
  if (high - low < kJoined || !RunsAlong(curve.Between(low, high), other)) return std::nullopt;
  return std::pair(low, high);
}

Contacts ContactsOf(const Bed& bed, int rim) {
  Contacts contacts;
  const Chain& path = bed.rims[rim].path;
  for (size_t i = 0; i < path.curves().size(); ++i) {
    const Curve& curve = path.curves()[i];
    const double start = path.StartOf(i);
    for (const OwnedCurve* near : bed.paths.Meeting(curve.Bounds().Grown(bed.touching()))) {
      if (near->owner == rim || bed.rims[near->owner].room != bed.rims[rim].room) continue;
      const Approach approach = ClosestApproach(curve, near->curve);
      if (approach.gap > bed.touching()) continue;
      if (const auto overlap = Overlap(curve, near->curve)) {
        contacts.common.push_back({start + overlap->first, start + overlap->second, near->owner});
        for (const double place : {overlap->first, overlap->second})
          contacts.points.push_back({path.Wrapped(start + place), near->owner, curve.At(place)});
      } else if (!bed.edges.AnyWithin({approach.there, curve.At(approach.place)},
                                      bed.radius() - kSameLine)) {
        contacts.points.push_back(
            {path.Wrapped(start + approach.place), near->owner, approach.there, approach.gap});
      }
    }
  }
  std::ranges::stable_sort(contacts.points, {}, &Contact::place);
  return contacts;
}

}  // namespace

std::vector<Contacts> FindContacts(const Bed& bed) {
  std::vector<Contacts> contacts;
  contacts.reserve(bed.rims.size());
  for (int rim = 0; rim < std::ssize(bed.rims); ++rim) contacts.push_back(ContactsOf(bed, rim));
  return contacts;
}

std::vector<Curve> JoinsInSkeleton(const Bed& bed, std::span<const Contacts> contacts) {
  std::vector<Curve> joins;
  for (const int rim : bed.outlines) {
    if (bed.rims[rim].room != kSkeletonRoom) continue;
    for (const Contact& contact : contacts[rim].points) {
      if (contact.gap > kSameLine)
        joins.emplace_back(bed.rims[rim].path.At(contact.place), contact.there);
    }
  }
  return joins;
}

std::vector<std::vector<int>> FindBlocks(const Bed& bed, std::span<const Contacts> contacts) {
  std::vector<std::vector<int>> blocks;
  std::vector<bool> is_taken(bed.rims.size());
  for (const int first : bed.outlines) {
    if (is_taken[first]) continue;
    is_taken[first] = true;
    std::vector<int>& block = blocks.emplace_back(1, first);
    for (size_t i = 0; i < block.size(); ++i) {
      for (const Contact& contact : contacts[block[i]].points) {
        if (is_taken[contact.other] || bed.rims[contact.other].is_hole) continue;
        is_taken[contact.other] = true;
        block.push_back(contact.other);
      }
    }
  }
  return blocks;
}

}  // namespace nestd::cutting
