// Binary STL, Wavefront OBJ and binary glTF 2.0, each written as a stream.
#include "output/output.hpp"

#include <fmt/format.h>

#include <cmath>

#include "color/linear_light.hpp"
#include "fractal/version.hpp"
#include "output/mesh/export.hpp"

namespace fractal {
namespace {

/// A sink made of two functions.
template <typename TakeVertex, typename TakeTriangle>
void play_mesh(const MeshExport& mesh, TakeVertex take_vertex, TakeTriangle take_triangle) {
  struct Sink final : MeshSink {
    Sink(TakeVertex& vertices, TakeTriangle& triangles)
        : on_vertex(vertices), on_triangle(triangles) {}
    void vertex(const MeshVertex& vertex) override { on_vertex(vertex); }
    void triangle(const IndexTriple& indices, const std::array<Vec3, 3>& corners) override {
      on_triangle(indices, corners);
    }
    TakeVertex& on_vertex;
    TakeTriangle& on_triangle;
  } sink(take_vertex, take_triangle);
  mesh.play(sink);
}

constexpr auto pass_over = [](const auto&... /*anything*/) {};

void write_stl(const Picture& picture, const Writing& writing) {
  const MeshExport mesh(picture, 1, writing.work);
  MeshBytes file(writing, mesh.triangles());
  // A header that began with "solid" would pass for the text format.
  file.pending = fmt::format("{:<80}", fmt::format("Binary STL from fractal {}", version));
  file.put(static_cast<std::uint32_t>(mesh.triangles()));
  play_mesh(mesh, pass_over, [&](const IndexTriple&, const std::array<Vec3, 3>& corners) {
    file.put(mesh.stored_normal(corners));
    for (const Vec3 corner : corners) file.put(mesh.stored(corner));
    file.put(std::uint16_t{0});
    file.step();
  });
  file.flush();
}

void write_obj(const Picture& picture, const Writing& writing) {
  const MeshExport mesh(picture, 1, writing.work);
  MeshBytes file(writing, mesh.vertices() + mesh.triangles());
  const auto out = std::back_inserter(file.pending);
  fmt::format_to(out, "# fractal {}\no fractal\n", version);
  const bool smooth = mesh.has_normals();
  play_mesh(
      mesh,
      [&](const MeshVertex& vertex) {
        const auto [x, y, z] = mesh.stored(vertex.position);
        fmt::format_to(out, "v {} {} {}\n", x, y, z);
        const auto brief = [](double part) { return std::round(part * 1e4) / 1e4 + 0.0; };
        const Vec3 normal = vertex.normal;
        if (smooth)
          fmt::format_to(out, "vn {} {} {}\n", brief(normal.x), brief(normal.y), brief(normal.z));
        file.step();
      },
      [&](const IndexTriple& at, const std::array<Vec3, 3>&) {
        if (smooth) {
          fmt::format_to(out, "f {0}//{0} {1}//{1} {2}//{2}\n", at[0] + 1, at[1] + 1, at[2] + 1);
        } else {
          fmt::format_to(out, "f {} {} {}\n", at[0] + 1, at[1] + 1, at[2] + 1);
        }
        file.step();
      });
  file.flush();
}

/// A vertex is a position, a colour of four 16-bit numbers and perhaps a normal. The indices follow
/// all the vertices.
struct GltfLayout {
  explicit GltfLayout(const MeshExport& mesh)
      : stride(mesh.has_normals() ? 32 : 20),
        vertex_bytes(stride * mesh.vertices()),
        index_bytes(12 * mesh.triangles()) {}

