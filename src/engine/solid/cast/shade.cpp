#include "engine/solid/cast/shade.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "base/simd/float_targets.hpp"
#include "color/linear_light.hpp"

// Highway compiles this file once for each instruction set.
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "engine/solid/cast/shade.cpp"
#include <hwy/foreach_target.h>

#include "engine/solid/cast/creases-inl.hpp"
#include "engine/solid/cast/doubles-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace fractal::solid::HWY_NAMESPACE {
namespace {

// The lights were chosen by eye: a warm sun, a cool sky, and a weak lamp beside the eye so that
// shapes read in the shade. A surface that faces the sun has about its own colour.
constexpr std::array sun_color{0.94, 0.88, 0.76};
constexpr std::array sky_color{0.92, 0.96, 1.04};
constexpr double even_sky = 0.25;
constexpr double upper_sky = 0.11;
constexpr double lamp = 0.16;
constexpr Vec3 to_lamp{0.64, 0.2, -0.74};
constexpr double gloss = 0.16;
/// A plate glints all over at once, which would turn it grey.
constexpr double plate_gloss = 0.05;
/// The share of the sky's light that has first been reflected by the figure, and so has its hue.
/// It keeps the shade rich.
constexpr double bounce = 0.35;
/// The share of sunlight that passes through a plate.
constexpr double translucence = 0.55;
/// How far creases dim the sun too, which stands for light that is not reflected into them.
constexpr double crease_in_sun = 0.35;

/// A shadow is looked up this many pixels off the surface, clear of the surface's own texels.
constexpr double shadow_lift = 1.6;
/// A pixel whose depths differ by more than this many pixels shows two surfaces.
constexpr double surface_gap = 4;
constexpr std::size_t middle_ray = 8;

/// The rays of a pixel that met its nearest and its farthest surface.
struct PixelEnds {
  bool is_empty = true;
  std::size_t near = 0;
  std::size_t far = 0;
};

class Shader {
 public:
  Shader(const Lighting& lighting, const PatchHits& hits, Point corner, DepthReader& maps)
      : lighting_(lighting),
        sight_(lighting.sight),
        hits_(hits),
        corner_(corner),
        maps_(maps),
        creases_(lighting, maps),
        light_(linear_light()),
        to_sun_(Vec3{lighting.to_light.x.z, lighting.to_light.y.z, lighting.to_light.z.z} * -1) {
    const Vec3 between = to_sun_ + Vec3{0, 0, -1};
    halfway_ = between * (1 / std::max(norm(between), 1e-9));
  }

  void shade_block(std::size_t first_pixel, PatchColors& colors) {
    const auto pixel_of = [&](std::size_t spot) {
      return first_pixel + spot / block_side * patch_side + spot % block_side;
    };
    std::array<PixelEnds, block_pixels> ends;
    bool is_empty = true;
    bool has_gap = false;
    for (std::size_t spot = 0; spot < block_pixels; ++spot) {
      ends[spot] = ends_of(pixel_of(spot));
      if (ends[spot].is_empty) continue;
      is_empty = false;
      has_gap = has_gap || ends[spot].near != ends[spot].far;
    }
    if (is_empty) return;
    const auto find_openness = [&](std::size_t PixelEnds::*end, Spots& spots) {
      bool has_origin = false;
      for (std::size_t spot = 0; spot < block_pixels; ++spot) {
        if (ends[spot].is_empty) continue;
        take_spot(pixel_of(spot), ends[spot].*end, spots, spot, !std::exchange(has_origin, true));
      }
      creases_.find_openness(spots);
    };
    if (lighting_.has_shadows) {
      creases_.move_to(corner_of(first_pixel));
      find_openness(&PixelEnds::near, near_);
      if (has_gap) find_openness(&PixelEnds::far, far_);
    } else {
      near_.openness.fill(1);
      far_.openness.fill(1);
    }
    for (std::size_t spot = 0; spot < block_pixels; ++spot) {
      if (ends[spot].is_empty) continue;
      if (ends[spot].near == ends[spot].far) far_.openness[spot] = near_.openness[spot];
      colors[pixel_of(spot)] = shade_pixel(pixel_of(spot), spot, ends[spot]);
    }
  }

