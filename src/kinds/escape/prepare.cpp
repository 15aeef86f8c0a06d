#include "kinds/escape/prepare.hpp"

#include <fmt/core.h>

#include "kinds/escape/artwork.hpp"
#include "kinds/escape/framing.hpp"
#include "kinds/escape/paint/painter.hpp"
#include "kinds/escape/paint/tiles.hpp"
#include "kinds/escape/view/probe.hpp"
#include "scene/check.hpp"

namespace fractal::escape {
namespace {

/// A power map in the words of a formula, for where it must be worked out as one.
std::string formula_text(PowerMap map) {
  const std::string power = fmt::format("z^{}", map.power);
  switch (map.fold) {
    case Fold::burning_ship: return fmt::format("(abs(re(z)) + i abs(im(z)))^{} + c", map.power);
    case Fold::tricorn: return fmt::format("conj({}) + c", power);
    case Fold::celtic: return fmt::format("abs(re({0})) + i im({0}) + c", power);
    case Fold::buffalo: return fmt::format("abs(re({0})) + i abs(im({0})) + c", power);
    default: return power + " + c";
  }
}

Subject subject_of(const Layer& layer, EscapeSettings& choices, const Work& work) {
  // A formula may come back from far beyond 2, as c sin(z) does.
  constexpr double formula_bailout = 1000;
  const auto& given = layer.settings<EscapeSettings>();
  Subject subject{.map = {given.power, given.fold}};
  if (given.orbits) subject.orbits = given.orbits;
  choices.orbits = subject.orbits;
  if (layer.kind == &newton_kind) {
    subject.polynomial = expand_polynomial(compile_formula(given.polynomial, given.defines));
    return subject;
  }
  if (given.formula && !subject.map.quadratic()) {
    throw option_error(
        "--formula",
        "takes the place of --power and --fold; leave those out, or write them into it");
  }
  double least_bailout = 2;
  if (layer.kind == &julia_kind) {
    subject.constant = choices.constant =
        given.constant.value_or(LongComplex{Decimal::of(-0.8), Decimal::of(0.156)});
    least_bailout = std::max(
        2.0, std::ceil(std::sqrt(
                 norm(Complex{subject.constant->re.value(), subject.constant->im.value()}))));
  }
  if (given.formula || given.start) {
    subject.formula =
        compile_formula(given.formula.value_or(Sourced{formula_text(subject.map)}), given.defines);
    if (!subject.formula->uses(Formula::z_row))
      throw subject.formula->text.error(
          0, "the formula has no z, so nothing is iterated; use z, as in z^2 + c");
  } else {
    warn_of_idle_option(layer, "define", "without --formula", work);
  }
  if (given.start) {
    subject.start = compile_formula(*given.start, given.defines);
    if (subject.start->uses(Formula::z_row))
      throw subject.start->text.error(
          0, "the first z cannot use z; write a number, or an expression in c");
  }
  subject.bailout =
      given.bailout.value_or(std::max(least_bailout, subject.formula ? formula_bailout : 0));
  choices.bailout = subject.bailout;
  return subject;
}

void check_style(const Request& request, const Work& work) {
  const Layer& layer = request.layer;
  const auto& given = layer.settings<EscapeSettings>();
  if (given.bands && (given.relief || given.color_by == ColorSource::distance)) {
    warn_of_idle_option(layer, "bands",
                        "with --relief or --color-by distance, which need smooth counts", work);
  }
  if (!request.plotter) {
    warn_of_idle_option(layer, "line-width", "without --plotter", work);

    return;
  }
  for (const std::string_view name : {"color-by", "relief", "oversample"}) {
    warn_of_idle_option(layer, name, "with --plotter, which draws contours", work);
  }
}

void require_affordable(const Probe& survey, const Request& request, const Work& work) {
  const std::optional<int> oversample = request.layer.settings<EscapeSettings>().oversample;
  const auto rough = static_cast<double>(survey.slopes.end() -
                                         std::ranges::lower_bound(survey.slopes, rough_slope));
  const double refined =
      survey.slopes.empty() ? 0 : rough / static_cast<double>(survey.slopes.size());
  const double samples = oversample ? *oversample * *oversample
                                    : 1 + refined * adaptive_oversample * adaptive_oversample;
  const double steps = survey.steps_per_sample * samples * static_cast<double>(request.box.width) *
                       static_cast<double>(request.box.height);
  if (steps > step_limit(work)) throw too_much_work(steps, work);
}

void note_outcome(const Probe& survey, const Subject& subject, const Work& work) {
  if (survey.levels.empty() && survey.searched < survey.limit) return;  // The probe stopped short.
  const bool from_zero = subject.formula && !subject.constant && !subject.start;
  const std::string_view hint = from_zero ? ", or start from another z with --start" : "";
  if (survey.levels.empty() && survey.searched == never) {
    work.note(
        fmt::format("next to nothing in view ever has a count; zoom out or move --center{}", hint));
  } else if (survey.levels.empty() || survey.levels.front() > survey.limit + 0.5) {
    work.note(
        fmt::format("next to nothing in view has a count within {} iterations; zoom out, move "
                    "--center or raise --iterations{}",
                    survey.levels.empty() ? survey.searched : survey.limit, hint));
  } else if (survey.cut_short) {
    work.note(
        "more iterations would still change the picture, at great cost; --iterations asks for "
        "them");
  } else if (survey.escaped == 1 && survey.levels.back() - survey.levels.front() < 0.01) {
    work.note(fmt::format("all the points in view have the same count; zoom out or move --center{}",
                          hint));
  }
}

LevelColoring coloring_of(const Request& request, const Subject& subject, const Probe& survey,
                          bool bands, EscapeSettings& choices) {
  const auto& given = request.layer.settings<EscapeSettings>();
  const std::optional<Palette>& palette = request.layer.style.palette;
  const bool by_distance = given.color_by == ColorSource::distance && !request.plotter;
  choices.cycle = given.cycle.value_or(by_distance ? distance_cycle()
                                                   : choose_cycle(survey.levels, survey.limit));
  // A cycle of slopes says nothing of where to put contours.
  const bool unfit = request.plotter && given.color_by == ColorSource::distance;
  const Cycle cycle = unfit ? choose_cycle(survey.levels, survey.limit) : *choices.cycle;
  choices.shading =
      given.shading.value_or(bands || by_distance ? 0 : choose_shading(survey.slopes));
  return {.colors = subject.polynomial ? root_colors(palette, subject.polynomial->roots.size())
                                       : color_wheel(palette),
          .by_root = subject.polynomial.has_value(),
          .cycle = cycle_pieces(cycle),
          .source = given.color_by,
          .inside = given.color.value_or(black),
          .shading = *choices.shading,
          .relief = given.relief,
          .bands = bands,
          .side = static_cast<double>(std::min(request.box.width, request.box.height))};
}

/// The zoom about `center` that shows each set that was fitted.
Decimal zoom_for_all(std::span<const Layer> samples, const LongComplex& center) {
  double reach = 0;
  for (const Layer& sample : samples) {
    const auto& fitted = sample.settings<EscapeSettings>();
    if (!fitted.center) continue;
    const Complex apart{(fitted.center->at.re - center.re).value(),
                        (fitted.center->at.im - center.im).value()};
    reach = std::max(reach, 2 / fitted.zoom->value() + std::sqrt(norm(apart)));
  }
  return Decimal::of(2 / reach, 3);
}

}  // namespace

Prepared prepare_escape(const Request& request, const Work& work) try {
  const Layer& layer = request.layer;
  const auto& given = layer.settings<EscapeSettings>();
  check_style(request, work);
  Prepared prepared;
  auto& choices = prepared.choices.settings<EscapeSettings>();
  const Subject subject = subject_of(layer, choices, work);
  const Point size{static_cast<double>(request.box.width), static_cast<double>(request.box.height)};
  const Window window = window_of(layer, subject, size, choices, work);
  prepared.aim = aim_of(window, layer, choices);

  const bool bands =
      given.bands && !given.relief && given.color_by == ColorSource::iterations && !request.plotter;
  const std::optional<double> limit =
      given.iterations ? std::optional(static_cast<double>(*given.iterations)) : std::nullopt;
  const Probe survey =
      survey_view(subject, window, limit, bands ? Counting::whole : Counting::smooth, work);
  require_affordable(survey, request, work);
  note_outcome(survey, subject, work);
  choices.iterations = static_cast<std::uint64_t>(survey.limit);

  EscapeArt art{subject, window, survey.limit,
                coloring_of(request, subject, survey, bands, choices), given.oversample};
  if (request.plotter) {
    const double width =
        layer.style.line_width.value_or(std::max(1.0, std::round(art.coloring.side / 1000)));
    prepared.choices.style.line_width = width;
    art.pen = Stroke{{}, {}, static_cast<float>(width), given.color.value_or(*layer.style.color)};
  }
  prepared.artwork = make_artwork(std::move(art), work);
  prepared.stats = {.bounds = bounds_of(window, layer.framing),
                    .iterations = static_cast<std::int64_t>(survey.limit)};
  prepared.summary = counted(*choices.iterations, "iteration");
  return prepared;
} catch (const Budget::Exhausted&) {
  throw too_much_work(std::nullopt, work);
}

void hold_escape_still(Layer& frame, std::span<const Layer> samples, const Sweep& sweep) {
  auto& held = frame.settings<EscapeSettings>();
  std::vector<Cycle> cycles;
  std::vector<double> shadings;
  for (const Layer& sample : samples) {
    cycles.push_back(*sample.settings<EscapeSettings>().cycle);
    shadings.push_back(*sample.settings<EscapeSettings>().shading);
  }
  std::ranges::sort(shadings);
  const auto& middle = samples[samples.size() / 2].settings<EscapeSettings>();
  held.orbits = middle.orbits;
  const auto hold = [&](auto& setting, const auto& value, const char* name) {
    if (setting) return;
    setting = value;
    frame.automatic.emplace_back(name);
  };
  if (!sweep.varies("color-by"))
    hold(held.cycle, sweep.varies("zoom") ? common_cycle(cycles) : *middle.cycle, "cycle");
  if (!sweep.varies("color-by") && !sweep.varies("bands"))
    hold(held.shading, quantile(shadings, 0.5), "shading");
  if (!middle.center || sweep.varies("margin") || sweep.varies("size") ||
      (held.center && held.center->percent))
    return;
  hold(held.center, middle.center, "center");
  hold(held.zoom, zoom_for_all(samples, middle.center->at), "zoom");
}

}  // namespace fractal::escape
