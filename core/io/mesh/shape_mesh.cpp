#include "core/io/mesh/shape_mesh.h"

#include "core/base/text_tools.h"
#include "core/io/file_name.h"
#include "core/model/limits.h"

#include <Eigen/Geometry>
#include <assimp/Importer.hpp>
#include <assimp/config.h>
#include <assimp/postprocess.h>
#include <assimp/scene.h>
#include <meshoptimizer.h>

#include <numbers>
#include <span>

namespace armscope::detail {
namespace {

using Point = Eigen::Vector3f;
using MeshColor = std::array<std::uint8_t, 4>;

MeshColor meshColorOf(double red, double green, double blue) {
    const auto byte = [](double share) {
        return std::uint8_t(share > 0 ? std::lround(255 * std::min(share, 1.0)) : 0);
    };
    return {byte(red), byte(green), byte(blue), 255};
}

/// Collects loose triangles, and joins their equal corners at the end.
class MeshBuilder {
public:
    /// A normal that is missing or points inwards becomes the triangle's own.
    void add(const std::array<Point, 3>& points, const std::array<Point, 3>& normals, MeshColor color) {
        const Point face = (points[1] - points[0]).cross(points[2] - points[0]);
        if (!face.allFinite() || face.isZero(0)) return;
        if (m_loose.size() >= 3 * limits::triangles) throw InputError("it is past the limit of 3,000,000 triangles");
        for (std::size_t corner = 0; corner < 3; ++corner) {
            const bool isUsable = normals.at(corner).allFinite() && normals.at(corner).dot(face) > 0;
            m_loose.push_back({points.at(corner), (isUsable ? normals.at(corner) : face).stableNormalized(), color});
        }
    }
    void addFlat(const std::array<Point, 3>& points, MeshColor color) {
        add(points, {Point::Zero(), Point::Zero(), Point::Zero()}, color);
    }

