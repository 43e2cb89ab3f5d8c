#include "ui/panels/parallel/loop_panel.h"

#include "ui/scene/linkage_drawing.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/matrix_view.h"
#include "ui/widgets/notation.h"
#include "ui/widgets/theme.h"

#include <QGridLayout>

namespace armscope::ui {

using detail::LoopSingularity;

LoopPanel::LoopPanel(Document& document) : TabPanel(document), m_count(makeNote()) {
    auto* content = new QWidget;
    QVBoxLayout* column = makeColumn(content);
    column->addWidget(makeHeading(tr("A ẋ + B q̇ = 0, with one row for each leg")));
    auto* grid = new QGridLayout;
    grid->setHorizontalSpacing(fontMetrics().height());
    for (const int index : {0, 1}) {
        MatrixView* matrix = m_matrices.at(index) = new MatrixView;
        matrix->setObjectName(index == 0 ? "loopA" : "loopB");
        matrix->setMinimumSize(6 * fontMetrics().height(), 6 * fontMetrics().height());
        matrix->setToolTip(tr(
            "Each leg's loop equation is (|P − E|² − rod²)/2 = 0, with E its elbow and P its end on the platform.\nA "
            "holds its partial derivatives with respect to the platform's pose, and B those with respect to q. Angles "
            "are in radians."));
        QLabel* verdict = m_verdicts.at(index) = makeNote();
        verdict->setObjectName(index == 0 ? "parallelVerdict" : "serialVerdict");
        verdict->setAlignment(Qt::AlignTop);
        grid->addWidget(matrix, 2 * index, 0);
        grid->addWidget(verdict, 2 * index + 1, 0, 1, 2);
        grid->addWidget(asControls(makeButton(
                            index == 0 ? "toParallelSingularity" : "toSerialSingularity",
                            index == 0 ? tr("Go to det A = 0") : tr("Go to det B = 0"),
                            tr("Move the platform to the nearest singularity of this kind"),
                            [this, index] { goTo(index == 0 ? LoopSingularity::Parallel : LoopSingularity::Serial); })),
                        2 * index, 1);
    }
    grid->setColumnStretch(0, 1);
    column->addLayout(grid);
    m_count->setObjectName("grubler");
    setInk(*m_count, theme::ink);
    column->addSpacing(6);
    column->addWidget(m_count);
    column->addStretch(1);
    fillWithScrolling(this, content);
}

void LoopPanel::goTo(LoopSingularity kind) {
    const std::optional<detail::ParallelState>& state = document().arm().parallel();
    if (!state) return;
    const std::optional<detail::Posture> posture = nearestSingularPosture(state->mechanism, state->posture, kind);
    // The working modes' ghosts would hide what there is to see.
    SettingsOf(document().settings(), &PageSettings::parallel)
        .set(&detail::ParallelSettings::modes, detail::ShownModes::Assembly);
    if (!posture) {
        const bool isSerial = kind == LoopSingularity::Serial;
        QLabel& verdict = *m_verdicts.at(isSerial ? 1 : 0);
        verdict.setText(
            state->mechanism.modes().size() == 1 && isSerial
                ? tr("B is singular only where a leg has no length. Untick a motor's limits below, and try again.")
                : tr("No such singularity was found in this working mode, within the limits."));
        setInk(verdict, theme::strong(theme::warning, 170));
        return;
    }
    document().assemble(*posture);
    document().sceneExtras().suggestFit();
}

void LoopPanel::showMatrices(const detail::ParallelMechanism& mechanism, const detail::Posture& posture) {
    const std::array<Eigen::MatrixXd, 2> matrices = mechanism.loopMatricesIn(posture, document().robot().units.length);
    const double unit = fromSi(1, Quantity::Length, document().robot().units);
    for (const int index : {0, 1}) {
        MatrixView::Form form{.decimals = unit * mechanism.size() > 30 ? 0 : 3, .largestPercent = 115};
        for (std::size_t column = 0; column < mechanism.legs().size(); ++column) {
            const int coordinate = mechanism.kind().coordinates[column];
            const bool isAngle = index == 0 ? coordinate == 3 : mechanism.legs()[column].motor == JointType::Revolute;

            form.columns.push_back(
                index == 0
                    ? MatrixView::Heading{std::array{"ẋ", "ẏ", "ż", "φ̇"}.at(coordinate), theme::ink}
                    : MatrixView::Heading{subscripted("q̇", column + 1), theme::strong(theme::jointColor(column), 150)});
            form.bounds.push_back(std::pow(unit * mechanism.size(), isAngle ? 2 : 1));
            form.rows << (column == (mechanism.legs().size() - 1) / 2 ? (index == 0 ? "A" : "B") : "");
        }
        m_matrices.at(index)->setForm(form);
        m_matrices.at(index)->setMatrix(matrices.at(index));
    }
}

void LoopPanel::refresh() {
    const std::optional<detail::ParallelState>& state = document().arm().parallel();
    if (!state) return;
    const detail::LoopJacobians loop = state->mechanism.jacobiansAt(state->posture);
    showMatrices(state->mechanism, state->posture);
    const std::array areSingular{loop.isParallelSingular(detail::visiblySingularMargin),
                                 loop.isSerialSingular(detail::visiblySingularMargin)};
    const std::array meanings{
        tr("a parallel singularity (type\u00a02): the platform gains a motion that the locked motors cannot stop."),
        tr("a serial singularity (type\u00a01): the platform loses a motion.")};
    for (const int index : {0, 1}) {
        const QString name = index == 0 ? "det A" : "det B";
        m_verdicts.at(index)->setText(
            areSingular.at(index)
                ? tr("%1 ≈ 0. This is %2").arg(name, meanings.at(index))
                : tr("%1 = %2. Zero would be %3")
                      .arg(name, roundedText(m_matrices.at(index)->matrix().determinant()), meanings.at(index)));
        setInk(*m_verdicts.at(index), !areSingular.at(index) ? theme::ink
                                      : index == 0           ? theme::error
                                                             : serialSingularityColor());
    }
    const detail::GrublerCount& count = state->mechanism.kind().count;
    m_count->setText(tr("Grübler's count, with the ground as a link:\nN = %1 links, J = %2 joints, Σf = %3 joint "
                        "freedoms.\n%4(N − 1 − J) + Σf = %5 degrees of freedom. %6")
                         .arg(count.links)
                         .arg(count.joints)
                         .arg(count.jointFreedoms)
                         .arg(count.bodyFreedoms)
                         .arg(count.mobility())
                         .arg(QString::fromStdString(count.remark)));
}

} // namespace armscope::ui
