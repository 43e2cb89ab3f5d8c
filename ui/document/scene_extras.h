#pragma once

#include "core/frames/clear_view.h"
#include "core/model/chain.h"
#include "core/spatial/transform.h"

#include <QObject>

#include <functional>
#include <optional>

namespace armscope::ui {

struct Figure;

/// A pose that the user can drag in the 3D view.
struct PoseHandle {
    Transform pose = Transform::Identity();
    /// The directions of its arrows and rings.
    Rotation axes = Rotation::Identity();
    /// Which arrows, and then which rings, it has.
    std::array<bool, 6> moves{};
    /// The normal of the plane that its knob keeps to. Without one, the knob moves across the view.
    std::optional<Vector3> plane;
    std::function<void(const Transform& pose, bool isNewDrag)> moved;
    /// Drags go in whole steps of these, where they are not zero.
    double lengthStep = 0;
    double angleStep = 0;
    /// After the letters of its arrows.
    QString subscript;
};

/// Things that the user can drag by their bodies, as if by their handles' knobs.
struct DraggableBodies {
    std::function<std::optional<std::size_t>(const Eigen::ParametrizedLine<double, 3>& ray)> under;
    /// Moves the handle to that body, and returns it.
    std::function<std::optional<PoseHandle>(std::size_t body)> select;
};

/// What panels add to the 3D view, without knowing the view.
class SceneExtras : public QObject {
    Q_OBJECT

public:
    struct Extra {
        /// Runs before every frame, and may read the document.
        std::function<void(Figure&)> draw;
        /// Points that a fitted view should include.
        std::vector<Vector3> extent;
        /// Fades the lettered frames, whose arrows would be mistaken for this one's.
        bool mutesFrames = false;
        std::optional<PoseHandle> handle;
        std::optional<DraggableBodies> bodies;
        bool hidesFrames = false;
        /// It draws the floor, the arm and any frames itself.
        bool replacesArm = false;
        /// It belongs to the document's arm, and is left out while another extra replaces that.
        bool needsArm = false;
        /// Takes the red off the sliders, where it would look like marking.
        bool hidesSingularities = false;
        /// It draws no arm at all, so there is none to drag.
        bool hidesArm = false;
        /// The arm that it draws, and so the one to drag, where that is not the document's.
        std::optional<std::pair<Chain, JointValues>> otherArm;
        /// It replaces the arm, but leaves the document's frames to the view, moved by this.
        std::optional<Transform> framesAt;
        /// What a fitted view shows, in the place of the whole arm. The camera glides there when the number changes.
        std::optional<std::pair<detail::Shot, std::size_t>> shot;
    };

    /// Each owner has at most one.
    void set(const QObject* owner, Extra extra);
    void remove(const QObject* owner);

    /// For when something that an extra draws has changed.
    void redraw() { emit changed(); }
    void requestFit() { emit wantsFit(); }
    /// As requestFit, unless the user has panned or zoomed.
    void suggestFit() { emit suggestsFit(); }
    /// Brings what the extras draw into view, even if the user has panned or zoomed: they have just asked for it.
    void requestInView() { emit wantsInView(); }
    /// For when something stands out of a planar arm's plane, and cannot be seen from above.
    void requestDepth() { emit wantsDepth(); }

    void draw(Figure& figure) const;
    std::vector<Vector3> extent() const;
    /// Whether any has this flag set.
    bool any(bool Extra::*flag) const;
    /// Null if there is none.
    const PoseHandle* handle() const;
    /// Of the first extra that has it. Null if none has.
    template <class Value>
    const Value* find(std::optional<Value> Extra::*member) const {
        for (const auto& entry : m_extras) {
            if (const std::optional<Value>& value = entry.second.*member) return &*value;
        }
        return nullptr;
    }

signals:
    void changed();
    void wantsFit();
    void suggestsFit();
    void wantsInView();
    void wantsDepth();

private:
    bool isShown(const Extra& extra) const;

    std::vector<std::pair<const QObject*, Extra>> m_extras;
};

} // namespace armscope::ui
