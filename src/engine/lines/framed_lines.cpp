#include "engine/lines/framed_lines.hpp"

#include <fmt/core.h>

#include <cmath>
#include <limits>
#include <utility>

#include "engine/ink/paint_figure.hpp"
#include "engine/ink/trace.hpp"
#include "engine/raster/rasterize.hpp"
#include "engine/solid/models/flat_mesh.hpp"
#include "engine/walk/probe.hpp"
#include "image/blend.hpp"

namespace fractal {
namespace {

/// An SVG holds every segment up to this many.
constexpr double complete_svg_marks = 1e6;
/// Past this many stand-ins, shades traced from pixels make the smaller file.
constexpr double simplified_svg_marks = 3e5;
/// What fits in memory as vectors.
constexpr double most_vector_marks = 2e7;

Error too_many_vectors() {
  return {ErrorKind::limit,
          fmt::format("this would hold more than the limit of {:g} segments as vectors; use fewer "
                      "--iterations or a coarser --detail",
                      most_vector_marks)};
}

class FramedLines final : public Artwork {
 public:
  explicit FramedLines(FramedDrawing drawing)
      : measured_(std::move(drawing.measured)),
        brush_(std::move(drawing.brush)),
        all_in_view_(drawing.all_in_view),
        detail_is_given_(drawing.detail_is_given),
        plotter_(drawing.plotter) {}

  void paint(const PixelBox& region, Image& image, const Work& work) const override {
    // Samples can only draw whole eighths of a pixel, which would put a hairline's weight far out.
    // So hairlines that lie apart are drawn a little wider, and as much fainter.
    const double width = brush_.sizes.line_width;
    const double sampled_width = std::ceil(width * samples_across) / samples_across;
    if (!has_lone_hairlines() || sampled_width == width)
      return paint_with(brush_, region, image, work);
    Brush wider = brush_;
    wider.sizes.line_width = sampled_width;
    paint_with(wider, region, image, work);
    fade(image, width / sampled_width);
  }

  bool trace(Canvas& canvas, const Work& work) const override {
    if (!is_stream()) return trace_parts(canvas, work);
    const bool wants_all = plotter_ || (detail_is_given_ && brush_.detail == 0);
    const double most = wants_all ? most_vector_marks : complete_svg_marks;
    if (drawn().marks() > most) {
      CountingCanvas counter(brush_);
      if (!all_in_view_) trace_path(brush_, counter);
      if (all_in_view_ || counter.count() > most) {
        if (wants_all) throw too_many_vectors();
        note_simplified(work);
        return false;
      }
    }
    trace_path(brush_, canvas);
    return true;
  }

  [[nodiscard]] std::unique_ptr<Mesh> mesh() const override {
    if (std::holds_alternative<PrunedWalk>(measured_.drawing)) return nullptr;
    return flat_mesh(measured_.drawing, drawn(), brush_);
  }

 private:
  [[nodiscard]] bool is_stream() const {
    return std::holds_alternative<PathStream>(measured_.drawing);
  }
  [[nodiscard]] const PlacedFigure* placed() const {
    return std::get_if<PlacedFigure>(&measured_.drawing);
  }
  [[nodiscard]] bool fills(Figure::Fill fill) const {
    return placed() != nullptr && placed()->figure->fill == fill;
  }
  [[nodiscard]] const Tally& drawn() const {
    return measured_.samples ? *measured_.samples : measured_.path;
  }

  [[nodiscard]] bool has_lone_hairlines() const {
    const Tally& tally = drawn();
    const double step = tally.length.times(distance({brush_.to_pixels.a, brush_.to_pixels.c}, {}))
                            .share_of(tally.segments);
    return brush_.sizes.line_width < 0.875 && step > 3 && !tally.widths_vary && tally.dots.zero() &&
           tally.polygons.zero();
  }

