#include "ui/panels/frames/row_panel.h"

#include "core/io/matrix_text.h"
#include "ui/scene/frame_drawing.h"
#include "ui/scene/mechanism_drawing.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/matrix_view.h"
#include "ui/widgets/notation.h"
#include "ui/widgets/theme.h"

#include <QSlider>

namespace armscope::ui {
namespace {

constexpr int stepsInAMove = 100;

} // namespace

RowPanel::RowPanel(Document& document)
    : TabPanel(document), m_settings(followSettings(&PageSettings::row)),
      m_row(makeChoice("movingRow", {}, tr("The row whose moves are shown"),
                       [this](int row) { m_settings.change([row](RowSettings& settings) {
                                             settings = {row, 0};
                                         }); })),
      m_play(makeButton("playRow", tr("▶ Play"), tr("Play or pause the four moves"), [this] { togglePlay(); })),
      m_slider(new QSlider(Qt::Horizontal)), m_product(new QLabel), m_meaning(makeNote()), m_matrix(new MatrixView) {
    m_slider->setObjectName("rowProgress");
    m_slider->setRange(0, 4 * stepsInAMove);
    m_slider->setSingleStep(stepsInAMove / 10);
    m_slider->setPageStep(stepsInAMove);
    m_slider->setTickPosition(QSlider::TicksBelow);
    m_slider->setTickInterval(stepsInAMove);
    m_slider->setToolTip(tr("Drag to go through the moves. Page Up and Page Down go a whole move."));
    m_product->setObjectName("rowProduct");
    m_product->setTextFormat(Qt::RichText);
    m_product->setWordWrap(true);
    m_matrix->setObjectName("rowMatrix");
    setInk(*m_meaning, theme::ink);
    m_meaning->setAlignment(Qt::AlignTop);
    QVBoxLayout* column = makeColumn(this);
    column->setSpacing(8);
    column->addWidget(asControls(makeBar({m_row, m_play, m_slider})));
    column->addWidget(m_product);
    column->addWidget(m_meaning);
    column->addWidget(m_matrix, 1);

    m_animation.setEndValue(m_slider->maximum());
    connect(&m_animation, &QVariantAnimation::valueChanged, this, [this](const QVariant& value) {
        if (m_animation.state() == QAbstractAnimation::Running) m_slider->setValue(value.toInt());
    });
    connect(&m_animation, &QAbstractAnimation::stateChanged, this, [this](QAbstractAnimation::State state) {
        m_play->setText(state == QAbstractAnimation::Running ? tr("❚❚ Pause") : tr("▶ Play"));
    });
    connect(m_slider, &QSlider::actionTriggered, &m_animation, &QAbstractAnimation::stop);
    connect(m_slider, &QSlider::valueChanged, this,
            [this](int step) { m_settings.set(&RowSettings::progress, double(step) / stepsInAMove); });
    connect(&document.highlights(), &Highlights::selectionChanged, this, [this] {
        const std::optional<std::size_t> selected = this->document().highlights().selection().row;
        if (selected && isVisible()) m_settings.set(&RowSettings::row, selected);
    });
}

std::size_t RowPanel::row() const {
    return std::min(m_settings->row.value_or(0), std::max<std::size_t>(document().chain().rows().size(), 1) - 1);
}

double RowPanel::progress() const { return std::clamp(m_settings->progress, 0.0, 4.0); }

std::array<RowMove, 4> RowPanel::moves() const {
    return movesOf(document().arm().placements().empty() ? DhRow() : document().arm().placements()[row()].values,
                   document().chain().convention());
}

void RowPanel::togglePlay() {
    if (m_animation.state() == QAbstractAnimation::Running) {
        m_animation.stop();
        return;
    }
    const int start = m_slider->value() % m_slider->maximum();
    m_animation.setStartValue(start);
    m_animation.setDuration(15 * (m_slider->maximum() - start));
    m_animation.start();
}

void RowPanel::hideEvent(QHideEvent* event) {
    m_animation.stop();
    TabPanel::hideEvent(event);
}

std::optional<Timeline> RowPanel::timeline() {
    if (document().chain().rows().empty()) return std::nullopt;
    return Timeline{progress(), 4, 1.3, m_settings.setter(&RowSettings::progress), m_meaning->text()};
}

void RowPanel::refresh() {
    const Chain& chain = document().chain();
    const Units units = document().robot().units;
    setNumberedItems(*m_row, tr("Row %1"), 1, chain.rows().size());
    m_row->setCurrentIndex(int(row()));
    showSliderValue(*m_slider, 4 * stepsInAMove, progress() * stepsInAMove);
    const std::array<RowMove, 4> all = moves();
    const std::size_t present = std::min<std::size_t>(3, std::size_t(std::max(0.0, std::ceil(progress()) - 1)));
    QStringList factors;
    for (std::size_t index = 0; index < 4; ++index) {
        const QColor color = index == present && progress() > 0 ? theme::emphasis
                             : double(index) < progress()       ? theme::ink
                                                                : theme::steel;
        factors << QString("<span style='color:%1'>%2<sub>%3</sub>(%4)</span>")
                       .arg(color.name(), all[index].turns() ? "R" : "T", all[index].axis() == Axis::Z ? "z" : "x",
                            dhValueText(chain, {all[index].value, row()}, units));
    }
    m_product->setFont(theme::scaled(font(), 1.35, true));
    m_product->setText(subscripted("A", row() + 1) + " = " + factors.join(' '));

    const RowMove& move = all[present];
    const QString amount =
        dhValueText(chain, {move.value, row()}, units) + " = " +
        measureText(move.amount, move.turns() ? Quantity::Angle : Quantity::Length, units, chain.size());
    const std::array meanings{
        tr("Rotate about z by %1, until x is parallel to the new x."), tr("Translate along z by %1, onto the new x."),
        tr("Translate along x by %1, onto the new z."), tr("Rotate about x by %1, until z is parallel to the new z.")};
    QString meaning = meanings.at(static_cast<std::size_t>(move.value)).arg(amount);
    if (progress() == 0)
        meaning = tr("The moving frame starts at frame %1. Each move is about its own axes, so it multiplies from "
                     "the right.")
                      .arg(row());
    if (progress() == 2) meaning += tr(" This is the intermediate frame.");
    if (progress() == 4) meaning += tr(" It has become frame %1.").arg(row() + 1);
    m_meaning->setFont(theme::scaled(font(), 1.15));
    m_meaning->setMinimumHeight(3 * m_meaning->fontMetrics().lineSpacing());
    m_meaning->setText(meaning);

    m_matrix->setForm(poseForm({0, 1, 2, 3}, {0, 1, 2, 3}, units, chain.size(), 3));
    m_matrix->setMatrix(matrixOf(partialProduct(all, progress()), units));
    showExtra({.draw = [this](Figure& figure) { draw(figure); }, .hidesFrames = true});
}

void RowPanel::draw(Figure& figure) const {
    if (document().arm().placements().empty()) return;
    Sketch& sketch = figure.overlay;
    const Transform& start = document().arm().frames()[row()];
    const Transform travelling = start * partialProduct(moves(), progress());
    const Transform intermediate = start * partialProduct(moves(), 2);
    const Transform& end = document().arm().frames()[row() + 1];
    for (const Transform* frame : {&start, &end})
        drawAxisLine(sketch, *frame, theme::translucent(theme::axisColor(Axis::Z), 0.6), 1.2);
    sketch.curve(std::array<Vector3, 3>{start.translation(), intermediate.translation(), end.translation()},
                 {theme::emphasis, 1.6, true});
    std::vector<LetteredFrame> frames{{start, subscripted("", row()), false, false},
                                      {end, subscripted("", row() + 1), false, false}};
    if (progress() >= 2) frames.push_back({intermediate, "′", false, false});
    drawFrames(sketch, frames);
    drawBoldFrame(sketch, travelling);
}

} // namespace armscope::ui
