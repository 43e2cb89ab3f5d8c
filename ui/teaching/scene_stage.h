#pragma once

#include "ui/document/lesson_deck.h"
#include "ui/document/timeline.h"

namespace armscope::ui {

/// What a lesson needs of the window that it is shown in.
class SceneStage {
public:
    virtual ~SceneStage() = default;

    /// Without a caption.
    virtual Scene presentScene() const = 0;
    /// All of it but the robot, which has to be open already.
    virtual void showScene(const Scene& scene) = 0;
    virtual void showUsualPanels() = 0;
    /// With the side panel, if that was hidden.
    virtual void showPage(const QString& name) = 0;
    /// Of the page that shows.
    virtual std::optional<Timeline> timeline() const = 0;
};

} // namespace armscope::ui
