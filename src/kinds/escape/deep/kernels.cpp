#include "kinds/escape/deep/kernels.hpp"

#include "base/simd/float_targets.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "kinds/escape/deep/kernels.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

#include "kinds/escape/direct/reals-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace fractal::escape::HWY_NAMESPACE {
namespace {

HWY_INLINE double greatest_of(Reals a) { return hn::GetLane(hn::MaxOfLanes(RealTag(), a)); }
HWY_INLINE double least_of(Reals a) { return hn::GetLane(hn::MinOfLanes(RealTag(), a)); }

/// |crease + offset| - |crease|, with no digits lost.
HWY_INLINE Reals fold_offset(double crease, Reals offset) {
  const Reals outward = offset * splat(crease < 0 ? -1 : 1);
  return hn::Max(outward, splat(-2 * std::abs(crease)) - outward);
}

double step_here(OffsetRows& rows, const OffsetStep& given) {
  const OffsetStep step = given;
  const PowerMap map = step.map;
  std::array<Complex, greatest_power> powers;  // NOLINT(*-member-init)
  powers[1] = step.reference;
  const auto power = static_cast<std::size_t>(map.power);
  for (std::size_t k = 2; k < power; ++k) powers[k] = powers[k - 1] * step.reference;

  Reals greatest = splat(0);
  for (std::size_t at = 0, end = rows.size; at < end; at += lanes) {
    Pairs z = load(&rows.x[at], &rows.y[at]);
    if (map.folds_before()) z = {fold_offset(step.crease.x, z.x), fold_offset(step.crease.y, z.y)};
    if (map.fold == Fold::tricorn) z.y = hn::Neg(z.y);
    // a^n - b^n is (a - b) times the sum of a^k b^(n - 1 - k), in which nothing cancels.
    const Pairs whole = plus(splat(step.reference), times(z, splat(step.to_reference)));
    Pairs sum = plus(whole, splat(step.reference));
    for (std::size_t k = 2; k < power; ++k) sum = plus(times(sum, whole), splat(powers[k]));
    z = times(times(z, sum), splat(step.of_power));
    if (map.folds_after()) z.x = fold_offset(step.crease.x, z.x);
    if (map.fold == Fold::buffalo) z.y = fold_offset(step.crease.y, z.y);
    z = plus(z, times(load(&rows.cx[at], &rows.cy[at]), splat(step.of_c)));
    store(z, &rows.x[at], &rows.y[at]);
    greatest = hn::Max(greatest, norm(z));
  }
  return greatest_of(greatest);
}

HWY_INLINE Pairs applied(const RealMatrix& m, Pairs z) {
  return {splat(m.a) * z.x + splat(m.b) * z.y, splat(m.c) * z.x + splat(m.d) * z.y};
}

double leap_here(OffsetRows& rows, RealMatrix of_z, RealMatrix of_c) {
  Reals greatest = splat(0);
  for (std::size_t at = 0, end = rows.size; at < end; at += lanes) {
    const Pairs z = plus(applied(of_z, load(&rows.x[at], &rows.y[at])),
                         applied(of_c, load(&rows.cx[at], &rows.cy[at])));
    store(z, &rows.x[at], &rows.y[at]);
    greatest = hn::Max(greatest, norm(z));
  }
  return greatest_of(greatest);
}

double run_here(OffsetRows& rows, std::span<const OrbitPoint> points, double of_c) {
  constexpr std::size_t abreast = 4;
  Reals greatest = splat(0);
  for (std::size_t first = 0; first < rows.size; first += abreast * lanes) {
    std::array<Pairs, abreast> z{};
    std::array<Pairs, abreast> c{};
    HWY_UNROLL(4)
    for (std::size_t k = 0; k < abreast; ++k) {
      const std::size_t at = first + k * lanes;
      z[k] = load(&rows.x[at], &rows.y[at]);
      c[k] = times(load(&rows.cx[at], &rows.cy[at]), splat(of_c));
    }
    for (const OrbitPoint& point : points) {
      const Pairs twice = times(splat(point.z), splat(2));
      HWY_UNROLL(4)
      for (std::size_t k = 0; k < abreast; ++k) z[k] = plus(times(plus(twice, z[k]), z[k]), c[k]);
    }
    HWY_UNROLL(4)
    for (std::size_t k = 0; k < abreast; ++k) {
      store(z[k], &rows.x[first + k * lanes], &rows.y[first + k * lanes]);
      // The other kernels leave the vectors past the end stale, and their number is the target's.
      if (first + k * lanes < rows.size) greatest = hn::Max(greatest, norm(z[k]));
    }
  }
  return greatest_of(greatest);
}

NormRange move_here(OffsetRows& rows, double scale, Complex shift) {
  Reals least = splat(never);
  Reals greatest = splat(0);
  for (std::size_t at = 0, end = rows.size; at < end; at += lanes) {
    const Pairs z = plus(times(load(&rows.x[at], &rows.y[at]), splat(scale)), splat(shift));
    store(z, &rows.x[at], &rows.y[at]);
    least = hn::Min(least, norm(z));
    greatest = hn::Max(greatest, norm(z));
  }
  return {least_of(least), greatest_of(greatest)};
}

double return_here(const OffsetRows& rows, double scale, double floor) {
  Reals least = splat(never);
  for (std::size_t at = 0, end = rows.size; at < end; at += lanes) {
    const Pairs z = load(&rows.x[at], &rows.y[at]);
    const Pairs kept = times(load(&rows.kept_x[at], &rows.kept_y[at]), splat(scale));
    least = hn::Min(least, norm(minus(z, kept)) / (norm(z) + splat(floor)));
  }
  return least_of(least);
}

}  // namespace
}  // namespace fractal::escape::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace fractal::escape {

HWY_EXPORT(step_here);
HWY_EXPORT(leap_here);
HWY_EXPORT(run_here);
HWY_EXPORT(move_here);
HWY_EXPORT(return_here);

double step_offsets(OffsetRows& rows, const OffsetStep& step) {
  return HWY_DYNAMIC_DISPATCH(step_here)(rows, step);
}

double leap_offsets(OffsetRows& rows, const RealMatrix& of_z, const RealMatrix& of_c) {
  return HWY_DYNAMIC_DISPATCH(leap_here)(rows, of_z, of_c);
}

double run_offsets(OffsetRows& rows, std::span<const OrbitPoint> points, double of_c) {
  return HWY_DYNAMIC_DISPATCH(run_here)(rows, points, of_c);
}

NormRange move_offsets(OffsetRows& rows, double scale, Complex shift) {
  return HWY_DYNAMIC_DISPATCH(move_here)(rows, scale, shift);
}

double nearest_return(const OffsetRows& rows, double scale, double floor) {
  return HWY_DYNAMIC_DISPATCH(return_here)(rows, scale, floor);
}

}  // namespace fractal::escape
#endif
