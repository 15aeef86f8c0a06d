#include "cli/help/help.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "input/listing.hpp"
#include "scene/text/presets.hpp"

namespace fractal {
namespace {

/// `heading`, then `text` wrapped in a column beside it.
std::string help_row(std::string_view heading, std::string_view text, std::size_t column) {
  constexpr std::size_t page_width = 80;
  std::string rows;
  std::string line = fmt::format("  {} ", heading);
  for (const std::string_view word : split(text, ' ')) {
    const bool heading_overruns = rows.empty() && line.size() > column && line.back() == ' ';
    if (heading_overruns || line.size() + 1 + word.size() > page_width) {
      rows += line.substr(0, line.find_last_not_of(' ') + 1) + "\n";
      line.clear();
    }
    line.resize(std::max(line.size(), column), ' ');
    line.append(" ").append(word);
  }
  return rows + line + "\n";
}

}  // namespace

std::string option_heading(const OptionInfo& option) {
  std::string text;
  for (const std::string_view spelling : option.spellings()) {
    text.append(text.empty() ? "" : ", ").append(spelling);
  }
  if (option.is_flag()) return text;
  return text + " " +
         (option.implied ? "[" + option.form.placeholder + "]" : option.form.placeholder);
}

std::string option_meaning(const OptionInfo& option) {
  std::vector<std::string> notes;
  if (option.repeatable) notes.emplace_back("repeatable");
  if (!option.fallback.empty()) notes.push_back(fmt::format("default: {}", option.fallback));
  return std::string(option.help) + (notes.empty() ? "" : " (" + joined(notes, "; ") + ")");
}

std::string program_help() {
  std::string text =
      "fractal draws fractals as pictures, animations, posters and meshes.\n\nUsage: fractal "
      "COMMAND [SOURCE] [OPTIONS]\n       fractal "
      "--version\n\nCommands:\n";
  for (const Subcommand& command : all_commands())
    text += help_row(command.name, command.summary, 14);
  text += "\nExamples:\n";
  for (const Subcommand& command : all_commands()) {
    if (command.role != Role::draw || command.operands == "[SOURCE]") continue;
    text += fmt::format("  fractal {} {}\n", command.name, command.examples.front());
  }
  return text +
         "\n`fractal COMMAND --help` shows the options of a command.\n"
         "Exit codes: 0 done, 1 pictures differ, 2 bad input or past a limit, 3 a file\n"
         "could not be read or written.\n";
}

std::string command_help(const Subcommand& command) {
  std::string text = fmt::format("{}.\n\nUsage: fractal {} {} [OPTIONS]\n", command.summary,
                                 command.name, command.operands);
  if (const std::vector<std::string> presets = command.operand_choices();
      command.kind != nullptr && !presets.empty()) {
    text += "\nPresets:\n" + help_row("", joined(presets, ", "), 3);
  }
  std::string_view group;
  for (const OptionInfo* option : command.options()) {
    if (!option->listed) continue;
    if (option->group != group) text += fmt::format("\n{}:\n", group = option->group);
    text += help_row(option_heading(*option), option_meaning(*option), 27);
  }
  if (!command.examples.empty()) text += "\nExamples:\n";
  for (const std::string_view example : command.examples) {
    text += fmt::format("  fractal {} {}\n", command.name, example);
  }
  return text;
}

std::string catalogue() {
  std::string text;
  for (const Kind* kind : all_kinds()) {
    for (const Preset& preset : all_presets()) {
      if (preset.kind != kind->name) continue;
      text += fmt::format("{:<18} {:<8} {}\n", preset.name, kind->name, preset.summary());
    }
  }
  for (const std::string& name : palette_names()) text += fmt::format("{:<18} palette\n", name);
  return text;
}

std::string entry_list(const std::string& path,
                       const std::function<void(const std::string&)>& note) {
  std::string text;
  const TextFile file = read_text(path);
  std::vector<ListedEntry> entries;
  for (const Kind* kind : all_kinds()) {
    if (entries.empty() && kind->list_entries != nullptr) entries = kind->list_entries(file);
  }
  for (const ListedEntry& entry : entries.empty() ? list_entries(file) : entries) {
    text += fmt::format("{:<18} {}\n", entry.name, entry.summary);
  }
  note_guessed_encoding(file, text, note);
  return text;
}

}  // namespace fractal
