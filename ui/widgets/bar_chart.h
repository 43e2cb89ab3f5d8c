#pragma once

#include <QWidget>

#include <optional>

namespace armscope::ui {

/// A row of upright bars, each with a name and a number under it.
class BarChart : public QWidget {
    Q_OBJECT

public:
    struct Bar {
        QString name;
        QString text;
        /// From 0 to 1, or from −1 in a signed chart.
        double height;
        QColor color;
        /// A height that is marked on both sides.
        std::optional<double> limit;
    };

    explicit BarChart(const QString& name);

    /// The bars then start from a line in the middle.
    void setSigned() { m_isSigned = true; }
    /// The note stands at the top right.
    void setBars(std::vector<Bar> bars, const QString& note);
    const std::vector<Bar>& bars() const { return m_bars; }
    QSize minimumSizeHint() const override;

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    std::vector<Bar> m_bars;
    QString m_note;
    bool m_isSigned = false;
};

} // namespace armscope::ui
