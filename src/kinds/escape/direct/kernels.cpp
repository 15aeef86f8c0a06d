#include "kinds/escape/direct/kernels.hpp"

#include <array>
#include <bit>
#include <type_traits>

#include "base/math.hpp"
#include "base/simd/float_targets.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "kinds/escape/direct/kernels.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

#include "kinds/escape/direct/reals-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace fractal::escape::HWY_NAMESPACE {
namespace {

/// The vectors that are in flight together. A step of one takes about as long as issuing four.
constexpr std::size_t abreast = 4;

struct QuadraticStep {
  HWY_INLINE Pairs operator()(Pairs z, Pairs c) const {
    const Reals product = z.x * z.y;
    return {z.x * z.x - z.y * z.y + c.x, product * splat(2) + c.y};
  }
};

/// Folds by clearing or turning sign bits, so that one loop serves every fold.
class FoldedStep {
 public:
  HWY_INLINE explicit FoldedStep(PowerMap map)
      : before_(sign_if(map.folds_before())),
        mirror_(sign_if(map.fold == Fold::tricorn)),
        after_{sign_if(map.folds_after()), sign_if(map.fold == Fold::buffalo)},
        power_(static_cast<unsigned>(map.power)) {}

  HWY_INLINE Pairs operator()(Pairs z, Pairs c) const {
    z = raised({hn::AndNot(before_, z.x), hn::Xor(mirror_, hn::AndNot(before_, z.y))}, power_);
    return {hn::AndNot(after_.x, z.x) + c.x, hn::AndNot(after_.y, z.y) + c.y};
  }

 private:
  static HWY_INLINE Reals sign_if(bool wanted) { return splat(wanted ? -0.0 : 0.0); }

