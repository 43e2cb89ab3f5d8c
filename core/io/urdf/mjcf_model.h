#pragma once

#include "core/io/source/xml_file.h"
#include "core/spatial/transform.h"

#include <deque>
#include <functional>
#include <map>
#include <set>

namespace armscope::detail {

/// A MuJoCo model with its includes, its defaults and its compiler's settings. Its functions throw InputError.
class MjcfModel {
public:
    MjcfModel(const XmlFile& file, Warnings& warnings);

    /// With those of each <include> in its place. An error gets the element's file and line.
    void forEachChild(const pugi::xml_node& parent, const std::function<void(const pugi::xml_node&)>& visit);

    /// An element, with its class's defaults behind its own attributes.
    class Element {
    public:
        pugi::xml_attribute operator[](const char* name) const;
        std::vector<double> numbers(const char* name, const std::vector<double>& usual) const {
            return numbersIn((*this)[name], usual.size(), usual.size(), usual);
        }
        Vector3 vector(const char* name, const Vector3& usual) const {
            return Vector3(numbers(name, {usual.x(), usual.y(), usual.z()}).data());
        }

        /// The element first.
        std::vector<pugi::xml_node> layers;
    };

    Element withDefaults(const pugi::xml_node& node, const std::string& inheritedClass) const;
    /// From pos or fromto, and any of the five ways to write an orientation.
    Transform poseOf(const Element& element) const;
    /// One of the model's angles, in radians.
    double angleUnit() const { return m_angleUnit; }
    bool limitsByRange() const { return m_limitsByRange; }
    /// Returns the file of a <mesh>, from the model's own folder.
    std::string meshFile(const pugi::xml_node& mesh, const std::string& name) const;
    /// MuJoCo refuses an attribute that it does not know. Here it gets a warning, since a later MuJoCo may know it.
    void warnOfUnknownAttributes(const pugi::xml_node& element);

private:
    void readCompiler(const pugi::xml_node& compiler);
    void readDefaults(const pugi::xml_node& defaults, const std::string& parentClass);
    const XmlFile& fileOf(const pugi::xml_node& node) const;
    std::string placeOf(const pugi::xml_node& node) const;
    const XmlFile& includedBy(const pugi::xml_node& include);
    Rotation orientationIn(const pugi::xml_node& node) const;

    const XmlFile& m_file;
    Warnings& m_warnings;
    std::set<std::string> m_unknownAttributes;
    std::deque<XmlFile> m_included;
    std::size_t m_depth = 0;
    std::size_t m_visits = 0;
    std::size_t m_bytes = 0;
    /// Each class's elements, such as <joint> and <geom>. Those of its own <default> come before the inherited ones.
    std::map<std::string, std::vector<pugi::xml_node>> m_classes{{"main", {}}};
    double m_angleUnit;
    std::string m_eulerSequence = "xyz";
    std::string m_meshFolder;
    bool m_stripsMeshPaths = false;
    bool m_limitsByRange = true;
};

/// The same bodies, joints, sites and visible geoms as a URDF. Each body and site is a link of its name.
std::string urdfFromMjcf(const XmlFile& file, Warnings& warnings);

} // namespace armscope::detail
