// Builds scenes from the option tables and draws them to every output, so that a new kind, option
// or output is covered with no change here.
#pragma once

#include <fmt/core.h>
#include <unistd.h>

#include <algorithm>
#include <filesystem>
#include <map>
#include <memory>
#include <stdexcept>
#include <string>
#include <vector>

#include "base/math.hpp"
#include "output/output.hpp"
#include "scene/check.hpp"
#include "scene/overlay.hpp"
#include "scene/text/presets.hpp"
#include "scene/text/scene_text.hpp"

namespace fractal::fuzz {

using Texts = std::vector<std::string>;

inline constexpr std::size_t longest_side = 40;

inline Setting setting_of(const Option& option, const std::string& value) {
  return Setting::from_flag("--" + std::string(option.name()), value);
}

inline bool takes(const Kind& kind, const Option& option, const std::string& value) {
  if (!option.read) return true;
  Scene scene;
  Layer layer{.kind = &kind};
  try {
    option.read(scene, layer, {{setting_of(option, value)}}, {});
    return true;
  } catch (const Error&) {
    return false;
  }
}

/// `count` numbers with commas: the first half are `low`, and the rest `high`.
inline std::string tuple_of(std::size_t count, const std::string& low, const std::string& high) {
  Texts numbers(count, high);
  std::fill_n(numbers.begin(), count / 2, low);
  return joined(numbers, ",");
}

/// Every choice, both ends of a range, and for anything else the extremes that it takes.
inline Texts extreme_values(const Kind& kind, const Option& option) {
  const Form& form = option.form;
  Texts values = form.choices;
  if (option.name() == "preset") {
    for (const Preset& preset : all_presets()) {
      if (preset.kind == kind.name) values.emplace_back(preset.name);
    }
  } else if (form.least < form.most) {
    values.insert(values.end(), {number_text(form.least), number_text(form.most)});
    if (form.least < 0) values.insert(values.end(), {"-3", "0"});
  } else if (option.is_flag()) {
    values.emplace_back("true");
  } else if (form.choices.empty() || form.type == Form::Type::number) {
    values.insert(values.end(), {"", "0", "1", "-1e6", "1e300", "none", "1x300", "0.3mm", "\xff"});
    const auto count = static_cast<std::size_t>(std::ranges::count(form.placeholder, ',')) + 1;
    for (const std::size_t length : {count, count + 4}) {
      if (count == 1) break;
      for (const auto& [low, high] : {std::pair{"0", "0"},
                                      {"0", "1e-300"},
                                      {"-1e300", "1e300"},
                                      {"-3", "9"},
                                      {"99%", "1%"}}) {
        values.push_back(tuple_of(length, low, high));
      }
    }
  }
  std::erase_if(values, [&](const std::string& value) { return !takes(kind, option, value); });
  return values;
}

inline void require(bool holds, const char* claim) {
  if (!holds) throw std::logic_error(claim);
}

inline void require_region_of_whole(const Picture& picture, const Work& work) {
  const Image& whole = picture.image(work);
  const PixelBox region{whole.width / 3, whole.height / 2, (whole.width + 1) / 2,
                        (whole.height + 2) / 3};
  Image part;
  picture.paint(region, part, work);
  for (std::size_t y = 0; y < region.height; ++y) {
    for (std::size_t x = 0; x < region.width; ++x) {
      const Color a = part.at(x, y);
      const Color b = whole.at(region.left + x, region.top + y);
      require(a == b || a.a + b.a == 0, "a region is that part of the whole");
    }
  }
}

inline void write_and_read_back(const Output& output, const Picture& picture, const Work& work) {
  const std::filesystem::path folder =
      std::filesystem::temp_directory_path() / fmt::format("fractal-fuzz-{}", getpid());
  std::string bytes;
  const SettingsStore options;
  const Writing writing{[&](std::string_view piece) { bytes += piece; }, options, work,
                        folder / "a"};
  if (output.write != nullptr) {
    write_picture(output, picture, writing);
    std::filesystem::remove_all(folder);
  } else if (output.animate != nullptr) {
    const Sweep none;
    output.animate({1, [&](std::size_t) { return picture.scene; }, none, work, true}, writing);
  } else {
    return;
  }
  require(!bytes.empty(), "a file has bytes");
  if (output.read_scene == nullptr) return;
  try {
    read_scene({"carried", output.read_scene(bytes, "picture").value()});
  } catch (const Error& error) {
    throw std::logic_error(std::string("a picture's scene opens: ") + error.what());
  }
}

/// Few points, so that the time goes into the code around them. Later settings override these.
inline Settings small_picture(const Kind& kind, std::size_t width, std::size_t height) {
  Settings settings{Setting::from_flag("--size", fmt::format("{}x{}", width, height))};
  for (const Option& option : options_of(kind)) {
    if (option.name() == "points") settings.push_back(setting_of(option, "1e4"));
    if (option.name() == "quality") settings.push_back(setting_of(option, "10"));
  }
  return settings;
}

/// Kinds count their work in different units, so each gets the lowest limit, to a factor of 10,
/// under which its usual picture is drawn.
inline double low_limit(const Kind& kind) {
  static std::map<const Kind*, double> known;
  if (const auto found = known.find(&kind); found != known.end()) return found->second;
  const Scene scene = make_scene(kind, small_picture(kind, longest_side, longest_side));
  for (double limit = 3e4;; limit *= 10) {
    try {
      const Work work{.limit = limit};
      static_cast<void>(prepare_picture(scene, work).image(work));
      return known[&kind] = limit;
    } catch (const Error& error) {
      if (error.kind() != ErrorKind::limit || limit > 1e9) throw std::logic_error(error.what());
    }
  }
}

/// It also stops after asking many times whether it should. Unlike a clock, that cuts it short at
/// the same place on every machine.
inline Work little_work(const Kind& kind) {
  const auto has_run_out = [asked = std::make_shared<std::size_t>()] { return ++*asked > 500; };
  return {.threads = Threads().until(has_run_out), .limit = low_limit(kind)};
}

/// Returns how many outputs took the picture, or throws Error. A large picture is only prepared.
/// Outputs that start a program or fill a folder wait for a `thorough` run.
inline std::size_t draw_everywhere(const Kind& kind, const Settings& settings, bool thorough) {
  constexpr std::size_t most_pixels = 100'000;
  const Scene scene = make_scene(kind, settings);
  const Work work = little_work(kind);
  check_scene(scene, work);
  const Picture picture = prepare_picture(scene, work);
  stats_json(picture.stats);
  const auto is_large = [](const PixelBox& box) { return box.width * box.height > most_pixels; };
  if (is_large(picture.page.box()) || is_large(picture.layers.front().box())) return 0;
  require_region_of_whole(picture, work);
  std::size_t taken = 0;
  for (const Output* output : all_outputs()) {
    const bool is_slow = !output->uncheckable.empty();
    if (output->is_plot || (is_slow && !thorough)) continue;
    try {
      write_and_read_back(*output, picture, work);
      ++taken;
    } catch (const Error& error) {
      require(*error.what() != 0, "an error says why");
    }
  }
  return taken;
}

/// Takes decisions off the front of some bytes, and zeros once they run out.
class Dice {
 public:
  explicit Dice(std::string_view bytes) : bytes_(bytes) {}

