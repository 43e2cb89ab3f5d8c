#include "ui/panels/joint_pair_choice.h"

#include "ui/widgets/controls.h"
#include "ui/widgets/notation.h"

namespace armscope::ui {

JointPairChoice::JointPairChoice(const QString& name, const std::function<void(Joints)>& chosen) {
    for (std::size_t axis = 0; axis < 2; ++axis) {
        m_lists.at(axis) = makeChoice(
            name + (axis == 0 ? "Across" : "Up"), {},
            axis == 0 ? QObject::tr("The joint on the map's horizontal axis")
                      : QObject::tr("The joint on the map's vertical axis"),
            [this, axis, chosen](int joint) {
                Joints joints{std::size_t(m_lists[0]->currentIndex()), std::size_t(m_lists[1]->currentIndex())};
                if (joints[0] == joints[1]) joints.at(1 - axis) = std::size_t((joint + 1) % m_lists[0]->count());
                chosen(joints);
            });
    }
    setLayout(makeBar({new QLabel(QObject::tr("Map")), m_lists[0], m_lists[1]}));
    layout()->setContentsMargins({});
}

void JointPairChoice::showJoints(const Chain& chain, Joints joints) {
    for (std::size_t axis = 0; axis < 2; ++axis) {
        QComboBox& list = *m_lists.at(axis);
        setNumberedItems(list, "%1", 1, chain.joints().size());
        for (int joint = 0; joint < list.count(); ++joint)
            list.setItemText(joint, jointSymbol(chain, std::size_t(joint)));
        list.setCurrentIndex(int(joints.at(axis)));
    }
}

} // namespace armscope::ui
