// Lparser's `.ls` files. The first form has the depth, the angle, the thickness and the axiom on a
// line each; the later one labels them. Rules follow, up to an `@`.
#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "base/text.hpp"
#include "kinds/lsystem/files/prose.hpp"
#include "kinds/lsystem/files/settings.hpp"
#include "kinds/lsystem/programs/statements.hpp"

namespace fractal {
namespace {

std::string_view code_of(const TextLine& line) {
  return trim_blanks(line.text.substr(0, line.text.find('#')));
}

/// Lparser reads a line's first word, so a remark may follow it with no `#`.
bool is_bare_number(std::string_view code) {
  const std::string_view word = take_word(code);
  const std::string_view remark = take_word(code);
  return (to_number(word) || to_number(word.substr(0, word.find(',')))) && remark.size() != 1 &&
         remark.find_first_of("-=→:") != 0;
}

/// The word up to a remark with no `#`.
Passage without_bare_remark(const Passage& text) {
  const std::size_t word = text.skip_blanks(text.view().find('=') + 1);
  const std::size_t blank = text.view().find(' ', word);
  return is_prose(text.from(blank)) ? text.until(blank) : text;
}

class LparserReader {
 public:
  LparserReader(bool labelled, const Work& work) : labelled_(labelled), work_(work) {
    file_.source.dialect = Dialect::lparser;
  }

  LSystemFile read(const TextLines& lines) {
    bool ended = false;
    for (const TextLine& line : lines) {
      const std::string_view code = code_of(line);
      if (code.empty()) continue;
      if (ended) {
        work_.warn(line.remark("as in Lparser, nothing after the '@' is read"));
        break;
      }
      ended = code.starts_with('@');
      if (!ended) read_line(Passage(line.sourced(code)));
    }
    return std::move(file_);
  }

 private:
  void read_line(const Passage& line) {
    if (labelled_ && read_labelled(line)) return;
    if (!labelled_ && numbers_ < 3 && is_bare_number(line.text())) {
      constexpr std::array<std::u32string_view, 3> names{U"recursion", U"angle", U"thickness"};
      read_number(names.at(numbers_++), line.until(line.view().find(' ')));
    } else if (language_of(Dialect::lparser).cut_rule(line)) {
      file_.source.rules.push_back(to_sourced(without_bare_remark(line)));
    } else if (!labelled_ && numbers_ == 3 && !file_.source.axiom) {
      file_.source.axiom = to_sourced(without_bare_remark(line));
    } else if (!take_stray_line(line, file_, work_)) {
      throw line.error(0,
                       "expected a rule such as F=F+F, after the depth, the angle, the "
                       "thickness and the axiom; put '#' before a remark");
    }
  }

  bool read_labelled(const Passage& line) {
    const Passage label = line.until(skip_name(line, 0));
    const Passage value = line.from(label.size()).trimmed();
    const std::string name = lower_case(label.text());
    if (label.size() < 4 || value.empty()) return false;
    if (name == "recursion" || name == "angle" || name == "thickness") {
      read_number(name == "angle"       ? U"angle"
                  : name == "thickness" ? U"thickness"
                                        : U"recursion",
                  value);
    } else if (name == "axiom") {
      if (file_.source.axiom) throw line.error(0, "there is an axiom above; keep one");
      file_.source.axiom = to_sourced(without_bare_remark(value));
    } else if (name == "rule") {
      file_.source.rules.push_back(to_sourced(without_bare_remark(value)));
    } else if (name == "color") {
      if (!std::exchange(has_colors_, true)) {
        work_.warn(
            message_at(line.place(), "the file's colours are not read; --palette sets them"));
      }
    } else if (name != "shape" && name != "switch_yz" && name != "poly_limit" &&
               name != "no_wait" && name != "min_thickness") {
      // Those five are for the mesh that Lparser writes.
      if (take_stray_line(line, file_, work_)) return true;
      work_.warn(message_at(line.place(), "this setting is not known, and is passed over"));
    }
    return true;
  }

  void read_number(std::u32string_view name, const Passage& value) {
    const Labelled part{.label = Passage(written_for(std::u32string(name), value.place())),
                        .value = value,
                        .punctuated = true};
    if (name == U"angle") return apply_setting(Keyword::angle, part, file_, work_);
    if (name == U"thickness") {
      file_.source.defines.push_back({fmt::format("thickness={}", number_of(part, file_)),
                                      {value.place().origin, value.place().line}});
      return;
    }
    set_rounded_depth(part, file_, work_);
  }

  bool labelled_;
  const Work& work_;
  LSystemFile file_;
  std::size_t numbers_ = 0;
  bool has_colors_ = false;
};

bool is_labelled(const TextLines& lines) {
  return has_label(lines, "recursion") && has_label(lines, "axiom") &&
         !has_label(lines, "axiom:") && !has_label(lines, "axiom=") &&
         !has_label(lines, "recursiondepth") && !has_label(lines, "recursion:");
}

}  // namespace

bool has_lparser_form(const TextLines& lines) {
  std::size_t numbers = 0;
  std::size_t others = 0;
  for (const TextLine& line : lines) {
    const std::string_view code = code_of(line);
    if (code.empty()) continue;
    if (is_bare_number(code)) {
      if (++numbers == 3) return true;
    } else if (numbers > 0 || ++others > 1) {  // One line may be a title.
      break;
    }
  }
  return is_labelled(lines);
}

bool looks_like_lparser(const TextLines& lines) {
  if (is_labelled(lines)) return has_label(lines, "thickness");
  return has_lparser_form(lines) && std::ranges::any_of(lines, [](const TextLine& line) {
           return code_of(line) == "@" || code_of(line).substr(0, 3).find('=') != std::string::npos;
         });
}

LSystemFile read_lparser(const TextFile& file, const Work& work) {
  const TextLines lines = code_lines(file);
  return LparserReader(is_labelled(lines), work).read(lines);
}

}  // namespace fractal
