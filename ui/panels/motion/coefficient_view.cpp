#include "ui/panels/motion/coefficient_view.h"

#include "core/base/tolerances.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/notation.h"
#include "ui/widgets/row_list.h"
#include "ui/widgets/theme.h"

#include <QBoxLayout>
#include <QLabel>

namespace armscope::ui {

CoefficientView::CoefficientView(const Document& document)
    : m_document(document), m_formula(makeNote()), m_list(new RowList("coefficients")) {
    m_formula->setObjectName("pathFormula");
    m_list->setAccessibleName(tr("Coefficients"));
    auto* content = new QWidget;
    QVBoxLayout* column = makeColumn(content);
    column->setContentsMargins({});
    column->addWidget(m_formula);
    column->addWidget(m_list);
    column->addStretch(1);
    fillWithScrolling(this, content);
}

void CoefficientView::setPiece(const NamedPath& path, const detail::Trajectory::Piece& piece) {
    const Chain& chain = m_document.chain();
    const Units units = m_document.robot().units;
    const bool isJoint = path.motion == PathMotion::Joint;
    const bool isShare = !isJoint && piece.coefficients.rows() == 1;
    std::vector<RowList::Entry> headings{{}};
    QStringList terms;
    for (Eigen::Index power = 0; power < piece.coefficients.cols(); ++power) {
        headings.push_back({subscripted("c", std::size_t(power)), {}, true});
        terms << headings.back().text + std::array{"", "t", "t²", "t³", "t⁴", "t⁵"}.at(std::size_t(power));
    }
    std::vector<RowList::Row> rows;
    for (Eigen::Index row = 0; row < (isJoint || isShare ? piece.coefficients.rows() : 3); ++row) {
        const auto joint = std::size_t(row);
        const double unit =
            isShare ? 1 : fromSi(1, isJoint ? quantityOf(chain.joints().at(joint).type) : Quantity::Length, units);
        rows.push_back({{{isJoint   ? jointSymbol(chain, joint)
                          : isShare ? "s"
                                    : QString(QChar('x' + int(row))),
                          isJoint ? theme::strong(theme::jointColor(joint), 150) : theme::ink}}});
        for (Eigen::Index power = 0; power < piece.coefficients.cols(); ++power) {
            const double value = piece.coefficients(row, power) - (isShare && power == 0 ? double(piece.leg) : 0);
            rows.back().entries.push_back(
                {briefNumberText(std::abs(value) < tolerances::roundingNoise ? 0 : unit * value, 4), {}, true});
        }
    }
    const QString subject = isJoint   ? tr("each joint")
                            : isShare ? tr("the share s of the line that is done")
                                      : tr("each coordinate of the tool");
    m_formula->setText(tr("From %1 s to %2 s, %3 follows\n%4\nwith t counted from %1 s, in the table's units. The "
                          "slider chooses the piece.")
                           .arg(briefNumberText(piece.start, 4), briefNumberText(piece.start + piece.seconds, 4),
                                subject, terms.join(" + ")));
    setInk(*m_formula, theme::ink);
    m_list->setRows(headings, rows, std::nullopt);
}

} // namespace armscope::ui
