#pragma once

#include "core/model/units.h"

#include <Eigen/Core>
#include <QWidget>

namespace armscope::ui {

/// A matrix in brackets, as large as fits. Columns are as wide as their largest possible entry, so nothing shifts
/// while the numbers change.
class MatrixView : public QWidget {
    Q_OBJECT

public:
    struct Heading {
        QString text;
        QColor color;

        bool operator==(const Heading&) const = default;
    };
    /// A tinted group of entries, in columns and rows.
    struct Block {
        QRect cells;
        QColor color;
        QString label;

        bool operator==(const Block&) const = default;
    };
    struct Form {
        std::vector<Heading> columns;
        QStringList rows;
        /// For each column, a magnitude that its entries do not pass.
        std::vector<double> bounds;
        std::vector<Block> blocks;
        int decimals = 3;
        /// The last row is 0 … 0 1, and is written without decimals.
        bool isHomogeneous = false;
        /// Rows that are written with three decimals, whatever the others have.
        std::vector<int> unitRows;
        std::vector<int> faintRows;
        bool hasBrackets = true;
        /// How much larger than the widget's font the entries may get.
        int largestPercent = 160;

        bool operator==(const Form&) const = default;
    };

    MatrixView();

    void setForm(Form form);
    /// An entry that is NaN stays blank.
    void setMatrix(const Eigen::MatrixXd& matrix);
    const Eigen::MatrixXd& matrix() const { return m_matrix; }
    QString entryText(int row, int column) const;
    /// Where an entry is drawn. Row −1 holds the headings.
    QRectF cellRect(int row, int column) const;

    QSize minimumSizeHint() const override;

signals:
    void columnClicked(int column);

protected:
    void mousePressEvent(QMouseEvent* event) override;
    void paintEvent(QPaintEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;
    void changeEvent(QEvent* event) override;

private:
    /// Between columns, in text heights. A wide matrix gives up space before it gives up type size.
    double paddingShare() const { return m_form.columns.size() > 4 ? 0.35 : 0.7; }
    void layOut();

    Form m_form;
    Eigen::MatrixXd m_matrix;
    QFont m_entryFont;
    std::vector<double> m_columnEdges;
    double m_top = 0;
    double m_rowHeight = 0;
};

/// For these rows and columns of H = [n o a p], where p is at most `reach` metres long.
MatrixView::Form poseForm(const std::vector<int>& rows, const std::vector<int>& columns, Units units, double reach,
                          int decimals);

} // namespace armscope::ui
