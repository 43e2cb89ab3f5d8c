#include "ui/panels/transforms/moves_panel.h"

#include "core/model/numbers.h"
#include "core/sandbox/examples.h"
#include "core/sandbox/moves.h"
#include "ui/scene/frame_drawing.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/matrix_view.h"
#include "ui/widgets/notation.h"
#include "ui/widgets/number_field.h"
#include "ui/widgets/row_list.h"
#include "ui/widgets/theme.h"

#include <QSlider>

namespace armscope::ui {
namespace {

constexpr int stepsInASandboxMove = 50;

/// A share of −1 gives the inverse.
QString moveText(const SandboxMove& move, double share = 1) {
    if (move.kind == MoveKind::Slide) return "Trans" + tupleText(share * Vector3(move.xyz.data()));
    return QString("Rot(%1, %2°)")
        .arg(QChar('x' + static_cast<int>(move.kind)), briefNumberText(share * move.degrees + 0.0));
}

} // namespace

MovesPanel::MovesPanel(Document& document)
    : SandboxPanel(document), m_settings(followSettings(&PageSettings::moves)), m_list(new RowList("moveList")),
      m_editor(new QWidget), m_slider(new QSlider(Qt::Horizontal)), m_product(new QLabel),
      m_shown(makeChoice("moveMatrix", {"H", tr("Inverse"), tr("Screw")},
                         tr("Show the product, its inverse, or the one screw that does the same"),
                         m_settings.setter(&MovesSettings::matrix))),
      m_matrix(new MatrixView), m_note(makeNote()) {
    m_slider->setObjectName("moveProgress");
    m_slider->setPageStep(stepsInASandboxMove);
    m_slider->setSingleStep(5);
    m_slider->setToolTip(tr("Drag to go through the moves"));
    m_list->setAccessibleName(tr("Moves"));
    m_product->setObjectName("moveProduct");
    m_product->setTextFormat(Qt::RichText);
    m_product->setWordWrap(true);
    m_matrix->setObjectName("moveResult");
    m_note->setObjectName("moveNote");
    m_editor->setLayout(makeEditor());
    QToolButton* add = makeMenuButton("addMove", tr("Add"), tr("Add a move at the end"), [this](QMenu& menu) {
        const std::array names{tr("Rotation about x"), tr("Rotation about y"), tr("Rotation about z"),
                               tr("Translation")};
        for (int kind = 0; kind < 4; ++kind)
            menu.addAction(names.at(kind), this, [this, kind] { addMove(static_cast<MoveKind>(kind)); });
        menu.addSeparator();
        menu.addAction(tr("Remove all moves"), this,
                       [this] { editSandbox(tr("Remove all moves"), [](Sandbox& box) { box.moves.clear(); }); });
    });
    QToolButton* play = makeButton("playMoves", tr("▶ Play"), tr("Play all the moves from the start"), [this] {
        m_slider->setValue(0);
        playTo(double(sandbox().moves.size()));
    });
    auto* content = new QWidget;
    QVBoxLayout* column = makeColumn(content);
    column->setSpacing(3);
    column->addWidget(asControls(makeBar({add, play, m_slider, m_shown})));
    column->addWidget(m_list);
    column->addWidget(asControls(m_editor));
    column->addWidget(m_product);
    column->addWidget(m_matrix, 1);
    column->addWidget(asControls(makeCarrier()));
    column->addWidget(m_note);
    fillWithScrolling(this, content);

    connect(m_list, &RowList::chosen, this, [this](std::size_t row) {
        m_settings.set(&MovesSettings::selected, row);
        m_slider->setValue(int(row) * stepsInASandboxMove);
        playTo(double(row + 1));
    });
    connect(&m_animation, &QVariantAnimation::valueChanged, this, [this](const QVariant& value) {
        if (m_animation.state() == QAbstractAnimation::Running) m_slider->setValue(value.toInt());
    });
    connect(&document, &Document::opened, &m_animation, &QAbstractAnimation::stop);
    connect(m_slider, &QSlider::actionTriggered, &m_animation, &QAbstractAnimation::stop);
    connect(m_slider, &QSlider::valueChanged, this,
            [this](int step) { m_settings.set(&MovesSettings::progress, double(step) / stepsInASandboxMove); });
}

QLayout* MovesPanel::makeEditor() {
    QHBoxLayout* bar = makeBar({});
    bar->setContentsMargins({});
    for (std::size_t index = 0; index < 4; ++index) {
        m_values[index] = makeNumber("move" + QString::number(index), index == 3 ? Quantity::Angle : Quantity::Length,
                                     index == 3 ? 15 : 1, [this, index] {
                                         const double value = m_values[index]->value();
                                         editMove([&](SandboxMove& move) {
                                             (index == 3 ? move.degrees : move.xyz.at(index)) =
                                                 index == 3 ? withoutNoise(fromSi(value, Quantity::Angle, {})) : value;
                                         });
                                     });
        m_values[index]->setToolTip(index == 3 ? tr("The angle, in degrees")
                                               : tr("The translation along %1").arg(QChar('x' + int(index))));
        bar->addWidget(m_values[index], 1);
    }
    m_frame = makeChoice(
        "moveFrame", {tr("reference"), tr("current")},
        tr("About the reference frame, a move multiplies from the left.\nAbout the current frame, from the right."),
        [this](int item) { editMove([item](SandboxMove& move) { move.isAboutCurrent = item == 1; }); });
    bar->addLayout(makeBar({m_frame, makeButton("moveUp", "↑", tr("Do this move earlier"), [this] { shiftMove(-1); }),
                            makeButton("moveDown", "↓", tr("Do this move later"), [this] { shiftMove(1); }),
                            makeButton("removeMove", "✕", tr("Remove this move"), [this] {
                                editSandbox(tr("Remove a move"), [this](Sandbox& box) {
                                    box.moves.erase(box.moves.begin() + std::ptrdiff_t(selected()));
                                });
                            })}));
    return bar;
}

QLayout* MovesPanel::makeCarrier() {
    const auto take = [this] {
        editSandbox(tr("Change what is carried"), [this](Sandbox& box) {
            box.carried = {m_carried[0]->value(), m_carried[1]->value(), m_carried[2]->value(),
                           m_carry->currentIndex() == 1 ? 1.0 : 0.0};
            if (m_carry->currentIndex() == 0) box.carried.reset();
        });
    };
    m_carry = makeChoice("carry", {tr("Carry nothing"), tr("Carry a point"), tr("Carry a direction")},
                         tr("A point has a fourth coordinate of 1. A direction has 0, so translations leave it alone."),
                         [take](int) { take(); });
    QHBoxLayout* bar = makeBar({m_carry});
    for (std::size_t index = 0; index < 3; ++index) {
        bar->addWidget(m_carried[index] = makeNumber("carried" + QString::number(index), Quantity::Length, 1, take), 1);
        m_carried[index]->setToolTip(tr("%1 of what is carried, in the moving frame").arg(QChar('x' + int(index))));
        m_carried[index]->setValue(index == 2 ? 0 : 1);
    }
    return bar;
}

double MovesPanel::progress() const { return double(m_slider->value()) / stepsInASandboxMove; }

std::size_t MovesPanel::selected() const {
    return std::min(m_settings->selected, std::max<std::size_t>(sandbox().moves.size(), 1) - 1);
}

void MovesPanel::editMove(const std::function<void(SandboxMove&)>& change) {
    if (selected() < sandbox().moves.size())
        editSandbox(tr("Change a move"), [&](Sandbox& box) { change(box.moves[selected()]); });
}

void MovesPanel::addMove(MoveKind kind) {
    const bool isAboutCurrent = !sandbox().moves.empty() && sandbox().moves.back().isAboutCurrent;
    editSandbox(tr("Add a move"), [&](Sandbox& box) {
        box.moves.push_back(kind == MoveKind::Slide ? SandboxMove{kind, 0, {2, 1, 0}, isAboutCurrent}
                                                    : SandboxMove{kind, 90, {}, isAboutCurrent});
    });
    m_settings.set(&MovesSettings::selected, std::max<std::size_t>(sandbox().moves.size(), 1) - 1);
}

void MovesPanel::shiftMove(int by) {
    const std::size_t from = selected();
    if (from + by >= sandbox().moves.size()) return;
    editSandbox(tr("Reorder the moves"), [&](Sandbox& box) { std::swap(box.moves[from], box.moves[from + by]); });
    m_settings.set(&MovesSettings::selected, from + by);
}

void MovesPanel::playTo(double end) {
    m_animation.stop();
    m_animation.setStartValue(m_slider->value());
    m_animation.setEndValue(qRound(end * stepsInASandboxMove));
    m_animation.setDuration(qRound(1300 * std::abs(end - progress())));
    m_animation.start();
}

void MovesPanel::addExample(Sandbox& box) const {
    if (box.moves.empty() && m_settings->showsExample) box.moves = detail::exampleMoves();
}

void MovesPanel::noteEdit(const Sandbox& box) {
    if (box.moves.empty()) m_settings.set(&MovesSettings::showsExample, false);
}

std::optional<Timeline> MovesPanel::timeline() {
    return Timeline{progress(), double(sandbox().moves.size()), 1.3, m_settings.setter(&MovesSettings::progress)};
}

void MovesPanel::refresh() {
    const std::vector<SandboxMove>& moves = sandbox().moves;
    const int steps = stepsInASandboxMove * int(moves.size());
    if (steps != m_slider->maximum()) m_animation.stop();
    showSliderValue(*m_slider, steps, stepsInASandboxMove * m_settings->progress.value_or(moves.size()));
    m_shown->setCurrentIndex(static_cast<int>(m_settings->matrix));
    showEditor();
    showProduct();
    std::vector<Vector3> points;
    for (std::size_t step = 0; step <= 4 * moves.size(); ++step) {
        const Transform frame = frameAfter(moves, double(step) / 4);
        points.emplace_back(frame.translation());
        if (const auto& carried = sandbox().carried) points.emplace_back(frame * Vector3(carried->data()));
    }
    if (m_settings->matrix == MovesMatrix::Inverse)
        points.emplace_back(frameAfter(moves, double(moves.size())).inverse().translation());
    showStage(points, [this](Figure& figure) { draw(figure); });
}

void MovesPanel::showEditor() {
    const std::vector<SandboxMove>& moves = sandbox().moves;
    std::vector<RowList::Row> rows;
    rows.reserve(moves.size());
    for (const SandboxMove& move : moves)
        rows.push_back({{{QString::number(rows.size() + 1)},
                         {moveText(move)},
                         {move.isAboutCurrent ? tr("current: multiplies on the right")
                                              : tr("reference: multiplies on the left")}}});
    m_list->setRows({{}, {tr("move")}, {tr("about which frame")}}, rows, selected());
    m_list->setVisible(!moves.empty());
    m_editor->setVisible(!moves.empty());
    for (std::size_t index = 0; index < 4 && !moves.empty(); ++index) {
        const SandboxMove& move = moves[selected()];
        m_values[index]->setVisible((index == 3) != (move.kind == MoveKind::Slide));
        m_values[index]->setValue(index == 3 ? toSi(move.degrees, Quantity::Angle, {}) : move.xyz.at(index));
        m_frame->setCurrentIndex(int(move.isAboutCurrent));
    }
    const auto& carried = sandbox().carried;
    m_carry->setCurrentIndex(!carried ? 0 : (*carried)[3] != 0 ? 1 : 2);
    for (std::size_t index = 0; index < 3; ++index) {
        m_carried[index]->setEnabled(carried.has_value());
        if (carried) m_carried[index]->setValue(carried->at(index));
    }
}

void MovesPanel::showProduct() {
    const std::vector<SandboxMove>& moves = sandbox().moves;
    const auto begun = std::size_t(std::ceil(progress()));
    const bool isInverse = m_settings->matrix == MovesMatrix::Inverse;
    QStringList factors;
    for (const std::size_t index : factorOrder(std::span(moves).first(begun))) {
        const double share = std::min(progress() - double(index), 1.0) * (isInverse ? -1 : 1);
        factors.insert(isInverse ? 0 : factors.size(),
                       QString("<span style='color:%1'>%2</span>")
                           .arg((index + 1 == begun ? theme::emphasis : theme::ink).name(),
                                moveText(moves[index], share).replace(' ', "&nbsp;")));
    }
    m_product->setFont(theme::scaled(font(), 1.05, true));
    m_product->setText((isInverse ? "H⁻¹ = " : "H = ") + (factors.empty() ? "I" : factors.join(' ')));
    const Transform pose = frameAfter(moves, progress());
    showPose(*m_matrix, isInverse ? pose.inverse() : pose);
    QStringList notes;
    if (moves.empty()) notes << tr("Add rotations and translations, and watch where each factor lands.");
    else if (document().robot().sandbox.moves.empty() && m_settings->matrix == MovesMatrix::Product)
        notes << tr("This is an example. Press Play, or click a move to change it.");
    if (isInverse) notes << tr("The inverse undoes each move, in reverse order: H⁻¹ = [Rᵀ, −Rᵀp].");
    if (m_settings->matrix == MovesMatrix::Screw) notes << screwText(pose);
    if (const auto& carried = sandbox().carried)
        notes << tr("H takes %1 to %2.")
                     .arg(tupleText(Eigen::Vector4d(carried->data())),
                          tupleText(pose.matrix() * Eigen::Vector4d(carried->data())));
    m_note->setText(notes.join(' '));
    m_note->setVisible(!notes.empty());
}

void MovesPanel::draw(Figure& figure) const {
    const std::vector<SandboxMove>& moves = sandbox().moves;
    Sketch& sketch = figure.overlay;
    const Transform pose = frameAfter(moves, progress());
    std::vector<Vector3> trail;
    for (int step = 0; step <= m_slider->value(); ++step)
        trail.emplace_back(staged(frameAfter(moves, double(step) / stepsInASandboxMove)).translation());
    sketch.curve(trail, {theme::emphasis, 1.6, true});
    const Vector3 origin = trail.back();
    sketch.line(origin, {origin.x(), origin.y(), 0}, {theme::steel, 1.2, true, false});
    std::vector<LetteredFrame> frames;
    for (std::size_t done = 1; double(done) < progress(); ++done)
        frames.push_back({staged(frameAfter(moves, double(done))), {}, true});
    if (m_settings->matrix == MovesMatrix::Inverse) frames.push_back({staged(pose.inverse()), tr(" of H⁻¹")});
    drawFrames(sketch, frames);
    if (m_settings->matrix == MovesMatrix::Screw) drawScrewAxis(figure, pose);
    if (progress() > 0) drawBoldFrame(sketch, staged(pose), "noa");
    if (const auto& carried = sandbox().carried) {
        const Vector3 tip = staged(Vector3(pose * Vector3(carried->data())));
        if ((*carried)[3] != 0) sketch.dot(tip, 6, theme::ink);
        if ((*carried)[3] != 0) sketch.line(origin, tip, {theme::ink, 1, true, false});
        else sketch.arrow(origin, tip, {theme::ink, 2.6});
        sketch.label(tupleText((pose.matrix() * Eigen::Vector4d(carried->data())).head<3>()), tip, origin, theme::ink);
    }
}

} // namespace armscope::ui
