#pragma once

#include "core/derivation/derivation_text.h"

#include <QWidget>

namespace armscope::ui {

/// Typesets a step's equations with real fractions and roots, each with its present value at the right.
class TermView : public QWidget {
    Q_OBJECT

public:
    explicit TermView(const QString& name);

    void setStep(std::shared_ptr<const detail::Derivation> derivation, std::size_t step);
    /// One for each equality, and then one for each line. They cost no new layout.
    void setValues(const QStringList& values, const QColor& color);
    const QStringList& values() const { return m_values; }

protected:
    bool event(QEvent* event) override;
    void paintEvent(QPaintEvent* event) override;

private:
    struct Piece {
        std::function<void(QPainter&, const QPointF&)> paint;
        /// The start of its baseline.
        QPointF place;
    };

    void layOut();
    /// Returns whether every equation fits on one line.
    bool layOutAt(double typeScale);

    std::shared_ptr<const detail::Derivation> m_derivation;
    std::size_t m_step = 0;
    std::vector<Piece> m_pieces;
    std::vector<double> m_valueBaselines;
    double m_right = 0;
    double m_bottom = 0;
    int m_laidOutWidth = 0;
    QStringList m_values;
    QColor m_valueColor;
};

} // namespace armscope::ui
