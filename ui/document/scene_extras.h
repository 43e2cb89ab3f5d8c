#pragma once

#include "core/spatial/transform.h"

#include <QObject>

#include <functional>

namespace armscope::ui {

struct Figure;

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
    };

    /// Each owner has at most one.
    void set(const QObject* owner, Extra extra);
    void remove(const QObject* owner);

    void draw(Figure& figure) const;
    std::vector<Vector3> extent() const;
    bool mutesFrames() const;

signals:
    void changed();
    void wantsFit();
    /// Something now stands out of a planar arm's plane, and cannot be seen from above.
    void wantsDepth();

private:
    std::vector<std::pair<const QObject*, Extra>> m_extras;
};

} // namespace armscope::ui
