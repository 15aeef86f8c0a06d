// The golden images are drawn on the best vector target alone. This tries the others.
#include <fmt/core.h>
#include <hwy/targets.h>

#include <algorithm>

#include "scene/text/presets.hpp"
#include "support/catch.hpp"
#include "support/commands.hpp"

namespace fractal::test {

TEST_CASE("every preset has the same pixels on every vector target") {
  const std::vector<std::int64_t> targets = hwy::SupportedAndGeneratedTargets();
  for (const Preset& preset : all_presets()) {
    const std::string line = fmt::format("{} --preset={} --size=48", preset.kind, preset.name);
    Image expected;
    for (const std::int64_t target : targets) {
      hwy::SetSupportedTargetsForTest(target);
      const Image image = Command(line).image();
      hwy::SetSupportedTargetsForTest(0);
      if (target == targets.front()) expected = image;
      CAPTURE(line, hwy::TargetName(target));
      CHECK(std::ranges::equal(image.bytes, expected.bytes));
    }
  }
}

}  // namespace fractal::test
