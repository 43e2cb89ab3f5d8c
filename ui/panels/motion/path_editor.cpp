#include "ui/panels/motion/path_editor.h"

#include "core/model/compile.h"
#include "ui/panels/drive_dialog.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/fitted_label.h"
#include "ui/widgets/notation.h"

#include <QDoubleSpinBox>
#include <QInputDialog>
#include <QSpinBox>
#include <QToolButton>

namespace armscope::ui {
namespace {

/// "pose 1", "pose 2", or the first such name that is free.
template <class Named>
std::string freeName(const std::vector<Named>& taken, const QString& pattern) {
    for (int number = 1;; ++number) {
        std::string name = pattern.arg(number).toStdString();
        if (std::ranges::count(taken, name, &Named::name) == 0) return name;
    }
}

} // namespace

PathEditor::PathEditor(Document& document)
    : m_document(document), m_settings(document.settings(), &PageSettings::paths),
      m_choice(makeChoice("path", {}, tr("The robot's paths"),
                          [this](int path) {
                              m_settings.change([path](detail::PathSettings& settings) {
                                  settings.path = std::size_t(path);
                                  settings.time = 0;
                              });
                          })),
      m_motion(makeChoice("pathMotion", {tr("Joint space"), tr("Straight lines")},
                          tr("Move all joints in step, or the tool along straight lines"),
                          [this](int motion) {
                              editPath(tr("Change a path's motion"),
                                       [&](Robot&, NamedPath& path) { path.motion = static_cast<PathMotion>(motion); });
                          })),
      m_seconds(new QDoubleSpinBox), m_stops(new FittedLabel),
      m_scaling(makeChoice(
          "pathTiming", {tr("Linear timing"), tr("Cubic timing"), tr("Quintic timing"), tr("Trapezoid")},
          tr("The timing. Linear keeps one speed, so the rates jump at every pose.\nCubic starts and ends at rest, and "
             "quintic also without acceleration.\nA trapezoid speeds up, cruises and slows down."),
          [this](int scaling) {
              editTiming([&](NamedPath& path) { path.timing.scaling = static_cast<TimeScaling>(scaling); });
          })),
      m_blend(new QSpinBox),
      m_through(makeButton("pathThrough", tr("No stops"), tr("Pass through the middle poses without stopping"), [this] {
          editTiming([](NamedPath& path) { path.timing.passesThrough = !path.timing.passesThrough; });
      })) {
    m_through->setCheckable(true);
    m_blend->setObjectName("pathBlend");
    m_blend->setToolTip(tr("The share of each leg's time that each ramp takes"));
    m_blend->setRange(1, 50);
    m_blend->setSuffix("%");
    m_blend->setKeyboardTracking(false);
    makeStretchy(*m_choice);
    m_choice->setPlaceholderText(tr("No path"));
    m_seconds->setObjectName("pathSeconds");
    m_seconds->setToolTip(tr("The time from one pose to the next"));
    m_seconds->setRange(0.01, 3600);
    m_seconds->setSingleStep(0.5);
    m_seconds->setFixedWidth(fontMetrics().horizontalAdvance("00.00 s") + 2 * fontMetrics().height());
    m_seconds->setDecimals(2);
    m_seconds->setSuffix(" s");
    m_seconds->setKeyboardTracking(false);
    m_stops->setTextFormat(Qt::PlainText);
    QHBoxLayout* first = makeBar({m_choice, m_motion,
                                  makeMenuButton("pathMenu", tr("Path"), tr("Start, rename, delete or export a path"),
                                                 [this](QMenu& menu) { fillPathMenu(menu); })});
    first->setStretchFactor(m_choice, 1);
    QHBoxLayout* second = makeBar(
        {m_stops,
         makeMenuButton("pathAdd", tr("Add"), tr("Add a pose at the end"), [this](QMenu& menu) { fillAddMenu(menu); }),
         makeMenuButton("pathRemove", tr("Remove"), tr("Take a pose out of the path"),
                        [this](QMenu& menu) { fillRemoveMenu(menu); }),
         makeDriveLimitsButton("pathLimits", document)});
    second->setStretchFactor(m_stops, 1);
    QVBoxLayout* column = makeColumn(this);
    column->setContentsMargins({});
    column->setSpacing(2);
    column->addLayout(first);
    column->addLayout(second);
    column->addLayout(makeBar({m_scaling, m_blend, m_through, nullptr, m_seconds, new QLabel(tr("per leg"))}));

    connect(m_seconds, &QDoubleSpinBox::valueChanged, this, &PathEditor::setSeconds);
    connect(m_blend, &QSpinBox::valueChanged, this,
            [this](int percent) { editTiming([&](NamedPath& path) { path.timing.blend = percent / 100.0; }); });
    connect(&document, &Document::robotChanged, this, &PathEditor::refresh);
    m_settings.onChange(this, [this] {
        if (m_choice->currentIndex() != int(chosenIndex())) refresh();
    });
    refresh();
}

void PathEditor::setSeconds(double seconds) {
    editTiming([&](NamedPath& path) { path.seconds = seconds; });
}

void PathEditor::editTiming(const std::function<void(NamedPath&)>& change) {
    editPath(tr("Change a path's timing"), [&](Robot&, NamedPath& path) { change(path); });
}

std::size_t PathEditor::chosenIndex() const {
    return std::min(m_settings->path, std::max<std::size_t>(m_document.robot().paths.size(), 1) - 1);
}

const NamedPath* PathEditor::path() const {
    return m_document.robot().paths.empty() ? nullptr : &m_document.robot().paths[chosenIndex()];
}

void PathEditor::refresh() {
    m_choice->clear();
    for (const NamedPath& one : m_document.robot().paths) m_choice->addItem(QString::fromStdString(one.name).left(80));
    m_choice->setCurrentIndex(int(chosenIndex()));
    const NamedPath shown = path() ? *path() : NamedPath();
    m_motion->setCurrentIndex(static_cast<int>(shown.motion));
    const QSignalBlocker quiet(m_seconds);
    m_seconds->setValue(shown.seconds);
    const QSignalBlocker quietBlend(m_blend);
    m_scaling->setCurrentIndex(static_cast<int>(shown.timing.scaling));
    m_blend->setValue(qRound(100 * shown.timing.blend));
    m_blend->setVisible(shown.timing.scaling == TimeScaling::Trapezoid);
    m_through->setChecked(shown.timing.passesThrough);
    m_through->setVisible(shown.timing.scaling != TimeScaling::Linear);
    m_through->setEnabled(shown.poses.size() > 2);
    QStringList names;
    for (const std::string& name : shown.poses) names << QString::fromStdString(name).left(40).simplified();
    m_stops->setText(names.empty() ? tr("No poses yet") : names.join(" → "));
    m_stops->setToolTip(plainToolTip(names.mid(0, 40).join('\n')));
    emit choiceChanged();
}

void PathEditor::editPath(const QString& name, const std::function<void(Robot&, NamedPath&)>& change) {
    const std::size_t index = chosenIndex();
    m_document.edit(name, [&](Robot& robot) {
        if (robot.paths.empty()) robot.paths.push_back({freeName(robot.paths, tr("path %1"))});
        change(robot, robot.paths.at(index));
    });
}

void PathEditor::fillPathMenu(QMenu& menu) {
    menu.addAction(tr("New"), this, [this] {
        m_document.edit(tr("Start a path"),
                        [](Robot& robot) { robot.paths.push_back({freeName(robot.paths, tr("path %1"))}); });
        m_settings.set(&detail::PathSettings::path, std::max<std::size_t>(m_document.robot().paths.size(), 1) - 1);
    });
    const auto add = [&](const QString& text, const std::function<void()>& action) {
        menu.addAction(text, this, action)->setEnabled(path() != nullptr);
    };
    add(tr("Rename…"), [this] {
        const QString name =
            QInputDialog::getText(this, tr("Rename the path"), tr("Name:"), QLineEdit::Normal, m_choice->currentText())
                .trimmed();
        if (!name.isEmpty())
            editPath(tr("Rename a path"), [&](Robot&, NamedPath& path) { path.name = name.toStdString(); });
    });
    add(tr("Delete"), [this] {
        m_document.edit(tr("Delete a path"), [this](Robot& robot) {
            robot.paths.erase(robot.paths.begin() + std::ptrdiff_t(chosenIndex()));
        });
    });
    add(tr("Export as CSV…"), [this] { emit exportClicked(); });
}

void PathEditor::fillAddMenu(QMenu& menu) {
    menu.addAction(tr("The present pose"), this, [this] {
        editPath(tr("Add to a path"), [this](Robot& robot, NamedPath& path) {
            robot.poses.push_back(
                {freeName(robot.poses, tr("P%1")), cellsOf(m_document.chain(), m_document.q(), robot.units)});
            path.poses.push_back(robot.poses.back().name);
        });
    });
    menu.addSeparator();
    for (const NamedPose& pose : m_document.robot().poses) {
        menu.addAction(menuText(pose.name), this, [this, name = pose.name] {
            editPath(tr("Add to a path"), [&](Robot&, NamedPath& path) { path.poses.push_back(name); });
        });
    }
}

void PathEditor::fillRemoveMenu(QMenu& menu) {
    if (!path() || path()->poses.empty()) menu.addAction(tr("No poses yet"))->setEnabled(false);
    for (int index = 0; path() && index < int(path()->poses.size()); ++index) {
        menu.addAction(QString::number(index + 1) + ": " + menuText(path()->poses[std::size_t(index)]), this,
                       [this, index] {
                           editPath(tr("Remove from a path"),
                                    [&](Robot&, NamedPath& path) { path.poses.erase(path.poses.begin() + index); });
                       });
    }
}

} // namespace armscope::ui