  Reals before_;
  Reals mirror_;
  Pairs after_;
  unsigned power_;
};

template <typename Step>
HWY_INLINE BlockMask advance_with(const Step& step, const SampleBlock& block, Bailout bailout,
                                  int steps) {
  const auto goes_on = [&](Pairs z, Reals count) HWY_ATTR {
    const Which live = is_live(z, count, bailout);
    if constexpr (std::is_same_v<Step, QuadraticStep>) return live;
    return hn::And(live, norm(z) >= splat(bailout.least_norm));
  };
  BlockMask still_live = 0;
  for (std::size_t first = 0; first < block_size; first += abreast * lanes) {
    std::array<Pairs, abreast> z{};
    std::array<Reals, abreast> count{};
    std::array<Which, abreast> live{};
    HWY_UNROLL(4)
    for (std::size_t k = 0; k < abreast; ++k) {
      z[k] = load(block.x + first + k * lanes, block.y + first + k * lanes);
      count[k] = load(block.count + first + k * lanes);
      live[k] = goes_on(z[k], count[k]);
    }
    for (int left = steps;
         left > 0 && any(hn::Or(hn::Or(live[0], live[1]), hn::Or(live[2], live[3]))); --left) {
      HWY_UNROLL(4)
      for (std::size_t k = 0; k < abreast; ++k) {
        const std::size_t at = first + k * lanes;
        z[k] = select(live[k], step(z[k], load(block.cx + at, block.cy + at)), z[k]);
        count[k] = count[k] + hn::IfThenElseZero(live[k], splat(1));
        live[k] = goes_on(z[k], count[k]);
      }
    }
    HWY_UNROLL(4)
    for (std::size_t k = 0; k < abreast; ++k) {
      const std::size_t at = first + k * lanes;
      store(z[k], block.x + at, block.y + at);
      store(count[k], block.count + at);
      still_live |= bits_of(live[k]) << at;
    }
  }
  return still_live;
}

/// Which of the vector at `at` have come back. The others may be kept for later.
HWY_INLINE Which watch_for_cycle(Pairs z, Reals count, CycleWatch& watch, std::size_t at) {
  const Pairs earlier = load(&watch.x[at], &watch.y[at]);
  const Reals renewal = load(&watch.renewal[at]);
  const Which due = count >= renewal;
  store(select(due, z, earlier), &watch.x[at], &watch.y[at]);
  // Growing by a quarter finds a cycle sooner after the orbit settles than doubling would.
  store(select(due, count * splat(1.25), renewal), &watch.renewal[at]);
  return hn::And(z.x == earlier.x, z.y == earlier.y);
}

template <typename Step>
HWY_INLINE BlockMask stride_with(const Step& step, const SampleBlock& block, Bailout bailout,
                                 int steps, CycleWatch& watch) {
  BlockMask stopped = 0;
  for (std::size_t first = 0; first < block_size; first += abreast * lanes) {
    std::array<Pairs, abreast> z{};
    HWY_UNROLL(4)
    for (std::size_t k = 0; k < abreast; ++k)
      z[k] = load(block.x + first + k * lanes, block.y + first + k * lanes);
    for (int left = steps; left > 0; --left) {
      HWY_UNROLL(4)
      for (std::size_t k = 0; k < abreast; ++k) {
        z[k] = step(z[k], load(block.cx + first + k * lanes, block.cy + first + k * lanes));
      }
    }
    HWY_UNROLL(4)
    for (std::size_t k = 0; k < abreast; ++k) {
      const std::size_t at = first + k * lanes;
      const Reals before = load(block.count + at);
      const Reals count = before + splat(steps);
      const Which live = is_live(z[k], count, bailout);
      const Which cycling = hn::And(live, watch_for_cycle(z[k], count, watch, at));
      store(select(live, z[k], load(block.x + at, block.y + at)), block.x + at, block.y + at);
      store(select(cycling, splat(never), select(live, count, before)), block.count + at);
      stopped |= bits_of(hn::Or(hn::Not(live), cycling)) << at;
    }
  }
  return stopped;
}

BlockMask advance_here(PowerMap map, const SampleBlock& block, Bailout bailout, int steps) {
  const SampleBlock rows = block;  // A copy, which the stores cannot be thought to change.
  return map.quadratic() ? advance_with(QuadraticStep(), rows, bailout, steps)
                         : advance_with(FoldedStep(map), rows, bailout, steps);
}

BlockMask skim_here(PowerMap map, const SampleBlock& block, Bailout bailout, int steps,
                    BlockMask wanted, CycleWatch& watch, int& strides) {
  const SampleBlock rows = block;
  BlockMask stopped = 0;
  for (; stopped == 0 && strides > 0; --strides) {
    stopped =
        wanted & (map.quadratic() ? stride_with(QuadraticStep(), rows, bailout, steps, watch)
                                  : stride_with(FoldedStep(map), rows, bailout, steps, watch));
  }
  return stopped;
}

BlockMask find_cycles_here(const SampleBlock& block, BlockMask live, CycleWatch& watch) {
  BlockMask cycling = 0;
  for (std::size_t at = 0; at < block_size; at += lanes) {
    cycling |= bits_of(watch_for_cycle(load(block.x + at, block.y + at), load(block.count + at),
                                       watch, at))
               << at;
  }
  for (BlockMask rest = cycling & live; rest != 0; rest &= rest - 1)
    block.count[std::countr_zero(rest)] = never;
  return cycling & live;
}

void mark_bulbs_here(Samples& samples) {
  const SampleBlock rows = samples.from(0);
  for (std::size_t at = 0, end = samples.padded_size(); at < end; at += lanes) {
    const Pairs c = load(rows.cx + at, rows.cy + at);
    const Pairs from_cusp{c.x - splat(0.25), c.y};
    const Reals square = norm(from_cusp);
    const Which cardioid = square * (square + from_cusp.x) < c.y * c.y * splat(0.25);
    const Which disc = norm({c.x + splat(1), c.y}) < splat(1.0 / 16);
    store(select(hn::Or(cardioid, disc), splat(never), load(rows.count + at)), rows.count + at);
  }
}

void close_here(Samples& samples, int power, Bailout bailout, std::optional<double> level_radius) {
  const SampleBlock rows = samples.from(0);
  const Reals per_log = splat(std::numbers::ln2 / math::log(power));
  const Reals per_radius = splat(0.5 * std::numbers::ln2 / math::log(level_radius.value_or(2)));
  for (std::size_t at = 0, end = samples.padded_size(); at < end; at += lanes) {
    const Reals size = norm(load(rows.x + at, rows.y + at));
    const Which escaped = hn::Not(size <= splat(bailout.norm));
    Reals level = load(rows.count + at);
    if (level_radius && any(escaped))
      level =
          level + splat(0.5) - quick_log2(quick_log2(clamp(size, 2, 1e300)) * per_radius) * per_log;
    close_counts(rows, at, hn::And(escaped, level <= splat(bailout.limit + 0.5)), level);
  }
}

}  // namespace
}  // namespace fractal::escape::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace fractal::escape {

HWY_EXPORT(advance_here);
HWY_EXPORT(skim_here);
HWY_EXPORT(find_cycles_here);
HWY_EXPORT(mark_bulbs_here);
HWY_EXPORT(close_here);

BlockMask advance_powers(PowerMap map, const SampleBlock& block, Bailout bailout, int steps) {
  return HWY_DYNAMIC_DISPATCH(advance_here)(map, block, bailout, steps);
}

BlockMask skim_powers(PowerMap map, const SampleBlock& block, Bailout bailout, int steps,
                      BlockMask wanted, CycleWatch& watch, int& strides) {
  return HWY_DYNAMIC_DISPATCH(skim_here)(map, block, bailout, steps, wanted, watch, strides);
}

BlockMask find_cycles(const SampleBlock& block, BlockMask live, CycleWatch& watch) {
  return HWY_DYNAMIC_DISPATCH(find_cycles_here)(block, live, watch);
}

void mark_main_bulbs(Samples& samples) { HWY_DYNAMIC_DISPATCH(mark_bulbs_here)(samples); }

void close_powers(Samples& samples, int power, Bailout bailout,
                  std::optional<double> level_radius) {
  HWY_DYNAMIC_DISPATCH(close_here)(samples, power, bailout, level_radius);
}

}  // namespace fractal::escape
#endif
