#pragma once

#include "core/io/source/xml_file.h"
#include "core/spatial/transform.h"

#include <deque>
#include <functional>
#include <map>

namespace armscope::detail {

/// A MuJoCo model with its includes, its defaults and its compiler's settings. Its functions throw InputError.
class MjcfModel {
public:
    explicit MjcfModel(const XmlFile& file);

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
    /// From the model's own folder.
    std::string meshFile(const std::string& name) const;

private:
    void readCompiler(const pugi::xml_node& compiler);
    void readDefaults(const pugi::xml_node& defaults, const std::vector<pugi::xml_node>& above);
    Rotation orientationIn(const pugi::xml_node& node) const;

    const XmlFile& m_file;
    std::deque<XmlFile> m_included;
    std::size_t m_depth = 0;
    std::size_t m_visits = 0;
    std::size_t m_bytes = 0;
    /// Each class's <default> elements, the nearest first.
    std::map<std::string, std::vector<pugi::xml_node>> m_classes{{"main", {}}};
    double m_angleUnit;
    std::string m_eulerSequence = "xyz";
    std::string m_meshFolder;
    bool m_limitsByRange = true;
};

/// The same bodies, joints, sites and visible geoms as a URDF. Each body and site is a link of its name.
std::string urdfFromMjcf(const XmlFile& file, Warnings& warnings);

} // namespace armscope::detail
