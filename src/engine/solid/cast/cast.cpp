#include "engine/solid/cast/cast.hpp"

#include <algorithm>
#include <cmath>

#include "base/simd/float_targets.hpp"
#include "fractal/error.hpp"

// Highway compiles this file once for each instruction set.
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "engine/solid/cast/cast.cpp"
#include <hwy/foreach_target.h>

#include "engine/solid/cast/shapes-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace fractal::solid::HWY_NAMESPACE {
namespace {

constexpr double side = patch_side;
constexpr int last_pixel = patch_side - 1;
/// Trying a body on a pixel takes about this share of the time of meeting a group.
constexpr double pixel_effort = 0.25;

/// What a box covers of the patch.
struct Cover {
  Bounds area;  ///< From the patch's corner.
  double nearest = 0;
  int left = 0;
  int right = -1;
  int top = 0;
  int bottom = -1;

  [[nodiscard]] bool empty() const { return right < left; }
  [[nodiscard]] bool is_small() const { return (right - left + 1) * (bottom - top + 1) <= 9; }
};

/// The points p of the patch with dot(inward, p) >= least.
struct HalfPlane {
  Point inward;
  double least = 0;
};

/// It draws nothing behind what it has drawn, and enters no group that cannot show.
template <bool Converging>
class Caster final : public BodyVisitor {
 public:
  Caster(const Casting& casting, Point corner, PatchHits& hits)
      : casting_(casting),
        sight_(casting.sight),
        pattern_(casting.rays),
        corner_(corner),
        hits_(hits) {}

  [[nodiscard]] double effort() const { return effort_; }

  bool enter(const Box3& box) override {
    return ++effort_ <= casting_.most_effort && !is_hidden(cover_of(box));
  }

  void tube(const Tube& tube) override {
    ++effort_;
    Box3 box = Box3::around(tube.from, tube.from_radius);
    box.add(Box3::around(tube.to, tube.to_radius));
    const Cover cover = cover_of(box);
    if (is_hidden(cover)) return;
    const double paint = paint_of(tube.color, false);
    const Vec3 stride = tube.to - tube.from;
    const double length = std::sqrt(fractal::dot(stride, stride));
    if (length <= std::abs(tube.to_radius - tube.from_radius) * (1 + 1e-9) + 1e-9) {
      return draw(tube.to_radius > tube.from_radius ? BallShape{tube.to, tube.to_radius}
                                                    : BallShape{tube.from, tube.from_radius},
                  cover, {}, paint);
    }
    const TubeShape shape(tube, length);
    if (cover.is_small()) return draw(shape, cover, {}, paint);
    draw(shape, cover, strip_round(tube), paint);
  }

  void plate(const Plate& plate) override {
    for (const auto& [a, b, c] : plate.triangles) {
      const Vec3 corner = plate.corners[a];
      flat(corner, plate.corners[b] - corner, plate.corners[c] - corner, true, plate.color);
    }
  }

  void panel(const Panel& panel) override {
    flat(panel.corner, panel.first_side, panel.second_side, false, panel.color);
  }

 private:
  static std::size_t pixel_at(int column, int row) {
    return static_cast<std::size_t>(row) * patch_side + static_cast<std::size_t>(column);
  }

  /// How much perspective enlarges what lies at this depth. Only a loose box reaches the eye.
  [[nodiscard]] double enlargement(double depth) const {
    return Converging ? 1 / std::max(1 + sight_.convergence * depth, 1e-9) : 1;
  }
  [[nodiscard]] Point seen(Vec3 point) const {
    const Point at{point.x, point.y};
    return (Converging ? sight_.eye + (at - sight_.eye) * enlargement(point.z) : at) - corner_;
  }

