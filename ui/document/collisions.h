#pragma once

#include "core/collision/collision_model.h"
#include "core/view/arm_state.h"

#include <QObject>

#include <set>

namespace armscope::ui {

class Job;
class Messages;

/// The open arm's model of collisions. There is one while the robot asks for it, or a page does.
class Collisions : public QObject {
    Q_OBJECT

public:
    /// Both have to outlive it.
    Collisions(const detail::ArmState& arm, Messages& messages);

    /// Null if there is none, and while meshes are being read. It is always of the present chain.
    const std::shared_ptr<const detail::CollisionModel>& model() const { return m_model; }
    void setWantedBy(const QObject* page, bool isWanted);
    /// Whether the page in front is about collisions. The workspace's surface then shows what they take, whatever
    /// colouring the user has chosen for it elsewhere.
    bool arePageSubject() const { return m_arePageSubject; }
    void setPageSubject(bool areSubject);
    /// After an edit, and before anybody is told of that.
    void followRobot();

signals:
    /// Other than by an edit.
    void changed();

private:
    const detail::ArmState& m_arm;
    Messages& m_messages;
    Job* m_job;
    std::set<const QObject*> m_wantedBy;
    bool m_arePageSubject = false;
    std::shared_ptr<const detail::CollisionModel> m_model;
    /// Keeps its meshes from being read again.
    std::shared_ptr<const detail::CollisionModel> m_lastRead;
};

} // namespace armscope::ui
