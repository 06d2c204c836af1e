// Points, boxes and rings as Boost.Geometry's concepts. Boost is slow to compile, so only source
// files include this, and it is not installed.

#pragma once

#include <boost/geometry/core/cs.hpp>
#include <boost/geometry/geometries/register/box.hpp>
#include <boost/geometry/geometries/register/point.hpp>
#include <boost/geometry/geometries/ring.hpp>

#include "core/geometry/point.h"

BOOST_GEOMETRY_REGISTER_POINT_2D(nestd::Point, double, boost::geometry::cs::cartesian, x, y)
BOOST_GEOMETRY_REGISTER_BOX(nestd::Box, nestd::Point, low, high)

namespace nestd {

// As Ring: counter-clockwise, and the first point is not repeated.
using BoostRing = boost::geometry::model::ring<Point, false, false>;

}  // namespace nestd
