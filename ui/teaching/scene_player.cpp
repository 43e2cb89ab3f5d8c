#include "ui/teaching/scene_player.h"

#include "core/base/tolerances.h"
#include "core/model/compile.h"

namespace armscope::ui {

ScenePlayer::ScenePlayer(Document& document, SceneStage& stage) : m_document(document), m_stage(stage) {
    m_clock.setStartValue(0.0);
    m_clock.setEndValue(1.0);
    connect(&m_clock, &QVariantAnimation::valueChanged, this, [this](const QVariant& share) {
        if (isPlaying()) m_seek(share.toDouble());
    });
    connect(&m_clock, &QAbstractAnimation::finished, this, &ScenePlayer::changed);
    connect(&document, &Document::robotChanged, &m_clock, &QAbstractAnimation::stop);
    connect(&document, &Document::opened, this, &ScenePlayer::stop);
    // A page draws into the 3D view once it has worked out its steps.
    connect(&document.sceneExtras(), &SceneExtras::changed, this, [this] {
        if (!m_awaitsSteps || m_stage.timeline().value_or(Timeline()).length == Timeline::unknownLength) return;
        m_awaitsSteps = false;
        emit changed();
    });
}

void ScenePlayer::stop() {
    m_clock.stop();
    m_page.clear();
    m_poses.clear();
    m_awaitsSteps = false;
    m_hasQuestion = m_isAnswerShown = m_hasAdvanced = m_replays = false;
    emit stopped();
}

void ScenePlayer::begin(const Scene& scene) {
    stop();
    m_page = scene.tab;
    m_hasQuestion = scene.question.has_value();
    const Chain chain = detail::compileJoints(scene.robot);
    for (const std::vector<Cell>& pose : scene.poses) m_poses.push_back(jointValuesOf(scene.robot, chain, pose));
    const Timeline timeline = m_stage.timeline().value_or(Timeline());
    m_end = std::min(timeline.length, scene.steps ? std::floor(timeline.position) + double(*scene.steps)
                                                  : timeline.pause.value_or(timeline.length));
    m_awaitsSteps = timeline.length == Timeline::unknownLength;
    m_replays =
        timeline.secondsPerStep > 0 && timeline.length > 0 && timeline.position >= timeline.length && scene.steps != 0U;
    emit changed();
}

std::optional<Timeline> ScenePlayer::timelineToPlay() const {
    const std::optional<Timeline> timeline = m_stage.timeline();
    const bool hasSteps =
        timeline && (m_replays || timeline->position < std::min(m_end, timeline->length) - tolerances::sameGeometry);
    return hasSteps && m_stage.presentScene().tab == m_page ? timeline : std::nullopt;
}

bool ScenePlayer::hasMore() const {
    return timelineToPlay() || !m_poses.empty() || (m_hasQuestion && !m_isAnswerShown);
}

void ScenePlayer::play(double seconds, const std::function<void(double)>& seek) {
    m_seek = seek;
    m_clock.setDuration(qRound(1000 * seconds));
    if (seconds > 0) m_clock.start();
    else seek(1);
}

void ScenePlayer::moveToNextPose() {
    const JointValues from = m_document.q();
    const JointValues to = m_poses.front();
    m_poses.erase(m_poses.begin());
    // The table may have been edited.
    if (to.size() != from.size()) return;
    double farthest = 0;
    for (std::size_t joint = 0; joint < from.size(); ++joint) {
        const double unit =
            m_document.chain().joints()[joint].type == JointType::Prismatic ? m_document.chain().size() / 4 : 1;
        farthest = std::max(farthest, std::abs(to[joint] - from[joint]) / unit);
    }
    play(std::clamp(1.2 * farthest, 1.2, 5.0), [this, from, to, gesture = m_document.newGesture()](double share) {
        JointValues q = to;
        for (std::size_t joint = 0; joint < q.size(); ++joint)
            q[joint] = std::lerp(from[joint], to[joint], share * share * (3 - 2 * share));
        m_document.moveJoints(q, gesture);
    });
}

bool ScenePlayer::advance() {
    if (isPlaying()) {
        m_clock.stop();
        m_seek(1);
    } else if (const std::optional<Timeline> timeline = timelineToPlay()) {
        const bool isReplay = std::exchange(m_replays, false);
        const double from = isReplay ? 0 : timeline->position;
        const double to =
            isReplay ? timeline->length : std::min(std::floor(from + tolerances::sameGeometry) + 1, timeline->length);
        // So that a page which cannot get there does not hold the clicker up.
        if (to >= m_end) m_end = 0;
        play(timeline->secondsPerStep * (to - from),
             [seek = timeline->seek, from, to](double share) { seek(std::lerp(from, to, share)); });
    } else if (!m_poses.empty()) {
        moveToNextPose();
    } else if (m_hasQuestion && !m_isAnswerShown) {
        m_isAnswerShown = true;
    } else {
        return false;
    }
    m_hasAdvanced = true;
    emit changed();
    return true;
}

void ScenePlayer::showAnswer() {
    m_isAnswerShown = true;
    emit changed();
}

} // namespace armscope::ui
