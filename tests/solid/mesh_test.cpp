// Meshes are closed, face outward, have the right size, and open in other programs.
#include <cmath>
#include <cstring>
#include <map>

#include "geometry/box3.hpp"
#include "support/catch.hpp"
#include "support/commands.hpp"
#include "support/program.hpp"

using namespace fractal;
using namespace fractal::test;

namespace {

/// What the triangles of a binary STL add up to.
struct Surface {
  explicit Surface(const std::string& line) {
    using Corner = std::array<float, 3>;
    const std::string bytes = encoded(scene_of_command(line), "stl");
    std::memcpy(&triangles, &bytes.at(80), sizeof(triangles));
    REQUIRE(bytes.size() == 84 + std::size_t{50} * triangles);
    std::map<std::pair<Corner, Corner>, int> edges;
    for (std::size_t at = 84; at < bytes.size(); at += 50) {
      std::array<Corner, 3> corners{};
      std::memcpy(corners.data(), &bytes[at + 12], sizeof(corners));
      std::array<Vec3, 3> points;
      for (std::size_t k = 0; k < 3; ++k) {
        ++edges[{corners[k], corners[(k + 1) % 3]}];
        points[k] = {corners[k][0], corners[k][1], corners[k][2]};
        box.add(points[k]);
      }
      const auto [a, b, c] = points;
      volume += dot(a, cross(b, c)) / 6;
      area += norm(cross(b - a, c - a)) / 2;
    }
    is_closed = std::ranges::all_of(edges, [&](const auto& edge) {
      return edge.second == 1 && edges.contains({edge.first.second, edge.first.first});
    });
  }

  std::uint32_t triangles = 0;
  double volume = 0;  ///< Negative where the triangles face inward.
  double area = 0;
  Box3 box;
  bool is_closed = false;  ///< Every edge has two triangles, which run along it in opposite ways.
};

double number_after(const std::string& label, const std::string& report) {
  const std::size_t at = report.find(label);
  REQUIRE(at != std::string::npos);
  return std::stod(report.substr(report.find_first_of("-0123456789", at + label.size())));
}

}  // namespace

TEST_CASE("the sponge is one closed surface with the right volume and area") {
  for (int depth = 0; depth <= 3; ++depth) {
    CAPTURE(depth);
    const Surface sponge("sponge --iterations=" + std::to_string(depth));
    CHECK(sponge.is_closed);
    CHECK(sponge.volume == Approx(std::pow(20.0 / 27, depth)));
    CHECK(sponge.area == Approx(2 * std::pow(20.0 / 9, depth) + 4 * std::pow(8.0 / 9, depth)));
  }
}

TEST_CASE("tubes, leaves and slabs have their volumes") {
  const Surface tube("lsystem --axiom=F(4) --iterations=0 --thickness=2");
  CHECK(tube.volume == Approx(math::pi * (4 + 4.0 / 3)).epsilon(0.05));
  // An L of area 3, whose first corner cannot see all the others.
  const Surface leaf("lsystem --axiom={.f.+f.-f.+f.+ff.+ff.} --angle=90 --iterations=0");
  CHECK(leaf.volume / leaf.box.size().z == Approx(3));
  const Surface flake("snowflake --fill --iterations=2 --side=1");
  CHECK(flake.volume / flake.box.size().z == Approx(std::sqrt(3.0) / 4 * (1 + 1.0 / 3 + 4.0 / 27)));
}

TEST_CASE("every body is closed and faces outward") {
  for (const std::string line :
       {"tree --iterations=3 --twist=90 --flip=x", "lsystem --preset=hilbert3d --iterations=1",
        "lsystem --preset=flower --iterations=9", "lsystem --preset=dragon --iterations=4",
        "lsystem --axiom=F|F|F --iterations=0", "lsystem --preset=lambda-tree --iterations=1",
        "ifs --preset=tetrahedron --thickness=0.5", "ifs --preset=tetrahedron --points=20",
        "koch --iterations=2", "koch --iterations=1 --smooth=1", "koch --iterations=1 --samples=9",
        "carpet --iterations=2", "sierpinski --iterations=2", "snowflake --fill --iterations=3",
        "turns --iterations=2"}) {
    CAPTURE(line);
    const Surface surface(line);
    CHECK(surface.is_closed);
    CHECK(surface.volume > 0);
  }
}

