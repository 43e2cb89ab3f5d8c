#pragma once

#include "core/kinematics/rates.h"
#include "ui/document/document.h"

#include <QElapsedTimer>
#include <QTimer>
#include <QWidget>

class QComboBox;
class QLabel;
class QToolButton;

namespace armscope::ui {

class BarChart;
class NumberField;
class Plot;

/// A tool velocity in; the joint rates that give it out, now and on the way ahead.
class JointRatesView : public QWidget {
    Q_OBJECT

public:
    explicit JointRatesView(Document& document);

    void refresh();
    void draw(Figure& figure) const;

protected:
    void hideEvent(QHideEvent* event) override;

private:
    QWidget* makeFields();
    detail::RateRequest request() const;
    void setWanted(const detail::Vector6& velocity);
    void showRates();
    void showWayAhead();
    void paintRuns(QPainter& painter, const QTransform& toPixels) const;
    void setMoving(bool isMoving);
    void advance();

    Document& m_document;
    SettingsOf<detail::VelocitySettings> m_settings;
    std::array<NumberField*, 6> m_fields{};
    std::array<QLabel*, 2> m_rowLabels{};
    QComboBox* m_method;
    NumberField* m_damping;
    QToolButton* m_move;
    BarChart* m_bars;
    QLabel* m_verdict;
    Plot* m_plot;
    /// What the tool would really do.
    detail::Vector6 m_achieved = detail::Vector6::Zero();
    /// Undamped and damped.
    std::array<std::vector<detail::RateSample>, 2> m_runs;
    QTimer m_ticks;
    QElapsedTimer m_sinceTick;
    Gesture m_gesture = Gesture::None;
};

} // namespace armscope::ui
