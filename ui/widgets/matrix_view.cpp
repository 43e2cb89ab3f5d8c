#include "ui/widgets/matrix_view.h"

#include "ui/widgets/notation.h"
#include "ui/widgets/theme.h"

#include <QPaintEvent>
#include <QPainter>

namespace armscope::ui {

MatrixView::MatrixView() {
    setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Expanding);
    setAttribute(Qt::WA_OpaquePaintEvent);
}

void MatrixView::setForm(Form form) {
    // Only the number of digits matters.
    for (double& bound : form.bounds) bound = std::pow(10, std::floor(std::log10(std::max(bound + 0.5, 1.0))));
    if (form == m_form) return;
    m_form = std::move(form);
    layOut();
    updateGeometry();
}

void MatrixView::setMatrix(const Eigen::MatrixXd& matrix) {
    const bool isSameShape = matrix.rows() == m_matrix.rows() && matrix.cols() == m_matrix.cols() &&
                             matrix.cols() + 1 == std::ssize(m_columnEdges);
    m_matrix = matrix;
    const int lastRow = int(matrix.rows()) - (m_form.isHomogeneous ? 2 : 1);
    update(isSameShape && matrix.size() > 0
               ? (cellRect(0, 0) | cellRect(lastRow, int(matrix.cols()) - 1)).toAlignedRect()
               : rect());
}

QString MatrixView::entryText(int row, int column) const {
    if (std::isnan(m_matrix(row, column))) return {};
    if (std::ranges::count(m_form.unitRows, row) > 0) return numberText(m_matrix(row, column), 3);
    return numberText(m_matrix(row, column), m_form.isHomogeneous && row + 1 == m_matrix.rows() ? 0 : m_form.decimals);
}

QRectF MatrixView::cellRect(int row, int column) const {
    return {m_columnEdges.at(column), m_top + (row + 1) * m_rowHeight,
            m_columnEdges.at(column + 1) - m_columnEdges.at(column), m_rowHeight};
}

QSize MatrixView::minimumSizeHint() const {
    return {int(std::max(12.0, 2 + 2.75 * double(m_form.columns.size())) * fontMetrics().height()),
            int(m_form.rows.size() + 1) * fontMetrics().height() + 8};
}

void MatrixView::layOut() {
    for (int percent = m_form.largestPercent; percent >= 60; percent -= 5) {
        m_entryFont = theme::scaled(font(), percent / 100.0);
        const QFontMetricsF metrics(m_entryFont);
        const double padding = paddingShare() * metrics.height();
        double labelWidth = 0;
        for (const QString& label : m_form.rows) labelWidth = std::max(labelWidth, metrics.horizontalAdvance(label));
        m_columnEdges = {labelWidth + padding};
        for (const double bound : m_form.bounds)
            m_columnEdges.push_back(m_columnEdges.back() +
                                    metrics.horizontalAdvance(numberText(-bound, m_form.decimals)) + padding);
        m_rowHeight = std::min(1.35 * metrics.height(), (height() - 8.0) / double(m_form.rows.size() + 1));
        if (m_columnEdges.back() + padding <= width() && m_rowHeight >= 0.98 * metrics.height()) break;
    }
    const double left = std::max(0.0, (width() - m_columnEdges.back() - 4) / 2);
    for (double& edge : m_columnEdges) edge += left;
    m_top = (height() - 4 - m_rowHeight * double(m_form.rows.size() + 1)) / 2;
    update();
}

