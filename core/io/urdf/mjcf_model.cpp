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

/// Whether the element gives its orientation in one of the four ways other than a quaternion.
bool givesOtherThanQuaternion(const pugi::xml_node& node) {
    const auto has = [&](const char* name) { return !node.attribute(name).empty(); };
    const auto others = std::ranges::count_if(std::array{"axisangle", "euler", "xyaxes", "zaxis"}, has);
    if (others + int(has("quat")) > 1)
        throw InputError("an element can have only one of quat, axisangle, euler, xyaxes and zaxis");
    return others > 0;
}

/// These are the attributes of the elements that bear on the kinematics, each between spaces.
const std::map<std::string, std::string_view> knownMjcfAttributes{
    {"body", " name childclass pos quat axisangle xyaxes zaxis euler mocap gravcomp sleep simple user "},
    {"frame", " name childclass pos quat axisangle xyaxes zaxis euler "},
    {"site", " name class type group pos quat axisangle xyaxes zaxis euler fromto size material rgba user "},
    {"joint", " name class type group pos axis springdamper limited actuatorfrclimited solreflimit solimplimit "
              "solreffriction solimpfriction stiffness range actuatorfrcrange actuatorgravcomp margin ref springref "
              "armature damping frictionloss user "}};

} // namespace

MjcfModel::MjcfModel(const XmlFile& file, Warnings& warnings)
    : m_file(file), m_warnings(warnings), m_angleUnit(std::numbers::pi / 180) {
    forEachChild(file.root(), [this](const pugi::xml_node& section) {
        if (std::string_view(section.name()) == "compiler") readCompiler(section);
        if (std::string_view(section.name()) == "default") readDefaults(section, "");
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
            forEachChild(includedBy(child).root(), visit);
        } catch (const InputError& error) {
            // The innermost element has named its line already.
            if (holds(error.place(), "line ")) throw;
            throw InputError(placeOf(child), error.what());
        }
    }
    --m_depth;
}

const XmlFile& MjcfModel::fileOf(const pugi::xml_node& node) const {
    const auto home = std::ranges::find_if(m_included, [&](const XmlFile& file) { return file.holds(node); });
    return home == m_included.end() ? m_file : *home;
}

std::string MjcfModel::placeOf(const pugi::xml_node& node) const {
    const XmlFile& file = fileOf(node);
    return &file == &m_file ? file.lineOf(node) : nameOfPath(file.path()) + ", " + file.lineOf(node);
}

/// MuJoCo looks for the file from the main model's folder first, and then from that of the file with the include.
const XmlFile& MjcfModel::includedBy(const pugi::xml_node& include) {
    if (m_file.path().empty()) throw InputError("a text that is in no file cannot include another");
    const std::filesystem::path name = pathNamed(include.attribute("file").value());
    std::filesystem::path path = (m_file.path().parent_path() / name).lexically_normal();
    if (std::error_code ignored; !std::filesystem::exists(path, ignored))
        path = (fileOf(include).path().parent_path() / name).lexically_normal();
    const auto known = std::ranges::find(m_included, path, &XmlFile::path);
    if (known != m_included.end()) return *known;
    std::string xml = readIncludedFile(path);
    m_bytes += xml.size();
    if (m_bytes > limits::fileBytes || m_included.size() > 200)
        throw InputError("the includes are past the limit of 200 files or 16 MiB");
    atPlace(nameOfPath(path), [&] { m_included.emplace_back(std::move(xml), path); });
    return m_included.back();
}

void MjcfModel::warnOfUnknownAttributes(const pugi::xml_node& element) {
    const auto known = knownMjcfAttributes.find(element.name());
    if (known == knownMjcfAttributes.end()) return;
    for (const pugi::xml_attribute& attribute : element.attributes()) {
        const std::string name = attribute.name();
        if (holds(known->second, ' ' + name + ' ') || m_unknownAttributes.size() >= 5) continue;
        if (m_unknownAttributes.insert(name).second)
            m_warnings.push_back(placeOf(element) + ": the attribute " + inQuotes(name) + " of <" + element.name() +
                                 "> is unknown, and is not used");
    }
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
    m_stripsMeshPaths = compiler.attribute("strippath").as_bool(m_stripsMeshPaths);
    m_limitsByRange = compiler.attribute("autolimits").as_bool(m_limitsByRange);
}

/// The outermost <default> has no parent class, and adds to the class "main".
void MjcfModel::readDefaults(const pugi::xml_node& defaults, const std::string& parentClass) {
    const bool isOutermost = parentClass.empty();
    const std::string name = defaults.attribute("class").as_string("main");
    std::vector<pugi::xml_node> elements = m_classes[isOutermost ? "main" : parentClass];
    forEachChild(defaults, [&](const pugi::xml_node& child) {
        if (!isOneOf(child.name(), {"joint", "site", "geom", "mesh", "material", "equality"})) return;
        warnOfUnknownAttributes(child);
        if (elements.size() == limits::keys) throw InputError("a class is past the limit of 1,000 defaults");
        elements.insert(elements.begin(), child);
    });
    m_classes[name] = elements;
    if (isOutermost) m_classes["main"] = elements;
    // A nested class inherits all of its parent's defaults, even those that are written after it.
    forEachChild(defaults, [&](const pugi::xml_node& child) {
        if (std::string_view(child.name()) == "default") readDefaults(child, name);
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
    // All kinds of constraint share the defaults of <equality>.
    const bool isConstraint = std::string_view(node.parent().name()) == "equality" || node.attribute("joint1");
    const std::string_view tag = isConstraint ? "equality" : node.name();
    for (const pugi::xml_node& defaults : m_classes.at(name)) {
        if (defaults.name() == tag) element.layers.push_back(defaults);
    }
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
    // MuJoCo uses a quaternion only if no other form is given, not even by the element's class.
    auto layer = std::ranges::find_if(element.layers, givesOtherThanQuaternion);
    if (layer == element.layers.end())
        layer = std::ranges::find_if(element.layers,
                                     [](const pugi::xml_node& node) { return !node.attribute("quat").empty(); });
    return Eigen::Translation3d(element.vector("pos", Vector3::Zero())) *
           Transform(layer == element.layers.end() ? Rotation::Identity() : orientationIn(*layer));
}

std::string MjcfModel::meshFile(const pugi::xml_node& mesh, const std::string& name) const {
    const std::filesystem::path file = m_stripsMeshPaths ? pathNamed(name).filename() : pathNamed(name);
    const std::filesystem::path usual = pathNamed(m_meshFolder) / file;
    // An included file may name its meshes from its own folder.
    std::error_code ignored;
    const std::filesystem::path besideInclude = fileOf(mesh).path().parent_path() / file;
    const bool isBesideInclude = !std::filesystem::exists(m_file.path().parent_path() / usual, ignored) &&
                                 std::filesystem::exists(besideInclude, ignored);
    return nameOfPath(isBesideInclude ? std::filesystem::absolute(besideInclude, ignored) : usual);
}

} // namespace armscope::detail