 private:
  [[nodiscard]] Point corner_of(std::size_t pixel) const {
    const std::size_t row = pixel / patch_side;
    return corner_ + Point{static_cast<double>(pixel % patch_side), static_cast<double>(row)};
  }

  [[nodiscard]] HWY_INLINE PixelEnds ends_of(std::size_t pixel) const {
    const double* const depths = &hits_.depth[pixel * rays_a_pixel];
    Doubles least = no_hit;
    for (std::size_t ray = 0; ray < rays_a_pixel; ray += lane_count) {
      least = min(least, load(depths[ray]));
    }
    const double nearest = least_of(least);
    // Highway's emulated lanes give the largest double where all are infinite.
    if (nearest >= std::numeric_limits<double>::max()) return {};
    if (hits_.farthest[pixel] - nearest < surface_gap) return {false, middle_ray, middle_ray};
    PixelEnds ends{false};
    while (depths[ends.near] != nearest) ++ends.near;
    ends.far = ends.near;
    double farthest = nearest + surface_gap;
    for (std::size_t ray = 0; ray < rays_a_pixel; ++ray) {
      const bool is_farther = depths[ray] > farthest && depths[ray] != no_hit;
      ends.far = is_farther ? ray : ends.far;
      farthest = is_farther ? depths[ray] : farthest;
    }
    return ends;
  }

  HWY_INLINE void take_spot(std::size_t pixel, std::size_t ray, Spots& spots, std::size_t spot,
                            bool is_origin) const {
    const std::size_t at = pixel * rays_a_pixel + ray;
    const Point within{staggered_rays.x[ray], staggered_rays.y[ray]};
    const Vec3 point = sight_.along_ray(corner_of(pixel) + within, hits_.depth[at]);
    if (is_origin) spots.origin = point;
    const Vec3 offset = point - spots.origin;
    Vec3 normal{hits_.normal_x[at], hits_.normal_y[at], hits_.normal_z[at]};
    normal = normal * (1 / std::sqrt(fractal::dot(normal, normal) + 1e-300));
    const std::size_t row = spot / block_side;
    spots.x[spot] = static_cast<float>(offset.x);
    spots.y[spot] = static_cast<float>(offset.y);
    spots.z[spot] = static_cast<float>(offset.z);
    spots.normal_x[spot] = static_cast<float>(normal.x);
    spots.normal_y[spot] = static_cast<float>(normal.y);
    spots.normal_z[spot] = static_cast<float>(normal.z);
    spots.across[spot] = static_cast<float>(static_cast<double>(spot % block_side) + within.x);
    spots.down[spot] = static_cast<float>(static_cast<double>(row) + within.y);
  }

  /// The depths that the light sees at these texels. Lanes that are not `wanted` get any.
  HWY_INLINE Doubles sunlit_depths(Doubles x, Doubles y, Lanes wanted) {
    const Doubles across = x - page_corner_.x;
    const Doubles down = y - page_corner_.y;
    const Lanes in_page = both(within(across, 0, page_side - 1), within(down, 0, page_side - 1));
    if (any(except(wanted, in_page))) return sunlit_depths_one_by_one(x, y, wanted);
    return looked_up(page_.data(), select(in_page, down * page_side + across, 0));
  }

  Doubles sunlit_depths_one_by_one(Doubles x, Doubles y, Lanes wanted) {
    std::array<double, lane_count> columns{};
    std::array<double, lane_count> rows{};
    std::array<double, lane_count> depths{};
    store(select(wanted, x, no_hit), columns[0]);
    store(y, rows[0]);
    for (std::size_t lane = 0; lane < lane_count; ++lane) {
      if (!(std::abs(columns[lane]) + std::abs(rows[lane]) < 1e18)) continue;
      const auto column = static_cast<std::int64_t>(columns[lane]);
      const auto row = static_cast<std::int64_t>(rows[lane]);
      const std::int64_t across = DepthReader::within_page(column);
      const std::int64_t down = DepthReader::within_page(row);
      page_ = maps_.page_at(0, column, row);
      page_corner_ = {static_cast<double>(column - across), static_cast<double>(row - down)};
      depths[lane] = page_[static_cast<std::size_t>(down * page_side + across)];
    }
    return load(depths[0]);
  }

