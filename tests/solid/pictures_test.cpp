// What the pictures of solids show, and that they never vary.
#include <hwy/targets.h>

#include <cmath>

#include "render/stats.hpp"
#include "support/catch.hpp"
#include "support/commands.hpp"
#include "support/program.hpp"

using namespace fractal;
using namespace fractal::test;

namespace {

/// One of each kind of model.
const std::array<std::string, 4> solid_lines{
    "sponge --iterations=4 --perspective=50", "tree --solid --twist=90 --iterations=9",
    "lsystem --preset=flower --iterations=40 --perspective=30",
    "ifs --preset=tetrahedron --solid --palette=red,gold,blue"};

Image image_of(const std::string& line) { return Command(line).image(); }

double mean_green(const Image& image) {
  double sum = 0;
  for (std::size_t y = 0; y < image.height; ++y) {
    for (std::size_t x = 0; x < image.width; ++x) sum += image.at(x, y).g * image.at(x, y).a;
  }
  return sum / 255 / total_alpha(image);
}

}  // namespace

TEST_CASE("of two bars that cross the nearer is seen, in whichever order they are drawn") {
  const std::string near = "[^f&|f|RR]";
  const std::string far = "[&f^-f|BB]";
  for (const std::string& axiom : {near + far, far + near}) {
    // The second is streamed, where the first is a figure.
    for (const std::string more : {"", " --tropism=0,0,1e-9"}) {
      const std::string line = "lsystem --axiom=" + axiom + more +
                               " --iterations=0 --angle=90 --draw=RB --symbol-color=R=red "
                               "--symbol-color=B=blue --thickness=0.3 --size=41";
      CAPTURE(line);
      const Color front = image_of(line).at(20, 20);
      const Color back = image_of(line + " --camera=180,0").at(20, 20);
      CHECK(front.r > front.b + 100);
      CHECK(back.b > back.r + 100);
    }
  }
}

