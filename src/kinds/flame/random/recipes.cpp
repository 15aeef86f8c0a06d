// The ranges were settled by looking at sheets of results. A seed keeps its flame in every release,
// so they never change.
#include "kinds/flame/random/recipes.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <string_view>

#include "kinds/flame/orbits/program.hpp"
#include "kinds/flame/sample.hpp"
#include "kinds/flame/variations/labels.hpp"

namespace fractal {
namespace {

/// A similarity: it scales, turns and then moves.
struct Pose {
  double scale = 1;
  double degrees = 0;
  Point shift;
};

/// A variation, with its weight and the first of its parameters.
struct Bend {
  std::string_view label;
  double weight = 1;
  std::vector<double> parameters;
};

struct Part {
  double weight = 1;
  double color = 0;
  double speed = 0.5;
  Pose pose;
  std::vector<Bend> bends{{"linear"}};
  Pose post;
  bool animate = true;
};

constexpr int recipe_digits = 5;

Affine map_of(const Pose& pose) {
  const Affine turn = turn_by_degrees(pose.degrees);
  const double cos = to_digits(pose.scale * turn.a, recipe_digits) + 0;
  const double sin = to_digits(pose.scale * turn.c, recipe_digits) + 0;
  return {cos,
          0 - sin,
          sin,
          cos,
          to_digits(pose.shift.x, recipe_digits),
          to_digits(pose.shift.y, recipe_digits)};
}

Xform xform_of(const Part& part) {
  Xform xform{.weight = to_digits(part.weight, recipe_digits),
              .color = part.color,
              .color_speed = part.speed,
              .animate = part.animate,
              .coefs = map_of(part.pose),
              .post = map_of(part.post)};
  for (const Bend& bend : part.bends) {
    VariationUse& use = xform.variations.emplace_back(*variation_labelled(bend.label));
    use.weight = to_digits(bend.weight, recipe_digits);
    std::ranges::transform(bend.parameters, use.parameters.begin(),
                           [](double value) { return to_digits(value, recipe_digits); });
  }
  return xform;
}

void add(Flame& flame, const Part& part) { flame.xforms.push_back(xform_of(part)); }

void add_final(Flame& flame, const Pose& pose, const Bend& bend) {
  flame.finals.push_back(xform_of({.speed = 0, .pose = pose, .bends = {bend}}));
}

/// A soft ball of this radius, whatever the point was.
std::vector<Bend> pearl(Dice& d, double radius) {
  return {{"pre_blur", d(1.5, 5)}, {"bubble", radius}};
}

/// Repeats the picture so many times round the origin, and may turn it inside out.
void add_petals(Flame& flame, Dice& d, double count, double distance) {
  add_final(flame, {}, {"julian", 1, {count, d.chance(0.5) ? distance : -distance}});
}

/// Rings of petals, each a root of the whole turned inside out, around a pearl.
Flame rosette(Dice& d) {
  Flame flame;
  add(flame, {d(0.15, 0.3), 1, 0.9, {}, pearl(d, d(0.15, 0.35))});
  add(flame, {d(2, 4),
              0,
              d(0.15, 0.35),
              {d(0.8, 1.2), d.pick({45., 135., 0., 90.}), {d(0.15, 0.4), 0}},
              {{"julian", 1, {d.pick({2., 2., 3.}), -1}}}});
  add(flame, {d(0.5, 1),
              d(0.5, 0.8),
              0.6,
              {1, d.degrees(), {d(0, 0.2), 0}},
              {{"julian", d(0.3, 0.55), {d.pick({6., 8., 10., 12., 16.}), -1}}}});
  if (d.chance(0.6)) {
    add(flame, {d(0.3, 0.6),
                d(0.3, 1),
                0.7,
                {},
                {{"julian", d(0.15, 0.3), {d.pick({12., 20., 30.}), -1}}}});
  }
  const double petals = d.pick({2., 3., 4.});
  if (d.chance(0.7)) add_petals(flame, d, petals, petals * d(0.45, 0.7));
  return flame;
}

/// One strong map winds a small copy of the whole into arms.
Flame spiral(Dice& d) {
  Flame flame;
  const double arms = d.pick({2., 3., 3., 4., 5., 5., 8.});
  const double shrink = 1 - d(0.14, 0.26) / arms;
  const double turn = (360 + d.signed_size(18, 40)) / arms;
  add(flame, {d(0.3, 0.5) / (1 - shrink), 0, to_digits(0.8 * (1 - shrink), 2), {shrink, turn}});
  const Bend bend = d.pick<Bend>({{"linear", 0.8},
                                  {"eyefish", 0.6},
                                  {"bubble", 1.1},
                                  {"julian", 0.8, {3, 1}},
                                  {"julian", 0.6, {2, -1}},
                                  {"spherical", 0.1},
                                  {"sinusoidal", 0.9}});
  const double size = d(0.24, 0.4);
  add(flame, {1, 1, d(0.5, 0.8), {d(0.9, 1.4), d.degrees()}, {bend}, {size, 0, {1, 0}}});
  if (d.chance(0.6)) add(flame, {0.06, 0.7, 0.9, {}, pearl(d, size * 0.35), {1, 0, {1, 0}}});
  // This brings the spiral's far end into view as a second one.
  if (d.chance(0.45)) add_final(flame, {1, d.degrees(), {d(0.25, 0.6), 0}}, {"spherical"});
  return flame;
}

/// Inversions and shifts, which pack the plane with circles.
Flame lace(Dice& d) {
  Flame flame;
  const double shift = d.pick({2., 3.});
  const double twist = d.chance(0.5) ? d(-12, 12) : 0;
  add(flame, {d(2, 4), 0, d(0.15, 0.4), {1, 90 + twist, {d(0.8, 1.2), 0}}, {{"spherical"}}});
  add(flame, {d(2, 4), 1, d(0.15, 0.4), {1, d.pick({90., 270.})}, {{"spherical"}}});
  add(flame, {d(0.3, 0.7), d(0.3, 0.7), 0.5, {1, 0, {0, shift}}});
  add(flame, {d(0.3, 0.7), d(0, 1), 0.5, {1, 0, {0, -shift}}});
  add(flame, {0.2, d(0, 1), 0.9, {}, pearl(d, d(0.2, 0.33)), {1, 0, {-1, 0}}});
  if (d.chance(0.5)) {
    add_petals(flame, d, d.pick({2., 3., 4.}), 1);
  } else {
    add_final(flame, {1, d.degrees(), {d(0, 1), 0}},
              d.pick<Bend>({{"bubble"}, {"spherical"}, {"spherical"}}));
  }
  return flame;
}

/// The plane is split and folded into a band, again and again, with a glowing bar in each gap.
Flame arcade(Dice& d) {
  Flame flame;
  const double gap = d(0.7, 1.1);
  add(flame, {1,
              0,
              d(0.2, 0.4),
              {d(0.8, 1.6), 90 + d.pick({0., 0., 5., -8.})},
              {{"elliptic"}},
              {},
              false});
  add(flame, {d(0.9, 1.4),
              1,
              d(0.2, 0.4),
              {d(0.9, 1.3), 90},
              {{"splits", 1, {gap, d.pick({0., 0., 0.1})}}}});
  add(flame,
      {d(0.05, 0.12), d(0.4, 1), 0.9, {}, {{"pre_blur", 4}, {"cylinder", gap * d(0.5, 0.9)}}});
  const Bend lens = d.pick<Bend>({{"julian", 1, {3, -1}},
                                  {"julian", 1, {4, 1}},
                                  {"spherical"},
                                  {"bubble"},
                                  {"julian", 1, {2, -1}}});
  add_final(flame, {d(0.4, 1), d.pick({0., 90.}), {0, d.pick({0., 0., 0.5})}}, lens);
  return flame;
}

/// Thin rings, which `disc` winds into fans and shells.
Flame shell(Dice& d) {
  Flame flame;
  add(flame, {d(3, 6),
              0,
              d(0.1, 0.25),
              {d(0.7, 1.4), d.degrees(), {d(-0.5, 0.5), d(-0.5, 0.5)}},
              {{"disc", d(0.8, 1.2)}}});
  add(flame, {1,
              1,
              0.8,
              {1, d.degrees(), {d(0, 0.5), 0}},
              {{"julian", d(0.6, 1.1), {d.pick({12., 24., 50.}), -1}}}});
  add(flame, {d(0.1, 0.3), 0.6, 0.8, {}, pearl(d, d(0.1, 0.4))});
  if (d.chance(0.7)) add_final(flame, {}, {"julian", 1, {d.pick({2., 3., 5.}), d(1, 2)}});
  return flame;
}

/// A few bent maps, repeated round the origin.
Flame mandala(Dice& d) {
  Flame flame;
  for (const double color : {0.0, 0.5, 1.0}) {
    const Bend bend = d.pick<Bend>({{"spherical", 0.4},
                                    {"eyefish", 0.7},
                                    {"swirl", 0.8},
                                    {"horseshoe", 0.8},
                                    {"julia", 0.8},
                                    {"polar"},
                                    {"disc"},
                                    {"diamond"},
                                    {"linear", 0.8}});
    add(flame, {d(1, 3),
                color,
                d(0.4, 0.7),
                {d(0.5, 1), d.degrees(), {d(-0.6, 0.6), d(-0.6, 0.6)}},
                {bend}});
  }
  const double order = d.pick({3., 4., 5., 6.});
  add_final(flame, {}, {"juliascope", 1, {2 * order, order * d(0.6, 1)}});
  return flame;
}

/// A map that barely shrinks drags a small seed through waves, which comb it into strands.
Flame gnarl(Dice& d) {
  Flame flame;
  const double rate = d(3, 7);
  const double size = d(0.25, 0.6) / rate;
  add(flame, {d(30, 50),
              0,
              d(0.02, 0.04),
              {d(0.985, 0.997),
               d.pick({90., 180., 60., 120., 72.}) + d(-1.5, 1.5),
               {d(-0.2, 0.2), d(-0.2, 0.2)}},
              {{"waves2", 1, {size, -size, rate, rate}}}});
  add(flame, {1, 1, 1, {}, {{"pre_blur", 3}, {"julian", d(1, 1.6), {200, 1}}}});
  return flame;
}

/// Two bent similarities, one of which curls the other into fronds.
Flame frond(Dice& d) {
  Flame flame;
  add(flame, {d(5, 8),
              0,
              d(0.08, 0.14),
              {d(0.88, 0.95), d.signed_size(15, 50), {d(0.1, 0.3), 0}},
              {{"linear"}, {"spherical", d(0, 0.02)}}});
  add(flame,
      {1,
       1,
       0.7,
       {d(0.25, 0.45), d.degrees(), {d(-1.2, -0.8), d(-0.4, 0.4)}},
       {{"linear", 0.8},
        d.pick<Bend>({{"spherical", 0.15}, {"swirl", 0.2}, {"julia", 0.25}, {"eyefish", 0.3}})}});
  if (d.chance(0.5))
    add(flame, {0.5, 0.6, 0.7, {d(0.2, 0.35), d.degrees(), {d(0.6, 1.2), d(-0.8, 0.8)}}});
  return flame;
}

/// The regular tiling {p, q} of the hyperbolic plane, in Poincaré's disc. Each tile holds the
/// whole.
Flame circle_limit(Dice& d) {
  const auto [p, q] = d.pick<std::array<double, 2>>(
      {{3, 8}, {4, 5}, {4, 6}, {5, 4}, {5, 5}, {6, 4}, {3, 12}, {7, 3}});
  // The hyperbolic distance from a tile's middle to its sides has this cosh.
  const double cosh = math::sin_cos_degrees(180 / q).cos / math::sin_cos_degrees(180 / p).sin;
  const double to_neighbor = std::sqrt(cosh * cosh - 1) / cosh;
  const double inradius = std::sqrt((cosh - 1) / (cosh + 1));
  Flame flame;
  const Bend half_turn{"mobius", 1, {-1, 0, to_neighbor, 0, -to_neighbor, 0, 1, 0}};
  const double speed = d(0.25, 0.45);
  for (int side = 0; side < p; ++side) {
    add(flame, {3 / p, 0, speed, {}, {half_turn}, {1, 360 * side / p}, false});
  }
  add(flame, {d(0.5, 0.9),
              1,
              0.8,
              {1, d.degrees(), {d.pick({0., 0.3, 0.6}), 0}},
              {{"julian", inradius * d(0.8, 1), {d.pick({1., p, p}), d.pick({1., 2., 3.})}}}});
  if (d.chance(0.6)) add(flame, {0.08, 0.6, 0.9, {}, pearl(d, inradius * d(0.3, 0.6))});
  if (d.chance(0.5)) {
    const double shift = d(0.2, 0.5);
    add_final(flame, {1, d.degrees()}, {"mobius", 1, {1, 0, shift, 0, shift, 0, 1, 0}});
  }
  return flame;
}

/// Inverse iteration of a bent Julia set, strung with pearls.
Flame filigree(Dice& d) {
  Flame flame;
  const double power = d.pick({2., 2., 3., 4., 5.});
  add(flame,
      {d(5, 9),
       0,
       d(0.1, 0.2),
       {1, d.degrees(), {d(0.3, 0.9), d(-0.4, 0.4)}},
       {{d.pick<std::string_view>({"julian", "juliascope"}), 1, {power, d.pick({1., -1.})}}}});
  add(flame,
      {1,
       1,
       0.8,
       {d(0.6, 1.4), d.degrees()},
       {d.pick<Bend>({{"bubble", 0.4}, {"eyefish", 0.25}, {"spherical", 0.15}, {"linear", 0.3}})}});
  add(flame, {d(0.1, 0.3), 0.6, 0.9, {}, pearl(d, d(0.08, 0.2))});
  return flame;
}

constexpr std::array<FlameRecipe, 10> recipes{rosette, arcade,       spiral, lace,    shell,
                                              frond,   circle_limit, gnarl,  mandala, filigree};

}  // namespace

std::span<const FlameRecipe> flame_recipes() { return recipes; }

}  // namespace fractal
