// An output: a file format, or the terminal. Each is defined in its own folder of src/output, and
// this is all that the rest of the program knows of it.
#pragma once

#include <functional>
#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "image/deep_image.hpp"
#include "render/animation.hpp"
#include "scene/option.hpp"

namespace fractal {

class OutputOptionTable;

/// One use of an output.
struct Writing {
  std::function<void(std::string_view)> write;  ///< Takes the bytes, piece by piece.
  const SettingsStore& options;
  Work work;
  std::string path;  ///< Empty where the bytes go to no file.
};

/// Which pieces of work this run does, where there are many. It is kept in `Writing::options`.
struct Share {
  struct Shard {
    std::size_t number = 1;  ///< From 1.
    std::size_t count = 1;
  };
  Shard shard;
  bool skip_existing = false;

  [[nodiscard]] bool has(std::size_t piece) const {
    return piece % shard.count == shard.number - 1;
  }
};

/// The frames that a file shows, decoded one at a time. A still has one.
struct StoredFrames {
  std::size_t count = 1;
  std::function<DeepImage()> next;
  std::vector<double> seconds{};  ///< How long each is shown, where the file says.
};

/// It has `write`, `animate` or both; the other functions are optional. Those that read throw
/// Error, which speaks of the file as `name`, if it is damaged.
struct Output {
  std::string_view name;        ///< The value of `--format`.
  std::string_view extensions;  ///< Separated by spaces, the usual one first.
  bool is_text = false;
  bool is_mesh = false;  ///< It holds the figure itself, and no page.
  /// It stands in for the other output of its name where a scene is for a plotter.
  bool is_plot = false;
  bool is_unbounded = false;  ///< It takes pictures that are too large to hold in memory.
  /// It writes a folder of files beside its own, and shares that work among shards by itself.
  bool has_folder = false;
  bool runs_program = false;     ///< It starts another program, with temporary files.
  std::string_view uncheckable;  ///< Why `--check` cannot work on it, and what to do instead.
  void (*declare_options)(OutputOptionTable&) = nullptr;
  void (*write)(const Picture&, const Writing&) = nullptr;
  void (*animate)(const Animation&, const Writing&) = nullptr;

  bool (*recognises)(std::string_view bytes) = nullptr;
  /// Nothing if the file carries no scene.
  std::optional<std::string> (*read_scene)(std::string_view bytes, std::string_view name) = nullptr;
  /// For comparing pixels. `bytes` must outlive the frames.
  StoredFrames (*read_frames)(std::string_view bytes, std::string_view name) = nullptr;
  /// For comparing text: the file as it would have been written with no scene.
  std::string (*read_drawing)(std::string_view bytes) = nullptr;

  [[nodiscard]] std::string_view extension() const {
    return extensions.substr(0, extensions.find(' '));
  }
  /// Whether it does more than hand bytes to `Writing::write`.
  [[nodiscard]] bool needs_files() const { return has_folder || runs_program; }
  /// Whether `path` ends in one of its extensions, in any letter case.
  [[nodiscard]] bool suits(std::string_view path) const;
  /// Null if it has no form for plotters.
  [[nodiscard]] const Output* plot() const;
};

std::span<const Output* const> all_outputs();
/// Those that a user can name.
std::vector<const Output*> file_outputs();
const Output* find_output(std::string_view name);
/// The output that could have written `bytes`, among those that can be read back.
const Output* output_of_bytes(std::string_view bytes);

/// Through the output's plot, if the picture is for a plotter.
void write_picture(const Output& output, const Picture& picture, const Writing& writing);
/// The whole file, with the output's default options.
std::string encode(const Output& output, const Picture& picture, const Work& work);

/// Reads a scene file or the scene inside a picture. Only the former may name other files.
Scene load_scene(const std::string& path, const Reading& reading);

}  // namespace fractal
