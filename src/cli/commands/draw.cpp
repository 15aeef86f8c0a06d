#include "cli/commands/draw.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <memory>

#include "cli/commands/frames.hpp"
#include "cli/commands/golden.hpp"
#include "cli/commands/questions.hpp"
#include "cli/viewer.hpp"
#include "job/preflight.hpp"
#include "output/file.hpp"
#include "render/sheet.hpp"
#include "scene/overlay.hpp"
#include "scene/text/scene_text.hpp"

namespace fractal {
namespace {

using Content = PlannedFile::Content;

std::string byte_size_text(std::size_t bytes) {
  const double kilobytes = static_cast<double>(bytes) / 1000;
  return kilobytes < 1000 ? fmt::format("{:.1f} kB", kilobytes)
                          : fmt::format("{:.1f} MB", kilobytes / 1000);
}

Scene scene_for(Content content, Scene scene) {
  if (content != Content::initial) return scene;
  for (Layer& layer : scene.layers) {
    apply_settings(scene, layer,
                   {Setting::from_flag("--" + std::string(layer.kind->initial_flag), "true")}, {});
  }
  return scene;
}

class DrawingRun {
 public:
  DrawingRun(const Invocation& invocation, Console& console)
      : run_(invocation.run),
        console_(console),
        files_(plan_files(run_, invocation.sets("plotter"))),
        frames_(invocation, console) {
    const auto scene_of = [this](std::size_t frame) -> const Scene& {
      return frames_.scene(frame);
    };
    preflight(run_, files_, scene_of, frames_.source_is_plot(), frames_.work());
  }

  Exit run() {
    auto first = files_.begin();
    for (std::size_t frame = 0; frame < run_.sweep.frame_count(); ++frame) {
      const auto last = std::find_if(first, files_.end(), [&](const PlannedFile& file) {
        return file.frames.front() != frame;
      });
      if (is_own_frame(frame, run_, files_)) {
        if (run_.expand) print_word(frame);
        draw_frame(frame, {first, last});
      }
      first = last;
    }
    for (const PlannedFile& file : files_) {
      if (file.is_animation() && !is_skipped(file)) draw_animation(file);
      if (file.is_sheet && !is_skipped(file)) draw_sheet(file);
    }
    if (run_.open && !run_.expand) open_in_viewer(files_.front().path, console_);
    return exit_;
  }

 private:
  /// A file that is written, or for `--check` held, but not yet delivered.
  struct Draft {
    const PlannedFile* file = nullptr;
    std::string summary;
    std::unique_ptr<OutputFile> written;
    std::string held;
    std::size_t size = 0;
  };
  using Fill = std::function<void(const Writing&)>;

  bool is_skipped(const PlannedFile& file) {
    if (!run_.share().skip_existing || !is_finished(file)) return false;
    console_.report(fmt::format("kept {}, which exists", file.path));
    return true;
  }

  void print_word(std::size_t frame) {
    expand(frames_.scene(frame), frames_.work(),
           [this](std::string_view piece) { console_.data(piece); });
    console_.data("\n");
  }

  Picture picture_of(std::size_t frame, const Work& work) {
    if (!stills_share_choices(frames_.scene(frame), run_.sweep)) {
      return prepare_picture(frames_.scene(frame), work, !run_.no_metadata);
    }
    if (!series_) {
      const auto scene_of = [this](std::size_t number) { return frames_.scene(number); };
      series_.emplace(run_.sweep.frame_count(), scene_of, run_.sweep, work, !run_.no_metadata);
    }
    return series_->frame(frame, work);
  }