TEST_CASE("a mesh has the figure's units with y up, or a physical size") {
  const std::string hook = "lsystem --axiom=F+FF^FFF --angle=90 --iterations=0 --thickness=0.2";
  const Box3 box = Surface(hook + " --camera=50,20").box;
  CHECK(norm(box.low - Vec3{-0.1, -0.1, -0.1}) < 0.01);
  CHECK(norm(box.high - Vec3{1.1, 2.1, 3.1}) < 0.01);
  CHECK(Surface("sponge --iterations=1 --size=6cm").box.longest_side() == Approx(60));
  CHECK(Surface("sponge --iterations=1 --size=2x1in").box.longest_side() == Approx(25.4));
  CHECK(Surface("sponge --iterations=1 --size=6cm --margin=5mm").box.longest_side() == Approx(50));
  const Scratch here;
  CHECK_THAT(here.must("fractal sponge -n 1 --size 60mm -o a.glb && assimp info a.glb"),
             Says("(0.030000 0.030000 0.030000)"));
}

TEST_CASE("admesh finds nothing to repair") {
  const Scratch here;
  for (const std::string line : {"sponge -n 2", "lsystem flower -n 24", "tree -n 5 --twist 90",
                                 "snowflake --fill -n 3", "koch -n 3 --size 80mm"}) {
    CAPTURE(line);
    const std::string report = here.must("fractal " + line + " -o a.stl && admesh a.stl");
    for (const char* fault :
         {"Total disconnected facets", "Degenerate facets", "Edges fixed", "Facets removed",
          "Facets added", "Facets reversed", "Backwards edges", "Normals fixed"}) {
      CAPTURE(fault);
      CHECK(number_after(fault, report) == 0);
    }
    if (line.starts_with("sponge")) CHECK(number_after("Number of parts", report) == 1);
  }
}

TEST_CASE("assimp reads the same triangles from each format, and the colours of a .glb") {
  const Scratch here;
  for (const std::string line : {"sponge --iterations=2", "tree --iterations=3 --twist=90"}) {
    const Surface surface(line);
    here.must("fractal " + line + " --color '#ff8000' -o a.stl -o a.obj -o a.glb");
    for (const std::string name : {"a.stl", "a.obj", "a.glb"}) {
      CAPTURE(line, name);
      const std::string report = here.must("assimp info " + name + " --raw");
      CHECK(number_after("\nFaces:", report) == surface.triangles);
      CHECK(number_after("Maximum point", report) == Approx(surface.box.high.x).margin(1e-5));
    }
    // glTF's colours are linear: level 128 is 0.216 of the light.
    CHECK_THAT(here.must("assimp dump a.glb a.assxml >/dev/null; grep -A1 -m1 '<Colors' a.assxml"),
               Says("1.000000  0.2158"));
  }
}

TEST_CASE("a mesh past the limit is refused with a depth that fits") {
  const Scratch here;
  const Outcome sponge = here.run("fractal sponge -n 30 -o a.stl");
  CHECK(sponge.code == 2);
  CHECK_THAT(sponge.err, Says("depth 5 fits"));
  for (const std::string line :
       {"sponge -n 6", "tree -n 60", "koch -n 900", "lsystem dragon -n 50",
        "lsystem stochastic-plant -n 9", "lsystem stochastic-plant -n 9 --solid"}) {
    CAPTURE(line);
    const std::string command = "fractal " + line + " --limit 1e5 -o a.stl";
    const Outcome outcome = here.run(command);
    CHECK(outcome.code == 2);
    CHECK(here.names().empty());
    const auto depth = static_cast<int>(number_after("use -n", outcome.err));
    CHECK(here.run(command + " -n " + std::to_string(depth + 1)).code == 2);
    here.must(command + " -n " + std::to_string(depth) + " && rm a.stl");
  }
}

TEST_CASE("what has no bodies has no mesh") {
  for (const std::string line : {"mandelbrot --size=20", "ifs --preset=fern --size=20"}) {
    CHECK_THROWS_WITH(encoded(scene_of_command(line), "glb"), Says("no lines or bodies"));
  }
  CHECK_THROWS_WITH(encoded(scene_of_command("lsystem --axiom=f"), "obj"),
                    Says("nothing is drawn"));
}

TEST_CASE("what a mesh cannot keep is reported") {
  const Scratch here;
  CHECK_THAT(here.run("fractal tree -n 2 --thickness 1e-12 -o a.stl").err, Says("collapse"));
  CHECK_THAT(here.run("fractal sponge -n 1 --zoom 2 -o a.stl").err, Says("only to pictures"));
  CHECK(here.run("fractal tree -n 2 -o a.stl").err.starts_with("wrote a.stl (a mesh, "));
}
