#include "ui/panels/frames/steps_panel.h"

#include "core/base/tolerances.h"
#include "core/frames/mechanism.h"
#include "core/frames/notated_walkthrough.h"
#include "ui/scene/frame_drawing.h"
#include "ui/scene/ghost_drawing.h"
#include "ui/scene/mechanism_drawing.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/notation.h"
#include "ui/widgets/preferences.h"
#include "ui/widgets/theme.h"

#include <QSlider>

namespace armscope::ui {

StepsPanel::StepsPanel(Document& document)
    : TabPanel(document), m_settings(followSettings(&PageSettings::steps)), m_slider(new QSlider(Qt::Horizontal)),
      m_back(makeStepButton("walkBack", tr("◀ Back"), tr("The step before"), *m_slider, -1)),
      m_next(makeStepButton("walkNext", tr("Next ▶"), tr("The next step"), *m_slider, 1)), m_count(new QLabel),
      m_title(makeHeading({})), m_text(makeNote()), m_rules(makeNote()) {
    m_slider->setObjectName("walkStep");
    m_slider->setPageStep(4);
    m_slider->setAccessibleName(tr("Step"));
    m_title->setObjectName("walkTitle");
    m_text->setObjectName("walkText");
    theme::follow(this, [this] { setInk(*m_title, theme::accent); });
    setInk(*m_text, theme::ink);
    refuseCoupledArms();
    QVBoxLayout* column = makeColumn(this);
    column->setSpacing(8);
    column->addWidget(asControls(makeBar({m_back, m_slider, m_count, m_next})));
    column->addWidget(m_title);
    column->addWidget(m_text);
    column->addStretch(1);
    column->addWidget(asControls(m_rules));
    connect(m_slider, &QSlider::valueChanged, this, [this](int step) { m_settings.set(&StepsSettings::step, step); });
}

const WalkStep& StepsPanel::step() const { return m_steps.at(std::size_t(m_slider->value())); }

std::optional<Timeline> StepsPanel::timeline() {
    if (m_steps.empty()) return std::nullopt;
    const auto endsFrame = [](const WalkStep& one) { return one.kind >= WalkStepKind::Y; };
    const auto pause = std::find_if(m_steps.begin() + m_slider->value(), m_steps.end(), endsFrame) - m_steps.begin();
    return Timeline{double(m_slider->value()),
                    double(m_slider->maximum()),
                    0,
                    [this](double place) { m_slider->setValue(qRound(place)); },
                    m_title->text() + ". " + m_text->text(),
                    step().kind < WalkStepKind::Pair ? std::nullopt : std::optional(double(pause))};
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
    m_rules->setText(
        tr("Each “?” in the table is filled in at its step.\nDH1: xᵢ is perpendicular to %1.\nDH2: xᵢ meets %1.")
            .arg(other));

    TableCover cover{{}, step().found};
    for (auto later = m_steps.begin() + m_slider->value() + 1; later != m_steps.end(); ++later)
        cover.hidden.insert(cover.hidden.end(), later->found.begin(), later->found.end());
    document().highlights().coverTable(cover);
    m_shot = detail::shotOf(document().chain(), document().q(), step());
    SceneExtras::Extra extra{.draw = [this](Figure& figure) { draw(figure); }, .replacesArm = true};
    if (m_shot) extra.shot = {*m_shot, std::size_t(m_slider->value())};
    else addExtent(extra.extent, document().chain(), document().q(), 0.1);
    showExtra(extra);
}

void StepsPanel::hideEvent(QHideEvent* event) {
    document().highlights().coverTable({});
    TabPanel::hideEvent(event);
}

void StepsPanel::draw(Figure& figure) const {
    const Chain& chain = document().chain();
    const Units units = document().robot().units;
    if (m_shot) {
        drawBareArm(figure, chain, document().q(), units, ArmFocus{step().frame - 1});
        if (step().kind != WalkStepKind::Tool) drawPair(figure.overlay);
    } else {
        drawOverview(figure);
    }
    const ArmShape shape = bareShapeOf(chain);
    for (const Field field : step().found)
        drawDhValue(figure.overlay, {chain, shape, document().arm().placements()}, field.index, field.kind, units,
                    true);
    if (m_shot) drawOwnFrame(figure.overlay);
}

void StepsPanel::drawOverview(Figure& figure) const {
    const Chain& chain = document().chain();
    const std::vector<Transform>& frames = document().arm().frames();
    drawBareArm(figure, chain, document().q(), document().robot().units);
    if (step().kind == WalkStepKind::Mechanism) {
        drawPositiveMotions(figure.overlay, chain, document().arm().placements());
        return;
    }
    const bool isBase = step().kind != WalkStepKind::ZAxes;
    const std::size_t shift = chain.convention() == Convention::Standard ? 0 : 1;
    std::vector<LetteredFrame> lettered;
    if (isBase) lettered.push_back({frames.front(), "₀"});
    // There is a z for each row. The free frame at the other end comes later.
    for (std::size_t frame = isBase ? 1 : shift; frame + 1 < frames.size() + shift; ++frame)
        lettered.push_back({frames[frame], subscripted("", frame), isBase, false, false});
    drawFrames(figure.overlay, lettered);
}

void StepsPanel::drawPair(Sketch& sketch) const {
    const std::vector<Transform>& frames = document().arm().frames();
    const std::size_t first = detail::firstOfPair(document().chain(), step());
    const std::size_t other = first == step().frame ? first + 1 : first;
    // The table's own normal, which runs along its x.
    const Vector3 origin = frames[step().frame].translation();
    const Vector3 x = directionOf(frames[step().frame], Axis::X);
    const Vector3 foot = origin + x.dot(frames[other].translation() - origin) * x;
    const bool hasLength = (foot - origin).norm() > tolerances::invisible * document().chain().size();
    const double span = sketch.camera().span();
    for (const auto& [frame, point, partner] :
         {std::tuple(other, foot, origin), std::tuple(step().frame, origin, foot)}) {
        const Vector3 z = directionOf(frames[frame], Axis::Z);
        // Axes on one line get arrows of two lengths.
        const Vector3 reach = (frame == first || hasLength ? 1 : 0.75) * detail::shownAxisShare * span * z;
        const Vector3 tip = point + sketch.shareInView(point, 1.2 * reach) * reach;
        sketch.arrow(point - reach, tip, {theme::axisColor(Axis::Z), 2.2});
        sketch.label(subscripted("z", frame), tip, point, theme::axisColor(Axis::Z));
        if (step().kind != WalkStepKind::Pair) continue;
        const Vector3 along = 0.035 * span * (hasLength ? (partner - point).normalized() : x);
        const Vector3 up = 0.035 * span * z;
        sketch.curve(std::array<Vector3, 3>{point + up, point + up + along, point + along},
                     {theme::ink, 1.2, false, false});
    }
    const Vector3 overhang = hasLength ? Vector3::Zero().eval() : Vector3(0.22 * span * x);
    if (step().kind <= WalkStepKind::Origin) {
        sketch.line(foot - overhang, origin + overhang,
                    {theme::emphasis, step().kind == WalkStepKind::Pair ? 3.4 : 1.8, !hasLength});
        sketch.keepClear(foot - overhang, origin + overhang);
    }
    if (step().kind == WalkStepKind::Pair)
        sketch.label(tr("common normal"), hasLength ? Vector3((foot + origin) / 2) : Vector3(origin + overhang),
                     (foot + origin) / 2 - directionOf(frames[first], Axis::Z) * span, theme::emphasis);
}

void StepsPanel::drawOwnFrame(Sketch& sketch) const {
    using enum WalkStepKind;
    const WalkStepKind kind = step().kind;
    if (kind == Pair) return;
    const std::size_t frame = step().frame;
    const Transform& own = document().arm().frames()[frame];
    const RowPlacement& row = document().arm().placements()[frame - 1];
    const auto drawArrow = [&](const Vector3& from, const Vector3& direction, double share, Axis axis,
                               std::size_t number, bool isDashed) {
        const Vector3 arrow = share * sketch.camera().span() * direction;
        const Vector3 tip = from + sketch.shareInView(from, 1.2 * arrow) * arrow;
        sketch.arrow(from, tip, {theme::axisColor(axis), isDashed ? 1.6 : 2.6, isDashed});
        sketch.label(subscripted(QChar('x' + static_cast<int>(axis)), number), tip, from, theme::axisColor(axis));
    };
    // d and θ are measured from the x before, which for θ is moved along its z to meet the new one.
    const Vector3 oldX = directionOf(row.screwAboutZ, Axis::X);
    if (kind == Origin) drawArrow(row.screwAboutZ.translation(), oldX, 0.16, Axis::X, frame - 1, false);
    if (kind == X || kind == Tool)
        drawArrow(row.screwAboutZ * Vector3(0, 0, row.values.d), oldX, 0.36, Axis::X, frame - 1, true);
    if (kind >= X) drawArrow(own.translation(), directionOf(own, Axis::X), 0.21, Axis::X, frame, false);
    if (kind >= Y) drawArrow(own.translation(), directionOf(own, Axis::Y), 0.21, Axis::Y, frame, false);
    if (kind == Tool) drawArrow(own.translation(), directionOf(own, Axis::Z), 0.24, Axis::Z, frame, false);
    if (kind == Tool && !document().chain().tool().matrix().isIdentity(0))
        drawFrames(sketch, std::array<LetteredFrame, 1>{{{document().arm().toolPose(), "ₜ"}}});
    sketch.dot(own.translation(), 4.5, theme::ink);
    if (kind == Origin) sketch.label(subscripted("o", frame), own.translation(), own * Vector3(-1, 0, 0), theme::ink);
}

} // namespace armscope::ui