  [[nodiscard]] HWY_INLINE Cover cover_of(const Box3& box) const {
    const Point low = seen(box.low);
    const Point high = seen(box.high);
    Bounds area{low.x, low.y, high.x, high.y};
    if (Converging) {
      area = {};
      for (const Point point : {low, high, seen({box.low.x, box.low.y, box.high.z}),
                                seen({box.high.x, box.high.y, box.low.z})}) {
        area.add(point);
      }
    }
    if (!(area.xmax >= 0 && area.ymax >= 0 && area.xmin < side && area.ymin < side)) return {};
    // Rounding must not leave out a ray on the edge.
    constexpr double slack = 1e-9;
    area = {std::max(area.xmin - slack, 0.0), std::max(area.ymin - slack, 0.0),
            std::min(area.xmax + slack, side), std::min(area.ymax + slack, side)};
    const auto pixel = [](double at) { return std::min(static_cast<int>(at), last_pixel); };
    const auto step = [&](double at) { return static_cast<int>(at * pattern_.steps + 0.5); };
    if (step(area.xmin) == step(area.xmax) || step(area.ymin) == step(area.ymax)) return {};
    return {
        area, box.low.z, pixel(area.xmin), pixel(area.xmax), pixel(area.ymin), pixel(area.ymax)};
  }

  /// Which of a pixel's rays, from `ray` on, pass into the box before they meet what is drawn.
  [[nodiscard]] HWY_INLINE Lanes rays_into(const Cover& cover, int column, int row,
                                           std::size_t ray) const {
    const Bounds& area = cover.area;
    const Lanes inside = both(within(load(pattern_.x[ray]), area.xmin - column, area.xmax - column),
                              within(load(pattern_.y[ray]), area.ymin - row, area.ymax - row));
    return both(inside,
                load(hits_.depth[pixel_at(column, row) * rays_a_pixel + ray]) > cover.nearest);
  }

  [[nodiscard]] HWY_INLINE bool is_hidden(const Cover& cover) const {
    for (int row = cover.top; row <= cover.bottom; ++row) {
      for (int column = cover.left; column <= cover.right; ++column) {
        if (hits_.farthest[pixel_at(column, row)] <= cover.nearest) continue;
        Lanes open = rays_into(cover, column, row, 0);
        for (std::size_t ray = lane_count; ray < rays_a_pixel; ray += lane_count) {
          open = either(open, rays_into(cover, column, row, ray));
        }
        if (any(open)) return false;
      }
    }
    return true;
  }

  [[nodiscard]] std::array<HalfPlane, 2> strip_round(const Tube& tube) const {
    const Point from = seen(tube.from);
    const Point stride = seen(tube.to) - from;
    const Point across{-stride.y, stride.x};
    const Point off_axis = corner_ - sight_.eye;
    const double slant =
        1 + (std::abs(off_axis.x) + std::abs(off_axis.y) + 2 * side) * sight_.convergence;
    const double reach = std::max(tube.from_radius, tube.to_radius) * slant *
                         enlargement(std::min(tube.from.z, tube.to.z)) *
                         std::sqrt(fractal::dot(across, across));
    const double middle = fractal::dot(across, from);
    return {{{across, middle - reach}, {across * -1, -middle - reach}}};
  }

  void flat(Vec3 corner, Vec3 first, Vec3 second, bool is_triangle, Color color) {
    ++effort_;
    const std::array<Vec3, 4> corners{
        corner, corner + first, corner + (is_triangle ? second : first + second), corner + second};
    Box3 box;
    for (const Vec3 point : corners) box.add(point);
    const Cover cover = cover_of(box);
    if (is_hidden(cover)) return;
    const Vec3 normal = cross(first, second);
    const double turn = fractal::dot(normal, sight_.ray_through(corner)) > 0 ? 1 : -1;
    const FlatShape shape(corner, first, second, normal * -turn, is_triangle);
    const double paint = paint_of(color, is_triangle);
    if (cover.is_small()) return draw(shape, cover, {}, paint);
    std::array<HalfPlane, 4> edges;
    for (std::size_t edge = 0; edge < edges.size(); ++edge) {
      const Point from = seen(corners[edge]);
      const Point stride = (seen(corners[(edge + 1) % 4]) - from) * turn;
      const Point inward{-stride.y, stride.x};
      edges[edge] = {inward, fractal::dot(inward, from)};
    }
    draw(shape, cover, edges, paint);
  }

  /// The first and last pixel of a row that reach into every half plane.
  static std::pair<int, int> span_within(std::span<const HalfPlane> outline, const Cover& cover,
                                         int row) {
    constexpr double slack = 1.0 / 64;
    double left = cover.area.xmin;
    double right = cover.area.xmax;
    for (const auto& [inward, least] : outline) {
      const double wanted = least - inward.y * (inward.y > 0 ? row + 1 + slack : row - slack);
      if (inward.x > 0) left = std::max(left, wanted / inward.x - slack);
      if (inward.x < 0) right = std::min(right, wanted / inward.x + slack);
    }
    if (!(left <= right)) return {0, -1};
    return {static_cast<int>(left), std::min(static_cast<int>(right), last_pixel)};
  }

