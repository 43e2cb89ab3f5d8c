#include "ui/panels/motion/jog_panel.h"

#include "core/ik/follow.h"
#include "core/ik/jog_step.h"
#include "ui/scene/figure.h"
#include "ui/scene/ghost_drawing.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/fitted_label.h"
#include "ui/widgets/notation.h"
#include "ui/widgets/theme.h"

#include <QGridLayout>

namespace armscope::ui {
namespace {

constexpr std::array stepDegrees{0.1, 1.0, 5.0};

QString jogAxisName(JogFrame frame, std::size_t axis) {
    const std::array<std::array<const char*, 3>, 3> names{{{"x", "y", "z"}, {"r", "θ", "z"}, {"xₜ", "yₜ", "zₜ"}}};
    return names.at(static_cast<std::size_t>(frame)).at(axis);
}

} // namespace

JogPanel::JogPanel(Document& document)
    : TabPanel(document), m_settings(followSettings(&PageSettings::jog)),
      m_frame(makeChoice("jogFrame", {tr("Joint"), tr("World Cartesian"), tr("World cylindrical"), tr("Tool")},
                         tr("The coordinates that the keys change"), m_settings.setter(&JogSettings::coordinates))),
      m_step(makeChoice("jogStep", {{}, {}, {}}, tr("How far one press moves. Hold a key to go on."),
                        m_settings.setter(&JogSettings::step))),
      m_grid(new QGridLayout), m_note(makeNote()) {
    m_note->setObjectName("jogNote");
    m_grid->setVerticalSpacing(3);
    for (const int column : {1, 2, 3}) m_grid->setColumnStretch(column, column == 3 ? 3 : 2);
    auto* content = new QWidget;
    QVBoxLayout* column = makeColumn(content);
    column->addLayout(makeBar({m_frame, nullptr, new QLabel(tr("Step")), m_step}));
    column->addLayout(m_grid);
    column->addWidget(m_note);
    column->addStretch(1);
    fillWithScrolling(this, content);
}

std::optional<JogFrame> JogPanel::frame() const {
    switch (m_settings->coordinates) {
    case detail::JogCoordinates::World: return JogFrame::World;
    case detail::JogCoordinates::Cylindrical: return JogFrame::Cylindrical;
    case detail::JogCoordinates::Tool: return JogFrame::Tool;
    default: return std::nullopt;
    }
}

void JogPanel::addKeys() {
    const std::size_t index = m_keys.size();
    const auto key = [&](const QString& name, const QString& text, int direction) {
        QToolButton* button =
            makeButton(name + QString::number(index), text, {}, [this, index, direction] { jog(index, direction); });
        button->setAutoRepeat(true);
        button->setAutoRepeatInterval(40);
        button->setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Fixed);
        button->setMinimumHeight(2 * fontMetrics().height());
        return button;
    };
    const Keys& keys =
        m_keys.emplace_back(Keys{makeHeading({}), key("jogLess", "−", -1), key("jogMore", "+", 1), new FittedLabel});
    keys.value->setAlignment(Qt::AlignRight | Qt::AlignVCenter);
    for (int column = 0;
         QWidget * widget : std::initializer_list<QWidget*>{keys.name, keys.less, keys.more, keys.value})
        m_grid->addWidget(widget, int(index), column++);
}

Quantity JogPanel::quantityOfKeys(std::size_t index) const {
    if (!frame()) return quantityOf(document().chain().joints()[index].type);
    return index >= 3 || (index == 1 && frame() == JogFrame::Cylindrical) ? Quantity::Angle : Quantity::Length;
}

double JogPanel::stepOf(Quantity quantity) const {
    return roundStepFor(quantity, document().robot().units, document().chain().size(),
                        stepDegrees.at(static_cast<std::size_t>(m_settings->step)));
}

