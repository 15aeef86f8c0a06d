#include "cli/help/manual.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "cli/help/help.hpp"
#include "fractal/version.hpp"

namespace fractal {
namespace {

struct ManualRow {
  std::string term;
  std::string meaning;
  std::string values;
};

struct ManualSection {
  std::string title;
  std::string text;
  std::string term_heading;
  std::vector<ManualRow> rows;
  std::vector<std::string> examples;
};

constexpr std::string_view introduction =
    "Every drawing command gives a picture with no further options. `SOURCE` is a preset's name, a "
    "file, or `-` for standard input, and options override what it says. Coordinates have y up; "
    "angles are degrees, positive counter-clockwise. Counts may be written `1e8` or `100,000`. A "
    "flag is turned off as in `--fill=false`. Messages go to standard error, and standard output "
    "carries only data that was asked for.";

ManualRow option_row(const OptionInfo& option) {
  const bool numeric = option.form.type == Form::Type::number;
  return {option_heading(option), option_meaning(option), numeric ? option.form.expects : ""};
}

/// Whether over a third of the kinds take it. The manual then gives it once, and names the kinds
/// that do not.
bool is_usual(const OptionInfo& option) {
  const auto lacks = [&](const Kind* kind) {
    return has_word(kind->lacks, option.name()) || has_word(kind->refuses, option.name());
  };
  return option.common &&
         3 * std::ranges::count_if(all_kinds(), lacks) < 2 * std::ssize(all_kinds());
}

std::string exceptions_of(const Kind& kind) {
  std::vector<std::string> lacked;
  for (const OptionInfo* option : all_commands().front().options()) {
    if (is_usual(*option) && has_word(kind.lacks, option->name())) {
      lacked.push_back(fmt::format("`--{}`", option->name()));
    }
  }
  return lacked.empty() ? "" : fmt::format(" It does not take {}.", joined(lacked, ", "));
}

ManualSection command_section(const Subcommand& command) {
  ManualSection section{fmt::format("fractal {} {}", command.name, command.operands),
                        fmt::format("{}.", command.summary), "option"};
  if (command.kind != nullptr && !command.operand_choices().empty()) {
    section.text += " `fractal list` names the presets.";
  }
  if (command.kind != nullptr) section.text += exceptions_of(*command.kind);
  const bool is_render = command.role == Role::draw && command.kind == nullptr;
  if (is_render) section.text += " It takes the options of every kind that the scene holds.";
  if (command.role == Role::explore)
    section.text +=
        " After a drawing command it takes the options that describe that command's picture.";
  for (const OptionInfo* option : command.options()) {
    const bool told_elsewhere = is_render || command.role == Role::print ||
                                (command.role == Role::draw && is_usual(*option));
    if (option->listed && !told_elsewhere) section.rows.push_back(option_row(*option));
  }
  for (const std::string_view example : command.examples) {
    section.examples.push_back(fmt::format("fractal {} {}", command.name, example));
  }
  return section;
}

std::vector<ManualSection> manual_sections() {
  std::vector<ManualSection> sections;
  for (const OptionInfo* option : all_commands().front().options()) {
    if (!is_usual(*option)) continue;
    const std::string title = fmt::format("Common options: {}", lower_case(option->group));
    if (sections.empty() || sections.back().title != title)
      sections.push_back({title, "", "option"});
    sections.back().rows.push_back(option_row(*option));
  }
  for (const Subcommand& command : all_commands()) sections.push_back(command_section(command));
  sections.push_back(
      {"Exit codes",
       "",
       "code",
       {{"0", "Done"},
        {"1", "Pictures differ, or a golden image is missing"},
        {"2", "A bad option or input, or past a limit"},
        {"3", "A file could not be read or written"},
        {"141", "Printed text was cut off by a closed pipe, as under `head` (SIGPIPE)"}}});
  sections.push_back({"Environment",
                      "",
                      "variable",
                      {{"FRACTAL_PREVIEW",
                        "How --preview draws: kitty, sixel or blocks (default: what the "
                        "terminal offers)"}}});
  return sections;
}

std::string roff(std::string_view text) {
  std::string escaped = "\\&";
  for (const char c : text) {
    if (c == '\\') {
      escaped += "\\e";
    } else if (c == '\'') {
      escaped += "\\(aq";
    } else if (c != '`') {
      escaped += c == '-' ? std::string("\\-") : std::string(1, c);
    }
  }
  return escaped;
}

std::string markdown_cell(std::string_view text, std::string_view special) {
  std::string escaped;
  for (const char c : text) {
    if (special.find(c) != std::string_view::npos) escaped += '\\';
    escaped += c;
  }
  return escaped;
}

std::string markdown_table(const ManualSection& section) {
  const bool has_values =
      std::ranges::any_of(section.rows, [](const ManualRow& row) { return !row.values.empty(); });
  std::string text = fmt::format("\n| {} | meaning |{}\n| --- | --- |{}\n", section.term_heading,
                                 has_values ? " values |" : "", has_values ? " --- |" : "");
  for (const ManualRow& row : section.rows) {
    text +=
        fmt::format("| `{}` | {} |{}\n", markdown_cell(row.term, "|"),
                    markdown_cell(row.meaning, "|<*"), has_values ? " " + row.values + " |" : "");
  }
  return text;
}

}  // namespace

std::string man_page() {
  std::string text = fmt::format(
      ".TH FRACTAL 1 \"\" \"fractal {}\" \"User Commands\"\n.SH NAME\n"
      "fractal \\- draw L-systems, escape-time sets, solids and other fractals\n"
      ".SH SYNOPSIS\n.B fractal\n.I COMMAND\n[\\fISOURCE\\fR] [\\fIOPTIONS\\fR]\n.SH "
      "DESCRIPTION\n{}\n",
      version, roff(introduction));
  for (const ManualSection& section : manual_sections()) {
    text += fmt::format(".SS {}\n", roff(section.title));
    if (!section.text.empty()) text += roff(section.text) + "\n";
    for (const ManualRow& row : section.rows) {
      text += fmt::format(".TP\n\\fB{}\\fR\n{}.\n", roff(row.term), roff(row.meaning));
      if (!row.values.empty()) text += fmt::format("Give {}.\n", roff(row.values));
    }
    for (const std::string& example : section.examples) {
      text += fmt::format(".PP\n.EX\n{}\n.EE\n", roff(example));
    }
  }
  return text;
}

std::string markdown_reference() {
  std::string text = fmt::format(
      "# Commands\n\n<!-- Made by `fractal manual markdown > docs/commands.md`. -->\n\n"
      "    fractal COMMAND [SOURCE] [OPTIONS]\n\n{}\n",
      introduction);
  for (const ManualSection& section : manual_sections()) {
    text += "\n## " + section.title + "\n";
    if (!section.text.empty()) text += "\n" + section.text + "\n";
    if (!section.rows.empty()) text += markdown_table(section);
    if (!section.examples.empty()) text += "\n```sh\n" + joined(section.examples, "\n") + "\n```\n";
  }
  return text;
}

}  // namespace fractal
