#include "ui/document/collisions.h"

#include "core/io/mesh/collision_meshes.h"
#include "core/kinematics/shapes.h"
#include "ui/document/job.h"
#include "ui/document/messages.h"

#include <utility>

namespace armscope::ui {

Collisions::Collisions(const detail::ArmState& arm, Messages& messages)
    : m_arm(arm), m_messages(messages), m_job(messages.newJob(this)) {}

void Collisions::setWantedBy(const QObject* page, bool isWanted) {
    const bool wasWanted = !m_wantedBy.empty();
    if (isWanted) m_wantedBy.insert(page);
    else m_wantedBy.erase(page);
    if (wasWanted != m_wantedBy.empty() || detail::hasCollisions(m_arm.robot())) return;
    followRobot();
    emit changed();
}

void Collisions::setPageSubject(bool areSubject) {
    if (std::exchange(m_arePageSubject, areSubject) != areSubject) emit changed();
}

void Collisions::followRobot() {
    const Robot& robot = m_arm.robot();
    const bool isOn = !robot.parallel && !robot.rows.empty() && (detail::hasCollisions(robot) || !m_wantedBy.empty());
    if (!isOn || detail::placedShapes(robot, m_arm.chain(), m_arm.placements(), detail::ShapeUse::Collision).empty()) {
        m_job->cancel();
        Warnings none;
        m_model =
            isOn ? std::make_shared<const detail::CollisionModel>(detail::collisionModelOf(robot, m_arm.chain(), none))
                 : nullptr;
        return;
    }
    // While an obstacle is dragged, the model of a moment ago is better than none.
    const auto fits = [this](const detail::CollisionModel& model) {
        return model.chain() == m_arm.chain() && model.obstacles().size() == m_arm.robot().obstacles.size();
    };
    if (m_model && !fits(*m_model)) m_model.reset();
    m_job->start([this, fits, robot, chain = m_arm.chain()](Job::Context& context) {
        Warnings warnings;
        const auto model =
            std::make_shared<const detail::CollisionModel>(detail::collisionModelOf(robot, chain, warnings));
        context.deliver([this, fits, model, warnings] {
            m_lastRead = model;
            if (!fits(*model)) return;
            m_model = model;
            if (!warnings.empty()) m_messages.refuse(QString::fromStdString(warnings.front()));
            emit changed();
        });
    });
}

} // namespace armscope::ui
