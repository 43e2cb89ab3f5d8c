#include "ui/widgets/formula_view.h"

#include "core/symbolic/formula_text.h"
#include "core/symbolic/name_text.h"
#include "ui/widgets/theme.h"

#include <QAbstractTextDocumentLayout>
#include <QMouseEvent>
#include <QPainter>
#include <QTextDocument>

#include <QRegularExpression>
#include <numeric>

namespace armscope::ui {
namespace {

constexpr double pageMargin = 6;
/// About a line and a half.
constexpr std::size_t longestEntry = 16;

} // namespace

FormulaView::FormulaView() { setMouseTracking(true); }

FormulaView::~FormulaView() = default;

void FormulaView::setEquations(std::vector<Equation> equations, bool shorthand, std::vector<std::string> jointNames) {
    m_jointNames = std::move(jointNames);
    m_equations = std::move(equations);
    m_shorthand = shorthand;
    layOut();
}

void FormulaView::setLit(const std::vector<bool>& isLit) {
    if (std::exchange(m_isLit, isLit) != isLit) update();
}

const Formula* FormulaView::hovered() const { return m_hovered ? &m_pieces[*m_hovered].formula.value() : nullptr; }

QString wrappingHtml(const Formula& formula, std::span<const std::string> jointNames, bool shorthand) {
    QString html =
        QString::fromStdString(formulaText(detail::withJointNames(formula, jointNames), Notation::Html, shorthand));
    static const QRegularExpression angle("(sin|cos)\\([^()]*\\)");
    for (const QRegularExpressionMatch& match : angle.globalMatch(QString(html)))
        html.replace(match.capturedStart(), match.capturedLength(), match.captured().replace(' ', u'\u2009'));
    return html.replace("+ ", "+&nbsp;").replace("− ", "−&nbsp;").remove(u'\u200A').replace(u'\u2009', "&nbsp;");
}

QString FormulaView::htmlOf(const Formula& formula) const { return wrappingHtml(formula, m_jointNames, m_shorthand); }

FormulaView::Piece FormulaView::makePiece(const QString& html, std::optional<Formula> formula,
                                          std::size_t equation) const {
    auto text = std::make_unique<QTextDocument>();
    QFont serif = theme::scaled(font(), m_typeScale);
    serif.setFamilies({"DejaVu Serif", "Cambria", "Times New Roman"});
    text->setDefaultFont(serif);
    text->setDocumentMargin(0);
    text->setHtml(html);
    const QSizeF size = text->size();
    return {QRectF(QPointF(), size), std::move(text), std::move(formula), equation};
}

void FormulaView::addLine(const QString& lead, const Formula& shown, const Formula& whole, std::size_t equation) {
    Piece left = makePiece(lead + "&nbsp;", std::nullopt, equation);
    Piece right = makePiece(htmlOf(shown), whole, equation);
    left.box.moveTo(pageMargin, m_bottom);
    const double room = width() - pageMargin - left.box.right();
    if (right.box.width() > room) right.text->setTextWidth(room);
    right.box = QRectF(left.box.topRight(), right.text->size());
    m_bottom = std::max(left.box.bottom(), right.box.bottom()) + 3;
    m_pieces.push_back(std::move(left));
    m_pieces.push_back(std::move(right));
}

void FormulaView::addMatrix(std::size_t equation) {
    const auto& [lead, matrix, nameOfEntry] = m_equations[equation];
    const std::size_t columns = matrix[0].size();
    const double gap = 0.75 * fontMetrics().height();
    Piece left = makePiece(lead + "&nbsp;", std::nullopt, equation);
    std::vector<Piece> cells;
    for (std::size_t cell = 0; cell < matrix.size() * columns; ++cell) {
        const Formula& entry = matrix[cell / columns][cell % columns];
        const bool isLong = detail::symbolsIn(entry) > longestEntry;
        cells.push_back(makePiece(isLong ? QString(200, 'M') : htmlOf(entry), entry, equation));
    }
    std::vector<double> widths;
    std::vector<bool> isNamed(cells.size());
    for (;;) {
        widths.assign(columns, 0);
        std::optional<std::size_t> widest;
        for (std::size_t cell = 0; cell < cells.size(); ++cell) {
            const double own = cells[cell].box.width();
            widths[cell % columns] = std::max(widths[cell % columns], own + gap);
            if (!isNamed[cell] && own > 2.6 * gap && (!widest || own > cells[*widest].box.width())) widest = cell;
        }
        // One long entry among names would make the matrix lopsided.
        const bool isMostlyNames = 2 * std::size_t(std::ranges::count(isNamed, true)) > cells.size();
        if (!widest || (!isMostlyNames && left.box.width() + std::accumulate(widths.begin(), widths.end(), 0.0) <=
                                              width() - 2 * pageMargin))
            break;
        isNamed[*widest] = true;
        cells[*widest] = makePiece(nameOfEntry(*widest / columns, *widest % columns), cells[*widest].formula, equation);
    }

    const double line = 1.05 * left.box.height();
    QRectF frame(pageMargin + left.box.width(), m_bottom + 2, std::accumulate(widths.begin(), widths.end(), 0.0),
                 line * double(matrix.size()));
    left.box.moveTo(pageMargin, frame.center().y() - left.box.height() / 2);
    m_pieces.push_back(std::move(left));
    for (std::size_t cell = 0; cell < cells.size(); ++cell) {
        const std::size_t row = cell / columns;
        const double edge =
            std::accumulate(widths.begin(), widths.begin() + std::ptrdiff_t(cell % columns), frame.left());
        cells[cell].box.moveCenter({edge + widths[cell % columns] / 2, frame.top() + line * (double(row) + 0.5)});
        m_pieces.push_back(std::move(cells[cell]));
    }
    m_brackets.push_back(frame);
    m_bottom = frame.bottom() + 8;

    // Column by column, as n, o, a and p are read.
    std::vector<std::pair<std::size_t, std::size_t>> places;
    FormulaMatrix named(1);
    for (std::size_t index = 0; index < cells.size(); ++index) {
        const auto [row, column] = std::pair(index % matrix.size(), index / matrix.size());
        if (!isNamed[row * columns + column]) continue;
        places.emplace_back(row, column);
        named[0].push_back(matrix[row][column]);
    }
    const std::vector<Definition> definitions = nameSubexpressions(named, 3 * longestEntry / 4);
    for (std::size_t index = 0; index < places.size(); ++index) {
        const auto [row, column] = places[index];
        addLine(nameOfEntry(row, column) + " =", named[0][index], matrix[row][column], equation);
    }
    for (const Definition& definition : definitions)
        addLine(htmlOf(definition.name) + " =", definition.formula, definition.whole, equation);
}

/// Short formulas are set larger, as far as they fit whole.
void FormulaView::layOut() {
    std::size_t symbols = 0;
    std::size_t pieces = 0;
    for (const Equation& equation : m_equations) {
        ++pieces;
        for (const auto& row : equation.matrix) {
            pieces += row.size();
            for (const Formula& entry : row) symbols += detail::symbolsIn(entry);
        }
    }
    for (const double scale : {1.8, 1.6, 1.4}) {
        if (symbols > 100 || pieces == m_equations.size() || !parentWidget()) break;
        layOutAt(scale);
        const bool wraps =
            std::ranges::any_of(m_pieces, [](const Piece& piece) { return piece.text->textWidth() > 0; });
        if (!wraps && m_pieces.size() == pieces && minimumWidth() < width() && m_bottom < parentWidget()->height())
            return;
    }
    layOutAt(1.2);
}

void FormulaView::layOutAt(double typeScale) {
    m_typeScale = typeScale;
    m_pieces.clear();
    m_brackets.clear();
    m_hovered.reset();
    m_bottom = pageMargin;
    m_laidOutWidth = width();
    for (std::size_t equation = 0; equation < m_equations.size(); ++equation) {
        const FormulaMatrix& matrix = m_equations[equation].matrix;
        if (matrix.size() == 1 && matrix[0].size() == 1)
            addLine(m_equations[equation].lead, matrix[0][0], matrix[0][0], equation);
        else if (!matrix.empty() && !matrix[0].empty()) addMatrix(equation);
        else
            m_pieces.emplace_back(makePiece(m_equations[equation].lead, std::nullopt, equation))
                .box.moveTo(pageMargin, m_bottom);
    }
    double right = 0;
    for (const QRectF& frame : m_brackets) right = std::max(right, frame.right());
    setMinimumSize(qCeil(right), qCeil(m_bottom));
    update();
}

bool FormulaView::event(QEvent* event) {
    if (event->type() == QEvent::FontChange || (event->type() == QEvent::Resize && width() != m_laidOutWidth)) layOut();
    if (event->type() == QEvent::MouseMove || event->type() == QEvent::Leave) {
        const auto* mouse = dynamic_cast<QMouseEvent*>(event);
        const auto piece = std::ranges::find_if(m_pieces, [&](const Piece& one) {
            return mouse && one.formula && one.box.adjusted(-4, 0, 4, 0).contains(mouse->position());
        });
        const auto index =
            piece == m_pieces.end() ? std::nullopt : std::optional(std::size_t(piece - m_pieces.begin()));
        if (std::exchange(m_hovered, index) != index) {
            update();
            emit hoverChanged();
        }
    }
    return QWidget::event(event);
}

void FormulaView::paintEvent(QPaintEvent* event) {
    QPainter painter(this);
    painter.fillRect(rect(), theme::paper);
    painter.setRenderHint(QPainter::Antialiasing);
    for (const Piece& piece : m_pieces) {
        if (!piece.box.intersects(event->rect())) continue;
        if (piece.equation < m_isLit.size() && m_isLit[piece.equation])
            painter.fillRect(piece.box, theme::tint(theme::error, 0.3));
        if (m_hovered && &piece == &m_pieces[*m_hovered])
            painter.fillRect(piece.box.adjusted(-2, 0, 2, 0), theme::tint(theme::accent, 0.2));
        painter.save();
        painter.translate(piece.box.topLeft());
        QAbstractTextDocumentLayout::PaintContext context;
        context.palette = palette();
        piece.text->documentLayout()->draw(&painter, context);
        painter.restore();
    }
    painter.setPen(QPen(theme::ink, 1.4));
    for (const QRectF& frame : m_brackets) {
        for (const auto& [x, serif] : {std::pair(frame.left() + 1, 5.0), std::pair(frame.right() - 1, -5.0)})
            painter.drawPolyline(QPolygonF(
                {{x + serif, frame.top()}, {x, frame.top()}, {x, frame.bottom()}, {x + serif, frame.bottom()}}));
    }
}

} // namespace armscope::ui