TEST_CASE("a solid covers the area of its outline, with smooth edges") {
  const std::string framing = " --iterations=0 --no-fit --size=100 --rotate=17";
  CHECK(total_alpha(image_of("lsystem --axiom=F(50) --step=1 --thickness=20" + framing)) ==
        Approx(50 * 20 + math::pi * 100).epsilon(0.002));
  CHECK(total_alpha(image_of("sponge --iterations=2 --camera=0,0 --margin=5 --size=100")) ==
        Approx(90 * 90 * 64 / 81.0).epsilon(0.002));
  const Image leaf = image_of("lsystem --solid --step=40 --axiom={.f.+f.} --angle=90" + framing);
  CHECK(total_alpha(leaf) == Approx(800).epsilon(0.004));
  std::set<int> alphas;
  for (std::size_t at = 0; at < 10'000; ++at) alphas.insert(leaf.at(at % 100, at / 100).a);
  CHECK(alphas.size() == 17);
}

TEST_CASE("a leaf shows both its sides, and light shines through it") {
  const std::string leaf = "lsystem --axiom={.f.+f.+f.} --angle=90 --iterations=0 --size=32";
  const Image front = image_of(leaf + " --solid");
  CHECK(same_pixels(front, image_of(leaf + " --solid --camera=180,0")));
  const double edge_on = mean_green(image_of(leaf + " --light=90,0"));
  CHECK(mean_green(image_of(leaf + " --light=180,0")) > edge_on + 15);
  CHECK(mean_green(image_of(leaf + " --light=0,0")) > edge_on + 40);
}

TEST_CASE("the light comes from where it is told") {
  const std::string ball = "lsystem --axiom=F(1e-6) --iterations=0 --thickness=1 --size=40";
  const Image from_right = image_of(ball + " --light=70,0");
  CHECK(from_right.at(32, 20).g > from_right.at(8, 20).g + 30);
  const Image from_below = image_of(ball + " --light=0,-70");
  CHECK(from_below.at(20, 32).g > from_below.at(20, 8).g + 20);
}

TEST_CASE("creases are darker than open faces, where no sun reaches either") {
  const std::string sponge = "sponge --iterations=2 --color=white --light=180,0 --size=240";
  const double plain = mean_green(image_of(sponge + " --shadows=false"));
  CHECK(mean_green(image_of(sponge)) < plain - 3);
  const std::string cube = "sponge --iterations=0 --color=white --light=180,0 --size=120";
  CHECK(mean_green(image_of(cube)) ==
        Approx(mean_green(image_of(cube + " --shadows=false"))).margin(0.5));
}

TEST_CASE("in perspective, the ball round a solid fills the field of view") {
  // The eye is sqrt(3) / 2 / sin(30) from the middle of the cube, and sees only its near face.
  const double eye = std::sqrt(3.0);
  const double half = 0.5 * eye / (eye - 0.5);
  Command cube("sponge --iterations=0 --camera=0,0 --perspective=60 --size=100 --margin=10");
  CHECK(bounds_near(cube.stats().bounds, {-half, -half, half, half}, 1e-6));
  CHECK(total_alpha(cube.image()) == Approx(80 * 80).epsilon(0.001));
}

TEST_CASE("every vector width and thread count gives a solid the same pixels") {
  for (const std::string& line : solid_lines) {
    const Image expected = Command(line + " --size=70", 1).image();
    CHECK(total_alpha(expected) > 200);
    for (const auto target : hwy::SupportedAndGeneratedTargets()) {
      CAPTURE(line, hwy::TargetName(target));
      hwy::SetSupportedTargetsForTest(target);
      CHECK(same_pixels(Command(line + " --size=70", 3).image(), expected));
    }
    hwy::SetSupportedTargetsForTest(0);
  }
}

TEST_CASE("a band of a solid, painted alone, is that part of the whole") {
  for (const std::string& line : solid_lines) {
    CAPTURE(line);
    const Image whole = image_of(line + " --size=200x170");
    const PixelBox region{37, 75, 150, 43};
    Image band;
    Command(line + " --size=200x170").picture().paint(region, band, {});
    std::size_t differing = 0;
    for (std::size_t y = 0; y < region.height; ++y) {
      for (std::size_t x = 0; x < region.width; ++x) {
        if (band.at(x, y) != whole.at(region.left + x, region.top + y)) ++differing;
      }
    }
    CHECK(total_alpha(band) > 300);
    CHECK(differing == 0);
  }
}

TEST_CASE("the sponge is the same at any depth past the pixel, and like itself at a corner") {
  const std::string plain = " --color=white --size=81";
  CHECK(same_pixels(image_of("sponge --iterations=8" + plain),
                    image_of("sponge --iterations=10000" + plain)));
  const std::string corner =
      "sponge --iterations=40 --camera=0,0 --center=0.5,0.5 --margin=0 --shadows=false" + plain;
  const Image near = image_of(corner + " --zoom=3");
  CHECK(total_alpha(near) > 800);
  CHECK(total_alpha(image_of(corner + " --zoom=3486784401")) ==
        Approx(total_alpha(near)).epsilon(0.001));
}

TEST_CASE("a solid's frame magnifies it no further than a zoom may") {
  const std::string sponge = "sponge --size=8 --frame=0,0,";
  CHECK(total_alpha(image_of(sponge + "1e-9,1e-9")) > 0);
  CHECK_THROWS_WITH(image_of(sponge + "1e-300,1e-300"), Says("--frame: it magnifies"));
}

TEST_CASE("tropism turns the turtle by the elasticity times the sine") {
  const std::string line = "lsystem --axiom=FF --iterations=0 --tropism=0,-1,0";
  CHECK(bounds_near(Command(line + " --elasticity=0.5").stats().bounds, {0, -0.479426, 1.877583, 0},
                    1e-6));
  const double turn = 0.2 * std::sin(math::pi * 2 / 3);
  CHECK(Command(line + " --heading=30").stats().bounds.ymax ==
        Approx(0.5 + std::sin(math::pi / 6 - turn)));
  // Straight up it has no side to fall to, and a move is not bent.
  CHECK(bounds_near(Command(line + " --heading=90").stats().bounds, {0, 0, 0, 2}, 1e-12));
  CHECK(bounds_near(Command("lsystem --axiom=ffF --iterations=0 --tropism=0,-1").stats().bounds,
                    {2, 0, 3, 0}, 1e-12));
}

TEST_CASE("the statistics give the box before the camera") {
  const auto stats = [](const std::string& line) { return stats_json({{Command(line).stats()}}); };
  CHECK_THAT(stats("sponge --iterations=2"),
             Says(R"("bounds3d": [-0.5, -0.5, -0.5, 0.5, 0.5, 0.5])") && Says(R"("cubes": 400)"));
  CHECK_THAT(stats("lsystem --axiom=F+FF^FFF --angle=90 --iterations=0 --solid --camera=40,10"),
             Says(R"("bounds3d": [0, 0, 0, 1, 2, 3])"));
}

TEST_CASE("a solid pans by whole pixels, in perspective too") {
  const std::string line = "lsystem --preset=hilbert3d --iterations=2 --shadows=false --size=100";
  Command still(line);
  REQUIRE(still.picture().layers.front().aim);
  CHECK(still.picture().layers.front().aim->right.x == 1);
  const Image before = still.image();
  const Image after = image_of(line + " --center=57%,50%");
  std::size_t differing = 0;
  for (std::size_t at = 0; at < 9300; ++at) {
    if (after.at(at % 93, at / 93) != before.at(at % 93 + 7, at / 93)) ++differing;
  }
  CHECK(differing < 10);
}

TEST_CASE("a turntable holds its framing still") {
  const Scratch here;
  here.must(
      "fractal lsystem -a 'FFFF[-FFFFFFFFF]' -n 0 --angle 90 --heading 90 --solid --size 120 "
      "--sweep yaw=0..90:45 -o '{yaw}.png'");
  const auto height = [&](const std::string& name) {
    return here.must("pngtopnm " + name +
                     " | pnmcrop -white >crop; pamfile -size crop | cut -d' ' -f2");
  };
  const std::set<std::string> names = here.names();
  REQUIRE(names.size() == 3);
  for (const std::string& name : names) CHECK(height(name) == height(*names.begin()));
}

TEST_CASE("options that cannot apply to a solid say so") {
  for (const auto& [line, message] : std::vector<std::pair<std::string, std::string>>{
           {"ifs --preset=fern --solid", "these maps are flat"},
           {"tree --solid --plotter", "a pen cannot draw a lit solid"},
           {"tree --solid --smooth=2", "works on a flat path"},
           {"tree --solid=false --perspective=30", "is for solids"},
           {"sponge --color-by=path", "use depth"},
           {"lsystem --tropism=0,-1 --field=rotate --strength=1", "both bend the path"}}) {
    CAPTURE(line);
    CHECK_THROWS_WITH(Command(line), Says(message));
  }
  CHECK_THAT(Command("lsystem --elasticity=1").messages(), Says("without --tropism"));
}
