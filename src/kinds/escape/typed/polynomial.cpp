#include "kinds/escape/typed/polynomial.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "base/math.hpp"

namespace fractal::escape {
namespace {

using Coefficients = std::vector<Complex>;

double length(Complex z) { return math::hypot(z.x, z.y); }

Coefficients weighted_sum(Coefficients a, const Coefficients& b, double weight) {
  a.resize(std::max(a.size(), b.size()));
  for (std::size_t k = 0; k < b.size(); ++k) a[k] = a[k] + b[k] * weight;
  while (a.size() > 1 && a.back() == Complex{}) a.pop_back();
  return a;
}

Coefficients convolved(const Coefficients& a, const Coefficients& b) {
  Coefficients result(a.size() + b.size() - 1);
  for (std::size_t j = 0; j < a.size(); ++j) {
    for (std::size_t k = 0; k < b.size(); ++k) result[j + k] = result[j + k] + a[j] * b[k];
  }
  return weighted_sum(result, {}, 0);
}

Coefficients expanded(const Formula& formula, const Instruction& step, const Coefficients& a,
                      const Coefficients& b) {
  const auto within_limit = [&](std::size_t degree) {
    if (degree <= greatest_degree) return;
    throw Error(
        ErrorKind::limit,
        message_at(formula.text.place(step.position),
                   fmt::format("the degree is past the limit of {}; lower it", greatest_degree)));
  };
  const bool is_equation = step.op == Operator::equal && step.result == formula.result;
  if (step.op == Operator::add) return weighted_sum(a, b, 1);
  if (step.op == Operator::subtract || is_equation) return weighted_sum(a, b, -1);
  if (step.op == Operator::divide && b.size() == 1) return convolved(a, {Complex{1, 0} / b[0]});
  if (step.op == Operator::multiply) {
    within_limit(a.size() + b.size() - 2);
    return convolved(a, b);
  }
  if (step.whole_exponent.value_or(-1) < 0) {
    throw formula.text.error(step.position,
                             "a polynomial has only sums, products and whole powers of z; for any "
                             "other map, use julia --formula");
  }
  within_limit(std::max<std::size_t>(a.size() - 1, 1) *
               static_cast<std::size_t>(*step.whole_exponent));
  Coefficients power = {{1, 0}};
  for (int factor = 0; factor < *step.whole_exponent; ++factor) power = convolved(power, a);
  return power;
}

/// Holds a root, or with those that it touches as many roots as there are discs.
struct RootDisc {
  Complex center;
  double radius = 0;
};

/// The method of Durand and Kerner, with Smith's bounds. A root rests once the polynomial's value
/// there is lost in rounding.
std::vector<RootDisc> root_discs(const Coefficients& monic) {
  constexpr int most_rounds = 2000;
  const std::size_t degree = monic.size() - 1;
  double reach = 0;
  for (std::size_t k = 0; k < degree; ++k)
    reach = std::max(reach, math::pow(length(monic[k]), 1 / static_cast<double>(degree - k)));
  std::vector<RootDisc> discs(degree);
  if (reach == 0) return discs;
  for (std::size_t k = 0; k < degree; ++k) {
    const math::SinCos turn =
        math::sin_cos_degrees((360 * static_cast<double>(k) + 77) / static_cast<double>(degree));
    discs[k].center = Complex{turn.cos, turn.sin} * (1.2 * reach);
  }
  bool moved = true;
  for (int round = 0; moved && round < most_rounds; ++round) {
    moved = false;
    for (RootDisc& disc : discs) {
      Complex value;
      double rounding = 0;
      for (std::size_t k = degree + 1; k-- > 0;) {
        value = value * disc.center + monic[k];
        rounding = rounding * length(disc.center) + 0x1p-51 * length(monic[k]);
      }
      Complex share{1, 0};
      for (const RootDisc& other : discs) {
        if (other.center != disc.center) share = share / (disc.center - other.center);
      }
      disc.radius = static_cast<double>(degree) * (length(value) + rounding) * length(share) +
                    0x1p-40 * reach;
      if (length(value) <= rounding || length(value * share) < 0x1p-53 * reach) continue;
      disc.center = disc.center - value * share;
      moved = true;
    }
  }
  return discs;
}

/// A repeated root comes out as a ring of roots, whose mean is far nearer than any of them.
std::vector<RootDisc> merged(std::vector<RootDisc> discs) {
  std::vector<RootDisc> roots;
  while (!discs.empty()) {
    std::vector<RootDisc> ring = {discs.back()};
    discs.pop_back();
    for (std::size_t member = 0; member < ring.size(); ++member) {
      const auto apart = [one = ring[member]](const RootDisc& other) {
        return length(one.center - other.center) > 2 * std::min(one.radius, other.radius);
      };
      const auto touching = std::stable_partition(discs.begin(), discs.end(), apart);
      ring.insert(ring.end(), touching, discs.end());
      discs.erase(touching, discs.end());
    }
    RootDisc& root = roots.emplace_back();
    for (const RootDisc& disc : ring)
      root.center = root.center + disc.center * (1 / static_cast<double>(ring.size()));
    for (const RootDisc& disc : ring)
      root.radius = std::max(root.radius, length(disc.center - root.center));
  }
  return roots;
}

/// From a little below the axis, so that rounding cannot put a real root last.
double bearing(Complex z) {
  return std::fmod(math::to_degrees(math::atan2(z.y, z.x)) + 360.5, 360);
}

}  // namespace

Polynomial expand_polynomial(const Formula& formula) {
  if (formula.uses(Formula::c_row))
    throw formula.text.error(
        0,
        "a polynomial has no c; write it in z alone, or name the constant otherwise with --define");
  std::vector<Coefficients> rows;
  for (const std::optional<Complex>& constant : formula.constants)
    rows.push_back({constant.value_or(Complex{})});
  rows[Formula::z_row] = {{0, 0}, {1, 0}};
  for (const Instruction& step : formula.instructions)
    rows[step.result] = expanded(formula, step, rows[step.operands[0]], rows[step.operands[1]]);
  const Coefficients& typed = rows[formula.result];
  if (typed.size() < 3) throw formula.text.error(0, "the degree must be at least 2, as in z^3 - 1");

  Polynomial polynomial{convolved(typed, {Complex{1, 0} / typed.back()})};
  const auto out_of_range = [&] {
    return formula.text.error(
        0, "the coefficients are too large or too small to find the roots; bring them nearer to 1");
  };
  const auto is_finite = [](Complex z) { return std::isfinite(z.x) && std::isfinite(z.y); };
  if (polynomial.coefficients.size() != typed.size() ||
      !std::ranges::all_of(polynomial.coefficients, is_finite)) {
    throw out_of_range();
  }
  double blur = 0;
  for (const RootDisc& root : merged(root_discs(polynomial.coefficients))) {
    if (!(norm(root.center) < 1e200)) throw out_of_range();
    polynomial.roots.push_back(root.center);
    blur = std::max(blur, 2 * root.radius);
  }
  std::ranges::stable_sort(polynomial.roots, {}, bearing);
  double nearest = polynomial.roots.size() > 1 ? 1e300 : 1;
  for (const Complex& a : polynomial.roots) {
    for (const Complex& b : polynomial.roots)
      nearest = a == b ? nearest : std::min(nearest, length(a - b));
  }
  // So near, each step squares the error, which makes the levels smooth.
  polynomial.tolerance = std::max(blur, 1e-3 * nearest);
  return polynomial;
}

}  // namespace fractal::escape
