#include "ui/panels/frames/choices_panel.h"

#include "core/base/tolerances.h"
#include "core/frames/assign.h"
#include "core/frames/check.h"
#include "core/frames/rewrite.h"
#include "core/kinematics/shapes.h"
#include "core/model/dh_row.h"
#include "ui/scene/frame_drawing.h"
#include "ui/scene/mechanism_drawing.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/notation.h"
#include "ui/widgets/theme.h"

#include <numbers>

namespace armscope::ui {
namespace {

constexpr double angleStep = std::numbers::pi / 12;

QString ruleLine(bool holds, const QString& text) {
    return QString("<p style='margin:2px'><b style='color:%1'>%2</b> %3</p>")
        .arg(holds ? theme::success.name() : theme::error.name(), holds ? "✓" : "✗", text);
}

} // namespace

ChoicesPanel::ChoicesPanel(Document& document)
    : TabPanel(document), m_settings(document.settings(), &PageSettings::choices),
      m_frame(makeChoice("choiceFrame", {}, tr("The frame to move. Frame 0 is the base."),
                         m_settings.setter(&ChoicesSettings::frame))),
      m_byHand(makeToggle("byHand", tr("Place by hand"), tr("Drag the frame in the 3D view, and see which rules hold"),
                          m_settings.setter(&ChoicesSettings::isPlacedByHand))),
      m_keep(makeButton("keepFrame", tr("Use this frame"), tr("Put the frame in the table. Every rule has to hold."),
                        [this] { apply(m_change); })),
      m_rules(new QLabel) {
    using std::numbers::pi;
    m_settings.onChange(this, [this] {
        m_change.setIdentity();
        refreshIfShown();
    });
    m_rules->setObjectName("frameRules");
    m_rules->setTextFormat(Qt::RichText);
    m_rules->setWordWrap(true);
    QToolButton* tidy = makeButton("tidyFrames", tr("Textbook choices"),
                                   tr("Assign every frame anew, with as many zeros as the rules allow"), [this] {
                                       const Chain& chain = this->document().chain();
                                       try {
                                           useTable(tr("Assign the frames anew"),
                                                    assignFrames(mechanismOf(chain), chain.convention()).chain);
                                       } catch (const InputError& error) {
                                           this->document().messages().refuse(error.what());
                                       }
                                   });
    const QString slideTip =
        tr("You can choose this where the axes are parallel or in line, and at the two ends of the arm");
    const QString turnTip = tr("You can choose this where the axes are in line, and for the base");
    refuseCoupledArms();
    QVBoxLayout* column = makeColumn(this);
    column->addLayout(makeBar({m_frame, nullptr, tidy}));
    column->addLayout(makeBar(
        {new QLabel(tr("Reverse")), nullptr,
         addChoice("reverseX", tr("  x  "), tr("x can always point either way along the common normal"),
                   [] { return turn(Axis::Z, pi); }),
         addChoice("reverseZ", tr("  z  "), tr("The joint is then flipped, so that it still moves the same way"),
                   [] { return turn(Axis::X, pi); })}));
    column->addLayout(
        makeBar({new QLabel(tr("Move the origin along z")), nullptr,
                 addChoice("slideLess", "  −  ", slideTip, [this] { return slide(Axis::Z, -lengthStep()); }),
                 addChoice("slideMore", "  +  ", slideTip, [this] { return slide(Axis::Z, lengthStep()); })}));
    column->addLayout(makeBar({new QLabel(tr("Rotate x about z")), nullptr,
                               addChoice("turnLess", "  −  ", turnTip, [] { return turn(Axis::Z, -angleStep); }),
                               addChoice("turnMore", "  +  ", turnTip, [] { return turn(Axis::Z, angleStep); })}));
    column->addWidget(
        makeNote(tr("The table changes and the arm stays. A choice that the rules do not leave open is greyed out.")));
    column->addSpacing(6);
    column->addLayout(makeBar({m_byHand, nullptr, m_keep}));
    column->addWidget(m_rules);
    column->addStretch(1);
}

QToolButton* ChoicesPanel::addChoice(const QString& name, const QString& text, const QString& toolTip,
                                     const std::function<Transform()>& change) {
    return m_choices.emplace_back(Choice{makeButton(name, text, toolTip, [this, change] { apply(change()); }), change})
        .button;
}

std::size_t ChoicesPanel::frame() const { return std::min(m_settings->frame, document().chain().rows().size()); }

double ChoicesPanel::lengthStep() const {
    return roundStepFor(Quantity::Length, document().robot().units, m_body.value_or(document().chain()).size(), 7);
}

void ChoicesPanel::apply(const Transform& change) {
    if (const auto chain = placeFrame(document().chain(), frame(), change).chain)
        useTable(tr("Move frame %1").arg(frame()), *chain);
}

void ChoicesPanel::useTable(const QString& name, const Chain& chain) {
    const Robot before = document().robot();
    document().edit(name, [&](Robot& robot) { robot = withTableOf(robot, chain); });
    if (document().robot() == before) document().messages().announce(tr("The table already has these frames."));
}

void ChoicesPanel::hideEvent(QHideEvent* event) {
    m_body.reset();
    document().highlights().coverTable({});
    TabPanel::hideEvent(event);
}

void ChoicesPanel::refresh() {
    const Chain& chain = document().chain();
    const bool isNewArm = !m_body || (m_shown != chain && !movesAlike(chain, *m_body));
    if (isNewArm) m_body = chain;
    if (isNewArm || m_shown != chain) {
        document().highlights().coverTable({{}, isNewArm ? std::vector<Field>() : changedValues(m_shown, chain)});
        m_change.setIdentity();
        m_shown = chain;
    }
    setNumberedItems(*m_frame, tr("Frame %1"), 0, document().arm().frames().size());
    m_frame->setCurrentIndex(int(frame()));
    m_byHand->setChecked(m_settings->isPlacedByHand);
    for (const Choice& choice : m_choices)
        choice.button->setEnabled(!m_settings->isPlacedByHand &&
                                  placeFrame(chain, frame(), choice.change()).chain.has_value());
    const FramePlacement placement = placeFrame(chain, frame(), m_change);
    m_keep->setEnabled(placement.chain && !m_change.matrix().isIdentity(tolerances::roundingNoise));
    m_rules->setText(isAnswerUnconfirmed()
                         ? tr("An exercise is open. This page shows the frames of your own table, and not those of the "
                              "exercise's arm, so it cannot tell whether they are right. Go back to the page Exercise "
                              "to finish your table.")
                         : rulesText(placement));

    SceneExtras::Extra extra{.draw = [this](Figure& figure) { draw(figure); }, .replacesArm = true};
    if (m_settings->isPlacedByHand) {
        const Transform pose = document().arm().frames()[frame()] * m_change;
        extra.handle = {.pose = pose,
                        .axes = pose.linear(),
                        .moves = {true, true, true, true, true, true},
                        .moved =
                            [this](const Transform& moved, bool) {
                                m_change = document().arm().frames()[frame()].inverse() * moved;
                                refresh();
                            },
                        .lengthStep = lengthStep(),
                        .angleStep = angleStep,
                        .subscript = subscripted("", frame())};
    }
    showExtra(extra);
}

/// Every table obeys the rules for its own frames, so ticks would look like a verdict on the answer. A homework may
/// allow no verdict at all.
bool ChoicesPanel::isAnswerUnconfirmed() const {
    const std::optional<ArmState>& exercise = document().exercise();
    if (!exercise) return false;
    const bool hasFreeFrames = document().settings().all().exercise.hasFreeFrames;
    return document().homework() ||
           !checkTable(document().chain(), exercise->chain(), hasFreeFrames, document().robot().units).isCorrect;
}

QString ChoicesPanel::rulesText(const FramePlacement& placement) const {
    const double size = document().chain().size();
    const auto measure = [&](double value, Quantity quantity) {
        return measureText(value, quantity, document().robot().units, size);
    };
    const QString x = subscripted("x", frame());
    const QString z = subscripted("z", frame());
    QString text;
    if (placement.joint) {
        const QString joint = QString::number(*placement.joint + 1);
        text += placement.zTilt > tolerances::sameGeometry
                    ? ruleLine(false, tr("%1 is tilted %2 from the axis of joint %3.")
                                          .arg(z, measure(placement.zTilt, Quantity::Angle), joint))
                : placement.zOffset > tolerances::sameGeometry * size
                    ? ruleLine(false, tr("The origin is %1 off the axis of joint %2.")
                                          .arg(measure(placement.zOffset, Quantity::Length), joint))
                    : ruleLine(true, tr("%1 lies along joint %2.").arg(z, joint));
    }
    if (placement.otherFrame) {
        const QString other = subscripted("z", *placement.otherFrame);
        text += placement.dh1Error > tolerances::sameGeometry
                    ? ruleLine(false,
                               tr("DH1: %1 is %2 from perpendicular to %3, so no θ about %3 can rotate an x onto it.")
                                   .arg(x, measure(placement.dh1Error, Quantity::Angle), other))
                    : ruleLine(true, tr("DH1: %1 is perpendicular to %2.").arg(x, other));
        text += placement.dh2Error > tolerances::sameGeometry * size
                    ? ruleLine(false, tr("DH2: %1 misses %3 by %2, so no d along %3 and a along %1 can join them.")
                                          .arg(x, measure(placement.dh2Error, Quantity::Length), other))
                    : ruleLine(true, tr("DH2: %1 meets %2.").arg(x, other));
    }
    if (!placement.keepsNeighbour && placement.zTilt + placement.zOffset / size < tolerances::sameGeometry)
        text += ruleLine(false, tr("The neighbouring frame's x would no longer meet %1 at a right angle.").arg(z));
    return text;
}

void ChoicesPanel::draw(Figure& figure) const {
    if (!m_body || m_body->joints().size() != document().q().size()) return;
    drawBareArm(figure, detail::hasShapes(document().robot()) ? document().chain() : *m_body, document().q(),
                document().robot().units);
    const std::vector<Transform>& frames = document().arm().frames();
    const FramePlacement placement = placeFrame(document().chain(), frame(), m_change);
    const Transform placed = frames[frame()] * m_change;
    if (placement.joint) drawAxisLine(figure.overlay, frames[frame()], theme::axisColor(Axis::Z));
    if (placement.otherFrame) {
        const Transform& other = frames[*placement.otherFrame];
        drawAxisLine(figure.overlay, other, theme::axisColor(Axis::Z));
        const AxisPair pair = pairOf({placed.translation(), directionOf(placed, Axis::X)},
                                     {other.translation(), directionOf(other, Axis::Z)}, document().chain().size());
        figure.overlay.line(placed.translation(), pair.from, {theme::axisColor(Axis::X), 1.6, true});
        if (placement.dh2Error > tolerances::sameGeometry * document().chain().size()) {
            figure.overlay.line(pair.from, pair.to, {theme::error, 3});
            figure.overlay.label(tr("✗ DH2"), (pair.from + pair.to) / 2, placed.translation(), theme::error);
        } else {
            figure.overlay.dot(pair.to, 4, document().exercise() ? theme::faintInk : theme::success);
        }
    }
    std::vector<LetteredFrame> lettered;
    for (std::size_t index = 0; index < frames.size(); ++index) {
        const bool isChosen = index == frame() && !m_settings->isPlacedByHand;
        lettered.push_back(
            {frames[index], subscripted("", index), !isChosen && index != placement.otherFrame, isChosen});
    }
    drawFrames(figure.overlay, lettered);
}

} // namespace armscope::ui
