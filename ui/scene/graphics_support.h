#pragma once

#include <QString>
#include <QSurfaceFormat>

namespace armscope::ui {

struct GraphicsSupport {
    /// Why there can be no 3D view. Empty if there can.
    QString problem;
    bool isSoftware = false;
    QSurfaceFormat format;
};

/// Tries OpenGL on the present display.
GraphicsSupport probeGraphics();

/// The same, once for the process. Qt 3D crashes when it gets no context, so this has to be asked first.
const GraphicsSupport& graphicsSupport();

} // namespace armscope::ui
