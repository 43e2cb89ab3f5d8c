#include "ui/lessons/scene_controls.h"

#include "ui/widgets/number_field.h"

#include <QAbstractButton>
#include <QComboBox>
#include <QSlider>

namespace armscope::ui {
namespace {

// Object names. Lesson files hold them and the order of each list's items, so both have to stay. They are set in this
// order, in which # stands for a number.
const QStringList steadyControls =
    QString(
        "sectionPlane colouring curves surface cutAway helix jacobianFrame fixture velocityEllipsoid forceEllipsoid "
        "arrows ghosts start jogFrame byHand freeFrames equation shorthand nameLengths screwForm moveMatrix "
        "orientationForm planarForm")
        .split(' ');
const QStringList robotsControls =
    QString("planeTurn planeTilt planeShift task fixture# rate# acceleration# accelerationFrame mapAcross mapUp "
            "targetGoal methodsTargetGoal step path errorValue errorAmount walkStep movingRow rowProgress "
            "choiceFrame productFrom productTo screwStep moveProgress askedFrame askedReference frame reference "
            "showParameters showMounts")
        .split(' ');

QString patternOf(QString name) {
    const qsizetype length = name.size();
    while (!name.isEmpty() && name.back().isDigit()) name.chop(1);
    return name.size() < length ? name + '#' : name;
}

std::optional<double> valueOfControl(const QWidget& control) {
    if (const auto* list = qobject_cast<const QComboBox*>(&control)) return list->currentIndex();
    if (const auto* button = qobject_cast<const QAbstractButton*>(&control)) return button->isChecked() ? 1 : 0;
    if (const auto* slider = qobject_cast<const QSlider*>(&control)) return slider->value();
    if (const auto* field = qobject_cast<const NumberField*>(&control)) return field->value();
    return std::nullopt;
}

void setControl(QWidget& control, double value) {
    if (valueOfControl(control) == value) return;
    const int whole = int(std::clamp(value, -1e9, 1e9));
    if (auto* list = qobject_cast<QComboBox*>(&control); list && whole >= 0 && whole < list->count()) {
        list->setCurrentIndex(whole);
        emit list->activated(whole);
    } else if (auto* button = qobject_cast<QAbstractButton*>(&control)) {
        button->setChecked(value != 0);
        emit button->clicked(value != 0);
    } else if (auto* slider = qobject_cast<QSlider*>(&control)) {
        slider->setValue(whole);
    } else if (auto* field = qobject_cast<NumberField*>(&control)) {
        emit field->entered(std::clamp(value, -1e9, 1e9));
    }
}

QList<QWidget*> sceneControlsIn(const QWidget& panel) {
    const QStringList order = steadyControls + robotsControls;
    QList<QWidget*> controls = panel.findChildren<QWidget*>();
    controls.removeIf(
        [](const QWidget* one) { return !isSceneControl(one->objectName().toStdString()) || !valueOfControl(*one); });
    std::stable_sort(controls.begin(), controls.end(), [&](const QWidget* one, const QWidget* other) {
        return order.indexOf(patternOf(one->objectName())) < order.indexOf(patternOf(other->objectName()));
    });
    return controls;
}

} // namespace

bool isSceneControl(const std::string& name) {
    const QString pattern = patternOf(QString::fromStdString(name));
    return steadyControls.contains(pattern) || robotsControls.contains(pattern);
}

ControlValues controlsOf(const QWidget& panel) {
    ControlValues values;
    for (const QWidget* control : sceneControlsIn(panel))
        values[control->objectName().toStdString()] = valueOfControl(*control).value_or(0);
    return values;
}

void setControls(QWidget& panel, const ControlValues& values, const ControlValues& usual) {
    for (QWidget* control : sceneControlsIn(panel)) {
        const std::string name = control->objectName().toStdString();
        if (values.contains(name)) setControl(*control, values.at(name));
        else if (steadyControls.contains(control->objectName())) setControl(*control, usual.at(name));
    }
}

} // namespace armscope::ui