void JogPanel::refresh() {
    const Chain& chain = document().chain();
    const Units units = document().robot().units;
    m_frame->setCurrentIndex(static_cast<int>(m_settings->coordinates));
    m_step->setCurrentIndex(static_cast<int>(m_settings->step));
    for (int item = 0; item < m_step->count(); ++item) {
        const auto text = [&](Quantity quantity) -> QString {
            return briefNumberText(
                       fromSi(roundStepFor(quantity, units, chain.size(), stepDegrees.at(item)), quantity, units), 3) +
                   suffixOf(quantity, units);
        };
        if (const QString both = text(Quantity::Length) + ", " + text(Quantity::Angle); both != m_step->itemText(item))
            m_step->setItemText(item, both);
    }
    const std::size_t count = frame() ? 6 : chain.joints().size();
    while (m_keys.size() < count) addKeys();
    const Transform& tool = document().arm().toolPose();
    const IkGoal goal = defaultGoal(chain);
    const std::array<bool, 6> moves = possibleMoves(chain, jogAxes(tool, frame().value_or(JogFrame::World)));
    for (std::size_t index = 0; index < m_keys.size(); ++index) {
        const Keys& keys = m_keys[index];
        for (QWidget* widget : std::initializer_list<QWidget*>{keys.name, keys.less, keys.more, keys.value}) {
            widget->setVisible(index < count);
            widget->setEnabled(!frame() || index >= 6 ||
                               (moves.at(index) && goal != (index < 3 ? IkGoal::Orientation : IkGoal::Position)));
        }
        if (index >= count) continue;
        const auto measure = [&](double value) {
            return measureText(value, quantityOfKeys(index), units, chain.size());
        };
        const std::optional<JogFrame> shown = frame();
        keys.name->setText(!shown ? jointSymbol(chain, index)
                                  : (index < 3 ? tr("along %1") : tr("about %1")).arg(jogAxisName(*shown, index % 3)));
        keys.value->setText(!shown ? measure(document().q()[index])
                            : index < 3 && shown != JogFrame::Tool
                                ? measure(jogPosition(tool, *shown)[Eigen::Index(index)])
                                : QString());
        keys.less->setAccessibleName(tr("%1, less").arg(keys.name->text()));
        keys.more->setAccessibleName(tr("%1, more").arg(keys.name->text()));
    }
    setInk(*m_note, theme::faintInk);
    m_note->setText(!frame()                      ? tr("One joint moves, and the tool follows an arc.")
                    : goal == IkGoal::Orientation ? tr("A wrist only rotates its tool.")
                    : goal == IkGoal::Pose
                        ? tr("The joints move together, so that only this coordinate of the tool changes.")
                        : tr("This arm cannot rotate its tool without moving it, so only the position is kept."));
    showExtra({[this](Figure& figure) { draw(figure); }, roomAround(tool.translation(), 0.22 * chain.size()),
               frame().has_value()});
}

void JogPanel::jog(std::size_t index, int direction) {
    if (std::exchange(m_lastKey, {index, direction}) != m_lastKey) m_run = document().newGesture();
    const auto [q, stop] =
        detail::jogStep(document().chain(), document().q(), frame(), index, direction * stepOf(quantityOfKeys(index)),
                        document().collisions().model().get());
    document().moveJoints(q, m_run);
    if (stop.empty()) return;
    setInk(*m_note, theme::error);
    m_note->setText(tr("Stopped: %1.").arg(stop.c_str()));
}

void JogPanel::draw(Figure& figure) const {
    const std::optional<JogFrame> shown = frame();
    if (!shown) return;
    const Vector3 p = document().arm().toolPose().translation();
    const Rotation axes = jogAxes(document().arm().toolPose(), *shown);
    if (shown == JogFrame::Cylindrical) {
        const Vector3 centre(0, 0, p.z());
        const Stroke guide{theme::faintInk, 1.3, true, false};
        figure.overlay.curve(arcPoints(centre, Vector3::UnitZ(), p - centre, 6.28), guide);
        figure.overlay.curve(std::array<Vector3, 3>{Vector3::Zero(), centre, p}, guide);
    }
    for (std::size_t axis = 0; axis < 3; ++axis) {
        const Vector3 arrow = 0.16 * figure.overlay.camera().span() * axes.col(Eigen::Index(axis));
        const Vector3 tip = p + figure.overlay.shareInView(p, arrow) * arrow;
        const QColor color = theme::axisColor(static_cast<Axis>(axis));
        figure.overlay.arrow(p, tip, {color, 3});
        figure.overlay.label(jogAxisName(*shown, axis), tip, p, color);
    }
}

} // namespace armscope::ui
