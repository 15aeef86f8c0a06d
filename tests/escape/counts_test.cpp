// Counts in doubles: power maps, typed formulas and Newton's method.
#include <fmt/core.h>

#include <algorithm>
#include <complex>
#include <numbers>
#include <numeric>

#include <set>
#include "kinds/escape/typed/polynomial.hpp"
#include "support/catch.hpp"
#include "support/commands.hpp"
#include "support/exact_escape.hpp"

namespace fractal::test {
namespace {

using Number = std::complex<double>;

double count_at(const std::string& center, const std::string& zoom) {
  return numbers_of(fmt::format("mandelbrot --center={} --zoom={} --size=1 --iterations=400000",
                                center, zoom))
      .at(0);
}

TEST_CASE("known counts") {
  const std::array neck{33, 315, 3143, 31417, 314160};
  const std::array cusp{30, 312, 3140, 31414, 314157};
  for (std::size_t k = 1; k <= 5; ++k) {
    CHECK(count_at(fmt::format("-0.75,1e-{}", k), "1") == neck.at(k - 1));
    CHECK(count_at(fmt::format("{:.10f},0", 0.25 + std::pow(100, -1.0 * k)), "1") ==
          cusp.at(k - 1));
  }
  CHECK(count_at("-0.75,1e-3", "1e20") == 3143);
  CHECK(count_at("0.250001,0", "1e20") == 3140);
  CHECK(count_at("1e-10,1", "1") == 33);
  CHECK(count_at("1e-100,1", "1e102") == 270);
  CHECK(count_at("1e-1000,1", "1e1002") == 2660);
}

TEST_CASE("a count is the first step past the radius, up to the limit itself") {
  const auto count = [](const char* options) {
    return numbers_of(fmt::format("{} --size=1 --zoom=1", options)).at(0);
  };
  CHECK(count("mandelbrot --center=1,0") == 3);  // 1, 2, 5, 26
  CHECK(count("mandelbrot --center=1,0 --bailout=5") == 4);
  CHECK(count("mandelbrot --center=1,0 --iterations=3") == 3);
  CHECK(count("mandelbrot --center=1,0 --iterations=2") == -1);
  CHECK(count("mandelbrot --center=-2,0") == -1);
  CHECK(count("julia --center=3,0") == 0);
  CHECK(count("julia --constant=0 --center=1.1,0") == 3);
  CHECK(count("julia --constant=-6 --center=3,0") == -1);  // A fixed point beyond 2.
}

TEST_CASE("the set has its known area, and the statistics give it") {
  const Command whole("mandelbrot --center=-0.75,0 --zoom=1.5 --size=512 --iterations=20000");
  const std::string json = stats_json(whole.picture().all_stats({}));
  CHECK_THAT(json, Says(R"("iterations": 20000)"));
  const double inside = std::stod(json.substr(json.find("inside") + 8));
  CHECK(inside * 16 / 1.5 / 1.5 == Approx(1.50659).margin(0.003));
}

TEST_CASE("every power and fold agrees with exact integers") {
  for (const char* fold : {"none", "burning-ship", "tricorn", "celtic", "buffalo"}) {
    for (const int power : {2, 3, 6}) {
      const ExactMap map{power, fold};
      for (const bool julia : {false, true}) {
        CAPTURE(fold, power, julia);
        ExactView view{map, {map.number("-0.21"), map.number("0.013")}, "1.3", 40};
        if (julia) view.constant = {map.number("-0.6"), map.number("-0.45")};
        CHECK(compare_counts(view, numbers_of(view.command()), 60).equal == 60);
      }
    }
  }
}

/// The centres of the pixels of `--center=0.1,0.07 --zoom=1 --size=20`.
Number pixel_point(std::size_t index) {
  const std::size_t row = index / 20;
  return {0.1 + (static_cast<double>(index % 20) - 9.5) / 5,
          0.07 + (9.5 - static_cast<double>(row)) / 5};
}

TEST_CASE("typed formulas agree with the standard library's complex numbers") {
  using Map = Number (*)(Number, Number);
  const std::vector<std::pair<const char*, Map>> maps = {
      {"z^3 - z + c", [](Number z, Number c) { return z * z * z - z + c; }},
      {"z = z^2.5 + c", [](Number z, Number c) { return std::pow(z, 2.5) + c; }},
      {"z^2 + a c/z^-1 --define=a=0.5+i",
       [](Number z, Number c) { return z * z + Number(0.5, 1) * c * z; }},
      {"2sin(z) + c", [](Number z, Number c) { return 2.0 * std::sin(z) + c; }},
      {"cos(z) - cosh(c z)", [](Number z, Number c) { return std::cos(z) - std::cosh(c * z); }},
      {"exp(z) c + sinh(z)", [](Number z, Number c) { return std::exp(z) * c + std::sinh(z); }},
      {"z tan(z) + z tanh(z)", [](Number z, Number) { return z * std::tan(z) + z * std::tanh(z); }},
      {"z log(z) + sqrt(z)", [](Number z, Number) { return z * std::log(z) + std::sqrt(z); }},
      {"z asin(z) + acos(z) atan(z)",
       [](Number z, Number) { return z * std::asin(z) + std::acos(z) * std::atan(z); }},
      {"conj(z) abs(z) + i arg(z) im(z)",
       [](Number z, Number) {
         return std::conj(z) * std::abs(z) + Number(0, std::arg(z) * z.imag());
       }},
      {"re(z) > 0 ? z^2 + c : z^3",
       [](Number z, Number c) { return z.real() > 0 ? z * z + c : z * z * z; }},
  };
  for (const auto& [text, map] : maps) {
    CAPTURE(text);
    std::vector<double> expected(400, -1);
    for (std::size_t index = 0; index < expected.size(); ++index) {
      Number z = pixel_point(index);
      for (int n = 0; n <= 10 && expected[index] < 0; ++n, z = map(z, {0.4, 0.3})) {
        if (std::abs(z) > 9) expected[index] = n;
      }
    }
    CHECK(std::set(expected.begin(), expected.end()).size() > 3);
    CHECK(numbers_of(fmt::format("julia --constant=0.4+0.3i --center=0.1,0.07 --zoom=1 --size=20 "
                                 "--iterations=10 --bailout=9 --formula={}",
                                 text)) == expected);
  }
}

TEST_CASE("the shortcuts of z^2 + c change no count") {
  const std::string view =
      "mandelbrot --center=-0.6,0.3 --zoom=2 --size=80 --iterations=3000 --bailout=2";
  CHECK(numbers_of(view) == numbers_of(view + " --formula=z*z + c"));
  CHECK(numbers_of(view + " --start=0") == numbers_of(view));
  CHECK(numbers_of(view + " --start=0.3") != numbers_of(view));
}

TEST_CASE("Newton's method counts the steps to a root, and gives each root a colour") {
  const std::string view =
      "newton --center=0.1,0.07 --zoom=1 --size=20 --shading=0 --cycle=1e9 --oversample=1 "
      "--palette=#ff0000,#00ff00,#0000ff";
  const std::vector<double> counts = numbers_of(view);
  const Image image = Command(view).image();
  const std::array colors{from_rgb(0xff0000), from_rgb(0x00ff00), from_rgb(0x0000ff)};
  for (std::size_t index = 0; index < counts.size(); ++index) {
    Number z = pixel_point(index);
    for (std::size_t steps = 0;; ++steps, z -= (z * z * z - 1.0) / (3.0 * z * z)) {
      const auto root =
          static_cast<std::size_t>(std::lround(std::arg(z) * 1.5 / std::numbers::pi) + 3) % 3;
      if (std::abs(z - std::polar(1.0, 2 * std::numbers::pi * static_cast<double>(root) / 3)) >
          1e-3 * std::numbers::sqrt3)
        continue;
      CHECK(counts[index] == steps);
      CHECK(image.at(index % 20, index / 20) == colors.at(root));
      break;
    }
  }
  // From 0 it goes to 1 and back for ever.
  CHECK(numbers_of("newton --polynomial=z^3 - 2z + 2 --center=0,0 --zoom=1 --size=1").at(0) == -1);
}

TEST_CASE("roots are found once each") {
  const auto roots_of = [](const char* text) {
    return escape::expand_polynomial(escape::compile_formula({text, {}}, {})).roots;
  };
  CHECK(roots_of("z^64 - 1").size() == 64);
  CHECK(roots_of("z^5").size() == 1);
  CHECK(roots_of("z^3 = 1").size() == 3);
  const std::vector<escape::Complex> roots = roots_of("(z - 2)^3 (z - i)");
  REQUIRE(roots.size() == 2);
  CHECK(norm(roots[0] - escape::Complex{2, 0}) < 1e-8);
  CHECK(norm(roots[1] - escape::Complex{0, 1}) < 1e-20);
}

TEST_CASE("faulty requests say what to do") {
  const std::vector<std::pair<const char*, const char*>> faults = {
      {"mandelbrot --formula=c^2", "has no z"},
      {"mandelbrot --formula=z^2 + k", "'k'"},
      {"mandelbrot --formula=z^2 + c --power=3", "takes the place of --power"},
      {"mandelbrot --formula=z^2 + c --center=0,1 --zoom=1e20", "use --power and --fold"},
      {"mandelbrot --power=2.5", "--formula"},
      {"mandelbrot --zoom=1.1e100000", "limit of 1e100000"},
      {"mandelbrot --zoom=0", "at least 1e-6"},
      {"mandelbrot --iterations=2e12", "1e12"},
      {"mandelbrot --center=1;2", "-0.75,0.1"},
      {"mandelbrot --constant=0,1", "it is for julia"},
      {"newton --polynomial=sin(z)", "julia --formula"},
      {"newton --polynomial=z - 1", "at least 2"},
      {"newton --polynomial=z^65 - 1", "limit of 64"},
      {"newton --polynomial=(z - 1)(z^3*20^1e308 - 4i)z", "too large or too small"},
      {"newton --polynomial=1e-300z^2 + 1e300", "too large or too small"},
      {"mandelbrot --preset=seahorse-tail --size=16000 --oversample=16", "raise --limit"},
  };
  for (const auto& [line, message] : faults) {
    CAPTURE(line);
    CHECK_THROWS_WITH(Command(line), Says(message));
  }
}

TEST_CASE("a centre with too few digits gets a note, and so does an empty view") {
  CHECK_THAT(
      Command("mandelbrot --center=-0.743643887,0.131825904 --zoom=1e12 --size=16").messages(),
      Says("has 9 digits"));
  CHECK(Command("mandelbrot --center=-0.743643887,0.131825904 --zoom=1e7 --size=16")
            .messages()
            .empty());
  CHECK_THAT(Command("mandelbrot --center=0,0 --zoom=100 --size=16").messages(), Says("zoom out"));
}

}  // namespace
}  // namespace fractal::test
