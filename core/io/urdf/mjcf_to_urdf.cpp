#include "core/base/text_tools.h"
#include "core/io/file_name.h"
#include "core/io/urdf/mjcf_model.h"
#include "core/io/urdf/urdf_tags.h"
#include "core/model/expression.h"

#include <map>
#include <set>

namespace armscope::detail {
namespace {

class MjcfConverter {
public:
    MjcfConverter(const XmlFile& file, Warnings& warnings)
        : m_file(file), m_model(file, warnings), m_warnings(warnings), m_robot(m_urdf.append_child("robot")) {}

    std::string convert() {
        m_robot.append_attribute("name") = m_file.root().attribute("model").as_string("MuJoCo model");
        const pugi::xml_node world = addLink(m_robot, unusedName(m_linkNames, "world"));
        forEachIn("asset", [this](const pugi::xml_node& asset) { noteAsset(asset); });
        forEachIn("worldbody", [&](const pugi::xml_node& part) {
            addPart(part, {world, Transform::Identity(), "main"});
        });
        forEachIn("equality", [this](const pugi::xml_node& constraint) { addEquality(constraint); });
        // A body's name counts for more than a site's.
        for (const auto& [name, place] : m_sites) addFixedLink(name, place);
        return printedXml(m_robot);
    }

private:
    /// Where the parts of a body go.
    struct Place {
        pugi::xml_node link;
        Transform pose;
        std::string inheritedClass;
    };

    void forEachIn(std::string_view section, const std::function<void(const pugi::xml_node&)>& visit) {
        m_model.forEachChild(m_file.root(), [&](const pugi::xml_node& child) {
            if (child.name() == section) m_model.forEachChild(child, visit);
        });
    }

    static std::string unusedName(std::set<std::string>& taken, const std::string& wanted) {
        std::string name = wanted;
        for (std::size_t number = taken.size(); !taken.insert(name).second; ++number)
            name = wanted + '_' + std::to_string(number);
        return name;
    }

    void warnOnce(const std::string& warning) {
        if (std::ranges::count(m_warnings, warning) == 0) m_warnings.push_back(warning);
    }

    void noteAsset(const pugi::xml_node& asset) {
        const std::string stem = nameOfPath(pathNamed(asset.attribute("file").value()).stem());
        m_assets[{asset.name(), asset.attribute("name").as_string(stem.c_str())}] = asset;
    }

    pugi::xml_node addFixedLink(const std::string& wanted, const Place& place) {
        const std::string name = unusedName(m_linkNames, wanted);
        addJoint(m_robot, unusedName(m_jointNames, "to " + name), "fixed", place.link.attribute("name").value(), name,
                 place.pose);
        return addLink(m_robot, name);
    }

    void addPart(const pugi::xml_node& part, const Place& place) {
        const std::string tag = part.name();
        const std::string inherited = part.attribute("childclass").as_string(place.inheritedClass.c_str());
        // The last four bear neither on the kinematics nor on the shapes. Text between the elements has no tag.
        if (!isOneOf(tag, {"", "body", "frame", "joint", "freejoint", "site", "geom", "inertial", "camera", "light",
                           "plugin"}))
            throw InputError('<' + tag.substr(0, 40) + "> is not supported in a body");
        m_model.warnOfUnknownAttributes(part);
        if (tag == "body") {
            addBody(part, {place.link, place.pose * m_model.poseOf({{part}}), inherited});
        } else if (tag == "frame") {
            const Place inside{place.link, place.pose * m_model.poseOf({{part}}), inherited};
            m_model.forEachChild(part, [&](const pugi::xml_node& child) {
                if (isOneOf(child.name(), {"joint", "freejoint"}))
                    throw InputError("a joint inside a <frame> is not supported");
                addPart(child, inside);
            });
        } else if (tag == "site" && part.attribute("name")) {
            m_sites.emplace_back(part.attribute("name").value(),
                                 Place{place.link, place.pose * m_model.poseOf(m_model.withDefaults(part, inherited))});
        } else if (tag == "geom" && place.link != m_robot.child("link")) {
            addGeom(m_model.withDefaults(part, inherited), place);
        }
    }

