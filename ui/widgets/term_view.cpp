#include "ui/widgets/term_view.h"

#include "ui/widgets/theme.h"

#include <QAbstractTextDocumentLayout>
#include <QEvent>
#include <QPainter>
#include <QTextBlock>
#include <QTextDocument>

#include <utility>

namespace armscope::ui {
namespace {

using detail::Term;

/// Sizes are from the start of its baseline.
struct MathBox {
    double width = 0;
    double ascent = 0;
    double descent = 0;
    std::function<void(QPainter&, const QPointF&)> paint;
};

class TermSetter {
public:
    TermSetter(const detail::Derivation& derivation, const QFont& font)
        : m_writer(derivation, Notation::Html), m_font(font) {
        m_font.setFamilies({"DejaVu Serif", "Cambria", "Times New Roman"});
        m_height = QFontMetricsF(m_font).height();
    }

    /// A line may break between the boxes.
    std::vector<MathBox> equation(const Term& left, const Term& right) const {
        std::vector<MathBox> boxes{row({set(left), text("&nbsp;=&nbsp;")})};
        Term sum = right;
        if (right.kind == Term::Kind::Polynomial && right.polynomial.kind == Formula::Kind::Sum) {
            std::vector<Term> terms;
            for (const Formula& term : right.polynomial.operands) terms.push_back(detail::termOf(term));
            sum = detail::totalOf(terms);
        }
        std::ranges::move(termsOf(sum), std::back_inserter(boxes));
        return boxes;
    }

private:
    MathBox text(const std::string& html) const {
        const auto document = std::make_shared<QTextDocument>();
        document->setDefaultFont(m_font);
        document->setDocumentMargin(0);
        document->setHtml(QString::fromStdString(html));
        const QSizeF size = document->size();
        const double ascent = document->firstBlock().layout()->lineAt(0).ascent();
        return {size.width(), ascent, size.height() - ascent,
                [document, ascent](QPainter& painter, const QPointF& place) {
                    QAbstractTextDocumentLayout::PaintContext context;
                    context.palette.setColor(QPalette::Text, theme::ink);
                    painter.translate(place.x(), place.y() - ascent);
                    document->documentLayout()->draw(&painter, context);
                    painter.translate(-place.x(), ascent - place.y());
                }};
    }

    static MathBox row(const std::vector<MathBox>& parts) {
        MathBox whole{.paint = [parts](QPainter& painter, QPointF place) {
            for (const MathBox& part : parts) {
                part.paint(painter, place);
                place.rx() += part.width;
            }
        }};
        for (const MathBox& part : parts)
            whole = {whole.width + part.width, std::max(whole.ascent, part.ascent),
                     std::max(whole.descent, part.descent), whole.paint};
        return whole;
    }

    MathBox fraction(const MathBox& above, const MathBox& below) const {
        const double width = std::max(above.width, below.width) + 0.3 * m_height;
        const double bar = 0.27 * m_height;
        return {width, bar + above.descent + above.ascent + 1, below.ascent + below.descent + 1 - bar,
                [=](QPainter& painter, const QPointF& place) {
                    above.paint(painter, place + QPointF((width - above.width) / 2, -bar - above.descent - 1));
                    below.paint(painter, place + QPointF((width - below.width) / 2, below.ascent + 1 - bar));
                    painter.drawLine(place + QPointF(0, -bar), place + QPointF(width, -bar));
                }};
    }

    MathBox root(const MathBox& inside) const {
        const double hook = 0.6 * m_height;
        const double top = inside.ascent + 1;
        return {hook + inside.width + 2, top + 1, inside.descent, [=](QPainter& painter, const QPointF& place) {
                    const QPolygonF sign{{{0.05 * hook, -0.4 * hook},
                                          {0.25 * hook, -0.55 * hook},
                                          {0.5 * hook, 0.25 * hook},
                                          {0.9 * hook, -top},
                                          {hook + inside.width + 1, -top}}};
                    painter.drawPolyline(sign.translated(place));
                    inside.paint(painter, place + QPointF(hook, 0));
                }};
    }

    std::vector<MathBox> termsOf(const Term& sum) const {
        if (sum.kind != Term::Kind::Sum) return {set(sum)};
        std::vector<MathBox> boxes;
        for (const Term& term : sum.operands) {
            if (boxes.empty() || term.isSigned())
                boxes.push_back(row({text(boxes.empty() ? "" : "&nbsp;"), set(term)}));
            else if (term.kind != Term::Kind::Negate) boxes.push_back(row({text("&nbsp;+&nbsp;"), set(term)}));
            else boxes.push_back(row({text("&nbsp;−&nbsp;"), factor(term.operands[0])}));
        }
        return boxes;
    }

    MathBox factor(const Term& term) const {
        return term.needsBrackets() ? row({text("("), set(term), text(")")}) : set(term);
    }