  void paint_with(const Brush& brush, const PixelBox& region, Image& image,
                  const Work& work) const {
    if (!is_stream()) check_foreseen_work(work);
    if (!is_stream() && !fills(Figure::Fill::outline)) {
      WalkLimit limit(work, most_effort(work));
      if (placed() != nullptr) {
        paint_figure(*placed(), brush, region, image, limit, work);
      } else {
        paint_pruned(std::get<PrunedWalk>(measured_.drawing), brush, region, image, limit, work);
      }
      const bool is_whole = region == PixelBox{0, 0, brush.width, brush.height};
      if (is_whole && limit.marks() == 0 && !drawn().bounds.empty()) {
        work.warn(
            "no part of the figure is in view, so the picture is blank; move --center or --view");
      }
      return;
    }
    const Painter painter = [&](Canvas& canvas) {
      if (is_stream()) return trace_path(brush, canvas);
      const Bounds window{static_cast<double>(region.left), static_cast<double>(region.top),
                          static_cast<double>(region.left + region.width),
                          static_cast<double>(region.top + region.height)};
      if (!trace_walk(measured_.drawing, brush, canvas, most_vector_marks, false, window))
        throw too_many_vectors();
    };

    rasterize(painter, region, image, brush.coloring.only_color(), work, drawn().segments.value());
  }

  void trace_path(const Brush& brush, Canvas& canvas) const {
    trace_stream(std::get<PathStream>(measured_.drawing), drawn(), brush, canvas);
  }

  void check_foreseen_work(const Work& work) const {
    const double limit = work.segment_limit();
    if (brush_.detail > 0 || !(drawn().endless || (all_in_view_ && drawn().marks() > limit)))
      return;
    throw Error(
        ErrorKind::limit,
        fmt::format("--detail 0 draws every part, and this figure has more than the work "
                    "limit of {:g}; leave out --detail, use fewer --iterations or raise --limit",
                    limit));
  }

  /// Some seconds for each megapixel, unless the marks are known to be within the limit.
  [[nodiscard]] double most_effort(const Work& work) const {
    if (brush_.detail == 0 && all_in_view_) return std::numeric_limits<double>::infinity();

    // A thicket is drawn at once, as with very wide lines, or not in hours.
    constexpr double brief_effort = 4e8;
    if (placed() != nullptr && !work.limit && all_in_view_ && drawn().widths_vary &&
        is_thicket(*placed()->figure, root_visit(*placed(), brush_.to_pixels))) {
      return brief_effort;
    }
    const bool is_conformal = placed() != nullptr && placed()->figure->is_conformal();
    return (is_conformal ? 5 : 15) * std::max(work.segment_limit(), 1e9) *
           std::sqrt(std::max(brush_.megapixels(), 1.0));
  }

  static void note_simplified(const Work& work) {
    work.note(
        "more than 1,000,000 parts are in view, so the drawing is simplified to what its size can "
        "show; --detail PX sets how far");
  }

  bool trace_parts(Canvas& canvas, const Work& work) const {
    Brush brush = brush_;
    double marks = 0;
    const auto attempt = [&](double detail, double most_marks, bool skip_repeats) {
      brush.detail = detail;
      CountingCanvas counter(brush);
      most_marks = std::min(most_marks, work.segment_limit());
      if (!trace_walk(measured_.drawing, brush, counter, most_marks, skip_repeats)) return false;
      marks = counter.count();
      return trace_walk(measured_.drawing, brush, canvas, most_marks, skip_repeats);
    };
    if (detail_is_given_) {
      check_foreseen_work(work);
      if (attempt(brush_.detail, most_vector_marks, plotter_)) return true;
      throw too_many_vectors();
    }
    // Tiles below the detail would fade away, so they stop where those of the PNG do.
    const bool tiles = fills(Figure::Fill::tiles);
    if (!drawn().endless && attempt(tiles ? brush_.detail : 0, complete_svg_marks, false)) {
      if (tiles && all_in_view_ && marks < drawn().marks()) {
        work.note(
            "the drawing is simplified to what its size can show; --detail 0 keeps every part");
      }
      return true;
    }
    note_simplified(work);
    // Leaving out a later copy could change which colour is on top.
    const bool skip_repeats = plotter_ || brush_.coloring.only_color();
    const int coarsest = plotter_ ? 32 : tiles || drawn().endless ? 1 : 2;
    for (int coarser = 1; coarser <= coarsest; coarser *= 2) {
      const double most_marks = plotter_ ? complete_svg_marks : simplified_svg_marks;
      if (attempt(brush_.detail * coarser, most_marks, skip_repeats)) return true;
    }
    if (plotter_) throw too_many_vectors();
    return false;
  }

  MeasuredDrawing measured_;

  Brush brush_;
  bool all_in_view_;
  bool detail_is_given_;
  bool plotter_;
};

}  // namespace

std::unique_ptr<Artwork> make_framed_lines(FramedDrawing drawing) {
  return std::make_unique<FramedLines>(std::move(drawing));
}

}  // namespace fractal
