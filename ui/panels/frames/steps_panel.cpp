#include "ui/panels/frames/steps_panel.h"

#include "core/base/tolerances.h"
#include "core/frames/mechanism.h"
#include "core/frames/notated_walkthrough.h"
#include "ui/scene/frame_drawing.h"
#include "ui/scene/mechanism_drawing.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/notation.h"
#include "ui/widgets/preferences.h"
#include "ui/widgets/theme.h"

#include <QSlider>

namespace armscope::ui {

StepsPanel::StepsPanel(Document& document)
    : TabPanel(document), m_settings(followSettings(&PageSettings::steps)), m_slider(new QSlider(Qt::Horizontal)),
      m_back(makeButton("walkBack", tr("◀ Back"), tr("The step before"),
                        [this] { m_slider->setValue(m_slider->value() - 1); })),
      m_next(makeButton("walkNext", tr("Next ▶"), tr("The next step"),
                        [this] { m_slider->setValue(m_slider->value() + 1); })),
      m_count(new QLabel), m_title(makeHeading({})), m_text(makeNote()), m_rules(makeNote()) {
    m_slider->setObjectName("walkStep");
    m_slider->setPageStep(4);
    m_slider->setAccessibleName(tr("Step"));
    m_title->setObjectName("walkTitle");
    m_text->setObjectName("walkText");
    theme::follow(this, [this] { setInk(*m_title, theme::accent); });
    setInk(*m_text, theme::ink);
    QVBoxLayout* column = makeColumn(this);
    column->setSpacing(8);
    column->addLayout(makeBar({m_back, m_slider, m_count, m_next}));
    column->addWidget(m_title);
    column->addWidget(m_text);
    column->addStretch(1);
    column->addWidget(m_rules);
    connect(m_slider, &QSlider::valueChanged, this, [this](int step) { m_settings.set(&StepsSettings::step, step); });
}

const WalkStep& StepsPanel::step() const { return m_steps.at(std::size_t(m_slider->value())); }

std::size_t StepsPanel::firstOfPair() const {
    return document().chain().convention() == Convention::Standard ? step().frame - 1 : step().frame;
}

void StepsPanel::refresh() {
    m_steps = detail::walkthroughOf(document().chain(), document().robot().units, preferences().notation());
    showSliderValue(*m_slider, int(m_steps.size()) - 1, double(m_settings->step));
    m_back->setEnabled(m_slider->value() > 0);
    m_next->setEnabled(m_slider->value() < m_slider->maximum());
    m_count->setText(QString("%1/%2").arg(m_slider->value() + 1).arg(m_steps.size()));
    m_title->setFont(theme::scaled(font(), 1.35, true));
    m_title->setText(QString::fromStdString(step().title));
    m_text->setFont(theme::scaled(font(), 1.3));
    m_text->setText(QString::fromStdString(step().text).replace(" = ", "\u00A0=\u00A0"));
    const QString other = document().chain().convention() == Convention::Standard ? "zᵢ₋₁" : "zᵢ₊₁";
    m_rules->setText(tr("DH1: xᵢ is perpendicular to %1.\nDH2: xᵢ meets %1.").arg(other));

    TableCover cover{{}, step().found};
    for (auto later = m_steps.begin() + m_slider->value() + 1; later != m_steps.end(); ++later)
        cover.hidden.insert(cover.hidden.end(), later->found.begin(), later->found.end());
    document().highlights().coverTable(cover);
    showExtra({.draw = [this](Figure& figure) { draw(figure); }, .replacesArm = true});
}

void StepsPanel::hideEvent(QHideEvent* event) {
    document().highlights().coverTable({});
    TabPanel::hideEvent(event);
}

void StepsPanel::draw(Figure& figure) const {
    using enum WalkStepKind;
    const Chain& chain = document().chain();
    const std::vector<Transform>& frames = document().arm().frames();
    const WalkStepKind kind = step().kind;
    drawBareArm(figure, chain, document().q(), document().robot().units);
    if (kind == Mechanism) {
        drawPositiveMotions(figure.overlay, chain, document().q());
        return;
    }
    const bool isOfPair = kind > Base && kind < Tool;
    if (isOfPair) drawPair(figure.overlay);
    const std::size_t shift = chain.convention() == Convention::Standard ? 0 : 1;
    std::vector<LetteredFrame> lettered;
    for (std::size_t frame = 0; frame < frames.size(); ++frame) {
        const bool isBegun = kind > ZAxes && frame <= step().frame;
        const bool isPresent = isBegun && frame == step().frame;
        const bool isInPair = isOfPair && (frame == firstOfPair() || frame == firstOfPair() + 1);
        // The z axes step has one for each row, and leaves the free frame at the other end for later.
        if (!isBegun && !isInPair && (frame < shift || frame + 1 >= frames.size() + shift)) continue;
        const bool isMuted = kind != ZAxes && !isPresent && !isInPair && !(isOfPair && frame + 1 == step().frame);
        const bool hasX = isBegun && (!isPresent || !isOfPair || kind >= X);
        lettered.push_back(
            {frames[frame], subscripted("", frame), isMuted, isPresent && (!isOfPair || kind == Y), hasX});
    }
    if (kind == Tool && !chain.tool().matrix().isIdentity(0)) lettered.push_back({document().arm().toolPose(), "ₜ"});
    drawFrames(figure.overlay, lettered);
}

void StepsPanel::drawPair(Sketch& sketch) const {
    const std::vector<Transform>& frames = document().arm().frames();
    const Transform& own = frames[step().frame];
    const Transform& other = frames[firstOfPair() == step().frame ? step().frame + 1 : firstOfPair()];
    for (const Transform* frame : {&own, &other}) drawAxisLine(sketch, *frame, theme::axisColor(Axis::Z), 1.7);
    // The table's own normal, which runs along its x.
    const Vector3 origin = own.translation();
    const Vector3 x = directionOf(own, Axis::X);
    const Vector3 foot = origin + x.dot(other.translation() - origin) * x;
    const bool hasLength = (foot - origin).norm() > tolerances::sameGeometry * document().chain().size();
    const Vector3 overhang = hasLength ? Vector3::Zero().eval() : Vector3(0.14 * sketch.camera().span() * x);
    if (step().kind <= WalkStepKind::Origin)
        sketch.line(foot - overhang, origin + overhang, {theme::emphasis, 3.4, !hasLength});
    if (step().kind == WalkStepKind::Pair) {
        sketch.label(tr("common normal"), hasLength ? Vector3((foot + origin) / 2) : Vector3(origin + overhang),
                     origin - directionOf(own, Axis::Z), theme::emphasis);
        return;
    }
    sketch.dot(origin, 5.5, theme::emphasis);
    if (step().kind == WalkStepKind::Origin)
        sketch.label(subscripted("o", step().frame), origin, foot, theme::emphasis);
}

} // namespace armscope::ui
