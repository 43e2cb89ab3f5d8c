#include "ui/panels/matrix_panel.h"

#include "core/base/tolerances.h"
#include "core/io/matrix_text.h"
#include "core/kinematics/planar.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/fitted_label.h"
#include "ui/widgets/matrix_view.h"
#include "ui/widgets/notation.h"
#include "ui/widgets/preferences.h"
#include "ui/widgets/theme.h"
#include "ui/widgets/value_strip.h"

#include <QClipboard>
#include <QGuiApplication>
#include <QSpinBox>

#include <numbers>

namespace armscope::ui {
namespace {

std::vector<int> indicesWithout(Axis axis) {
    const int dropped = static_cast<int>(axis);
    return {(dropped + 1) % 3, (dropped + 2) % 3, 3};
}

} // namespace

MatrixPanel::MatrixPanel(Document& document)
    : m_document(document), m_settings(document.settings(), &PageSettings::poseMatrix),
      m_frame(makeChoice("frame", {}, tr("The frame whose pose is shown"),
                         [this](int) { chooseFrames(*m_frame, *m_reference); })),
      m_reference(makeChoice("reference", {}, tr("The frame that it is measured in. Frame i in frame i−1 gives Aᵢ."),
                             [this](int) { chooseFrames(*m_frame, *m_reference); })),
      m_orientationForm(makeChoice("orientationForm", {}, {}, m_settings.setter(&PoseMatrixSettings::orientation))),
      m_decimals(new QSpinBox),
      m_planar(makeToggle("planarForm", "3×3", {}, m_settings.setter(&PoseMatrixSettings::isPlanar))),
      m_matrix(new MatrixView), m_position(new ValueStrip("position")), m_orientation(new ValueStrip("orientation")),
      m_note(new FittedLabel) {
    for (const detail::RotationForm& form : detail::rotationForms())
        m_orientationForm->addItem(QString::fromStdString(form.title));
    m_orientationForm->setMaxVisibleItems(20);
    m_orientationForm->setAccessibleName(tr("Form of the orientation"));
    m_matrix->setObjectName("hMatrix");
    m_matrix->setToolTip(tr("n, o and a are the frame's x, y and z axes (normal, orientation, approach).\nTogether "
                            "they are the rotation R. p is the frame's origin."));
    m_decimals->setObjectName("decimals");
    m_decimals->setRange(0, 9);
    m_decimals->setValue(preferences().decimals());
    m_decimals->setToolTip(tr("The decimals of H and of the solutions of inverse kinematics"));
    m_decimals->setSuffix(tr(" decimals"));
    m_note->setObjectName("poseNote");
    m_note->setForegroundRole(QPalette::PlaceholderText);
    connect(m_decimals, &QSpinBox::valueChanged, &preferences(), &Preferences::chooseDecimals);
    connect(&preferences(), &Preferences::changed, this, [this] {
        const QSignalBlocker quiet(m_decimals);
        if (m_decimals->value() != preferences().decimals()) m_decimals->setValue(preferences().decimals());
        showForm();
    });
    QToolButton* swap = makeButton("invert", "⇄", tr("Swap the two frames, which gives the inverse"),
                                   [this] { chooseFrames(*m_reference, *m_frame); });

    QVBoxLayout* column = makeColumn(this);
    column->setSpacing(3);
    column->addWidget(asControls(makeBar(
        {makeHeading("H"), m_frame, new QLabel(tr("in")), m_reference, swap, nullptr, m_planar,
         makeMenuButton("copy", tr("Copy"), tr("Copy the matrix"), [this](QMenu& menu) { fillCopyMenu(menu); })})));
    column->addWidget(asStandIn(m_title = makeHeading({})));
    column->addWidget(m_matrix, 1);
    column->addWidget(m_position);
    column->addWidget(m_orientation);
    QHBoxLayout* options = makeBar({m_orientationForm, m_note, m_decimals});
    options->setStretchFactor(m_note, 1);
    column->addWidget(asControls(options));

    connect(&document, &Document::robotChanged, this, &MatrixPanel::showSettings);
    connect(&document, &Document::poseChanged, this, &MatrixPanel::showPose);
    m_settings.onChange(this, [this] { showSettings(); });
    theme::onChange(this, [this] { showSettings(); });
}

FrameNumber MatrixPanel::frameOf(FrameNumber PoseMatrixSettings::*setting) const {
    const FrameNumber frame = *m_settings.*setting;
    const std::ptrdiff_t frames = m_document.robot().parallel ? 0 : std::ssize(m_document.arm().frames());
    return static_cast<int>(frame) < frames ? frame : PoseMatrixSettings().*setting;
}

void MatrixPanel::chooseFrames(const QComboBox& frame, const QComboBox& reference) {
    m_settings.change([&](PoseMatrixSettings& settings) {
        settings.frame = FrameNumber(frame.currentData().toInt());
        settings.reference = FrameNumber(reference.currentData().toInt());
    });
}

Transform MatrixPanel::worldPoseOf(FrameNumber PoseMatrixSettings::*setting) const {
    const FrameNumber frame = frameOf(setting);
    if (frame == FrameNumber::World) return Transform::Identity();
    return frame == FrameNumber::Tool ? m_document.arm().toolPose()
                                      : m_document.arm().frames().at(static_cast<std::size_t>(frame));
}

std::optional<MatrixPanel::PlanarAxes> MatrixPanel::planarAxes() const {
    const std::optional<Vector3>& normal = m_document.arm().planeNormal();
    const std::optional<Axis> row =
        normal ? axisAlong(worldPoseOf(&PoseMatrixSettings::reference), *normal) : std::nullopt;
    const std::optional<Axis> column =
        normal ? axisAlong(worldPoseOf(&PoseMatrixSettings::frame), *normal) : std::nullopt;
    if (!row || !column) return std::nullopt;
    return PlanarAxes{indicesWithout(*row), indicesWithout(*column)};
}

void MatrixPanel::showSettings() {
    const bool isParallel = m_document.robot().parallel.has_value();
    const int frames = isParallel ? 0 : int(m_document.arm().frames().size());
    for (const auto& [choice, setting] :
         {std::pair(m_frame, &PoseMatrixSettings::frame), std::pair(m_reference, &PoseMatrixSettings::reference)}) {
        if (choice->count() != frames + 2) {
            choice->clear();
            choice->addItem(tr("world"), static_cast<int>(FrameNumber::World));
            for (int frame = 0; frame < frames; ++frame) choice->addItem(tr("frame %1").arg(frame), frame);
            choice->addItem(isParallel ? tr("platform") : tr("tool"), static_cast<int>(FrameNumber::Tool));
        }
        choice->setCurrentIndex(choice->findData(static_cast<int>(frameOf(setting))));
    }
    m_title->setText(tr("H of %1 in %2").arg(m_frame->currentText(), m_reference->currentText()));
    m_orientationForm->setCurrentIndex(static_cast<int>(m_settings->orientation));
    m_planar->setChecked(m_settings->isPlanar);
    showForm();
}

void MatrixPanel::showForm() {
    const std::optional<PlanarAxes> planar = planarAxes();
    m_planar->setVisible(m_document.arm().planeNormal().has_value());
    m_planar->setEnabled(planar.has_value());
    m_planar->setToolTip(planar ? tr("The planar form, without the axis normal to the plane")
                                : tr("The planar form needs two frames that each have an axis normal to the plane"));
    m_shownAxes = m_settings->isPlanar ? planar : std::nullopt;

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
    const Transform pose =
        worldPoseOf(&PoseMatrixSettings::reference).inverse() * worldPoseOf(&PoseMatrixSettings::frame);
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

const detail::RotationForm& MatrixPanel::shownForm() const {
    return detail::rotationForms()[static_cast<std::size_t>(m_settings->orientation)];
}

void MatrixPanel::showOrientation(const Rotation& rotation) {
    const Units units = m_document.robot().units;
    const auto plain = [&](double value) { return numberText(value, m_decimals->value()); };
    const auto angle = [&](double value) {
        return plain(fromSi(value, Quantity::Angle, units)) + suffixOf(Quantity::Angle, units);
    };
    QString note;
    if (m_shownAxes) {
        note = tr("%1 is normal to the plane")
                   .arg(QString("noa").at(3 - m_shownAxes->columns[0] - m_shownAxes->columns[1]));
        m_orientation->setValues({{tr("heading φ of %1").arg(QString("noa").at(m_shownAxes->columns[0])),
                                   angle(std::atan2(m_matrix->matrix()(1, 0), m_matrix->matrix()(0, 0)))}});
    } else {
        const detail::RotationForm& form = shownForm();
        const detail::RotationNumbers numbers = detail::numbersOf(form, rotation);
        std::vector<ValueStrip::Value> values;
        values.reserve(numbers.values.size());
        for (const double value : numbers.values)
            values.push_back({QString::fromStdString(form.labels[values.size()]),
                              form.isAngle(values.size()) ? angle(value) : plain(value)});
        m_orientation->setValues(values);
        m_orientationForm->setToolTip(QString::fromStdString(form.title + ": " + form.meaning()));
        if (numbers.lockedAngle) note = tr("Gimbal lock: %1 = 0").arg(values[*numbers.lockedAngle].name);
        if (form.kind == detail::RotationForm::Kind::RotationVector) note = tr("in radians");
        if (form.kind == detail::RotationForm::Kind::AxisAngle && numbers.values[3] == 0)
            note = tr("θ = 0, so any axis fits");
        if (form.kind == detail::RotationForm::Kind::AxisAngle &&
            numbers.values[3] > std::numbers::pi - tolerances::sameGeometry)
            note = tr("θ = 180°, so −k fits too");
    }
    m_note->setText(note);
    m_note->setToolTip(note);
}

void MatrixPanel::fillCopyMenu(QMenu& menu) {
    const auto copy = [this](const QString& text) {
        QGuiApplication::clipboard()->setText(text);
        m_document.messages().announce(tr("Copied, with the decimals shown."));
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
