#pragma once

#include "ui/document/document.h"

#include <QImage>

namespace armscope::ui {

class SceneStage;
class SceneView;

struct RecordedMotion {
    enum class Kind { Sweep, Path, Row, Walkthrough };
    Kind kind = Kind::Sweep;
    /// The joint, the path or the row.
    std::size_t index = 0;
};

/// Plays a motion in the 3D view and takes pictures of it. The window is left as it was.
class Recorder {
public:
    /// Gets each picture, how long to show it, and how much of the motion is done. It returns whether to go on.
    using Sink = std::function<bool(const QImage& picture, double seconds, double share)>;

    Recorder(Document& document, SceneView& view, SceneStage& stage, const QSize& size)
        : m_document(document), m_view(view), m_stage(stage), m_size(size) {}

    /// The walk-through has as many pictures as its steps need. Returns whether it came to the end. Throws InputError.
    bool record(RecordedMotion motion, int pictures, const Sink& sink);

private:
    /// With the caption in a band below the view, if there is one.
    QImage picture(const QString& caption = {});
    bool recordPoses(RecordedMotion motion, int pictures, const Sink& sink);
    bool recordRow(std::size_t row, int pictures, const Sink& sink);
    bool recordWalkthrough(const Sink& sink);

    Document& m_document;
    SceneView& m_view;
    SceneStage& m_stage;
    QSize m_size;
};

} // namespace armscope::ui