    /// A joint has its own anchor in the body, and a body may have several, so each gets a link.
    void addBody(const pugi::xml_node& body, Place place) {
        const std::string name = body.attribute("name").as_string("body");
        m_model.forEachChild(body, [&](const pugi::xml_node& part) {
            if (isOneOf(part.name(), {"joint", "freejoint"}))
                addMotion(m_model.withDefaults(part, place.inheritedClass), name, place);
        });
        const Place inside{addFixedLink(name, place), Transform::Identity(), place.inheritedClass};
        m_model.forEachChild(body, [&](const pugi::xml_node& part) { addPart(part, inside); });
    }

    void addMotion(const MjcfModel::Element& joint, const std::string& body, Place& place) {
        const std::string type =
            std::string_view(joint.layers[0].name()) == "freejoint" ? "free" : joint["type"].as_string("hinge");
        if (!isOneOf(type, {"hinge", "slide", "ball", "free"}))
            throw InputError("the joint type " + inQuotes(type) + " is unknown");
        const bool isHinge = type == "hinge";
        const double unit = isHinge ? m_model.angleUnit() : 1;
        const Vector3 axis = joint.vector("axis", Vector3::UnitZ()).stableNormalized();
        const Eigen::Translation3d anchor(joint.vector("pos", Vector3::Zero()));
        // The body is written as it stands when the joint has the value ref.
        const double reference = unit * joint.numbers("ref", {0})[0];
        const Transform back = isHinge ? Transform(Eigen::AngleAxisd(-reference, axis))
                                       : Transform(Eigen::Translation3d(-reference * axis));
        const std::vector<double> range = joint.numbers("range", {0, 0});
        const std::string limited = joint["limited"].as_string("auto");
        const bool isLimited =
            limited == "true" || (limited == "auto" && m_model.limitsByRange() && range[0] != range[1]);

        const std::string given = joint.layers[0].attribute("name").as_string(body.c_str());
        const std::string link = unusedName(m_linkNames, body + " (at " + given + ')');
        pugi::xml_node made = addJoint(m_robot, unusedName(m_jointNames, given),
                                       type == "slide" ? "prismatic"
                                       : !isHinge      ? "floating"
                                       : isLimited     ? "revolute"
                                                       : "continuous",
                                       place.link.attribute("name").value(), link, place.pose * anchor * back);
        made.append_child("axis").append_attribute("xyz") = xmlNumbers({axis.x(), axis.y(), axis.z()}).c_str();
        pugi::xml_node limit = made.append_child("limit");
        limit.append_attribute("effort") = xmlNumbers({joint.numbers("actuatorfrcrange", {0, 0})[1]}).c_str();
        if (isLimited) {
            limit.append_attribute("lower") = xmlNumbers({unit * range[0]}).c_str();
            limit.append_attribute("upper") = xmlNumbers({unit * range[1]}).c_str();
        }
        m_joints[given] = {made, reference};
        place.link = addLink(m_robot, link);
        place.pose = anchor.inverse();
    }

