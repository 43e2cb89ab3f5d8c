#pragma once

#include <QWidget>

#include <optional>

namespace armscope::ui {

/// A small read-only table that is cheap to refill during a drag. Its text shrinks to fit the width.
class RowList : public QWidget {
    Q_OBJECT

public:
    explicit RowList(const QString& name);

    struct Entry {
        QString text;
        /// Invalid for the usual ink.
        QColor color;
        bool isNumber = false;
    };
    struct Row {
        std::vector<Entry> entries;
        QString toolTip;
    };

    /// The marked row is drawn as selected.
    void setRows(std::vector<Entry> headings, std::vector<Row> rows, std::optional<std::size_t> marked);
    const std::vector<Row>& rows() const { return m_rows; }
    std::optional<std::size_t> marked() const { return m_marked; }
    std::optional<std::size_t> hovered() const { return m_hovered; }
    QRect rowRect(std::size_t row) const;

    QSize sizeHint() const override;
    QSize minimumSizeHint() const override { return sizeHint(); }

signals:
    void hoverChanged();
    /// By a click, or by an arrow key from the marked row.
    void chosen(std::size_t row);

protected:
    bool event(QEvent* event) override;
    void paintEvent(QPaintEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;

private:
    std::optional<std::size_t> rowAt(const QPoint& pixel) const;
    std::vector<double> columnWidths(const QFont& font) const;
    int rowHeight() const { return fontMetrics().height() + 4; }

    std::vector<Entry> m_headings;
    std::vector<Row> m_rows;
    std::optional<std::size_t> m_marked;
    std::optional<std::size_t> m_hovered;
};

} // namespace armscope::ui
