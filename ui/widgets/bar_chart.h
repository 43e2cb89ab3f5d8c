#pragma once

#include <QWidget>

namespace armscope::ui {

/// A row of upright bars, each with a name and a number under it.
class BarChart : public QWidget {
    Q_OBJECT

public:
    struct Bar {
        QString name;
        QString text;
        /// From 0 to 1.
        double height;
        QColor color;
    };

    explicit BarChart(const QString& name);

    /// The note stands at the top right.
    void setBars(std::vector<Bar> bars, const QString& note);
    const std::vector<Bar>& bars() const { return m_bars; }
    QSize minimumSizeHint() const override;

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    std::vector<Bar> m_bars;
    QString m_note;
};

} // namespace armscope::ui