    void addGeom(const MjcfModel::Element& geom, const Place& place) {
        const std::string type = geom["type"].as_string(geom["mesh"] ? "mesh" : "sphere");
        const bool isFittedToMesh = type != "mesh" && geom["mesh"];
        if (isOneOf(type, {"plane", "hfield", "sdf"}) || isFittedToMesh)
            return warnOnce(isFittedToMesh ? "a geom that is fitted to a mesh is not supported, and is left out"
                                           : "a geom of the type " + type + " is not supported, and is left out");
        // A shorter list leaves the rest of its class's.
        std::array<double, 3> half{};
        std::for_each(geom.layers.rbegin(), geom.layers.rend(), [&](const pugi::xml_node& layer) {
            std::ranges::copy(numbersIn(layer.attribute("size"), 1, 3), half.begin());
        });
        const std::vector<double> ends = numbersIn(geom["fromto"], 6, 6);
        const double length = ends.empty() ? 2 * half[isOneOf(type, {"capsule", "cylinder"}) ? 1 : 2]
                                           : (Vector3(ends.data()) - Vector3(&ends[3])).norm();
        const bool isRound = !ends.empty() || !isOneOf(type, {"box", "ellipsoid"});
        Shape shape{.kind = type == "box"        ? ShapeKind::Box
                            : type == "capsule"  ? ShapeKind::Capsule
                            : type == "cylinder" ? ShapeKind::Cylinder
                                                 : ShapeKind::Ellipsoid,
                    .size = {2 * half[0], 2 * half[isRound ? 0 : 1], type == "sphere" ? 2 * half[0] : length}};
        Transform pose = place.pose * m_model.poseOf(geom);
        if (type == "mesh") {
            const MjcfModel::Element mesh = m_model.withDefaults(m_assets[{"mesh", geom["mesh"].value()}], "main");
            if (!mesh["file"])
                return m_warnings.push_back("the mesh " + inQuotes(geom["mesh"].value()) +
                                            " has no file, and is left out");
            const std::vector<double> scale = mesh.numbers("scale", {1, 1, 1});
            const std::vector<double> turned = mesh.numbers("refquat", {1, 0, 0, 0});
            shape = {.file = m_model.meshFile(mesh.layers[0], mesh["file"].value()),
                     .size = {scale[0], scale[1], scale[2]}};
            pose = pose * Eigen::Quaterniond(turned[0], -turned[1], -turned[2], -turned[3]).normalized() *
                   Eigen::Translation3d(-mesh.vector("refpos", Vector3::Zero()).cwiseProduct(Vector3(scale.data())));
        }
        const pugi::xml_attribute painted =
            m_model.withDefaults(m_assets[{"material", geom["material"].value()}], "main")["rgba"];
        const std::vector<double> rgba =
            numbersIn(painted && !geom.layers[0].attribute("rgba") ? painted : geom["rgba"], 4, 4);
        if (!rgba.empty()) shape.color = {rgba[0], rgba[1], rgba[2]};
        // MuJoCo's viewer hides the higher groups, which is where collision shapes are kept.
        if (geom["group"].as_int() <= 2 && (rgba.empty() || rgba[3] > 0)) addVisual(place.link, shape, pose);
        shape.isForCollision = true;
        if (geom["contype"].as_int(1) != 0 || geom["conaffinity"].as_int(1) != 0) addVisual(place.link, shape, pose);
    }

    void addEquality(const pugi::xml_node& constraint) {
        const std::string tag = constraint.name();
        if (tag.empty() || !m_model.withDefaults(constraint, "main")["active"].as_bool(true)) return;
        const auto follower = m_joints.find(constraint.attribute("joint1").value());
        const auto leader = m_joints.find(constraint.attribute("joint2").value());
        std::vector<double> terms =
            tag == "joint" ? numbersIn(constraint.attribute("polycoef"), 1, 5, {0, 1}) : std::vector<double>();
        if (tag == "joint" && terms.size() == 1) terms.push_back(1);
        terms.resize(5);
        if (tag != "joint" || follower == m_joints.end() || leader == m_joints.end() || terms[2] != 0 ||
            terms[3] != 0 || terms[4] != 0) {
            return warnOnce("an equality <" + tag.substr(0, 20) +
                            "> is not used; only one that makes a joint linear in another is");
        }
        pugi::xml_node mimic = follower->second.first.append_child("mimic");
        mimic.append_attribute("joint") = leader->second.first.attribute("name").value();
        mimic.append_attribute("multiplier") = xmlNumbers({terms[1]}).c_str();
        mimic.append_attribute("offset") =
            xmlNumbers({follower->second.second + terms[0] - terms[1] * leader->second.second}).c_str();
    }

    const XmlFile& m_file;
    MjcfModel m_model;
    Warnings& m_warnings;
    pugi::xml_document m_urdf;
    pugi::xml_node m_robot;
    std::set<std::string> m_linkNames;
    std::set<std::string> m_jointNames;
    /// By kind and name.
    std::map<std::pair<std::string, std::string>, pugi::xml_node> m_assets;
    /// Each with its reference value.
    std::map<std::string, std::pair<pugi::xml_node, double>> m_joints;
    std::vector<std::pair<std::string, Place>> m_sites;
};

} // namespace

std::string urdfFromMjcf(const XmlFile& file, Warnings& warnings) { return MjcfConverter(file, warnings).convert(); }

} // namespace armscope::detail
