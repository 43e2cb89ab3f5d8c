#pragma once

#include "core/io/xacro/python_value.h"

#include <pugixml.hpp>

#include <algorithm>
#include <map>

namespace armscope::detail {

struct XacroProperty {
    PythonValue value;
    /// Its text is worked out when it is first used.
    bool isPending = false;
    bool isBeingWorkedOut = false;
};

/// What the document, one call of a macro, or one include with `ns` has defined. A name that a scope lacks is looked up
/// in its parent.
struct XacroScope {
    /// A call's parent is its caller's scope, or the namespace through which the macro was named.
    XacroScope* parent = nullptr;
    bool isNamespace = false;
    std::map<std::string, XacroProperty> properties;
    std::map<std::string, pugi::xml_node> macros;
    /// A block's name starts with ** if its children are to be inserted, and with * if the element itself is.
    std::map<std::string, pugi::xml_node> blocks;
    std::map<std::string, XacroScope*> namespaces;

    /// Returns the nearest scope whose table has the name, or null.
    template <class Table>
    XacroScope* ownerOf(Table XacroScope::*table, const std::string& name) {
        XacroScope* owner = this;
        while (owner && !(owner->*table).contains(name)) owner = owner->parent;
        return owner;
    }

    /// For "a.b.name", returns the namespace b within a, and "name". The scope is null if there is no such namespace.
    std::pair<XacroScope*, std::string> throughNamespaces(const std::string& dottedName) {
        const std::size_t dot = dottedName.find('.');
        if (dot == std::string::npos) return {this, dottedName};
        const std::string first = dottedName.substr(0, dot);
        XacroScope* owner = ownerOf(&XacroScope::namespaces, first);
        if (!owner || std::ranges::count(dottedName, '.') > 64) return {};
        return owner->namespaces.at(first)->throughNamespaces(dottedName.substr(dot + 1));
    }
};

} // namespace armscope::detail
