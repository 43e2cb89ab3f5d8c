#pragma once

#include "core/symbolic/formula.h"

#include <QWidget>

#include <functional>
#include <memory>

class QTextDocument;

namespace armscope::ui {

/// Its lines break before a sign, and never inside a product.
QString wrappingHtml(const Formula& formula, std::span<const std::string> jointNames, bool shorthand);

/// Typesets matrices and lines of formulas down the page. An entry that does not fit its matrix gets a name there, and
/// a line below.
class FormulaView : public QWidget {
    Q_OBJECT

public:
    FormulaView();
    ~FormulaView() override;

    struct Equation {
        /// HTML, with its equals sign.
        QString lead;
        /// A single formula is set without brackets.
        FormulaMatrix matrix;
        /// HTML.
        std::function<QString(std::size_t row, std::size_t column)> nameOfEntry;
    };

    /// `jointNames` are as for detail::withJointNames.
    void setEquations(std::vector<Equation> equations, bool shorthand, std::vector<std::string> jointNames = {});
    /// By equation: those that are drawn on red.
    void setLit(const std::vector<bool>& isLit);
    const std::vector<bool>& lit() const { return m_isLit; }

    struct Piece {
        QRectF box;
        std::unique_ptr<QTextDocument> text;
        /// None for a lead.
        std::optional<Formula> formula;
        std::size_t equation = 0;
    };
    const std::vector<Piece>& pieces() const { return m_pieces; }
    /// Null unless the mouse is on a formula.
    const Formula* hovered() const;

signals:
    void hoverChanged();

protected:
    bool event(QEvent* event) override;
    void paintEvent(QPaintEvent* event) override;

private:
    void layOut();
    void layOutAt(double typeScale);
    Piece makePiece(const QString& html, std::optional<Formula> formula, std::size_t equation) const;
    QString htmlOf(const Formula& formula) const;
    void addLine(const QString& lead, const Formula& shown, const Formula& whole, std::size_t equation);
    void addMatrix(std::size_t equation);

    std::vector<Equation> m_equations;
    bool m_shorthand = true;
    std::vector<std::string> m_jointNames;
    std::vector<bool> m_isLit;
    std::vector<Piece> m_pieces;
    std::vector<QRectF> m_brackets;
    std::optional<std::size_t> m_hovered;
    double m_typeScale = 1;
    double m_bottom = 0;
    int m_laidOutWidth = 0;
};

} // namespace armscope::ui
