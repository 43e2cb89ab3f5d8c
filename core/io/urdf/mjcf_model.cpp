#include "core/io/urdf/mjcf_model.h"

#include "core/base/text_tools.h"
#include "core/io/file_name.h"
#include "core/model/expression.h"
#include "core/model/limits.h"

#include <numbers>

namespace armscope::detail {
namespace {

Vector3 unitAlong(const Vector3& vector, const char* name) {
    if (!(vector.norm() > 1e-12)) throw InputError(name, "it has no direction");
    return vector.normalized();
}

/// The least rotation that takes z there. For −z, MuJoCo rotates about x.
Rotation rotationOfZTo(const Vector3& direction) {
    const Vector3 axis = Vector3::UnitZ().cross(direction);
    return Eigen::AngleAxisd(std::atan2(axis.norm(), direction.z()),
                             axis.norm() < 1e-10 ? Vector3::UnitX() : axis.normalized())
        .toRotationMatrix();
}

bool givesOrientation(const pugi::xml_node& node) {
    return std::ranges::any_of(std::array{"quat", "axisangle", "euler", "xyaxes", "zaxis"},
                               [&](const char* name) { return !node.attribute(name).empty(); });
}

} // namespace

MjcfModel::MjcfModel(const XmlFile& file) : m_file(file), m_angleUnit(std::numbers::pi / 180) {
    forEachChild(file.root(), [this](const pugi::xml_node& section) {
        if (std::string_view(section.name()) == "compiler") readCompiler(section);
        if (std::string_view(section.name()) == "default") readDefaults(section, {});
    });
}

void MjcfModel::forEachChild(const pugi::xml_node& parent, const std::function<void(const pugi::xml_node&)>& visit) {
    if (++m_depth > 2 * limits::nesting)
        throw InputError("bodies and includes are nested past the limit of 128 levels");
    for (const pugi::xml_node& child : parent.children()) {
        try {
            if (++m_visits > mostXmlElements)
                throw InputError("with its includes, the model is past the limit of 200,000 elements");
            if (std::string_view(child.name()) != "include") {
                visit(child);
                continue;
            }
            if (m_file.path().empty()) throw InputError("a text that is in no file cannot include another");
            const std::filesystem::path path =
                (m_file.path().parent_path() / pathNamed(child.attribute("file").value())).lexically_normal();
            if (std::ranges::count(m_included, path, &XmlFile::path) == 0) {
                std::string xml = readIncludedFile(path);
                if ((m_bytes += xml.size()) > limits::fileBytes || m_included.size() > 200)
                    throw InputError("the includes are past the limit of 200 files or 16 MiB");
                atPlace(nameOfPath(path), [&] { m_included.emplace_back(std::move(xml), path); });
            }
            forEachChild(std::ranges::find(m_included, path, &XmlFile::path)->root(), visit);
        } catch (const InputError& error) {
            // The innermost element has named its line already.
            if (holds(error.place(), "line ")) throw;
            const auto home = std::ranges::find_if(m_included, [&](const XmlFile& one) { return one.holds(child); });
            throw InputError(home == m_included.end() ? m_file.lineOf(child)
                                                      : nameOfPath(home->path()) + ", " + home->lineOf(child),
                             error.what());
        }
    }
    --m_depth;
}

void MjcfModel::readCompiler(const pugi::xml_node& compiler) {
    if (const std::string_view angle = compiler.attribute("angle").value(); !angle.empty()) {
        if (angle != "radian" && angle != "degree") throw InputError("angle is either radian or degree");
        m_angleUnit = angle == "radian" ? 1 : std::numbers::pi / 180;
    }
    if (std::string_view(compiler.attribute("coordinate").value()) == "global")
        throw InputError("global coordinates are not supported");
    m_eulerSequence = compiler.attribute("eulerseq").as_string(m_eulerSequence.c_str());
    if (m_eulerSequence.size() != 3 || m_eulerSequence.find_first_not_of("xyzXYZ") != std::string::npos)
        throw InputError("eulerseq needs three of the letters x, y and z");
    m_meshFolder =
        compiler.attribute("meshdir").as_string(compiler.attribute("assetdir").as_string(m_meshFolder.c_str()));
    m_limitsByRange = compiler.attribute("autolimits").as_bool(m_limitsByRange);
}

void MjcfModel::readDefaults(const pugi::xml_node& defaults, const std::vector<pugi::xml_node>& above) {
    const bool isTop = above.empty();
    std::vector<pugi::xml_node> layers = isTop ? m_classes["main"] : above;
    layers.insert(layers.begin(), defaults);
    if (layers.size() > limits::nesting) throw InputError("defaults are nested past the limit of 64 levels");
    m_classes[defaults.attribute("class").as_string("main")] = layers;
    if (isTop) m_classes["main"] = layers;
    forEachChild(defaults, [&](const pugi::xml_node& child) {
        if (std::string_view(child.name()) == "default") readDefaults(child, layers);
    });
}

pugi::xml_attribute MjcfModel::Element::operator[](const char* name) const {
    const auto layer =
        std::ranges::find_if(layers, [name](const pugi::xml_node& node) { return !node.attribute(name).empty(); });
    return layer == layers.end() ? pugi::xml_attribute() : layer->attribute(name);
}

MjcfModel::Element MjcfModel::withDefaults(const pugi::xml_node& node, const std::string& inheritedClass) const {
    const std::string name = node.attribute("class").as_string(inheritedClass.c_str());
    if (!m_classes.contains(name)) throw InputError("there is no class " + inQuotes(name));
    Element element{{node}};
    for (const pugi::xml_node& defaults : m_classes.at(name)) element.layers.push_back(defaults.child(node.name()));
    return element;
}

Rotation MjcfModel::orientationIn(const pugi::xml_node& node) const {
    const auto numbers = [&](const char* name, std::size_t count) {
        return numbersIn(node.attribute(name), count, count);
    };
    if (const auto parts = numbers("axisangle", 4); !parts.empty())
        return Eigen::AngleAxisd(m_angleUnit * parts[3], unitAlong(Vector3(parts.data()), "axisangle"))
            .toRotationMatrix();
    if (const auto parts = numbers("zaxis", 3); !parts.empty())
        return rotationOfZTo(unitAlong(Vector3(parts.data()), "zaxis"));
    Rotation rotation = Rotation::Identity();
    if (const auto parts = numbers("xyaxes", 6); !parts.empty()) {
        const Vector3 x = unitAlong(Vector3(parts.data()), "xyaxes");
        const Vector3 z = unitAlong(x.cross(Vector3(&parts[3])), "xyaxes");
        rotation << x, z.cross(x), z;
    } else if (const auto angles = numbers("euler", 3); !angles.empty()) {
        // Small letters are moving axes, and capitals fixed ones.
        for (std::size_t index = 0; const char letter : m_eulerSequence) {
            const Rotation step =
                turn(static_cast<Axis>(letter - (letter >= 'x' ? 'x' : 'X')), m_angleUnit * angles[index++]).linear();
            rotation = letter >= 'x' ? Rotation(rotation * step) : Rotation(step * rotation);
        }
    } else {
        const std::vector<double> wxyz = numbers("quat", 4);
        const Eigen::Quaterniond quaternion(wxyz.at(0), wxyz.at(1), wxyz.at(2), wxyz.at(3));
        if (!(quaternion.norm() > 1e-12)) throw InputError("quat", "it has no length");
        rotation = quaternion.normalized().toRotationMatrix();
    }
    return rotation;
}

Transform MjcfModel::poseOf(const Element& element) const {
    if (const std::vector<double> ends = numbersIn(element["fromto"], 6, 6); !ends.empty()) {
        const Vector3 from(ends.data());
        const Vector3 to(&ends[3]);
        return Eigen::Translation3d((from + to) / 2) * Transform(rotationOfZTo(unitAlong(from - to, "fromto")));
    }
    const auto layer = std::ranges::find_if(element.layers, givesOrientation);
    return Eigen::Translation3d(element.vector("pos", Vector3::Zero())) *
           Transform(layer == element.layers.end() ? Rotation::Identity() : orientationIn(*layer));
}

std::string MjcfModel::meshFile(const std::string& name) const {
    return nameOfPath(pathNamed(m_meshFolder) / pathNamed(name));
}

} // namespace armscope::detail
