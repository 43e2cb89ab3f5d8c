#pragma once

#include "core/model/chain.h"

#include <QWidget>

class QComboBox;

namespace armscope::ui {

/// Two lists for the joints across and up a map of joint space, which keep the two apart.
class JointPairChoice : public QWidget {
public:
    using Joints = std::array<std::size_t, 2>;

    /// The lists are named with "Across" and "Up" after the name.
    JointPairChoice(const QString& name, const std::function<void(Joints)>& chosen);

    void showJoints(const Chain& chain, Joints joints);

private:
    std::array<QComboBox*, 2> m_lists{};
};

} // namespace armscope::ui