  void draw_frame(std::size_t frame, std::span<const PlannedFile> files) {
    const Scene& scene = frames_.scene(frame);
    const Work work = frames_.work().part(frame, run_.sweep.frame_count());
    std::optional<Picture> main;
    const auto main_picture = [&]() -> const Picture& {
      return main ? *main : main.emplace(picture_of(frame, work));
    };
    std::vector<Draft> drafts;
    const auto add_picture = [&](const PlannedFile& file, const Picture& picture,
                                 const std::string& summary) {
      drafts.push_back(draft(file, summary, work,
                             [&](const Writing& to) { write_picture(*file.format, picture, to); }));
    };
    for (const PlannedFile& file : files) {
      if (file.is_animation() || file.is_sheet || is_skipped(file)) continue;
      if (file.content == Content::scene) {
        drafts.push_back(draft(file, "the scene", work,
                               [&](const Writing& to) { to.write(scene_text(scene)); }));
      } else if (file.content == Content::initial) {
        add_picture(file, prepare_picture(scene_for(file.content, scene), work, !run_.no_metadata),
                    "the vertices");
      } else {
        add_picture(file, main_picture(), file.format->is_mesh ? "a mesh" : main_picture().summary);
      }
    }
    const std::string stats = run_.stats ? stats_json(main_picture().all_stats(work)) : "";
    deliver(drafts);
    if (run_.preview) console_.data(encode(*find_output("terminal"), main_picture(), work));
    if (run_.stats) console_.data(stats);
    work.progress(1);
  }

  void draw_animation(const PlannedFile& file) {
    const auto scene_of = [&](std::size_t number) {
      return scene_for(file.content, frames_.scene(file.frames[number]));
    };
    const Animation animation(file.frames.size(), scene_of, run_.sweep, frames_.work(),
                              !run_.no_metadata);
    Draft whole = draft(file, counted(file.frames.size(), "frame"), frames_.work(),
                        [&](const Writing& to) { file.format->animate(animation, to); });
    deliver({&whole, 1});
  }

  void draw_sheet(const PlannedFile& file) {
    const Work& work = frames_.work();
    std::vector<SheetCell> cells;
    cells.reserve(file.frames.size());
    for (const std::size_t frame : file.frames) {
      cells.push_back({file.content == Content::initial
                           ? prepare_picture(scene_for(file.content, frames_.scene(frame)), work)
                           : picture_of(frame, work),
                       run_.sweep.label(frame)});
    }
    const Picture sheet = make_sheet(std::move(cells), static_cast<std::size_t>(*run_.sheet), work);
    Draft whole = draft(file, sheet.summary, work,
                        [&](const Writing& to) { write_picture(*file.format, sheet, to); });
    deliver({&whole, 1});
  }

  Draft draft(const PlannedFile& file, std::string summary, const Work& work, const Fill& fill) {
    Draft result{&file, std::move(summary)};
    const bool is_checked = run_.check && file.content != Content::scene;
    if (!is_checked) result.written = std::make_unique<OutputFile>(file.path);
    const auto take = [&](std::string_view piece) {
      result.size += piece.size();
      is_checked ? void(result.held += piece) : result.written->write(piece);
    };
    fill({take, run_, work, file.path});
    return result;
  }

  /// No file takes its place until all are written.
  void deliver(std::span<Draft> drafts) {
    for (const Draft& one : drafts) {
      if (one.written) one.written->commit();
    }
    for (const Draft& one : drafts) {
      const std::string& path = one.file->path;
      if (one.written) {
        console_.report(fmt::format("wrote {} ({}, {})", path == "-" ? "standard output" : path,
                                    one.summary, byte_size_text(one.size)));
      } else {
        exit_ = std::max(exit_, check_against(path, one.held, run_, console_));
      }
    }
  }

  const RunOptions& run_;
  Console& console_;
  std::vector<PlannedFile> files_;
  Frames frames_;
  std::optional<Animation> series_;
  Exit exit_ = Exit::done;
};

}  // namespace

Exit run_drawing(Invocation invocation, Console& console) {
  if (invocation.run.interactive) ask_questions(invocation, console);
  return DrawingRun(invocation, console).run();
}

}  // namespace fractal