void MatrixView::paintEvent(QPaintEvent* event) {
    QPainter painter(this);
    painter.fillRect(rect(), theme::paper);
    const int rows = int(m_matrix.rows());
    const int columns = int(m_matrix.cols());
    const auto write = [&](const QRectF& box, int alignment, const QString& text) {
        if (box.adjusted(1, 1, -1, -1).intersects(event->rect())) painter.drawText(box, alignment, text);
    };
    if (columns == 0 || rows != m_form.rows.size() || columns != int(m_form.columns.size())) return;
    for (const Block& block : m_form.blocks) {
        const QRectF area =
            cellRect(block.cells.top(), block.cells.left()) | cellRect(block.cells.bottom(), block.cells.right());
        painter.fillRect(area.adjusted(2, 0, -2, 0).toRect(), theme::tint(block.color, 0.14));
        if (block.label.isEmpty()) continue;
        // A tab on the block's corner.
        const QRect tab =
            QRectF(area.left() + 2, area.top() - 0.8 * m_rowHeight, 0.8 * m_rowHeight, 0.8 * m_rowHeight + 1).toRect();
        painter.fillRect(tab, theme::tint(block.color, 0.14));
        painter.setFont(theme::scaled(m_entryFont, 0.8, true));
        painter.setPen(theme::ink);
        write(tab, Qt::AlignCenter, block.label);
    }
    const double inset = paddingShare() / 2 * QFontMetricsF(m_entryFont).height();
    painter.setFont(theme::scaled(m_entryFont, 0.95, true));
    for (int column = 0; column < columns; ++column) {
        painter.setPen(m_form.columns[column].color);
        write(cellRect(-1, column).adjusted(inset, 0, 0, 0), Qt::AlignCenter, m_form.columns[column].text);
    }
    painter.setFont(m_entryFont);
    for (int row = 0; row < rows; ++row) {
        painter.setPen(theme::faintInk);
        QRectF label = cellRect(row, 0);
        label.setCoords(0, label.top(), label.left() - inset - 3, label.bottom());
        write(label, Qt::AlignRight | Qt::AlignVCenter, m_form.rows[row]);
        const bool isConstant = m_form.isHomogeneous && row + 1 == rows;
        painter.setPen(isConstant || std::ranges::count(m_form.faintRows, row) > 0 ? theme::faintInk : theme::ink);
        for (int column = 0; column < columns; ++column) {
            const QRectF cell = cellRect(row, column);
            if (isConstant) write(cell.adjusted(inset, 0, 0, 0), Qt::AlignCenter, entryText(row, column));
            else write(cell.adjusted(0, 0, -inset, 0), Qt::AlignRight | Qt::AlignVCenter, entryText(row, column));
        }
    }
    if (!m_form.hasBrackets) return;
    const QRect body = (cellRect(0, 0) | cellRect(rows - 1, columns - 1)).toRect().adjusted(-2, -1, 2, 1);
    painter.setPen(QPen(theme::ink, 2, Qt::SolidLine, Qt::SquareCap, Qt::MiterJoin));
    for (const auto& [x, serif] : {std::pair(body.left(), 5), std::pair(body.right(), -5)}) {
        painter.drawPolyline(
            QPolygon{{x + serif, body.top()}, {x, body.top()}, {x, body.bottom()}, {x + serif, body.bottom()}});
    }
}

void MatrixView::mousePressEvent(QMouseEvent* event) {
    const auto column = std::ranges::upper_bound(m_columnEdges, event->position().x()) - m_columnEdges.begin() - 1;
    if (column >= 0 && column < std::ssize(m_form.columns)) emit columnClicked(int(column));
}

void MatrixView::resizeEvent(QResizeEvent* /*event*/) { layOut(); }

void MatrixView::changeEvent(QEvent* event) {
    if (event->type() == QEvent::FontChange) layOut();
    QWidget::changeEvent(event);
}

MatrixView::Form poseForm(const std::vector<int>& rows, const std::vector<int>& columns, Units units, double reach,
                          int decimals) {
    const int last = int(rows.size()) - 1;
    MatrixView::Form form{.decimals = decimals, .isHomogeneous = true};
    for (int index = 0; index < last; ++index) {
        form.rows << QChar('x' + rows[index]);
        form.columns.push_back(
            {QString("noa").at(columns[index]), theme::axisColor(static_cast<Axis>(columns[index]))});
        form.bounds.push_back(1);
    }
    form.rows << "";
    form.columns.push_back({"p (" + QString::fromStdString(nameOf(units.length)) + ')', theme::ink});
    form.bounds.push_back(fromSi(reach, Quantity::Length, units));
    form.blocks = {{QRect(0, 0, last, last), theme::accent, "R"}, {QRect(last, 0, 1, last), theme::warning, ""}};
    return form;
}

} // namespace armscope::ui
