#include <algorithm>
#include <cmath>

#include "engine/lines/field_options.hpp"
#include "engine/lines/line_art.hpp"
#include "engine/lines/pen_sizes.hpp"
#include "kinds/turns/drawing.hpp"
#include "render/viewport.hpp"
#include "scene/check.hpp"
#include "scene/option_table.hpp"

namespace fractal {
namespace {

constexpr int default_turn_iterations = 10;

struct TurnSettings {
  Sourced start{"LRRRRLL", {"--start"}};
  Sourced rule{"SSR", {"--rule"}};
  double randomness = 0;
  std::uint64_t chunk_size = 6;
  std::optional<double> angle;
  std::optional<double> step;
};

void declare_turn_options(OptionTable& table) {
  table.add<&TurnSettings::start>({"--start", "The turns to start from", "LRRRRLL"},
                                  syntax::sourced("TURNS"));
  table.add<&TurnSettings::rule>(
      {"--rule",
       "The next sequence: S is the sequence so far, s is it reversed with L and R swapped", "SSR"},
      syntax::sourced("RULE"));
  table.add<&TurnSettings::randomness>(
      {"--randomness", "The probability that a chunk has L and R swapped after each iteration",
       "0"},
      syntax::number("P", 0, 1));
  table.add<&TurnSettings::chunk_size>({"--chunk-size", "How many turns make a chunk", "6"},
                                       syntax::count(1));
  declare_iterations(table, "10");
  table.add<&TurnSettings::angle>({"-t --angle", "The angle of each turn", "60"},
                                  syntax::degrees());
  table.add<&TurnSettings::step>({"--step", "The length of a step", "2"},
                                 syntax::positive("L", 1e100));
}

TurnSequence sequence_of(const Layer& layer, const Work& work) {
  const auto& given = layer.settings<TurnSettings>();
  return {TurnRule::parse(given.start, given.rule),
          layer.iterations.value_or(default_turn_iterations),
          {given.randomness, given.chunk_size, layer.seed},
          work};
}

/// These paths retrace themselves so often that their length says nothing of how dense they look.
double default_turn_width(int iterations, const Tally& tally, const Request& request) {
  const auto size = static_cast<double>(std::min(request.box.width, request.box.height));
  const auto scaled = [&](double pixels) { return pixels * size / 648; };
  const double by_depth = scaled(2.0 / (iterations + 1));
  // A hairline is only grey, and would sink into its own trail.
  const double bold = scaled(1.25);
  if (request.layer.effects.blur_steps > 0) return std::max(by_depth, bold);
  // A quarter of a step leaves the cells of a lattice open.
  const double step =
      segment_pixels(tally, frame_view(tally.bounds, request.layer.framing, request.box));
  return std::max({by_depth, 1.0, std::round(8 * std::min(bold, step / 4)) / 8});
}

Prepared prepare_turns(const Request& request, const Work& work) {
  const Layer& layer = request.layer;
  const auto& given = layer.settings<TurnSettings>();
  if (given.randomness == 0) warn_of_idle_option(layer, "chunk-size", "without --randomness", work);
  const int iterations = layer.iterations.value_or(default_turn_iterations);
  const Stride stride{given.angle.value_or(Stride{}.degrees), given.step.value_or(Stride{}.step)};
  const Field field = field_of(layer, work);
  const TurnRule rule = TurnRule::parse(given.start, given.rule);

  LineArt art{.stats = {.iterations = iterations}};
  if (given.randomness > 0 || field.active() || !suits_figure(rule, iterations)) {
    art.drawing =
        turns_stream(std::make_shared<TurnSequence>(sequence_of(layer, work)), stride, field);
  } else {
    art.drawing = PlacedFigure{std::make_shared<Figure>(turns_figure(rule, iterations, stride))};
  }
  const Tally tally = art.tally.emplace(tally_of(art.drawing, orientation(layer.framing)));
  if (!tally.segments.zero()) art.line_width = default_turn_width(iterations, tally, request);
  Prepared prepared = prepare_lines(std::move(art), request, work);
  prepared.choices.settings<TurnSettings>() = {.angle = stride.degrees, .step = stride.step};
  return prepared;
}

void expand_turns(const Layer& layer, const std::function<int()>& /*chosen_depth*/,
                  const Work& work, const std::function<void(std::string_view)>& write) {
  sequence_of(layer, work).read(write);
}

}  // namespace

extern const Kind turns_kind{
    .name = "turns",
    .summary = "Draw a sequence of left and right turns",
    .examples =
        "--blur-steps 12 --blur-distance 20 --caption\n"
        "-i 6 --field rotate --attractor 20,30 --strength 5",
    .declare_options = declare_turn_options,
    .prepare = prepare_turns,
    .background = black,
    .described = "start rule angle iterations randomness",
    .identity = "rule",
    .expand = expand_turns,
    .grows = true,
};

}  // namespace fractal
