#include "engine/solid/view.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "fractal/error.hpp"
#include "geometry/box.hpp"

namespace fractal {

SolidView::SolidView(const SolidModel& model, const Box3& box, double padding,
                     const Framing& framing, double field_of_view)
    : center_(box.center()), radius_(norm(box.size()) / 2), padding_(padding) {
  const Projection camera = framing.camera.value_or(Camera{}).projection();
  const Projection turned = orientation(framing) * camera;
  right_ = {turned.x.x, turned.y.x, turned.z.x};
  up_ = {turned.x.y, turned.y.y, turned.z.y};
  away_ = cross(Vec3{camera.x.y, camera.y.y, camera.z.y}, Vec3{camera.x.x, camera.y.x, camera.z.x});
  if (box.empty()) return;
  if (radius_ + padding > 0) convergence_ = direction(field_of_view / 2).y / (radius_ + padding);
  bounds_ = {0 - reach(model, right_ * -1), 0 - reach(model, up_ * -1), reach(model, right_),
             reach(model, up_)};
}

/// In perspective, the model is seen to reach as far as the plane from the eye that touches it. A
/// plane's distance from the model is convex in its tilt, so secants find that one quickly.
double SolidView::reach(const SolidModel& model, Vec3 along) const {
  if (convergence_ == 0) return model.reach(along);
  const auto overshoot = [&](double seen) {
    const Vec3 normal = along - away_ * (seen * convergence_);
    return model.reach(normal) - dot(normal, center_) - seen;
  };
  double last = 0;
  double last_overshoot = overshoot(last);
  double seen = last_overshoot / 2;
  for (int step = 0; step < 30 && std::abs(seen - last) > 1e-9 * radius_; ++step) {
    const double now = overshoot(seen);
    if (now == last_overshoot) break;
    const double next = seen - now * ((seen - last) / (now - last_overshoot));
    last = std::exchange(seen, next);
    last_overshoot = now;
  }
  return dot(along, center_) + seen;
}

Viewport SolidView::viewport(Framing framing, const PixelBox& box) const {
  // Perspective enlarges what is near. Past twice, the margin must do.
  const double pad = padding_ / std::max(0.5, 1 - convergence_ * (radius_ + padding_));
  if (framing.frame) framing.frame = grown(*framing.frame, pad);
  const Viewport viewport = frame_view(grown(bounds_, pad), framing, box);
  // A tiny frame is a zoom by another name, and past the limit the rays meet only rounding errors.
  const auto side = static_cast<double>(std::max(box.width, box.height));
  if (framing.frame && viewport.pixels_per_unit() * radius_ > 1e13 * side) {
    throw Error(ErrorKind::limit,
                "--frame: it magnifies the solid past the limit of 1e12 times; widen it");
  }
  return viewport;
}

Sight SolidView::sight(const Viewport& viewport) const {
  const double scale = viewport.pixels_per_unit();
  const Affine& to_pixels = viewport.to_pixels;
  const auto column = [&](double right, double up, double away) {
    return Vec3{right, -up, away} * scale;
  };
  return {{column(right_.x, up_.x, away_.x),
           column(right_.y, up_.y, away_.y),
           column(right_.z, up_.z, away_.z),
           {to_pixels.e, to_pixels.f, -dot(away_, center_) * scale}},
          scale,
          convergence_ == 0 ? Point{} : to_pixels({dot(right_, center_), dot(up_, center_)}),
          convergence_ / scale};
}

}  // namespace fractal