  /// Which of the points the sun reaches. Each ray looks a little to one side, to soften the edge.
  HWY_INLINE Lanes is_sunlit(Points point, std::size_t ray, Lanes wanted) {
    const Affine3& turn = lighting_.to_light;
    const Points seen = splat(turn.x) * point.x + splat(turn.y) * point.y + splat(turn.z) * point.z;
    const Doubles x = floor(seen.x + (load(square_rays.y[ray]) - 0.5) * 1.6);
    const Doubles y = floor(seen.y + (load(square_rays.x[ray]) - 0.5) * 1.6);
    return both(wanted, seen.z - 0.5 < sunlit_depths(x, y, wanted));
  }

  /// Each ray's colour in linear light, times its opacity, and then the opacity.
  HWY_INLINE void read_paints(std::size_t first) {
    bool differs = false;
    for (std::size_t ray = 0; ray < rays_a_pixel; ray += lane_count) {
      const Lanes met = load(hits_.depth[first + ray]) < no_hit;
      const Doubles paint = load(hits_.paint[first + ray]);
      const Doubles known = load(paints_[ray]);
      differs = differs || any(both(met, either(paint<known, paint> known)));
    }
    for (std::size_t ray = 0; differs && ray < rays_a_pixel; ++ray) {
      if (paints_[ray] == hits_.paint[first + ray]) continue;
      paints_[ray] = hits_.paint[first + ray];
      const Color color = color_of_paint(paints_[ray]);
      const double opacity = color.a * (1.0 / 255);
      tints_[0][ray] = light_.of_level[color.r] * opacity;
      tints_[1][ray] = light_.of_level[color.g] * opacity;
      tints_[2][ray] = light_.of_level[color.b] * opacity;
      tints_[3][ray] = opacity;
      const double brightest = std::max({tints_[0][ray], tints_[1][ray], tints_[2][ray], 1e-9});
      for (std::size_t channel = 0; channel < 3; ++channel) {
        const double tint = tints_[channel][ray];
        shade_tints_[channel][ray] =
            tint * ((1 - bounce) * sky_color[channel] + bounce / brightest * tint);
      }
    }
  }

  [[nodiscard]] HWY_INLINE Points normal_at(std::size_t ray) const {
    return {load(normals_[0][ray]), load(normals_[1][ray]), load(normals_[2][ray])};
  }

  HWY_INLINE void read_normals(std::size_t first) {
    for (std::size_t ray = 0; ray < rays_a_pixel; ray += lane_count) {
      const std::size_t at = first + ray;
      const Points normal{load(hits_.normal_x[at]), load(hits_.normal_y[at]),
                          load(hits_.normal_z[at])};
      const Doubles shrink = 1 / sqrt(dot(normal, normal) + 1e-300);
      store(normal.x * shrink, normals_[0][ray]);
      store(normal.y * shrink, normals_[1][ray]);
      store(normal.z * shrink, normals_[2][ray]);
    }
  }

  HWY_INLINE void find_sunlight(std::size_t pixel) {
    const Point corner = corner_of(pixel);
    for (std::size_t ray = 0; ray < rays_a_pixel; ray += lane_count) {
      const std::size_t at = pixel * rays_a_pixel + ray;
      const Doubles depth = load(hits_.depth[at]);
      const Points normal = normal_at(ray);
      const Lanes in_front = dot(normal, splat(to_sun_)) > 0;
      Lanes lit = both(depth < no_hit, either(in_front, load(hits_.paint[at]) < 0));
      if (lighting_.has_shadows && any(lit)) {
        const Doubles x = load(staggered_rays.x[ray]) + corner.x;
        const Doubles y = load(staggered_rays.y[ray]) + corner.y;
        const Doubles spread = depth * sight_.convergence;
        const Points point{x + (x - sight_.eye.x) * spread, y + (y - sight_.eye.y) * spread, depth};
        lit = is_sunlit(point + normal * select(in_front, shadow_lift, -shadow_lift), ray, lit);
      }
      store(select(lit, 1, 0), sunlit_[ray]);
    }
  }

