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
        /// A line above the entries, for words that leave them no room. All rows have one, or none.
        Entry caption;
    };

    /// The marked row is drawn as selected.
    void setRows(std::vector<Entry> headings, std::vector<Row> rows, std::optional<std::size_t> marked);
    /// Numbers get room for a sign and these digits, so that columns hold still while values change.
    void setDigits(int wholeDigits, int decimals) {
        m_wholeDigits = wholeDigits;
        m_decimals = decimals;
    }
    /// Whether the rows fit the width in type that is easy to read.
    bool fitsIn(int width) const;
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
    void copyWanted();

protected:
    bool event(QEvent* event) override;
    void paintEvent(QPaintEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;

private:
    std::optional<std::size_t> rowAt(const QPoint& pixel) const;
    std::vector<double> columnWidths(const QFont& font) const;
    double naturalWidth() const;
    int lineHeight() const { return fontMetrics().height() + 4; }
    int captionHeight() const;
    int rowHeight() const { return lineHeight() + captionHeight(); }

    std::vector<Entry> m_headings;
    std::vector<Row> m_rows;
    int m_wholeDigits = 3;
    int m_decimals = 0;
    std::optional<std::size_t> m_marked;
    std::optional<std::size_t> m_hovered;
};

} // namespace armscope::ui
