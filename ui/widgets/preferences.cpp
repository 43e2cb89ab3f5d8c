#include "ui/widgets/preferences.h"

#include <QSettings>

#include <utility>

namespace armscope::ui {

Preferences& Preferences::instance() {
    static Preferences preferences;
    return preferences;
}

void Preferences::reload() {
    const QSettings stored;
    m_robotWritesThetaAndD = false;
    m_notation = stored.value("notation") == "theta" ? JointNotation::ThetaAndD : JointNotation::Q;
    m_decimals = std::clamp(stored.value("decimals", 3).toInt(), 0, 9);
    emit changed();
}

void Preferences::followRobot(const Robot& robot) {
    if (std::exchange(m_robotWritesThetaAndD, robot.writesThetaAndD) != robot.writesThetaAndD) emit changed();
}

void Preferences::chooseNotation(JointNotation notation) {
    QSettings().setValue("notation", notation == JointNotation::Q ? "q" : "theta");
    if (std::exchange(m_notation, notation) != notation) emit changed();
}

void Preferences::suggestNotation(JointNotation notation) {
    if (!QSettings().contains("notation") && std::exchange(m_notation, notation) != notation) emit changed();
}

void Preferences::chooseDecimals(int decimals) {
    QSettings().setValue("decimals", decimals);
    if (std::exchange(m_decimals, decimals) != decimals) emit changed();
}

} // namespace armscope::ui