  template <typename Shape>
  void draw(const Shape shape, const Cover& cover, std::span<const HalfPlane> outline,
            double paint) {
    // Of two bodies in one plane the first shows, and not whichever rounding favours.
    const double lead = 1e-7 + 1e-15 * std::abs(cover.nearest);
    for (int row = cover.top; row <= cover.bottom; ++row) {
      const auto [left, right] =
          outline.empty() ? std::pair(cover.left, cover.right) : span_within(outline, cover, row);
      for (int column = left; column <= right; ++column) {
        if (hits_.farthest[pixel_at(column, row)] > cover.nearest) {
          draw_pixel(shape, cover, column, row, lead, paint);
        }
      }
      effort_ += (right - left + 1) * pixel_effort;
    }
  }

  template <typename Shape>
  HWY_INLINE void draw_pixel(const Shape& shape, const Cover& cover, int column, int row,
                             double lead, double paint) {
    const std::size_t pixel = pixel_at(column, row);
    Doubles farthest = -no_hit;
    bool changed = false;
    for (std::size_t ray = 0; ray < rays_a_pixel; ray += lane_count) {
      const std::size_t at = pixel * rays_a_pixel + ray;
      const Doubles old_depth = load(hits_.depth[at]);
      const Lanes open = rays_into(cover, column, row, ray);
      if (!any(open)) {
        farthest = max(farthest, old_depth);
        continue;
      }
      const Doubles x = load(pattern_.x[ray]) + (corner_.x + column);
      const Doubles y = load(pattern_.y[ray]) + (corner_.y + row);
      const Rays<Converging> rays{x, y, (x - sight_.eye.x) * sight_.convergence,
                                  (y - sight_.eye.y) * sight_.convergence};
      const Doubles depth = shape.depth(rays);
      const Lanes nearer = both(open, depth + lead < old_depth);
      const Doubles new_depth = select(nearer, depth, old_depth);
      farthest = max(farthest, new_depth);
      if (!any(nearer)) continue;
      changed = true;
      store(new_depth, hits_.depth[at]);
      if (casting_.depth_only) continue;
      const Points normal = shape.normal(rays, depth);
      store_where(nearer, normal.x, hits_.normal_x[at]);
      store_where(nearer, normal.y, hits_.normal_y[at]);
      store_where(nearer, normal.z, hits_.normal_z[at]);
      store_where(nearer, paint, hits_.paint[at]);
    }
    if (!changed) return;
    hits_.farthest[pixel] = most_of(farthest);
    hits_.is_empty = false;
  }

  const Casting& casting_;
  const Sight sight_;
  const RayPattern pattern_;
  const Point corner_;
  PatchHits& hits_;
  double effort_ = 0;
};

template <bool Converging>
double cast_rays(const Casting& casting, Point corner, PatchHits& hits) {
  Caster<Converging> caster(casting, corner, hits);
  casting.model.walk(casting.sight, casting.dressing, caster);
  return caster.effort();
}

double cast_patch_here(const Casting& casting, Point corner, PatchHits& hits) {
  if (!hits.is_empty) {
    hits.depth.fill(no_hit);
    hits.farthest.fill(no_hit);
    hits.is_empty = true;
  }
  return casting.sight.convergence == 0 ? cast_rays<false>(casting, corner, hits)
                                        : cast_rays<true>(casting, corner, hits);
}

}  // namespace
}  // namespace fractal::solid::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace fractal {
namespace solid {
HWY_EXPORT(cast_patch_here);
}  // namespace solid

double cast_patch(const Casting& casting, Point corner, PatchHits& hits) {
  using namespace solid;
  return HWY_DYNAMIC_DISPATCH(cast_patch_here)(casting, corner, hits);
}

void cast_whole_patch(const Casting& casting, Point corner, PatchHits& hits) {
  if (cast_patch(casting, corner, hits) <= casting.most_effort) return;
  throw Error(ErrorKind::limit,
              "more bodies overlap here than the work limit allows; use fewer --iterations, a "
              "coarser --detail or a higher --limit");
}

}  // namespace fractal
#endif