  HWY_INLINE Color shade_pixel(std::size_t pixel, std::size_t spot, const PixelEnds& ends) {
    // Separate passes let the processor overlap the square roots, and the look-ups.
    read_normals(pixel * rays_a_pixel);
    read_paints(pixel * rays_a_pixel);
    find_sunlight(pixel);
    const double* const depths = &hits_.depth[pixel * rays_a_pixel];
    const double middle = (depths[ends.near] + depths[ends.far]) / 2;
    std::array<Doubles, 4> sums{0, 0, 0, 0};
    for (std::size_t ray = 0; ray < rays_a_pixel; ray += lane_count) {
      const Doubles depth = load(depths[ray]);
      const Lanes met = depth < no_hit;
      const Points normal = normal_at(ray);
      const Doubles open =
          select(depth > middle, double{far_.openness[spot]}, double{near_.openness[spot]});
      const Doubles sky =
          (even_sky - normal.y * upper_sky + max(0, dot(normal, splat(to_lamp))) * lamp) * open;

      const Doubles facing = dot(normal, splat(to_sun_));
      const Lanes in_front = facing > 0;
      const Lanes on_plate = load(hits_.paint[pixel * rays_a_pixel + ray]) < 0;
      const Doubles reaching = load(sunlit_[ray]) * (open * crease_in_sun + (1 - crease_in_sun));
      const Doubles sun = select(in_front, facing, facing * -translucence) * reaching;
      const Doubles glint =
          squared(squared(squared(squared(squared(dot(normal, splat(halfway_)))))));
      const Doubles opacity = load(tints_[3][ray]);
      const Doubles gleam =
          select(in_front, glint * select(on_plate, plate_gloss, gloss), 0) * reaching * opacity;
      for (std::size_t channel = 0; channel < 3; ++channel) {
        const Doubles light = load(tints_[channel][ray]) * (sun * sun_color[channel]) +
                              load(shade_tints_[channel][ray]) * sky;
        sums[channel] = sums[channel] + select(met, summable(light + gleam), 0);
      }
      sums[3] = sums[3] + select(met, summable(opacity), 0);
    }
    const double cover = sum_of(sums[3]);
    const auto alpha = static_cast<std::uint8_t>(cover * (255.0 / rays_a_pixel) + 0.5);
    if (alpha == 0) return transparent;
    const double shrink = 1 / cover;
    return {light_.level_of(sum_of(sums[0]) * shrink), light_.level_of(sum_of(sums[1]) * shrink),
            light_.level_of(sum_of(sums[2]) * shrink), alpha};
  }

  const Lighting& lighting_;
  const Sight& sight_;
  const PatchHits& hits_;
  Point corner_;
  DepthReader& maps_;
  Creases creases_;
  const LinearLight& light_;
  Vec3 to_sun_;
  Vec3 halfway_;

  Spots near_;
  Spots far_;
  using PerRay = std::array<double, rays_a_pixel>;
  std::array<PerRay, 3> normals_{};
  PerRay sunlit_{};  ///< 1 or 0.
  PerRay paints_{};
  std::array<PerRay, 4> tints_{};
  std::array<PerRay, 3> shade_tints_{};  ///< Under the sky's light.
  std::span<const double> page_;
  Point page_corner_{no_hit, no_hit};
};

void shade_patch_here(const Lighting& lighting, const PatchHits& hits, Point corner,
                      DepthReader& maps, PatchColors& colors) {
  colors.fill(transparent);
  Shader shader(lighting, hits, corner, maps);
  for (std::size_t row = 0; row < patch_side; row += block_side) {
    for (std::size_t column = 0; column < patch_side; column += block_side) {
      shader.shade_block(row * patch_side + column, colors);
    }
  }
}

}  // namespace
}  // namespace fractal::solid::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace fractal {
namespace solid {
HWY_EXPORT(shade_patch_here);
}  // namespace solid

void shade_patch(const Lighting& lighting, const PatchHits& hits, Point corner, DepthReader& maps,
                 PatchColors& colors) {
  using namespace solid;
  HWY_DYNAMIC_DISPATCH(shade_patch_here)(lighting, hits, corner, maps, colors);
}

}  // namespace fractal
#endif
