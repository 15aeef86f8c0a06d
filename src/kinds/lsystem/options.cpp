// The options of `fractal lsystem`, and how they merge with a preset or file.
#include <algorithm>
#include <set>

#include "engine/solid/options.hpp"
#include "kinds/lsystem/settings.hpp"
#include "kinds/lsystem/syntax/lexicon.hpp"
#include "kinds/lsystem/syntax/rule_text.hpp"
#include "scene/option_table.hpp"

namespace fractal {
namespace {

/// One rule of a text that holds several, as a text of its own.
Sourced rule_alone(const RuleText& rule, Dialect dialect) {
  std::string text = rule.head.text();
  if (rule.condition) text += " : " + rule.condition->text();
  text += dialect == Dialect::fractint ? "=" : rule.arrow.view() == U"::=" ? " ::= " : " -> ";
  text += rule.successor.text();
  if (rule.weight) text += " : " + rule.weight->text();
  const Place place = rule.head.place();
  return {text, {place.origin, place.line}};
}

/// `rules` without those for a symbol that `newer` rewrites.
std::vector<Sourced> rules_not_replaced(const std::vector<Sourced>& rules,
                                        const std::vector<Sourced>& newer, Dialect dialect) {
  std::set<std::u32string> replaced;
  for (const Sourced& text : newer) {
    if (is_depth_setting(text)) continue;
    for (const RuleText& rule : split_rules({text}, dialect)) {
      replaced.insert(rewritten_symbol(rule.head, dialect));
    }
  }
  std::vector<Sourced> kept;
  for (const Sourced& text : rules) {
    std::vector<RuleText> parts;
    if (!is_depth_setting(text)) parts = split_rules({text}, dialect);
    const std::size_t dropped = std::erase_if(parts, [&](const RuleText& rule) {
      return replaced.contains(rewritten_symbol(rule.head, dialect));
    });
    if (dropped == 0) {
      kept.push_back(text);
      continue;
    }
    for (const RuleText& rule : parts) kept.push_back(rule_alone(rule, dialect));
  }
  return kept;
}

void lay_rules_over(std::vector<Sourced>& rules, std::vector<Sourced>& newer, Dialect dialect) {
  if (!rules.empty()) rules = rules_not_replaced(rules, newer, dialect);
  std::ranges::move(newer, std::back_inserter(rules));
}

template <typename T>
void take_if_set(std::optional<T>& value, std::optional<T>& newer) {
  if (newer) value = std::move(newer);
}

Syntax<SymbolColor> symbol_color_syntax() {
  return {
      {"S=C", "a symbol and a colour, as F=green"},
      [](const Setting& setting, const Reading&) -> std::optional<SymbolColor> {
        const std::string_view text = trim(setting.value.text);
        const std::size_t sign = text.find_last_of("=:");
        if (sign == std::string_view::npos || sign == 0) return std::nullopt;
        Setting color = setting;
        color.value.text = trim(text.substr(sign + 1));
        return SymbolColor{std::string(trim(text.substr(0, sign))), syntax::color().read(color)};
      },
      [](const SymbolColor& value) { return value.symbol + "=" + color_text(value.color); }};
}

void read_rule_settings(Scene& /*scene*/, Layer& layer, std::span<const Setting> settings,
                        const Reading& reading) {
  std::vector<Sourced> values(settings.size());
  std::ranges::transform(settings, values.begin(), &Setting::value);
  lay_over(layer, read_pasted_rules(values, layer.settings<LSystemSettings>().source.dialect,
                                    reading.work));
}

template <std::vector<Sourced> LSystemSource::*Rules>
void read_later_rules(Scene& /*scene*/, Layer& layer, std::span<const Setting> settings,
                      const Reading& /*reading*/) {
  LSystemFile file;
  std::ranges::transform(settings, std::back_inserter(file.source.*Rules), &Setting::value);
  lay_over(layer, std::move(file));
}

void read_symbol_color_settings(Scene& /*scene*/, Layer& layer, std::span<const Setting> settings,
                                const Reading& reading) {
  constexpr std::size_t most_colors = 10'000;
  std::vector<SymbolColor>& colors = layer.settings<LSystemSettings>().symbol_colors;
  for (const Setting& setting : settings) {
    SymbolColor newer = symbol_color_syntax().read(setting, reading);
    std::erase_if(colors, [&](const SymbolColor& old) { return old.symbol == newer.symbol; });
    colors.push_back(std::move(newer));
    if (colors.size() > most_colors) {
      throw setting.error("past the limit of 10,000 colours; use fewer", ErrorKind::limit);
    }
  }
}

void declare_grammar(OptionTable& table) {
  constexpr auto source = &LSystemSettings::source;
  table.add<source, &LSystemSource::axiom>({"-a --axiom", "The word to start from"},
                                           syntax::sourced("S"));
  Option& rule = table.add_list<source, &LSystemSource::rules>(
      {"-p --rule --prod --rules",
       "Rules such as F:F+G or 'F -> F[+F]F : 0.3'; they replace the source's rules for the same "
       "symbols"},
      syntax::sourced("R..."));
  rule.read = read_rule_settings;
  rule.order = Option::Order::early;  // What is pasted among rules gives way to real options.
  table
      .add_list<source, &LSystemSource::interpretation>(
          {"--interpret", "Rules applied only when drawing, after the last iteration"},
          syntax::sourced("R..."))
      .read = read_later_rules<&LSystemSource::interpretation>;
  table
      .add_list<source, &LSystemSource::decomposition>(
          {"--decompose", "Rules applied to the axiom and after each iteration"},
          syntax::sourced("R..."))
      .read = read_later_rules<&LSystemSource::decomposition>;
  table.add_list<source, &LSystemSource::names>(
      {"--symbol", "The name of a symbol of several letters, where no rule shows it"},
      syntax::sourced("NAME"));
  table.add_list<source, &LSystemSource::defines>({"--define", "A constant for parametric rules"},
                                                  syntax::sourced("NAME=VALUE"));
  table.add<source, &LSystemSource::ignore>(
      {"--ignore", "Symbols that context matching passes over"}, syntax::sourced("SYMBOLS"));
  table.add<source, &LSystemSource::consider>(
      {"--consider", "The only symbols that context matching sees"}, syntax::sourced("SYMBOLS"));
  table
      .add<source, &LSystemSource::dialect>(
          {"--dialect",
           "Whose alphabet, rule syntax and defaults to use; a program's own file implies it"},
          syntax::choice<Dialect>({dialect_names.begin(), dialect_names.end()}))
      .order = Option::Order::before_file;
}

void declare_turtle(OptionTable& table) {
  table.add<&LSystemSettings::angle>(
      {"-t --angle", "The angle of each turn", "90, or the dialect's"}, syntax::degrees());
  table.add<&LSystemSettings::step>({"--step", "The length of a step", "1"},
                                    syntax::positive("L", 1e100));
  table.add<&LSystemSettings::heading>(
      {"--heading", "The first heading; 0 is +x, 90 is up", "0, or the dialect's; 90 with $"},
      syntax::degrees());
  table.add<&LSystemSettings::scale_factor>(
      {"-s --scalefactor --scale-factor",
       "Shrink the step by this at each iteration; 3 and 1/3 mean the same"},
      syntax::positive("S", 1e6));
  table.add<&LSystemSettings::length_factor>(
      {"--length-factor",
       "What > and < do to the step in the bourke dialect, and \" and _ in houdini"},
      syntax::positive("F", 1e6));
  table.add<&LSystemSettings::angle_increment>(
      {"--angle-increment", "What ( and ) do to the angle in the bourke dialect"},
      syntax::degrees());
  table.add<&LSystemSettings::tropism>(
      {"--tropism", "After each drawn step, turn towards this vector; 0,-1,0 is gravity"},
      syntax::vector());
  table.add<&LSystemSettings::elasticity>(
      {"--elasticity", "That turn in radians, for a step perpendicular to a unit vector", "0.2"},
      syntax::number("E", -1000, 1000));
  table.add<&LSystemSettings::draw>({"--draw", "Further symbols that draw"},
                                    syntax::text("SYMBOLS"));
  table.add<&LSystemSettings::move>({"--move", "Further symbols that move without drawing"},
                                    syntax::text("SYMBOLS"));
  table
      .add_list<&LSystemSettings::symbol_colors>(
          {"--symbol-color", "The colour of a symbol, as F=green", "", "color-by"},
          symbol_color_syntax())
      .read = read_symbol_color_settings;
  table.add<&LSystemSettings::leaf>(
      {"--leaf", "A dot of this size where a branch or the path ends"},
      syntax::number("PX", 0, 1e4));
  table.add<&LSystemSettings::leaf_color>({"--leaf-color", "The colour of those dots", "green"},
                                          syntax::color());
}

}  // namespace

void declare_lsystem_options(OptionTable& table) {
  declare_grammar(table);
  declare_iterations(table);
  declare_turtle(table);
  declare_camera(table);
  declare_solid_options(table);
}

void lay_over(Layer& layer, LSystemFile file) {
  auto& given = layer.settings<LSystemSettings>();
  LSystemSource& source = given.source;
  take_if_set(source.axiom, file.source.axiom);
  take_if_set(source.ignore, file.source.ignore);
  take_if_set(source.consider, file.source.consider);
  take_if_set(source.dialect, file.source.dialect);
  take_if_set(given.angle, file.angle);
  take_if_set(layer.iterations, file.iterations);
  take_if_set(given.heading, file.heading);
  take_if_set(given.step, file.step);
  take_if_set(given.length_factor, file.length_factor);
  take_if_set(given.angle_increment, file.angle_increment);
  given.draw = file.draw.value_or(given.draw);
  given.move = file.move.value_or(given.move);
  const Dialect dialect = source.dialect.value_or(Dialect::standard);
  lay_rules_over(source.rules, file.source.rules, dialect);
  lay_rules_over(source.interpretation, file.source.interpretation, dialect);
  lay_rules_over(source.decomposition, file.source.decomposition, dialect);
  std::ranges::move(file.source.names, std::back_inserter(source.names));
  std::ranges::move(file.source.defines, std::back_inserter(source.defines));
}

}  // namespace fractal
