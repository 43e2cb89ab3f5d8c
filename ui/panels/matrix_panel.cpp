#include "ui/panels/matrix_panel.h"

#include "core/io/matrix_text.h"
#include "core/kinematics/planar.h"
#include "core/spatial/orientation.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/matrix_view.h"
#include "ui/widgets/notation.h"
#include "ui/widgets/theme.h"
#include "ui/widgets/value_strip.h"

#include <QClipboard>
#include <QGuiApplication>
#include <QSettings>
#include <QSpinBox>

#include <numbers>

namespace armscope::ui {
namespace {

// Frames 0 to n go by their number.
constexpr int worldItem = -1;
constexpr int toolItem = -2;

enum OrientationForm { AsRollPitchYaw, AsEulerZyz, AsAxisAngle, AsQuaternion };

std::vector<int> indicesWithout(Axis axis) {
    const int dropped = static_cast<int>(axis);
    return {(dropped + 1) % 3, (dropped + 2) % 3, 3};
}

} // namespace

MatrixPanel::MatrixPanel(Document& document)
    : m_document(document),
      m_frame(makeChoice("frame", {}, tr("The frame whose pose is shown"), [this](int) { showForm(); })),
      m_reference(makeChoice("reference", {}, tr("The frame that it is measured in. Frame i in frame i−1 gives Aᵢ."),
                             [this](int) { showForm(); })),
      m_orientationForm(
          makeChoice("orientationForm", {tr("Roll-pitch-yaw"), tr("Euler ZYZ"), tr("Axis, angle"), tr("Quaternion")},
                     tr("Roll-pitch-yaw: R = Rz(yaw) Ry(pitch) Rx(roll)\nEuler ZYZ: R = Rz(φ) Ry(θ) Rz(ψ)"),
                     [this](int) { showPose(); })),
      m_decimals(new QSpinBox), m_planar(makeToggle("planarForm", "3×3", {}, [this](bool) { showForm(); })),
      m_matrix(new MatrixView), m_position(new ValueStrip("position")), m_orientation(new ValueStrip("orientation")),
      m_note(makeNote()) {
    m_matrix->setObjectName("hMatrix");
    m_matrix->setToolTip(tr("n, o and a are the frame's x, y and z axes (normal, orientation, approach).\nTogether "
                            "they are the rotation R. p is the frame's origin."));
    m_decimals->setObjectName("decimals");
    m_decimals->setRange(0, 9);
    m_decimals->setValue(QSettings().value("decimals", 3).toInt());
    m_decimals->setToolTip(tr("Decimals"));
    m_decimals->setSuffix(tr(" decimals"));
    m_note->setObjectName("poseNote");
    m_note->setWordWrap(false);
    m_note->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    connect(m_decimals, &QSpinBox::valueChanged, this, [this](int decimals) {
        QSettings().setValue("decimals", decimals);
        showForm();
    });
    QToolButton* swap = makeButton("invert", "⇄", tr("Swap the two frames, which gives the inverse"), [this] {
        const int frame = m_frame->currentIndex();
        m_frame->setCurrentIndex(m_reference->currentIndex());
        m_reference->setCurrentIndex(frame);
        showForm();
    });

    QVBoxLayout* column = makeColumn(this);
    column->setSpacing(3);
    column->addLayout(makeBar(
        {makeHeading("H"), m_frame, new QLabel(tr("in")), m_reference, swap, nullptr, m_planar,
         makeMenuButton("copy", tr("Copy"), tr("Copy the matrix"), [this](QMenu& menu) { fillCopyMenu(menu); })}));
    column->addWidget(m_matrix, 1);
    column->addWidget(m_position);
    column->addWidget(m_orientation);
    QHBoxLayout* options = makeBar({m_orientationForm, m_note, m_decimals});
    options->setStretchFactor(m_note, 1);
    column->addLayout(options);

    connect(&document, &Document::robotChanged, this, &MatrixPanel::showRobot);
    connect(&document, &Document::poseChanged, this, &MatrixPanel::showPose);
    connect(&document, &Document::opened, this, [this] {
        m_frame->setCurrentIndex(m_frame->findData(toolItem));
        m_reference->setCurrentIndex(m_reference->findData(worldItem));
        showForm();
    });
}

Transform MatrixPanel::worldPoseOf(const QComboBox& choice) const {
    const int item = choice.currentData().toInt();
    if (item == worldItem) return Transform::Identity();
    return item == toolItem ? m_document.toolPose() : m_document.frames().at(item);
}

std::optional<MatrixPanel::PlanarAxes> MatrixPanel::planarAxes() const {
    const std::optional<Vector3>& normal = m_document.planeNormal();
    const std::optional<Axis> row = normal ? axisAlong(worldPoseOf(*m_reference), *normal) : std::nullopt;
    const std::optional<Axis> column = normal ? axisAlong(worldPoseOf(*m_frame), *normal) : std::nullopt;
    if (!row || !column) return std::nullopt;
    return PlanarAxes{indicesWithout(*row), indicesWithout(*column)};
}

void MatrixPanel::showRobot() {
    const int frames = int(m_document.frames().size());
    for (const auto& [choice, fallback] : {std::pair(m_frame, toolItem), std::pair(m_reference, worldItem)}) {
        if (choice->count() == frames + 2) continue;
        const QVariant chosen = choice->currentData();
        choice->clear();
        choice->addItem(tr("world"), worldItem);
        for (int frame = 0; frame < frames; ++frame) choice->addItem(tr("frame %1").arg(frame), frame);
        choice->addItem(tr("tool"), toolItem);
        choice->setCurrentIndex(choice->findData(chosen.isValid() && chosen.toInt() < frames ? chosen : fallback));
    }
    showForm();
}

void MatrixPanel::showForm() {
    const std::optional<PlanarAxes> planar = planarAxes();
    m_planar->setVisible(m_document.planeNormal().has_value());
    m_planar->setEnabled(planar.has_value());
    m_planar->setToolTip(planar ? tr("The planar form, without the axis across the plane")
                                : tr("The planar form needs two frames that each have an axis across the plane"));
    m_shownAxes = m_planar->isChecked() ? planar : std::nullopt;

    const Chain& chain = m_document.chain();
    const Units units = m_document.robot().units;
    const PlanarAxes axes = m_shownAxes.value_or(PlanarAxes{{0, 1, 2, 3}, {0, 1, 2, 3}});
    const MatrixView::Form form =
        poseForm(axes.rows, axes.columns, units, chain.size() + chain.base().translation().norm(), m_decimals->value());
    m_matrix->setForm(form);
    showPose();
}

void MatrixPanel::showPose() {
    const Units units = m_document.robot().units;
    const Transform pose = worldPoseOf(*m_reference).inverse() * worldPoseOf(*m_frame);
    const Eigen::Matrix4d matrix = matrixOf(pose, units);
    m_matrix->setMatrix(m_shownAxes ? Eigen::MatrixXd(matrix(m_shownAxes->rows, m_shownAxes->columns))
                                    : Eigen::MatrixXd(matrix));

    std::vector<ValueStrip::Value> position;
    for (const int axis : m_shownAxes ? m_shownAxes->rows : std::vector{0, 1, 2}) {
        if (axis < 3)
            position.push_back({QChar('x' + axis),
                                numberText(matrix(axis, 3), m_decimals->value()) + suffixOf(Quantity::Length, units)});
    }
    m_position->setValues(position);
    m_orientationForm->setEnabled(!m_shownAxes);
    showOrientation(pose.linear());
}

void MatrixPanel::showOrientation(const Rotation& rotation) {
    const Units units = m_document.robot().units;
    const auto plain = [&](double value) { return numberText(value, m_decimals->value()); };
    const auto angle = [&](double value) {
        return plain(fromSi(value, Quantity::Angle, units)) + suffixOf(Quantity::Angle, units);
    };
    QString note;
    if (m_shownAxes) {
        note =
            tr("%1 is across the plane").arg(QString("noa").at(3 - m_shownAxes->columns[0] - m_shownAxes->columns[1]));
        m_orientation->setValues({{tr("heading φ of %1").arg(QString("noa").at(m_shownAxes->columns[0])),
                                   angle(std::atan2(m_matrix->matrix()(1, 0), m_matrix->matrix()(0, 0)))}});
    } else if (m_orientationForm->currentIndex() == AsRollPitchYaw) {
        const RollPitchYaw angles = rollPitchYawOf(rotation);
        m_orientation->setValues(
            {{tr("roll"), angle(angles.roll)}, {tr("pitch"), angle(angles.pitch)}, {tr("yaw"), angle(angles.yaw)}});
        if (angles.gimbalLock) note = tr("Gimbal lock: roll := 0");
    } else if (m_orientationForm->currentIndex() == AsEulerZyz) {
        const EulerZyz angles = eulerZyzOf(rotation);
        m_orientation->setValues({{"φ", angle(angles.phi)}, {"θ", angle(angles.theta)}, {"ψ", angle(angles.psi)}});
        if (angles.gimbalLock) note = tr("Gimbal lock: ψ := 0");
    } else if (m_orientationForm->currentIndex() == AsAxisAngle) {
        const AxisAngle turn = axisAngleOf(rotation);
        m_orientation->setValues({{"kx", plain(turn.axis.x())},
                                  {"ky", plain(turn.axis.y())},
                                  {"kz", plain(turn.axis.z())},
                                  {"θ", angle(turn.angle)}});
        if (turn.angle == 0) note = tr("No turn: any axis");
        if (turn.angle > std::numbers::pi - 1e-9) note = tr("Half turn: −k too");
    } else {
        const Eigen::Quaterniond quaternion = quaternionOf(rotation);
        m_orientation->setValues({{"w", plain(quaternion.w())},
                                  {"x", plain(quaternion.x())},
                                  {"y", plain(quaternion.y())},
                                  {"z", plain(quaternion.z())}});
    }
    m_note->setText(note);
}

void MatrixPanel::fillCopyMenu(QMenu& menu) {
    const auto copy = [this](const QString& text) {
        QGuiApplication::clipboard()->setText(text);
        emit m_document.announced(tr("Copied, with the decimals shown."));
    };
    using enum MatrixNotation;
    for (const auto& [notation, name] : {std::pair(Text, tr("As text")), std::pair(Latex, tr("As LaTeX")),
                                         std::pair(NumPy, tr("For NumPy")), std::pair(Matlab, tr("For MATLAB"))}) {
        menu.addAction(name, [this, copy, chosen = notation] {
            copy(QString::fromStdString(matrixText(m_matrix->matrix(), chosen, m_decimals->value())));
        });
    }
    menu.addSeparator();
    menu.addAction(tr("Position and orientation"), [this, copy] {
        copy(QString(m_position->text() + '\n' + m_orientation->text()).replace("−", "-"));
    });
}

} // namespace armscope::ui
