#include "ui/document/scene_extras.h"

namespace armscope::ui {

void SceneExtras::set(const QObject* owner, Extra extra) {
    const auto entry = std::ranges::find_if(m_extras, [&](const auto& known) { return known.first == owner; });
    if (entry == m_extras.end()) {
        m_extras.emplace_back(owner, std::move(extra));
    } else {
        entry->second = std::move(extra);
    }
    emit changed();
}

void SceneExtras::remove(const QObject* owner) {
    if (std::erase_if(m_extras, [&](const auto& known) { return known.first == owner; }) > 0) emit changed();
}

bool SceneExtras::isShown(const Extra& extra) const {
    return !extra.needsArm ||
           std::ranges::none_of(m_extras, [](const auto& entry) { return entry.second.replacesArm; });
}

void SceneExtras::draw(Figure& figure) const {
    for (const auto& entry : m_extras) {
        if (isShown(entry.second)) entry.second.draw(figure);
    }
}

std::vector<Vector3> SceneExtras::extent() const {
    std::vector<Vector3> points;
    for (const auto& entry : m_extras) {
        if (isShown(entry.second)) points.insert(points.end(), entry.second.extent.begin(), entry.second.extent.end());
    }
    return points;
}

bool SceneExtras::any(bool Extra::*flag) const {
    return std::ranges::any_of(m_extras,
                               [&](const auto& entry) { return entry.second.*flag && isShown(entry.second); });
}

const PoseHandle* SceneExtras::handle() const {
    for (const auto& entry : m_extras) {
        if (entry.second.handle) return &*entry.second.handle;
    }
    return nullptr;
}

} // namespace armscope::ui
