// `fractal mandelbrot`, `fractal julia` and `fractal newton`.
#include "kinds/escape/files/location.hpp"
#include "kinds/escape/prepare.hpp"
#include "kinds/escape/settings.hpp"

namespace fractal {
namespace {

constexpr std::string_view line_options =
    "frame no-fit dot-size detail smooth samples field attractor strength";
/// Enough that the colours of each picture of a zoom are near those that it would choose alone.
constexpr std::size_t samples_of_zoom = 12;

}  // namespace

const Kind mandelbrot_kind{
    .name = "mandelbrot",
    .summary = "Draw the Mandelbrot set or a related set, at any zoom",
    .examples =
        "seahorse-valley --relief\n"
        "--center -0.7436438870371587,0.1318259042053120 --zoom 1e10\n"
        "--formula 'z^3 - z + c' --start 0.577",
    .declare_options = escape::declare_mandelbrot_options,
    .prepare = escape::prepare_escape,
    .lacks = line_options,
    .described = "formula power fold center iterations",
    .identity = "formula fold",
    .read_file = escape::read_location,
    .file_endings = ".kfr .par .f3.toml",
    .toml_ending = ".f3.toml",
    .hold_still = escape::hold_escape_still,
    .zoom_samples = samples_of_zoom,
    .companion = {"julia", "Julia set", "constant",
                  "power fold formula define bailout palette color color-by relief bands size dpi "
                  "landscape"},
};

const Kind julia_kind{
    .name = "julia",
    .summary = "Draw a Julia set, at any zoom",
    .examples = "rabbit\n--constant -0.4+0.6i --palette magma",
    .declare_options = escape::declare_julia_options,
    .prepare = escape::prepare_escape,
    .lacks = line_options,
    .described = "formula power fold constant center iterations",
    .identity = "formula fold",
    .read_file = escape::read_location,
    .toml_ending = ".f3.toml",
    .hold_still = escape::hold_escape_still,
    .zoom_samples = samples_of_zoom,
};

const Kind newton_kind{
    .name = "newton",
    .summary = "Colour each point by the root that Newton's method finds from it",
    .examples = "--polynomial 'z^5 - 1'\n--polynomial 'z^3 - 2z + 2' --relief",
    .declare_options = escape::declare_newton_options,
    .prepare = escape::prepare_escape,
    .lacks = line_options,
    .described = "polynomial center",
    .identity = "polynomial",
    .read_file = escape::read_location,
    .toml_ending = ".f3.toml",
    .hold_still = escape::hold_escape_still,
    .zoom_samples = samples_of_zoom,
};

}  // namespace fractal
