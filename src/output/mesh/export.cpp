#include "output/mesh/export.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "base/place.hpp"
#include "engine/solid/lit_solid.hpp"
#include "engine/solid/models/stored_model.hpp"
#include "engine/solid/options.hpp"
#include "scene/kind.hpp"
#include "scene/syntax/lengths.hpp"

namespace fractal {
namespace {

/// Twice a triangle's area along its normal, once its corners are scaled and stored as floats.
Vec3 rounded_area(std::array<Vec3, 3> corners, double scale) {
  for (Vec3& corner : corners) {
    const auto [x, y, z] = as_floats(corner * scale);
    corner = {x, y, z};
  }
  return cross(corners[1] - corners[0], corners[2] - corners[0]);
}

struct MeshMeasure final : MeshSink {
  void vertex(const MeshVertex& vertex) override {
    ++vertices;
    box.add(vertex.position);
    is_opaque = is_opaque && vertex.color.a == 255;
  }
  void triangle(const IndexTriple& /*indices*/, const std::array<Vec3, 3>& corners) override {
    ++triangles;
    if (rounded_area(corners, 1) == Vec3{}) ++collapsed;
  }

  std::uint64_t vertices = 0;
  std::uint64_t triangles = 0;
  std::uint64_t collapsed = 0;  ///< Triangles that rounding leaves with no area.
  Box3 box;
  bool is_opaque = true;
};

/// The picture again, with its figure in space where it has one. Its messages were given before.
Picture prepared_for_mesh(Scene scene, const Work& work) {
  scene.layers.front().settings<SolidSettings>().for_mesh = true;
  return prepare_picture(std::move(scene), {work.threads, work.limit}, false);
}

bool fits_at_depth(Scene scene, int depth, double most, const Work& work) {
  scene.layers.front().iterations = depth;
  try {
    const Picture picture = prepared_for_mesh(std::move(scene), work);
    return picture.layers.front().artwork->mesh()->fewest_triangles(most) <= most;
  } catch (const Error& error) {
    if (error.kind() != ErrorKind::limit) throw;
    return false;
  }
}

Error too_many_triangles(const Picture& picture, double most, const Work& work) {
  const std::optional<std::int64_t> depth = picture.stats.front().iterations;
  int fitting = -1;
  for (auto failing = static_cast<int>(depth.value_or(0)); failing - fitting > 1;) {
    // Shallow depths are the quick ones to try, and the answer is usually among them.
    const int middle = std::min((fitting + failing) / 2, 2 * fitting + 2);
    (fits_at_depth(picture.scene, middle, most, work) ? fitting : failing) = middle;
  }
  const std::string fix = fitting >= 0 ? fmt::format("depth {0} fits, so use -n {0}", fitting)
                          : depth      ? "use a smaller figure"
                                       : "use a larger --thickness or fewer --points";
  return {ErrorKind::limit,
          fmt::format("this mesh would have more than the limit of {:g} triangles; {}, or raise "
                      "--limit",
                      most, fix)};
}

void note_picture_options(const Picture& picture, const Work& work) {
  const Framing& framing = picture.scene.layers.front().framing;
  if (framing.rotate != 0 || framing.flip != Flip::none || framing.zoom || framing.view ||
      picture.scene.caption || !picture.layers.front().trail.empty()) {
    work.note(
        "a mesh is the whole figure on its own axes; --rotate, --flip, --zoom, --view, captions "
        "and blur apply only to pictures");
  }
}

}  // namespace

MeshExport::MeshExport(const Picture& picture, double millimetre, const Work& work)
    : work_(work), most_(triangle_limit(work)) {
  if (picture.layers.size() != 1) {
    throw option_error("--output", "a mesh holds one figure; give a scene that has just one layer");
  }
  const Layer& layer = picture.scene.layers.front();
  const Artwork& artwork = *picture.layers.front().artwork;
  if (dynamic_cast<const LitSolid*>(&artwork) != nullptr) {
    mesh_ = artwork.mesh();
  } else {
    try {
      picture_ = prepared_for_mesh(picture.scene, work);
    } catch (const StoredModel::Full&) {
      throw too_many_triangles(picture, most_, work);
    }
    mesh_ = picture_.layers.front().artwork->mesh();
  }
  if (!mesh_) {
    throw option_error("--output",
                       fmt::format("this {} has no lines or bodies to make a mesh of; write a "
                                   "picture, such as a .png",
                                   layer.kind->name));
  }
  if (mesh_->fewest_triangles(most_) > most_) throw too_many_triangles(picture, most_, work);
  note_picture_options(picture, work);
  MeshMeasure measure;
  play(measure);
  if (measure.triangles == 0) {
    throw option_error("--output", "nothing is drawn at this depth, so there is no mesh to write");
  }
  if (measure.collapsed > 0) {
    work.warn(
        fmt::format("{} of this mesh's triangles are too small for the 32-bit numbers of its "
                    "format, and collapse; use a larger --thickness or fewer --iterations",
                    measure.collapsed));
  }
  vertices_ = measure.vertices;
  triangles_ = measure.triangles;
  box_ = measure.box;
  is_opaque_ = measure.is_opaque;
  fit(picture, millimetre);
}

void MeshExport::fit(const Picture& picture, double millimetre) {
  const Page& page = picture.page;
  if (picture.scene.size.unit != Unit::px) {
    const double millimetres_a_pixel = 25.4 / *page.dpi;
    Layer layer = picture.scene.layers.front();
    settle_lengths(layer, *page.dpi);
    const double margin = layer.framing.margin.value_or(0);
    const Point room =
        (page.paper->size * page.paper->pixels_per_unit - Point{margin, margin} * 2) *
        millimetres_a_pixel;
    const Vec3 size = box_.size();
    scale_ = millimetre *
             std::min({room.x / size.x, room.y / size.y, std::max(room.x, room.y) / size.z});
  }
  const double farthest = std::max(norm(box_.low), norm(box_.high)) * scale_;
  if (!(farthest < 1e18 && farthest > 1e-18)) {
    throw Error(ErrorKind::limit,
                "this mesh is too large or too small for the 32-bit numbers of its format; give it "
                "a physical size, such as --size 100mm");
  }
}

std::array<float, 3> MeshExport::stored(Vec3 position) const {
  return as_floats(position * scale_);
}

std::array<float, 3> MeshExport::stored_normal(const std::array<Vec3, 3>& corners) const {
  const Vec3 area = rounded_area(corners, scale_);
  return as_floats(area * (1 / std::max(std::sqrt(dot(area, area)), 1e-300)));
}

void MeshBytes::flush() {
  writing_.write(pending);
  pending.clear();
  writing_.work.progress(static_cast<double>(done_) / static_cast<double>(steps_));
}

}  // namespace fractal
