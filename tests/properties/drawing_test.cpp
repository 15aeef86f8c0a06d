// Whatever the options, there is a picture or a clean error. CI runs this under the sanitizers too.
#include "fuzz/drawing.hpp"

#include "base/random.hpp"
#include "support/catch.hpp"

using namespace fractal;
using namespace fractal::fuzz;

namespace {

/// Whether any output took the picture. Anything thrown but Error fails the test.
bool is_drawn(const RandomCommand& command, std::size_t number) {
  INFO(command.text());
  std::size_t outputs = 0;
  const auto draw = [&] {
    try {
      outputs = draw_everywhere(command.kind, command.settings, number % 50 == 0);
    } catch (const Error& error) {
      require(*error.what() != 0, "an error says why");
    }
  };
  CHECK_NOTHROW(draw());
  return outputs > 0;
}

}  // namespace

TEST_CASE("each option at the ends of its range gives a picture or a clean error") {
  for (const Kind* kind : all_kinds()) {
    std::size_t tried = 0;
    std::size_t drawn = 0;
    for (const Option& option : options_of(*kind)) {
      for (const std::string& value : extreme_values(*kind, option)) {
        RandomCommand command{*kind, small_picture(*kind, 21, 13)};
        command.settings.push_back(setting_of(option, value));
        if (is_drawn(command, ++tried)) ++drawn;
      }
    }
    // A kind that is always refused would pass with none of its drawing tried.
    INFO(kind->name);
    CHECK(tried > 50);
    CHECK(drawn > tried / 2);
  }
}

TEST_CASE("options at random give a picture or a clean error") {
  constexpr std::size_t tries = 600;
  std::size_t drawn = 0;
  for (std::uint64_t seed = 0; seed < tries; ++seed) {
    std::string bytes(6 + seed % 30, 0);
    for (std::size_t at = 0; at < bytes.size(); ++at)
      bytes[at] = static_cast<char>(random_bits(seed, at));
    if (is_drawn(random_command(bytes), seed)) ++drawn;
  }
  CHECK(drawn > tries / 4);
}