    ShapeMesh finish() const {
        if (m_loose.empty()) throw InputError("it has no triangles");
        ShapeMesh mesh{{}, std::vector<std::uint32_t>(m_loose.size())};
        mesh.corners.resize(meshopt_generateVertexRemap(mesh.indices.data(), nullptr, m_loose.size(), m_loose.data(),
                                                        m_loose.size(), sizeof(ShapeMesh::Corner)));
        meshopt_remapVertexBuffer(mesh.corners.data(), m_loose.data(), m_loose.size(), sizeof(ShapeMesh::Corner),
                                  mesh.indices.data());
        return mesh;
    }

private:
    std::vector<ShapeMesh::Corner> m_loose;
};

/// A profile of (radius, height) from the bottom up, each with its normal, swept about z and then stretched.
void addRevolved(MeshBuilder& builder, const std::vector<std::pair<Eigen::Vector2f, Eigen::Vector2f>>& profile,
                 const Point& stretch, MeshColor color) {
    constexpr int sides = 48;
    const auto at = [&](std::size_t ring, int side) {
        const float angle = 2 * std::numbers::pi_v<float> * float(side % sides) / sides;
        const auto around = [angle](const Eigen::Vector2f& flat) {
            return Point(flat.x() * std::cos(angle), flat.x() * std::sin(angle), flat.y());
        };
        return std::pair<Point, Point>(around(profile[ring].first).cwiseProduct(stretch),
                                       around(profile[ring].second).cwiseQuotient(stretch));
    };
    for (std::size_t ring = 1; ring < profile.size(); ++ring) {
        for (int side = 0; side < sides; ++side) {
            const std::array quad{at(ring - 1, side), at(ring - 1, side + 1), at(ring, side + 1), at(ring, side)};
            for (const std::size_t middle : {1U, 2U})
                builder.add({quad[0].first, quad.at(middle).first, quad.at(middle + 1).first},
                            {quad[0].second, quad.at(middle).second, quad.at(middle + 1).second}, color);
        }
    }
}

void addPrimitive(MeshBuilder& builder, const Shape& shape, MeshColor color) {
    const Point half = Eigen::Vector3d(shape.size.data()).cwiseAbs().cast<float>() / 2;
    if (shape.kind == ShapeKind::Box) {
        for (int face = 0; face < 6; ++face) {
            const float side = face < 3 ? 1 : -1;
            const Point out = side * half[face % 3] * Point::Unit(face % 3);
            const Point u = side * half[(face + 1) % 3] * Point::Unit((face + 1) % 3);
            const Point v = half[(face + 2) % 3] * Point::Unit((face + 2) % 3);
            builder.addFlat({out - u - v, out + u - v, out + u + v}, color);
            builder.addFlat({out - u - v, out + u + v, out - u + v}, color);
        }
    } else if (shape.kind == ShapeKind::Cylinder) {
        addRevolved(builder,
                    {{{0, -1}, {0, -1}},
                     {{1, -1}, {0, -1}},
                     {{1, -1}, {1, 0}},
                     {{1, 1}, {1, 0}},
                     {{1, 1}, {0, 1}},
                     {{0, 1}, {0, 1}}},
                    half, color);
    } else {
        const bool isCapsule = shape.kind == ShapeKind::Capsule;
        std::vector<std::pair<Eigen::Vector2f, Eigen::Vector2f>> profile;
        for (int ring = 0; ring < 26; ++ring) {
            const float rise = std::numbers::pi_v<float> * (float(ring < 13 ? ring : ring - 1) / 24 - 0.5F);
            const Eigen::Vector2f normal(ring % 25 == 0 ? 0 : std::cos(rise), std::sin(rise));
            profile.emplace_back(
                normal + Eigen::Vector2f(0, !isCapsule ? 0 : (ring < 13 ? -half.z() : half.z()) / half.x()), normal);
        }
        addRevolved(builder, profile, isCapsule ? Point(half.x(), half.y(), half.x()) : half, color);
    }
}

/// Without one of its own, a mesh gets a stand-in from Assimp, which must not hide the description's colour.
std::optional<MeshColor> ownColorOf(const aiMaterial& material) {
    aiColor3D diffuse;
    const bool isStandIn =
        material.GetName() == aiString(AI_DEFAULT_MATERIAL_NAME) || material.GetTextureCount(aiTextureType_DIFFUSE) > 0;
    return !isStandIn && material.Get(AI_MATKEY_COLOR_DIFFUSE, diffuse) == AI_SUCCESS
               ? std::optional(meshColorOf(diffuse.r, diffuse.g, diffuse.b))
               : std::nullopt;
}

void addScene(MeshBuilder& builder, const aiScene& scene, const Eigen::Affine3f& start, MeshColor usual) {
    std::vector<std::pair<const aiNode*, Eigen::Affine3f>> waiting{{scene.mRootNode, start}};
    while (!waiting.empty()) {
        const aiNode& node = *waiting.back().first;
        const Eigen::Affine3f pose(
            waiting.back().second.matrix() *
            Eigen::Map<const Eigen::Matrix<float, 4, 4, Eigen::RowMajor>>(&node.mTransformation.a1));
        waiting.pop_back();
        for (const aiNode* child : std::span(node.mChildren, node.mNumChildren)) waiting.emplace_back(child, pose);
        const Eigen::Matrix3f forNormals = pose.linear().inverse().transpose();
        const bool isMirrored = pose.linear().determinant() < 0;
        for (const unsigned index : std::span(node.mMeshes, node.mNumMeshes)) {
            const aiMesh& mesh = *scene.mMeshes[index];
            const MeshColor color = ownColorOf(*scene.mMaterials[mesh.mMaterialIndex]).value_or(usual);
            for (const aiFace& face : std::span(mesh.mFaces, mesh.mNumFaces)) {
                // Real meshes hold loose lines too.
                if (face.mNumIndices != 3) continue;
                std::array<Point, 3> points;
                std::array<Point, 3> normals;
                for (std::size_t corner = 0; corner < 3; ++corner) {
                    const unsigned vertex = face.mIndices[isMirrored ? 2 - corner : corner];
                    points.at(corner) = pose * Point(&mesh.mVertices[vertex].x);
                    normals.at(corner) =
                        mesh.mNormals ? Point(forNormals * Point(&mesh.mNormals[vertex].x)) : Point::Zero();
                }
                builder.add(points, normals, color);
            }
        }
    }
}

void addMeshFile(MeshBuilder& builder, const Shape& shape, MeshColor color) {
    const std::string ending = endingOf(shape.file);
    if (!isOneOf(ending, {"stl", "dae", "obj", "gltf", "glb"}))
        throw InputError("a mesh has to be STL, COLLADA, OBJ or glTF");
    std::error_code error;
    const std::uintmax_t bytes = std::filesystem::file_size(pathNamed(shape.file), error);
    if (error) throw InputError("there is no such file");
    if (bytes > limits::meshBytes) throw InputError("it is past the limit of 64 MiB");
    Assimp::Importer importer;
    importer.SetPropertyBool(AI_CONFIG_IMPORT_COLLADA_IGNORE_UP_DIRECTION, true);
    importer.SetPropertyBool(AI_CONFIG_IMPORT_NO_SKELETON_MESHES, true);
    // Assimp's check refuses a whole file for a fault in a part that is not drawn, such as two cameras of one name.
    importer.SetPropertyInteger(AI_CONFIG_PP_RVC_FLAGS, aiComponent_CAMERAS | aiComponent_LIGHTS |
                                                            aiComponent_ANIMATIONS | aiComponent_BONEWEIGHTS);
    const aiScene* scene = importer.ReadFile(shape.file, aiProcess_RemoveComponent);
    if (scene) scene = importer.ApplyPostProcessing(aiProcess_Triangulate | aiProcess_ValidateDataStructure);
    if (!scene || !scene->mRootNode)
        throw InputError("it could not be read: " +
                         trimmed(std::string(importer.GetErrorString()).substr(0, 120), ". \n"));
    Eigen::Affine3f start(Eigen::Scaling(Point(Eigen::Vector3d(shape.size.data()).cast<float>())));
    if (ending.starts_with("gl")) start.rotate(Eigen::AngleAxisf(std::numbers::pi_v<float> / 2, Point::UnitX()));
    addScene(builder, *scene, start, color);
}

} // namespace

ShapeMesh meshOf(const Shape& shape) {
    const std::array<double, 3> color = shape.color.value_or(std::array{0.74, 0.76, 0.79});
    MeshBuilder builder;
    return atPlace(shape.kind == ShapeKind::Mesh ? shape.file : nameOf(shape.kind), [&] {
        (shape.kind == ShapeKind::Mesh ? addMeshFile : addPrimitive)(builder, shape,
                                                                     meshColorOf(color[0], color[1], color[2]));
        return builder.finish();
    });
}

ShapeMesh lighterCopyOf(const ShapeMesh& mesh, std::size_t triangles) {
    if (mesh.triangleCount() <= triangles) return mesh;
    // Corners that differ only in their normals would be seams, which the simplifier keeps.
    std::vector<ShapeMesh::Corner> corners = mesh.corners;
    for (ShapeMesh::Corner& corner : corners) corner.normal.setZero();
    std::vector<std::uint32_t> joined(mesh.indices.size());
    meshopt_generateShadowIndexBuffer(joined.data(), mesh.indices.data(), joined.size(), corners.data(), corners.size(),
                                      sizeof(ShapeMesh::Corner), sizeof(ShapeMesh::Corner));
    std::vector<std::uint32_t> dense(corners.size());
    const std::size_t count =
        meshopt_optimizeVertexFetchRemap(dense.data(), joined.data(), joined.size(), corners.size());
    meshopt_remapIndexBuffer(joined.data(), joined.data(), joined.size(), dense.data());
    meshopt_remapVertexBuffer(corners.data(), corners.data(), corners.size(), sizeof(ShapeMesh::Corner), dense.data());

    std::vector<std::uint32_t> kept(joined.size());
    const float* positions = corners[0].position.data();
    std::size_t size = meshopt_simplify(kept.data(), joined.data(), joined.size(), positions, count,
                                        sizeof(ShapeMesh::Corner), 3 * triangles, 0.02F, 0, nullptr);
    // A soup of small parts has too few shared edges for that.
    if (size > 6 * triangles)
        size = meshopt_simplifySloppy(kept.data(), joined.data(), joined.size(), positions, count,
                                      sizeof(ShapeMesh::Corner), 6 * triangles, 0.05F, nullptr);
    if (size == 0) return mesh;
    MeshBuilder builder;
    for (std::size_t first = 0; first < size; first += 3)
        builder.addFlat(
            {corners[kept[first]].position, corners[kept[first + 1]].position, corners[kept[first + 2]].position},
            corners[kept[first]].color);
    return builder.finish();
}

} // namespace armscope::detail