  [[nodiscard]] bool empty() const { return bytes_.empty(); }
  std::size_t below(std::size_t count) {
    const std::string byte = text(1);
    return byte.empty() ? 0 : static_cast<unsigned char>(byte.front()) % count;
  }
  std::string text(std::size_t length) {
    const std::string_view taken = bytes_.substr(0, length);
    bytes_.remove_prefix(taken.size());
    return std::string(taken);
  }
  /// Small and whole, or of any size.
  double number() {
    const double digits = static_cast<double>(below(256)) - 100;
    constexpr std::array exponents{0, 0, 0, -1, -1, -1, -2, -2, -3, 1, 3, 9, -12, 100, -200, 298};
    return digits * math::pow(10, exponents.at(below(exponents.size())));
  }

 private:
  std::string_view bytes_;
};

inline std::string random_value(const Kind& kind, const Option& option, Dice& dice) {
  const Form& form = option.form;
  const std::size_t way = dice.below(4);
  if (way == 0) return dice.text(dice.below(40));
  if (way > 1 && form.least < form.most) {
    return number_text(std::clamp(dice.number(), form.least, form.most));
  }
  if (way > 1 && form.placeholder.find(',') != std::string::npos) {
    Texts numbers(static_cast<std::size_t>(std::ranges::count(form.placeholder, ',')) + 1);
    for (std::string& number : numbers) number = number_text(dice.number());
    return joined(numbers, ",");
  }
  const Texts extremes = extreme_values(kind, option);
  return extremes.empty() ? "" : extremes[dice.below(extremes.size())];
}

struct RandomCommand {
  const Kind& kind;
  Settings settings;

  [[nodiscard]] std::string text() const {
    std::string line(kind.name);
    for (const Setting& one : settings)
      line += fmt::format(" {}='{}'", one.spelling, one.value.text);
    return line;
  }
};

/// A small picture, with up to eight options whose values can each be read.
inline RandomCommand random_command(std::string_view bytes) {
  Dice dice(bytes);
  const Kind& kind = *all_kinds()[dice.below(all_kinds().size())];
  const std::size_t width = 1 + dice.below(longest_side);
  RandomCommand command{kind, small_picture(kind, width, 1 + dice.below(longest_side))};
  const std::vector<Option>& options = options_of(kind);
  while (!dice.empty() && command.settings.size() < 9) {
    const Option& option = options[dice.below(options.size())];
    const std::string value = random_value(kind, option, dice);
    const bool names_file =
        option.scope == Option::Scope::source && find_preset(kind, value) == nullptr;
    if (!names_file && takes(kind, option, value))
      command.settings.push_back(setting_of(option, value));
  }
  return command;
}

inline void drawing(std::string_view bytes) {
  const RandomCommand command = random_command(bytes);
  if (std::getenv("FRACTAL_FUZZ_SHOW") != nullptr) fmt::print(stderr, "{}\n", command.text());
  draw_everywhere(command.kind, command.settings, bytes.size() % 64 == 63);
}

}  // namespace fractal::fuzz
