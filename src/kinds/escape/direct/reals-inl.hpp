// Vectors of doubles, and the functions of base/math.hpp for them. Every operation is exactly
// rounded, and none looks at the sign of a zero or the bits of a NaN, so all targets agree.
// Highway includes this file once for each target.
#if defined(FRACTAL_ESCAPE_REALS) == defined(HWY_TARGET_TOGGLE)
#ifdef FRACTAL_ESCAPE_REALS
#undef FRACTAL_ESCAPE_REALS
#else
#define FRACTAL_ESCAPE_REALS
#endif

#include <hwy/highway.h>

#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <numbers>

#include "kinds/escape/direct/samples.hpp"
#include "kinds/escape/numbers/complex.hpp"

HWY_BEFORE_NAMESPACE();
namespace fractal::escape::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

using RealTag = hn::CappedTag<double, 8>;
using WordTag = hn::RebindToUnsigned<RealTag>;
using Reals = hn::Vec<RealTag>;
using Which = hn::Mask<RealTag>;
inline constexpr std::size_t lanes = hn::MaxLanes(RealTag());

HWY_INLINE Reals splat(double value) { return hn::Set(RealTag(), value); }
HWY_INLINE Reals load(const double* from) { return hn::LoadU(RealTag(), from); }
HWY_INLINE void store(Reals a, double* to) { hn::StoreU(a, RealTag(), to); }
HWY_INLINE Reals select(Which where, Reals yes, Reals no) { return hn::IfThenElse(where, yes, no); }
HWY_INLINE bool any(Which which) { return !hn::AllFalse(RealTag(), which); }
/// Bit 0 is of the first lane.
HWY_INLINE std::uint32_t bits_of(Which which) {
  std::array<std::uint8_t, 8> bytes{};
  hn::StoreMaskBits(RealTag(), which, bytes.data());
  return bytes[0];
}

/// Complex numbers. Declare these and arrays of vectors with braces: on NEON, GCC cannot inline a
/// vector's constructor into an implicit one.
struct Pairs {
  Reals x;
  Reals y;
};

HWY_INLINE Pairs splat(Complex z) { return {splat(z.x), splat(z.y)}; }
HWY_INLINE Pairs load(const double* x, const double* y) { return {load(x), load(y)}; }
HWY_INLINE void store(Pairs a, double* x, double* y) {
  store(a.x, x);
  store(a.y, y);
}
HWY_INLINE Pairs select(Which where, Pairs yes, Pairs no) {
  return {select(where, yes.x, no.x), select(where, yes.y, no.y)};
}
HWY_INLINE Reals norm(Pairs a) { return a.x * a.x + a.y * a.y; }
HWY_INLINE Pairs plus(Pairs a, Pairs b) { return {a.x + b.x, a.y + b.y}; }
HWY_INLINE Pairs minus(Pairs a, Pairs b) { return {a.x - b.x, a.y - b.y}; }
HWY_INLINE Pairs times(Pairs a, Reals b) { return {a.x * b, a.y * b}; }
HWY_INLINE Pairs times(Pairs a, Pairs b) { return {a.x * b.x - a.y * b.y, a.x * b.y + a.y * b.x}; }
HWY_INLINE Pairs over(Pairs a, Pairs b) {
  return times(times(a, Pairs{b.x, hn::Neg(b.y)}), splat(1) / norm(b));
}
HWY_INLINE Pairs squared(Pairs a) { return {a.x * a.x - a.y * a.y, (a.x + a.x) * a.y}; }

/// For an exponent of 1 or more.
HWY_INLINE Pairs raised(Pairs base, unsigned exponent) {
  Pairs result = base;
  for (unsigned bit = std::bit_floor(exponent) / 2; bit != 0; bit /= 2) {
    result = squared(result);
    if ((exponent & bit) != 0) result = times(result, base);
  }
  return result;
}

/// Adding this rounds a small number to a whole one, and leaves that in the low bits.
inline constexpr double rounder = 0x1.8p52;

/// The sum of x^k / (2k + 1), which gives atan and atanh near zero.
HWY_INLINE Reals odd_series(Reals x) {
  Reals sum = splat(0);
  for (int k = 10; k >= 0; --k) sum = sum * x + splat(1.0 / (2 * k + 1));
  return sum;
}

/// For positive normal numbers.
HWY_INLINE Reals log(Reals x) {
  // Counting from the root of a half leaves a mantissa between that and the root of 2.
  const auto word = [](double value) { return std::bit_cast<std::uint64_t>(value); };
  const auto moved =
      hn::BitCast(WordTag(), x) + hn::Set(WordTag(), word(1) - word(std::numbers::sqrt2 / 2));
  const auto biased = hn::ShiftRight<52>(moved);
  const Reals twos =
      hn::BitCast(RealTag(), biased + hn::Set(WordTag(), word(rounder))) - splat(rounder + 1023);
  const Reals mantissa =
      hn::BitCast(RealTag(), hn::BitCast(WordTag(), x) - hn::ShiftLeft<52>(biased) +
                                 hn::Set(WordTag(), word(1)));
  const Reals z = (mantissa - splat(1)) / (mantissa + splat(1));
  return twos * splat(std::numbers::ln2) + (z + z) * odd_series(z * z);
}

/// For colours. It is within 2e-6, and exact at the powers of 2, so it has no step for a slope to
/// show.
HWY_INLINE Reals quick_log2(Reals x) {
  const auto biased = hn::ShiftRight<52>(hn::BitCast(WordTag(), x));
  const Reals twos = hn::Or(hn::BitCast(RealTag(), biased), splat(rounder)) - splat(rounder + 1023);
  const Reals t = hn::Or(hn::AndNot(splat(-never), x), splat(1)) - splat(1);
  const Reals square = t * t;
  const auto line = [&](double at_zero, double slope)
                        HWY_ATTR { return splat(at_zero) + t * splat(slope); };
  // A least-squares fit at Chebyshev's points.
  const Reals bulge =
      line(0.442689566, -0.278238259) +
      square * (line(0.196947855, -0.132235827) + square * line(0.064962982, -0.015477856));
  return twos + t + (t - square) * bulge;
}
HWY_INLINE Reals quick_log(Reals x) { return quick_log2(x) * splat(std::numbers::ln2); }

HWY_INLINE Which is_live(Pairs z, Reals count, Bailout bailout) {
  return hn::And(norm(z) <= splat(bailout.norm), count < splat(bailout.limit));
}

/// Settles the counts and levels of the vector at `at`, of which `ended` have one.
HWY_INLINE void close_counts(const SampleBlock& rows, std::size_t at, Which ended, Reals level) {
  const Reals count = load(rows.count + at);
  ended = hn::And(ended, count < splat(undecided));
  store(select(hn::Or(ended, count == splat(never)), count, splat(undecided)), rows.count + at);
  store(select(ended, level, splat(std::numeric_limits<double>::quiet_NaN())), rows.level + at);
}

/// Gives `low` for a NaN.
HWY_INLINE Reals clamp(Reals a, double low, double high) {
  return select(a > splat(low), select(a < splat(high), a, splat(high)), splat(low));
}

}  // namespace fractal::escape::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
