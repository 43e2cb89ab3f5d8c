#pragma once

#include "core/model/symbols.h"

#include <QObject>

namespace armscope::ui {

using detail::JointNotation;

/// How this user likes values and symbols written. It is kept for the next run.
class Preferences : public QObject {
    Q_OBJECT

public:
    static Preferences& instance();

    /// A robot that was typed with θ₁ and d₃ is shown that way. Any other follows the user's choice.
    JointNotation notation() const { return m_robotWritesThetaAndD ? JointNotation::ThetaAndD : m_notation; }
    void followRobot(const Robot& robot);
    void chooseNotation(JointNotation notation);
    /// Follows what the user types, for this run, unless they have ever chosen.
    void suggestNotation(JointNotation notation);

    int decimals() const { return m_decimals; }
    void chooseDecimals(int decimals);

    /// Reads the stored choices again.
    void reload();

signals:
    void changed();

private:
    Preferences() { reload(); }

    JointNotation m_notation = JointNotation::Q;
    bool m_robotWritesThetaAndD = false;
    int m_decimals = 3;
};

inline Preferences& preferences() { return Preferences::instance(); }

} // namespace armscope::ui
