#pragma once

#include "ui/document/document.h"
#include "ui/teaching/scene_stage.h"

#include <QVariantAnimation>

namespace armscope::ui {

/// What Page Down does within a scene, one press at a time: the page's steps, the scene's poses, and then the answer
/// to its question.
class ScenePlayer : public QObject {
    Q_OBJECT

public:
    ScenePlayer(Document& document, SceneStage& stage);

    /// The scene has just been shown.
    void begin(const Scene& scene);
    void stop();
    /// False if the scene has nothing left. A press during an animation only ends that.
    bool advance();
    bool hasMore() const;
    bool hasAdvanced() const { return m_hasAdvanced; }
    bool isPlaying() const { return m_clock.state() == QAbstractAnimation::Running; }

    bool isAnswerShown() const { return m_isAnswerShown; }
    void showAnswer();

signals:
    void changed();
    /// Its scene has ended, or is about to begin again.
    void stopped();

private:
    /// None if it has nothing left, or the user has gone to another page.
    std::optional<Timeline> timelineToPlay() const;
    /// `seek` takes a share from 0 to 1.
    void play(double seconds, const std::function<void(double)>& seek);
    void moveToNextPose();

    Document& m_document;
    SceneStage& m_stage;
    std::string m_page;
    double m_end = 0;
    /// The scene shows the end of an animation, which is played once from its start.
    bool m_replays = false;
    /// The page did not know yet how many steps it has when the scene began.
    bool m_awaitsSteps = false;
    std::vector<JointValues> m_poses;
    bool m_hasQuestion = false;
    bool m_isAnswerShown = false;
    bool m_hasAdvanced = false;
    QVariantAnimation m_clock;
    std::function<void(double)> m_seek;
};

} // namespace armscope::ui