    MathBox set(const Term& term) const {
        if (term.kind == Term::Kind::SignedRoot) return row({text("±"), root(text(m_writer.text(term.polynomial)))});
        if (term.kind == Term::Kind::Quotient) return fraction(set(term.operands[0]), set(term.operands[1]));
        if (term.kind == Term::Kind::Atan2)
            return row({text("atan2("), set(term.operands[0]), text(",&nbsp;"), set(term.operands[1]), text(")")});
        if (term.kind == Term::Kind::Negate && !term.operands[0].isSigned())
            return row({text("−"), factor(term.operands[0])});
        return term.kind == Term::Kind::Sum ? row(termsOf(term)) : text(m_writer.text(term));
    }

    detail::TermWriter m_writer;
    QFont m_font;
    double m_height = 0;
};

constexpr double termMargin = 5;

} // namespace

TermView::TermView(const QString& name) {
    setObjectName(name);
    setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
}

void TermView::setStep(std::shared_ptr<const detail::Derivation> derivation, std::size_t step) {
    if (derivation == m_derivation && step == m_step) return;
    m_derivation = std::move(derivation);
    m_step = step;
    layOut();
}

void TermView::setValues(const QStringList& values, const QColor& color) {
    m_values = values;
    m_valueColor = color;
    update();
}

bool TermView::event(QEvent* event) {
    if (event->type() == QEvent::FontChange || (event->type() == QEvent::Resize && width() != m_laidOutWidth)) layOut();
    return QWidget::event(event);
}

void TermView::layOut() {
    m_laidOutWidth = width();
    m_pieces.clear();
    m_valueBaselines.clear();
    m_bottom = 0;
    if (m_derivation) {
        const detail::DerivationStep& step = m_derivation->steps.at(m_step);
        // Large if it fits. Otherwise lines break, and only a single long term makes the type small.
        if (step.lines.size() > 3 || !layOutAt(1.2)) layOutAt(step.lines.size() > 3 ? 1 : 1.08);
        if (m_right > width()) layOutAt(std::max(0.5, (width() - 2 * termMargin) / m_right));
    }
    setFixedHeight(int(std::ceil(m_bottom)));
    update();
}

bool TermView::layOutAt(double typeScale) {
    const detail::DerivationStep& step = m_derivation->steps.at(m_step);
    const TermSetter setter(*m_derivation, theme::scaled(font(), typeScale));
    std::vector<std::vector<MathBox>> equations;
    for (const detail::Equality& equality : step.equalities)
        equations.push_back(setter.equation(equality.left, equality.right));
    for (const detail::DerivedLine& line : step.lines)
        equations.push_back(setter.equation(detail::termOf(detail::variableFormula(line.variable)), line.value));
    const double valueRoom = fontMetrics().horizontalAdvance(" = −000.0 mm");
    m_pieces.clear();
    m_valueBaselines.clear();
    m_right = 0;
    m_bottom = equations.empty() ? 0 : termMargin;
    bool isUnbroken = true;
    for (const std::vector<MathBox>& boxes : equations) {
        double right = 0;
        double baseline = 0;
        for (std::size_t first = 0, end = 0; first < boxes.size(); first = end) {
            const double left = termMargin + (first == 0 ? 0 : 1.5 * fontMetrics().height());
            MathBox line{left};
            for (; end < boxes.size() &&
                   (end == first || end == 1 || line.width + boxes[end].width < width() - termMargin);
                 ++end)
                line = {line.width + boxes[end].width, std::max(line.ascent, boxes[end].ascent),
                        std::max(line.descent, boxes[end].descent)};
            baseline = m_bottom + line.ascent;
            right = left;
            for (const MathBox& box : std::span(boxes).subspan(first, end - first))
                m_pieces.push_back({box.paint, {std::exchange(right, right + box.width), baseline}});
            m_right = std::max(m_right, right);
            m_bottom = baseline + line.descent + 2;
            isUnbroken = isUnbroken && first == 0 && right < width();
        }
        const bool hasValue = m_valueBaselines.size() >= step.equalities.size() || step.lines.empty();
        if (hasValue && right + valueRoom > width() - termMargin) {
            baseline = m_bottom + fontMetrics().ascent() - 2;
            m_bottom += fontMetrics().height() - 2;
        }
        m_valueBaselines.push_back(baseline);
    }
    return isUnbroken;
}

void TermView::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.fillRect(rect(), theme::paper);
    for (const Piece& piece : m_pieces) {
        painter.setPen(QPen(theme::ink, fontMetrics().height() / 15.0));
        piece.paint(painter, piece.place);
    }
    painter.setFont(font());
    painter.setPen(m_valueColor);
    for (std::size_t line = 0; line < m_valueBaselines.size(); ++line) {
        const QString value = m_values.value(qsizetype(line));
        painter.drawText(QPointF(width() - termMargin - fontMetrics().horizontalAdvance(value), m_valueBaselines[line]),
                         value);
    }
}

} // namespace armscope::ui