  std::uint64_t stride;
  std::uint64_t vertex_bytes;
  std::uint64_t index_bytes;
};

/// It holds no text of the user's, so nothing needs escaping.
std::string gltf_json(const MeshExport& mesh, const GltfLayout& layout) {
  const auto corner = [&](Vec3 position) {
    const auto [x, y, z] = mesh.stored(position);
    return fmt::format("[{},{},{}]", double{x}, double{y}, double{z});
  };
  const std::string normals = fmt::format(
      R"(,{{"bufferView":0,"byteOffset":20,"componentType":5126,"type":"VEC3","count":{}}})",
      mesh.vertices());
  std::string json = fmt::format(
      R"({{"asset":{{"version":"2.0","generator":"fractal {version}"}},"scene":0,)"
      R"("scenes":[{{"nodes":[0]}}],"nodes":[{{"name":"fractal","mesh":0}}],)"
      R"("materials":[{{"alphaMode":"{alpha}",)"
      R"("pbrMetallicRoughness":{{"metallicFactor":0,"roughnessFactor":0.7}}}}],)"
      R"("meshes":[{{"primitives":[{{"attributes":{{"POSITION":0,"COLOR_0":1{normal}}},)"
      R"("indices":2,"material":0}}]}}],"accessors":[)"
      R"({{"bufferView":0,"componentType":5126,"type":"VEC3","count":{vertices},)"
      R"("min":{low},"max":{high}}},)"
      R"({{"bufferView":0,"byteOffset":12,"componentType":5123,"normalized":true,"type":"VEC4",)"
      R"("count":{vertices}}},)"
      R"({{"bufferView":1,"componentType":5125,"type":"SCALAR","count":{indices}}}{normals}],)"
      R"("bufferViews":[)"
      R"({{"buffer":0,"byteLength":{vertex_bytes},"byteStride":{stride},"target":34962}},)"
      R"({{"buffer":0,"byteOffset":{vertex_bytes},"byteLength":{index_bytes},"target":34963}}],)"
      R"("buffers":[{{"byteLength":{bytes}}}]}})",
      fmt::arg("version", version), fmt::arg("alpha", mesh.is_opaque() ? "OPAQUE" : "BLEND"),
      fmt::arg("vertices", mesh.vertices()), fmt::arg("indices", 3 * mesh.triangles()),
      fmt::arg("low", corner(mesh.box().low)), fmt::arg("high", corner(mesh.box().high)),
      fmt::arg("normal", mesh.has_normals() ? R"(,"NORMAL":3)" : ""),
      fmt::arg("normals", mesh.has_normals() ? normals : ""), fmt::arg("stride", layout.stride),
      fmt::arg("vertex_bytes", layout.vertex_bytes), fmt::arg("index_bytes", layout.index_bytes),
      fmt::arg("bytes", layout.vertex_bytes + layout.index_bytes));
  json.resize((json.size() + 3) / 4 * 4, ' ');
  return json;
}

void write_glb(const Picture& picture, const Writing& writing) {
  const MeshExport mesh(picture, 0.001, writing.work);
  const GltfLayout layout(mesh);
  const std::string json = gltf_json(mesh, layout);
  const std::uint64_t data_bytes = layout.vertex_bytes + layout.index_bytes;
  const std::uint64_t file_bytes = 12 + 8 + json.size() + 8 + data_bytes;
  if (file_bytes > UINT32_MAX) {
    throw Error(ErrorKind::limit, "a .glb holds at most 4 GB; use fewer --iterations, or an .stl");
  }
  MeshBytes file(writing, mesh.vertices() + mesh.triangles());
  file.pending = "glTF";
  file.put(std::uint32_t{2});
  file.put(static_cast<std::uint32_t>(file_bytes));
  file.put(static_cast<std::uint32_t>(json.size()));
  file.pending += "JSON" + json;
  file.put(static_cast<std::uint32_t>(data_bytes));
  file.pending.append("BIN", 4);

  const LinearLight& light = linear_light();
  const auto put_vertex = [&](const MeshVertex& vertex) {
    file.put(mesh.stored(vertex.position));
    const auto [r, g, b, a] = vertex.color;
    for (const double share :
         {light.of_level[r], light.of_level[g], light.of_level[b], a / 255.0}) {
      file.put(static_cast<std::uint16_t>(std::lround(share * UINT16_MAX)));
    }
    if (mesh.has_normals()) file.put(as_floats(vertex.normal));
    file.step();
  };
  play_mesh(mesh, put_vertex, pass_over);
  play_mesh(mesh, pass_over, [&](const IndexTriple& indices, const std::array<Vec3, 3>&) {
    for (const std::uint32_t index : indices) file.put(index);
    file.step();
  });
  file.flush();
}

}  // namespace

extern const Output glb_output{
    .name = "glb", .extensions = ".glb", .is_mesh = true, .write = write_glb};
extern const Output obj_output{
    .name = "obj", .extensions = ".obj", .is_text = true, .is_mesh = true, .write = write_obj};
extern const Output stl_output{
    .name = "stl", .extensions = ".stl", .is_mesh = true, .write = write_stl};

}  // namespace fractal
